"""The cell in which the book states a subgroup or a supergroup."""

from functools import lru_cache
from math import gcd

from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    identity,
    inverse,
    over_common_denominator,
    ratio,
    transpose,
)
from symatlas.groups.family import Family


@lru_cache(maxsize=1 << 12)
def to_lattice_coordinates(family: Family, lattice: tuple[Vector, ...]) -> Matrix:
    """The matrix that gives a vector's coordinates on the lattice basis, and then on the non-periodic axes."""
    others = [axis for axis, periodic in zip(identity(family.dimension), family.periodic) if not periodic]
    return inverse(transpose([*lattice, *others]))


@lru_cache(maxsize=1 << 12)
def edge_multiples(family: Family, lattice: tuple[Vector, ...]) -> Vector:
    """The shortest lattice vector along each edge of the cell, in units of that edge."""
    columns = map(over_common_denominator, transpose(to_lattice_coordinates(family, lattice)))
    return tuple(ratio(denominator, gcd(*numerators)) for numerators, denominator in columns)


@lru_cache(maxsize=1 << 12)
def parallel_cell(family: Family, lattice: tuple[Vector, ...]) -> Matrix:
    """The smallest cell of the lattice whose edges are parallel to the present ones."""
    multiples = edge_multiples(family, lattice)
    return tuple(tuple(multiple if x else 0 for x in row) for multiple, row in zip(multiples, identity(len(multiples))))


def changed_edges(cell: Matrix) -> tuple[int, ...]:
    return tuple(i for i, (new, old) in enumerate(zip(transpose(cell), identity(len(cell)))) if new != old)
