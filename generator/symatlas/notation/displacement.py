"""The displacement parameters of a site: `U11,U11,U33,U11/2,0,0`."""

from functools import lru_cache

from symatlas.notation.spans import Spans, joined, plain, separator, words
from symatlas.notation.tensors import component, linear_sum
from symatlas.properties.displacement import PAIRS, Displacement, Term

PARAMETERS = [component("U", pair) for pair in PAIRS]


def _multiple(term: Term) -> Spans:
    """`U11`, or with the reciprocal lengths `U11*astar/cstar`."""
    lengths = sorted(zip(term.powers, "abc"), key=lambda length: length[0] < 0)
    return component("U", term.free) + words("".join(f"{'*/'[n < 0]}{axis}star" * abs(n) for n, axis in lengths))


def parameters(allowed: Displacement) -> list[Spans]:
    """What each of `PARAMETERS` must be."""
    return [linear_sum((term.factor, _multiple(term)) for term in terms) for terms in allowed]


@lru_cache(maxsize=1 << 10)
def displacement(allowed: Displacement) -> Spans:
    return joined(separator(","), parameters(allowed))


@lru_cache(maxsize=1 << 10)
def format_displacement(allowed: Displacement) -> str:
    return plain(displacement(allowed))
