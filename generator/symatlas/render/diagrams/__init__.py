"""The diagrams of symmetry elements and of the general position, as SVG."""

from functools import lru_cache
from typing import Literal, NamedTuple

from symatlas.entry.entry import Entry
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.drawing import Drawn
from symatlas.render.diagrams.frame import Frame, frame_of
from symatlas.render.diagrams.general_position import draw_general_position
from symatlas.render.diagrams.symmetry_elements import draw_elements
from symatlas.render.diagrams.view import View, views

Kind = Literal["elements", "general"]


class Diagram(NamedTuple):
    kind: Kind
    caption: str
    """Plain text."""
    svg: str
    """One `<svg>` element on one line, without ids."""
    width: float
    height: float
    """In CSS pixels."""


def caption_of(kind: Kind, frame: Frame, view: View, subject: str = "") -> str:
    subject = subject or ("Symmetry elements" if kind == "elements" else "General position")
    edge = "abc"[view.along] + ("" if frame.has_own_cell else "′")
    along = f" along {edge}" if frame.group.family.dimension == 3 else ""
    floor = f", with inclined ones marked at height {view.floor}" if view.floor and kind == "elements" else ""
    return subject + along + frame.remark + floor + " (upper left quarter of the cell)" * view.is_quarter


def line_up(canvases: list[Canvas]) -> None:
    """Pad the pictures, so that cells line up when they are centred in rows, and four of them in two columns."""
    if len(canvases) < 4:
        for canvas in canvases:
            canvas.top = canvas.bottom = max(canvas.top, canvas.bottom)
        return
    for left, right in (canvases[:2], canvases[2:]):
        left.top = right.top = max(left.top, right.top)
        left.bottom = right.bottom = max(left.bottom, right.bottom)
    for upper, lower in (canvases[::2], canvases[1::2]):
        lean = max(upper.left, lower.left) - max(upper.right, lower.right)
        for canvas in (upper, lower):
            canvas.left, canvas.right = max(canvas.left, canvas.right + lean), max(canvas.right, canvas.left - lean)


@lru_cache(maxsize=1)  # A page and its sheet share them.
def diagrams(entry: Entry) -> tuple[Diagram, ...]:
    """The symmetry elements in one to three projections, then the general position."""
    frame = frame_of(entry)
    shown, canvases = draw_elements(frame, views(frame))
    canvases += draw_general_position([frame], shown[0])
    kinds: list[Kind] = ["elements" for _ in shown]
    line_up(canvases)

    def named(drawn: Drawn, markup: str) -> str:
        return drawn.named(frame.names(drawn.element), markup)

    found = []
    for kind, view, canvas in zip([*kinds, "general"], [*shown, shown[0]], canvases):
        caption = caption_of(kind, frame, view)
        svg = canvas.svg(caption, named if kind == "elements" else None)
        found.append(Diagram(kind, caption, svg, canvas.size.real, canvas.size.imag))
    return tuple(found)
