"""The symmetry of special projections: the projected group, its basis and its origin.

They are derived on the conventional axes of the listed setting, and carried to the group's own.
"""

from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, apply, transpose
from symatlas.geometry.projections.projecting import project
from symatlas.geometry.projections.views import is_perpendicular, views
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.sites import reparametrised
from symatlas.relations.identification import Standard


class Edge(NamedTuple):
    """Of the projected cell."""

    vector: Vector
    in_plane: bool
    """Whether symmetry keeps the vector at right angles to the direction. If not, the edge is its projection."""


class SpecialProjection(NamedTuple):
    direction: Vector
    symbol: Symbol
    edges: tuple[Edge, ...]
    """a′ and b′; one for a frieze or line group, none for a point group."""
    origin: Affine
    """The line that projects on the origin."""
    family: str
    """Of the projected group: plane, frieze, line or point."""


def projections(group: Group, reference: Standard) -> tuple[SpecialProjection, ...]:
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
            _edge(apply(change.matrix, edge), direction, is_perpendicular(listed, edge, view.direction))
            for edge in edges
        )
        found.append(SpecialProjection(direction, symbol, basis, line, family.name))
    return tuple(found)


def _edge(vector: Vector, direction: Vector, in_plane: bool) -> Edge:
    """Along an edge of the cell, that edge's share of the vector is lost in projection, and is left out."""
    if not in_plane and sum(map(bool, direction)) == 1:
        vector = tuple(0 if along else x for x, along in zip(vector, direction))
    return Edge(vector, in_plane)
