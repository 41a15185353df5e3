"""Which unit a setting gets: the catalogue's, its parent's carried over, or a derived prism.

A group that keeps a coordinate apart from the others acts on that coordinate alone. A unit of this action,
times a unit of its kernel in the other coordinates, is a unit of the group.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, permutations

from symatlas.algebra.affine import Affine
from symatlas.algebra.polyhedra import Polyhedron
from symatlas.catalogue.settings import Setting
from symatlas.geometry.asymmetric_unit.factors import interval, sector
from symatlas.geometry.asymmetric_unit.placing import carried, simplest
from symatlas.groups.closure import generate
from symatlas.groups.family import PLANE
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard, standardise

_Blocks = tuple[tuple[int, ...], ...]
"""The coordinates, in the order and the grouping in which they are bounded."""
_BOXES: dict[int, list[_Blocks]] = {2: list(permutations([(0,), (1,)])), 3: list(permutations([(2,), (0,), (1,)]))}
_PRISMS: list[_Blocks] = list(permutations([(2,), (0, 1)]))


def unit_of(group: Group, reference: Standard) -> Polyhedron:
    setting, change = reference
    if change == Affine.unit(group.family.dimension):
        return _listed(setting)
    boxes = _prisms(group, _BOXES[group.family.dimension]) if _keeps_apart(group, 0, 1) else ()
    return simplest(chain([carried(_listed(setting), setting.group, change)], boxes))


@cache
def _listed(setting: Setting) -> Polyhedron:
    if chains := setting.table.get("asymmetric_unit"):
        return Polyhedron.parse(setting.family.dimension, chains)
    return simplest(_candidates(setting))


def _candidates(setting: Setting) -> Iterator[Polyhedron]:
    group = setting.group
    if setting.parent:
        yield carried(_listed(setting.parent), setting.parent.group, setting.change.inverse())
    if _keeps_apart(group, 0, 1):
        yield from _prisms(group, _BOXES[group.family.dimension])
    elif _keeps_apart(group, 2):
        yield from _prisms(group, _PRISMS)


def _keeps_apart(group: Group, *axes: int) -> bool:
    """Whether no operation mixes one of these coordinates with another."""
    matrices, size = group.point_group.matrices, group.family.dimension
    return not any(m[i][j] or m[j][i] for i in axes for j in range(size) if i != j for m in matrices)


def _prisms(group: Group, orders: Sequence[_Blocks]) -> Iterator[Polyhedron]:
    return (Polyhedron.of(group.family.dimension, _faces(group, blocks)) for blocks in orders)


def _faces(group: Group, blocks: _Blocks) -> Iterator[tuple[int, ...]]:
    """The faces that come from each block of coordinates in turn."""
    kernel: Sequence[Affine] = group.cell_operations
    for axes in blocks:
        actions = [_restricted(op, axes) for op in kernel]
        periodic = group.family.periodic[axes[0]]
        for *normal, constant in _factor(frozenset(actions), len(axes), periodic).faces:
            on_axes = dict(zip(axes, normal))
            yield (*[on_axes.get(i, 0) for i in range(group.family.dimension)], constant)
        unmoved = Affine.unit(len(axes))
        kernel = [op for op, action in zip(kernel, actions) if action == unmoved]


def _restricted(operation: Affine, axes: tuple[int, ...]) -> Affine:
    matrix = tuple(tuple(operation.matrix[i][j] for j in axes) for i in axes)
    return Affine.over(matrix, [operation.numerators[i] for i in axes], operation.denominator)


@lru_cache(maxsize=1 << 9)
def _factor(operations: frozenset[Affine], dimension: int, periodic: bool) -> Polyhedron:
    """A unit of a group on a line or a plane, given all its operations in one cell."""
    if dimension == 1:
        return interval(operations, periodic)
    if not periodic:
        return sector([op.matrix for op in operations])
    group = generate(PLANE, sorted(operations))
    return unit_of(group, standardise(PLANE, group.operations, group.lattice))
