import re
from fractions import Fraction

import numpy
import pytest
import sympy

import symatlas
from support import ROOT, little_work
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, parse_basis
from symatlas.catalogue.settings import setting, settings
from symatlas.errors import SymatlasError, TripletError
from symatlas.groups.closure import transformed
from symatlas.read.forms import read_number
from symatlas.read.triplets import read_generators

SAMPLES = [line.split("\t") for line in (ROOT / "tests/data/generators.tsv").read_text("utf-8").splitlines()[1:]]


@pytest.mark.parametrize(("typed", "expected"), SAMPLES)
def test_samples(typed, expected):
    if expected == "refuse":
        with pytest.raises(SymatlasError):
            read_generators(typed)
    else:
        assert symatlas.from_generators(typed).id == expected


@pytest.mark.parametrize(
    "typed",
    [
        "−x, y + 1⁄2, −z + ¹⁄₂; −x, −y, −z",
        "(1) x,y,z (2) x̄,y+½,z̄+½ (3) x̄,ȳ,z̄",
        "x¯,y+1/2,z¯+1/2; ¯x,¯y,¯z;",
        r"$\overline{x},\;y+\tfrac12,\,\bar z+\tfrac{1}{2}$; $\bar{x},\bar{y},\bar{z}$",
        "-x,y+1/2,-z+1/2 -x,-y,-z",
        "-x,y+1/2,-z+1/2, -x,-y,-z",
        "(-x, y+1/2, -z+1/2), (-x, -y, -z)",
        "['-x,y+1/2,-z+1/2', '-x,-y,-z']",
        "1 x,y,z\n2 -x,1/2+y,1/2-z\n3 -x,-y,-z",
        "1 'x, y, z'\r\n2 '-x, y+1/2, -z+1/2'\r\n3 '-x, -y, -z'",
        "1. -x, y+.5, -z+.50000\n2. 1-x, 1-y, 2-z",
        "SYMM -X, 0.5+Y, 0.5-Z SYMM -X,-Y,-Z",
        "-1*x,y-1/2,-z+3/2; -2x/2,-y,-z",
        "-x 1/2+y 1/2-z; -x -y -z",
        "(0,0,0)+ (1,0,0)+ (1) -x,y+1/2,-z+1/2 (2) -x,-y,-z",
    ],
)
def test_spellings(typed):
    assert read_generators(typed).same_operations(setting("space:14:b1").group)


def test_an_overbar_negates_the_whole_term():
    assert read_generators("x̄,2x̄+y,z").same_operations(read_generators("-x,-2x+y,z"))


def test_every_setting_reads_back_from_its_triplets():
    for member in settings():
        texts = "; ".join(map(format_triplet, member.group.cell_operations))
        assert read_generators(texts, member.family.name).same_operations(member.group)


def test_fractions_in_a_matrix_read_back():
    group = transformed(setting("space:168").group, Affine.of(parse_basis("a,a+2b,c"), (Fraction(1, 7), 0, 0)))
    texts = [format_triplet(op) for op in group.cell_operations]
    assert any("1/2x" in text for text in texts)
    assert read_generators(texts).same_operations(group)


def test_decimals_become_the_fraction_that_they_round_from():
    for places, denominator in [(3, 12), (3, 8), (4, 24), (5, 48), (5, 7), (6, 11), (16, 6)]:
        for numerator in range(2 * denominator):
            assert read_number(f"{numerator / denominator:.{places}f}") == Fraction(numerator, denominator)
    for text, fraction in {".6666": "2/3", "0.33330": "1/3", "0.33333334": "1/3", "0.25": "1/4", "1.": "1"}.items():
        assert read_number(text) == Fraction(fraction)


@pytest.mark.parametrize(
    ("decimal", "reason"),
    [("0.3", "1/3 from 3/10"), ("0.33", "1/3 from 33/100"), ("0.1234", "no simple fraction"), ("0.3343", "no simple")],
)
def test_a_doubtful_decimal_is_refused_with_the_reason(decimal, reason):
    with pytest.raises(TripletError, match=reason):
        read_generators(f"-y,x-y,z+{decimal}")


