"""Convex polyhedra, bounded or not, as exact intersections of half-spaces."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Rational,
    Vector,
    apply,
    determinant,
    dot,
    inverse,
    primitive,
    ratio,
    subtract,
    transpose,
)
from symatlas.algebra.triplets import parse_form

HalfSpace = tuple[int, ...]
"""(n₁, …, c), coprime, for n·x + c ≥ 0."""


class Form(NamedTuple):
    """coefficients·x + constant"""

    coefficients: Vector
    constant: Rational = 0


Inequality = tuple[Form, ...]
"""A chain in which each form is at most the next."""


class Range(NamedTuple):
    """Of one coordinate; None where it has no end."""

    low: Rational | None
    high: Rational | None


class Polyhedron(NamedTuple):
    dimension: int
    faces: tuple[HalfSpace, ...]

    @staticmethod
    def of(dimension: int, faces: Iterable[Vector]) -> Polyhedron:
        return Polyhedron(dimension, tuple(dict.fromkeys(map(primitive, faces))))

    @staticmethod
    def parse(dimension: int, chains: Iterable[str]) -> Polyhedron:
        """From inequalities such as `0<=x<=1/2` and `2y<=x+1`."""
        faces = []
        for chain in chains:
            forms = [parse_form(side, "xyz"[:dimension]) for side in chain.split("<=")]
            faces += [(*subtract(b, a), d - c) for (a, c), (b, d) in pairwise(forms)]
        return Polyhedron.of(dimension, faces)

    def in_setting(self, change: Affine) -> Polyhedron:
        """The points that `change` maps into this polyhedron."""
        columns, d = transpose(change.matrix), change.denominator
        faces = [
            (*[x * d for x in apply(columns, normal)], dot(normal, change.numerators) + constant * d)
            for *normal, constant in self.faces
        ]
        return Polyhedron.of(self.dimension, faces)

    @property
    def slanted_faces(self) -> list[HalfSpace]:
        """Those that involve more than one coordinate."""
        return [face for face in self.faces if sum(map(bool, face[:-1])) > 1]

    @property
    def ranges(self) -> tuple[Range, ...]:
        """The least box around it."""
        return _ranges(self)

    @property
    def vertices(self) -> set[Vector]:
        found = set()
        for faces in combinations(self.faces, self.dimension):
            normals = tuple(face[:-1] for face in faces)
            if determinant(normals):
                point = Affine.over((), apply(inverse(normals), [-face[-1] for face in faces]), 1)
                if all(dot(face, (*point.numerators, point.denominator)) >= 0 for face in self.faces):
                    found.add(point.translation)
        return found


def taxicab(vector: Iterable[Rational]) -> Rational:
    """The sum of the magnitudes: a length that stays rational."""
    return sum(max(x, -x) for x in vector)


def turn(vector: Vector) -> Rational:
    """Grows with the angle from a towards b, over a whole turn, and is least for the zero vector."""
    x, y = vector[:2]
    cosine = ratio(x, taxicab((x, y))) if x or y else 2
    return -cosine if y >= 0 else 2 + cosine


def _eliminate(faces: Iterable[HalfSpace], axis: int) -> set[HalfSpace]:
    """The shadow along one axis, by Fourier–Motzkin elimination."""
    faces = list(faces)
    lower, upper = [f for f in faces if f[axis] > 0], [f for f in faces if f[axis] < 0]
    sums = [[a * -high[axis] + b * low[axis] for a, b in zip(low, high)] for low in lower for high in upper]
    return {f for f in faces if not f[axis]} | {primitive(face) for face in sums if any(face[:-1])}


@lru_cache(maxsize=1 << 11)
def _ranges(polyhedron: Polyhedron) -> tuple[Range, ...]:
    ranges = []
    for axis in range(polyhedron.dimension):
        faces = set(polyhedron.faces)
        for other in range(polyhedron.dimension):
            if other != axis:
                faces = _eliminate(faces, other)
        low = max((ratio(-f[-1], f[axis]) for f in faces if f[axis] > 0), default=None)
        high = min((ratio(-f[-1], f[axis]) for f in faces if f[axis] < 0), default=None)
        ranges.append(Range(low, high))
    return tuple(ranges)
