"""Planes that are normal or parallel to the page."""

from collections import defaultdict
from math import ceil, floor
from typing import NamedTuple

from symatlas.algebra.matrices import cross, identity
from symatlas.groups.elements import Element
from symatlas.groups.glides import glide_type
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.attitudes import Pile
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.drawing import Band, Drawing, Layer
from symatlas.render.diagrams.ink import Point, Segment, bounds, inner
from symatlas.render.diagrams.labels import Label, listing
from symatlas.render.diagrams.room import Blot, InkKind, beside
from symatlas.render.diagrams.view import View

_PHASES = (0.5, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875, 0.0, 0.31, 0.69, 0.19, 0.81)
_ARM, _NESTING = 24.0, 8.0
_BRACKET_OFFSETS = sorted(
    (complex(-x, -y) for x in range(0, 160, 8) for y in range(0, 120, 8)),
    key=lambda offset: abs(offset) + 0.3 * abs(offset.imag),
)


class Trace(NamedTuple):
    """The line of a plane that is normal to the page."""

    plane: Element
    glide: str
    line: Segment
    arrows: list[Point]


def style_of(view: View, plane: Element) -> tuple[str, Point]:
    """A plane's glide type, and the heading of its line on the page: for a d glide, the way in which it rises."""
    level = cross(plane.direction, view.level)
    glide = glide_type(plane.intrinsic, plane.periods, level, cross(plane.direction, level))
    heading = view.heading(level)
    forward = view.project(plane.intrinsic) * float(view.height(plane.intrinsic)) if glide == "d" else 1 + 2j
    return glide, heading if inner(heading, forward) > 0 else -heading


def traces(view: View, planes: list[tuple[Element, Point]]) -> list[Trace]:
    """A plane that only touches a corner of the cell has none."""
    found = []
    for plane, at in planes:
        glide, heading = style_of(view, plane)
        if (line := view.chord(at, heading)) and abs(line[1] - line[0]) > 1e-3:
            found.append(Trace(plane, glide, line, []))
    return found


def _stations(line: Segment, step: Point, phase: float) -> list[Point]:
    """The points of a line that lie a whole number of steps, and `phase`, beyond the origin."""
    start, end = sorted((point / step for point in line), key=lambda point: point.real)
    counts = range(ceil(start.real - phase - 1e-6), floor(end.real - phase + 1e-6) + 1)
    return [complex(count + phase, start.imag) * step for count in counts] or [(line[0] + line[1]) / 2]


def _freedom(canvas: Canvas, points: list[Point]) -> float:
    return round(min(canvas.room.clearance(at, 0j, 16) - 7 * len(canvas.lines_near(at, 7)) for at in points), 1)


def place_arrows(drawing: Drawing, lines: list[Trace]) -> None:
    """Those of d glides repeat with the glide itself, in step on all parallel lines, where there is most room."""
    view, canvas = drawing.view, drawing.canvas
    parallel: defaultdict[object, list[Trace]] = defaultdict(list)
    for trace in lines:
        if trace.glide == "d":
            parallel[trace.plane.direction].append(trace)
    for family in parallel.values():
        step = view.project(family[0].plane.intrinsic)
        step *= 1 + (abs(step) < 75)
        choices = [[_stations(trace.line, step, phase) for trace in family] for phase in _PHASES]
        best = max(
            choices, key=lambda rows: _freedom(canvas, list({view.kin(p): p for row in rows for p in row}.values()))
        )
        for trace, row in zip(family, best):
            trace.arrows.extend(row)
            for at in row:
                canvas.occupy(Blot(at, 0j, 5.5, InkKind.STROKE))


def draw_trace(drawing: Drawing, trace: Trace) -> None:
    pieces = drawing.canvas.room.pieces(*trace.line) or [trace.line]
    shape = graphical_symbols.normal_plane(trace.glide, pieces, trace.arrows)
    drawing.mark(trace.plane, shape, Layer.PLANES, [Band(*piece, 7) for piece in pieces])


class _Bracket(NamedTuple):
    """Measured from the corner of the outermost."""

    plane: Element
    corner: Point
    arms: list[Point]
    arrows: list[Point]
    height: tuple[Label, Point] | None


def _slant(view: View, pile: Pile) -> int:
    """1 if its arrow is the diagonal between the arms of a bracket, −1 if it is the other diagonal, and else 0."""
    edges = [identity(3)[axis] for axis in view.axes]
    glide = glide_type(pile.element.intrinsic, pile.element.periods, *edges)
    image = view.project(pile.element.intrinsic)
    return int(glide in "nd") * (-1 if glide == "d" and image.real * image.imag < 0 else 1)


def _bracket(view: View, pile: Pile, depth: int, count: int) -> _Bracket:
    """A height stands at the tip of a diagonal arrow; or else outside an outer bracket, and within an inner one."""
    plane, edges = pile.element, [identity(3)[axis] for axis in view.axes]
    down, across = map(view.heading, edges)
    down, across = (down if down.imag > 0 else -down), (across if across.real > 0 else -across)
    corner = depth * _NESTING * (down + across)
    arms = [(_ARM + (count - 1 - depth) * _NESTING) * arm for arm in (down, across)]
    arrows = {"a": arms[:1], "b": arms[1:], "e": arms}.get(glide_type(plane.intrinsic, plane.periods, *edges), [])
    if slant := _slant(view, pile):
        diagonal = down + slant * across
        arrows = [(_ARM + 2) * diagonal / abs(diagonal)]
    if not pile.heights:
        return _Bracket(plane, corner, arms, arrows, None)
    text = listing(pile.heights)
    # Beside the arm that runs down, a label must clear its arrowhead.
    aside = text.half.real + (text.half.imag * abs(down.real) + 5) / down.imag
    if slant:
        place = arrows[0] + beside(text.half, 2.5, diagonal)
    else:
        place = (text.half.imag + 5) * down / down.imag + (aside if depth else -aside)
    return _Bracket(plane, corner, arms, arrows, (text, corner + place))


def draw_parallel_planes(drawing: Drawing, piles: list[Pile]) -> None:
    """Their brackets nest, as near to the top left corner as there is room."""
    view, canvas = drawing.view, drawing.canvas
    piles = sorted(piles, key=lambda pile: _slant(view, pile))  # An arrow between the arms needs the innermost.
    brackets = [_bracket(view, pile, depth, len(piles)) for depth, pile in enumerate(piles)]
    points = [b.corner + p + air for b in brackets for p in (0j, *b.arms, *b.arrows) for air in (4 + 4j, -4 - 4j)]
    points += [b.height[1] + sign * b.height[0].half for b in brackets if b.height for sign in (1, -1)]
    middle, half = bounds(points)
    places = (view.outline[0] - half + offset for offset in _BRACKET_OFFSETS)
    farthest = canvas.middle - complex(canvas.left, canvas.top) - half
    centre = next((at for at in places if canvas.room.clearance(at, half, 7) > 6), farthest)
    canvas.occupy(Blot(centre, half, kind=InkKind.STROKE))
    origin = centre - middle
    for plane, corner, arms, arrows, height in brackets:
        at = origin + corner
        ground = [Band(at, at + arm, 7) for arm in (*arms, *arrows)]
        mark = drawing.mark(plane, graphical_symbols.parallel_plane(at, arms, arrows), Layer.PLANES, ground)
        if height:
            canvas.write(mark, height[0], origin + height[1])
