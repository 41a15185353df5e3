"""The rows of "Maximal subgroups" for one entry."""

from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, integer_form, is_integral, product, transpose
from symatlas.catalogue.settings import Setting
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.subgroups.maximal import Cosets, maximal_point_subgroups, with_same_lattice
from symatlas.relations.identification import Standard, origin_cost
from symatlas.relations.subgroups.classes import SubgroupClass, lowest_isomorphic, non_isomorphic, standard_of
from symatlas.relations.subgroups.parent_axes import stated_with_same_class, symbol_with_same_lattice
from symatlas.relations.subgroups.stated_cells import changed_edges, to_lattice_coordinates


class KeptOperations(NamedTuple):
    """What a subgroup on the parent's cell keeps, by places in the numbered list."""

    places: tuple[int, ...]
    with_centring: bool = False
    """Whether it keeps them with every centring vector."""
    shifted: tuple[tuple[tuple[int, ...], Vector], ...] = ()
    """Further ones, which it keeps only with one centring vector."""


@dataclass(frozen=True)
class MaximalSubgroup:
    """One row: a subgroup of type I or IIa, or all those of type IIb or IIc with one symbol and cell."""

    type: str
    index: int
    symbol: Symbol
    """In the parent's axes."""
    standard: Standard
    """From the parent's coordinates to the subgroup's default setting; of the first, if the row has several."""
    kept: KeptOperations | None = None
    """For types I and IIa."""
    cells: tuple[Matrix, ...] = ()
    """The cell of type IIb or IIc, and those equivalent to it."""
    conjugates: int | None = None
    """A number that rows share if their subgroups are conjugate in the parent."""

    @property
    def setting(self) -> Setting:
        """The default setting of its type."""
        return self.standard.setting


Kept = tuple[tuple[int, ...], ...]
"""For each centring vector, the places of the operations that a subgroup keeps with it."""


def cell_order(cell: Matrix) -> tuple[object, ...]:
    """The book lists first the cells that change the fewest edges."""
    return len(changed_edges(cell)), changed_edges(cell), cell


