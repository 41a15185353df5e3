"""A diagram of symmetry elements in progress."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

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


class Band(NamedTuple):
    """A straight stroke with round ends. If it has no length it is a disc."""

    start: Point
    end: Point
    width: float


class Drawn(NamedTuple):
    """One symbol of the picture."""

    element: Element
    is_tab_stop: bool
    ground: list[Band]
    """What is shaded under it, if it is primed."""

    def named(self, names: tuple[str, str, str], markup: str, attributes: str = "") -> str:
        """With its triplet, its description, and its item in the list of operations."""
        triplet, description, item = names
        attributes += ' tabindex="0"' * self.is_tab_stop
        data = f'data-op="{triplet}" data-item="{item}" data-symbol="{self.element.symbol}"'
        return f"<g {data}{attributes}><title>{description}</title>{markup}</g>"


class Drawing:
    def __init__(self, frame: Frame, view: View) -> None:
        self.frame, self.view, self.canvas = frame, view, Canvas(view.middle)
        self.inserts: list[Point] = []
        """The centres of the inserts for inclined planes."""
        self.marks: dict[Affine, Mark] = {}
        """By the operation that defines the element."""
        self.grounds: dict[Affine, list[Band]] = {}
        """Those of the latest marks, likewise."""
        self._tab_stops: set[tuple[ElementType, Layer]] = set()

    def mark(self, element: Element, shape: str, layer: Layer, ground: Iterable[Band] = ()) -> Mark:
        """Only the first element of a kind is a tab stop: the arrow keys lead to the others."""
        drawn = Drawn(element, (element.type, layer) not in self._tab_stops, list(ground))
        self.grounds[element.operation] = drawn.ground
        self._tab_stops.add((element.type, layer))
        mark = self.marks[element.operation] = self.canvas.add(shape, layer=layer, shows=drawn)
        return mark
