"""A set of residues of the free indices, as a short rule."""

from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from symatlas.algebra.matrices import dot
from symatlas.relations.sections.orientations import Residues, coprime_residues


class Clause(NamedTuple):
    """form · indices is the residue modulo the modulus or, if it does not hold, is any other."""

    form: tuple[int, ...]
    modulus: int
    residue: int
    holds: bool = True


Rule = tuple[tuple[Clause, ...], ...]
"""Alternatives, each of clauses that must all be met."""


@cache
def _clauses(size: int, modulus: int) -> dict[Residues, Clause]:
    """The simplest clause for each set of residues that one can describe."""
    forms = [form for form in product((0, 1, -1), repeat=size) if next(filter(None, form), 0) > 0]
    forms.sort(key=lambda form: (sum(map(abs, form)), [-x for x in form]))
    moduli = [m for m in range(2, modulus + 1) if modulus % m == 0]
    every = coprime_residues(size, modulus)
    found: dict[Residues, Clause] = {}
    for m, holds, form in product(moduli, (True, False), forms):
        for residue in range(m if holds else 1):
            met = frozenset(free for free in every if (dot(form, free) % m == residue) == holds)
            found.setdefault(met, Clause(form, m, residue, holds))
    return found


@cache
def rule_of(residues: Residues, size: int, modulus: int) -> Rule:
    """A greedy cover. With as many clauses as indices, an alternative can name any one residue, so it always ends."""
    if residues == coprime_residues(size, modulus):
        return ()
    clauses = {met: clause for met, clause in _clauses(size, modulus).items() if met & residues}
    within: dict[Residues, tuple[Clause, ...]] = {}
    for length in range(1, size + 1):
        for chosen in sorted(combinations(clauses, length), key=lambda sets: sum(clauses[s].modulus for s in sets)):
            if (met := chosen[0].intersection(*chosen[1:])) <= residues:
                within.setdefault(met, tuple(clauses[each] for each in chosen))
        if residues in within:
            return (within[residues],)
        if length > 1 and residues == frozenset().union(*within):
            break
    rule, left = [], residues
    while left:
        best = max(within, key=lambda met: len(met & left))
        rule.append(within[best])
        left -= best
    return tuple(rule)
