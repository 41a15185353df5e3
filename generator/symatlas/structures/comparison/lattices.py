"""The cells of one lattice that a small strain takes to a given cell."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import acos, ceil, cos, floor, pi, sqrt
from typing import NamedTuple

from gemmi import Mat33

from symatlas.algebra.matrices import Matrix, Vector, apply, cross, transpose
from symatlas.structures.distances import Numbers, in_basis, length, reciprocal, times
from symatlas.structures.files.structure import Metric


def volume(metric: Metric) -> float:
    return sqrt(Mat33(metric).determinant())


class Strain(NamedTuple):
    """Of a homogeneous deformation."""

    principal: tuple[float, ...]
    """The relative changes of length along its axes, in rising order."""

    @staticmethod
    def between(before: Metric, after: Metric) -> "Strain":
        """The squared stretches are the eigenvalues of G⁻¹·G′. They are real, so Viète's formula gives them."""
        back = reciprocal(before)
        ratio = [times(back, column) for column in after]
        mean = sum(ratio[i][i] for i in range(3)) / 3
        rest = [[x - mean * (i == j) for j, x in enumerate(row)] for i, row in enumerate(ratio)]
        spread = sqrt(max(0.0, sum(rest[i][j] * rest[j][i] for i in range(3) for j in range(3)) / 6))
        angle = acos(max(-1.0, min(1.0, Mat33(rest).determinant() / (2 * spread**3)))) if spread > 1e-9 else 0
        squares = [mean + 2 * spread * cos((angle + 2 * pi * turn) / 3) for turn in range(3)]
        return Strain(tuple(sorted(sqrt(max(square, 1e-12)) - 1 for square in squares)))

    @property
    def largest(self) -> float:
        return max(map(abs, self.principal))

    @property
    def volume(self) -> float:
        """The relative change of volume."""
        a, b, c = self.principal
        return (1 + a) * (1 + b) * (1 + c) - 1

    @property
    def shape(self) -> float:
        """The largest, once the volumes are made equal."""
        size: float = (1 + self.volume) ** (1 / 3)
        return max(abs((1 + each) / size - 1) for each in self.principal)


def _spans(back: Metric, centre: Numbers, radius: float) -> list[range]:
    """The box that holds the lattice points of a ball: a vector of length r has a coordinate of at most r·a*."""
    reach = [radius * sqrt(row[i]) + 1e-9 for i, row in enumerate(back)]
    return [range(ceil(x - r), floor(x + r) + 1) for x, r in zip(centre, reach)]


def _shell(metric: Metric, radius: float, limit: float) -> list[tuple[int, ...]]:
    """The lattice vectors that a strain within the limit can give this length."""
    least, most = radius / (1 + limit), radius / (1 - limit)
    return [v for v in product(*_spans(reciprocal(metric), (0, 0, 0), most)) if least <= length(metric, v) <= most]


def _first_of_each_orbit(vectors: Sequence[Vector], matrices: Sequence[Matrix]) -> Iterator[Vector]:
    seen = set[Vector]()
    for vector in vectors:
        if vector not in seen:
            seen.update(apply(matrix, vector) for matrix in matrices)
            yield vector


def _on_plane(normal: Vector, height: int, spans: list[range]) -> Iterator[Vector]:
    """The integer vectors w of a box with normal·w = height."""
    axis = max(range(3), key=lambda i: abs(int(normal[i])))
    i, j = (other for other in range(3) if other != axis)
    for m, n in product(spans[i], spans[j]):
        last, left_over = divmod(height - m * normal[i] - n * normal[j], normal[axis])
        if not left_over and last in spans[axis]:
            vector = {i: m, j: n, axis: last}
            yield vector[0], vector[1], vector[2]


def fitting_cells(
    metric: Metric, matrices: Sequence[Matrix], target: Metric, index: int, limit: float, tick: Callable[[int], None]
) -> Iterator[Matrix]:
    """The bases, of either hand, of sublattices of this index whose shape may be within `limit` of the target's.

    One is given of those that `matrices` take to one another. Two edges come from shells of the right lengths; they
    nearly fix the third, which is the longest.
    """
    size = (volume(target) / (index * volume(metric))) ** (2 / 3)
    metric = tuple(tuple(size * x for x in row) for row in metric)
    order = sorted(range(3), key=lambda i: target[i][i])
    (aa, ab, ac), (_, bb, bc), _ = [[target[i][j] for j in order] for i in order]
    # The third edge is α·a + β·b and a height above their plane.
    area = aa * bb - ab * ab
    alpha, beta = (ac * bb - bc * ab) / area, (bc * aa - ac * ab) / area
    height, slack = volume(target) / sqrt(area), 1 / (1 - limit) ** 2 - 1
    back, seconds = reciprocal(metric), _shell(metric, sqrt(bb), limit)
    for u in _first_of_each_orbit(_shell(metric, sqrt(aa), limit), matrices):
        keeping_u = [matrix for matrix in matrices if apply(matrix, u) == u]
        (x, y, z), most = times(metric, [float(n) for n in u]), slack * sqrt(aa * bb)
        angled = [v for v in seconds if abs(x * v[0] + y * v[1] + z * v[2] - ab) <= most]
        for v in _first_of_each_orbit(angled, keeping_u):
            if not any(normal := cross(u, v)):
                continue
            # Only a mirror can keep both edges, and it makes the two sides of their plane alike.
            sides = (1,) if sum(apply(matrix, v) == v for matrix in keeping_u) > 1 else (1, -1)
            across = times(back, [float(n) for n in normal])
            rise = index / length(metric, across) ** 2
            for side in sides:
                centre = [alpha * i + beta * j + side * rise * k for i, j, k in zip(u, v, across)]
                spans = _spans(back, centre, slack * height * (1 + limit))
                tick(len(spans[0]) * len(spans[1]))
                for w in _on_plane(normal, side * index, spans):
                    edges = dict(zip(order, (u, v, w)))
                    yield transpose(edges[i] for i in range(3))


def strain_to(metric: Metric, basis: Matrix, target: Metric) -> Strain:
    """From the cell that `basis` spans."""
    return Strain.between(in_basis(metric, basis), target)
