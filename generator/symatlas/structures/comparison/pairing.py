"""For one cell and origin, the site of the higher structure from which each orbit of the lower one comes.

All is in the two primitive cells. An orbit can only come from one of the same size, whose site group it keeps. So it
is enough to pair the first atom of each orbit, and the subgroup carries the pairing to the rest.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import product
from math import ceil, floor, sqrt
from typing import NamedTuple

from gemmi import Element

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import integer_form, inverse, mean, transpose
from symatlas.algebra.normal_forms import smith
from symatlas.groups.family import SPACE
from symatlas.structures import distances
from symatlas.structures.comparison.assignment import least_cost
from symatlas.structures.comparison.lattices import volume
from symatlas.structures.comparison.phases import Phase, place
from symatlas.structures.distances import (
    Numbers,
    floats,
    in_basis,
    length,
    minus,
    moved,
    plus,
    reciprocal,
    scalar_product,
    shortest,
    times,
)
from symatlas.structures.files.structure import Metric, Point

FOREIGN = 0.5
"""What it weighs, in ångströms, if an element that the higher structure has takes another element's site."""

_OTHER_SORT = 0.03
"""The same for a metal on the site of a non-metal. It only breaks ties."""
_SAMPLE, _ROUNDS = 12, 6
_LOOSER, _ROUGH = 1.5, 1.25
"""How much further an atom may seem to move while a polar origin is set by one atom, and then by a sample."""
_SETTLED = 1e-7


class Parent(NamedTuple):
    """A site of the higher structure."""

    orbit: int
    image: Affine
    """Inside the primitive cell."""
    cell: tuple[int, ...]
    place: Point

    @property
    def point(self) -> Affine:
        return Affine.shift(self.cell) @ self.image


class Parents:
    """Each box of the primitive cell lists the sites, of whatever cell, that may be within reach of it."""

    def __init__(self, high: Phase, reach: float) -> None:
        self.in_cell = [
            Parent(orbit, image, (0, 0, 0), place(image))
            for orbit, point in enumerate(high.points)
            for image in high.images(point)
        ]
        spans = [reach * sqrt(row[i]) for i, row in enumerate(reciprocal(high.metric))]
        self._counts = [max(1, min(40, round(1.5 / span))) for span in spans]
        self._boxes: dict[tuple[int, ...], list[Parent]] = {}
        for parent in self.in_cell:
            axes = [
                [divmod(i, n) for i in range(floor((x - span) * n), floor((x + span) * n) + 1)]
                for x, span, n in zip(parent.place, spans, self._counts)
            ]
            for (a, i), (b, j), (c, k) in product(*axes):
                shifted = parent._replace(cell=(-a, -b, -c), place=minus(parent.place, (a, b, c)))
                self._boxes.setdefault((i, j, k), []).append(shifted)

    def near(self, point: Point, metric: Metric, reach: float) -> list[tuple[float, Point, Parent]]:
        """The squared distance and the vector from each site within reach. `reached` puts a site in its true cell."""
        (x, y, z), (k, m, n) = point, self._counts
        x, y, z = x - floor(x), y - floor(y), z - floor(z)
        (aa, ab, ac), (_, bb, bc), (_, _, cc) = metric
        found: list[tuple[float, Point, Parent]] = []
        for parent in self._boxes.get((min(int(x * k), k - 1), min(int(y * m), m - 1), min(int(z * n), n - 1)), ()):
            a, b, c = parent.place  # Written out: the search's innermost loop.
            a, b, c = x - a, y - b, z - c
            square = a * (aa * a + 2 * (ab * b + ac * c)) + b * (bb * b + 2 * bc * c) + cc * c * c
            if square <= reach * reach:
                found.append((square, (a, b, c), parent))
        return found

    @staticmethod
    def reached(parent: Parent, point: Point) -> Affine:
        return Affine.shift([floor(x) for x in point]) @ parent.point


