"""What a crystal class allows. By Neumann's principle, a property needs a tensor that every operation keeps."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Rational, determinant, identity, negative, product, trace


class Allowed(NamedTuple):
    centrosymmetric: bool
    polar: bool
    chiral: bool
    piezoelectric: bool
    optically_active: bool | None
    """None in the plane."""


def allowed(matrices: Sequence[Matrix]) -> Allowed:
    """The mean of a tensor's character counts its free components."""

    def invariant(character: Callable[[Matrix], Rational]) -> bool:
        return sum(map(character, matrices)) > 0

    def symmetric(w: Matrix) -> Rational:
        """Twice the character of a symmetric tensor of rank 2."""
        return trace(w) ** 2 + trace(product(w, w))

    size = len(matrices[0])
    return Allowed(
        centrosymmetric=negative(identity(size)) in matrices,
        polar=invariant(trace),
        chiral=invariant(determinant),
        piezoelectric=invariant(lambda w: trace(w) * symmetric(w)),
        optically_active=invariant(lambda w: determinant(w) * symmetric(w)) if size == 3 else None,
    )
