"""Operations that another program found in a cell whose origin is no simple fraction away from a listed one."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, tidy
from symatlas.groups.point_group import LARGEST_ORDER
from symatlas.structures.distances import minus, moved, shortest
from symatlas.structures.files.structure import Point
from symatlas.structures.search.operations import Inconsistent, made_exact

DECIMALS = 5
_NOISE = 1e-3
"""In a translation part."""


def _measured(item: Any) -> tuple[Matrix, Point]:
    """(W, w) of a pair, or of pymatgen's operation without a time sign."""
    if hasattr(item, "affine_matrix") and not hasattr(item, "time_reversal"):
        item = item.rotation_matrix, item.translation_vector
    rows, (x, y, z) = item
    u, v, w = matrix = tuple((round(a), round(b), round(c)) for a, b, c in rows)
    if any(abs(given - whole) > 1e-9 for row, exact in zip(rows, (u, v, w)) for given, whole in zip(row, exact)):
        raise ValueError
    return matrix, (float(x), float(y), float(z))


def _fraction(point: Point, denominator: int) -> Affine:
    return Affine.shift(tidy([Fraction(round(x * denominator), denominator) for x in point]))


def about_rounded_origin(items: Sequence[object]) -> list[Affine] | None:
    """The exact operations that these are near, in their order. None unless they are all those of a group's cell."""
    try:
        measured = [*map(_measured, items)]
        firsts = dict(reversed(measured))
        # Each of n centring translations is a multiple of 1/n, so lengths times n behave as in a primitive cell.
        n = sum(matrix == identity(3) for matrix, _ in measured)
        if not n or len(firsts) > LARGEST_ORDER:
            return None
        scaled, origin = made_exact([*firsts], [tuple(n * x for x in shift) for shift in firsts.values()])
    except (TypeError, ValueError, OverflowError, Inconsistent):
        return None
    back = _fraction(tuple(-x / n for x in origin), 10**DECIMALS)
    exact = {op.matrix: Affine.over(op.matrix, op.numerators, n * op.denominator).in_setting(back) for op in scaled}
    operations = []
    for matrix, shift in measured:
        operations.append(_fraction(minus(shift, moved(exact[matrix], (0, 0, 0))), n) @ exact[matrix])
        if max(map(abs, shortest(minus(shift, moved(operations[-1], (0, 0, 0)))))) > _NOISE:
            return None
    return operations