class Pair(NamedTuple):
    """What the first atom of an orbit comes from."""

    parent: int
    """An orbit of the higher structure."""
    site: Affine
    """In the higher structure's primitive cell."""
    vector: Point
    """From there to the atom."""
    distance: float


class Pairing(NamedTuple):
    drift: Point
    """What is added to the origin along the polar directions."""
    pairs: list[Pair]


class Pairer:
    """For two structures whose primitive cells have this ratio."""

    def __init__(self, high: Phase, low: Phase, index: int, limits: tuple[float, float], tick: Callable[[int], None]):
        """The limits are on the strain and on the displacement."""
        self.high, self.low, self.tick = high, low, tick
        strain, self.reach = limits
        size = (volume(low.metric) / (index * volume(high.metric))) ** (1 / 3)
        self.parents = Parents(high, _LOOSER * self.reach / (size * (1 - strain)))
        self.places = list(map(place, low.points))
        self.polar = mean([op.matrix for op in low.operations])
        self.weights = [size / sum(low.sizes) for size in low.sizes]

    @cached_property
    def on_site(self) -> list[Metric]:
        """For each orbit, the projector on the vectors that its site group keeps."""
        groups = [
            [op.matrix for op in self.low.operations if (op @ point).offset_from(point).denominator == 1]
            for point in self.low.points
        ]
        return [floats(mean(matrices)) for matrices in groups]

    def is_foreign(self, orbit: int, parent: int) -> bool:
        """Whether the higher structure has the orbit's elements, but not on that site."""
        own = self._elements[0][orbit]
        return own <= self._all_above and not own & self._elements[1][parent]

    @cached_property
    def _elements(self) -> list[list[frozenset[str]]]:
        return [[frozenset(orbit.elements) for orbit in phase.orbits] for phase in (self.low, self.high)]

    @cached_property
    def _all_above(self) -> frozenset[str]:
        return frozenset[str]().union(*self._elements[1])

    def changes_sort(self, orbit: int, parent: int) -> bool:
        """Whether one of the two is a metal and the other is not."""
        one, other = self.low.orbits[orbit], self.high.orbits[parent]
        return Element(one.elements[0]).is_metal != Element(other.elements[0]).is_metal

    def penalty(self, orbit: int, parent: int) -> float:
        """In ångströms."""
        return FOREIGN * self.is_foreign(orbit, parent) + _OTHER_SORT * self.changes_sort(orbit, parent)

    def pairings(self, change: Affine, bound: float) -> Iterator[Pairing]:
        """With this exact (P, p), or in a polar group with any origin that differs from it along the polar axes.

        Those whose root mean square displacement must pass the `bound` are left out.
        """
        trial = _Trial(self, change, bound)
        if not any(map(any, self.polar)):
            self.tick(1)
            yield from filter(None, [trial.paired((0, 0, 0), self.reach)])
            return
        drifts: list[Point] = []
        for drift in trial.anchored():
            self.tick(1)
            if (found := trial.settled(drift)) and all(trial.apart(found.drift, other) for other in drifts):
                drifts.append(found.drift)
                yield found


