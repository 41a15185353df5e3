"""General conditions. An operation (W, w) with hW = h extinguishes the reflection h unless h·w is whole.

The vectors w that bear on a class span a lattice, and the rule is the plainest list that spans it too.
"""

from functools import lru_cache
from itertools import groupby
from itertools import product as tuples
from math import gcd

from symatlas.algebra.matrices import Matrix, Vector, apply, integer_form, inverse, ratio, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.conditions.rules import (
    Alternative,
    Condition,
    Congruence,
    ReflectionClass,
    in_reading_order,
    plainest,
)

_LARGEST_MULTIPLE = 12
"""Enough to reach every congruence of a conventional cell. A larger cell gets a rule that is exact, if less plain."""


def _cost(congruence: Congruence) -> tuple[int, ...]:
    """Few letters first, then small coefficients, a high modulus and few minus signs."""
    form, modulus, _ = congruence
    return sum(map(bool, form)), sum(map(abs, form)), -modulus, sum(x < 0 for x in form)


def _span(known: Matrix, congruences: list[Congruence]) -> Matrix:
    """A congruence f·h = m·n says that h·(f/m) is whole. This is the lattice of those f/m and `known`."""
    return lattice_basis([*known, *(tuple(ratio(x, c.modulus) for x in c.form) for c in congruences)])


def _implied(congruence: Congruence, lattice: Matrix) -> bool:
    """Whether its vector f/m lies in the lattice."""
    back, denominator = integer_form(inverse(transpose(lattice)))
    return not any(x % (denominator * congruence.modulus) for x in apply(back, congruence.form))


def _candidates(lattice: Matrix) -> list[Congruence]:
    """The congruences that the lattice's vectors stand for, the plainest first."""
    whole, denominator = integer_form(lattice)
    orders = [denominator // gcd(denominator, *map(int, vector)) for vector in whole]
    columns = transpose(whole)
    sums = [apply(columns, steps) for steps in tuples(*[range(min(order, _LARGEST_MULTIPLE)) for order in orders])]
    found = {plainest(Congruence(tuple(map(int, form)), denominator)) for form in sums}
    return sorted((c for c in found if c.modulus > 1), key=lambda c: (_cost(c), [-x for x in c.form]))


@lru_cache(maxsize=1 << 12)
def _spanning(known: Matrix, lattice: Matrix) -> Alternative:
    """Equally plain congruences are taken or left together, as in h+k,h+l,k+l=2n."""
    chosen: list[list[Congruence]] = []
    reached = known
    for _, equals in groupby(_candidates(lattice), key=_cost):
        if new := [congruence for congruence in equals if not _implied(congruence, reached)]:
            chosen.append(new)
            reached = _span(reached, new)
    for clause in list(chosen):
        if _span(known, [c for other in chosen if other is not clause for c in other]) == lattice:
            chosen.remove(clause)
    return in_reading_order([congruence for clause in chosen for congruence in clause], highest_first=True)


@lru_cache(maxsize=1 << 12)
def general_condition(reflections: ReflectionClass, translations: frozenset[Vector]) -> Condition | None:
    """The condition that h·w be whole for each of the `translations`, unless it always is."""
    known = lattice_basis(transpose(reflections.basis))
    lattice = lattice_basis([*known, *(apply(reflections.basis, w) for w in translations)])
    if lattice == known:
        return None
    rule = tuple(c._replace(form=reflections.spread(c.form)) for c in _spanning(known, lattice))
    return Condition(reflections, (rule,))
