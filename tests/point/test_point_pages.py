"""The names of point groups, and their pages in every format."""

import hashlib
import io
import json
import re
from collections import Counter
from math import dist

import jsonschema
import pytest
from pypdf import PdfReader
from selectolax.lexbor import LexborHTMLParser

import symatlas
from support import ROOT, assert_refused, in_process
from symatlas.algebra.triplets import parse_triplet
from symatlas.entry.point.positions import forms_of
from symatlas.groups.rotations import rotation
from symatlas.render.point.solids import polygons
from symatlas.render.point.stereograms import stereograms
from symatlas.workbench.answers import reply
from websites import broken_references, contents

ALL = symatlas.entries("point") + symatlas.entries("point2d")


def shown(*arguments):
    result = in_process("show", *arguments, "--format", "json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout), result.stderr


@pytest.mark.parametrize(
    ("name", "meant", "noticed"),
    [
        *((name, "point:D4h", False) for name in ("D4h", "D_{4h}", "D₄ₕ", "4/mmm", "point:4/mmm", "4/m 2/m 2/m")),
        *((name, "point:Oh", False) for name in ("Oh", "m3m", "m-3m", "point group 4/m -3 2/m")),
        ("point:-4m2", "point:D2d:2", False),
        ("-42m", "point:D2d:1", False),
        ("D2d", "point:D2d:1", True),
        ("point:32", "point:D3:1", True),
        ("point:32:R", "point:D3:R", False),
        ("3̄m", "point:D3d:1", True),
        ("S6", "point:C3i:H", True),
        ("C2h", "point:C2h:b", True),
        ("112/m", "point:C2h:c", False),
        ("432", "point:O", True),
        ("point:222", "point:D2", False),
        ("point2d:31m", "point2d:3m:2", False),
        ("point2d:3m", "point2d:3m:1", True),
        ("222", "space:222:2", True),
        ("C2", "space:5:b1", False),
        ("D4h^17", "space:139", False),
    ],
)
def test_names(name, meant, noticed):
    record, said = shown(name)
    assert (record["id"], meant in said) == (meant, noticed)


def test_every_symbol_names_its_own_type():
    for entry in ALL:
        label = f":{entry.listed.label}" * bool(entry.listed.label)
        assert symatlas.group(f"{entry.family}:{entry.short}{label}") is entry


@pytest.mark.parametrize("name", ["D5h", "Ih", "D4d", "S8", "C∞v", "5m", "-8m2", "m-3-5", "point:532", "point2d:5"])
def test_a_group_that_no_crystal_has_is_refused_as_such(name):
    assert_refused(in_process("show", name), "not a crystallographic point group")


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["point:D4h:R"], "point:D4h"),
        (["point:Pnma"], "no point group"),
        (["D4h", "--format", "cif"], "latex"),
        (["--generators=-x,-y,z+1/2", "--family", "point"], "moves the origin"),
        (["--generators=x+1,y,z", "--family", "point"], "has none"),
        (["--generators=x+y,y,z", "--family", "point"], "infinite"),
        (["--generators=-y,x", "--family", "point"], "needs 3"),
    ],
)
def test_bad_input_gets_one_sentence(arguments, word):
    assert_refused(in_process("show", *arguments), word)


def test_generators_keep_their_own_basis():
    record, _ = shown("--generators=x,-z,y; x,y,-z", "--family", "point")
    assert (record["id"], record["standard"]["id"]) == (None, "point:C4v")
    assert record["positions"][-1]["coordinates"] == ["x,0,0"]
    assert record["positions"][-1]["forms"][0]["face"] == "1,0,0"
    assert shown("--generators=-y,x,z; x,-y,z", "--family", "point")[0]["id"] == "point:C4v"


def test_indices_are_whole_on_the_primitive_axes_of_a_centred_lattice():
    group = symatlas.from_generators("-z,x+y+z,-x; z,x,y; -x,-y,-z; y,x,z", family="point")
    assert [form.face for form in group.positions[1].forms] == ["h+l,2h,h+l"] * 2


def test_the_export_is_pinned_and_fits_its_schema(tmp_path):
    symatlas.export(tmp_path, ["point", "point2d"])
    validator = jsonschema.Draft202012Validator(json.loads((tmp_path / "schema-points.json").read_text()))
    pinned = dict(line.split()[::-1] for line in (ROOT / "tables-points.sha256").read_text().splitlines())
    assert {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in tmp_path.glob("point*.json")} == pinned
    for name in pinned:
        validator.validate(json.loads((tmp_path / name).read_text()))


