"""Lengths and neighbours in a cell of any shape."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import acos, degrees, floor, sqrt
from operator import mul, sub

from gemmi import Mat33

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, inverse, transpose
from symatlas.structures.files.structure import Cell, Metric, Point

Numbers = Sequence[float]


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


def shortest(vector: Numbers) -> Point:
    """Modulo whole cells. In a reduced cell this is the shortest such vector, if that is short beside the edges."""
    return tuple([x - round(x) for x in vector])


class Neighbours:
    """Points of a crystal, kept in boxes so that those near a given one are found at once."""

    def __init__(self, metric: Metric, reach: float) -> None:
        basis = reduced_basis(metric)
        self._to_reduced, self._metric, self._reach = floats(inverse(basis)), in_basis(metric, basis), reach
        # A vector of length r has a coordinate of at most r·a*.
        self._spans = [reach * sqrt(row[i]) for i, row in enumerate(reciprocal(self._metric))]
        self._counts = [max(1, floor(1 / (8 * span))) for span in self._spans]
        self._boxes: dict[tuple[int, ...], list[tuple[Point, int]]] = {}

    def add(self, point: Numbers, number: int) -> None:
        """Keep a point under a number of the caller's."""
        reduced = times(self._to_reduced, point)
        box = tuple([floor(x * n) % n for x, n in zip(reduced, self._counts)])
        self._boxes.setdefault(box, []).append((reduced, number))

    def _near(self, point: Point) -> Iterator[tuple[float, int]]:
        axes = zip(point, self._spans, self._counts)
        for box in product(*[{floor((x - span) * n) % n, floor((x + span) * n) % n} for x, span, n in axes]):
            for other, number in self._boxes.get(box, ()):
                if (distance := length(self._metric, shortest(minus(other, point)))) <= self._reach:
                    yield distance, number

    def nearest(self, point: Numbers) -> int | None:
        """The number of the nearest point within reach, in any cell."""
        return min(self._near(times(self._to_reduced, point)), default=(0, None))[1]
