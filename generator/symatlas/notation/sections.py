"""Planes, heights and the rules of the scanning tables."""

from collections.abc import Sequence

from symatlas.algebra.matrices import Rational, Vector, leading_axis, ratio, transpose
from symatlas.catalogue.settings import Setting
from symatlas.notation.forms import barred_integer, bracketed, direction, form, index, number, sum_of
from symatlas.notation.layout import Linked
from symatlas.notation.spans import COMMA, Spans, italic, joined, relation, separator, subscript, upright, words
from symatlas.notation.symbols import symbol
from symatlas.relations.sections.orientations import Span
from symatlas.relations.sections.parities import Clause, Rule

START = italic("s") + subscript("0")
"""The height of the point from which a zone's heights are measured."""


def free_letters(span: Span) -> str:
    return "".join("hkl"[leading_axis(indices)] for indices in span)


def indices_of(span: Span) -> Spans:
    """`h,h,l`, or for one plane `1,1,0`."""
    if len(span) == 1:
        return joined(COMMA, map(number, span[0]))
    return joined(COMMA, [form(column, 0, free_letters(span)) for column in transpose(span)])


def plane(span: Span, four_indices: bool = False) -> Spans:
    """`(1-10)`, `(hh-2hl)`; with commas where the indices would run into each other."""
    columns = list(transpose(span))
    if four_indices:
        columns.insert(2, tuple([-h - k for h, k in zip(*columns[:2])]))
    if len(span) == 1:
        parts = [barred_integer(int(x)) for (x,) in columns]
    else:
        parts = [index(column, free_letters(span)) for column in columns]
        if four_indices and sum(map(bool, columns[2])) > 1:
            parts[2], columns[2] = italic("i"), ()
    crowded = any(sum(map(bool, column)) > 1 or any(x * x > 81 for x in column) for column in columns)
    return bracketed(joined(COMMA * crowded, parts))


def along(span: Span) -> Spans:
    """The direction of the line in which an upright plane cuts a layer."""
    if len(span) > 1:
        return upright("[") + index((0, -1), "hk") + italic("h") + upright("0") + upright("]")
    h, k, _ = span[0]
    return direction(max((-k, h, 0), (k, -h, 0)))


def _clause(clause: Clause, letters: str) -> Spans:
    multiple = form((clause.modulus,), clause.residue, "n")
    return form(clause.form, 0, letters) + (relation("=") if clause.holds else words(" not ")) + multiple


def rule(found: Rule, span: Span) -> Spans:
    """`h=2n+1 and h-l=3n`, as reflection conditions are worded."""
    letters = free_letters(span)
    return joined(" or ", [joined(" and ", [_clause(clause, letters) for clause in each]) for each in found])


def start(coefficients: Vector, span: Span) -> Spans:
    """`s_0=1/8h+1/8k`."""
    return START + relation("=") + form(coefficients, 0, free_letters(span))


def heights(values: Sequence[Rational], measured: bool = False) -> Spans:
    """`0,1/2`; if they are `measured` from a point, `s_0,s_0+1/2`."""
    return joined(separator(","), [sum_of([(int(measured), START), (value, ())]) for value in values])


def general_heights(period: Rational, turning: Rational | None, measured: bool = False) -> Spans:
    """`s+m/2,-s+m/2+1/4`: the orbit of any other height."""
    step = (int(period < 1), italic("m") + upright(f"/{period.denominator}"))
    orbit = [sum_of([(1, italic("s")), step])]
    if turning is not None:
        orbit.append(sum_of([(-1, italic("s")), (2 * measured, START), step, (ratio(2 * turning % period), ())]))
    return joined(separator(","), orbit)


def group_type(setting: Setting) -> Linked:
    """`p4mm (55)`."""
    return Linked(symbol(setting.short_symbol, setting.family.name) + words(f" ({setting.number})"), setting.id)
