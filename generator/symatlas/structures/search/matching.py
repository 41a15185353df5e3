"""Whether a map takes each atom of a crystal near a like one, and to which."""

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from math import hypot, sqrt
from random import Random
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix
from symatlas.structures.distances import Neighbours, floats, length, mean, minus, plus, shortest, times
from symatlas.structures.files.structure import Metric, Point

_LATE = 16
"""A map that fails after so many atoms has met a defect, which is worth trying first from then on."""
_DEFECTS = 3
_LOOKS = (4, 8, 16, 32)
"""With a wide reach every image finds some atom, so after so many we look at how the misses scatter."""


class Crystal(NamedTuple):
    """All the atoms of one cell. Those of one kind may be equivalent."""

    metric: Metric
    points: Sequence[Point]
    kinds: Sequence[int]


class Match(NamedTuple):
    """A map that permutes the atoms."""

    matrix: Matrix
    translation: Point
    """Fitted by least squares."""
    images: list[int]
    misses: list[Point]
    """From each atom's image to the atom that lies there."""
    miss: float
    """The longest of those, in ångströms."""


class _Hole(NamedTuple):
    """A point with no atom of this kind within so many ångströms."""

    point: Point
    kind: int
    width: float


class Matcher:
    """For a crystal in a reduced cell. An image goes to the nearest like atom, so a wider reach changes no match."""

    def __init__(self, crystal: Crystal, reach: float, radius: float) -> None:
        """The misses of a match lie within `reach` of a given map, and within `radius` of the best one."""
        self._crystal, self._reach, self._radius = crystal, reach, radius
        counts = Counter(crystal.kinds)
        self._near = {kind: Neighbours(crystal.metric, reach) for kind in counts}
        for number, (point, kind) in enumerate(zip(crystal.points, crystal.kinds)):
            self._near[kind].add(point, number)
        scarcest = min(counts, key=counts.__getitem__)
        self._anchors = [number for number, kind in enumerate(crystal.kinds) if kind == scarcest]
        self._order = list(range(len(crystal.points)))
        Random(0).shuffle(self._order)  # Files list like atoms together, and those fail together.
        self._strays = deque[int](maxlen=_DEFECTS)
        self._holes = deque[_Hole](maxlen=_DEFECTS)

    def _learn(self, stray: int, image: Point) -> None:
        metric, points, kinds = self._crystal
        alike = (point for point, kind in zip(points, kinds) if kind == kinds[stray])
        self._strays.appendleft(stray)
        self._holes.appendleft(
            _Hole(image, kinds[stray], min(length(metric, shortest(minus(p, image))) for p in alike))
        )

    def _misplaces_a_defect(self, rows: Metric, translation: Point) -> bool:
        _, points, kinds = self._crystal
        for point, kind, width in self._holes:
            for distance, _ in self._near[kind].within(plus(times(rows, point), translation)):
                if distance + 1.1 * self._reach < width:
                    return True
        return not all(self._near[kinds[i]].within(plus(times(rows, points[i]), translation)) for i in self._strays)

    def _scattered(self, gaps: list[Point]) -> bool:
        """No points within the radius have a larger root mean square about their mean."""
        centre = mean(gaps)
        return hypot(*[length(self._crystal.metric, minus(gap, centre)) for gap in gaps]) > self._radius * sqrt(
            len(gaps)
        )

    def match(self, matrix: Matrix, translation: Point) -> Match | None:
        """None unless each image is within reach of an atom of its own."""
        (metric, points, kinds), rows = self._crystal, floats(matrix)
        if self._strays and self._misplaces_a_defect(rows, translation):
            return None
        images, gaps, taken = [0] * len(points), list[Point]([()] * len(points)), set[int]()
        for count, number in enumerate(self._order, 1):
            image = plus(times(rows, points[number]), translation)
            if not (near := self._near[kinds[number]].within(image)):
                if count > _LATE:
                    self._learn(number, image)
                return None
            if (other := min(near)[1]) in taken:
                return None
            taken.add(other)
            images[number], gaps[number] = other, shortest(minus(points[other], image))
            if count in _LOOKS and self._scattered([gaps[atom] for atom in self._order[:count]]):
                return None
        shift = mean(gaps)
        misses = [minus(gap, shift) for gap in gaps]
        return Match(matrix, plus(translation, shift), images, misses, max(length(metric, miss) for miss in misses))

    def matches(self, matrix: Matrix) -> Iterator[Match]:
        """Those with this matrix: it must take one atom of the scarcest kind to some atom of that kind."""
        points = self._crystal.points
        start = times(floats(matrix), points[self._anchors[0]])
        return filter(None, (self.match(matrix, minus(points[other], start)) for other in self._anchors))
