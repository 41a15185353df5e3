"""The rows of "Minimal non-isomorphic supergroups", found by inverting other types' maximal subgroups.

Only types of a fitting crystal class and lattice are asked, so one page does not derive the catalogue.
"""

from dataclasses import dataclass
from functools import cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, negative, product
from symatlas.catalogue.settings import Setting, types_by_class
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.point_group import CrystalClass, Members, PointGroup, crystal_class
from symatlas.groups.subgroups.maximal import Cosets, maximal_point_subgroups, with_same_lattice
from symatlas.relations.identification import Standard, could_be, default_placement
from symatlas.relations.subgroups.classes import automorphisms, changing_sublattices, classes_on, isomorphic_types
from symatlas.relations.subgroups.parent_axes import stated_with_same_class
from symatlas.relations.subgroups.stated_cells import changed_edges


@dataclass(frozen=True)
class MinimalSupergroup:
    type: str
    index: int
    symbol: Symbol
    """The standard symbol for type I; in the entry's axes for type II."""
    setting: Setting
    """The default setting of its type."""
    cells: tuple[Matrix, ...] = ()
    """Its cell, where that is not the entry's."""


@cache
def _by_class(point_group: PointGroup) -> dict[CrystalClass, list[Members]]:
    """One maximal subgroup of each conjugacy class, by crystal class."""
    found: dict[CrystalClass, list[Members]] = {}
    for members, *_ in maximal_point_subgroups(point_group):
        found.setdefault(crystal_class(point_group.matrices[m] for m in members), []).append(members)
    return found


@cache
def _type_of(parent: Setting, members: Members) -> Setting:
    return default_placement(parent.family, *with_same_lattice(parent.group, members)).setting


@cache
def _with_same_lattice(default: Setting) -> list[MinimalSupergroup]:
    own, order = default.group.point_group.crystal_class, len(default.group.operations)
    rows = []
    for other, parents in types_by_class(default.family).items():
        # A maximal subgroup of a crystallographic point group has index 2, 3 or 4.
        if other.order in (2 * order, 3 * order, 4 * order) and own in _by_class(parents[0].group.point_group):
            for parent in parents:
                if any(_type_of(parent, members) == default for members in _by_class(parent.group.point_group)[own]):
                    rows.append(MinimalSupergroup("I", other.order // order, parent.short_symbol, parent))
    return sorted(rows, key=lambda row: (row.index, row.setting.number))


@cache
def _with_same_class(default: Setting) -> list[tuple[int, Setting, Cosets]]:
    """In the default setting's axes, in every orientation that its automorphisms allow. Origins do not matter."""
    found: dict[object, tuple[int, Setting, Cosets]] = {}
    for parent in types_by_class(default.family)[default.group.point_group.crystal_class]:
        if parent in isomorphic_types(default):
            continue
        group = parent.group
        for sublattice in changing_sublattices(group):
            if not could_be(default, group.point_group.matrices, sublattice.basis):
                continue
            bases = {c.placement.basis: None for c in classes_on(parent, sublattice) if c.placement.setting == default}
            for basis in bases:
                for turn in _turns(default):
                    cell = product(basis, turn)
                    if (parent, cell) not in found:
                        cosets = Cosets(group.operations, group.lattice).in_setting(Affine.of(cell))
                        found[parent, cell] = sublattice.index_in_lattice, parent, cosets
    return list(found.values())


@cache
def _turns(default: Setting) -> list[Matrix]:
    """The automorphisms, less those that differ by one of the group's own matrices or by their sign."""
    matrices, turns, seen = default.group.point_group.matrices, [], set[Matrix]()
    for turn in automorphisms(default):
        if turn not in seen:
            turns.append(turn)
            seen.update(m for matrix in matrices for m in (product(turn, matrix), negative(product(turn, matrix))))
    return turns


def minimal_supergroups(group: Group, reference: Standard) -> tuple[MinimalSupergroup, ...]:
    """Of the group that `reference` takes to a listed setting."""
    listed, change = reference
    axes, rows = Affine.of(listed.from_default.matrix), {}
    for index, parent, cosets in _with_same_class(listed.default):
        symbol, cell = stated_with_same_class(listed, cosets.in_setting(axes))
        cell = product(change.matrix, cell)
        cells = () if cell == identity(group.family.dimension) else (cell,)
        order = index, bool(cells), parent.number, changed_edges(cell), symbol.alphabetical, cells
        rows[order] = MinimalSupergroup("II", index, symbol, parent, cells)
    return (*_with_same_lattice(listed.default), *(rows[key] for key in sorted(rows)))
