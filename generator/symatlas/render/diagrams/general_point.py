"""The choice of the general point: close to a point of high symmetry, and as close as its heights allow."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import inf, pi, tan
from typing import NamedTuple

from symatlas.groups.elements import Element
from symatlas.render.diagrams.cell import cell_lines
from symatlas.render.diagrams.circles import Circle, Coordinates, Family
from symatlas.render.diagrams.graphical_symbols import POINT_RADIUS
from symatlas.render.diagrams.ink import Point
from symatlas.render.diagrams.labels import Label
from symatlas.render.diagrams.polyhedra import Site
from symatlas.render.diagrams.room import Blot
from symatlas.render.diagrams.view import View

_APART = 17.5
"""The least distance between the centres of circles."""
_FROM_CIRCLE, _FROM_LABEL = 2.5 + 0j, 5.5 + 1.5j
"""What a label leaves free: to another circle, and to another label, with which it might be read as one line."""
_ON_LINE, _OVER_LINE, _TURNED = 120.0, 40.0, 70.0
"""Costs, in pixels of a cluster's size: of circles on lines, of labels on them, and of labels above or below."""


class Layout(NamedTuple):
    point: Coordinates
    sides: list[Point]
    """For each family of circles, where its first label stands."""


def cluster_centre(view: View, circles: list[Family], elements: list[Element]) -> Coordinates:
    """The first point of the highest symmetry in projection. As in the book, the circles gather round it."""
    shadows = [shadow for family in circles for shadow in family]
    ends = [e.point for e in elements if not e.is_plane and e.direction in ((), view.vertical)]
    places = {view.project(point): point for point in [(0, 0, 0), *ends]}
    firsts = {view.kin(place): place for place in sorted(places, key=lambda place: -round(abs(place), 3))}

    def rank(place: Point) -> tuple[int, float]:
        point = tuple(map(float, places[place]))
        moves = view.nearest([shadow(point) - place for shadow in shadows])
        return sum([abs(move) > 1e-6 for move in moves]), round(abs(place), 3)

    return tuple(map(float, places[min(firsts.values(), key=rank)]))


@cache
def _offsets(wedge: float, radii: range) -> list[tuple[float, Point]]:
    """From the centre, with their costs. Those near the edge of the `wedge` between two mirrors pair off."""
    found = [complex(along, off) for along in radii for off in (9.5, 11, 13, 15, 18, 20.5, 23, 26, 31)]
    paired = [at for at in found if at.imag <= at.real * tan(0.48 * wedge)]
    costs = [at.real + 2.5 * at.imag + 150 * max(0, at.imag / at.real / tan(0.38 * wedge) - 1) for at in paired]
    return sorted(zip(costs, paired), key=lambda pair: pair[0])


_CUBIC_OFFSETS = sorted(
    (
        (x + y + z + 0.3 * (x + y), (x, x + y, x + y + z))
        for x, y, z in product((14, 19, 25, 31), *[(30, 38, 46, 55, 64)] * 2)
    ),
)


def _trials(view: View, site: Site) -> Iterator[tuple[float, Coordinates]]:
    """Points with their costs, the cheapest first."""
    down, across = (view.edges[axis] for axis in view.axes)
    if view.is_cubic:
        for cost, chord in _CUBIC_OFFSETS:
            # On a threefold axis alone, the triangle slides back to the site, but not with a corner on to an edge.
            slide = chord[1] - _CUBIC_OFFSETS[0][1][0] if len(site.matrices) == 3 else 0
            yield cost, tuple([x + (step - slide) / abs(across) for x, step in zip(site.point, chord)])
        return
    system = view.group.point_group.crystal_class.system
    wedge = pi / {"tetragonal": 4, "trigonal": 6, "hexagonal": 6}.get(system, 2)
    farthest = round(0.38 * max(map(abs, view.lattice_edges), default=0))
    along, other = (down, across) if len(view.lattice_edges) == 1 else (across, down)
    for cost, offset in _offsets(wedge, range(15, farthest, 6) if farthest else range(48, 130, 6)):
        at = (offset if (other / along).imag > 0 else offset.conjugate()) * along / abs(along)
        steps = dict(
            zip(view.axes, ((at / across).imag / (down / across).imag, (at / down).imag / (across / down).imag))
        )
        yield cost, tuple([x + steps.get(axis, 0) for axis, x in enumerate(site.point)])


Box = tuple[Point, Point]
"""A centre and half a size."""


def _neighbours(view: View, places: list[Point], own: int, reach: float) -> list[tuple[Point, int]]:
    """The offsets of the circles near one of them, each with its own number."""
    at = places[own]
    offsets = view.nearest([place - at for place in places])
    return [(offset, number) for number, offset in enumerate(offsets) if abs(offset) < reach and number != own]


