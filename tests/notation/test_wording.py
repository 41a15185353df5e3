"""Headings and rows, against the scanned pages."""

from functools import partial

import pytest

import symatlas
from symatlas.entry.blocks.subgroups import SUBGROUPS
from symatlas.entry.blocks.supergroups import SUPERGROUPS
from symatlas.notation.conditions import condition, narrow
from symatlas.notation.layout import row_lengths
from symatlas.notation.spans import plain
from symatlas.notation.subgroups.relatives import relative
from symatlas.relations.subgroups.rows import maximal_subgroups
from symatlas.scans.conditions import parse_condition


@pytest.mark.parametrize(
    ("family", "unlike", "alike"),
    [
        ("space", "non-isomorphic", "isomorphic subgroups"),
        ("layer", "non-isotypic", "isotypic subgroups"),
        ("rod", "non-isotypic non-enantiomorphic", "isotypic subgroups and enantiomorphic subgroups"),
    ],
)
def test_headings_and_their_rows(family, unlike, alike):
    entry = symatlas.group(f"{family}:1")
    (heading, (register,)), (above, (lists,)) = SUBGROUPS.section(entry), SUPERGROUPS.section(entry)
    assert (heading, above) == (f"Maximal {unlike} subgroups", f"Minimal {unlike} supergroups")
    assert [(chapter.heading, list(chapter.lists)) for chapter in register.chapters] == [
        ("", ["I", "IIa", "IIb"]),
        (f"Maximal {alike} of lowest index", ["IIc"]),
    ]
    assert list(lists.lists) == ["I", "II"]


def test_a_row_gives_the_standard_symbol_only_where_it_differs():
    def rows(name):
        return [plain(relative(row)) for row in symatlas.group(name).derived(maximal_subgroups)]

    assert {"[2] P2 (3)", "[2] F4_1 (a'=2a,b'=2b,c'=2c) (I4_1, 80)"} < set(rows("space:77"))
    assert "[3] C12/c1 (b'=3b) (C2/c, 15)" in rows("space:15:b1")


def test_a_long_condition_breaks_before_every_or_and_then_before_and():
    texts = ["hkl: h=2n or l=4n", "hkl: h,k=2n and h+k+l=4n or h=8n or k=2n+1 and l=4n"]
    lines = [line for text in texts for line in narrow(condition(parse_condition(text), "hkl"))]
    assert [(depth, plain(line)) for depth, line in lines] == [
        (0, "hkl: h=2n or l=4n"),
        (0, "hkl: h,k=2n"),
        (2, "and h+k+l=4n"),
        (1, "or h=8n"),
        (1, "or k=2n+1 and l=4n"),
    ]


def test_only_rows_of_one_class_are_braced():
    """Pm-3m has three normal subgroups of index 2, three conjugate P4/mmm, and four R-3m."""
    sets = SUBGROUPS.derive(symatlas.group("space:221")).chapters[""]["I"]
    assert [len(rows) for rows in sets] == [1, 1, 1, 3, 4]


@pytest.mark.parametrize(
    ("system", "count", "length"), [("cubic", 48, 4), ("cubic", 6, 3), ("hexagonal", 24, 3), ("trigonal", 4, 4)]
)
def test_rows_follow_the_cosets(system, count, length):
    assert row_lengths(system, count)[0] == length


@pytest.mark.parametrize("form", ["text", "html", "latex"])
def test_cubic_conditions_say_how_the_indices_permute(form):
    document = partial(symatlas.show, format=form)
    assert "cyclically permutable" in document(symatlas.group("Pa-3"))
    assert "permutable" in (full := document(symatlas.group("P4_132")))
    assert "cyclically" not in full
    # On a doubled cell the indices no longer do.
    assert " permutable" not in document(symatlas.group("Pa-3 (2a,b,c)"))
