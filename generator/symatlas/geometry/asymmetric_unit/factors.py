"""Units of the groups that need no choice: those on a line, and point groups of the plane."""

from collections.abc import Collection
from fractions import Fraction

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, determinant, minus_identity, primitive
from symatlas.algebra.polyhedra import Polyhedron, turn
from symatlas.geometry.asymmetric_unit.placing import simplest


def interval(operations: Collection[Affine], periodic: bool) -> Polyhedron:
    """One period, or from one reflection point to the next. `operations` are all those in a cell."""
    points = [Fraction(op.translation[0], 2) for op in operations if op.matrix[0][0] < 0]
    if not periodic:
        return Polyhedron.of(1, [(1, -point) for point in points])
    length = Fraction(1, len(operations))
    start = min(points, default=0)
    if 2 * start >= length:
        start -= length
    return Polyhedron.of(1, [(1, -start), (-1, start + length)])


def sector(matrices: Collection[Matrix]) -> Polyhedron:
    """Between neighbouring mirror lines, or else between neighbouring images of a."""
    if len(matrices) == 1:
        return Polyhedron(2, ())
    normals = [next(filter(any, minus_identity(matrix))) for matrix in matrices if determinant(matrix) < 0]
    mirror_rays: set[Vector] = {primitive((sign * q, -sign * p)) for p, q in normals for sign in (1, -1)}
    rays = sorted(mirror_rays or {apply(matrix, (1, 0)) for matrix in matrices}, key=turn)
    neighbours = zip(rays, rays[1:] + rays[:1])
    return simplest(Polyhedron.of(2, [(-y, x, 0), (v, -u, 0)]) for (x, y), (u, v) in neighbours)
