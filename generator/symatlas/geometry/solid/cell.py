"""The shape of the cell: a metric that the group keeps, and the part of space that is shown."""

from fractions import Fraction
from functools import lru_cache

from symatlas.algebra.matrices import Matrix, Vector, dot, inverse, product, scale, transpose
from symatlas.algebra.polyhedra import Polyhedron
from symatlas.geometry.solid.bodies import Body, body_of, centroid
from symatlas.groups.family import LAYER, ROD, SPACE
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard

REACH = Fraction(1, 3)
"""How far a layer or a rod is shown to each side of its own plane or line, in coordinates."""

_ANY_CELL = {
    SPACE: ((64, -14, -32), (-14, 100, -20), (-32, -20, 144)),
    LAYER: ((64, -24, 0), (-24, 110, 0), (0, 0, 30)),
    ROD: ((80, -24, 0), (-24, 130, 0), (0, 0, 200)),
}
"""Metrics with unequal edges and obtuse angles, so that a cell seems to have no symmetry that the group lacks."""
_TALL_CELL = ((64, -14, 0), (-14, 100, 0), (0, 0, 330))
"""For an R lattice, which would look cubic at c/a = √(3/2)."""


def _referred(metric: Matrix, basis: Matrix) -> Matrix:
    """Pᵀ·G·P"""
    return product(transpose(basis), product(metric, basis))


@lru_cache(maxsize=1 << 9)
def _mean(metric: Matrix, matrices: tuple[Matrix, ...]) -> Matrix:
    """The mean of Wᵀ·G·W over a finite group is a metric that every W keeps."""
    images = [_referred(metric, matrix) for matrix in matrices]
    return tuple(centroid(rows) for rows in zip(*images))


def metric_of(group: Group, reference: Standard) -> Matrix:
    """A metric tensor that the group keeps. A space group has the lattice of its listed setting, in whatever cell."""
    if group.family != SPACE:
        return _mean(_ANY_CELL[group.family], group.point_group.matrices)
    setting, change = reference
    if len(setting.default.group.centring) == 3:
        listed, seed, change = setting.default.group, _TALL_CELL, change @ setting.from_default.inverse()
    else:
        listed, seed = setting.group, _ANY_CELL[SPACE]
    return _referred(_mean(seed, listed.point_group.matrices), inverse(change.matrix))


def corner_of(group: Group) -> Vector:
    """Where the cell's edges start: the origin, or the point beside it on a layer's own plane or a rod's own line."""
    if group.family == SPACE:
        return 0, 0, 0
    mean = centroid([operation.translation for operation in group.operations])
    return tuple(0 if periodic else x for x, periodic in zip(mean, group.family.periodic))


def sides_of(group: Group) -> list[Vector]:
    """The half-spaces that close off a layer or a rod. The group permutes them, so a hexagonal rod gets six."""
    across = [axis for axis, periodic in enumerate(group.family.periodic) if not periodic]
    rows = {matrix[axis] for matrix in group.point_group.matrices for axis in across}
    normals, corner = sorted(rows | {scale(-1, row) for row in rows}), corner_of(group)
    return [(*normal, REACH - dot(normal, corner)) for normal in normals]


def cell_of(group: Group) -> Body:
    """From 0 to 1 along each periodic axis, and between the sides along the others."""
    edges = group.family.translations
    ends = [face for edge in edges for face in ((*edge, 0), (*scale(-1, edge), 1))]
    return body_of(Polyhedron.of(3, [*ends, *sides_of(group)]))


def closed_off(unit: Polyhedron, group: Group) -> Body:
    """An asymmetric unit, as far as the sides of a layer or a rod."""
    return body_of(Polyhedron.of(3, [*unit.faces, *sides_of(group)]))
