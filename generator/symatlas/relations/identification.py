"""The type of any group, and the change (P, p) that takes it to a listed setting.

The matrices and the lattice fix a few conventional cells. In each, the translation parts modulo origin
shifts are one obstruction of the congruence solver, which is looked up among the listed settings'.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, groupby, starmap
from math import lcm
from operator import itemgetter
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, padded, product, ratio
from symatlas.catalogue.settings import Setting
from symatlas.groups.family import Family
from symatlas.groups.group import Group
from symatlas.relations.arithmetic_classes import ConventionalCell, Cost, ListedCell, listed_cells


class Standard(NamedTuple):
    """A listed setting, and the change (P, p) to it: x = P·x′ + p, where x′ is in that setting."""

    setting: Setting
    change: Affine

    @property
    def id(self) -> str:
        """The listed setting's id."""
        return self.setting.id

    @property
    def P(self) -> Matrix:
        """The new basis, by rows: (a′, b′, c′) = (a, b, c)·P."""
        return self.change.matrix

    @property
    def p(self) -> Vector:
        """The new origin, in the old coordinates."""
        return self.change.translation


class Placement(NamedTuple):
    """A cell in which a group is a listed setting, up to the origin. Finding that origin costs more."""

    setting: Setting
    cost: Cost
    frame: ConventionalCell
    cell: ListedCell
    generators: list[Affine]
    mismatch: Affine
    """By how much the listed generators' translations exceed the group's, end to end."""

    @property
    def basis(self) -> Matrix:
        """The P that leads to this cell."""
        basis = product(self.frame.basis, self.cell.step)
        return basis if self.setting.family.dimension == 3 else tuple(row[:2] for row in basis[:2])

    def standard(self) -> Standard:
        """With the simplest origin, verified by transforming the operations."""
        change = Affine.of(self.basis)
        if any(self.mismatch.numerators):
            change = _with_simplest_origin(change, self.cell.target.origins(self.mismatch))
        back, listed = change.inverse(), self.setting.group
        if not all(back @ op @ change in listed for op in self.generators):
            raise ArithmeticError(f"The change of setting found for {self.setting.id} does not carry the operations.")
        return Standard(self.setting, change)


@lru_cache(maxsize=1 << 13)
def _with_simplest_origin(cell: Affine, origins: tuple[Affine, ...]) -> Affine:
    return min([cell @ origin for origin in origins], key=origin_cost)


def origin_cost(change: Affine) -> Cost:
    """Simple first: few components, short, with a small denominator, positive."""
    _, shift, denominator = change
    length = ratio(sum(map(abs, shift)), denominator)
    return sum(map(bool, shift)), length, denominator, sum(n < 0 for n in shift), *shift


def placements(
    family: Family,
    operations: Sequence[Affine],
    lattice: tuple[Vector, ...],
    all_settings: bool = True,
    only: Setting | None = None,
) -> Iterator[Placement]:
    """The conventional cells in which the group is a listed setting, or the default one; the simplest P first.

    `operations` has one operation for each matrix. `lattice` is a basis of the group's translations,
    and need not hold the edges of the cell.
    """
    return chain.from_iterable(_placements_by_cost(family, operations, lattice, all_settings, only))


def _placements_by_cost(
    family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...], all_settings: bool, only: Setting | None
) -> Iterator[Iterator[Placement]]:
    """The placements in runs of equally simple P. A run may be empty."""
    by_matrix = {op.matrix: op for op in operations}
    frame, cells = listed_cells(family, tuple(sorted(by_matrix)), lattice, all_settings)
    to_frame, frame_scale = frame.to_basis
    denominator = lcm(*[op.denominator for op in operations])

    def in_cell(cost: Cost, cell: ListedCell) -> Iterator[Placement]:
        generators = [by_matrix[frame.original[matrix]] for matrix in cell.generators]
        to_primitive, scale = cell.to_primitive
        numerators = [
            n * (denominator // d)
            for _, shift, d in generators
            for n in apply(to_primitive, apply(to_frame, padded(shift)))
        ]
        for setting, mismatch in cell.target.matching(tuple(numerators), denominator * scale * frame_scale):
            if not only or setting == only:
                yield Placement(setting, cost, frame, cell, generators, mismatch)

    if only:
        cells = [(cost, cell) for cost, cell in cells if only in cell.target.settings]
    for _, run in groupby(cells, itemgetter(0)):
        yield chain.from_iterable(starmap(in_cell, run))


def simplest_placements(family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...]) -> list[Placement]:
    """Those that tie for the simplest P, among all listed settings."""
    return next(filter(None, map(list, _placements_by_cost(family, operations, lattice, True, None))))


def could_be(default: Setting, matrices: Iterable[Matrix], lattice: tuple[Vector, ...]) -> bool:
    """Whether some group with these matrices and this lattice is of the type."""
    _, cells = listed_cells(default.family, tuple(sorted(matrices)), lattice, False)
    return any(default in cell.target.settings for _, cell in cells)


def default_placement(family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...]) -> Placement:
    """The simplest in the type's default setting."""
    return next(placements(family, operations, lattice, all_settings=False))


def standardise(family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...]) -> Standard:
    """The simplest change to the type's default setting."""
    return default_placement(family, operations, lattice).standard()


def nearest_settings(family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...]) -> list[Standard]:
    """The changes with the simplest P to any listed setting: by their p, and else the default setting first."""
    standards = [placement.standard() for placement in simplest_placements(family, operations, lattice)]
    return sorted(standards, key=lambda s: (origin_cost(s.change)[:3], s.setting.parent is not None))


def identify(group: Group) -> Standard:
    """The simplest change to any listed setting; the identity if the group is in one."""
    return nearest_settings(group.family, group.operations, group.lattice)[0]


def listed_settings(group: Group) -> list[Setting]:
    """The settings with just these operations: none, one, or two for some settings of Ccce."""
    unchanged = Affine.unit(group.family.dimension)
    standards = nearest_settings(group.family, group.operations, group.lattice)
    return [setting for setting, change in standards if change == unchanged]
