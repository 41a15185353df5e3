import random
import re
from collections import Counter

import pytest

from engine import TRANSCRIBED, defaults, every_family, random_change, read_cell
from moyopy_subgroups import found_by_moyopy, read_recorded
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, inverse, transpose
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.groups.closure import transformed
from symatlas.groups.family import SPACE
from symatlas.groups.subgroups.maximal import maximal_point_subgroups, with_same_class
from symatlas.groups.subgroups.sublattices import maximal_sublattices
from symatlas.relations.subgroups.classes import isomorphic_types, non_isomorphic

POINTS = {"P": 1, "A": 2, "B": 2, "C": 2, "I": 2, "F": 4, "H": 3}


def read_operations(text, group):
    """The operations that `1;3;(2;4)+(1/2,1/2,0)` or `(1;4)+` lists."""
    found = set()
    for numbers, plus, vector in re.findall(r"(\([\d;]+\)|\d+)(\+(?:\((.*?)\))?)?", text):
        vectors = [parse_triplet(vector).translation] if vector else group.centring if plus else group.centring[:1]
        listed = [group.operations[int(number) - 1] for number in numbers.strip("()").split(";")]
        found |= {(Affine.shift(v) @ op).reduced(group.family.periodic) for v in vectors for op in listed}
    return found


def assert_rows_are_true(entry):
    parent, family = entry.group, entry.group.family
    for row in entry.subgroups:
        named, change = row.standard.setting.group, row.standard.change
        where = entry, row.type, row.symbol
        lattice = [Affine.shift(vector) for vector in named.lattice]
        assert all(op.in_setting(change.inverse()) in parent for op in (*named.operations, *lattice)), where
        assert determinant(change.matrix) > 0
        axes = [i for i, periodic in enumerate(family.periodic) if periodic]
        volume = abs(determinant(tuple(tuple(change.matrix[i][j] for j in axes) for i in axes)))
        assert len(parent.cell_operations) * volume == row.index * len(named.cell_operations), where
        assert (len(named.operations) < len(parent.operations)) == (row.type == "I"), where
        assert (row.standard.setting in isomorphic_types(entry.reference.setting.default)) == (row.type == "IIc"), where
        if row.operations:
            kept = {op for op in parent.cell_operations if op.in_setting(change) in named}
            assert read_operations(row.operations, parent) == kept, where
            continue
        cells = [read_cell(text, family.dimension) for text in row.basis]
        assert all(named.is_lattice_vector(Affine.of(inverse(change.matrix))(transpose(cells[0])[i])) for i in axes)
        if entry.id and row.symbol[0] != "R":
            points = POINTS[row.symbol[0].upper()]
            assert {determinant(cell) * len(parent.centring) for cell in cells} == {row.index * points}, where


@every_family
def test_each_named_group_lies_in_its_parent_with_the_stated_index_operations_and_cell(family):
    for own in settings(family):
        assert_rows_are_true(Entry.of_setting(own))


@every_family
def test_rows_hold_in_unlisted_settings_too(family):
    for own in defaults(family)[::3]:
        change = random_change(family, own.id, stretch=own.number % 2)
        entry, listed = Entry.of_group(transformed(own.group, change)), Entry.of_setting(own)
        assert_rows_are_true(entry)
        for block in ("subgroups", "supergroups"):
            found, expected = ({(row.index, row.number) for row in getattr(e, block)} for e in (entry, listed))
            assert found == expected, own.id


@every_family
def test_a_symbol_that_is_a_listed_settings_has_that_settings_number(family):
    numbers = {own.short: own.number for own in settings(family)}
    numbers |= {own.full.replace(" ", ""): own.number for own in settings(family)}
    for own in settings(family):
        entry = Entry.of_setting(own)
        for row in (*entry.subgroups, *entry.supergroups):
            if row.type == "I" and row.index == 3 and entry.system.endswith(("trigonal", "hexagonal")):
                continue  # Its places stand for hexagonal directions: the book's P112 in P312 is C2.
            assert numbers.get(row.symbol, row.number) == row.number, (own.id, row.symbol)


@pytest.mark.parametrize("printed", [t for t in TRANSCRIBED if "subgroups" in t], ids=lambda t: t["id"])
def test_rows_are_the_scans(printed):
    ours = record(Entry.of_setting(setting(printed["id"])))
    for block in ("subgroups", "supergroups"):
        keys = ("type", "index", "symbol", "number", "operations", "basis")
        assert [{key: row[key] for key in keys if key in row} for row in ours[block]] == printed[block]


