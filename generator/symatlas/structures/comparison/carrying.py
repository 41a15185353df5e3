"""The proof of an answer: the higher file's own atoms, carried by the very (P, p) that is printed."""

from collections.abc import Sequence
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, inverse
from symatlas.structures.comparison.fitting import Fit
from symatlas.structures.comparison.phases import Phase, place
from symatlas.structures.distances import Neighbours, floats, length, minus, moved, plus, reduced_basis, shortest, times
from symatlas.structures.files.structure import Atom, Metric, Point

_ROUNDING = 0.002
"""Of a printed origin, in ångströms."""


class Move(NamedTuple):
    """One atom of the lower file, and where it comes from."""

    atom: Atom
    orbit: int
    origin: list[Atom]
    """What the higher file has on the site."""
    ideal: Point
    """That site, in the lower file's coordinates."""
    displacement: float
    """In ångströms, in the lower file's cell."""

    @property
    def label(self) -> str:
        return self.atom.label

    @property
    def parent(self) -> str:
        """The label of the site's atom; of several, that of the same element."""
        return min(self.origin, key=lambda other: (other.species != self.atom.species, -other.occupancy)).label

    @property
    def vector(self) -> Point:
        """The displacement in the lower file's coordinates."""
        return minus(self.atom.point, self.ideal)


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise ArithmeticError(f"The change of setting that was found does not carry the {what}.")


class _Sites:
    """Points of a crystal, each of which can be found from a place near it."""

    def __init__(self, metric: Metric, points: Sequence[Point], reach: float) -> None:
        self._points, self._near = points, Neighbours(metric, reach + _ROUNDING)
        for number, point in enumerate(points):
            self._near.add(point, number)
        reduced = reduced_basis(metric)
        self._forth, self._back = floats(reduced), floats(inverse(reduced))

    def at(self, place: Point) -> tuple[int, Point]:
        """The number of the point, and its copy in the cell of that place."""
        number = self._near.nearest(place)
        _require(number is not None, "atoms")
        assert number is not None
        gap = shortest(times(self._back, minus(self._points[number], place)))
        return number, plus(place, times(self._forth, gap))


class Carrier:
    """The search only suggests where each atom comes from. Here a real atom of the higher file must be found there."""

    def __init__(self, high: Phase, low: Phase, fit: Fit, change: Affine) -> None:
        self._high, self._low, self._fit, self._change, self._back = high, low, fit, change, change.inverse()
        self._to_file = low.standard @ low.to_primitive
        self._to_primitive = self._to_file.inverse()
        places = []
        self._suggested: list[tuple[int, Point]] = []
        for orbit, (point, pair) in enumerate(zip(low.points, fit.pairs)):
            vector = times(floats(inverse(fit.change.matrix)), pair.vector)
            for image, operation in low.images(point).items():
                places.append(place(image))
                self._suggested.append((orbit, times(floats(operation.matrix), vector)))
        self._symmetric = _Sites(low.metric, places, low.noise)
        self._above, self._below = (
            _Sites(phase.cell.metric, phase.listing.contents.crystal.points, phase.noise) for phase in (high, low)
        )

    def site(self, point: Point) -> tuple[list[Atom], Point]:
        """The higher file's site at a point of the lower file: what is on it, and just where it is."""
        number, there = self._above.at(moved(self._change, point))
        return self._high.listing.contents.occupants[number], moved(self._back, there)

    def move(self, atom: Atom) -> Move:
        """In both files, an atom within the tolerance of a special position of the stated group counts as on it."""
        atom = atom._replace(point=self._below.at(atom.point)[1])
        number, symmetric = self._symmetric.at(moved(self._to_primitive, atom.point))
        orbit, vector = self._suggested[number]
        origin, ideal = self.site(moved(self._to_file, minus(symmetric, vector)))
        parent = self._high.orbits[self._fit.pairs[orbit].parent]
        _require({atom.species for atom in origin} == set(parent.elements), "elements")
        return Move(atom, orbit, origin, ideal, length(self._low.cell.metric, minus(atom.point, ideal)))

    def prove(self, vacancies: int) -> None:
        """Every site of the lower cell has a parent of its own, and no parent is left over but for the vacancies."""
        low, taken = self._low, Neighbours(self._low.cell.metric, _ROUNDING / 4)
        contents = low.listing.contents
        for point, occupants in zip(contents.crystal.points, contents.occupants):
            ideal = self.move(occupants[0]._replace(point=point)).ideal
            _require(taken.nearest(ideal) is None, "atoms one to one")
            taken.add(ideal, 0)
        cells = abs(int(determinant(self._to_primitive.matrix)))
        parents = len(self._high.listing.contents.occupants) * determinant(self._change.matrix)
        _require(max(parents, -parents) == len(contents.occupants) + vacancies * cells, "whole cell")
