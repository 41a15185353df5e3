"""A diagram of symmetry elements in progress."""

from enum import IntEnum

from symatlas.algebra.affine import Affine
from symatlas.groups.element_types import (
    ElementType,
)
from symatlas.groups.elements import Element
from symatlas.render.diagrams.canvas import Canvas, Mark
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.ink import Point
from symatlas.render.diagrams.view import View


class Layer(IntEnum):
    """From the bottom up; the cell's outline lies below them all."""

    PLANES = 1
    INCLINED_AXES = 2
    AXES_IN_PAGE = 3
    END_ON = 4


class Drawing:
    def __init__(self, frame: Frame, view: View) -> None:
        self.frame, self.view, self.canvas = frame, view, Canvas(view.middle)
        self.inserts: list[Point] = []
        """The centres of the inserts for inclined planes."""
        self.marks: dict[Affine, Mark] = {}
        """By the operation that defines the element."""
        self._tab_stops: set[tuple[ElementType, Layer]] = set()

    def mark(self, element: Element, shape: str, layer: Layer) -> Mark:
        """Only the first element of a kind is a tab stop: the arrow keys lead to the others."""
        triplet, description, item = self.frame.names(element)
        stop = "" if (element.type, layer) in self._tab_stops else ' tabindex="0"'
        self._tab_stops.add((element.type, layer))
        attributes = f'data-op="{triplet}" data-item="{item}" data-symbol="{element.symbol}"{stop}'
        mark = self.marks[element.operation] = self.canvas.add(
            f"<title>{description}</title>{shape}", attributes, layer
        )
        return mark
