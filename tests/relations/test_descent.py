"""The search for subgroups of any index, against GAP's counts, theorems and brute force."""

import csv
import random
from collections import Counter
from itertools import pairwise

import pytest
from sympy import Integer, divisors

import symatlas
from cosets import conjugates, index_of, lies_in
from engine import defaults, every_family, random_change
from support import ROOT, little_work
from symatlas.algebra.matrices import determinant
from symatlas.catalogue.settings import default_setting, settings, types
from symatlas.entry.entry import Entry
from symatlas.entry.subgroups import search
from symatlas.groups.closure import transformed
from symatlas.groups.family import FRIEZE, PLANE, SPACE
from symatlas.relations.subgroups import descent
from symatlas.relations.subgroups.occurrence import lowest_index

pytestmark = pytest.mark.filterwarnings("ignore::symatlas.SettingNotice")

COUNTS = {}
"""Found by GAP's coset enumeration and named by spglib; complete up to each parent's highest index."""
for row in csv.DictReader((ROOT / "tests/data/subgroup-classes.tsv").read_text().splitlines(), delimiter="\t"):
    COUNTS.setdefault(int(row["parent"]), {})[int(row["index"]), int(row["subgroup"])] = int(row["classes"])


def counted(found):
    return Counter((each.index, each.number) for each in found)


def unlisted(setting, seed):
    return Entry.of_group(transformed(setting.group, random_change(setting.family, seed, stretch=True)))


def assert_sound(found):
    parent, (setting, change) = found.parent.group, found.standard
    assert lies_in(parent, setting.group, change)
    assert lies_in(parent, found.subgroup.group, found.change)
    assert index_of(parent, setting.group, change) == found.index
    assert determinant(change.matrix) > 0
    for above, below in pairwise(found.descendant.chain):
        step = above.standard.change.inverse() @ below.standard.change
        assert lies_in(above.standard.setting.group, below.standard.setting.group, step)


@pytest.mark.parametrize("number", COUNTS)
def test_the_counts_are_gaps_in_listed_and_unlisted_settings(number):
    last = types(SPACE)[number][-1]
    for parent in (number, Entry.of_setting(last), unlisted(last, number)):
        assert counted(symatlas.subgroups(parent, max_index=max(COUNTS[number])[0])) == COUNTS[number]


@pytest.mark.parametrize("number", [76, 166, 221])
def test_a_named_child_has_gaps_count_at_its_lowest_index(number):
    lowest = {child: (index, count) for (index, child), count in sorted(COUNTS[number].items(), reverse=True)}
    for child, (index, count) in lowest.items():
        assert counted(symatlas.subgroups(number, child)) == {(index, child): count}


@pytest.mark.parametrize("index", [4, 6, 11])
def test_a_lattice_has_the_known_number_of_sublattices(index):
    assert len(symatlas.subgroups("plane:1", index=index)) == sum(divisors(index))
    assert len(symatlas.subgroups("P1", index=index)) == sum(d * sum(divisors(d)) for d in divisors(index))


@every_family
def test_each_class_lies_in_its_parent_and_has_the_stated_size(family):
    for seed, setting in enumerate(random.Random(2).sample(settings(family), 4)):
        parent = unlisted(setting, seed) if seed % 2 else Entry.of_setting(setting)
        found = symatlas.subgroups(parent, max_index=6)
        for each in random.Random(seed).sample(found, min(len(found), 10)):
            assert_sound(each)
            assert each.class_size == len(conjugates(parent.group, each.subgroup.group, each.change))


@pytest.mark.parametrize("family", [PLANE, FRIEZE], ids=["plane", "frieze"])
def test_the_lowest_index_is_that_of_a_full_search(family):
    for parent in defaults(family):
        found = symatlas.subgroups(Entry.of_setting(parent), max_index=9)
        lowest = {each.number: each.index for each in reversed(found)}
        for child in defaults(family):
            index = lowest_index(parent, child)
            assert (index if index and index <= 9 else None) == lowest.get(child.number), (parent.id, child.id)


@pytest.mark.parametrize(
    ("parent", "index", "expected"),
    [
        ("P4_1", 11, {(11, 78): 1}),
        ("P4_1", 13, {(13, 76): 3}),  # 13 = 2² + 3² gives two more, in the plane.
        ("P3_1", 11, {(11, 145): 1}),
        ("rod:p6_1", 101, {(101, 58): 1}),
        ("plane:p4mm", 121, {(121, 11): 1}),
        ("P4_132", 11**3, {(11**3, 212): 1}),
        ("P23", 11, {}),
    ],
)
def test_primes_above_seven(parent, index, expected):
    found = symatlas.subgroups(parent, index=index)
    assert counted(found) == expected
    for each in found:
        assert_sound(each)


