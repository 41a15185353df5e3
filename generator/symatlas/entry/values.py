"""Operations and coordinates as users of the Python interface meet them."""

from dataclasses import dataclass
from typing import Any

import sympy

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, parse_triplet
from symatlas.groups.family import Family
from symatlas.notation.operations import describe


class _Convertible:
    __slots__ = ()

    def as_matrix(self) -> Any:
        """The augmented sympy matrix: 4×4, or 3×3 in the plane."""
        affine = parse_triplet(str(self))
        rows = [[*row, shift] for row, shift in zip(affine.matrix, affine.translation)]
        exact = [[sympy.Rational(x.numerator, x.denominator) for x in row] for row in rows]
        return sympy.ImmutableMatrix([*exact, [0] * len(rows) + [1]])

    def as_expressions(self) -> tuple[Any, ...]:
        """One sympy expression for each coordinate, in the symbols x, y and z."""
        matrix = self.as_matrix()
        variables = sympy.symbols("x y z")[: matrix.rows - 1]
        return tuple(matrix * sympy.Matrix([*variables, 1]))[:-1]


class Coordinates(_Convertible, str):
    """A triplet such as `x,2x,1/4`: a string that converts to sympy."""

    __slots__ = ()


@dataclass(frozen=True, repr=False)
class Operation(_Convertible):
    """A symmetry operation. `str` gives its triplet."""

    affine: Affine
    family: Family

    @property
    def description(self) -> str:
        return describe(self.affine, self.family)

    def __str__(self) -> str:
        return format_triplet(self.affine)

    def __repr__(self) -> str:
        return f"<Operation {self}>"
