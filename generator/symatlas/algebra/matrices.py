"""Small exact matrices as tuples of rows, and the way to sympy's and back.

Tuples can be keys, so the few products and inverses that recur are computed once. `affine` gives the measurements.
"""

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import gcd, lcm
from typing import Any

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

Rational = int | Fraction
Vector = tuple[Rational, ...]
Matrix = tuple[Vector, ...]

# Few fractions occur, and keys that hold the very same ones compare at once.
_fraction = lru_cache(maxsize=1 << 12)(Fraction)


def ratio(numerator: Rational, denominator: Rational = 1) -> Rational:
    """The exact quotient, as an int where it is whole."""
    quotient, remainder = divmod(numerator, denominator)
    return _fraction(numerator, denominator) if remainder else quotient


def tidy(vector: Iterable[Rational]) -> Vector:
    """The same numbers, with whole fractions as ints, which are quicker."""
    return tuple([x.numerator if x.denominator == 1 else x for x in vector])


def over_common_denominator(vector: Sequence[Rational]) -> tuple[tuple[int, ...], int]:
    """The numerators over the least common denominator, and that denominator."""
    denominator = lcm(*[x.denominator for x in vector])
    return tuple([x.numerator * (denominator // x.denominator) for x in vector]), denominator


def primitive(vector: Sequence[Rational]) -> tuple[int, ...]:
    """The shortest integer vector that points the same way."""
    numerators, _ = over_common_denominator(vector)
    divisor = gcd(*numerators) or 1
    return tuple([n // divisor for n in numerators])


def dot(u: Sequence[Rational], v: Sequence[Rational]) -> Rational:
    """The sum of the products of the components; no metric enters."""
    total: Rational = sum(map(operator.mul, u, v))
    return total


def cross(u: Vector, v: Vector) -> Vector:
    """The vector product of the components; no metric enters."""
    return (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])


def add(u: Vector, v: Vector) -> Vector:
    """The sum of two vectors."""
    return tuple(map(operator.add, u, v))


def subtract(u: Vector, v: Vector) -> Vector:
    """The difference u − v."""
    return tuple(map(operator.sub, u, v))


def scale(factor: Rational, vector: Vector) -> Vector:
    """A multiple of a vector."""
    return tidy([factor * x for x in vector])


@cache
def identity(size: int) -> Matrix:
    """The unit matrix."""
    return tuple(tuple(int(i == j) for j in range(size)) for i in range(size))


def transpose(matrix: Iterable[Vector]) -> Matrix:
    """Also turns a list of columns into a matrix, and a matrix into its columns."""
    return tuple(zip(*matrix))


def negative(matrix: Matrix) -> Matrix:
    """−W, the product with the inversion."""
    return tuple(tuple(-x for x in row) for row in matrix)


@lru_cache(maxsize=1 << 12)
def minus_identity(matrix: Matrix) -> Matrix:
    """W − 1, which gives the displacement of a point under W."""
    return tuple(map(subtract, matrix, identity(len(matrix))))


def is_integral(matrix: Matrix) -> bool:
    """Whether every entry is whole."""
    return all(x.denominator == 1 for row in matrix for x in row)


def apply(matrix: Matrix, vector: Sequence[Rational]) -> Vector:
    """The product of a matrix and a column."""
    if len(matrix) == len(vector) == 3:  # Written out: the engine's innermost loop.
        (a, b, c), (d, e, f), (g, h, i) = matrix
        x, y, z = vector
        return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z
    return tuple([sum(map(operator.mul, row, vector)) for row in matrix])


@lru_cache(maxsize=1 << 12)
def integer_form(matrix: Matrix) -> tuple[Matrix, int]:
    """An integer matrix and a denominator, whose quotient is `matrix`."""
    denominator = lcm(*[x.denominator for row in matrix for x in row])
    rows = [tuple([x.numerator * (denominator // x.denominator) for x in row]) for row in matrix]
    return tuple(rows), denominator


@lru_cache(maxsize=1 << 16)
def product(left: Matrix, right: Matrix) -> Matrix:
    """The matrix product, in which `right` acts first."""
    (a, d), (b, e) = integer_form(left), integer_form(right)
    return _product_over(a, b, d * e)


def _product_over(left: Matrix, right: Matrix, denominator: int) -> Matrix:
    columns = transpose(right)
    rows = [apply(columns, row) for row in left]
    return tuple(rows if denominator == 1 else [tuple([ratio(x, denominator) for x in row]) for row in rows])


def mean(matrices: Sequence[Matrix]) -> Matrix:
    """Over a finite group, this is the projector on the vectors that the group fixes."""
    return tuple(tuple(ratio(sum(entries), len(matrices)) for entries in zip(*rows)) for rows in zip(*matrices))


def trace(matrix: Matrix) -> Rational:
    """The sum of the diagonal."""
    return sum(row[i] for i, row in enumerate(matrix))


def determinant(matrix: Matrix) -> Rational:
    """Of a matrix of size 1, 2 or 3."""
    if len(matrix) == 3:
        return dot(matrix[0], cross(matrix[1], matrix[2]))
    return determinant(in_space(matrix))


@lru_cache(maxsize=1 << 12)
def inverse(matrix: Matrix) -> Matrix:
    """Of a regular matrix of size 1, 2 or 3."""
    size = len(matrix)
    (a, b, c), denominator = integer_form(in_space(matrix))
    volume = dot(a, cross(b, c))
    adjugate = transpose((cross(b, c), cross(c, a), cross(a, b)))
    return tuple(tuple(ratio(x * denominator, volume) for x in row[:size]) for row in adjugate[:size])


@lru_cache(maxsize=1 << 12)
def whole_inverse(matrix: Matrix) -> tuple[Matrix, int]:
    """The inverse, as integers over a denominator."""
    return integer_form(inverse(matrix))


@lru_cache(maxsize=1 << 15)
def in_basis(matrix: Matrix, basis: Matrix) -> Matrix:
    """P⁻¹·W·P: the same linear map, referred to the columns of `basis`."""
    (whole, d), (columns, _) = integer_form(matrix), integer_form(basis)
    back, e = whole_inverse(columns)
    return _product_over(back, product(whole, columns), d * e)


def all_in_basis(matrices: Iterable[Matrix], basis: Matrix) -> tuple[Matrix, ...]:
    """P⁻¹·W·P for each W. A multiple of P gives the same, and one without fractions is a much quicker key."""
    whole, _ = integer_form(basis)
    return tuple([in_basis(matrix, whole) for matrix in matrices])


def in_space(matrix: Matrix) -> Matrix:
    """A map of the plane or the line as a map of space that leaves the further axes alone."""
    size = len(matrix)
    return matrix if size == 3 else tuple(row + (0,) * (3 - size) for row in matrix) + identity(3)[size:]


def padded(vector: Sequence[Rational]) -> Vector:
    """A vector of the plane as one in space."""
    return (*vector, 0)[:3]


def leading_axis(vector: Sequence[Rational]) -> int:
    """The place of the first component that is not zero."""
    return next(i for i, x in enumerate(vector) if x)


@lru_cache(maxsize=1 << 10)
def to_sympy(matrix: Matrix) -> DomainMatrix:
    """The same matrix over sympy's rationals. It is sparse: most entries are zero, and products are then quickest."""
    rows = {i: {j: QQ(x.numerator, x.denominator) for j, x in enumerate(row) if x} for i, row in enumerate(matrix)}
    return DomainMatrix({i: row for i, row in rows.items() if row}, (len(matrix), len(matrix[0])), QQ)


def from_element(entry: Any) -> Rational:
    """One of sympy's integers or rationals as Python's."""
    return int(entry.numerator) if entry.denominator == 1 else _fraction(int(entry.numerator), int(entry.denominator))


def from_sympy(matrix: DomainMatrix) -> Matrix:
    """A matrix over sympy's integers or rationals as a tuple of rows."""
    return tuple([tuple(map(from_element, row)) for row in matrix.to_list()])


def echelon(vectors: Iterable[Vector]) -> Matrix:
    """The reduced echelon basis of the span of `vectors`: the same for every spanning set."""
    return _echelon(frozenset(filter(any, vectors)))


@lru_cache(maxsize=1 << 13)
def _echelon(vectors: frozenset[Vector]) -> Matrix:
    if not vectors:
        return ()
    reduced, pivots = to_sympy(tuple(vectors)).rref(method="GJ")
    return from_sympy(reduced)[: len(pivots)]
