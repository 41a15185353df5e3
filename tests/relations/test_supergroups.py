"""Every supergroup row, as it is printed, names a group that contains the entry with the stated index."""

from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np

import symatlas
from engine import defaults, every_family, random_change, read_cell
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant
from symatlas.catalogue.settings import default_setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.read.names import meanings

GRID = 24
"""Origins are sought among the multiples of 1/24."""


def change_of(standard):
    return Affine.of(standard.P, standard.p)


def generators(group, change):
    """With the lattice's, after the change (P, p)."""
    back = change.inverse()
    own = [*map(Affine.shift, group.lattice), *(group.operations[g] for g in group.generators)]
    return [back @ op @ change for op in own]


def index_in(supergroup, group, cell):
    """The ratio of their operations per volume, where the supergroup is on `cell`."""
    axes = [i for i, periodic in enumerate(group.family.periodic) if periodic]
    volume = abs(determinant(tuple(tuple(cell[i][j] for j in axes) for i in axes)))
    return Fraction(len(supergroup.cell_operations), len(group.cell_operations)) / volume


@cache
def origins(periodic):
    return np.array(list(product(*[range(GRID) if p else [0] for p in periodic])))


@cache
def grid_shifts(matrix, periodic):
    """For each origin p, what it adds to a translation part: (W − 1)p, as one number per vector modulo the cell."""
    shifts = origins(periodic) @ (np.array(matrix, int) - np.identity(len(matrix), int)).T
    return shifts % GRID @ GRID ** np.arange(len(matrix))


def holds_at_some_origin(group, operations):
    """A search of the grid proposes the origin, and exact membership proves it."""
    periodic = group.family.periodic
    fitting = np.ones(len(origins(periodic)), bool)
    for op in operations:
        if op.matrix not in group.point_group.matrices:
            return False
        own = group.operations[group.point_group.matrices.index(op.matrix)]
        gaps = [
            [int((x + t) * GRID) % GRID for x, t in zip(own.offset_from(op).translation, v)] for v in group.centring
        ]
        wanted = np.zeros(GRID ** len(periodic), bool)
        wanted[np.array(gaps) @ GRID ** np.arange(len(periodic))] = True
        fitting &= wanted[grid_shifts(op.matrix, periodic)]
    shift = Affine.shift([Fraction(int(n), GRID) for n in origins(periodic)[fitting.argmax()]])
    back = shift.inverse()
    return all(back @ op @ shift in group for op in operations)


@cache
def groups_named(family, symbol, number):
    """By the name reader, which shares no code with the writer of these symbols."""
    return [found.group for found in meanings(f"{family}:{symbol} (No. {number})")]


def assert_type_ii(entry, row):
    """The group with the row's symbol, on the row's cell, holds the entry once its origin is moved."""
    group = entry.group
    cell = read_cell("".join(row.basis), group.family.dimension)
    where = entry, row.symbol, row.basis
    assert determinant(cell) > 0, where
    operations = generators(group, Affine.of(cell, entry.standard.p))
    named = groups_named(entry.family, row.symbol, row.number)
    supergroup = next((found for found in named if holds_at_some_origin(found, operations)), None)
    assert supergroup, where
    assert len(supergroup.operations) == len(group.operations), where
    assert index_in(supergroup, group, cell) == row.index, where


def assert_type_i(entry, row):
    """The row names only a type, whose own list proposes the change of setting. The lattice must stay."""
    group, where = entry.group, (entry, row.symbol)
    parent = Entry.of_setting(default_setting(group.family, row.number))
    assert (row.symbol, row.basis) == (parent.short, ()), where
    listed = next(s for s in parent.subgroups if (s.type, s.index, s.number) == ("I", row.index, entry.number))
    to_default = change_of(entry.standard) @ change_of(symatlas.group(entry.standard.id).standard)
    change = to_default @ change_of(listed.standard).inverse()
    assert all(op in parent.group for op in generators(group, change)), where
    assert len(parent.group.operations) == row.index * len(group.operations), where
    assert index_in(parent.group, group, change.matrix) == row.index, where


def assert_rows_embed(entries):
    rows = [(entry, row) for entry in entries for row in entry.supergroups]
    assert {row.type for _, row in rows} == {"I", "II"}
    for entry, row in rows:
        (assert_type_i if row.type == "I" else assert_type_ii)(entry, row)


@every_family
def test_each_listed_setting_lies_in_its_supergroups(family):
    assert_rows_embed(map(Entry.of_setting, settings(family)))


@every_family
def test_each_type_in_an_unlisted_setting_lies_in_its_supergroups(family):
    changes = [(own, random_change(family, f"above {own.id}", stretch=own.number % 2)) for own in defaults(family)]
    assert_rows_embed(Entry.of_group(transformed(own.group, change)) for own, change in changes)
