"""The largest group whose operations take each atom near a like one. It is found in floats, and here becomes exact.

Whether a group holds depends on the tolerance through nothing but its misses, and the largest that holds is taken.
So a wider tolerance never gives a smaller group.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from math import lcm
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, inverse, product, ratio
from symatlas.groups.point_group import LARGEST_ORDER
from symatlas.structures.distances import (
    floats,
    in_basis,
    lattice_symmetries,
    length,
    mean,
    minus,
    moved,
    plus,
    reduced_basis,
    shortest,
    times,
)
from symatlas.structures.files.structure import Point
from symatlas.structures.search.folding import Folding, folded
from symatlas.structures.search.holding import Groups, Holding
from symatlas.structures.search.lattices import Lattices
from symatlas.structures.search.matching import Crystal, Match
from symatlas.structures.search.progress import tracked

LEAST_TOLERANCE = 1e-5
"""In ångströms. Below it, the rounding of floats and of files would decide."""

_REACHES = (0.05, 0.3, 0.8, 2.0)
"""In ångströms. All but the last are always used, as a rough lattice speeds the search of a cell with a defect."""
_MOST_LATTICES = 400
_MOST_FOLDED = 40_000
"""The atoms, times the lattices that are tried in full."""
_SLOW = 1_000
"""From so many atoms on, progress is shown."""


class AtomOrbit(NamedTuple):
    """Equivalent atoms."""

    members: list[int]
    """Their places in the crystal, in order."""
    point: Point
    """Where the first one is, once all are averaged."""
    site: Affine
    """The point, line or plane that its site group fixes."""


class CrystalSymmetry(NamedTuple):
    """The symmetry of a crystal, in a primitive basis and about an origin at which the operations are exact."""

    basis: Matrix
    origin: Point
    """In that basis."""
    operations: list[Affine]
    """One for each matrix."""
    orbits: list[AtomOrbit]
    deviation: float
    """The furthest that an atom is from where the operations put it, in ångströms."""
    tolerance: float
    complete: bool = True
    """Whether every larger group is ruled out."""


class Inconsistent(Exception):
    """With a tolerance near the distance between atoms, the matches may make no space group."""


def made_exact(matrices: list[Matrix], translations: list[Point]) -> tuple[list[Affine], Point]:
    """Exact operations, and the origin about which they fit the measured ones best.

    In a primitive basis, c(g, h) = w_g + W_g·w_h − w_gh is a lattice vector, so rounding rids it of noise.
    Its mean over h is w_g + (W_g − 1)·o, where o is the mean of all w: the translation part of g about o.
    """
    place = {matrix: i for i, matrix in enumerate(matrices)}
    operations = []
    for matrix, own in zip(matrices, translations):
        rows, total = floats(matrix), [0, 0, 0]
        for other, shift in zip(matrices, translations):
            both = place.get(product(matrix, other))
            if both is None:
                raise Inconsistent
            for axis, (x, y, z) in enumerate(zip(own, times(rows, shift), translations[both])):
                total[axis] += (whole := round(x + y - z))
                if abs(x + y - z - whole) >= 1 / 4:  # Below this, the rounded values still obey the cocycle identity.
                    raise Inconsistent
        operations.append(Affine.over(matrix, total, len(matrices)))
    return operations, mean(translations)


def mean_map(operations: Sequence[Affine]) -> Affine:
    """The mean of a finite group of maps. It projects on the points that they all fix."""
    count, denominator = len(operations), lcm(*[op.denominator for op in operations])
    rows = zip(*[op.matrix for op in operations])
    matrix = tuple(tuple(ratio(sum(entries), count) for entries in zip(*row)) for row in rows)
    shifts = [[n * (denominator // op.denominator) for n in op.numerators] for op in operations]
    return Affine.over(matrix, [sum(column) for column in zip(*shifts)], denominator * count)


def _orbits(points: list[Point], operations: list[Affine], matches: list[Match]) -> tuple[list[AtomOrbit], list[Point]]:
    """The orbits in a primitive cell, and the ideal place of every atom."""
    orbits: list[AtomOrbit] = []
    ideal: dict[int, Point] = {}
    for first, point in enumerate(points):
        if first in ideal:
            continue
        leading_to: dict[int, Affine] = {}
        site_group, corrections = [], []
        for operation, match in zip(operations, matches):
            if (other := match.images[first]) in ideal:
                raise Inconsistent
            gap = minus(points[other], moved(operation, point))
            corrections.append(times(floats(inverse(operation.matrix)), shortest(gap)))
            leading_to[other] = operation
            if other == first:
                site_group.append(Affine.shift([round(x) for x in gap]) @ operation)
        site = mean_map(site_group)
        if len(leading_to) * len(site_group) != len(operations) or any(op @ site != site for op in site_group):
            raise Inconsistent
        centre = moved(site, plus(point, mean(corrections)))
        ideal |= {other: moved(operation, centre) for other, operation in leading_to.items()}
        orbits.append(AtomOrbit(sorted(leading_to), centre, site))
    return orbits, [ideal[number] for number in range(len(ideal))]


def _symmetrised(folding: Folding, group: Holding, tolerance: float) -> CrystalSymmetry:
    matches = group.matches
    operations, origin = made_exact(
        [match.matrix for match in matches], [shortest(match.translation) for match in matches]
    )
    origin = plus(origin, group.shift)
    centres = [minus(point, origin) for point in folding.centres.points]
    orbits, ideal = _orbits(centres, operations, matches)
    gaps = [shortest(minus(centre, place)) for centre, place in zip(centres, ideal)]
    deviation = max(
        length(folding.centres.metric, plus(gaps[site], u)) for site, u in zip(folding.sites, folding.offsets)
    )
    if deviation > tolerance * 1.05:
        raise Inconsistent
    orbits = [orbit._replace(members=sorted(i for m in orbit.members for i in folding.members[m])) for orbit in orbits]
    return CrystalSymmetry(folding.basis, origin, operations, orbits, deviation, tolerance)


def _first_consistent(folding: Folding, groups: Iterable[Holding], tolerance: float) -> CrystalSymmetry | None:
    for group in groups:
        with suppress(Inconsistent):
            return _symmetrised(folding, group, tolerance)
    return None


class Finder:
    """Searches one crystal, at any tolerance."""

    def __init__(self, crystal: Crystal) -> None:
        self._crystal = crystal
        self._rough = cache(lambda wide: folded(crystal, _REACHES if wide else _REACHES[:-1]))
        self._found: list[CrystalSymmetry] = []

    def _holds(self, found: CrystalSymmetry, tolerance: float) -> bool:
        kept = lattice_symmetries(in_basis(self._crystal.metric, found.basis), tolerance)
        return 2 * found.deviation <= tolerance and all(op.matrix in kept for op in found.operations)

    def _matrices(self, basis: Matrix, tolerance: float) -> list[Matrix]:
        metric = in_basis(self._crystal.metric, basis)
        return lattice_symmetries(in_basis(metric, reduced_basis(metric)), tolerance)

    def _groups(self, folding: Folding, rough: Folding, tolerance: float) -> Groups:
        groups, matrices = Groups(folding, rough, tolerance), lattice_symmetries(folding.centres.metric, tolerance)[1:]
        label = f"Searching within {tolerance:.3g} Å"
        for matrix in tracked(matrices, label) if len(self._crystal.points) >= _SLOW else matrices:
            groups.try_matrix(matrix)
        return groups

    def find(self, tolerance: float) -> CrystalSymmetry:
        """The largest group, by its operations in one volume, within `tolerance` ångströms."""
        tolerance = max(tolerance, LEAST_TOLERANCE)
        wider = (found for found in self._found if found.tolerance >= tolerance and self._holds(found, tolerance))
        self._found.append((next(wider, None) or self._largest(tolerance + 1e-9))._replace(tolerance=tolerance))
        return self._found[-1]

    def _largest(self, tolerance: float) -> CrystalSymmetry:
        crystal, rough = self._crystal, self._rough(2 * tolerance > _REACHES[-2])
        lattices = Lattices(crystal, rough, tolerance)
        best, size, most, complete = None, 0, LARGEST_ORDER, True
        foldings = 8 + _MOST_FOLDED // len(crystal.points)
        for count, (lattice, possible) in enumerate(lattices.largest_first()):
            if lattices.points(lattice) * most <= size:
                break
            if spent := count > _MOST_LATTICES or not foldings:
                lattice, possible, complete = lattices.cell, True, False
            points = lattices.points(lattice)
            if possible and points * len(self._matrices(lattices.basis(lattice), tolerance)) > size:
                foldings -= 1
                if folding := lattices.folding(lattice):
                    groups = self._groups(folding, rough, tolerance)
                    # With no further translation nearly holding, no matrix holds that does not suit these centres.
                    if not best and len(Lattices(crystal, rough, 3 * tolerance).possible) == points:
                        most = len(groups.matrices) + groups.near_misses
                    if found := _first_consistent(folding, groups.largest_first(size // points), tolerance):
                        best, size = found, points * len(found.operations)
                    complete &= groups.complete
            if spent:
                break
        assert best
        return best._replace(complete=complete)
