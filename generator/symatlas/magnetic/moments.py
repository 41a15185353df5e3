"""Magnetic moments: axial vectors that change sign with time. Their components refer to the cell's edges."""

from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, determinant, mean, negative
from symatlas.groups.family import SPACE
from symatlas.groups.sites import reparametrised
from symatlas.magnetic.group import SignedMatrices


@lru_cache(maxsize=1 << 10)
def on_moments(matrix: Matrix, sign: int) -> Matrix:
    """m′ = θ·det(W)·W·m."""
    return matrix if sign * determinant(matrix) > 0 else negative(matrix)


def span_of(projector: Matrix) -> Matrix:
    """Its image, with each parameter named after the first component that it moves."""
    return reparametrised(Affine.of(projector), SPACE.periodic).matrix


@lru_cache(maxsize=1 << 12)
def allowed_moment(group: SignedMatrices) -> Matrix:
    """The moments that a magnetic point group keeps. Column i is the direction of the free component i, or zero."""
    return span_of(mean([on_moments(*member) for member in group]))


def free_components(moment: Matrix) -> int:
    return sum(map(any, zip(*moment)))