def _fits(boxes: list[Box], circles: list[Point], labels: list[Box]) -> bool:
    """Whether the labels of a circle at the origin keep clear of other circles and labels."""
    for centre, half in boxes:
        gap = Blot(centre, half).gap
        if any(gap(at, _FROM_CIRCLE) < POINT_RADIUS + 4.5 for at in circles):
            return False
        if any(gap(at, size + _FROM_LABEL) < 1.5 for at, size in labels):
            return False
    return True


def widest(circles: list[Circle]) -> Circle:
    """One that has the largest of their labels on each side."""
    rows = zip(*[circle.labels for circle in circles])
    halves = [complex(max(text.half.real for text in row), max(text.half.imag for text in row)) for row in rows]
    return circles[0]._replace(labels=tuple(Label("", half) for half in halves))


class _Search:
    """What stays the same while points are tried."""

    def __init__(self, view: View, circles: list[Family], centre: Coordinates) -> None:
        self.view, self.size = view, len(circles[0])
        self.shadows = [shadow for family in circles for shadow in family]
        """Family by family. All have one `size`."""
        roomy = [widest(list(family.values())) for family in circles]
        self.boxes = [{side: circle.boxes(side) for side in (1, -1, -1j, 1j)} for circle in roomy]
        """For each family, by the side of its first label."""
        self.centres = [shadow(centre) for shadow in self.shadows]
        self.reach = 34 + 4 * max((text.half.real for circle in roomy for text in circle.labels), default=0)
        # A cubic cell gets its size afterwards, so its lines do not count.
        lines = [] if view.is_cubic else cell_lines(view, quartered=True)
        self.rulers = [(start, (end - start) / abs(end - start)) for start, end in lines]

    def crossed(self, places: list[Point], boxes: list[Box], air: float) -> int:
        """How many of the boxes about these places lie on a line of the cell."""
        count = 0
        for centre, half in boxes if self.rulers else ():
            clear = [self.view.wrapped(place + centre) for place in places]
            for start, way in self.rulers:
                width = abs(way.imag) * half.real + abs(way.real) * half.imag + air
                clear = [at for at in clear if abs(((at - start) / way).imag) >= width]
            count += len(places) - len(clear)
        return count

    def sides(self, point: Coordinates, limit: float) -> tuple[float, list[Point]] | None:
        """The cheapest for each family in turn, first away from its cluster; None if they cost `limit` or more."""
        places, size = [shadow(point) for shadow in self.shadows], self.size
        total = _ON_LINE * self.crossed(places, [(0j, 0j)], POINT_RADIUS + 1) / len(places)
        sides: list[Point] = []
        settled: list[list[Box]] = []
        for first, by_side in zip(range(0, len(places), size), self.boxes):
            around = _neighbours(self.view, places, first, self.reach)
            circles = [offset for offset, _ in around]
            if total >= limit or min(map(abs, circles), default=inf) < _APART:
                return None
            labels = [(offset + at, half) for offset, n in around if n < first for at, half in settled[n // size]]
            outward, choices = 1 if (places[first] - self.centres[first]).real > -1e-6 else -1, []
            for side in (1, -1j) if len(by_side[1]) == 2 else (outward, -outward, -1j, 1j):
                if _fits(boxes := by_side[side], circles, labels):
                    crossed = self.crossed(places[first : first + size], boxes, 1.9)
                    turned = 0 if side.real else size * len(boxes) ** 2
                    choices.append((_OVER_LINE * crossed + _TURNED * turned, side, boxes))
                    if not crossed:
                        break
            cost, side, boxes = min(choices, key=lambda choice: choice[0], default=(inf, 0j, []))
            if (total := total + cost / len(places)) >= limit:
                return None
            settled.append(boxes)
            sides.append(side)
        return total, sides


def layout(view: View, circles: list[Family], site: Site) -> Layout | None:
    """The smallest and plainest cluster in which every label has its own circle; None if the cell is too small."""
    search, best, least = _Search(view, circles, site.point), None, inf
    for cost, point in _trials(view, site):
        if cost >= least:
            break
        if found := search.sides(point, least - cost):
            best, least = Layout(point, found[1]), cost + found[0]
    return best


def widest_spread(view: View, circles: list[Family], site: Site) -> Layout:
    """For heights that are too long for any layout: the point whose images lie farthest apart."""

    def nearest(point: Coordinates) -> float:
        places = [shadow(point) for family in circles for shadow in family]
        return min((abs(offset) for offset, _ in _neighbours(view, places, 0, inf)), default=0)

    return Layout(max((point for _, point in _trials(view, site)), key=nearest), [1] * len(circles))
