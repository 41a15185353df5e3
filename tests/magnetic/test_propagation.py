"""Magnetic subgroups for a propagation vector, against a brute-force table and against theorems."""

import csv
import json
import random
import re
from fractions import Fraction
from itertools import groupby
from xml.etree import ElementTree

import pytest

import symatlas
from support import ROOT, assert_refused, in_process, little_work
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, dot
from symatlas.catalogue.settings import settings
from symatlas.magnetic.group import Signed
from symatlas.workbench.answers import reply

with (ROOT / "tests/data/k-subgroups.tsv").open() as table:
    ROWS = csv.DictReader(table, delimiter="\t")
    EXAMPLES = {key: list(rows) for key, rows in groupby(ROWS, lambda row: (row["parent"], row["k"], row["site"]))}


pytestmark = pytest.mark.filterwarnings("ignore::symatlas.errors.SettingNotice")


def summary(found):
    return sorted((each.bns, each.index, each.class_size, each.maximal) for each in found)


@pytest.mark.parametrize(("parent", "k", "site"), EXAMPLES)
def test_the_reference_table(parent, k, site):
    found = symatlas.subgroups(parent, k=k)
    letter = found.parent.position_of(Affine.point([*map(Fraction, site.split(","))])).letter
    expected = sorted(
        (r["bns"], int(r["index"]), int(r["conjugates"]), r["maximal"] == "yes", int(r["free_moment_components"]))
        for r in EXAMPLES[parent, k, site]
    )
    assert sorted((c.bns, c.index, c.class_size, c.maximal, c.free_moments[letter]) for c in found) == expected
    assert summary(symatlas.subgroups(parent, k=k, moment_on=site)) == [row[:4] for row in expected if row[4]]
    assert summary(symatlas.subgroups(parent, k=k, maximal=True)) == [row[:4] for row in expected if row[3]]


def check_theorems(parent, vectors):
    """(P, p) carries the listed group into the parent, with the translations that k asks for, and loses no atom."""
    for found in symatlas.subgroups(parent, k=vectors):
        group, back, volume = found.subgroup.group, found.change.inverse(), determinant(found.change.matrix)
        assert all(op.affine.in_setting(back) in parent.group for op in group.generators)
        for shift, sign in (
            op.in_setting(back) for op in (*group.centring, *(Signed(Affine.shift(v)) for v in group.unprimed.lattice))
        ):
            assert {dot(k, shift.translation) % 1 for k in vectors} == {Fraction(sign < 0, 2)}
        assert found.index * len(group.cell_operations) == 2 * volume * len(parent.group.cell_operations)
        for whole, parts in found.split_positions:
            assert sum(part.multiplicity for part in parts) == whole.multiplicity * volume
        assert found.free_moments[parent.positions[0].letter] == 3 * found.index // 2


@pytest.mark.parametrize("seed", range(12))
def test_theorems_in_any_setting(seed):
    choice = random.Random(seed).choice
    parent = symatlas.group(choice([setting for setting in settings() if setting.family.name == "space"]).id)
    parts = [0, 0, 0, 1, Fraction(1, 2), Fraction(1, 2), Fraction(1, 3), Fraction(1, 4)]
    check_theorems(parent, [[choice(parts) for _ in "abc"] for _ in range(1 + (seed % 4 == 0))])


def test_the_classes_do_not_depend_on_the_setting():
    expected = summary(symatlas.subgroups("Pnma", k="1/2,0,0"))
    assert summary(symatlas.subgroups("Pbnm", k="0,1/2,0")) == expected
    assert summary(symatlas.subgroups("Pnma (a,b,a+c; 1/7,0,0)", k="1/2,0,1/2")) == expected
    assert summary(symatlas.subgroups("R-3m:H", k="0,0,3/2")) == summary(symatlas.subgroups("R-3m:R", k=[0.5] * 3))


