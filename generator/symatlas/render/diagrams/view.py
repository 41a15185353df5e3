"""A projection of the cell on the page: one edge down it, one across it, the third towards the reader."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from math import cos, pi, sin, sqrt
from typing import Literal

from symatlas.algebra.matrices import (
    Matrix,
    Rational,
    Vector,
    add,
    identity,
    in_space,
    padded,
    primitive,
    product,
    transpose,
)
from symatlas.groups.family import FRIEZE, ROD, SPACE
from symatlas.groups.group import Group
from symatlas.render.diagrams.frame import Frame, principal_axis
from symatlas.render.diagrams.ink import Point, bounds, spot

_ROD_RADIUS = 92.0
_LOW_SYSTEMS = ("triclinic", "monoclinic", "orthorhombic")
_FRIEZE_HALF_WIDTH = 60.0
_ANY_CELL = ((72, -24, -22), (-24, 121, -26), (-22, -26, 92))
"""A metric with unequal edges and obtuse angles. Its mean over a point group is the true shape of a cell."""


@lru_cache(maxsize=1 << 9)
def _metric(matrices: tuple[Matrix, ...], periodic: tuple[bool, ...]) -> Matrix:
    seed = tuple(
        tuple(x if i == j or (periodic[i] and periodic[j]) else 0 for j, x in enumerate(row))
        for i, row in enumerate(_ANY_CELL)
    )
    total: Matrix = ((0, 0, 0),) * 3
    for matrix in map(in_space, matrices):
        total = tuple(map(add, total, product(transpose(matrix), product(seed, matrix))))
    return total


def _longest_edge(group: Group) -> float:
    """In pixels: more for the groups that have more to show."""
    system, lattice_points = group.point_group.crystal_class.system, len(group.centring)
    order = len(group.operations)
    if system == "cubic":  # By lattice points: P, I, and F, of which half an edge is shown.
        sides = {12: (300, 380, 640), 24: (400, 520, 800), 48: (460, 600, 960)}
        return sides[order][lattice_points // 2]
    if group.family == ROD:
        return 300 if system == "hexagonal" else 230
    if system in ("trigonal", "hexagonal"):
        return (200 if order < 12 else 270 if order < 24 else 330) + 50 * (lattice_points - 1)
    if system == "tetragonal":
        return (220 if order < 16 else 250) + 30 * min(lattice_points - 1, 2)
    return 208 + 20 * (lattice_points - 1)


@dataclass(frozen=True)
class View:
    group: Group
    along: int
    """The edge that points at the reader."""
    zoom: float
    side: Literal["", "right", "below"] = ""
    """Where it stands to the first view. A side view is that one rolled over the edge which the two share."""
    floor: Rational = 0
    """The height at which inclined axes have their feet, and inclined planes their inserts."""

    def zoomed(self, factor: float) -> "View":
        return replace(self, zoom=self.zoom * factor)

    @property
    def radius(self) -> float:
        """Of the section of a rod."""
        return _ROD_RADIUS * self.zoom

    @cached_property
    def periodic(self) -> tuple[bool, ...]:
        return (*self.group.family.periodic, False)[:3]

    @cached_property
    def is_cubic(self) -> bool:
        return self.group.point_group.crystal_class.system == "cubic"

    @cached_property
    def axes(self) -> tuple[int, int]:
        """The edges that lie down and across the page."""
        first, second = (self.along + 1) % 3, (self.along + 2) % 3
        return (second, first) if self.side else (first, second)

    @cached_property
    def is_quarter(self) -> bool:
        """The picture of a cubic F group repeats after half of each edge, so the book shows no more."""
        return self.is_cubic and len(self.group.centring) == 4

    @cached_property
    def metric(self) -> Matrix:
        return _metric(self.group.point_group.matrices, self.periodic)

    @cached_property
    def vertical(self) -> Vector:
        return identity(3)[self.along]

    @cached_property
    def level(self) -> Vector:
        """The (hkl) of the plane from which heights count: a face of the cell, or the section through a rod."""
        return self.vertical if self.periodic[self.along] else primitive(self.metric[self.along])

    @cached_property
    def edges(self) -> tuple[Point, ...]:
        """The images of a, b and c."""
        g, w, (u, v) = self.metric, self.along, self.axes
        uu, uv, vv = (float(g[i][j] - Fraction(g[i][w] * g[j][w], g[w][w])) for i, j in ((u, u), (u, v), (v, v)))
        images = {u: complex(uv / sqrt(vv), sqrt(uu - uv * uv / vv)), v: complex(sqrt(vv)), w: 0j}
        shown = [i for i in range(3) if self.periodic[i]]
        if self.group.family == SPACE and self.group.point_group.crystal_class.system not in _LOW_SYSTEMS:
            shown = [u, v]
        scale = self.zoom * _longest_edge(self.group) / sqrt(max(g[i][i] for i in shown))
        if self.side:
            images = {i: p.conjugate() * (-1 if self.side == "right" else 1) for i, p in images.items()}
        # A frieze lies across the page.
        return tuple(images[i] * scale * (-1j if self.group.family == FRIEZE else 1) for i in range(3))

    def project(self, vector: Vector) -> Point:
        (a, b, c), (x, y, z) = self.edges, vector
        (p, q), (r, s), (t, u) = x.as_integer_ratio(), y.as_integer_ratio(), z.as_integer_ratio()
        return a * (p / q) + b * (r / s) + c * (t / u)

    def length(self, vector: Vector) -> float:
        """In pixels, before projection."""
        across = self.axes[1]
        square = sum(vector[i] * self.metric[i][j] * vector[j] for i in range(3) for j in range(3))
        return sqrt(square / self.metric[across][across]) * abs(self.edges[across])

    def height(self, point: Vector) -> Rational:
        """In units of the edge that points at the reader. Across a rod, all elements pass through height 0."""
        return point[self.along] if self.level == self.vertical else 0

    @cached_property
    def lattice_edges(self) -> tuple[Point, ...]:
        """The edges in the page along which the picture repeats."""
        return tuple(self.edges[axis] for axis in self.axes if self.periodic[axis])

    @cached_property
    def outline(self) -> tuple[Point, ...]:
        """The corners, clockwise from the top left, of the cell, a strip of one period, or the section of a rod."""
        if not self.lattice_edges:
            return tuple(self.radius * complex(cos(k * pi / 12), sin(k * pi / 12)) for k in range(-9, 15))
        if len(self.lattice_edges) == 1:
            down, across = 2j * (self.radius if self.side else _FRIEZE_HALF_WIDTH), self.lattice_edges[0]
            corner = -down / 2
        else:
            corner, (down, across) = 0j, [edge / (1 + self.is_quarter) for edge in self.lattice_edges]
        if self.side == "right":
            corner, across = corner + across, -across
        if self.side == "below":
            corner, down = corner + down, -down
        return corner, corner + across, corner + across + down, corner + down

    @property
    def width(self) -> float:
        return 2 * bounds(self.outline)[1].real

    @cached_property
    def middle(self) -> Point:
        return (self.outline[0] + self.outline[2]) / 2 if self.lattice_edges else 0j

    @cached_property
    def _duals(self) -> list[tuple[Point, Point]]:
        """Each lattice edge, with the factor that makes a point's coordinate on it the real part."""
        edges = self.lattice_edges
        others = edges[::-1] if len(edges) == 2 else [1j * edge for edge in edges]
        return [(edge, -1j / other / (edge / other).imag) for edge, other in zip(edges, others)]

    def wrapped(self, point: Point) -> Point:
        """The lattice translate whose coordinates lie between 0 and 1."""
        for edge, dual in self._duals:
            point -= ((point * dual).real + 1e-9) // 1 * edge
        return point

    def nearest(self, offsets: list[Point]) -> list[Point]:
        """For each, the lattice translate whose coordinates lie between −1/2 and 1/2."""
        for edge, dual in self._duals:
            offsets = [offset - ((offset * dual).real + 0.500000001) // 1 * edge for offset in offsets]
        return offsets

    @cached_property
    def _centring(self) -> list[Point]:
        return [self.project(padded(vector)) for vector in self.group.centring]

    def kin(self, point: Point) -> tuple[int, int]:
        """A key that is the same for all points between which a translation of the group leads."""
        return min([spot(self.wrapped(point + shift)) for shift in self._centring])

    @cached_property
    def _sides(self) -> list[tuple[Point, float]]:
        """For each side, the turn that takes its outward normal to 1, and its distance from the origin."""
        pairs = zip(self.outline, self.outline[1:] + self.outline[:1])
        return [(turn := abs(p - q) / (p - q) / 1j, (turn * p).real) for p, q in pairs]

    def holds(self, point: Point, margin: float = 1e-6) -> bool:
        for turn, distance in self._sides:  # noqa: SIM110 (twice as quick as `all`)
            if (turn * point).real > distance + margin:
                return False
        return True

    def chord(self, point: Point, direction: Point) -> tuple[Point, Point] | None:
        """Where a line enters and leaves the outline, if it meets it."""
        enter, leave = -1e9, 1e9
        for turn, distance in self._sides:
            room, speed = distance - (turn * point).real, (turn * direction).real
            if speed > 1e-9:
                leave = min(leave, room / speed)
            elif speed < -1e-9:
                enter = max(enter, room / speed)
            elif room < -1e-6:
                return None
        return (point + enter * direction, point + leave * direction) if enter <= leave + 1e-6 else None

    def clipped(self, polygon: Sequence[Point]) -> list[Point]:
        """The part of a convex polygon that lies within the outline (Sutherland and Hodgman)."""
        corners = list(polygon)
        for turn, distance in self._sides:
            kept = []
            for p, q in zip(corners, corners[1:] + corners[:1]):
                before, after = (turn * p).real - distance, (turn * q).real - distance
                kept += [p] * (before <= 0)
                kept += [p + (q - p) * before / (before - after)] if before * after < 0 else []
            corners = kept
        return corners

    def heading(self, vector: Vector) -> Point:
        """The unit vector that a direction projects on."""
        image = self.project(vector)
        return image / abs(image)


def views(frame: Frame) -> list[View]:
    """Those that the book gives of the symmetry elements. The first serves the general position too."""
    group = frame.group
    first = principal_axis(group)
    assert first is not None
    # A cell that is larger than the listed one has more to show.
    multiple = len(group.centring) / len(frame.entry.reference.setting.default.group.centring)
    zoom = sqrt(min(max(multiple, 1), 2))
    if group.point_group.crystal_class.system == "cubic":
        # Inclined elements meet at the height of a listed origin and half an edge higher; between, they would pile up.
        origin = (frame.change.inverse() @ frame.entry.reference.change).translation
        return [View(group, first, zoom, floor=origin[first] % Fraction(1, 2))]
    found = [View(group, first, zoom), View(group, (first + 2) % 3, zoom, "right")]
    if group.family == SPACE and group.point_group.crystal_class.system in _LOW_SYSTEMS:
        return [*found, View(group, (first + 1) % 3, zoom, "below")]
    return found if group.family == ROD else found[:1]
