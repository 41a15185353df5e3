"""The basis of a special projection."""

from symatlas.algebra.matrices import primitive, ratio
from symatlas.geometry.projections import Edge, SpecialProjection
from symatlas.notation.changes import basis_vector, new_edge
from symatlas.notation.spans import Spans


def projected_edge(edge: Edge) -> Spans:
    """`1/2(-a+b)`, or `1/2c_p` for a vector that has still to be projected."""
    factor = next(ratio(x, n) for x, n in zip(edge.vector, primitive(edge.vector)) if n)
    return basis_vector(edge.vector, factor, projected=not edge.in_plane)


def projected_cell(projection: SpecialProjection) -> list[Spans]:
    """`a'=1/2(-a+b)` and `b'=c`."""
    return [new_edge(axis, projected_edge(edge)) for axis, edge in enumerate(projection.edges)]
