"""Lengths and neighbours in a cell of any shape."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from math import acos, degrees, floor, hypot, sqrt
from operator import mul, sub

from gemmi import Mat33

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, determinant, identity, inverse, transpose
from symatlas.structures.files.structure import Cell, Metric, Point

Numbers = Sequence[float]

_LEAST_BOX = 1.5
"""In ångströms. A box of this size seldom holds two atoms."""


@lru_cache(maxsize=1 << 12)
def floats(matrix: Matrix) -> Metric:
    """An exact matrix, for use on measured coordinates."""
    return tuple(tuple(map(float, row)) for row in matrix)


def times(matrix: Metric, vector: Numbers) -> Point:
    """The product of a matrix and a column."""
    x, y, z = vector
    return tuple([a * x + b * y + c * z for a, b, c in matrix])


def moved(operation: Affine, point: Numbers) -> Point:
    """The image of a measured point under an exact map."""
    image = times(floats(operation.matrix), point)
    return tuple([x + n / operation.denominator for x, n in zip(image, operation.numerators)])


def plus(u: Numbers, v: Numbers) -> Point:
    return tuple([x + y for x, y in zip(u, v)])


def minus(u: Numbers, v: Numbers) -> Point:
    return tuple(map(sub, u, v))


def mean(vectors: Sequence[Numbers]) -> Point:
    return tuple([sum(column) / len(vectors) for column in zip(*vectors)])


def scalar_product(metric: Metric, u: Numbers, v: Numbers) -> float:
    total: float = sum(map(mul, u, times(metric, v)))
    return total


def length(metric: Metric, vector: Numbers) -> float:
    return sqrt(max(0.0, scalar_product(metric, vector, vector)))


def in_basis(metric: Metric, basis: Matrix) -> Metric:
    """Pᵀ·G·P: the scalar products of the columns of `basis`."""
    columns = floats(transpose(basis))
    return tuple(tuple(scalar_product(metric, u, v) for v in columns) for u in columns)


def averaged(metric: Metric, matrices: Iterable[Matrix]) -> Metric:
    """The mean of Wᵀ·G·W over a group, which all its matrices keep."""
    return tuple(map(mean, zip(*[in_basis(metric, matrix) for matrix in matrices])))


def reciprocal(metric: Metric) -> Metric:
    """The metric of the reciprocal lattice."""
    return tuple(map(tuple, Mat33(metric).inverse().tolist()))


def cell_of(metric: Metric) -> Cell:
    """The lengths and angles of edges with these scalar products."""
    lengths = tuple(sqrt(metric[i][i]) for i in range(3))
    cosines = [metric[i][j] / (lengths[i] * lengths[j]) for i, j in ((1, 2), (0, 2), (0, 1))]
    return Cell(lengths, tuple(degrees(acos(max(-1.0, min(1.0, cosine)))) for cosine in cosines))


def cartesian_edges(metric: Metric) -> list[list[float]]:
    """Three vectors with these scalar products: the rows of the Cholesky factor."""
    edges = [[0.0] * 3 for _ in range(3)]
    for i in range(3):
        for j in range(i + 1):
            rest = metric[i][j] - sum(map(mul, edges[i], edges[j]))
            edges[i][j] = sqrt(rest) if i == j else rest / edges[j][j]
    return edges


def reduced_basis(metric: Metric) -> Matrix:
    """Minkowski's reduction: edges that no sum with the others shortens. They keep their order and their hand."""
    edges = [[int(x) for x in edge] for edge in identity(3)]
    shortened = True
    while shortened:
        shortened = False
        for i, edge in enumerate(edges):
            u, v = edges[i - 2], edges[i - 1]
            along_u, along_v = (round(scalar_product(metric, edge, w) / scalar_product(metric, w, w)) for w in (u, v))
            for m, n in [(along_u, 0), (0, along_v), *product((1, -1), repeat=2)]:
                other = [x - m * y - n * z for x, y, z in zip(edge, u, v)]
                if length(metric, other) < length(metric, edges[i]) * (1 - 1e-6):
                    edges[i], shortened = other, True
    return transpose(map(tuple, edges))