class _Trial:
    def __init__(self, pairer: Pairer, change: Affine, bound: float) -> None:
        self._pairer, self._back, self._bound = pairer, change.inverse(), bound
        self._forth, self._inverse = floats(change.matrix), floats(self._back.matrix)
        self._metric = in_basis(pairer.low.metric, self._back.matrix)
        """The lower structure's own lengths, on the higher one's axes."""
        self._change = change
        self._orbits: dict[Affine, tuple[Affine, int]] = {}

    def _at(self, orbit: int, drift: Point) -> Point:
        return plus(moved(self._change, self._pairer.places[orbit]), drift)

    def _projected(self, projector: Metric, vector: Numbers) -> Point:
        return times(self._forth, times(projector, times(self._inverse, vector)))

    def _along_polar(self, vector: Numbers) -> Point:
        return self._projected(floats(self._pairer.polar), vector)

    def apart(self, one: Point, other: Point) -> bool:
        return length(self._metric, shortest(minus(one, other))) > 0.01

    def _orbit_of(self, site: Affine) -> tuple[Affine, int]:
        """A name for a site's orbit under the subgroup, and its size. A drift commutes with the subgroup."""
        point = (self._back @ site).reduced(SPACE.periodic)
        if point not in self._orbits:
            images = self._pairer.low.images(point)
            self._orbits |= dict.fromkeys(images, (point, len(images)))
        return self._orbits[point]

    def paired(self, drift: Point, reach: float) -> Pairing | None:
        """The pairing of least squared displacement."""
        pairer, nearby = self._pairer, []
        room = (self._bound * reach / pairer.reach) ** 2  # A rough origin widens the reach, and so the bound.
        for orbit, weight in enumerate(pairer.weights):
            point = self._at(orbit, drift)
            if not (near := pairer.parents.near(point, self._metric, reach)):
                return None
            if (room := room - weight * min(near)[0]) < 0:
                return None
            nearby.append((point, near))
        pairer.tick(10 * len(nearby))
        choices: list[dict[Affine, tuple[float, Pair]]] = []
        for orbit, (point, near) in enumerate(nearby):
            choices.append({})
            for square, vector, parent in sorted(near, reverse=True):
                if length(self._metric, minus(vector, self._projected(pairer.on_site[orbit], vector))) < 1e-5:
                    key, size = self._orbit_of(site := Parents.reached(parent, point))
                    if size == pairer.low.sizes[orbit]:
                        cost = pairer.weights[orbit] * (square + pairer.penalty(orbit, parent.orbit) ** 2)
                        choices[-1][key] = cost, Pair(parent.orbit, site, vector, sqrt(max(square, 0)))
            if not choices[-1]:
                return None
        keys = least_cost([{key: cost for key, (cost, _) in row.items()} for row in choices])
        return Pairing(drift, [row[key][1] for row, key in zip(choices, keys)]) if keys else None

    def anchored(self) -> Iterator[Point]:
        """The drifts that put one atom level with a site. Forms that vanish along the polar axes count the cells."""
        pairer = self._pairer
        polar = (self._change @ Affine.of(pairer.polar)).matrix
        _, divisors, right = smith(integer_form(transpose(polar))[0])
        forms, steps = transpose(right)[len(divisors) :], floats(inverse(right)[len(divisors) :])
        back = reciprocal(self._metric)
        spans = [pairer.reach * sqrt(scalar_product(back, form, form)) for form in floats(forms)]
        anchor = min(range(len(pairer.places)), key=lambda orbit: pairer.low.sizes[orbit])
        start = self._at(anchor, (0, 0, 0))
        for parent in pairer.parents.in_cell:
            gap = minus(parent.place, start)
            values = times(floats(forms), gap)
            for counts in product(*[range(ceil(-x - s), floor(-x + s) + 1) for x, s in zip(values, spans)]):
                reached = plus(gap, [sum(n * step[i] for n, step in zip(counts, steps)) for i in range(3)])
                drift = self._along_polar(reached)
                if length(self._metric, minus(reached, drift)) <= pairer.reach:
                    yield drift

    def settled(self, drift: Point) -> Pairing | None:
        """From a rough origin to the one at which the mean displacement is zero."""
        pairer, nearest = self._pairer, []
        sample = range(0, len(pairer.places), ceil(len(pairer.places) / _SAMPLE))
        for orbit in sample:
            if not (near := pairer.parents.near(self._at(orbit, drift), self._metric, _LOOSER * pairer.reach)):
                return None
            nearest.append(min(near)[1])
        drift = minus(drift, self._along_polar(distances.mean(nearest)))
        for _ in range(_ROUNDS):
            if not (found := self.paired(drift, _ROUGH * pairer.reach)):
                return None
            offset = [sum(w * pair.vector[i] for w, pair in zip(pairer.weights, found.pairs)) for i in range(3)]
            if length(self._metric, step := self._along_polar(offset)) < _SETTLED:
                return found if all(pair.distance <= pairer.reach for pair in found.pairs) else None
            drift = minus(drift, step)
        return None
