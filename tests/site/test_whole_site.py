"""All 760 entries, built once by the command."""

import hashlib
import json
import re

import pytest

from support import ROOT, pinned_digests
from symatlas.catalogue.settings import settings
from symatlas.render.links import page_path
from websites import broken_references, contents, text_of


@pytest.fixture(scope="module")
def site(whole_site):
    return contents(whole_site)


def test_each_family_has_all_its_pages_and_an_index_of_them(site):
    for family, count in {"space": 530, "layer": 116, "rod": 90, "plane": 17, "frieze": 7}.items():
        pages = {name for name in site if re.fullmatch(rf"{family}/\d.*\.html", name)}
        assert len(pages) == count
        assert set(re.findall(rf'href="\.\./({family}/\d.*?)"', site[f"{family}/index.html"].decode())) == pages


def test_the_json_beside_each_page_has_the_pinned_bytes(site):
    found = {f"{s.id.replace(':', '-')}.json": site[page_path(s.id, "json")] for s in settings()}
    assert {name: hashlib.sha256(content).hexdigest() for name, content in found.items()} == pinned_digests()


def test_every_link_holds_and_nothing_loads_from_the_network(site):
    assert not broken_references(site)


def test_no_page_exceeds_500_kb(site):
    assert max(len(content) for content in site.values()) <= 500_000


def test_the_navigation_has_every_written_page(site):
    navigation = re.search('<nav class="contents".*?</nav>', site["manual/reading.html"].decode(), re.DOTALL)[0]
    for source in (ROOT / "site_src" / "manual").glob("*.md"):
        assert f'href="{source.stem}.html"' in navigation


def test_every_page_says_that_the_project_is_independent(site):
    pages = [content for name, content in site.items() if name.endswith(".html")]
    assert all(b"independent of the International Union of Crystallography" in page for page in pages)


def test_every_page_shows_the_coordinates_and_operations_of_its_json(site):
    for setting in settings():
        page, facts = site[page_path(setting.id)].decode(), json.loads(site[page_path(setting.id, "json")])
        assert facts["id"] == setting.id
        lists = re.findall('<ol class="(?:coordinates|operations) columns">(.*?)</ol>', page, re.DOTALL)
        shown = [re.sub(r"(?<!\S)\(\d+\) ", "", text_of(items)) for items in lists]
        expected = [*(position["coordinates"] for position in facts["positions"]), *facts["operations"]]
        assert shown == [" ".join(items) for items in expected], setting.id


@pytest.mark.parametrize(
    ("family", "count"), [("space", 230), ("layer", 80), ("rod", 75), ("plane", 17), ("frieze", 7)]
)
def test_next_and_previous_walk_through_the_types(site, family, count):
    def walk(name, side):
        link = re.search(rf'<a rel="{side}" href="\.\./(.*?)"', site[name].decode())
        return [name, *(walk(link[1], side) if link else ())]

    forwards = walk(f"{family}/1.html", "next")
    assert [int(re.search(r"\d+", name)[0]) for name in forwards] == list(range(1, count + 1))
    assert walk(forwards[-1], "prev") == forwards[::-1]
