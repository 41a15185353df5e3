"""Measured numbers, and the origins and points that mix them with exact ones."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, Vector
from symatlas.notation.changes import basis
from symatlas.notation.forms import number
from symatlas.notation.spans import COMMA, Spans, joined, upright, words

SIMPLE = 96
"""A fraction with a larger denominator is taken for a measured number."""


def decimal(value: float, places: int) -> Spans:
    """`-0.125`, and never `-0.000`."""
    text = f"{value:z.{places}f}"
    return upright("-") * text.startswith("-") + upright(text.removeprefix("-"))


def coordinate(value: Rational, places: int = 6) -> Spans:
    """`1/4`, or `0.2137` without trailing zeros."""
    if value.denominator <= SIMPLE:
        return number(value)
    return decimal(float(value), len(f"{float(value):.{places}f}".rstrip("0").partition(".")[2]))


def point(coordinates: Vector, places: int = 6) -> Spans:
    return joined(COMMA, [coordinate(value, places) for value in coordinates])


def measured_change(change: Affine) -> Spans:
    """`a+b,-a+b,2c; 0,1/2,0.0137`."""
    return basis(change.matrix) + words("; ") + point(change.translation)


def percentage(value: float) -> Spans:
    return decimal(100 * value, 2) + words("%")
