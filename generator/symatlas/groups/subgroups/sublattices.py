"""The maximal sublattices that a point group leaves invariant.

If T′ is one of them in T, then T/T′ has no invariant part of its own. So it is a vector space modulo some prime p,
and T′ is where a minimal invariant space of linear forms on T/pT vanishes.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Vector, apply, dot, identity, scale, subtract, tidy, transpose
from symatlas.algebra.modular import Row, apply_modulo, echelon_modulo, modulo
from symatlas.groups.group import Group


class Sublattice(NamedTuple):
    """The lattice vectors on which some linear forms vanish modulo a prime."""

    prime: int
    forms: tuple[Row, ...]
    """In the group's primitive basis and in echelon form. Their values are coordinates on the quotient."""
    basis: tuple[Vector, ...]
    """In the group's own coordinates."""

    @property
    def index_in_lattice(self) -> int:
        """The order of the quotient."""
        return int(self.prime ** len(self.forms))

    @property
    def pivots(self) -> list[int]:
        """The primitive basis vectors that the forms send to the quotient's unit vectors."""
        return [form.index(1) for form in self.forms]


def maximal_sublattices(group: Group, prime: int) -> tuple[Sublattice, ...]:
    """Those whose index is a power of `prime`."""
    generators = tuple(group.primitive_operations[g].matrix for g in group.generators)
    return _maximal_sublattices(generators, group.primitive_basis, group.family.periodic, prime)


@cache
def _maximal_sublattices(
    generators: tuple[Matrix, ...], primitive: Matrix, periodic: tuple[bool, ...], prime: int
) -> tuple[Sublattice, ...]:
    return tuple(
        Sublattice(prime, forms, tuple(tidy(apply(primitive, v)) for v in _vanishing(forms, periodic, prime)))
        for forms in _irreducible_forms(generators, periodic, prime)
    )


def _vanishing(forms: tuple[Row, ...], periodic: tuple[bool, ...], prime: int) -> Iterator[Vector]:
    """A basis of the vectors on which forms in echelon form vanish.

    A pivot's edge is taken p times. Any other edge loses as much of each pivot's edge as that form gives it.
    """
    by_pivot = {form.index(1): form for form in forms}
    for j, edge in enumerate(identity(len(periodic))):
        if j in by_pivot:
            yield scale(prime, edge)
        elif periodic[j]:
            yield tuple(-by_pivot[i][j] if i in by_pivot else x for i, x in enumerate(edge))


def count_of_prime_index(group: Group, prime: int) -> int:
    """How many of them have the index `prime` itself, found without listing them."""
    matrices = [transpose(group.primitive_operations[g].matrix) for g in group.generators]
    spaces = _eigenspaces(matrices, group.family.periodic, prime)
    return sum(prime**power for space in spaces for power in range(len(space)))


@cache
def _roots_of_unity(prime: int) -> list[int]:
    """The possible eigenvalues: the twelfth power of a crystallographic matrix is 1."""
    return [x for x in range(1, prime) if pow(x, 12, prime) == 1]


def _annulled(space: list[Row], form: Vector, prime: int) -> list[Row]:
    """A basis of the part of a space on which a form vanishes."""
    for pivot in space:
        if value := dot(form, pivot) % prime:
            others = [vector for vector in space if vector != pivot]
            return [modulo(subtract(scale(value, v), scale(dot(form, v), pivot)), prime) for v in others]
    return space


def _eigenspaces(matrices: Iterable[Matrix], periodic: tuple[bool, ...], prime: int) -> list[list[Row]]:
    """Bases of the largest spaces along the periodic axes on which each matrix is a multiple of the identity."""
    axes = identity(len(periodic))
    spaces = [[modulo(axis, prime) for axis, wraps in zip(axes, periodic) if wraps]]
    for matrix in matrices:
        parts = []
        for space, eigenvalue in product(spaces, _roots_of_unity(prime)):
            for row, axis in zip(matrix, axes):
                space = _annulled(space, subtract(row, scale(eigenvalue, axis)), prime)
            parts.append(space)
        spaces = list(filter(None, parts))
    return spaces


def _lines(space: list[Row], prime: int) -> Iterator[Row]:
    """Of each line in a space, the vector that begins with 1."""
    for first in range(len(space)):
        columns = transpose(space[first:])
        for rest in product(range(prime), repeat=len(space) - first - 1):
            vector = apply_modulo(columns, (1, *rest), prime)
            yield modulo(scale(pow(next(filter(None, vector)), -1, prime), vector), prime)


@cache
def _irreducible_forms(generators: tuple[Matrix, ...], periodic: tuple[bool, ...], prime: int) -> list[tuple[Row, ...]]:
    """The minimal invariant spaces of linear forms, each as its echelon basis. There are three kinds.

    A line of forms is invariant if it is a common eigenvector of the transposed matrices. In three dimensions,
    a plane of forms is invariant if it vanishes on a common eigenvector of the matrices, and minimal if it holds
    no invariant line. Failing both, the whole space is minimal.
    """
    eigenforms = _eigenspaces(map(transpose, generators), periodic, prime)
    spaces: list[tuple[Row, ...]] = [(form,) for space in eigenforms for form in _lines(space, prime)]
    for eigenspace in _eigenspaces(generators, periodic, prime) if sum(periodic) == 3 else ():
        for vector in _lines(eigenspace, prime):
            if not any(_annulled(forms, vector, prime) for forms in eigenforms):
                plane = _annulled([modulo(form, prime) for form in identity(3)], vector, prime)
                spaces.append(tuple(echelon_modulo(plane, prime).values()))
    whole = tuple(tuple(map(int, form)) for form, p in zip(identity(len(periodic)), periodic) if p)
    return sorted(spaces, key=lambda space: space[-1]) or [whole]
