"""The choice of the general point: close to a point of high symmetry, and as close as its heights allow."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, product
from math import inf, pi, tan
from typing import NamedTuple

from symatlas.groups.elements import Element
from symatlas.render.diagrams.cell import cell_lines
from symatlas.render.diagrams.circles import Circle, Coordinates, Family
from symatlas.render.diagrams.ink import Point
from symatlas.render.diagrams.labels import Label
from symatlas.render.diagrams.polyhedra import Site
from symatlas.render.diagrams.room import Blot
from symatlas.render.diagrams.symbols import POINT_RADIUS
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
        return sum(abs(view.wrapped(shadow(point) - place, -0.5)) > 1e-6 for shadow in shadows), round(abs(place), 3)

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
            # On a threefold axis alone, the triangle slides along the axis until its middle is the site.
            slide = [sum(row) / 3 for row in zip(*site.orbit(chord))] if len(site.matrices) == 3 else (0, 0, 0)
            yield cost, tuple([x + (step - back) / abs(across) for x, step, back in zip(site.point, chord, slide)])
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


def _neighbours(view: View, places: list[list[Point]], own: int, reach: float) -> list[tuple[Point, int]]:
    """The offsets of the circles near the first of a family, each with its own family."""
    at, wrapped = places[own][0], view.wrapped
    return [
        (offset, number)
        for number, family in enumerate(places)
        for place in family[number == own :]
        if abs(offset := wrapped(place - at, -0.5)) < reach
    ]


def _fits(boxes: list[Box], neighbours: list[tuple[Point, int]], settled: list[list[Box]]) -> bool:
    """Whether labels keep clear of the circles near their own, and of the labels that have their side."""
    for (centre, half), (offset, number) in product(boxes, neighbours):
        box = Blot(centre - offset, half)
        if box.gap(0j, _FROM_CIRCLE) < POINT_RADIUS + 4.5:
            return False
        if number < len(settled) and any(box.gap(at, size + _FROM_LABEL) < 1.5 for at, size in settled[number]):
            return False
    return True


def _widest(family: Family) -> Circle:
    """One that has the largest of the family's labels on each side."""
    rows = zip(*[circle.labels for circle in family.values()])
    halves = [complex(max(text.half.real for text in row), max(text.half.imag for text in row)) for row in rows]
    return next(iter(family.values()))._replace(labels=tuple(Label("", half) for half in halves))


class _Search:
    """What stays the same while points are tried."""

    def __init__(self, view: View, circles: list[Family], centre: Coordinates) -> None:
        self.view, self.circles = view, circles
        self.widest = list(map(_widest, circles))
        self.centres = [next(iter(family))(centre) for family in circles]
        self.reach = 34 + 4 * max((text.half.real for circle in self.widest for text in circle.labels), default=0)
        # A cubic cell gets its size afterwards, so its lines do not count.
        lines = [] if view.is_cubic else cell_lines(view, quartered=True)
        self.rulers = [(start, (end - start) / abs(end - start)) for start, end in lines]

    def crossed(self, places: list[Point], boxes: list[Box], air: float) -> int:
        """How many of the boxes about these places lie on a line of the cell."""
        return sum(
            any(
                abs(((at - start) / way).imag) < abs(way.imag) * half.real + abs(way.real) * half.imag + air
                for start, way in self.rulers
            )
            for at, half in [(self.view.wrapped(place + centre), half) for place in places for centre, half in boxes]
        )

    def sides(self, point: Coordinates, limit: float) -> tuple[float, list[Point]] | None:
        """The cheapest for each family in turn, first away from its cluster; None if they cost `limit` or more."""
        places = [[shadow(point) for shadow in family] for family in self.circles]
        count = sum(map(len, places))
        total = _ON_LINE * self.crossed(list(chain(*places)), [(0j, 0j)], POINT_RADIUS + 1) / count
        sides: list[Point] = []
        settled: list[list[Box]] = []
        for number, (circle, own, centre) in enumerate(zip(self.widest, places, self.centres)):
            around = _neighbours(self.view, places, number, self.reach)
            if any(abs(offset) < _APART for offset, _ in around):
                return None
            outward, choices = 1 if (own[0] - centre).real > -1e-6 else -1, []
            for side in (1, -1j) if len(circle.mirrored) == 2 else (outward, -outward, -1j, 1j):
                if _fits(boxes := circle.boxes(side), around, settled):
                    crossed = self.crossed(own, boxes, 1.9)
                    turned = 0 if side.real else len(own) * len(boxes) ** 2
                    choices.append((_OVER_LINE * crossed + _TURNED * turned, side, boxes))
                    if not crossed:
                        break
            cost, side, boxes = min(choices, key=lambda choice: choice[0], default=(inf, 0j, []))
            if (total := total + cost / count) >= limit:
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
        places = [[shadow(point) for shadow in family] for family in circles]
        return min((abs(offset) for offset, _ in _neighbours(view, places, 0, inf)), default=0)

    return Layout(max((point for _, point in _trials(view, site)), key=nearest), [1] * len(circles))
