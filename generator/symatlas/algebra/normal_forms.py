"""Smith and Hermite forms, from sympy. The same few matrices recur, so results are cached."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.normalforms import hermite_normal_form, smith_normal_decomp

from symatlas.algebra.matrices import Matrix, Vector, from_sympy, identity, integer_form, ratio, transpose


class Smith(NamedTuple):
    """left · A · right is diagonal; `divisors` are its non-zero entries, which come first."""

    left: Matrix
    divisors: tuple[int, ...]
    right: Matrix


def _domain_matrix(matrix: Matrix) -> Any:
    return DomainMatrix([[ZZ(int(x)) for x in row] for row in matrix], (len(matrix), len(matrix[0])), ZZ)


@lru_cache(maxsize=1 << 13)
def smith(matrix: Matrix) -> Smith:
    """The Smith form of an integer matrix, with the unimodular matrices that lead to it."""
    if not any(map(any, matrix)):
        return Smith(identity(len(matrix)), (), identity(len(matrix[0])))
    diagonal, left, right = map(from_sympy, smith_normal_decomp(_domain_matrix(matrix)))
    entries = [diagonal[i][i] for i in range(min(len(left), len(right)))]
    return Smith(left, tuple(int(d) for d in entries if d), right)


def kernel(matrix: Matrix) -> tuple[Vector, ...]:
    """A basis of the integer vectors that `matrix` sends to zero."""
    form = smith(integer_form(matrix)[0])
    return transpose(form.right)[len(form.divisors) :]


def lattice_basis(vectors: Iterable[Vector]) -> tuple[Vector, ...]:
    """The Hermite basis of the lattice that rational `vectors` span: the same for every spanning set."""
    return _hermite(frozenset(filter(any, vectors)))


@lru_cache(maxsize=1 << 13)
def _hermite(vectors: frozenset[Vector]) -> tuple[Vector, ...]:
    if not vectors:
        return ()
    whole, denominator = integer_form(tuple(vectors))
    form = from_sympy(hermite_normal_form(_domain_matrix(transpose(whole))))
    return tuple(tuple(ratio(x, denominator) for x in column) for column in transpose(form))
