"""The images of the point x,y,z on the page, as circles with their heights."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, determinant, ratio, transpose
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.ink import Point, placed
from symatlas.render.diagrams.labels import Label, label
from symatlas.render.diagrams.room import beside
from symatlas.render.diagrams.view import View

Coordinates = tuple[float, ...]


class Shadow(NamedTuple):
    """An operation followed by the projection: the images of a, b, c and the origin on the page."""

    a: Point
    b: Point
    c: Point
    origin: Point

    def __call__(self, point: Coordinates) -> Point:
        return self.a * point[0] + self.b * point[1] + self.c * point[2] + self.origin


class Height(NamedTuple):
    """Of one image of the point x,y,z: offset ± the coordinate on an axis."""

    sign: Rational
    offset: Rational
    axis: int
    mirrored: bool


class Circle(NamedTuple):
    """Points that coincide in projection."""

    mirrored: tuple[bool, ...]
    """The one or two hands among them."""
    labels: tuple[Label, ...]
    """The heights of each hand; none in the plane."""
    radius: float = graphical_symbols.POINT_RADIUS
    """Of the room that it takes."""

    def boxes(self, side: Point) -> list[tuple[Point, Point]]:
        """The centre and half size of each label, with the first on `side` and the second opposite."""
        gap = self.radius + 1.6
        return [(beside(text.half, gap, own), text.half) for text, own in zip(self.labels, (side, -side))]

    def at(self, centre: Point, side: Point) -> str:
        return placed(_shape(self, side), centre)


@lru_cache(maxsize=1 << 11)
def _shape(circle: Circle, side: Point) -> str:
    texts = "".join(text.at(place) for text, (place, _) in zip(circle.labels, circle.boxes(side)))
    return graphical_symbols.general_point(circle.mirrored, side) + texts


def _label(heights: list[Height], lettered: bool) -> Label:
    """`+`, `½−`; in cubic groups, where any coordinate may be the height, `z` or `½−x`."""
    items: list[Rational | str] = []
    for sign, offset, axis, _ in heights:
        items += [",", offset] if offset else [","]
        items += ["−"] if sign < 0 else ["+"] if offset or not lettered else []
        items += ["xyz"[axis]] * lettered
    return label(*items[1:])


def circle_of(heights: list[Height], lettered: bool = False, flat: bool = False) -> Circle:
    heights = sorted(heights, key=lambda height: (-height.sign, height.offset))
    hands = tuple(dict.fromkeys(height.mirrored for height in heights))
    labels = () if flat else tuple(_label([h for h in heights if h.mirrored == hand], lettered) for hand in hands)
    return Circle(hands, labels)


Family = dict[Shadow, Circle]
"""Circles between which a centring vector leads. They are drawn alike."""


def families(view: View, operations_by_centring: Sequence[Sequence[Affine]]) -> list[Family]:
    """The points of one cell, gathered where they coincide in projection. The point x,y,z comes first."""
    heights: defaultdict[Shadow, list[Height]] = defaultdict(list)
    related: dict[frozenset[Shadow], list[Shadow]] = {}
    for block in zip(*operations_by_centring):
        matrix = block[0].in_space().matrix
        a, b, c = map(view.project, transpose(matrix))
        axis, sign = next((i, x) for i, x in enumerate(matrix[view.along]) if x)
        mirrored, shadows = determinant(matrix) < 0, []
        for _, shift, d in map(Affine.in_space, block):
            shadows.append(Shadow(a, b, c, sum(edge * (n / d) for edge, n in zip(view.edges, shift))))
            heights[shadows[-1]].append(Height(sign, ratio(shift[view.along], d), axis, mirrored))
        related.setdefault(frozenset(shadows), shadows)
    flat = view.group.family.dimension == 2
    return [{s: circle_of(heights[s], view.is_cubic, flat) for s in shadows} for shadows in related.values()]