def lattice_symmetries(metric: Metric, tolerance: float) -> list[Matrix]:
    """The matrices of 0 and ±1 that keep the cell; in a reduced cell, all that keep the lattice. The unit is first.

    No edge may change its length by more than the tolerance, nor an angle by more over the mean of its two edges.
    A tolerance is cut to a quarter of the shortest edge, beyond which any cell would be like any other.
    """
    lengths = {v: length(metric, v) for v in product((0, 1, -1), repeat=3) if any(v)}
    edges = [sqrt(metric[i][i]) for i in range(3)]
    tolerance = min(tolerance, min(edges) / 4)
    images = [[v for v in lengths if abs(lengths[v] - edge) <= tolerance] for edge in edges]

    def pairs(i: int, j: int) -> set[tuple[tuple[int, ...], ...]]:
        angle, limit = acos(metric[i][j] / (edges[i] * edges[j])), 2 * tolerance / (edges[i] + edges[j])
        cosines = {
            (u, v): scalar_product(metric, u, v) / (lengths[u] * lengths[v]) for u in images[i] for v in images[j]
        }
        return {pair for pair, cosine in cosines.items() if abs(cosine) < 1 and abs(acos(cosine) - angle) <= limit}

    ac, bc = pairs(0, 2), pairs(1, 2)
    cells = [(a, b, c) for a, b in pairs(0, 1) for c in images[2] if (a, c) in ac and (b, c) in bc]
    found = [transpose(cell) for cell in cells if abs(determinant(cell)) == 1]
    return sorted(found, key=lambda matrix: (matrix != identity(3), matrix))


def shortest(vector: Numbers) -> Point:
    """Modulo whole cells. In a reduced cell this is the shortest such vector, if that is short beside the edges."""
    return tuple([x - round(x) for x in vector])


class Neighbours:
    """Points of a crystal in cell lists: each is kept in every box that it reaches, so a query opens only one."""

    def __init__(self, metric: Metric, reach: float) -> None:
        basis = reduced_basis(metric)
        reduced = in_basis(metric, basis)
        self._to_reduced, self._reach = floats(inverse(basis)), reach
        (ax, _, _), (bx, by, _), (cx, cy, cz) = cartesian_edges(reduced)
        self._edges = ax, bx, by, cx, cy, cz
        # A vector of length r has a coordinate of at most r·a*.
        stars = [sqrt(row[i]) for i, row in enumerate(reciprocal(reduced))]
        self._spans = [reach * star for star in stars]
        self._counts = [max(1, floor(1 / (max(2 * reach, _LEAST_BOX) * star))) for star in stars]
        self._boxes: dict[tuple[int, ...], list[tuple[float, float, float, int]]] = {}

    def add(self, point: Numbers, number: int) -> None:
        """Keep a point under a number of the caller's."""
        x, y, z = reduced = times(self._to_reduced, point)
        axes = zip(reduced, self._spans, self._counts)
        for box in product(*[{floor((u - span) * n) % n, floor((u + span) * n) % n} for u, span, n in axes]):
            self._boxes.setdefault(box, []).append((x, y, z, number))

    def within(self, point: Numbers) -> list[tuple[float, int]]:
        """The distance and the number of each point within reach, in any cell. A search spends its time here."""
        x, y, z = times(self._to_reduced, point)
        (l, m, n), (ax, bx, by, cx, cy, cz) = self._counts, self._edges
        found = []
        for u, v, w, number in self._boxes.get((floor(x * l) % l, floor(y * m) % m, floor(z * n) % n), ()):
            u, v, w = (u - x + 0.5) % 1 - 0.5, (v - y + 0.5) % 1 - 0.5, (w - z + 0.5) % 1 - 0.5
            if (distance := hypot(u * ax + v * bx + w * cx, v * by + w * cy, w * cz)) <= self._reach:
                found.append((distance, number))
        return found

    def nearest(self, point: Numbers) -> int | None:
        """The number of the nearest point within reach, in any cell."""
        return min(self.within(point), default=(0, None))[1]
