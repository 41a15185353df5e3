"""The linear and quadratic functions and the rotations that a character table lists, in Cartesian x, y and z."""

from collections.abc import Sequence
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Rational, determinant, inverse
from symatlas.groups.axes import UNIAXIAL


class Function(NamedTuple):
    """A sum of products of coordinates, or a rotation about an axis."""

    terms: tuple[tuple[int, tuple[int, ...]], ...]
    """Each is a factor, and the axes whose coordinates it multiplies."""
    axial: bool = False

    @property
    def degree(self) -> int:
        """1 or 2; 0 for a rotation."""
        return 0 if self.axial else len(self.terms[0][1])


def _squares(*factors: int) -> Function:
    """Positive terms come first."""
    terms = [(factor, (axis, axis)) for axis, factor in enumerate(factors) if factor]
    return Function(tuple(sorted(terms, key=lambda term: term[0] < 0)))


def listed_functions(system: str, dimension: int) -> list[Function]:
    """A basis in which each function belongs to one species, with partners side by side."""
    if system == "cubic":
        squares = [_squares(1, 1, 1), _squares(-1, -1, 2), _squares(1, -1)]
    elif system in UNIAXIAL:
        squares = [_squares(1, 1), _squares(0, 0, 1), _squares(1, -1)]
    else:
        squares = [_squares(1), _squares(0, 1), _squares(0, 0, 1)]
    linear = [Function(((1, (axis,)),)) for axis in range(dimension)]
    rotations = [Function(((1, (axis,)),), axial=True) for axis in (range(3) if dimension == 3 else [2])]
    quadratic = [*squares, *(Function(((1, pair),)) for pair in ((0, 1), (0, 2), (1, 2)))]
    return [*linear, *rotations, *(f for f in quadratic if all(max(axes) < dimension for _, axes in f.terms))]


def overlaps(function: Function, matrices: Sequence[Matrix]) -> list[Rational]:
    """⟨f, W·f⟩ for each W, up to one factor. The matrices refer to x, y and z, whose lengths may be any.

    With unit vectors W would be orthogonal, and its W_ij² is W_ij·(W⁻¹)_ji, which the lengths do not change.
    """
    axes = function.terms[0][1]
    i, j = axes[0], axes[-1]
    if len(axes) == 1:
        return [w[i][i] * (determinant(w) if function.axial else 1) for w in matrices]
    if i != j:
        return [w[i][i] * w[j][j] + w[i][j] * w[j][i] for w in matrices]
    pairs = [(p * q, m, n) for p, (m, _) in function.terms for q, (n, _) in function.terms]
    return [sum(factor * w[m][n] * inverse(w)[n][m] for factor, m, n in pairs) for w in matrices]
