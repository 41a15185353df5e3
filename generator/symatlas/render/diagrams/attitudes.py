"""Symmetry elements sorted by how they lie to the page, and gathered where they coincide in projection."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from symatlas.algebra.matrices import Rational, Vector, cross, dot, ratio
from symatlas.groups.element_types import (
    BAR_4,
)
from symatlas.groups.elements import Element
from symatlas.render.diagrams.ink import Point, spot
from symatlas.render.diagrams.view import View


class Pile(NamedTuple):
    """Like elements, one above the other, that share a symbol."""

    members: list[Element]
    """From the lowest up."""
    heights: list[Rational]
    """To be written beside the symbol."""
    at: Point
    """The image of a point of theirs."""

    @property
    def element(self) -> Element:
        return self.members[0]


@dataclass
class Attitudes:
    centres: list[Pile] = field(default_factory=list)
    normal_axes: list[Pile] = field(default_factory=list)
    axes_in_page: list[list[Pile]] = field(default_factory=list)
    """For each line on the page."""
    inclined_axes: list[tuple[Element, Point]] = field(default_factory=list)
    """With the point where each passes the floor. Lattice vectors lead from these to all others."""
    normal_planes: list[tuple[Element, Point]] = field(default_factory=list)
    """With a point of the line of each."""
    parallel_planes: list[Pile] = field(default_factory=list)
    inclined_planes: list[tuple[Element, Point]] = field(default_factory=list)
    """With a point of the line in which each passes the floor."""


def _piles(view: View, elements: list[Element], at: Point) -> list[Pile]:
    """As in the book, a height h stands for h + 1/2 as well, and 0 goes unwritten; but not for axes above order 2."""
    along = view.along
    if not view.periodic[along]:
        return [Pile([e], [height] if (height := view.height(e.point)) else [], at) for e in elements]
    by_symbol: defaultdict[object, list[Element]] = defaultdict(list)
    for element in sorted(elements, key=lambda element: element.point[along]):
        if element.point[along] != 1:
            by_symbol[element.type, element.intrinsic if element.type.glides else None].append(element)
    piles = []
    for members in by_symbol.values():
        heights = [element.point[along] for element in members]
        if members[0].type.order <= 2:
            lower = [height for height in heights if 2 * height.numerator < height.denominator]
            if 2 * len(lower) == len(heights):
                heights = lower if any(lower) else []
        piles.append(Pile(members, heights, at))
    return sorted(piles, key=lambda pile: pile.heights)


def _inversion_heights(view: View, element: Element) -> list[Rational]:
    """Of a -4 axis; those of -3 stand by its centre, and of -6 by its mirror plane. A cubic group has all written."""
    if element.type != BAR_4:
        return []
    first = element.point[view.along]
    count = int(ratio(1, element.periods[0][view.along])) if element.periods else 1
    heights = [first + ratio(k, 2 * count) for k in range(count * (1 + view.is_cubic))]
    return heights if any(heights) else []


def _is_shown(view: View, element: Element, at: Point) -> bool:
    """Whether an element that is not inclined to the page shows in the quarter of a cell."""
    direction = element.direction
    line = cross(direction, view.level) if element.is_plane else direction
    if not line or (line == view.vertical and not element.is_plane):
        return view.holds(at)
    return not any(line) or bool(direction[view.along]) or view.chord(at, view.heading(line)) is not None


def _foot(view: View, point: Vector, rising: Vector) -> Point:
    """Where a line through `point` passes the view's floor."""
    above = dot(view.level, point) - view.floor
    return view.project(point) - view.project(rising) * float(above) / float(dot(view.level, rising))


def attitudes(view: View, elements: list[Element]) -> Attitudes:
    found, parallel = Attitudes(), []
    centres: dict[tuple[int, int], tuple[list[Element], Point]] = {}
    lines: dict[tuple[Rational, Vector, int], tuple[list[Element], Point]] = {}
    for element in elements:
        direction, at = element.direction, view.project(element.point)
        if view.is_quarter and not _is_shown(view, element, at):
            continue
        if not direction:
            centres.setdefault(spot(at), ([], at))[0].append(element)
        elif element.is_plane:
            trace = cross(direction, view.level)
            if not any(trace):
                parallel.append(element)
            elif not direction[view.along]:
                found.normal_planes.append((element, at))
            else:
                found.inclined_planes.append((element, _foot(view, element.point, cross(direction, trace))))
        elif direction == view.vertical:
            found.normal_axes.append(Pile([element], _inversion_heights(view, element), at))
        elif not dot(direction, view.level):
            offset = spot(at / view.heading(direction))[0]
            lines.setdefault((dot(direction, direction), direction, offset), ([], at))[0].append(element)
        elif view.holds(foot := _foot(view, element.point, direction)):
            found.inclined_axes.append((element, foot))
    found.normal_axes.sort(key=lambda pile: spot(pile.at))
    found.centres = [pile for place in sorted(centres) for pile in _piles(view, *centres[place])]
    found.axes_in_page = [_piles(view, *lines[line]) for line in sorted(lines)]
    found.parallel_planes = _piles(view, parallel, 0j)
    return found
