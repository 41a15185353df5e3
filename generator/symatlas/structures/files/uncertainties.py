"""Standard uncertainties, read and propagated."""

import re
from collections.abc import Callable, Sequence
from decimal import Context, Decimal
from math import hypot

from symatlas.structures.files.structure import Point, Uncertainties

_BRACKETED = re.compile(r"[-+]?[0-9]*\.?([0-9]{0,20})(?:[eEdD]([-+]?[0-9]{1,2}))? ?\(([0-9]{0,9}\.?[0-9]{1,9})\)")
_NEGLIGIBLE = 1e-6
_TWO_DIGITS = Context(prec=2)


def uncertainty(text: str) -> Decimal | None:
    """0.0005 for `0.1234(5)`. In `5.43(0.02)` it is no count of the last digit."""
    if not (found := _BRACKETED.fullmatch(text)):
        return None
    return Decimal(found[3]).scaleb(int(found[2] or 0) - len(found[1]) * ("." not in found[3])) or None


def terms(factors: Sequence[float], sus: Uncertainties) -> list[tuple[float, Decimal]]:
    """Those of a sum of measured numbers that add to its uncertainty."""
    return [(abs(factor), su) for factor, su in zip(factors, sus) if su and abs(factor) > _NEGLIGIBLE]


def propagated(factors: Sequence[float], sus: Uncertainties) -> Decimal | None:
    """Of the sum Σ fᵢxᵢ of uncorrelated numbers: √Σ (fᵢσᵢ)². One that is only copied keeps its digits."""
    match terms(factors, sus):
        case []:
            return None
        case [(factor, su)] if abs(factor - 1) < _NEGLIGIBLE:
            return su
        case found:
            return _TWO_DIGITS.create_decimal(f"{hypot(*(factor * float(su) for factor, su in found)):.1e}")


def matrix_of(linear: Callable[[Point], Point], size: int) -> list[Point]:
    """The rows of a linear map."""
    return list(zip(*(linear(tuple(float(i == j) for j in range(size))) for i in range(size))))