def test_there_are_as_many_classes_for_the_primes_2_and_3_as_gap_cryst_finds():
    total = 0
    for own in defaults(SPACE):
        sublattices = [s for prime in (2, 3) for s in maximal_sublattices(own.group, prime)]
        total += len(maximal_point_subgroups(own.group.point_group))
        total += sum(len(list(with_same_class(own.group, sublattice))) for sublattice in sublattices)
    assert total == 2649


def moyopy_classes(number):
    return read_recorded()[number]


def test_the_record_is_what_moyopy_finds():
    for number in random.Random(4).sample(range(1, 231), 12):
        assert sorted(found_by_moyopy(number)) == moyopy_classes(number), number


def test_the_subgroups_of_the_230_space_groups_are_moyopys():
    for own in defaults(SPACE):
        rows, theirs = Entry.of_setting(own).subgroups, moyopy_classes(own.number)
        hands = {hand.number for hand in isomorphic_types(own)}
        sizes = Counter(row.conjugates for row in rows)
        ours = Counter((r.index, r.number, sizes[r.conjugates] if r.conjugates else 1) for r in rows if r.type == "I")
        assert ours == Counter(c[1:] for c in theirs if c[0] == "I" for _ in range(c[3])), own.id
        changed = Counter((index, number) for kind, index, number, _ in theirs if kind == "II" and number not in hands)
        assert Counter((c.index_in_parent, c.placement.setting.number) for c in non_isomorphic(own)) == changed, own.id
        assert {(row.index, row.number) for row in rows if row.type in ("IIa", "IIb")} == set(changed), own.id
        isomorphic = {(index, number) for kind, index, number, _ in theirs if kind == "II" and number in hands}
        lowest = {(row.index, row.number) for row in rows if row.type == "IIc" and row.index <= 4}
        assert lowest <= isomorphic, own.id
        assert min(lowest, default=None) == min(isomorphic, default=None), own.id


def test_the_supergroups_of_the_230_space_groups_invert_moyopys_subgroups():
    expected = {
        (number, kind, index, own.number)
        for own in defaults(SPACE)
        for kind, index, number, _ in moyopy_classes(own.number)
        if number not in {hand.number for hand in isomorphic_types(own)}
    }
    rows = [(own, row) for own in defaults(SPACE) for row in Entry.of_setting(own).supergroups]
    assert {(own.number, row.type, row.index, row.number) for own, row in rows} == expected


@every_family
def test_supergroups_invert_the_subgroups_in_every_setting(family):
    expected = {own.number: set() for own in defaults(family)}
    for own in defaults(family):
        for row in Entry.of_setting(own).subgroups:
            if row.type != "IIc":
                expected[row.number].add((row.type.rstrip("ab"), row.index, own.number))
    for own in settings(family):
        rows = Entry.of_setting(own).supergroups
        assert {(row.type, row.index, row.number) for row in rows} == expected[own.number], own.id
        assert len(rows) == len(Entry.of_setting(own.default).supergroups), own.id


@pytest.mark.parametrize(
    ("entry_id", "expected"),
    [
        ("space:76", [(2, "C4_1"), (3, "P4_3"), (5, "P4_1")]),
        ("space:144", [(2, "P3_2"), (3, "H3_1"), (7, "P3_1")]),
        ("space:212", [(27, "P4_132"), (125, "P4_332")]),
    ],
)
def test_each_hand_of_a_screw_has_its_own_lowest_index(entry_id, expected):
    rows = Entry.of_setting(setting(entry_id)).subgroups
    assert [(row.index, row.symbol) for row in rows if row.type == "IIc"] == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("space:24", {"I112_1", "I12_11", "I2_111"}),
        ("space:23", {"I112", "I121", "I211"}),
        ("space:74", {"I112_1/b", "I12_1/m1", "I2_1/m11", "Imm2_1"}),
        ("space:141:2", {"I2/a2/m1"}),
    ],
)
def test_a_symbol_follows_the_full_symbol_of_its_parent(name, expected):
    assert expected <= {row.symbol for row in Entry.of_setting(setting(name)).subgroups if row.type == "I"}
