"""Planes on the diagram of symmetry elements."""

from typing import NamedTuple

from symatlas.algebra.matrices import cross, dot, identity
from symatlas.groups.elements import Element
from symatlas.groups.glides import glide_type
from symatlas.render.diagrams import symbols
from symatlas.render.diagrams.attitudes import Pile
from symatlas.render.diagrams.cell import Segment
from symatlas.render.diagrams.drawing import Drawing, Layer
from symatlas.render.diagrams.ink import Point, inner
from symatlas.render.diagrams.labels import listing
from symatlas.render.diagrams.view import View

_STUB = 21.0
"""Half the length of the line for a plane that only touches a corner."""
_ARROW_SPACING = 130.0
_BRACKET_OFFSETS = sorted(
    (complex(-x, -y) for x in range(0, 200, 8) for y in range(-8, 100, 8)),
    key=lambda offset: abs(offset + 4) + 0.6 * abs(offset.imag),
)


class _Trace(NamedTuple):
    glide: str
    heading: Point
    """Along the plane's line on the page: for a d glide, the way in which it rises."""


def _trace(view: View, plane: Element) -> _Trace:
    level = cross(plane.direction, view.level)
    glide = glide_type(plane.intrinsic, plane.periods, level, cross(plane.direction, level))
    heading = view.heading(level)
    forward = view.project(plane.intrinsic) * float(view.height(plane.intrinsic)) if glide == "d" else 1 + 2j
    return _Trace(glide, heading if inner(heading, forward) > 0 else -heading)


def draw_normal_plane(drawing: Drawing, plane: Element) -> Segment:
    canvas, (glide, heading) = drawing.canvas, _trace(drawing.view, plane)
    ends = drawing.view.chord(drawing.view.project(plane.point), heading)
    assert ends is not None
    start, end = ends
    if abs(end - start) < 10:
        start, end = start - _STUB * heading, end + _STUB * heading
    arrows = []
    if glide == "d":
        count = max(1, round(abs(end - start) / _ARROW_SPACING))
        for stretch in range(count):
            parts = (0.25, 0.75, 0.5, 0.35, 0.65, 0.15, 0.85) if abs(end - start) > 2.5 * _STUB else (0.9,)
            arrows.append(canvas.freest([start + (end - start) * (stretch + p) / count for p in parts], 11 + 11j))
            canvas.occupy(arrows[-1], 4 + 4j)
    drawing.mark(plane, symbols.normal_plane(glide, start, end, arrows), Layer.PLANES)
    canvas.occupy_line(start, end)
    return start, end


def draw_inclined_planes(drawing: Drawing, planes: list[tuple[Element, Point]]) -> None:
    """Each is an arc in a small stereogram, which stands where its trace crosses the diagonal of the cell."""
    view, canvas, radius = drawing.view, drawing.canvas, symbols.STEREOGRAM_RADIUS
    diagonal = view.outline[2] - view.outline[0]
    centres: list[Point] = []
    for plane, foot in planes:
        glide, heading = _trace(view, plane)
        if not view.chord(foot, heading):
            continue
        centre = foot + heading * ((view.middle - foot) / diagonal).imag / (heading / diagonal).imag
        if all(abs(centre - other) > 1e-3 for other in centres):
            centres.append(centre)
            canvas.add(symbols.stereogram(centre))
            canvas.include(centre, radius * (1 + 1j))
        bulge = drawing.pole(cross(plane.direction, cross(plane.direction, view.level)))
        drawing.mark(plane, symbols.inclined_plane(glide, centre, heading, bulge), Layer.PLANES)
        for end in (heading, -heading):
            canvas.occupy_line(centre + 1.15 * bulge, centre + radius * end)


def draw_parallel_plane(drawing: Drawing, pile: Pile) -> None:
    """Its bracket stands as near to the top left corner as there is room, with its height to the left."""
    view, canvas, plane, text = drawing.view, drawing.canvas, pile.element, listing(pile.heights)
    edges = [identity(3)[axis] for axis in view.axes]
    glide = glide_type(plane.intrinsic, plane.periods, *edges)
    down, across = map(view.heading, edges)
    if glide == "d" and dot(plane.intrinsic, edges[0]) * dot(plane.intrinsic, edges[1]) < 0:
        across = -across
    tips = (0j, symbols.BRACKET_ARM * down, symbols.BRACKET_ARM * across)
    low = complex(min(p.real for p in tips) - 2 * text.half.real - 9, min(p.imag for p in tips) - 6)
    half = (complex(max(p.real for p in tips) + 6, max(p.imag for p in tips) + 6) - low) / 2
    corner = view.outline[0]
    places = [corner - half + offset for offset in _BRACKET_OFFSETS]
    centre = next((place for place in places if not canvas.clutter(place, half)), places[-1])
    mark = drawing.mark(plane, symbols.parallel_plane(glide, centre - half - low, down, across), Layer.PLANES)
    canvas.occupy(centre, half)
    if pile.heights:
        mark.append(text.at(centre - half + text.half.real + 4 + 11j))
