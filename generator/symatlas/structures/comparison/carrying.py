"""The proof of an answer: the higher file's own atoms, carried by the very (P, p) that is printed."""

from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, inverse
from symatlas.structures.comparison.fitting import Fit
from symatlas.structures.comparison.phases import Phase, place
from symatlas.structures.distances import Neighbours, floats, length, minus, moved, plus, reduced_basis, shortest, times
from symatlas.structures.files.structure import Atom, Point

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


class Carrier:
    """The search only suggests where each atom comes from. Here a real atom of the higher file must be found there."""

    def __init__(self, high: Phase, low: Phase, fit: Fit, change: Affine) -> None:
        self._high, self._low, self._fit, self._change, self._back = high, low, fit, change, change.inverse()
        self._to_file = low.standard @ low.to_primitive
        self._to_primitive = self._to_file.inverse()
        self._below = Neighbours(low.metric, low.noise + _ROUNDING)
        self._suggested: list[tuple[int, Point]] = []
        for orbit, (point, pair) in enumerate(zip(low.points, fit.pairs)):
            ideal = minus(place(point), times(floats(inverse(fit.change.matrix)), pair.vector))
            for image, operation in low.images(point).items():
                self._below.add(place(image), len(self._suggested))
                self._suggested.append((orbit, minus(moved(operation, ideal), place(operation @ point))))
        self._places = [place(image) for point in low.points for image in low.images(point)]
        self._above = Neighbours(high.cell.metric, high.noise + _ROUNDING)
        for number, site in enumerate(high.listing.contents.crystal.points):
            self._above.add(site, number)
        self._reduced = reduced_basis(high.cell.metric)

    def site(self, point: Point) -> tuple[list[Atom], Point]:
        """The higher file's site at a point of the lower file: what is on it, and just where it is."""
        there = moved(self._change, point)
        number = self._above.nearest(there)
        _require(number is not None, "atoms")
        assert number is not None
        contents = self._high.listing.contents
        gap = shortest(times(floats(inverse(self._reduced)), minus(contents.crystal.points[number], there)))
        return contents.occupants[number], moved(self._back, plus(there, times(floats(self._reduced), gap)))

    def move(self, atom: Atom) -> Move:
        point = moved(self._to_primitive, atom.point)
        number = self._below.nearest(point)
        _require(number is not None, "atoms")
        assert number is not None
        orbit, back = self._suggested[number]
        on_site = plus(point, shortest(minus(self._places[number], point)))
        origin, ideal = self.site(moved(self._to_file, plus(on_site, back)))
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
