"""The group of a set of atoms, as an entry in their own cell, and their positions in it."""

from fractions import Fraction
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    determinant,
    echelon,
    identity,
    inverse,
    leading_axis,
    negative,
    product,
    tidy,
    transpose,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.catalogue.settings import Setting
from symatlas.entry.entry import Entry, Position
from symatlas.groups.family import LAYER, Family
from symatlas.groups.group import Group
from symatlas.groups.sites import slide
from symatlas.relations.identification import Standard, nearest_settings, standardise
from symatlas.structures import distances
from symatlas.structures.distances import floats, length, minus, moved, times
from symatlas.structures.files.structure import Metric, Point
from symatlas.structures.search.matching import Crystal
from symatlas.structures.search.operations import AtomOrbit, CrystalSymmetry, Finder, mean_map
from symatlas.structures.search.slabs import slab_of, vacuum_warnings

_DENOMINATORS = (1, 2, 3, 4, 6, 8, 12, 24)
_DECIMALS = 5
_ROUNDING = 1e-3
"""How far the rounding of a file's coordinates may move an origin, in ångströms."""


class GroupType(NamedTuple):
    """What a search finds, whatever the axes and the origin."""

    setting: Setting
    """The type's default setting."""
    lattice_points: int
    """In the file's cell."""


class OwnGroup(NamedTuple):
    entry: Entry
    axes: Matrix
    """From the file's cell to the entry's. They differ for a left-handed cell, and if a slab's c is not its normal."""
    orbits: list[tuple[AtomOrbit, Position]]
    """In the entry's coordinates."""
    deviation: float
    tolerance: float
    complete: bool = True
    """Whether every larger group is ruled out."""


def _decimal(value: float, places: int) -> Fraction:
    return Fraction(round(value * 10**places), 10**places)


def _in_cell(standard: Standard) -> Group:
    """The listed group in the cell that `standard` starts from.

    The group is not closed again: a supercell may hold more operations than closure allows.
    """
    listed, back = standard.setting.group, standard.change.inverse()
    periodic = listed.family.periodic
    steps = [Affine.shift(vector).in_setting(back).reduced(periodic) for vector in listed.lattice]
    centring = [Affine.unit(3)]
    for step in steps:
        known, multiple = set(centring), step
        while multiple not in known:
            centring += [(multiple @ shift).reduced(periodic) for shift in known]
            multiple = (multiple @ step).reduced(periodic)
    return Group(
        listed.family,
        tuple(op.in_setting(back).reduced(periodic) for op in listed.operations),
        listed.generators,
        tuple(sorted(shift.translation for shift in centring)),
        tuple(step.translation for step in steps if any(step.numerators)),
    )


def _simple_origin(standard: Standard, metric: Metric, found: CrystalSymmetry) -> Vector:
    """A measured origin as simple fractions where the noise hides the difference, and else as decimals."""
    setting, change = standard
    fixed = mean_map([Affine.of(op.matrix) for op in setting.group.operations]).matrix
    free, metric = echelon(transpose(fixed)), distances.in_basis(metric, change.matrix)
    measured = slide(Affine.of(inverse(change.matrix))(standard.p), free, list(map(leading_axis, free)))

    def error(origin: list[Fraction]) -> float:
        gap = [float(x - y) for x, y in zip(origin, measured)]
        return length(metric, minus(gap, times(floats(fixed), gap)))

    # A few atoms can share a shift that no deviation shows, so the file's own origin gets more room than others.
    if error([Fraction(0)] * 3) <= max(found.tolerance / 2, found.deviation):
        return (0, 0, 0)
    origin = [_decimal(float(x), _DECIMALS) for x in measured]
    for axis, value in enumerate(measured):
        trials = ([*origin[:axis], Fraction(round(value * d), d), *origin[axis + 1 :]] for d in _DENOMINATORS)
        origin = next((trial for trial in trials if error(trial) <= max(found.deviation, _ROUNDING)), origin)
    return Affine.of(change.matrix)(tidy(origin))


class Search:
    """For the space group of a crystal, or for the layer group of the slab in it."""

    def __init__(self, crystal: Crystal, family: Family, left_handed: bool = False) -> None:
        self._family, self._stretch, self._axes = family, identity(3), identity(3)
        self.warnings: list[str] = []
        if left_handed:  # The book's cells are right-handed; on −a, −b, −c the same numbers are the same crystal.
            self._axes = negative(self._axes)
            crystal = crystal._replace(points=[minus((0, 0, 0), point) for point in crystal.points])
        if family == LAYER:
            axes, stretch, crystal, self.warnings = slab_of(crystal)
            self._axes, self._stretch = product(self._axes, axes), ((1, 0, 0), (0, 1, 0), (0, 0, stretch))
        else:
            self.warnings = vacuum_warnings(crystal)
        self._crystal, self._finder = crystal, Finder(crystal)

    def _placed(self, found: CrystalSymmetry, origin: Vector) -> tuple[Affine, list[Affine], tuple[Vector, ...]]:
        """The map from the primitive coordinates to the cell's, and the operations and the lattice in that cell."""
        to_cell = Affine.of(product(self._stretch, found.basis), origin)
        lattice = lattice_basis(edge for edge, p in zip(transpose(found.basis), self._family.periodic) if p)
        return to_cell, [op.in_setting(to_cell.inverse()) for op in found.operations], lattice

    def _type(self, found: CrystalSymmetry) -> GroupType:
        _, operations, lattice = self._placed(found, (0, 0, 0))
        return GroupType(standardise(self._family, operations, lattice).setting, int(1 / determinant(found.basis)))

    def group_type(self, tolerance: float) -> GroupType:
        """Cheaper than `own_group`, which also finds the origin and the positions."""
        return self._type(self._finder.find(tolerance))

    def own_group(self, tolerance: float) -> OwnGroup:
        """The atoms' group in their own cell, at the origin that fits them best."""
        found = self._finder.find(tolerance)
        basis, metric = (
            product(self._stretch, found.basis),
            distances.in_basis(self._crystal.metric, inverse(self._stretch)),
        )
        measured = times(floats(basis), found.origin)
        to_cell, operations, lattice = self._placed(found, tidy([_decimal(x, 9) for x in measured]))
        rough = nearest_settings(self._family, operations, lattice)[0]
        exact = Affine.of(rough.P, _simple_origin(rough, metric, found))
        entry = Entry.of_group(_in_cell(Standard(rough.setting, exact)))
        # The atoms move with the origin, except along the directions in which it is free.
        step = exact.offset_from(rough.change)
        free = mean_map([Affine.of(op.matrix) for op in operations])
        drift: Point = tuple(map(float, free(step.translation)))
        to_cell, orbits = step @ to_cell, []
        for members, point, site in found.orbits:
            orbit = AtomOrbit(members, minus(moved(to_cell, point), drift), to_cell @ site)
            orbits.append((orbit, entry.position_of(orbit.site)))
        return OwnGroup(entry, self._axes, orbits, found.deviation, found.tolerance, found.complete)
