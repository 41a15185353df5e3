"""One orbit of a Wyckoff position, with its free coordinates chosen so that the points keep apart."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import lcm
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Rational, Vector, add, apply, determinant
from symatlas.geometry.solid.bodies import Body
from symatlas.groups.group import Group
from symatlas.groups.sites import degrees_of_freedom, reparametrised

_TRIALS = tuple(
    tuple(Fraction(n, 100) for n in hundredths)
    for hundredths in [
        (8, 19, 14),
        (22, 7, 16),
        (14, 19, 8),
        (9, 16, 29),
        (31, 18, 6),
        (6, 11, 19),
        (17, 39, 9),
        (41, 29, 21),
        (3, 7, 11),
    ]
)
"""Values for x, y and z, none of them a simple fraction."""
_ROOM = 0.45
"""A distance between points that is enough, in edges of the cube whose volume each point has to itself."""


class Points(NamedTuple):
    """Points as numerators over one denominator, each with the place of an operation that leads to it."""

    images: list[tuple[Vector, int]]
    denominator: int


class Orbits:
    """Of one group in one cell."""

    def __init__(self, group: Group, metric: Matrix, cell: Body, corner: Vector) -> None:
        self._periodic, self._centring, self._cell, self._corner = (
            group.family.periodic,
            group.centring_shifts,
            cell,
            corner,
        )
        self._metric = [[float(x) for x in row] for row in metric]
        self._volume = float(determinant(metric)) ** 0.5

    def _images(self, point: Affine, operations: dict[int, Affine]) -> Points:
        """Once each modulo whole cells."""
        d = point.denominator * lcm(*[op.denominator for op in (*operations.values(), *self._centring)])
        start = [n * (d // point.denominator) for n in point.numerators]
        shifts = [[n * (d // shift.denominator) for n in shift.numerators] for shift in self._centring]
        (on_a, on_b, on_c), images = self._periodic, list[tuple[Vector, int]]()
        for place, (matrix, numerators, e) in operations.items():
            x, y, z = [m + n * (d // e) for m, n in zip(apply(matrix, start), numerators)]
            for u, v, w in shifts:
                image = (x + u) % d if on_a else x, (y + v) % d if on_b else y, (z + w) % d if on_c else z
                images.append((image, place))
        return Points(images, d)

    def _room(self, points: Points) -> float:
        """From the first point to its nearest neighbour. By symmetry, no other two are nearer."""
        (aa, ab, ac), (_, bb, bc), (_, _, cc) = self._metric
        (first, _), *others = points.images
        least = cell = (self._volume / len(points.images)) ** (2 / 3)
        for image, _ in others:
            gaps = [float(p - q) / points.denominator for p, q in zip(image, first)]
            x, y, z = [gap - round(gap) if periodic else gap for gap, periodic in zip(gaps, self._periodic)]
            least = min(least, aa * x * x + bb * y * y + cc * z * z + 2 * (ab * x * y + ac * x * z + bc * y * z))
        return float((least / cell) ** 0.5)

    def _with_copies(self, points: Points) -> Points:
        """A point on a face of the cell is on the opposite face too."""
        d, images = points.denominator, list[tuple[Vector, int]]()
        for image, place in points.images:
            if all(image):
                images.append((image, place))
            else:
                choices: list[Sequence[Rational]] = [
                    (0, d) if p and not x else (x,) for x, p in zip(image, self._periodic)
                ]
                images += [(copy, place) for copy in product(*choices)]
        return Points(images, d)

    def of(self, site: Affine, operations: dict[int, Affine]) -> Points:
        """The orbit of one point of the site, in the closed cell. The operations are one of each coset of its group."""
        best, most = Points([], 1), 0.0
        for point in _trial_points(site, self._periodic, self._cell, self._corner):
            points = self._images(point, operations)
            if (room := self._room(points)) > most:
                best, most = points, room
            if most >= _ROOM:
                break
        return self._with_copies(best)


@lru_cache(maxsize=1 << 11)
def _trial_points(site: Affine, periodic: tuple[bool, ...], cell: Body, corner: Vector) -> list[Affine]:
    """Points of the site that lie between the sides of a layer or a rod."""
    site = reparametrised(site, periodic)
    trials = _TRIALS if degrees_of_freedom(site) else _TRIALS[:1]
    points = [(site @ Affine.point(add(corner, trial))).reduced(periodic) for trial in trials]
    return points if all(periodic) else [point for point in points if cell.holds(point.translation)]
