"""The least oblique cell that a setting allows."""

from collections.abc import Iterator
from itertools import product
from math import sqrt

from gemmi import GruberVector, UnitCell

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, add, determinant, identity, negative, scale, transpose
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.groups.normalizer import NormalizingMaps
from symatlas.relations.subgroups.descent import change_cost
from symatlas.structures.distances import cell_of, floats, in_basis, scalar_product
from symatlas.structures.files.structure import Metric

_NOISE = 1e-6
"""As a share of a squared length, or as a cosine."""


def _niggli(metric: Metric) -> Matrix:
    cell = UnitCell(*cell_of(metric).parameters)
    reduced = GruberVector(cell, centring="P", track_change_of_basis=True)
    reduced.niggli_reduce(epsilon=_NOISE * cell.volume ** (2 / 3), iteration_limit=100_000)
    step = reduced.change_of_basis
    matrix = tuple(tuple(x // step.DEN for x in row) for row in step.rot)
    return matrix if determinant(matrix) > 0 else negative(matrix)


def _unique_axis(group: Group) -> int | None:
    """The edge across which the group leaves the net oblique, if there is one."""
    periodic = group.family.periodic
    turns = {m if determinant(m) > 0 else negative(m) for m in group.point_group.matrices} - {identity(3)}
    for axis in range(3):
        twofold = tuple(scale(1 if i == axis else -1, row) for i, row in enumerate(identity(3)))
        if turns <= {twofold} and periodic[axis - 1] and periodic[axis - 2]:
            return axis
    return None


def _nets(metric: Metric, axis: int) -> Iterator[Matrix]:
    """The right-handed cells near the reduced one. Among them each class of edges modulo 2 has its best."""

    def dot(u: Vector, v: Vector) -> float:
        return scalar_product(metric, *floats((u, v)))

    u, v = identity(3)[axis - 2], identity(3)[axis - 1]
    while True:  # Lagrange's reduction.
        v = add(v, scale(-round(dot(u, v) / dot(u, u)), u))
        if dot(v, v) >= dot(u, u) * (1 - _NOISE):
            break
        u, v = v, u
    for k, l, m, n in product(range(-2, 3), repeat=4):
        if abs(k * n - l * m) == 1:
            edges = list(identity(3))
            edges[axis - 2], edges[axis - 1] = add(scale(k, u), scale(l, v)), add(scale(m, u), scale(n, v))
            edges[axis] = scale(determinant(tuple(edges)), edges[axis])
            yield transpose(edges)


def _least_oblique(group: Group, metric: Metric, axis: int, keep: bool) -> Affine:
    first, second = sorted({0, 1, 2} - {axis})
    ranked = []
    for matrix in _nets(metric, axis):
        new = in_basis(metric, matrix)
        cosine = new[first][second] / sqrt(new[first][first] * new[second][second])
        if cosine < _NOISE:
            longer_first = new[first][first] > new[second][second] * (1 + _NOISE)
            kept = keep and matrix == identity(3)
            ranked.append((round(-cosine, 6), not kept, longer_first, change_cost(Affine.of(matrix)), matrix))
    maps = NormalizingMaps(group)
    return next(found[0] for *_, matrix in sorted(ranked) if (found := maps.with_matrix(matrix)))


def reduction(group: Group, metric: Metric, keep: bool = True) -> Affine:
    """A change that keeps the operations: to Niggli's cell if triclinic, and to the least obtuse angle if oblique.

    Of cells that are equally oblique it takes that with the shorter edge first; with `keep`, the given one before it.
    """
    if group.family == SPACE and group.point_group.crystal_class.system == "triclinic":
        found = NormalizingMaps(group).with_matrix(_niggli(metric)) if len(group.centring) == 1 else []
        return found[0] if found else Affine.unit(3)
    axis = _unique_axis(group)
    return Affine.unit(3) if axis is None else _least_oblique(group, metric, axis, keep)