def test_three_arms_give_the_group_of_uranium_dioxide():
    found = symatlas.subgroups("Fm-3m", k=["1,0,0", "0,1,0", "0,0,1"], maximal=True, moment_on="4a")
    assert "224.113" in [each.bns for each in found]


@pytest.mark.parametrize("k", ["k = (1/2, 0, 0)", "[0.5 0 0]", "½,0,0", "−1/2,0,0", (0.5, 0, 0), [["1/2", 0, 0]]])
def test_spellings_of_k(k):
    assert len(symatlas.subgroups("Pnma", k=k)) == 11


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ("Pnma --k 0.1234,0,0", "commensurate"),
        ("Pnma --k sqrt(2),0,0", "commensurate"),
        ("Pnma --k 1/2,0", "three"),
        ("Pnma --k 1/0,0,0", "zero"),
        ("Pm-3m --k 1/999999937,0,0", "100 primitive cells"),
        ("Pm-3m --k 1/5,0,0 --k 0,1/5,0 --k 0,0,1/5", "100 primitive cells"),
        ("Pnma --k 0,0,0 --moment-on 8b", "4b"),
        ("Pnma --k 0,0,0 --index 2", "not both"),
        ("Pnma --maximal", "for a k"),
        ("layer:p4 --k 0,0,0", "space groups"),
    ],
)
def test_refusals_are_quick(arguments, word):
    with little_work():
        assert_refused(in_process("subgroups", *arguments.split()), word)


def test_the_formats_agree():
    def printed(form):
        return in_process("subgroups", "Pnma", "--k", "0,0,0", "--format", form).stdout

    records = json.loads(printed("json"))
    assert (len(records), sum(record["maximal"] for record in records)) == (51, 8)
    assert records[1]["free_moments"] == {"a": 3, "b": 3, "c": 1, "d": 3}
    assert printed("text").count("maximal; 2 domains") == 8
    assert printed("latex").count("domains") == 51
    boxes = [group.get("class") for group in ElementTree.fromstring(printed("svg")).findall("{*}g")]
    assert (len(boxes), boxes.count("group maximal")) == (52, 8)


@pytest.mark.parametrize(("parent", "k", "options"), [("194", "0,0,1/2", []), ("225", "1/2,1/2,1/2", ["4a"])])
def test_the_lines_of_the_graph_pass_no_box_and_lead_to_just_the_subgroups(parent, k, options):
    svg = in_process("subgroups", parent, "--k", k, *(f"--moment-on={x}" for x in options), "--format", "svg").stdout
    root, lines = ElementTree.fromstring(svg), {}
    boxes = [[int(rect.get(x)) for x in ("x", "y", "width", "height")] for rect in root.findall("{*}g/{*}rect")]
    for path in root.findall("{*}path"):
        x0, y0, x1, y1, *down = map(int, re.findall(r"\d+", path.get("d")))
        assert not any(y0 < y + h and y < y1 for _, y, _, h in boxes)
        assert not (down and any(y == y1 and x <= x1 <= x + w for x, y, w, _ in boxes))
        lines.setdefault((x0, y0), []).append((x1, y1 + boxes[0][3]))
    feet = [(x + w // 2, y + h) for x, y, w, h in boxes]

    def below(start):
        return {box for end in lines.get(start, []) for box in ([feet.index(end)] if end in feet else below(end))}

    found = symatlas.subgroups(parent, k=k, moment_on=options)
    serial = {each: number for number, each in enumerate(found, 1)}
    expected = {(serial.get(upper, 0), serial[each]) for each in found for upper in found.above[each] or [None]}
    assert {(upper, lower) for upper, foot in enumerate(feet) for lower in below(foot)} == expected


def test_in_the_workbench():
    query = {"parent": "Pnma", "k": "0,0,0", "moment_on": "4b", "maximal": "yes"}
    page = json.loads(reply(json.dumps({"query": query, "built": []})))["html"]
    assert page.count('class="card"') == page.count('class="group maximal"') == 4
