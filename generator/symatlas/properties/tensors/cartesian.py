"""The Cartesian frame of a group of matrices: x along a and z along c, where the symmetry lets that be.

The frame's axes are kept as rational vectors that are orthogonal but not of unit length. All linear algebra is then
rational, and a square root enters only with the last step, the division by their lengths.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import isqrt
from typing import NamedTuple

from sympy.ntheory.factor_ import core

from symatlas.algebra import matrices as linear
from symatlas.algebra.matrices import Matrix, Rational, Vector, apply, dot, identity, primitive, product, transpose
from symatlas.groups.axes import own_axes

_UNSPECIAL: tuple[Matrix, ...] = (
    ((101, 7, 19), (7, 137, 31), (19, 31, 173)),
    ((97, -23, 5), (-23, 211, 41), (5, 41, 149)),
)


class Surd(NamedTuple):
    """factor·√radicand, with no square in the radicand."""

    factor: Rational
    radicand: int = 1

    @staticmethod
    def of(factor: Rational, square: Rational) -> Surd:
        """factor·√square."""
        if square == 1 or not factor:
            return Surd(factor)
        whole = square.numerator * square.denominator
        radicand = int(core(whole))
        return Surd(linear.ratio(factor * isqrt(whole // radicand), square.denominator), radicand)

    def times(self, numerator: int, denominator: int) -> Surd:
        return self._replace(factor=linear.ratio(self.factor * numerator, denominator))

    def __str__(self) -> str:
        """As sympy reads it: `-1/2`, `2*sqrt(3)/3`."""
        if self.radicand == 1:
            return str(self.factor)
        above, below = self.factor.numerator, self.factor.denominator
        lead = {1: "", -1: "-"}.get(above, f"{above}*")
        return f"{lead}sqrt({self.radicand})" + (f"/{below}" if below > 1 else "")


class CartesianAxes(NamedTuple):
    axes: tuple[Vector, ...]
    """Along x, y and z, in the group's basis, for one of the metrics that the group allows."""
    squares: Vector
    """Their squared lengths in that metric."""
    directions: tuple[Vector | None, ...]
    """The axes again, but None for one that moves with the metric."""
    cell: Matrix
    """The cell whose a and c give the frame: the group's own, or one along its symmetry directions."""

    def referred(self, matrix: Matrix) -> Matrix:
        """An operation in the basis of the `axes`."""
        return linear.in_basis(matrix, transpose(self.axes))

    def cartesian(self, matrix: Matrix) -> tuple[tuple[Surd, ...], ...]:
        """An operation as an orthogonal matrix."""
        rows = zip(self.referred(matrix), self.squares)
        return tuple(tuple(Surd.of(x, Fraction(m, n)) for x, n in zip(row, self.squares)) for row, m in rows)


def _orthogonal(cell: Matrix, metric: Matrix) -> CartesianAxes:
    """Gram and Schmidt's basis from a, c and b in that order, made right-handed."""
    edges = transpose(cell)
    found: dict[int, Vector] = {}
    for place in (0, 2, 1) if len(cell) == 3 else (0, 1):
        edge = edges[place]
        for axis in found.values():
            dual = apply(metric, axis)
            edge = linear.subtract(linear.scale(dot(dual, axis), edge), linear.scale(dot(dual, edge), axis))
        found[place] = primitive(edge)
    if linear.determinant(cell) < 0:
        found[1] = linear.scale(-1, found[1])
    axes = tuple(found[place] for place in sorted(found))
    return CartesianAxes(axes, tuple(dot(axis, apply(metric, axis)) for axis in axes), axes, cell)


@lru_cache(maxsize=1 << 10)
def general_metrics(group: tuple[Matrix, ...]) -> list[Matrix]:
    """Two whole metrics that the group keeps. What holds for both is taken to follow from the group."""
    size = len(group[0])
    seeds = [tuple(row[:size] for row in seed[:size]) for seed in _UNSPECIAL]
    means = [linear.mean([product(transpose(w), product(seed, w)) for w in group]) for seed in seeds]
    return [linear.integer_form(mean)[0] for mean in means]


@lru_cache(maxsize=1 << 10)
def frame_of(group: tuple[Matrix, ...], conventional: Matrix | None = None) -> CartesianAxes:
    """The frame of all the matrices of a point group.

    The cell serves if the operations are the same orthogonal matrices for every metric, and c is normal to a. Where
    nothing is fixed in the plane of a and c (triclinic, or unique axis b), their angle does not matter.
    Otherwise, as on rhombohedral axes, the frame is that of the `conventional` cell, or else of the `own_axes`.
    """
    size = len(group[0])
    symmetric = transpose(axis[:size] for axis in own_axes(group)[:size])
    for cell in filter(None, [identity(size), conventional, symmetric]):
        one, other = (_orthogonal(cell, metric) for metric in general_metrics(group))
        directions = tuple(u if u == v else None for u, v in zip(one.axes, other.axes))
        upright = size == 2 or directions[2] in (None, primitive(transpose(cell)[2]))
        if upright and all(one.cartesian(w) == other.cartesian(w) for w in group):
            return one._replace(directions=directions)
    raise LookupError("The matrices are no crystallographic point group.")
