"""What a reflection condition is made of. A reflection has one index for each periodic axis."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from math import gcd
from typing import NamedTuple, TypeVar

from symatlas.algebra.matrices import Matrix, echelon, is_integral, negative
from symatlas.algebra.normal_forms import kernel
from symatlas.groups.group import Group

_Item = TypeVar("_Item")


class Congruence(NamedTuple):
    """form·hkl = modulus·n + residue"""

    form: tuple[int, ...]
    modulus: int
    residue: int = 0


Alternative = tuple[Congruence, ...]
"""Congruences that must all hold."""
Rule = tuple[Alternative, ...]
"""Alternatives, of which one must hold."""


def plainest(congruence: Congruence) -> Congruence:
    """The same congruence in lowest terms, with small coefficients and few minus signs."""
    form, modulus, residue = congruence
    divisor = gcd(modulus, residue, *form)
    modulus //= divisor
    half = (modulus - 1) // 2

    def times(sign: int) -> Congruence:
        coefficients = tuple([(sign * x // divisor + half) % modulus - half for x in form])
        return Congruence(coefficients, modulus, sign * residue // divisor % modulus)

    return min(map(times, (1, -1)), key=lambda c: (sum(x < 0 for x in c.form), [x < 0 for x in reversed(c.form)]))


def in_reading_order(congruences: Iterable[Congruence], highest_first: bool = False) -> Alternative:
    """By modulus and residue, and alphabetically within a clause: h+l,k=2n."""
    sign = -1 if highest_first else 1
    return tuple(sorted(congruences, key=lambda c: (sign * c.modulus, c.residue, [not x for x in c.form], c.form)))


class ReflectionClass(NamedTuple):
    """All reflections, a zone or a row, with some indices free and the others following from them."""

    free: tuple[int, ...]
    basis: Matrix
    """For each free index, the member that has 1 there and 0 at the other free indices."""

    @property
    def equations(self) -> Matrix:
        """The forms that vanish on the class."""
        return kernel(self.basis)

    def spread(self, form: Iterable[int]) -> tuple[int, ...]:
        """A form in the free indices as a form in all indices."""
        at = dict(zip(self.free, form))
        return tuple([at.get(i, 0) for i in range(len(self.basis[0]))])


class Condition(NamedTuple):
    """A class of reflections, and the rule that those which are present obey."""

    reflections: ReflectionClass
    rule: Rule


@lru_cache(maxsize=1 << 10)
def class_spanned_by(vectors: Matrix) -> ReflectionClass:
    """The free indices are the first that give the others whole coefficients, if any do."""
    size, rank = len(vectors[0]), len(echelon(vectors))
    found = []
    for free in combinations(range(size), rank):
        order = [*free, *(i for i in range(size) if i not in free)]
        rows = echelon(tuple(vector[i] for i in order) for vector in vectors)
        if all(row[i] for i, row in enumerate(rows)):
            found.append(ReflectionClass(free, tuple(tuple(row[order.index(i)] for i in range(size)) for row in rows)))
    return min(found, key=lambda candidate: not is_integral(candidate.basis))


def index_letters(periodic: tuple[bool, ...]) -> str:
    """The indices that a reflection has: `hkl`, `hk`, `l` or `h`."""
    return "".join(letter for letter, wraps in zip("hkl", periodic) if wraps)


def periodic_part(vector: tuple[_Item, ...], periodic: tuple[bool, ...]) -> tuple[_Item, ...]:
    """The components along the periodic axes."""
    return tuple([x for x, p in zip(vector, periodic) if p])


@lru_cache(maxsize=1 << 12)
def periodic_block(matrix: Matrix, periodic: tuple[bool, ...]) -> Matrix:
    """What a matrix does to the lattice."""
    return tuple(periodic_part(row, periodic) for row, p in zip(matrix, periodic) if p)


def laue_group(group: Group) -> tuple[Matrix, ...]:
    """The matrices that take a reflection, as a row, to its equivalents."""
    return _with_inversion(group.point_group.matrices, group.family.periodic)


@lru_cache(maxsize=1 << 10)
def _with_inversion(matrices: tuple[Matrix, ...], periodic: tuple[bool, ...]) -> tuple[Matrix, ...]:
    blocks = {periodic_block(matrix, periodic) for matrix in matrices}
    return tuple(sorted(blocks | set(map(negative, blocks))))
