"""The choice of the general point: close to a point of high symmetry, and as close as its heights allow."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import pi, tan
from typing import NamedTuple

from symatlas.groups.elements import Element
from symatlas.render.diagrams.cell import cell_lines
from symatlas.render.diagrams.circles import Coordinates, Family, families
from symatlas.render.diagrams.ink import Point, inner
from symatlas.render.diagrams.polyhedra import Site
from symatlas.render.diagrams.room import Blot
from symatlas.render.diagrams.symbols import POINT_RADIUS
from symatlas.render.diagrams.view import ROD_RADIUS, View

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


def cluster_centre(view: View, elements: list[Element]) -> Coordinates:
    """The first point of the highest symmetry in projection. As in the book, the circles gather round it."""
    shadows = [shadow for family in families(view) for shadow in family]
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
    ((x + y + z + 0.3 * (x + y), (x, x + y, x + y + z)) for x, y, z in product((14, 19, 25, 31), *[(30, 38, 46, 55, 64)] * 2)),
)


def _trials(view: View, site: Site) -> Iterator[tuple[float, Coordinates]]:
    """Points with their costs, the cheapest first."""
    down, across = (view.edges[axis] for axis in view.axes)
    if view.is_cubic:
        for cost, offset in _CUBIC_OFFSETS:
            # On a threefold axis alone, the triangle slides along the axis until its middle is the site.
            slide = [sum(row) / 3 for row in zip(*site.orbit(offset))] if len(site.matrices) == 3 else (0, 0, 0)
            yield cost, tuple([x + (step - back) / abs(across) for x, step, back in zip(site.point, offset, slide)])
        return
    system = view.group.point_group.crystal_class.system
    wedge = pi / {"tetragonal": 4, "trigonal": 6, "hexagonal": 6}.get(system, 2)
    farthest = round(0.38 * max(map(abs, view.lattice_edges), default=0))
    along, other = (down, across) if len(view.lattice_edges) == 1 else (across, down)
    for cost, offset in _offsets(wedge, range(15, farthest, 6) if farthest else range(48, int(ROD_RADIUS) + 30, 6)):
        at = (offset if (other / along).imag > 0 else offset.conjugate()) * along / abs(along)
        steps = dict(zip(view.axes, ((at / across).imag / (down / across).imag, (at / down).imag / (across / down).imag)))
        yield cost, tuple([x + steps.get(axis, 0) for axis, x in enumerate(site.point)])


class _Trial:
    """The circles of one general point, while sides are found for their labels."""

    def __init__(self, view: View, circles: list[Family], point: Coordinates) -> None:
        self.view, self.circles = view, circles
        self.places = [[shadow(point) for shadow in family] for family in circles]
        self.boxes: list[list[list[tuple[Point, Point]]]] = []
        """For the families that have their side: each circle's labels."""

    def neighbours(self, number: int, at: Point, reach: float) -> list[tuple[Point, int, int]]:
        """The offsets of the other circles near one, each with its family and its place in that."""
        wrapped = self.view.wrapped
        return [
            (offset, family, member)
            for family, places in enumerate(self.places)
            for member, place in enumerate(places)
            if abs(offset := wrapped(place - at, -0.5)) < reach and (family != number or place != at)
        ]

    def fits(self, boxes: list[tuple[Point, Point]], neighbours: list[tuple[Point, int, int]]) -> bool:
        for (centre, half), (offset, family, member) in product(boxes, neighbours):
            box = Blot(centre - offset, half)
            if box.gap(0j, _FROM_CIRCLE) < POINT_RADIUS + 4.5:
                return False
            others = self.boxes[family][member] if family < len(self.boxes) else ()
            if any(box.gap(other, size + _FROM_LABEL) < 1.5 for other, size in others):
                return False
        return True


def _rulers(view: View) -> list[tuple[Point, float]]:
    """The unit normal of each line of the cell, and the line's distance from the origin."""
    normals = [(1j * (end - start) / abs(end - start), start) for start, end in cell_lines(view, quartered=True)]
    return [(normal, inner(normal, start)) for normal, start in normals]


def _is_crossed(view: View, rulers: list[tuple[Point, float]], centre: Point, half: Point, air: float) -> bool:
    at = view.wrapped(centre)
    return any(
        abs(n.real * at.real + n.imag * at.imag - distance) < abs(n.real) * half.real + abs(n.imag) * half.imag + air
        for n, distance in rulers
    )


def _sides(trial: _Trial, centre: Coordinates, limit: float) -> tuple[float, list[Point]] | None:
    """The cheapest side for each family in turn, first away from the cluster; None if there is none within `limit`."""
    view, rulers, total, sides = trial.view, _rulers(trial.view), 0.0, []
    count = sum(map(len, trial.places))
    reach = 34 + 4 * max((text.half.real for f in trial.circles for c in f.values() for text in c.labels), default=0)
    for number, (family, places) in enumerate(zip(trial.circles, trial.places)):
        # Each member sees its neighbours at the same offsets, but with labels of other widths.
        around = [trial.neighbours(number, at, reach) for at in places]
        if any(abs(offset) < _APART for offset, _, _ in around[0]):
            return None
        shadow, first = next(iter(family.items()))
        outward = 1 if (places[0] - shadow(centre)).real > -1e-6 else -1
        choices = []
        for side in (1, -1j) if len(first.mirrored) == 2 else (outward, -outward, -1j, 1j):
            boxes = [circle.boxes(side) for circle in family.values()]
            if all(map(trial.fits, boxes, around)):
                crossed = sum(_is_crossed(view, rulers, at + p, half, 1.9) for at, own in zip(places, boxes) for p, half in own)
                choices.append((_OVER_LINE * crossed + _TURNED * len(places) * len(first.mirrored) ** 2 * (not side.real), side, boxes))
                if not crossed:
                    break
        if not choices:
            return None
        cost, side, boxes = min(choices, key=lambda choice: choice[0])
        total += (cost + _ON_LINE * sum(_is_crossed(view, rulers, at, 0j, POINT_RADIUS + 1) for at in places)) / count
        if total >= limit:
            return None
        trial.boxes.append(boxes)
        sides.append(side)
    return total, sides


def layout(view: View, circles: list[Family], site: Site) -> Layout | None:
    """The smallest and plainest cluster in which every label has its own circle; None if the cell is too small."""
    best, least = None, 1e9
    for cost, point in _trials(view, site):
        if cost >= least:
            break
        if found := _sides(_Trial(view, circles, point), site.point, least - cost):
            best, least = Layout(point, found[1]), cost + found[0]
    return best


def widest_spread(view: View, circles: list[Family], site: Site) -> Layout:
    """For heights that are too long for any: the point whose images lie farthest apart."""

    def nearest(point: Coordinates) -> float:
        trial = _Trial(view, circles, point)
        return min((abs(offset) for offset, _, _ in trial.neighbours(0, trial.places[0][0], 1e3)), default=0)

    return Layout(max((point for _, point in _trials(view, site)), key=nearest), [1] * len(circles))
