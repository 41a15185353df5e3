"""The kind, axis and sense of one matrix. A matrix of the plane counts as a map of space that keeps z."""

from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    cross,
    determinant,
    dot,
    identity,
    in_space,
    minus_identity,
    negative,
    primitive,
    trace,
)

_ORDER_BY_TRACE = {3: 1, -1: 2, 0: 3, 1: 4, 2: 6}


class Rotation(NamedTuple):
    """What a matrix does, wherever its locus lies."""

    kind: int
    """1, 2, 3, 4 or 6 for a rotation; negative for a rotoinversion, so -2 is a reflection."""
    axis: tuple[int, ...]
    """The axis, or the direction that a reflection reverses; empty for 1 and -1."""
    sense: int
    """+1 or -1 about `axis`; 0 up to order 2."""


def positive_direction(vector: Vector) -> tuple[int, ...]:
    """The one of ±`vector` that the book prints, as coprime integers.

    Body diagonals have an even number of minus signs. Face diagonals follow [1-10], [01-1], [-101].
    """
    direction = primitive(vector)
    lead = next(x for x in direction if x)
    if len(direction) == 3 and all(abs(x) == 1 for x in direction):
        lead = direction[0] * direction[1] * direction[2]
    elif direction in ((1, 0, -1), (-1, 0, 1)):
        lead = direction[2]
    return direction if lead > 0 else tuple(-x for x in direction)


@lru_cache(maxsize=1 << 12)
def rotation(matrix: Matrix) -> Rotation:
    """Of a matrix of finite order."""
    matrix = in_space(matrix)
    sign = int(determinant(matrix))
    proper = matrix if sign > 0 else negative(matrix)
    order = _ORDER_BY_TRACE[int(trace(proper))]
    if order == 1:
        return Rotation(sign, (), 0)
    a, b, c = minus_identity(proper)
    axis = positive_direction(next(v for v in (cross(a, b), cross(a, c), cross(b, c)) if any(v)))
    if order == 2:
        return Rotation(2 * sign, axis, 0)
    turn = next(t for v in identity(3) if (t := dot(axis, cross(v, apply(proper, v)))))
    return Rotation(order * sign, axis, 1 if turn > 0 else -1)
