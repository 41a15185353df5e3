"""Axes and planes that are inclined to the page: those of cubic groups, and those seen across a rod.

An insert is the orthographic projection of the upper half of a small sphere about a point of the view's floor. Planes
through that point cut it in half ellipses, and axes through it pierce it at their poles.
"""

from collections import defaultdict
from itertools import count, groupby, pairwise
from math import pi

from symatlas.algebra.matrices import Vector, cross, dot
from symatlas.groups.element_types import (
    BAR_3,
    TWOFOLD,
    TWOFOLD_SCREW,
    ElementType,
)
from symatlas.groups.elements import Element
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.drawing import Band, Drawing, Layer
from symatlas.render.diagrams.ink import Point, spot
from symatlas.render.diagrams.planes import style_of
from symatlas.render.diagrams.room import Blot, InkKind
from symatlas.render.diagrams.view import View

INSERT_RADIUS = 52.0
_ANGLES = [pi * k / 48 for k in range(49)]

Footed = tuple[Element, Point]
"""An element, and a point at which it passes the floor."""


def _pole(view: View, direction: Vector) -> Point:
    """Where the upper end of a direction leaves the sphere."""
    upward = 1 if dot(direction, view.level) > 0 else -1
    return upward * INSERT_RADIUS * view.project(direction) / view.length(direction)


def _bulge(view: View, plane: Element) -> Point:
    return _pole(view, cross(plane.direction, cross(plane.direction, view.level)))


def insert_centres(view: View, planes: list[Footed]) -> list[list[Point]]:
    """For each plane, the points where its trace crosses that of another. Across a rod there is one, in the middle."""
    if not view.is_cubic:
        return [[view.middle] for _ in planes]
    bulges = [_bulge(view, plane) for plane, _ in planes]
    found = []
    for (_, foot), bulge in zip(planes, bulges):
        crossings = [
            complex(foot.real, at.imag) if abs(bulge.real) > 1 else complex(at.real, foot.imag)
            for (_, at), other in zip(planes, bulges)
            if abs(other - 1j * bulge.conjugate()) < 1  # Its mirror image in the diagonal of the page.
        ]
        found.append(list({spot(at): at for at in crossings if view.holds(at)}.values()))
    return found


def _size(axis: Element) -> float:
    """The radius of its symbol."""
    return {TWOFOLD: 8.0, TWOFOLD_SCREW: 12.0, ElementType(3, 1): 13.0, ElementType(3, 2): 13.0}.get(axis.type, 9.0)


def _stem(drawing: Drawing, axes: list[Footed], hidden: float) -> Point:
    """From foot to symbol, for translates of one axis: to its pole in an insert, and else as far as there is room."""
    (axis, foot), room = axes[0], drawing.canvas.room
    pole, enough = _pole(drawing.view, axis.direction), _size(axis) + 4
    if not drawing.view.is_cubic or any(abs(foot - centre) < 1 for centre in drawing.inserts):
        return pole
    # Beyond a symbol that hides the foot, enough of the stem must show.
    least = max(14, hidden + (7 if axis.type.kind == 2 else 10))
    stems = [(least + extra) * pole / abs(pole) for extra in (3, 0, 7, 11, 16)]
    return max(stems, key=lambda stem: round(min(room.clearance(at + stem, 0j, enough) for _, at in axes), 1))


def _hidden(foot: Point, heading: Point, covers: list[Blot], air: float) -> int:
    """The length of stem that lies under symbols, or within `air` of them."""
    return next(length for length in count() if all(blot.gap(foot + length * heading) >= air for blot in covers))


def draw_inclined_axes(drawing: Drawing, axes: list[Footed], centres: set[tuple[int, int]]) -> None:
    """Translates of an axis have stems of one length. Where a symbol hides the foot, the stem begins beside that.

    The open circle of -3 comes out from under such a symbol, unless one of the `centres` shows a circle there already.
    """
    view, canvas = drawing.view, drawing.canvas
    families: defaultdict[object, list[Footed]] = defaultdict(list)
    for axis, foot in sorted(axes, key=lambda pair: pair[0].type.kind != 2):
        families[axis.direction, view.kin(foot)].append((axis, foot))
    covers = {foot: [blot for blot in canvas.room.near(foot, 0j) if blot.gap(foot) < 0] for _, foot in axes}
    for family in families.values():
        axis, foot = family[0]
        heading = (pole := _pole(view, axis.direction)) / abs(pole)
        is_open = axis.type == BAR_3 and spot(foot) not in centres
        hidden = _hidden(foot, heading, covers[foot], 3 * is_open)
        has_foot = is_open or not hidden
        stem = _stem(drawing, family, hidden)
        if view.is_cubic:
            canvas.faults += canvas.room.clearance(foot + stem, 0j, 20) < _size(axis) - 2
        for axis, foot in family:
            start = foot + hidden * heading
            shape = graphical_symbols.inclined_axis(axis.type, start, foot + stem, has_foot)
            ground = [Band(start, foot + stem, 6), Band(foot + stem, foot + stem, 20)]
            drawing.mark(axis, shape, Layer.INCLINED_AXES, ground)
            canvas.occupy(Blot(start, 0j, 2.4 if has_foot else 0.8))
            for step in range(hidden + 4, int(abs(stem) - 6), 5):
                canvas.occupy(Blot(foot + step * heading, 0j, 0.8))
            canvas.occupy(Blot(foot + stem, 0j, _size(axis), owner=foot + stem))
            canvas.occupy(Blot(foot + stem + graphical_symbols.STEM_END * heading, 0j, 2.0))


def _arcs(centre: Point, points: list[Point], blots: list[Blot]) -> list[tuple[Point, float, float]]:
    """The stretches of a half ellipse that keep clear of symbols."""
    clear = [True] * len(points)
    for blot in blots:
        clear = [free and blot.gap(centre + point) > 2.2 for free, point in zip(clear, points)]
    runs = [[angle for angle, _ in run] for free, run in groupby(zip(_ANGLES, clear), lambda pair: pair[1]) if free]
    return [(centre, run[0], run[-1]) for run in runs if len(run) > 2] or [(centre, 0, pi)]


def draw_inserts(drawing: Drawing, planes: list[Footed], centres: list[list[Point]]) -> None:
    """A plane has an arc in every insert that its trace passes through."""
    view, canvas, reach = drawing.view, drawing.canvas, (INSERT_RADIUS + 3) * (1 + 1j)
    blots = {at: [b for b in canvas.room.near(at, reach) if b.radius > 3] for at in drawing.inserts}
    for (plane, _), own in zip(planes, centres):
        if own:
            glide, heading = style_of(view, plane)
            along, bulge = INSERT_RADIUS * heading, _bulge(view, plane)
            points = [graphical_symbols.on_arc(along, bulge, angle) for angle in _ANGLES]
            arcs = [arc for at in own for arc in _arcs(at, points, blots[at])]
            ground = [Band(at + p, at + q, 6) for at in own for p, q in pairwise(points[::4])]
            drawing.mark(plane, graphical_symbols.inclined_plane(glide, along, bulge, arcs), Layer.PLANES, ground)
            for at in own:
                for point in points[::3]:
                    canvas.occupy(Blot(at + point, 0j, 1.5, InkKind.STROKE))
