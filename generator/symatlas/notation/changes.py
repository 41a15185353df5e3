"""Basis vectors, cells, and changes of setting (P, p)."""

from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Rational, Vector, over_common_denominator, ratio, scale, transpose
from symatlas.notation.forms import bracketed, number, sum_of, vector
from symatlas.notation.spans import Span, Spans, Style, joined, plain, relation, separator, subscript, upright, words
from symatlas.relations.subgroups.stated_cells import changed_edges


def basis_vector(components: Vector, factor: Rational = 1, projected: bool = False) -> Spans:
    """`a-1/2b`. A fractional `factor` is taken out of a sum: `1/2(-a+b)`. a_p is a, projected."""
    edges = [(Span(Style.VECTOR, name), *subscript("p") * projected) for name in "abc"]
    if factor.denominator == 1 or sum(map(bool, components)) == 1:
        return sum_of(list(zip(components, edges)))
    return number(factor) + bracketed(sum_of(list(zip(scale(ratio(1, factor), components), edges))))


def new_edge(axis: int, value: Spans) -> Spans:
    """`a'=…`."""
    return (Span(Style.VECTOR, "abc"[axis]), *upright("'"), *relation("="), *value)


@lru_cache(maxsize=1 << 12)
def cell(edges: Matrix) -> Spans:
    """`a'=2a,b'=1/2(b+c)`: only the edges that change."""
    columns = transpose(edges)
    changed = {i: ratio(1, over_common_denominator(columns[i])[1]) for i in changed_edges(edges) or (0,)}
    return joined(separator(","), [new_edge(i, basis_vector(columns[i], factor)) for i, factor in changed.items()])


@lru_cache(maxsize=1 << 12)
def basis(matrix: Matrix) -> Spans:
    """`a-b,a+b,2c`: the columns of P."""
    return joined(separator(","), map(basis_vector, transpose(matrix)))


def new_edges(matrix: Matrix) -> list[Spans]:
    """`a'=a-b`, `b'=a+b`, `c'=2c`."""
    return [new_edge(axis, basis_vector(column)) for axis, column in enumerate(transpose(matrix))]


@lru_cache(maxsize=1 << 12)
def change_of_setting(change: Affine) -> Spans:
    """(P, p) as the new basis vectors and the new origin: `a,b,c; 0,1/4,0`."""
    return basis(change.matrix) + words("; ") + vector(change.translation)


def format_change(change: Affine) -> str:
    return plain(change_of_setting(change))
