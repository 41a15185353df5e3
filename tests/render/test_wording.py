"""Headings and rows, against the scanned pages."""

from importlib import import_module

import pytest

import symatlas
from symatlas.notation.spans import plain
from symatlas.render.notation import wording


@pytest.mark.parametrize(
    ("family", "unlike", "alike"),
    [
        ("space", "non-isomorphic", "isomorphic subgroups"),
        ("layer", "non-isotypic", "isotypic subgroups"),
        ("rod", "non-isotypic non-enantiomorphic", "isotypic subgroups and enantiomorphic subgroups"),
    ],
)
def test_headings_and_their_rows(family, unlike, alike):
    low, high = {"type": "I", "index": 2}, {"type": "I", "index": 3}
    blocks = wording.relation_blocks({"family": family, "subgroups": [low], "supergroups": [high]})
    assert [(block.heading, block.types) for block in blocks] == [
        (f"Maximal {unlike} subgroups", {"I": [low], "IIa": [], "IIb": []}),
        (f"Maximal {alike} of lowest index", {"IIc": []}),
        (f"Minimal {unlike} supergroups", {"I": [high], "II": []}),
    ]


def test_a_row_gives_the_standard_symbol_only_where_it_differs():
    row = {"index": 3, "symbol": "C12/c1", "short": "C2/c", "number": 15, "basis": ["a'=3a", "a'=3a,c'=a+c"]}
    assert plain(wording.relation(row, "space")) == "[3] C12/c1 (a'=3a or a'=3a,c'=a+c) (C2/c, 15)"
    assert plain(wording.relation({"index": 2, "symbol": "P2", "short": "P2", "number": 3}, "space")) == "[2] P2 (3)"


def test_the_new_basis_vectors_are_the_columns_of_p():
    standard = {"P": [["1/2", "1/2", "0"], ["-1/2", "1/2", "0"], ["0", "-1", "2"]], "p": ["0", "1/4", "0"]}
    assert plain(wording.change_of_setting(standard)) == "1/2a-1/2b,1/2a+1/2b-c,2c; 0,1/4,0"


def test_a_long_condition_breaks_before_every_or_and_then_before_and():
    position = {"conditions": ["hkl: h=2n or l=4n", "hkl: h,k=2n and h+k+l=4n or h=8n or k=2n+1 and l=4n"]}
    assert [(depth, plain(line)) for depth, line in wording.condition_lines(position, general=False)] == [
        (0, "hkl: h=2n or l=4n"),
        (0, "hkl: h,k=2n"),
        (2, "and h+k+l=4n"),
        (1, "or h=8n"),
        (1, "or k=2n+1 and l=4n"),
    ]


def test_only_rows_of_one_class_are_braced():
    rows = [{}, {}, {"conjugates": 0}, {"conjugates": 0}, {"conjugates": 1}, {"conjugates": 1}, {}]
    assert [len(run) for run in wording.conjugacy_classes(rows)] == [1, 1, 2, 2, 1]


@pytest.mark.parametrize(
    ("system", "count", "length"), [("cubic", 48, 4), ("cubic", 6, 3), ("hexagonal", 24, 3), ("trigonal", 4, 4)]
)
def test_rows_follow_the_cosets(system, count, length):
    assert wording.row_lengths({"system": system}, count)[0] == length


@pytest.mark.parametrize("form", ["text", "html", "latex"])
def test_cubic_conditions_say_how_the_indices_permute(form):
    document = import_module(f"symatlas.render.{form}").document
    assert "cyclically permutable" in document(symatlas.group("Pa-3"))
    assert "permutable" in (full := document(symatlas.group("P4_132")))
    assert "cyclically" not in full
    # On a doubled cell the indices no longer do.
    assert " permutable" not in document(symatlas.group("Pa-3 (2a,b,c)"))
