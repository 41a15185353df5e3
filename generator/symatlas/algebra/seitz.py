"""Operations as sympy holds them: the augmented matrix of (W, w), with W and w above the row (0 … 0 1).

The product of two such matrices is that of their operations: (V, v)(W, w) = (V·W, V·w + v). A translation t is the
column (t, 0), which such a matrix takes to (W·t, 0).
"""

from collections.abc import Sequence
from functools import lru_cache

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Rational, Vector, from_element, to_sympy


@lru_cache(maxsize=1 << 12)
def augmented(operation: Affine) -> DomainMatrix:
    """The augmented matrix of an operation."""
    rows = [(*row, shift) for row, shift in zip(operation.matrix, operation.translation)]
    return to_sympy((*rows, (0,) * len(rows) + (1,)))


def column(translation: Vector) -> DomainMatrix:
    """The column (t, 0) of a translation."""
    return to_sympy(tuple((x,) for x in (*translation, 0)))


def linear_part(seitz: DomainMatrix) -> Matrix:
    """The W of an augmented matrix, in a form that can be a key."""
    size = seitz.shape[0] - 1
    rows: list[list[Rational]] = [[0] * size for _ in range(size)]
    for (i, j), entry in seitz.iter_items():
        if j < size:
            rows[i][j] = from_element(entry)
    return tuple(map(tuple, rows))


def translation_part(seitz: DomainMatrix) -> Vector:
    """The w of an augmented matrix, or the t of a column, in a form that can be a key."""
    height, width = seitz.shape
    vector: list[Rational] = [0] * height
    for (i, j), entry in seitz.iter_items():
        if j == width - 1:
            vector[i] = from_element(entry)
    return tuple(vector[:-1])


def modulo_cell(seitz: DomainMatrix, periodic: Sequence[bool]) -> DomainMatrix:
    """With its translation brought into [0, 1) along the periodic axes."""
    rows, last = seitz.to_dod(), seitz.shape[1] - 1
    changed = False
    for i, wraps in enumerate(periodic):
        if wraps and (x := rows.get(i, {}).get(last)) and not 0 <= x.numerator < x.denominator:
            rows[i][last], changed = QQ(x.numerator % x.denominator, x.denominator), True
    return seitz.from_dod_like(rows) if changed else seitz