class _Rows:
    """Symbols are found in the listed setting that lends the entry its axes; all else is in the entry's own."""

    def __init__(self, group: Group, reference: Standard) -> None:
        self.group = group
        self.listed: Setting = reference.setting
        self.to_listed = reference.change

    def _standard(self, cosets: Cosets) -> Standard:
        return standard_of(self.group.family, cosets)

    def _simplest(self, standards: list[Standard]) -> Standard:
        """Of these subgroups and their conjugates, whose origins differ by the parent's lattice vectors."""
        periodic, shifts = self.group.family.periodic, self.group.centring_shifts
        changes = [(shift @ standard.change).nearest(periodic) for standard in standards for shift in shifts]
        return Standard(standards[0].setting, min(changes, key=origin_cost))

    def same_lattice(self) -> list[list[MaximalSubgroup]]:
        group, classes = self.group, []
        for conjugates in maximal_point_subgroups(group.point_group):
            subgroups = [with_same_lattice(group, members) for members in conjugates]
            symbol = symbol_with_same_lattice(self.listed, subgroups[0].in_setting(self.to_listed))
            index = len(group.operations) // len(conjugates[0])
            kept = [KeptOperations(tuple(sorted(members)), len(group.centring) > 1) for members in conjugates]
            rows = [MaximalSubgroup("I", index, symbol, self._standard(s), each) for s, each in zip(subgroups, kept)]
            classes.append(((index, -rows[0].setting.number, kept), rows))
        return [rows for _, rows in sorted(classes, key=lambda pair: pair[0])]

    def _stated(self, found: SubgroupClass, isomorphic: bool) -> tuple[Symbol, Matrix, Cosets]:
        in_listed = found.cosets.in_setting(self.listed.from_default)
        symbol, cell = stated_with_same_class(self.listed, in_listed, isomorphic)
        return symbol, product(self.to_listed.matrix, cell), in_listed.in_setting(self.to_listed.inverse())

    def _keeps_cell(self, cosets: Cosets) -> bool:
        family = self.group.family
        return is_integral(product(to_lattice_coordinates(family, cosets.lattice), transpose(family.translations)))

    def _kept(self, cosets: Cosets) -> Kept:
        group = self.group
        to_lattice, scale = integer_form(to_lattice_coordinates(group.family, cosets.lattice))
        own = {op.matrix: op for op in cosets.operations}

        def keeps(operation: Affine) -> bool:
            _, offset, denominator = operation.offset_from(own[operation.matrix])
            return not any(x % (denominator * scale) for x in apply(to_lattice, offset))

        return tuple(tuple([i for i, op in enumerate(block) if keeps(op)]) for block in group.operations_by_centring)

    def _decentred(self, index: int, symbol: Symbol, cosets: Cosets) -> tuple[Kept, list[MaximalSubgroup]]:
        """The conjugates of a subgroup that keeps the cell: they differ by centring vectors."""
        conjugates: dict[Kept, Cosets] = {}
        # A subgroup of index 2 is normal.
        for shift in self.group.centring_shifts if index > 2 else self.group.centring_shifts[:1]:
            moved = cosets.in_setting(shift)
            conjugates.setdefault(self._kept(moved), moved)
            if len(conjugates) == index:
                break
        rows = []
        ordered = sorted(conjugates, key=_kept_order)
        for kept in ordered:
            shifted = sorted(zip(kept[1:], self.group.centring[1:]), key=lambda pair: pair[0])
            listed = KeptOperations(kept[0], shifted=tuple((places, v) for places, v in shifted if places))
            rows.append(MaximalSubgroup("IIa", index, symbol, self._standard(conjugates[kept]), listed))
        return ordered[0], rows

    def same_class(self) -> list[list[MaximalSubgroup]]:
        decentred, enlarged = [], dict[tuple[int, Symbol, Matrix], list[Standard]]()
        for found in non_isomorphic(self.listed.default):
            symbol, cell, cosets = self._stated(found, isomorphic=False)
            if self._keeps_cell(cosets):
                decentred.append(self._decentred(found.index_in_parent, symbol, cosets))
            else:
                enlarged.setdefault((found.index_in_parent, symbol, cell), []).append(self._standard(cosets))
        decentred.sort(key=lambda pair: (pair[1][0].index, -pair[1][0].setting.number, _kept_order(pair[0])))
        rows = [
            (cell, MaximalSubgroup("IIb", index, symbol, self._simplest(standards), cells=(cell,)))
            for (index, symbol, cell), standards in sorted(
                enlarged.items(), key=lambda item: item[0][1].alphabetical, reverse=True
            )
        ]
        rows.sort(key=lambda pair: (pair[1].index, cell_order(pair[0]), -pair[1].setting.number))
        return [conjugates for _, conjugates in decentred] + [[row] for _, row in rows]

    def isomorphic(self) -> list[list[MaximalSubgroup]]:
        rows = []
        for equivalent in lowest_isomorphic(self.listed.default):
            by_symbol: dict[Symbol, dict[Matrix, list[Cosets]]] = {}
            for found in equivalent:
                symbol, cell, cosets = self._stated(found, isomorphic=True)
                by_symbol.setdefault(symbol, {}).setdefault(cell, []).append(cosets)
            for symbol, by_cell in by_symbol.items():
                cells, index = sorted(by_cell, key=cell_order), equivalent[0].index_in_parent
                standard = self._simplest([self._standard(cosets) for cosets in by_cell[cells[0]]])
                row = MaximalSubgroup("IIc", index, symbol, standard, cells=tuple(cells))
                rows.append(((index, len(cells), cell_order(cells[0])), row))
        return [[row] for _, row in sorted(rows, key=lambda pair: pair[0])]


def _kept_order(kept: Kept) -> tuple[int, Kept]:
    return -len(kept[0]), kept


def maximal_subgroups(group: Group, reference: Standard) -> tuple[MaximalSubgroup, ...]:
    """Types I, IIa, IIb and IIc, each by rising index and then falling number, as in the book."""
    rows = _Rows(group, reference)
    labels, found = count(1), list[MaximalSubgroup]()
    for conjugates in (*rows.same_lattice(), *rows.same_class(), *rows.isomorphic()):
        label = next(labels) if len(conjugates) > 1 else None
        found += [replace(row, conjugates=label) if label else row for row in conjugates]
    return tuple(found)
