"""Numbers and linear forms, and the triplets, directions and inequalities that are made of them."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, Vector, primitive, ratio
from symatlas.algebra.polyhedra import Form, Inequality
from symatlas.notation.spans import BARRED, COMMA, Span, Spans, Style, italic, joined, relation, upright

Letter = Callable[[int], Spans]
"""Sets the variable of one axis."""


def number(value: Rational) -> Spans:
    """`2`, `-1/4`."""
    digits = Span(Style.UPRIGHT if value.denominator == 1 else Style.FRACTION, str(max(value, -value)))
    return (*upright("-"), digits) if value < 0 else (digits,)


def sum_of(terms: Sequence[tuple[Rational, Spans]]) -> Spans:
    """Multiples of letters, with minus signs. The term without a letter is the constant."""
    spans: Spans = ()
    for factor, letter in terms:
        if factor:
            sign = "-" if factor < 0 else "+"
            spans += (Span(Style.OPERATOR, sign),) if spans else upright(sign) * (factor < 0)
            spans += (() if letter and factor in (1, -1) else number(max(factor, -factor))) + letter
    return spans or number(0)


@lru_cache(maxsize=1 << 12)
def form(coefficients: Vector, constant: Rational = 0, letters: str = "xyz") -> Spans:
    """`-x+2y+1/2`."""
    return sum_of([*zip(coefficients, map(italic, letters)), (constant, ())])


def _with_bar(coefficients: Vector, constant: Rational, letters: str, over_factor: bool) -> Spans:
    """A whole, negative first term has a bar for its minus sign."""
    spans, first = form(coefficients, constant, letters), next(filter(None, coefficients), 0)
    if first >= 0 or first.denominator > 1:
        return spans
    end = 2 if first == -1 else 3
    term = [span._replace(bar=over_factor or span.style == Style.ITALIC) for span in spans[1:end]]
    return (BARRED, *term, *spans[end:])


@lru_cache(maxsize=1 << 12)
def _coordinate(row: Vector, numerator: int, denominator: int) -> Spans:
    """In `-2x` the book bars the letter alone."""
    return _with_bar(row, ratio(numerator, denominator), "xyz", over_factor=False)


def index(coefficients: Vector, letters: str) -> Spans:
    """One Miller index of a class of reflections. In `-2h` the bar covers both."""
    return _with_bar(coefficients, 0, letters, over_factor=True)


@lru_cache(maxsize=1 << 14)
def triplet(affine: Affine) -> Spans:
    """An operation or a site: `-x+1/2,y,z`, `x,2x,1/4`."""
    return joined(COMMA, [_coordinate(row, n, affine.denominator) for row, n in zip(affine.matrix, affine.numerators)])


@lru_cache(maxsize=1 << 12)
def vector(components: Vector) -> Spans:
    """`1/2,1/2,0`."""
    return joined(COMMA, map(number, components))


def bracketed(spans: Spans) -> Spans:
    return upright("(") + spans + upright(")")


def translation(components: Vector) -> Spans:
    """`t(0,0,1)`."""
    return italic("t") + bracketed(vector(components))


def coset(centring: Vector) -> Spans:
    """`(1/2,1/2,0)+`."""
    return bracketed(vector(centring)) + upright("+")


def barred_integer(value: int) -> Spans:
    """An index or the order of an axis, with a bar if it is negative."""
    return (BARRED, Span(Style.UPRIGHT, str(-value), bar=True)) if value < 0 else upright(str(value))


def direction(along: Vector) -> Spans:
    """`[1-10]`, with commas once an index has two digits."""
    indices = primitive(along)
    return upright("[") + joined(COMMA * (max(map(abs, indices)) > 9), map(barred_integer, indices)) + upright("]")


def inequality(chain: Inequality) -> Spans:
    """`-y<=z<=1/2`, with minus signs rather than bars."""
    return joined(relation("<="), [form(*side) for side in chain])


def equation(axis: int, value: Form) -> Spans:
    """`x=-y+1/2`."""
    return italic("xyz"[axis]) + relation("=") + form(*value)
