"""A crystal folded into a smaller cell, where each site is a cloud of the atoms that translations bring together."""

from collections import Counter
from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cached_property
from math import dist, gcd, hypot

from symatlas.algebra.matrices import Matrix, determinant, identity, inverse, product, tidy, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.structures.distances import (
    cartesian_edges,
    floats,
    in_basis,
    mean,
    minus,
    plus,
    reduced_basis,
    shortest,
    times,
)
from symatlas.structures.files.structure import Metric, Point
from symatlas.structures.search.matching import Crystal, Match, Matcher

_UNIT = identity(3)


class Folding:
    """Atom i lies at centres.points[sites[i]] + cells[i] + offsets[i], in a reduced `basis` of the lattice."""

    def __init__(self, crystal: Crystal, lattice: Matrix, classes: Sequence[Hashable]) -> None:
        """The columns of `lattice` span it, and atoms of one class come together."""
        self.basis = product(lattice, reduced_basis(in_basis(crystal.metric, lattice)))
        numbers: dict[Hashable, int] = {}
        self.sites = [numbers.setdefault(name, len(numbers)) for name in classes]
        self.members: list[list[int]] = [[] for _ in numbers]
        for atom, site in enumerate(self.sites):
            self.members[site].append(atom)
        back = floats(inverse(self.basis))
        points = [times(back, point) for point in crystal.points]
        centres = [
            plus(points[same[0]], mean([shortest(minus(points[i], points[same[0]])) for i in same]))
            for same in self.members
        ]
        kinds = [crystal.kinds[same[0]] for same in self.members]
        self.centres = Crystal(in_basis(crystal.metric, self.basis), centres, kinds)
        gaps = [minus(point, centres[site]) for point, site in zip(points, self.sites)]
        self.cells = [tuple(map(round, gap)) for gap in gaps]
        self.offsets = list(map(shortest, gaps))

    @property
    def lattice_points(self) -> int:
        """In the crystal's cell."""
        return len(self.members[0])

    @cached_property
    def to_cartesian(self) -> Metric:
        return tuple(zip(*cartesian_edges(self.centres.metric)))

    @cached_property
    def cartesian(self) -> list[Point]:
        """The offsets, in ångströms."""
        return [times(self.to_cartesian, offset) for offset in self.offsets]

    @cached_property
    def radii(self) -> list[float]:
        """The offsets' lengths."""
        return [hypot(*offset) for offset in self.cartesian]

    @cached_property
    def clouds(self) -> list[list[int]]:
        """The atoms of each site, the outermost first."""
        return [sorted(same, key=self.radii.__getitem__, reverse=True) for same in self.members]

    def furthest(self, matrix: Matrix, site: int, image: int, miss: Point, least: float) -> tuple[float, int, int]:
        """Of a map that misses the centre `image` by `miss`: its worst miss between the clouds, and the two atoms.

        A miss up to `least` is of no interest, which spares nearly all pairs; then the atoms are −1.
        """
        found, gap, targets = (least, -1, -1), times(self.to_cartesian, miss), self.clouds[image]
        room = hypot(*gap) + self.radii[targets[0]]
        for atom in self.clouds[site]:
            if room + self.radii[atom] <= found[0]:
                break
            start = minus(times(self.to_cartesian, times(floats(matrix), self.offsets[atom])), gap)
            radius = hypot(*start)
            for other in targets:
                if radius + self.radii[other] <= found[0]:
                    break
                if (distance := dist(start, self.cartesian[other])) > found[0]:
                    found = distance, atom, other
        return found


def _folded_by(crystal: Crystal, translation: Match) -> Folding | None:
    """None unless the translation's cycles are as long as its order."""
    cycles: dict[int, int] = {}
    for first in range(len(crystal.points)):
        atom = first
        while atom not in cycles:
            cycles[atom], atom = first, translation.images[atom]
    order, *others = set(Counter(cycles.values()).values())
    step = tidy([Fraction(round(x * order), order) for x in translation.translation])
    if order == 1 or others or dist(translation.translation, list(map(float, step))) > 1e-7:
        return None
    lattice = transpose(lattice_basis([*_UNIT, step]))
    if determinant(lattice) * order != 1:
        return None
    return Folding(crystal, lattice, [cycles[atom] for atom in range(len(cycles))])


def folded(crystal: Crystal, reaches: Sequence[float]) -> Folding:
    """By every translation that holds roughly. Those within the earlier reaches come first, so none is displaced."""
    last = Folding(crystal, _UNIT, range(len(crystal.points)))
    basis, sites = last.basis, last.sites
    for reach in reaches:
        while gcd(*Counter(last.centres.kinds).values()) > 1:
            found = (
                _folded_by(last.centres, match) for match in Matcher(last.centres, reach, reach / 2).matches(_UNIT)
            )
            if not (smaller := next(filter(None, found), None)):
                break
            last, basis, sites = smaller, product(basis, smaller.basis), [smaller.sites[site] for site in sites]
    return Folding(crystal, basis, sites)
