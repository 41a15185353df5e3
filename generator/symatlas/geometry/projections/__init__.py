"""The symmetry of special projections: the projected group, its basis and its origin.

They are derived on the conventional axes of the listed setting, and carried to the group's own.
"""

from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, apply, primitive, ratio, transpose
from symatlas.algebra.triplets import format_form, format_triplet
from symatlas.geometry.elements import format_direction
from symatlas.geometry.projections.projecting import project
from symatlas.geometry.projections.views import is_perpendicular, views
from symatlas.groups.group import Group
from symatlas.groups.sites import reparametrised
from symatlas.relations.identification import Standard


class Projection(NamedTuple):
    direction: str
    group: str
    basis: tuple[str, ...]
    """a′ and b′; one vector for a frieze or line group, none for a point group. a_p is a, projected."""
    origin: str
    """The line that projects on the origin."""
    family: str
    """Of the projected group: plane, frieze, line or point."""


def projections(group: Group, reference: Standard) -> tuple[Projection, ...]:
    """Along the book's three directions, or two in the plane."""
    listed, change = reference.setting.group, reference.change
    found = []
    for view in views(listed):
        family, symbol, edges, line = project(listed, view)
        direction = view.direction
        if change != Affine.unit(group.family.dimension):
            line = reparametrised(change @ line, group.family.periodic)
            direction = next(column for column in transpose(line.matrix) if any(column))
        basis = tuple(
            _format_edge(apply(change.matrix, edge), direction, is_perpendicular(listed, edge, view.direction))
            for edge in edges
        )
        found.append(Projection(format_direction(direction), symbol, basis, format_triplet(line), family.name))
    return tuple(found)


def _format_edge(edge: Vector, direction: Vector, perpendicular: bool) -> str:
    """`1/2(-a+b)`, or `1/2c_p` for a vector that has still to be projected."""
    if not perpendicular and sum(map(bool, direction)) == 1:
        edge = tuple(0 if along else x for x, along in zip(edge, direction))
    whole = primitive(edge)
    factor = next(ratio(x, n) for x, n in zip(edge, whole) if n)
    if factor.denominator > 1 and sum(map(bool, edge)) > 1:
        text = f"{factor}({format_form(whole, 0, 'abc')})"
    else:
        text = format_form(edge, 0, "abc")
    return text if perpendicular else "".join(f"{c}_p" if c.isalpha() else c for c in text)
