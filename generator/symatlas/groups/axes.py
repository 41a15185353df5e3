"""Three perpendicular directions x, y and z that suit a point group, as near to the cell's own edges as they can be."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations

from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    cross,
    dot,
    identity,
    in_space,
    mean,
    primitive,
    product,
    ratio,
    scale,
    subtract,
    transpose,
)
from symatlas.groups.point_group import crystal_class
from symatlas.groups.rotations import rotation

UNIAXIAL = ("tetragonal", "trigonal", "hexagonal")
_EDGES = identity(3)


def simplest_first(direction: Vector) -> tuple[object, ...]:
    """A sort key: a, b, c, [111], then by the size of the indices, with [1-10] before [110]."""
    sizes = [max(x, -x) for x in direction]
    return direction not in (*_EDGES, (1, 1, 1)), sum(sizes), [-x for x in sizes], direction


def invariant_metric(matrices: Sequence[Matrix]) -> Matrix:
    """The mean of Wᵀ·W, in which every W keeps lengths."""
    return mean([product(transpose(matrix), matrix) for matrix in matrices])


@lru_cache(maxsize=1 << 10)
def own_axes(matrices: tuple[Matrix, ...]) -> tuple[Vector, ...]:
    """The directions of x, y and z. On conventional axes x is along a, and z along c.

    A main axis is always z, so rhombohedral axes get the directions of their hexagonal ones, with x along a − b.
    """
    matrices = tuple(map(in_space, matrices))
    system = crystal_class(matrices).system
    rotations = [rotation(matrix) for matrix in matrices]
    metric = invariant_metric(matrices)

    def axes_of(*orders: int) -> list[Vector]:
        return sorted({r.axis for r in rotations if abs(r.kind) in orders}, key=simplest_first)

    if system in ("orthorhombic", "cubic"):
        x, y, z = _nearest_edges(axes_of(4) or axes_of(2))
    elif system in UNIAXIAL:
        (z,) = axes_of(3, 4, 6)
        across = [edge for edge in (*_EDGES, (1, -1, 0)) if not dot(edge, apply(metric, z))]
        twofold = [axis for axis in axes_of(2) if axis != z]
        # x² − y² and xy belong to one species each only if x or y is a symmetry direction.
        suitable = [v for v in across if any(v == axis or not dot(v, apply(metric, axis)) for axis in twofold)]
        _, x, y = _perpendicular([z, *suitable, *twofold, *across, *_EDGES], metric)
    else:
        x, y, z = _nearest_edges(_perpendicular([*axes_of(2), *_EDGES], metric))
    return x, y if dot(x, cross(y, z)) > 0 else scale(-1, y), z


def _perpendicular(vectors: Sequence[Vector], metric: Matrix) -> list[Vector]:
    """Gram and Schmidt's basis, from the first vectors that are independent."""
    basis: list[Vector] = []
    for vector in vectors:
        for known in basis:
            dual = apply(metric, known)
            vector = subtract(vector, scale(ratio(dot(vector, dual), dot(known, dual)), known))
        if any(vector):
            basis.append(primitive(vector))
    return basis


def _nearest_edges(directions: Sequence[Vector]) -> tuple[Vector, ...]:
    """Three directions in the order in which they lie most along a, b and c."""
    return max(
        permutations(directions), key=lambda order: sum(ratio(v[i] ** 2, dot(v, v)) for i, v in enumerate(order))
    )
