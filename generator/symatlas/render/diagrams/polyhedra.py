"""The polyhedra into which the general points of a cubic group are joined: one about each point of position a."""

from cmath import phase
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from math import dist
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.circles import Coordinates
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.ink import Point, Segment, bounds, inner, path, spot, strokes, through
from symatlas.render.diagrams.room import InkKind

_LIGHT = -0.55 - 0.83j
_SHORTEST_EDGE = 9.0
"""A shorter piece of an edge would pass for a minus sign."""


class Site(NamedTuple):
    point: Coordinates
    matrices: list[Matrix]
    """Of its site symmetry."""

    def orbit(self, offset: Coordinates) -> list[Coordinates]:
        """The images of a vector from the site."""
        x, y, z = offset
        return [tuple([float(a * x + b * y + c * z) for a, b, c in matrix]) for matrix in self.matrices]


def highest_site(frame: Frame) -> Site:
    """The first point of Wyckoff position a, which has the highest site symmetry."""
    setting, change = frame.entry.reference
    origin = Affine.shift(setting.representatives[0].translation)
    moves = [operation.in_setting(origin) for operation in setting.group.operations]
    kept = [move for move in moves if tuple(x % 1 for x in move.translation) in setting.group.centring]
    to_frame = frame.change.inverse() @ change
    back = to_frame.inverse()
    return Site(tuple(map(float, (to_frame @ origin).translation)), [(to_frame @ move @ back).matrix for move in kept])


def _minus(u: Coordinates, v: Coordinates) -> Coordinates:
    return u[0] - v[0], u[1] - v[1], u[2] - v[2]


def _dot(u: Coordinates, v: Coordinates) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def _cross(u: Coordinates, v: Coordinates) -> Coordinates:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


class Face(NamedTuple):
    corners: list[Coordinates]
    """Anticlockwise, seen from outside."""
    normal: Coordinates
    """Outward, of length 1."""


def faces_at(point: Coordinates, site: Site) -> list[Face]:
    """Those that meet at `point` in the convex hull of its orbit about the site. The group gives all others."""
    own = _minus(point, site.point)
    chords = [_minus(image, own) for image in site.orbit(own) if dist(image, own) > 1e-9]
    faces: dict[object, Face] = {}
    for u, v in combinations(chords, 2):
        across = _cross(u, v)
        for size in (dist(across, (0, 0, 0)) * sign for sign in (1, -1)):
            normal = across[0] / size, across[1] / size, across[2] / size
            if all(_dot(normal, chord) < 1e-9 for chord in chords):
                # Seen from one corner of a convex polygon, the others follow one another in angle.
                side = _cross(normal, u)
                rim = [chord for chord in chords if _dot(normal, chord) > -1e-9]
                rim.sort(key=lambda chord: phase(complex(_dot(chord, u), _dot(chord, side))))
                corners = [point, *[tuple([p + c for p, c in zip(point, chord)]) for chord in rim]]
                faces[tuple(corners)] = Face(corners, normal)
    return list(faces.values())


class Facet(NamedTuple):
    """A face on the page."""

    corners: list[Point]
    tilt: Point
    """The image of its unit normal."""
    mirrored: bool

    @property
    def area(self) -> float:
        """Positive if it faces the reader."""
        twice = sum((p * q.conjugate()).imag for p, q in zip(self.corners, [*self.corners[1:], self.corners[0]]))
        return -twice / 2 if self.mirrored else twice / 2


def _is_in_line_with_label(canvas: Canvas, edge: Segment) -> bool:
    """What was left of such an edge would pass for a minus sign, however long."""
    middle, half = bounds(edge)
    return half.imag < 0.1 * half.real and any(blot.kind is InkKind.LABEL for blot in canvas.room.near(middle, half))


def draw_polyhedra(canvas: Canvas, facets: Iterable[Facet], clip: Callable[[Sequence[Point]], list[Point]]) -> None:
    """Faces are lightly shaded, and hidden edges are faint. Edges stop short of circles and labels."""
    shaded: defaultdict[int, dict[object, str]] = defaultdict(dict)
    edges: dict[object, tuple[Segment, bool]] = {}
    for facet in facets:
        # The same face comes again for each of its corners.
        corners, is_seen = facet.corners, facet.area > 1
        if is_seen:
            faces, middle = shaded[round(10 - 8 * inner(facet.tilt, _LIGHT))], spot(sum(corners) / len(corners))
            if middle not in faces and (rim := clip(corners)):
                faces[middle] = through(rim) + "z"
        for end in (1, -1):
            key = frozenset((spot(corners[0]), spot(corners[end])))
            if (is_seen or key not in edges) and (ends := clip((corners[0], corners[end]))):
                edges[key] = (min(ends, key=spot), max(ends, key=spot)), is_seen
    shapes = [path("".join(faces.values()), f'fill-opacity="{shade / 100}"') for shade, faces in sorted(shaded.items())]
    mark = canvas.add(f'<g stroke="none">{"".join(shapes)}</g>', 'class="polyhedra"')
    for opacity, wanted in ((0.16, False), (0.5, True)):
        lines = [line for line, is_seen in edges.values() if is_seen == wanted and abs(line[1] - line[0]) > 1]
        lines = [line for line in lines if not _is_in_line_with_label(canvas, line)]
        if pieces := [(p, q) for line in lines for p, q in canvas.room.pieces(*line) if abs(q - p) > _SHORTEST_EDGE]:
            mark.append(path(strokes(pieces), f'fill="none" stroke-width=".7" stroke-opacity="{opacity}"'))
