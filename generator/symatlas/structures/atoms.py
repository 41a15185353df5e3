"""The Wyckoff positions of measured atoms.

An operation that fixes a point within the tolerance of an atom moves the atom by at most twice the
tolerance. Floats find those operations and measure distances; the sites that they fix are exact.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import ceil, floor, prod, sqrt
from operator import mul
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, echelon, identity, inverse, leading_axis, minus_identity
from symatlas.entry.entry import Entry, Position
from symatlas.errors import LimitError
from symatlas.structures.distances import averaged, floats, in_basis, reciprocal
from symatlas.structures.files.structure import Metric, Point

DEFAULT_TOLERANCE = 0.05
"""In ångströms."""

_ROUNDING = 1e-9
_MOST_CELLS = 64

Equations = Matrix
"""A point, line or plane, as the rows (a, b, c, d) of ax + by + cz + d = 0 in reduced echelon form."""


def _dot(u: Sequence[float], v: Sequence[float]) -> float:
    total: float = sum(map(mul, u, v))
    return total


@lru_cache(maxsize=1 << 14)
def _fixed_by(operation: Affine, cell: tuple[int, ...]) -> Equations:
    """Of the operation followed by a step back through whole cells."""
    rows = minus_identity(operation.matrix)
    return echelon((*row, w - t) for row, w, t in zip(rows, operation.translation, cell))


@lru_cache(maxsize=1 << 14)
def _meet(one: Equations, other: Equations) -> Equations | None:
    both = echelon(one + other)
    return both if all(any(row[:3]) for row in both) else None


def _site(equations: Equations) -> Affine:
    """Each equation gives its leading coordinate in terms of the free ones."""
    rows = [(*row, 0) for row in identity(3)]
    for equation in equations:
        lead = leading_axis(equation)
        rows[lead] = tuple(0 if i == lead else -x for i, x in enumerate(equation))
    return Affine.of(tuple(row[:3] for row in rows), [row[3] for row in rows])


@lru_cache(maxsize=1 << 14)
def _position(entry: Entry, equations: Equations) -> Position:
    return entry.position_of(Affine.of(entry.group.primitive_basis) @ _site(equations))


class Place(NamedTuple):
    """Where an atom was found. The equations refer to the primitive `cell` in which it lies."""

    position: Position
    equations: Equations
    cell: tuple[int, ...]

    @property
    def site(self) -> Affine:
        """The very point, line or plane of the position."""
        return Affine.of(self.position.entry.group.primitive_basis) @ Affine.shift(self.cell) @ _site(self.equations)


class SiteFinder:
    """For one space or layer group and cell. It works in a primitive basis, where the lattice is the integers."""

    def __init__(self, entry: Entry, metric: Metric, tolerance: float = DEFAULT_TOLERANCE) -> None:
        self._entry, self._tolerance = entry, tolerance + _ROUNDING
        basis, operations = entry.group.primitive_basis, entry.group.primitive_operations
        self._periodic = entry.group.family.periodic
        self._to_primitive = floats(inverse(basis))
        self._operations = [
            (op, [(*map(float, row), n / op.denominator) for row, n in zip(minus_identity(op.matrix), op.numerators)])
            for op in operations[1:]
        ]
        # The mean over the group is the metric itself, unless the cell is a little off its symmetry.
        self._metric = averaged(in_basis(metric, basis), [op.matrix for op in operations])
        self._reciprocal = reciprocal(self._metric)
        # A vector of length r has a coordinate of at most r·a*, however skewed the cell.
        self._reach = [2 * self._tolerance * sqrt(self._reciprocal[i][i]) for i in range(3)]
        if self._operations and prod(floor(2 * reach) + 1 for reach in self._reach) > _MOST_CELLS:
            raise LimitError(f"A tolerance of {tolerance:g} Å is too large for so small or flat a cell.")

    def _nearly_fixing(self, point: Point) -> Iterator[Equations]:
        x, y, z = point
        for operation, rows in self._operations:
            steps, cells = [], []
            for (a, b, c, d), reach, repeats in zip(rows, self._reach, self._periodic):
                step = a * x + b * y + c * z + d
                if (step + reach) % 1 > 2 * reach or not (repeats or abs(step) <= reach):
                    break
                steps.append(step)
                cells.append(range(ceil(step - reach), floor(step + reach) + 1))
            else:
                for cell in product(*cells):
                    gap = [step - t for step, t in zip(steps, cell)]
                    if _dot(gap, [_dot(row, gap) for row in self._metric]) <= 4 * self._tolerance**2:
                        yield _fixed_by(operation, cell)

    def _distance(self, point: Point, equations: Equations) -> float:
        """By Pythagoras, once the planes are made perpendicular to one another."""
        planes: list[tuple[list[float], list[float]]] = []
        for equation in equations:
            plane = list(map(float, equation))
            for earlier, normal in planes:
                overlap = _dot(plane, normal)
                plane = [x - overlap * y for x, y in zip(plane, earlier)]
            normal = [_dot(row, plane) for row in self._reciprocal]
            length = sqrt(_dot(normal, plane))
            planes.append(([x / length for x in plane], [x / length for x in normal]))
        return sqrt(sum((_dot(plane, point) + plane[3]) ** 2 for plane, _ in planes))

    def _sites(self, point: Point, elements: list[Equations]) -> dict[Equations, float]:
        """The distance to each intersection of the elements that is within the tolerance."""
        common: Equations | None = ()
        for element in elements:
            common = None if common is None else _meet(common, element)
        if common is not None and (distance := self._distance(point, common)) <= self._tolerance:
            return {common: distance}
        found: dict[Equations, float] = {(): 0.0}
        seen: set[Equations | None] = {None, ()}
        for element in elements:
            for site in [_meet(known, element) for known in found]:
                if site is not None and site not in seen:
                    seen.add(site)
                    if (distance := self._distance(point, site)) <= self._tolerance:
                        found[site] = distance
        return found

    def place(self, fractional: Point) -> Place:
        """Of the sites within the tolerance, the one of highest symmetry, and of those the nearest."""
        primitive = [_dot(row, fractional) for row in self._to_primitive]
        cell = tuple([floor(x) * repeats for x, repeats in zip(primitive, self._periodic)])
        point = tuple([x - n for x, n in zip(primitive, cell)])
        elements = list(dict.fromkeys(self._nearly_fixing(point)))
        if not elements:
            return Place(self._entry.positions[0], (), cell)
        near = [(_position(self._entry, site), site, gap) for site, gap in self._sites(point, elements).items()]
        position, site, _ = min(near, key=lambda each: (each[0].multiplicity, round(each[2], 7), each[0].letter))
        return Place(position, site, cell)

    def position(self, fractional: Point) -> Position:
        return self.place(fractional).position

    def site(self, fractional: Point) -> Affine:
        return self.place(fractional).site
