"""`symatlas build --sheets`: the sheets beside the pages, and the volumes."""

import io
import re
import tomllib

import pytest
from pypdf import PdfReader

from support import SHARED, in_process, needs_shared
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.family import FAMILIES
from symatlas.render.links import page_path
from symatlas.render.sheet.pdf import bound, sheet_of
from symatlas.render.sheet.volumes import volume
from symatlas.site.freshness import built_extras
from websites import broken_references, contents

RODS = ["rod:1", "rod:13", "rod:35:1", "rod:35:2"]
# Enough for two workers. The book prints no page for the one space group's setting.
GROUPS = ["space:4:a", *RODS, *(f"frieze:{number}" for number in range(1, 8)), "plane:1"]


def sheet(entry_id):
    return sheet_of(Entry.of_setting(setting(entry_id)))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    sheet("plane:1")  # Workers must start even if this process has run Typst.
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SYMATLAS_WORKERS", "2")
        assert in_process("build", "--sheets", "--out", folder, *GROUPS).returncode == 0
    return folder


def test_each_page_links_to_its_sheet_and_each_index_to_a_volume_that_is_there(folder):
    files = contents(folder)
    bound_families = [f"{family}/{family}-groups.pdf" for family in ("rod", "plane", "frieze")]
    links = {page_path(name): page_path(name, "pdf") for name in GROUPS}
    links |= {path.split("/")[0] + "/index.html": path for path in bound_families}
    assert {name for name in files if name.endswith(".pdf")} == set(links.values())
    assert all(f'href="../{target}"'.encode() in files[page] for page, target in links.items())
    assert not broken_references(files)
    assert built_extras(folder).sheets


def test_the_bytes_depend_on_no_process_or_earlier_sheet(folder):
    sheets = {setting(name): sheet(name) for name in reversed(RODS)}
    assert (folder / "rod/13.pdf").read_bytes() == bound([sheets[setting("rod:13")]])
    held, table = volume(FAMILIES["rod"], RODS)
    assert (
        bound([sheets[setting(name)] for name in held], contents=table) == (folder / "rod/rod-groups.pdf").read_bytes()
    )


def test_contents_links_and_bookmarks_lead_to_the_first_page_of_each_sheet(folder):
    reader = PdfReader(io.BytesIO((folder / "rod/rod-groups.pdf").read_bytes()))
    texts = [re.sub(r"\s", "", page.extract_text()) for page in reader.pages]
    starts = [next(n for n, text in enumerate(texts) if f"{name}Derived" in text) for name in RODS]
    assert all(text.endswith(f"symatlas{n}") for n, text in enumerate(texts[1:], 2))
    assert "4ofthe90settings" in texts[0]
    assert re.sub(r"\.+", ".", texts[0]).endswith(
        "Triclinic1p1.{}Orthorhombic13p222.{}Tetragonal35p42cmfirstsetting.{}35p42mcsecondsetting.{}1".format(
            *(start + 1 for start in starts)
        )
    )
    targets = [link.get_object()["/Dest"][0] for link in reader.pages[0]["/Annots"]]
    assert list(dict.fromkeys(reader.get_page_number(target.get_object()) for target in targets)) == starts
    chapters = [mark.title for mark in reader.outline if not isinstance(mark, list)]
    assert chapters == ["Contents", "Triclinic", "Orthorhombic", "Tetragonal"]
    marks = [mark for chapter in reader.outline if isinstance(chapter, list) for mark in chapter]
    assert list(map(reader.get_destination_page_number, marks)) == starts


def test_the_volumes_have_as_many_settings_as_the_manual_says():
    counts = {name: sum(found.printed for found in settings(family)) for name, family in FAMILIES.items()}
    assert counts == {"space": 274, "layer": 83, "rod": 90, "plane": 17, "frieze": 7}


@needs_shared
def test_the_printed_space_settings_are_those_of_volume_a():
    tables = tomllib.loads((SHARED / "conventions/space.toml").read_text(encoding="utf-8"))["setting"]
    assert {found.id for found in settings(FAMILIES["space"]) if found.printed} == {table["id"] for table in tables}
