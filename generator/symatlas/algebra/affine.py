"""The one exact type behind operations, sites and changes of setting.

sympy closes the group. What follows from the group works on this integer encoding, because it forms many products
and uses them as keys. A `DomainMatrix` is no key, and is slower; the manual's Methods has the figures.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from math import gcd
from typing import NamedTuple

from symatlas.algebra import matrices
from symatlas.algebra.matrices import Matrix, Rational, Vector, apply, identity, integer_form, product, ratio


class Affine(NamedTuple):
    """The map x ↦ W·x + w, with w held as integers over one denominator, in lowest terms.

    An operation is such a map. So is a site like x,2x,1/4, which maps its parameters to a point, and
    so is a change of setting (P, p), which maps new coordinates to old ones.
    """

    matrix: Matrix
    numerators: tuple[int, ...]
    denominator: int

    @staticmethod
    def of(matrix: Matrix, translation: Sequence[Rational] = ()) -> Affine:
        """The map (W, w); without a translation, (W, 0)."""
        return Affine(matrix, *matrices.over_common_denominator(translation or (0,) * len(matrix)))

    @staticmethod
    def over(matrix: Matrix, numerators: Sequence[Rational], denominator: int) -> Affine:
        """The map with translation `numerators` / `denominator`, brought to lowest terms."""
        try:
            divisor = gcd(denominator, *numerators)  # type: ignore[arg-type]
        except TypeError:  # Only a matrix with fractions leads here; asking first would slow the rest.
            numerators, factor = matrices.over_common_denominator(numerators)
            return Affine.over(matrix, numerators, denominator * factor)
        if divisor == 1:
            return Affine(matrix, tuple(numerators), denominator)  # type: ignore[arg-type]
        return Affine(matrix, tuple([n // divisor for n in numerators]), denominator // divisor)

    @staticmethod
    def shift(vector: Sequence[Rational]) -> Affine:
        """The pure translation by `vector`."""
        return Affine.of(identity(len(vector)), vector)

    @staticmethod
    @cache
    def unit(dimension: int) -> Affine:
        """The identity."""
        return Affine.of(identity(dimension))

    @staticmethod
    def point(coordinates: Sequence[Rational]) -> Affine:
        """A site without parameters."""
        return Affine.of(((0,) * len(coordinates),) * len(coordinates), coordinates)

    @property
    def translation(self) -> Vector:
        """The w of (W, w)."""
        return tuple([ratio(n, self.denominator) for n in self.numerators])

    def __matmul__(self, other: Affine) -> Affine:
        """First `other`, then this map."""
        matrix, whole, scale = _composed(self.matrix, other.matrix)
        d, e = self.denominator, other.denominator * scale
        if e == 1 and not any(other.numerators):
            return Affine(matrix, self.numerators, d)
        moved = apply(whole, other.numerators)
        return Affine.over(matrix, [m * d + n * e for m, n in zip(moved, self.numerators)], d * e)

    def __call__(self, point: Sequence[Rational]) -> Vector:
        numerators, e = matrices.over_common_denominator(point)
        d = self.denominator
        return tuple([ratio(m * d + n * e, d * e) for m, n in zip(apply(self.matrix, numerators), self.numerators)])

    def inverse(self) -> Affine:
        """(W⁻¹, −W⁻¹·w), for a regular matrix."""
        whole, scale = matrices.whole_inverse(self.matrix)
        shift = [-n for n in apply(whole, self.numerators)]
        return Affine.over(matrices.inverse(self.matrix), shift, self.denominator * scale)

    def in_setting(self, change: Affine) -> Affine:
        """This operation in the coordinates that `change` = (P, p) leads to."""
        return change.inverse() @ self @ change

    def in_space(self) -> Affine:
        """A map of the plane as a map of space that leaves z alone."""
        return Affine(matrices.in_space(self.matrix), (*self.numerators, 0)[:3], self.denominator)

    def offset_from(self, other: Affine) -> Affine:
        """The pure translation by which this map's translation exceeds the other's."""
        d, e = self.denominator, other.denominator
        numerators = [m * e - n * d for m, n in zip(self.numerators, other.numerators)]
        return Affine.over(identity(len(numerators)), numerators, d * e)

    def nearest(self, periodic: Sequence[bool]) -> Affine:
        """With the translation in (−1/2, 1/2] along the periodic axes."""
        d = self.denominator
        shift = [n - (2 * n + d - 1) // (2 * d) * d if p else n for n, p in zip(self.numerators, periodic)]
        return Affine(self.matrix, tuple(shift), d)

    def reduced(self, periodic: Sequence[bool]) -> Affine:
        """With the translation in [0, 1) along the periodic axes."""
        d = self.denominator
        return Affine(self.matrix, tuple([n % d if p else n for n, p in zip(self.numerators, periodic)]), d)


@lru_cache(maxsize=1 << 16)
def _composed(left: Matrix, right: Matrix) -> tuple[Matrix, Matrix, int]:
    """The product, and `left` as integers over a denominator, so that no fraction meets a translation."""
    return product(left, right), *integer_form(left)
