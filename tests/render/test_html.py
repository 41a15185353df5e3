"""The body of an entry's page, and the document that stands alone."""

import re
from html.parser import HTMLParser

import pytest

import symatlas
from support import symatlas as run
from symatlas.entry.record import record
from symatlas.notation.spans import words
from symatlas.render.columns import diagram_columns
from symatlas.render.entry import html
from symatlas.render.links import Links, page_path
from symatlas.scans.page import read_page
from websites import broken_references, text_of

LISTED = ["space:1", "space:15:-c2", "space:47", "space:167:R", "space:227:1", "layer:52:1", "rod:41:2", "frieze:7"]
UNLISTED = "-y+32/77,x+10/77,z+1/2; -x+2/7,-y+6/11,-z+5/8"


def entry_of(name):
    return symatlas.from_generators(name) if name == UNLISTED else symatlas.group(name)


def block(page, name):
    return re.search(rf'<(\w+)[^>]* id="{name}".*?</\1>', page, re.DOTALL)[0]


class Nesting(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.ids = [], []

    def handle_starttag(self, tag, attrs):
        self.ids += [value for name, value in attrs if name == "id"]
        if tag not in ("br", "col", "input", "link", "meta"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag


@pytest.mark.parametrize("name", [*LISTED, UNLISTED])
def test_the_visible_text_is_the_record(name):
    entry = entry_of(name)
    seen, facts = read_page(html.body(entry)), record(entry)
    for key in ("short", "patterson", "origin", "asymmetric_unit", "vertices", "generators", "centring", "operations"):
        assert seen[key] == facts[key]
    for shown, position in zip(seen["positions"], facts["positions"], strict=True):
        position.pop("displacement", None)  # It stands apart from the book's table.
        assert shown == position | {"multiplicity": str(position["multiplicity"])}
    for key in ("subgroups", "supergroups"):
        assert [(row["type"], row["symbol"]) for row in seen[key]] == [
            (row["type"], row["symbol"]) for row in facts[key]
        ]


@pytest.mark.parametrize("name", [*LISTED, UNLISTED])
def test_a_document_is_well_formed_and_needs_no_other_file(name):
    page = html.document(entry_of(name))
    nesting = Nesting()
    nesting.feed(page)
    assert not nesting.open
    assert len(nesting.ids) == len(set(nesting.ids))
    assert set(re.findall('data-item="(op.*?)"', page)) <= set(nesting.ids)
    assert not broken_references({"page.html": page.encode()})
    assert "independent of the International Union of Crystallography" in page


def test_the_blocks_stand_in_order():
    page = html.body(symatlas.group("space:77"))
    assert re.findall(r'<(?:header|section|details) id="(.*?)"', page) == [
        *("headline", "diagrams", "solid", "origin", "asymmetric-unit", "generators", "positions", "operations"),
        *("projections", "subgroups", "supergroups", "normalizer", "allowed", "derivation"),
    ]


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("space:77", "Maximal isomorphic subgroups of lowest index"),
        ("layer:55", "Maximal isotypic subgroups of lowest index"),
        ("rod:41:1", "Maximal isotypic subgroups and enantiomorphic subgroups of lowest index"),
    ],
)
def test_headings_are_worded_as_in_the_scans(name, heading):
    assert f"<h2>{heading}</h2>" in html.body(symatlas.group(name))


def test_conjugate_subgroups_are_braced_and_linked():
    """P23 has the normal subgroup P222, and one R3 along each of the four body diagonals."""
    subgroups = block(html.body(symatlas.group("P23")), "subgroups")
    braced = re.search('<div class="conjugates".*?</div>', subgroups, re.DOTALL)[0]
    assert re.findall('href="(.*?)"', braced) == ["../space/146-H.html"] * 4
    assert braced.count('class="brace"') == 1
    assert 'href="../space/16.html"' in subgroups.replace(braced, "")


def test_other_settings_give_the_change_to_the_default():
    assert 'id="standard"' not in html.body(symatlas.group("Pnma"))
    assert text_of(block(html.body(symatlas.group("Pbnm")), "standard")) == (
        "Change to the default setting Pnma (axes abc): a'=b, b'=c, c'=a; new origin at 0,0,0; new coordinates y,z,x."
    )


def test_text_stays_text(monkeypatch):
    entry, typed = symatlas.group("space:2"), "<b>x</b> & <script>"
    monkeypatch.setattr(symatlas.Entry, "notes", (typed,))
    monkeypatch.setattr("symatlas.entry.blocks.origin.origin", lambda _: words(typed))
    monkeypatch.setattr("symatlas.entry.blocks.headline.setting_name", lambda _: words(typed))
    page = html.body(entry)
    assert "<script>" not in page
    assert text_of(page).count(typed) == 3


def test_show_prints_the_page_of_unlisted_generators():
    result = run("show", f"--generators={UNLISTED}", "--format", "html")
    assert result.returncode == 0, result.stderr
    assert "unlisted setting</title>" in result.stdout
    assert "Change to the listed setting" in text_of(result.stdout)


def test_only_links_to_missing_entries_are_undone():
    page = html.body(symatlas.group("space:77"), Links({page_path("space:3:b")}))
    assert set(re.findall(r'href="([^"#]+)"', page)) == {"../space/3-b.html"}
    assert "<a><span" in page


def test_large_diagrams_get_a_row_each():
    assert [diagram_columns(widths).across for widths in ([320] * 4, [320] * 3, [600] * 3, [880, 720])] == [2, 3, 2, 1]
