"""The one solver: where a set of affine maps has its common fixed points, modulo a lattice."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import gcd, lcm
from operator import mul
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, inverse, minus_identity, transpose
from symatlas.algebra.normal_forms import smith

Row = tuple[int, ...]


class _Pivot(NamedTuple):
    """One solved equation: divisor · (coordinate·x) ≡ combination·b, where `direction` moves that coordinate."""

    combination: Row
    divisor: int
    direction: Row
    coordinate: Row
    periodic: bool


def _spread(values: Vector, places: Sequence[int], size: int) -> Row:
    """A row of length `size` with the values at these places, and zero elsewhere."""
    at = dict(zip(places, values))
    return tuple(int(at.get(i, 0)) for i in range(size))


class Congruences:
    """The system (Wᵢ − 1)·x ≡ bᵢ: modulo ℤ along periodic axes, and exactly along the others.

    The integer matrices Wᵢ must not mix the two kinds of axis, as in a group's primitive basis. The bᵢ
    are given end to end, as integers over one denominator.

    Stack the Wᵢ − 1 into one matrix A, with Smith form L·A·R = D. As L and R are unimodular, y = R⁻¹·x turns
    the system into D·y ≡ L·b, with one unknown in each equation. So one Smith form serves every right-hand side.

    - A divisor d is a pivot: d·y ≡ c has the solutions y = (c + k)/d for k = 0 … d − 1, or k = 0 alone if exact.
    - A zero row of D is a constraint 0 ≡ c on the right-hand side.
    - A zero column of D leaves its y free: that column of R is a direction of the solutions.
    """

    def __init__(self, matrices: tuple[Matrix, ...], periodic: tuple[bool, ...]) -> None:
        size = len(periodic)
        stacked = [row for matrix in matrices for row in minus_identity(matrix)]
        self._pivots: list[_Pivot] = []
        self._constraints: list[tuple[Row, bool]] = []
        self.directions: tuple[Row, ...] = ()
        """Along these a solution is free to move."""
        for kind in sorted(set(periodic), reverse=True):
            axes = [j for j in range(size) if periodic[j] == kind]
            rows = [i for i in range(len(stacked)) if periodic[i % size] == kind]
            block = tuple(tuple(stacked[i][j] for j in axes) for i in rows)
            left, divisors, right = smith(block or ((0,) * len(axes),))
            combinations = [_spread(row, rows, len(stacked)) for row in left]
            directions = [_spread(column, axes, size) for column in transpose(right)]
            coordinates = [_spread(row, axes, size) for row in inverse(right)]
            self._pivots += [_Pivot(*pivot, kind) for pivot in zip(combinations, divisors, directions, coordinates)]
            self._constraints += [(row, kind) for row in combinations[len(divisors) :]]
            self.directions += tuple(directions[len(divisors) :])
        self._scale = lcm(*[pivot.divisor for pivot in self._pivots])
        self._axes = transpose(pivot.direction for pivot in self._pivots) or ((),) * size
        self._coordinates = tuple(pivot.coordinate for pivot in self._pivots)
        self._span = transpose(self.directions + ((0,) * size,) * (size - len(self.directions)))

    def obstruction(self, numerators: Sequence[int], denominator: int) -> Row:
        """All zero if there is a solution. Two right-hand sides share it if their difference has one."""
        values = [(sum(map(mul, row, numerators)), periodic) for row, periodic in self._constraints]
        return tuple([value % denominator if periodic else value for value, periodic in values])

    def solutions(self, numerators: Sequence[int], denominator: int) -> Iterator[Affine]:
        """Each point, line or plane of solutions, once modulo the lattice."""
        if any(self.obstruction(numerators, denominator)):
            return
        choices = []
        for combination, divisor, _, _, periodic in self._pivots:
            value = sum(map(mul, combination, numerators))
            steps = range(abs(divisor) if periodic else 1)
            choices.append([(value + k * denominator) * (self._scale // divisor) for k in steps])
        for values in product(*choices):
            yield Affine.over(self._span, apply(self._axes, values), denominator * self._scale)

    def fixed_sites(self, operations: Sequence[Affine]) -> Iterator[Affine]:
        """Of operations (Wᵢ, wᵢ) with this system's matrices: the solutions for bᵢ = −wᵢ."""
        numerators, denominator = end_to_end(operations)
        return self.solutions([-n for n in numerators], denominator)

    def key(self, numerators: Sequence[int], denominator: int) -> Row:
        """The same for two points exactly when a lattice vector and the free directions join them."""
        values = zip(apply(self._coordinates, numerators), self._pivots)
        reduced = [y % denominator if pivot.periodic else y for y, pivot in values]
        divisor = gcd(denominator, *reduced)  # type: ignore[arg-type]
        return (*[y // divisor for y in reduced], denominator // divisor)


congruences = lru_cache(maxsize=1 << 13)(Congruences)


def end_to_end(maps: Sequence[Affine]) -> tuple[list[int], int]:
    """The translations of `maps` as one right-hand side."""
    denominator = lcm(*[m.denominator for m in maps])
    return [n * (denominator // m.denominator) for m in maps for n in m.numerators], denominator


def fixed_sites(operations: Sequence[Affine], periodic: tuple[bool, ...]) -> Iterator[Affine]:
    """The subspaces that every operation fixes up to a lattice translation, in a primitive basis."""
    return congruences(tuple([op.matrix for op in operations]), periodic).fixed_sites(operations)