def test_the_stereograms_have_every_pole_and_every_element():
    for entry in ALL:
        poles, elements = (LexborHTMLParser(figure.svg) for figure in stereograms(entry.group))
        marks = [(c.attributes["r"], c.attributes.get("cx"), c.attributes.get("cy")) for c in poles.css("svg > circle")]
        assert len({mark for mark in marks if float(mark[0]) > 1}) == len(entry.operations)
        descriptions = {str(op): op.description for op in entry.operations}
        drawn = elements.css("[data-op]")
        assert all((g.child.tag, g.child.text()) == ("title", descriptions[g.attributes["data-op"]]) for g in drawn)
        # One for each mirror, for each direction with an axis, and for the centre.
        found = [rotation(parse_triplet(g.attributes["data-op"]).matrix) for g in drawn]
        every = [rotation(op.matrix) for op in entry.group.operations[1:]]
        assert Counter((r.kind == -2, r.axis) for r in found) == Counter({(r.kind == -2, r.axis) for r in every})


def test_each_solid_is_closed_and_has_the_faces_that_its_name_says():
    corners = {21: 4, 33: 3, 34: 4, 36: 5, 37: 5, 38: 4, 39: 3, 40: 4, 41: 4, 42: 3, 43: 4, 44: 5, 46: 3, 47: 3}
    for entry in ALL:
        for position, form in forms_of(entry):
            faces, lids = polygons(entry, form)
            assert len(faces) == position.multiplicity
            assert len({len(face) for face in faces.values()}) == 1
            assert form.number not in corners or len(next(iter(faces.values()))) == corners[form.number]
            every = [*faces.values(), *lids]
            vertices = {tuple(round(x + 1e-9, 5) for x in corner) for face in every for corner in face}
            assert max(dist(vertex, (0, 0, 0)) for vertex in vertices) < 10
            assert len(vertices) - sum(map(len, every)) / 2 + len(every) == 2  # Euler's formula.


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("point") / "site"
    symatlas.build(folder, ["point", "point2d", *LINKS])
    return contents(folder)


LINKS = {
    "space:115": "point/D2d-2",
    "space:166:R": "point/D3d-R",
    "space:162": "point/D3d-2",
    "space:14:c1": "point/C2h-c",
    "layer:78": "point/D3h-1",
    "rod:46:1": "point/D3-2",
    "rod:46:2": "point/D3-1",
    "plane:15": "point2d/3m-2",
    "frieze:4": "point2d/m",
}


def test_an_entrys_headline_links_to_its_point_group_in_the_same_setting(site):
    for entry_id, target in LINKS.items():
        page = LexborHTMLParser(site[entry_id.replace(":", "/", 1).replace(":", "-") + ".html"])
        assert page.css_first("#headline .point-group a").attributes["href"] == f"../{target}.html"


def test_the_site_has_every_page_with_its_solids(site):
    assert not broken_references(site)
    for entry in ALL:
        page = LexborHTMLParser(site[entry.id.replace(":", "/", 1).replace(":", "-") + ".html"])
        assert len(page.css("#positions tr.position")) == len(entry.positions)
        assert len(page.css("#forms svg")) == len(forms_of(entry))
        assert len(page.css("#characters tbody tr")) == len(entry.characters.irreps)
        assert all(page.css_first(f"#{g.attributes['data-item']}") for g in page.css("[data-op]"))
        assert entry.id.encode() in site["assets/data/points.js"]
    assert len(LexborHTMLParser(site["point/index.html"]).css(".point-graph a[href]")) == 32


def test_sheets_and_latex_hold_the_forms_and_the_characters(tmp_path):
    symatlas.sheet(["point:C3h", "point2d:1"], tmp_path / "two.pdf")
    text = "".join(page.extract_text() for page in PdfReader(io.BytesIO((tmp_path / "two.pdf").read_bytes())).pages)
    assert all(word in text for word in ("trigonal dipyramid", "Character table", "Symmetry elements"))
    assert re.search(r"\^\{1\}E''\$ & \$1\$ & \$w\^\{2\}\$", symatlas.show("point:C3h", "latex"))


def test_the_workbench_takes_generators_in_any_basis():
    query = {"generators": "x,-z,y; x,y,-z", "family": "point"}
    answer = json.loads(reply(json.dumps({"query": query, "built": []})))
    assert "ditetragonal pyramid" in answer["html"]
    assert 'href="workbench.html?group=point:C4"' in answer["html"]
