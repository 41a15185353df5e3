"""The geometric meaning of an operation: its kind, its screw or glide part, and where it lies."""

from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    add,
    echelon,
    identity,
    inverse,
    leading_axis,
    mean,
    minus_identity,
    negative,
    product,
    transpose,
)
from symatlas.groups.rotations import positive_direction, rotation
from symatlas.groups.sites import parameter_matrix


class Geometry(NamedTuple):
    """What the book's description of an operation says."""

    kind: int
    """As in `Rotation`: -2 is a reflection or a glide."""
    sense: int
    intrinsic: Vector
    """The screw or glide part; the whole translation if the kind is 1."""
    locus: Affine
    """The axis, plane or point, with the book's parameters."""
    centre: Vector | None
    """The inversion point of -3, -4 and -6."""


class _Split(NamedTuple):
    """What depends on the matrix alone: three maps that act on the translation, and the locus's directions."""

    intrinsic: Affine
    fixed_point: Affine
    anchored: Affine
    directions: Matrix


def _anchor(directions: list[Vector], size: int) -> Matrix:
    """The projection along the locus that zeroes the constants which the book leaves out.

    A line loses its constant on z if it can, else on x. A plane loses those on its last free axes.
    """
    order = [*reversed(range(size))]
    if len(directions) == 1:
        order = [2, 0, 1] if size == 3 else order
    rows = echelon(tuple(d[i] for i in order) for d in directions)
    columns = list(identity(size))
    for row in rows:
        axis = order[leading_axis(row)]
        columns[axis] = add(columns[axis], tuple(-row[order.index(i)] for i in range(size)))
    return transpose(columns)


@lru_cache(maxsize=1 << 11)
def _split(matrix: Matrix) -> _Split:
    size = len(matrix)
    powers = [identity(size)]
    while (power := product(matrix, powers[-1])) != powers[0]:
        powers.append(power)
    along = mean(powers)
    # 1 − W is regular across the fixed space; adding the projector `along` makes it regular everywhere.
    across = negative(minus_identity(along))
    fixed_point = product(inverse(tuple(map(add, negative(minus_identity(matrix)), along))), across)
    kind, axis, _ = rotation(matrix)
    directions: list[Vector] = [axis] if kind < -2 else [positive_direction(d) for d in echelon(transpose(along))]
    anchored = product(_anchor(directions, size), fixed_point)
    return _Split(Affine.of(along), Affine.of(fixed_point), Affine.of(anchored), parameter_matrix(directions, size))


def geometry(operation: Affine) -> Geometry:
    """Split the translation into its intrinsic part, along the locus, and the part that places the locus."""
    kind, _, sense = rotation(operation.matrix)
    split = _split(operation.matrix)
    _, numerators, denominator = split.anchored @ operation
    centre = (split.fixed_point @ operation).translation if kind < -2 else None
    locus = Affine(split.directions, numerators, denominator)
    return Geometry(kind, sense, (split.intrinsic @ operation).translation, locus, centre)
