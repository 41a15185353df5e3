"""The anisotropic displacement parameters that a site allows, as CIF and SHELX define them.

The products β_ij = U_ij·a_i*·a_j* go as a symmetric tensor on the cell's edges, and the site group must keep that.
"""

from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import NamedTuple

from symatlas.algebra.matrices import Rational, inverse
from symatlas.groups.point_group import Members, PointGroup
from symatlas.properties.tensors.cartesian import Surd, general_metrics
from symatlas.properties.tensors.invariants import Index, invariants
from symatlas.properties.tensors.jahn import PAIR, Bracket

PAIRS: tuple[Index, ...] = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
"""The order of a symmetric tensor's components."""


class Term(NamedTuple):
    """A multiple of a free parameter."""

    free: Index
    factor: Surd
    powers: tuple[int, ...] = (0, 0, 0)
    """Of a*, b* and c*, where their ratio enters and the symmetry does not fix it. No listed setting has any."""


Displacement = tuple[tuple[Term, ...], ...]
"""A sum for each of `PAIRS`."""


def _term(group: PointGroup, pair: Index, free: Index, factor: Rational) -> Term:
    powers = tuple(free.count(axis) - pair.count(axis) for axis in range(3))
    if not any(powers):
        return Term(free, Surd(factor))
    reciprocals = map(inverse, general_metrics(group.matrices))
    one, other = (prod(Fraction(metric[i][i]) ** n for i, n in enumerate(powers)) for metric in reciprocals)
    return Term(free, Surd.of(factor, one)) if one == other else Term(free, Surd(factor), powers)


@lru_cache(maxsize=1 << 12)
def allowed_displacement(group: PointGroup, site_group: Members) -> Displacement:
    """The earliest parameters stay free."""
    generators = [(group.matrices[g], 1) for g in group.few_generators(site_group)]
    basis = invariants(Bracket((PAIR,)), generators, 3)
    return tuple(
        tuple(_term(group, pair, free, basis[free][pair]) for free in PAIRS if pair in basis.get(free, ()))
        for pair in PAIRS
    )