@pytest.mark.parametrize("name", ["space:227:1", "layer:52:1", "rod:41:2", "plane:12", "frieze:7"])
def test_operations_and_matrices(name):
    entry = symatlas.group(name)
    matrices = [op.as_matrix() for op in entry.operations]
    assert symatlas.from_generators(entry.operations) == entry
    assert symatlas.from_generators(matrices, entry.family) == entry
    assert symatlas.from_generators([op.as_expressions() for op in entry.operations], entry.family) == entry
    assert symatlas.from_generators(numpy.array([m.tolist() for m in matrices], float), entry.family) == entry


def test_one_matrix_or_none():
    assert symatlas.from_generators(-sympy.eye(3), "space").id == "space:2"
    assert symatlas.from_generators([], "rod").id == "rod:1"
    assert symatlas.from_generators("-y,x").id == "plane:10"


@pytest.mark.parametrize(
    ("typed", "family", "words"),
    [
        ("", None, "No operation"),
        ("x,y,z,x", None, "three coordinates"),
        ("x,,z", None, "empty"),
        ("x,y,z+", None, "not a sum"),
        ("xy,y,z", None, "not a sum"),
        ("x,y,z1/2", None, "not a sum"),
        ("--x,y,z", None, "not a sum"),
        ("-(x-y),y,z", None, "not a sum"),
        ("x,y,z+1 1/2", None, "two numbers"),
        ("x,y,z+1½", None, "two numbers"),
        ("x,y,z+١/٢", None, "not a sum"),
        ("x/0,y,z", None, "zero"),
        ("x,y,z+1e999", None, "not a sum"),
        ("t(x,0,0)", None, "only numbers"),
        ("__import__('os')", None, "no operation"),
        ("x,y,z+1/" + "9" * 100, None, "limit"),
        ("x,y,z+" + "9" * 10**5, None, "limit"),
        ("x,y,z" + " " * 10**7, None, "limit"),
        ("(" * 10**5 + "x,y,z", None, "limit"),
        (")" + ", " * 10**4, None, "limit"),
        ("\\bar{" * 30000, None, "limit"),
        ("1" * 190000, None, "limit"),
        ("x,y,z;" * 1001, None, "1,000"),
        (iter(lambda: "x,y,z", None), None, "1,000"),
        ([f"-x+1/{10**20 + n},y,z" for n in range(1000)], None, "10,000"),
        ("x+1/22,y,z; x,y+1/22,z; x,y,z+1/22", None, "10,000"),
        ([[10**5000, 0, 0]], None, "too long"),
        ("x,y,z+1/2", "layer", "periodic"),
        ("z,x,y", "rod", "periodic"),
        ("x,y,z", "plane", "needs 2"),
        ("x,y,z", "line", "no family"),
        ([sympy.eye(3)], None, "name the family"),
        ([sympy.ones(4)], None, "matrix"),
        (None, None, "no operation"),
    ],
    ids=lambda value: ascii(value[:12]) if isinstance(value, str) else "",
)
def test_refusals_are_quick_and_short(typed, family, words):
    with little_work(), pytest.raises(SymatlasError, match=re.escape(words)) as refusal:
        read_generators(typed, family)
    assert len(str(refusal.value)) < 250


@pytest.mark.parametrize(
    "text",
    [
        "Symmetry codes: (i) -x+1, -y, -z; (ii) x, y+1, z; (x) -x, y+1/2, -z+1/2.",
        "#1 -x+1,-y,-z+1    #2 x,-y+1/2,z+1/2",
        "X,Y,Z * -X,Y+1/2,-Z+1/2 * -X,-Y,-Z",
        "LATT 1\nSYMM -X, 0.5+Y, 0.5-Z",
    ],
)
def test_operations_as_papers_and_programs_list_them(text):
    assert read_generators(text).same_operations(setting("space:14:b1").group)
