"""Bounded convex bodies, and their exact sections by points, lines and planes."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Rational,
    Vector,
    add,
    cross,
    dot,
    integer_form,
    leading_axis,
    over_common_denominator,
    ratio,
    scale,
    subtract,
    transpose,
)
from symatlas.algebra.polyhedra import HalfSpace, Polyhedron, turn


def centroid(points: Collection[Vector]) -> Vector:
    """The mean of some points."""
    whole, denominator = integer_form(tuple(points))
    return tuple([ratio(sum(values), denominator * len(points)) for values in zip(*whole)])


def _height(face: HalfSpace, point: Vector) -> Rational:
    """Positive on the inner side of the face."""
    numerators, denominator = over_common_denominator(point)
    return ratio(dot(face, (*numerators, denominator)), denominator)


def _in_order(corners: Collection[Vector], normal: Vector) -> tuple[Vector, ...]:
    """Round a convex polygon. Its shadow along an axis that leaves its plane has the same order."""
    axis = leading_axis(normal)
    shadows, _ = integer_form(tuple([corner[:axis] + corner[axis + 1 :] for corner in corners]))
    total = tuple(map(sum, zip(*shadows)))
    turns = [turn(subtract(scale(len(corners), shadow), total)) for shadow in shadows]
    return tuple([corner for _, corner in sorted(zip(turns, corners))])


@dataclass(frozen=True, eq=False)
class Cut:
    """A point, the two ends of a segment, or the corners of a polygon in order."""

    corners: tuple[Vector, ...]
    off_centre: Rational
    """The squared distance of its middle from the body's, in coordinates."""


@dataclass(frozen=True, eq=False)
class Body:
    """Made by `body_of`, so that equal bodies are one object and share their sections."""

    polyhedron: Polyhedron

    @cached_property
    def _faces_at(self) -> dict[Vector, set[HalfSpace]]:
        faces = self.polyhedron.faces
        return {vertex: {f for f in faces if not _height(f, vertex)} for vertex in sorted(self.polyhedron.vertices)}

    @cached_property
    def centre(self) -> Vector:
        """The mean of the vertices."""
        return centroid(self._faces_at)

    @cached_property
    def edges(self) -> list[tuple[Vector, Vector]]:
        """The pairs of vertices that share two faces."""
        return [(p, q) for (p, at_p), (q, at_q) in combinations(self._faces_at.items(), 2) if len(at_p & at_q) > 1]

    @cached_property
    def polygons(self) -> list[tuple[Vector, ...]]:
        """The corners of each face, in order."""
        corners = {f: [vertex for vertex, faces in self._faces_at.items() if f in faces] for f in self.polyhedron.faces}
        return [_in_order(found, face[:3]) for face, found in corners.items() if len(found) > 2]

    def holds(self, point: Vector) -> bool:
        """Whether the point lies inside or on the surface."""
        return all(_height(face, point) >= 0 for face in self.polyhedron.faces)


body_of = lru_cache(maxsize=1 << 10)(Body)


def _chord(body: Body, point: Vector, direction: Vector) -> tuple[Vector, ...]:
    """On the line p + t·d, the face n·x + c ≥ 0 bounds t from below if n·d > 0, and from above if n·d < 0."""
    bounds = [(_height(face, point), dot(face, direction)) for face in body.polyhedron.faces]
    enter = max(ratio(-height, speed) for height, speed in bounds if speed > 0)
    leave = min(ratio(-height, speed) for height, speed in bounds if speed < 0)
    if enter >= leave or any(height < 0 for height, speed in bounds if not speed):
        return ()
    return add(point, scale(enter, direction)), add(point, scale(leave, direction))


def _polygon(body: Body, point: Vector, normal: Vector) -> tuple[Vector, ...]:
    """The corners are where the plane meets the body's edges."""
    corners, level = set(), dot(normal, point)
    for start, end in body.edges:
        before, after = dot(normal, start) - level, dot(normal, end) - level
        if before != after and before * after <= 0:
            corners.add(add(start, scale(ratio(before, before - after), subtract(end, start))))
    return _in_order(corners, normal) if len(corners) > 2 else ()


@lru_cache(maxsize=1 << 13)
def section(body: Body, locus: Affine) -> Cut | None:
    """The part of a point, line or plane in the body. None if a line has no length there, or a plane no area."""
    point, directions = locus.translation, [column for column in transpose(locus.matrix) if any(column)]
    if len(directions) == 2:
        corners = _polygon(body, point, cross(*directions))
    elif directions:
        corners = _chord(body, point, directions[0])
    else:
        corners = (point,) if body.holds(point) else ()
    if not corners:
        return None
    offset = subtract(centroid(corners), body.centre)
    return Cut(corners, dot(offset, offset))