@pytest.mark.parametrize(("parent", "index", "hands"), [(166, 6, (152, 154)), (84, 4, (76, 78)), (136, 4, (92, 96))])
def test_either_hand_is_found_in_a_class_that_holds_both(parent, index, hands):
    both = [each for each in symatlas.subgroups(parent, index=index) if each.number in hands]
    assert {(each.number, each.enantiomorph.number) for each in both} == {hands}
    for hand in hands:
        found = symatlas.subgroups(parent, hand, index=index)
        assert counted(found) == {(index, hand): len(both)}
        assert_sound(found[0])


def test_a_chiral_parent_keeps_the_hands_apart():
    assert [(each.index, each.enantiomorph) for each in symatlas.subgroups("P6_1", "P6_5")] == [(5, None)]
    assert {each.index for each in symatlas.subgroups("P6_1", "P6_1")} == {3}


@pytest.mark.parametrize(("parent", "number"), [(221, 62), (63, 14), (227, 166), (70, 15), (228, 142), (140, 68)])
def test_the_change_leads_to_the_setting_in_which_the_child_is_named(parent, number):
    for setting in types(SPACE)[number]:
        for found in symatlas.subgroups(parent, setting.id):
            assert found.standard.id == found.chain[-1] == setting.id
            assert_sound(found)


def test_a_child_in_an_unlisted_setting_keeps_its_own_cell():
    (found,) = symatlas.subgroups("C2/m", "C-1")
    assert (found.basis_and_origin, found.standard.id) == ("a,b,c; 0,0,0", "space:2")
    assert_sound(found)


def test_a_choice_of_the_childs_setting_is_announced():
    with pytest.warns(symatlas.SettingNotice, match="space:166:R"):
        symatlas.subgroups("Pm-3m", "R-3m")


def test_a_parent_alone_gives_its_maximal_classes():
    """Those of Pmmm: 7 of type I, the book's 50 of type IIb, and 6 + 3 isomorphic ones."""
    assert Counter(each.kind for each in symatlas.subgroups("Pmmm")) == {"t": 7, "k": 50, "i": 9}
    assert [(each.index, each.short) for each in symatlas.subgroups("Pm-3m") if each.kind == "i"] == [(27, "Pm-3m")]


@pytest.mark.parametrize(
    ("parent", "child", "options", "words"),
    [
        ("Pm-3m", "P6", {}, "any index: its point group, m-3m, has no subgroup 6."),
        ("P2_1/c", "Pm", {"index": 2}, "any index: Pm has mirror planes, and P2_1/c has none."),
        ("plane:p2gg", "p1m1", {}, "has mirror lines"),
        ("P4_2/mnm", "P4/mmm", {}, "has fourfold rotation axes"),
        ("I2_12_12_1", "P222", {}, "crystal class is of type P222_1, P2_12_12, P2_12_12_1"),
        ("Pm-3m", "Pnma", {"index": 25}, "multiple of 6"),
        ("Pm-3m", "Pnma", {"max_index": 23}, "23 or less: the lowest index is 24."),
        ("Pm-3m", "Pm-3m", {"index": 9}, "has this index, though the lowest index is 8."),
        ("Pm-3m", None, {"index": 5}, "no proper subgroup of index 5"),
    ],
)
def test_an_empty_answer_says_why(parent, child, options, words):
    found = symatlas.subgroups(parent, child, **options)
    assert found == ()
    assert words in found.reason


def test_a_limit_is_a_refusal_and_never_an_empty_answer(monkeypatch):
    with little_work():
        for arguments in ({"index": 5001}, {"max_index": 10**30}, {"index": 4999}):
            with pytest.raises(symatlas.LimitError, match="limit"):
                symatlas.subgroups("P1", "P1", **arguments)
    monkeypatch.setattr(descent, "MAX_CLASSES", 25)
    with pytest.raises(symatlas.LimitError, match=r"At index 4 .* stop at index 3"):
        symatlas.subgroups("P1", max_index=10)
    assert len(symatlas.subgroups("P1", max_index=3)) == 20
    monkeypatch.setattr(search, "MAX_INDEX_SUM", 20)
    with pytest.raises(symatlas.LimitError, match="add up to 20; stop at index 2"):
        symatlas.subgroups("P1", max_index=3)


def test_an_answer_is_immutable_and_equal_to_the_same_search():
    found = symatlas.subgroups(Entry.of_setting(default_setting(SPACE, 62)))
    assert found == symatlas.subgroups("Pnma")
    assert len(set(found)) == len(found)
    for target, name in ((found, "parent"), (found[0], "index"), (found[0], "splitting")):
        with pytest.raises(AttributeError):
            setattr(target, name, None)
    with pytest.raises(TypeError):
        found[0].splitting["a"] = ()


def test_an_index_may_be_any_kind_of_integer_but_nothing_else():
    assert symatlas.subgroups(76, index=Integer(3)) == symatlas.subgroups(76, index=3)
    assert symatlas.subgroups(76, max_index=Integer(3)) == symatlas.subgroups(76, max_index=3)
    for index in (2.0, "2", True):
        with pytest.raises(symatlas.SymatlasError, match="whole number"):
            symatlas.subgroups(76, index=index)
