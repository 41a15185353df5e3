"""A kind of page is declared once, and the commands follow."""

import io
import json
import re
import sys
from dataclasses import dataclass
from types import SimpleNamespace

import jsonschema
import pytest
from pypdf import PdfReader

import symatlas
from support import assert_refused, in_process
from symatlas import kinds
from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.generators import GENERATORS
from symatlas.entry.fields import COUNT
from symatlas.entry.lookup import Found
from symatlas.entry.outline import Outline
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.notation.layout import Card, Figure, Figures, Labelled, Linked, Tabular
from symatlas.notation.spans import words
from symatlas.render.documents import document
from symatlas.workbench.answers import reply
from websites import broken_references, contents


@dataclass(frozen=True)
class Polygon:
    sides: int


def shapes(polygon):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0H9V9z"/></svg>'
    return [
        Tabular([words("Sides"), words("Net")], [[words(str(polygon.sides)), Linked(words("<p4>"), "plane:10")]], "rl"),
        Card(words("Corners"), [Labelled("First", [words("here"), words("there")])]),
        Figures([Figure("A corner", svg, 90, 90)]),
    ]


class Polygons(Kind):
    name, subject_type, families = "polygons", Polygon, ("polygon",)
    outline = Outline(
        lambda polygon: f"Polygon {polygon.sides}",
        [Block("shape", "Shape", whole, {"sides": COUNT}, shapes), GENERATORS.of(lambda _: symatlas.group("plane:10"))],
        stored_as="polygon",
    )

    def listed(self, family):
        return [Listed(f"polygon:{n}", family, n, "", True, f"{n}gon", f"{n} gon") for n in (3, 4)]

    def subject(self, page_id):
        return Polygon(int(page_id[-1]))

    def id_of(self, subject):
        return f"polygon:{subject.sides}"

    def look_up(self, name, family):
        return Found(Polygon(4)) if name in ("tetragon", "P4") else None

    def finder_rows(self, links):
        return [FinderRow("polygon:4", "4", "a polygon", links.if_built("polygon/4.html"), ["tetragon"])]


@pytest.fixture
def one_more_kind(monkeypatch):
    monkeypatch.setitem(sys.modules, "symatlas.kinds.polygons", SimpleNamespace(KIND=Polygons()))
    monkeypatch.setattr(kinds, "KINDS", (*kinds.KINDS, "polygons"))


@pytest.mark.parametrize("form", ["text", "latex", "html"])
def test_a_new_kind_is_shown_with_its_own_and_borrowed_blocks(one_more_kind, form):
    shown = in_process("show", "tetragon", "--format", form).stdout
    assert all(word in shown for word in ("Shape", "Sides", "Corners", "there", "Generators selected"))
    assert ("<p4>" in shown) == (form == "text")


def test_an_entry_keeps_its_name_and_the_defaults_keep_to_the_entries(one_more_kind):
    assert symatlas.group("P4").id == "space:75"
    assert len(symatlas.entries()) == 760
    assert symatlas.entries("polygon") == (Polygon(3), Polygon(4))
    assert_refused(in_process("show", "tetragon", "--format", "cif"), "cif", "latex")


def test_a_new_kind_is_exported_with_its_schema(one_more_kind, tmp_path):
    assert in_process("export", tmp_path, "polygon", "frieze").stdout.startswith("Exported 9 entries")
    stored = {path.name: json.loads(path.read_text()) for path in tmp_path.glob("*.json")}
    jsonschema.validate(stored["polygon-3.json"], stored["schema-polygons.json"])
    assert stored["polygon-3.json"]["sides"] == 3
    assert [row["id"] for row in stored["index.json"]["entries"]][-3:] == ["frieze:7", "polygon:3", "polygon:4"]
    assert symatlas.check_export(tmp_path, ["frieze", "polygon"]) == []


def test_a_new_kind_is_built_and_found(one_more_kind, tmp_path):
    symatlas.build(tmp_path, ["polygon", "plane:10"])
    files = contents(tmp_path)
    assert b'href="../plane/10.html"' in files["polygon/4.html"]
    assert b"polygon/4.html" in files["assets/data/polygons.js"]
    assert not broken_references(files)


def test_a_new_kind_has_a_sheet_and_an_answer_in_the_workbench(one_more_kind, tmp_path):
    symatlas.sheet("polygon", tmp_path / "two.pdf")
    pages = [page.extract_text() for page in PdfReader(io.BytesIO((tmp_path / "two.pdf").read_bytes())).pages]
    assert [all(word in page for word in ("Sides", "there", "A corner")) for page in pages] == [True, True]
    answer = json.loads(reply(json.dumps({"query": {"group": "tetragon"}, "built": []})))
    assert 'href="workbench.html?group=plane:10"' in answer["html"]


def test_a_family_stands_for_its_entries(tmp_path):
    assert in_process("sheet", "Frieze", "plane:1", "--out", tmp_path / "a.pdf").returncode == 0
    assert len(PdfReader(tmp_path / "a.pdf").outline) == 8
    assert_refused(in_process("export", tmp_path, "wallpaper"), "wallpaper", "plane")


@pytest.mark.parametrize("call", [symatlas.group, symatlas.subgroups, lambda name: symatlas.transform("x.cif", name)])
def test_every_function_refuses_a_huge_number_alike(call):
    with pytest.raises(symatlas.LimitError):
        call(10**5000)


def test_the_books_shapes_have_latex_too():
    entry = symatlas.group("space:15:b1")
    rows = re.findall(r"(?m)^\{\}(\d+) & \$(\w)\$", document(entry, kinds.kind_of(entry).outline, "latex"))
    assert rows == [(str(position.multiplicity), position.letter) for position in entry.positions]
