"""Directions and face normals of a point group in Cartesian coordinates, for drawing."""

from collections.abc import Sequence
from math import hypot, sqrt

from symatlas.algebra.matrices import Matrix, Vector, apply, dot, in_space, inverse, padded, transpose
from symatlas.groups.axes import invariant_metric, own_axes

Triple = tuple[float, ...]


def inner(u: Triple, v: Triple) -> float:
    return sum(a * b for a, b in zip(u, v))


def outer(u: Triple, v: Triple) -> Triple:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def mixed(a: float, u: Triple, b: float, v: Triple) -> Triple:
    """a·u + b·v."""
    return tuple(a * x + b * y for x, y in zip(u, v))


def opposite(u: Triple) -> Triple:
    return tuple(-x for x in u)


def unit(u: Triple) -> Triple:
    return tuple(x / hypot(*u) for x in u)


def across(u: Triple) -> tuple[Triple, Triple]:
    """Two unit vectors that make a right-handed frame with `u`. The first is horizontal."""
    first = unit(outer((0, 0, 1), u)) if hypot(u[0], u[1]) > 1e-9 else (1.0, 0.0, 0.0)
    return first, outer(u, first)


class Cartesian:
    """The group's own axes as unit vectors, in a metric that it keeps."""

    def __init__(self, matrices: Sequence[Matrix]) -> None:
        self._axes = own_axes(tuple(matrices))
        metric = invariant_metric(list(map(in_space, matrices)))
        self._lengths = [sqrt(dot(axis, apply(metric, axis))) for axis in self._axes]
        self._components = inverse(transpose(self._axes))

    def direction(self, along: Vector) -> Triple:
        """The unit vector along [uvw]."""
        return unit(tuple(float(x) * size for x, size in zip(apply(self._components, padded(along)), self._lengths)))

    def normal(self, face: Vector) -> Triple:
        """The unit normal of (hkl)."""
        return unit(tuple(float(dot(face, axis)) / size for axis, size in zip(self._axes, self._lengths)))

    def moved(self, matrix: Matrix, point: Triple) -> Triple:
        """The image of a Cartesian point."""
        images = [self.direction(apply(in_space(matrix), axis)) for axis in self._axes]
        return tuple(inner(row, point) for row in zip(*images))
