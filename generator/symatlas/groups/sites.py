"""Points, lines and planes written with the book's parameters: `x,2x,1/4`, `0,y,z`."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    echelon,
    leading_axis,
    primitive,
    ratio,
    scale,
    subtract,
    transpose,
)


def parameter_matrix(directions: Iterable[Vector], size: int) -> Matrix:
    """Each direction becomes the column of the parameter named after its first non-zero component."""
    columns = {leading_axis(d): d for d in directions}
    return transpose(columns.get(i, (0,) * size) for i in range(size))


def slide(point: Vector, directions: Sequence[Vector], anchors: Sequence[int]) -> Vector:
    """Move `point` along each direction until its coordinate on that direction's anchor axis is zero."""
    for direction, axis in zip(directions, anchors):
        if point[axis]:
            point = subtract(point, scale(ratio(point[axis], direction[axis]), direction))
    return point


@lru_cache(maxsize=1 << 10)
def _parameters(matrix: Matrix) -> tuple[list[Vector], list[int], Matrix]:
    directions: list[Vector] = [primitive(row) for row in echelon(transpose(matrix))]
    anchors = [leading_axis(d) for d in directions]
    return directions, anchors, parameter_matrix(directions, len(matrix))


def reparametrised(site: Affine, periodic: Sequence[bool]) -> Affine:
    """The same subspace up to whole cells, with each parameter named after the first axis that it moves."""
    directions, anchors, matrix = _parameters(site.matrix)
    return Affine.of(matrix, slide(site.translation, directions, anchors)).reduced(periodic)


def degrees_of_freedom(site: Affine) -> int:
    """0 for a point, 1 for a line, 2 for a plane and 3 for all space."""
    return len(_parameters(site.matrix)[0])
