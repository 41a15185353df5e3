"""The maximal sublattices that a point group leaves invariant.

If T′ is one of them in T, then T/T′ has no invariant part of its own. So it is a vector space modulo some prime p,
and T′ is where a minimal invariant space of linear forms on T/pT vanishes.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Vector, apply, dot, identity, scale, tidy, transpose
from symatlas.algebra.modular import Row, apply_modulo, echelon_modulo, solutions_modulo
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


@cache
def _eigenvectors(matrix: Matrix, periodic: tuple[bool, ...], prime: int) -> frozenset[Row]:
    """Those along the periodic axes that begin with 1, so that the first entry of the image is the eigenvalue."""
    found = []
    for vector in product(*[range(prime if p else 1) for p in periodic]):
        if next(filter(None, vector), 0) == 1:
            image = apply_modulo(matrix, vector, prime)
            eigenvalue = image[vector.index(1)]
            if image == tuple([eigenvalue * x % prime for x in vector]):
                found.append(vector)
    return frozenset(found)


def _invariant_lines(matrices: Iterable[Matrix], periodic: tuple[bool, ...], prime: int) -> frozenset[Row]:
    every_line = _eigenvectors(identity(len(periodic)), periodic, prime)
    return every_line.intersection(*[_eigenvectors(matrix, periodic, prime) for matrix in matrices])


@cache
def _irreducible_forms(generators: tuple[Matrix, ...], periodic: tuple[bool, ...], prime: int) -> list[tuple[Row, ...]]:
    """The minimal invariant spaces of linear forms, each as its echelon basis. There are three kinds.

    A line of forms is invariant if it is a common eigenvector of the transposed matrices. In three dimensions,
    a plane of forms is invariant if it vanishes on a common eigenvector of the matrices, and minimal if it holds
    no invariant line. Failing both, the whole space is minimal.
    """
    lines = _invariant_lines(map(transpose, generators), periodic, prime)
    spaces: list[tuple[Row, ...]] = [(form,) for form in lines]
    for vector in _invariant_lines(generators, periodic, prime) if sum(periodic) == 3 else ():
        if all(dot(form, vector) % prime for form in lines):
            plane = [form[:-1] for form in solutions_modulo([(*vector, 0)], 3, prime)]
            spaces.append(tuple(echelon_modulo(plane, prime).values()))
    whole = tuple(tuple(map(int, form)) for form, p in zip(identity(len(periodic)), periodic) if p)
    return sorted(spaces, key=lambda space: space[-1]) or [whole]
