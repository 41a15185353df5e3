"""The outline of the cell, and the names of its origin and edges."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, product
from typing import NamedTuple

from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.ink import THIN, Point, Segment, bounds, circle, path, strokes, through
from symatlas.render.diagrams.labels import Label, label
from symatlas.render.diagrams.room import Blot, InkKind, beside
from symatlas.render.diagrams.view import View

_KEY_EDGE = 17.0


def cell_lines(view: View, quartered: bool) -> list[Segment]:
    """The edges; for a rod or a frieze, its own line and its ends. A hexagonal cell has its short diagonal too."""
    if not view.lattice_edges:
        return [(-view.radius * e / abs(e), view.radius * e / abs(e)) for e in view.edges if e]
    first, second, third, fourth = view.outline
    if len(view.lattice_edges) == 1:
        return [(first, fourth), (second, third), (0j, view.lattice_edges[0])]
    down, across = fourth - first, second - first
    lines = [(first, second), (first, fourth), (fourth, third), (second, third)]
    if abs(abs(down + across) - abs(down)) + abs(abs(across) - abs(down)) < 1e-6:
        return [*lines, (first, third)]
    halves = [(first + down / 2, second + down / 2), (first + across / 2, fourth + across / 2)]
    return lines + halves * (quartered and not view.is_cubic)


def uncovered(lines: Sequence[Segment], planes: Sequence[Segment]) -> list[Segment]:
    """A line gives way to a plane that lies on it, whose dashes it would fill in."""
    return [
        (p, q)
        for p, q in lines
        if not any(
            abs(p + q - start - end) < 1e-3 and abs(((q - p) / (end - start)).imag) < 1e-6 for start, end in planes
        )
    ]


def draw_outline(canvas: Canvas, view: View, lines: Sequence[Segment]) -> None:
    """After all symbols and labels, of which it stops short."""
    if pieces := [piece for line in lines for piece in canvas.room.pieces(*line)]:
        canvas.add(path(strokes(pieces), THIN))
    if not view.lattice_edges:
        canvas.add(circle(0, view.radius, THIN))
        canvas.include(0, view.radius * (1 + 1j))


class _Name(NamedTuple):
    text: Label
    edge: Point
    """The unit vector along what it names; 0 for the origin."""
    outward: Point


def _names(view: View, primed: bool) -> list[_Name]:
    headings = [view.edges[axis] / abs(view.edges[axis]) for axis in view.axes]
    names = [_Name(label("O"), 0j, -sum(headings))]
    for axis, own, other in zip(view.axes, headings, headings[::-1]):
        oblique = ("_p",) if view.metric[axis][view.along] else ()
        text = label(*(Fraction(1, 2),) * view.is_quarter, "abc"[axis], *("′",) * primed, *oblique)
        names.append(_Name(text, own, own - other))
    return names


def _places(canvas: Canvas, view: View, name: _Name) -> Iterator[Point]:
    """Outside the cell and close to a corner, where no arrow is near enough to claim it as a height."""
    ends = view.chord(0j, name.edge) if name.edge else (0j, 0j)
    assert ends is not None
    corner, half = ends[1], name.text.half
    blots = canvas.room.near(corner, 40 + 40j)
    own = next((b for b in blots if b.kind is InkKind.SYMBOL and abs(b.centre - corner) < 1e-3), Blot(corner, 0j, 1.5))
    others = [(blot, 4 if blot.kind is InkKind.STROKE else 8) for blot in blots if blot is not own]
    for gap, turn in product((3, 6, 9), (1, 1 + 0.4j, 1 - 0.4j, 1 + 0.9j, 1 - 0.9j)):
        at = corner + beside(half + own.half, own.radius + gap, name.outward * turn)
        corners = (at + sign * step for sign in (1, -1) for step in (half + 1 + 1j, half.conjugate() + 1 - 1j))
        if all(blot.gap(at, half) > air for blot, air in others) and not any(map(view.holds, corners)):
            yield at


def name_corners(canvas: Canvas, view: View, primed: bool) -> bool:
    """Write all the names, or none if one has no clear place. Return which."""
    names, places = _names(view, primed)[not view.lattice_edges :], []
    for name in names:
        if (at := next(_places(canvas, view, name), None)) is None:
            return False
        places.append(at)
    for name, at in zip(names, places):
        canvas.write(canvas.add(""), name.text, at)
    return True


def key(view: View, primed: bool) -> Label:
    """A small cell that bears the names."""
    names = _names(view, primed)
    first, second = (_KEY_EDGE * name.edge for name in names[1:])
    places = [_KEY_EDGE * name.edge + beside(name.text.half, 3.0, name.outward) for name in names]
    corners = [at + sign * name.text.half for name, at in zip(names, places) for sign in (1, -1)]
    middle, half = bounds([first + second, *corners])
    shape = path(through([p - middle for p in (0, first, first + second, second)]) + "z", THIN) + circle(-middle, 1)
    texts = "".join(name.text.at(at - middle) for name, at in zip(names, places))
    return Label(f'<g stroke="currentColor">{shape}</g>{texts}', half)


def draw_key(canvas: Canvas, view: View, primed: bool) -> None:
    """In the left corner of the picture where it adds least to the width."""
    text = key(view, primed)
    half = text.half
    rows = (half.imag - canvas.top, canvas.bottom - half.imag)
    centres = (canvas.middle + complex(half.real - canvas.left - x, y) for x in count(0, 6) for y in rows)
    free = (at for at in centres if canvas.room.clearance(at, half, 12) > 11 and not view.holds(at, abs(half) + 8))
    canvas.write(canvas.add("", 'class="key"'), text, next(free))
