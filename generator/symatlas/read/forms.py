"""Typed numbers and linear forms, made exact."""

import re
from fractions import Fraction
from functools import lru_cache

from symatlas.algebra.matrices import Rational, Vector, tidy
from symatlas.errors import TripletError
from symatlas.read.spelling import quoted

MAX_DIGITS = 30

# The largest denominator that so many decimals single out: a random decimal rarely comes that near one.
_DENOMINATORS = {3: 12, 4: 24, 5: 48, 6: 100}

_NUMBER = r"[0-9]+/[0-9]+|[0-9]*\.[0-9]+|[0-9]+\.?"
_TERM = re.compile(rf"(\+?-|\+|^)(?:({_NUMBER})(?:\*(?=[a-z]))?)?(?:([a-z])(?:/([0-9]+))?)?")


def _rounded_from(value: Fraction, places: int) -> Fraction | None:
    """The simple fraction that gives `value` when rounded or cut off after so many decimals."""
    if places < min(_DENOMINATORS):
        return value if value.denominator <= (2 if places == 1 else 10) else None
    places = min(places, max(_DENOMINATORS))
    simple, step = value.limit_denominator(_DENOMINATORS[places]), Fraction(1, 10**places)
    return simple if -step / 2 <= simple - value < step else None


def _decimal(text: str) -> Fraction:
    value, decimals = Fraction(text), text.partition(".")[2]
    # Programs pad with zeros: 0.33330.
    for places in (len(decimals), len(decimals.rstrip("0"))):
        if (simple := _rounded_from(value, places)) is not None:
            return simple
    near = min((Fraction(round(value * d), d) for d in (6, 8)), key=lambda fraction: abs(fraction - value))
    if abs(near - value) < Fraction(1, 10 ** len(decimals)) and near != value:
        raise TripletError(f"{text} has too few digits to tell {near} from {value}; write the fraction")
    raise TripletError(f"{text} rounds from no simple fraction; if it is exact, write {value}")


def read_number(text: str) -> Fraction:
    """An unsigned integer, fraction or decimal. Errors here are clauses, for the caller's sentence."""
    if not re.fullmatch(_NUMBER, text):
        raise TripletError(f"{quoted(text)} is no fraction or decimal")
    if len(text) > MAX_DIGITS:
        raise TripletError(f"a number is longer than {MAX_DIGITS} digits, which is the limit")
    if re.search("/0+$", text):
        raise TripletError(f"{text} divides by zero")
    return _decimal(text) if "." in text else Fraction(text)


@lru_cache(maxsize=1 << 12)
def read_form(text: str, letters: str) -> tuple[Vector, Rational]:
    """The coefficients and the constant of a sum such as `1/2-X`, `0.5*x+y` or `x/2`."""
    form = text.lower().replace(" ", "")
    if not form:
        raise TripletError("a coordinate is empty")
    if re.search(r"[0-9.] +[0-9.]", text):
        raise TripletError(f"{quoted(text)} has two numbers with no sign between them")
    coefficients = dict.fromkeys([*letters, ""], Fraction(0))
    position = 0
    while position < len(form):
        term = _TERM.match(form, position)
        letter = term[3] or "" if term else ""
        if not term or not (term[2] or letter) or letter not in coefficients:
            wanted = f"a sum of fractions and multiples of {', '.join(letters)}" if letters else "a fraction or decimal"
            raise TripletError(f"{quoted(text)} is not {wanted}")
        value = read_number(term[2] or "1") * read_number(f"1/{term[4] or 1}")
        coefficients[letter] += -value if "-" in term[1] else value
        position = term.end()
    *linear, constant = tidy(coefficients.values())
    return tuple(linear), constant
