"""The lattices whose translations all hold within a tolerance. They lie between the cell's and that of a folding."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import product as tuples
from math import dist

from sympy import primefactors

from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    determinant,
    dot,
    identity,
    inverse,
    leading_axis,
    product,
    scale,
    subtract,
    transpose,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.point_group import LARGEST_ORDER
from symatlas.structures.search.folding import Folding
from symatlas.structures.search.matching import Crystal

Lattice = tuple[Vector, ...]
"""A Hermite basis, in the basis of the rough folding."""

_OUTLIERS = 24
_ZERO = (0, 0, 0)


def _remainder(vector: Vector, lattice: Lattice) -> Vector:
    """The same for all vectors of a coset, as the basis is triangular."""
    x, y, z = vector
    (a, _, _), (b, c, _), (d, e, f) = lattice
    n = z // f
    m = (y - n * e) // c
    return (x - n * d - m * b) % a, y - n * e - m * c, z - n * f


def _maximal_sublattices(lattice: Lattice, least: Lattice) -> Iterator[Lattice]:
    """Those that hold `least`. Each is the kernel of a form modulo a prime; no rotations make up for a large one."""
    basis = transpose(lattice)
    inner = [apply(inverse(basis), vector) for vector in least]
    for prime in primefactors(int(determinant(least) / determinant(lattice)), limit=LARGEST_ORDER):
        for form in tuples(range(prime), repeat=3) if prime < LARGEST_ORDER else ():
            if any(form) and form[lead := leading_axis(form)] == 1 and not any(dot(form, v) % prime for v in inner):
                others = [subtract(edge, scale(f, lattice[lead])) for edge, f in zip(lattice, form)]
                yield lattice_basis([scale(prime, lattice[lead]), *others])


class Lattices:
    """For one tolerance."""

    def __init__(self, crystal: Crystal, rough: Folding, tolerance: float) -> None:
        self._crystal, self._rough, self._tolerance = crystal, rough, tolerance
        self.cell = lattice_basis(transpose(inverse(rough.basis)))
        self.possible = set(self._borne_by_outliers())
        """The translations, modulo the cell, that are not yet known to fail."""

    def _borne_by_outliers(self) -> Iterator[Vector]:
        rough, cell = self._rough, self.cell
        at = {(site, _remainder(n, cell)): u for site, n, u in zip(rough.sites, rough.cells, rough.cartesian)}
        outermost = sorted(range(len(rough.sites)), key=rough.radii.__getitem__, reverse=True)
        tried = dict.fromkeys([*outermost[:_OUTLIERS], *(cloud[0] for cloud in rough.clouds)])
        outliers = [
            (rough.sites[i], rough.cells[i], rough.cartesian[i]) for i in tried if 2 * rough.radii[i] > self._tolerance
        ]
        for member in rough.members[0]:
            step = rough.cells[member]
            if all(
                dist(offset, at[site, _remainder(subtract(n, way), cell)]) <= self._tolerance
                for site, n, offset in outliers
                for way in (step, scale(-1, step))
            ):
                yield _remainder(step, cell)

    def _spanned(self, steps: Iterable[Vector]) -> Lattice:
        lattice = self.cell
        for step in steps:
            if any(_remainder(step, lattice)):
                lattice = lattice_basis([*lattice, step])
        return lattice

    def points(self, lattice: Lattice) -> int:
        """How many it has in the cell."""
        return int(determinant(self.cell) // determinant(lattice))

    def basis(self, lattice: Lattice) -> Matrix:
        """As columns, in the crystal's coordinates."""
        return product(self._rough.basis, transpose(lattice))

    def largest_first(self) -> Iterator[tuple[Lattice, bool]]:
        """Each with whether it may hold. One that cannot is given too, so that the caller can count the effort."""
        top = self._spanned(self.possible)
        queue, seen = [(determinant(top), top)], {top}
        while queue:
            lattice = heappop(queue)[1]
            steps = [step for step in self.possible if not any(_remainder(step, lattice))]
            yield lattice, len(steps) == self.points(lattice)
            spanned = self._spanned(steps)
            for smaller in _maximal_sublattices(lattice, self.cell) if spanned == lattice else [spanned]:
                if smaller not in seen:
                    seen.add(smaller)
                    heappush(queue, (determinant(smaller), smaller))

    def folding(self, lattice: Lattice) -> Folding | None:
        """None if one of its translations takes an atom too far from another."""
        rough = self._rough
        classes = [(site, _remainder(n, lattice)) for site, n in zip(rough.sites, rough.cells)]
        found = Folding(self._crystal, self.basis(lattice), classes)
        for site in range(len(found.members)):
            _, one, other = found.furthest(identity(3), site, site, _ZERO, self._tolerance)
            if one >= 0:
                self.possible.discard(_remainder(subtract(rough.cells[one], rough.cells[other]), self.cell))
                return None
        return found
