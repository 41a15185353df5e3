"""Centres, and the axes that are normal or parallel to the page."""

from collections.abc import Sequence
from functools import lru_cache

from symatlas.algebra.matrices import Vector, add, ratio, scale
from symatlas.groups.element_types import (
    BAR_4,
    ElementType,
)
from symatlas.groups.elements import Element
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.attitudes import Pile
from symatlas.render.diagrams.canvas import Claim, Mark
from symatlas.render.diagrams.drawing import Band, Drawing, Layer
from symatlas.render.diagrams.inclined import INSERT_RADIUS
from symatlas.render.diagrams.ink import Point, bounds, inner, path, placed, spot, through
from symatlas.render.diagrams.labels import listing
from symatlas.render.diagrams.room import Blot, InkKind

_AROUND = [
    complex(x * side.real, y * side.imag)
    for side in (1 + 1j, 1 + 0.5j, 0.45 + 1j, 1, 1j, 1 + 0.25j, 0.25 + 1j)
    for x, y in ((1, -1), (1, 1), (-1, -1), (-1, 1))
    if (side.real or x > 0) and (side.imag or y < 0)
]
"""The sides of a symbol, from its upper right. Some lead into the wedges between lines that cross there."""
_AHEAD = (1, 1 + 0.4j, 1 - 0.4j, 1 + 0.9j, 1 - 0.9j, 0.4 + 1j, 0.4 - 1j, 1j, -1j)


def draw_end_on(drawing: Drawing, piles: list[Pile]) -> None:
    """Axes normal to the page, and then centres: one that lies on such an axis opens its symbol."""
    taken: dict[tuple[int, int], Blot] = {}
    for pile in piles:
        element, at = pile.element, pile.at
        if (key := spot(at)) not in taken:
            blots = graphical_symbols.room_end_on(element.type, at)
            taken[key] = blots[0]
            for blot in blots:
                drawing.canvas.occupy(blot)
        ground = Band(at, at, 22 if element.direction else 13)
        mark = drawing.mark(element, placed(graphical_symbols.end_on(element.type), at), Layer.END_ON, [ground])
        if pile.heights:
            claim = Claim(mark, listing(pile.heights), taken[key], _AROUND)
            drawing.canvas.claim(claim, kin=(element.type, drawing.view.kin(at)))


@lru_cache(maxsize=1 << 12)
def _room_in_page(axis: ElementType, start: Point, heading: Point) -> list[Blot]:
    """What an axis in the page takes: its stem, its head, and its tip."""
    head = start + (graphical_symbols.ARROW - 6) * heading
    stem = Blot(start + 3.5 * heading, 0j, 3.0, InkKind.STROKE, head)
    if axis.kind != 2:
        return [stem, graphical_symbols.room_askew(axis, head, heading)]
    return [stem, *[Blot(head + at * heading, 0j, size, InkKind.STROKE, head) for at, size in ((-3, 5.0), (3.5, 3.0))]]


def _row(piles: list[Pile], start: Point, heading: Point) -> list[tuple[Point, list[Blot]]]:
    """Where each symbol of a row begins, and what it takes."""
    row = []
    for pile in piles:
        row.append((start, _room_in_page(pile.element.type, start, heading)))
        start += (graphical_symbols.ARROW + (3 if pile.element.type.kind == 2 else 5)) * heading
    return row


def _draw_row(drawing: Drawing, piles: list[Pile], marks: list[Mark], start: Point, heading: Point) -> None:
    """It moves outwards until it is clear. A height stands at the tip, or beside the head if symbols follow on."""
    canvas = drawing.canvas
    for extra in range(0, 72, 4):
        row = _row(piles, start + extra * heading, heading)
        own = [blot for _, blots in row for blot in blots]
        middle, half = bounds([own[0].centre, own[-1].centre])
        others = canvas.room.near(middle, half + max([abs(blot.half) + blot.radius for blot in own]) * (1 + 1j))
        if all(other.gap(blot.centre, blot.half) > blot.radius for other in others for blot in own):
            break
    is_slanted = abs(heading.real * heading.imag) > 1e-6
    # Beside a slanted row, towards the cell; else to the right, or below.
    aside = 1j * heading * (1 if inner(1j * heading, canvas.middle - start if is_slanted else 1 + 1j) > -1e-6 else -1)
    for pile, mark, (start, blots) in zip(piles, marks, row):
        mark.append(graphical_symbols.axis_in_page(pile.element.type, start, heading))
        ground = Band(start + 3 * heading, start + (graphical_symbols.ARROW - 4) * heading, 12)
        drawing.grounds[pile.element.operation].append(ground)
        for blot in blots:
            canvas.occupy(blot)
        if pile.heights:
            sides: Sequence[Point] = [heading * turn for turn in _AHEAD]
            if 0.8 < abs(heading.imag) < 0.99:  # Upright above the tip, it keeps away from an arrow that converges.
                sides = [1j * heading.imag, *sides]
            if is_followed := len(piles) > 1 and (pile is not piles[-1] or not is_slanted):
                sides = [side + lean * heading for lean in (0, -0.3, 0.3) for side in (aside, -aside)]
            canvas.claim(Claim(mark, listing(pile.heights), blots[1 if is_followed else -1], sides))


def draw_axes_in_page(drawing: Drawing, piles: list[Pile], gap: float) -> None:
    """Those that project on one line: outside the cell at both its ends, one after the other."""
    forward = drawing.view.heading(piles[0].element.direction)
    ends = drawing.view.chord(piles[0].at, forward)
    assert ends is not None
    locus = path(through(ends), 'class="locus" stroke="none"')  # Shown only while the axis is pointed at.
    marks = [drawing.mark(pile.element, locus, Layer.AXES_IN_PAGE) for pile in piles]
    for end, heading in zip(ends, (-forward, forward)):
        inside = any(abs(end - centre) < 1 for centre in drawing.inserts)
        _draw_row(drawing, piles, marks, end + (INSERT_RADIUS + 8 if inside else gap) * heading, heading)


def inversion_points(drawing: Drawing, lines: list[list[Pile]]) -> list[tuple[Pile, Blot, list[Element]]]:
    """Of -4 axes in the page, each with the axes that have one there. A symbol that stands there hides it."""
    view, found = drawing.view, []
    for pile in [pile for piles in lines for pile in piles if pile.element.type == BAR_4]:
        places: dict[Point, list[Element]] = {}
        for axis in pile.members:
            step = scale(ratio(1, 2), axis.periods[0]) if axis.periods else None
            point: Vector | None = axis.point
            while point and view.holds(at := view.project(point)):
                places.setdefault(at, []).append(axis)
                point = add(point, step) if step else None
        for at, axes in places.items():
            blot = graphical_symbols.room_askew(BAR_4, at, view.heading(pile.element.direction))
            if drawing.canvas.room.clearance(at, 0j, 6) > 5:
                drawing.canvas.occupy(blot)
                found.append((pile, blot, axes))
    return found


def draw_inversion_point(drawing: Drawing, pile: Pile, blot: Blot, axes: list[Element]) -> None:
    """It joins the mark of its axis. Its heights are written, unless all axes of the pile have one there."""
    view, mark = drawing.view, drawing.marks[pile.element.operation]
    mark.append(graphical_symbols.askew(BAR_4, blot.centre, view.heading(pile.element.direction)))
    drawing.grounds[pile.element.operation].append(Band(blot.centre, blot.centre, 22))
    if len(axes) < len(pile.members):
        text = listing([view.height(axis.point) for axis in axes])
        drawing.canvas.claim(Claim(mark, text, blot, _AROUND), kin=("inversion point", view.kin(blot.centre)))
