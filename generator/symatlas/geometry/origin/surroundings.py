"""The symmetry elements that pass through one point, and their symbols."""

from collections.abc import Collection
from functools import cached_property, lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, echelon, minus_identity, ratio
from symatlas.geometry.elements import intrinsic_parts
from symatlas.groups.glides import letter_at_point
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Place
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import RHOMBOHEDRAL, Direction, symmetry_directions


class Surroundings:
    """Of a point, in a group on conventional axes."""

    def __init__(self, group: Group, point: Vector) -> None:
        self.group = group
        self.directions = symmetry_directions(group)
        shift = Affine.shift(point)
        self.operations = [op.in_setting(shift) for op in group.operations] if any(point) else group.operations
        """With the origin moved to the point."""

    @cached_property
    def site(self) -> frozenset[Matrix]:
        """The matrices of the operations that fix the point."""
        return frozenset(op.matrix for op in self.operations if self.group.is_lattice_vector(op.translation))

    @cached_property
    def elements(self) -> dict[Matrix, list[Vector]]:
        """The matrices that have an element through the point, each with its screw or glide parts."""
        parts = {op.matrix: intrinsic_parts(op, self.group) for op in self.operations[1:]}
        return {matrix: found for matrix, found in parts.items() if found}

    def axis(self, direction: Direction, among: Collection[Matrix]) -> Place:
        """The highest axis along `direction`."""
        turns = {r.kind: m for m in among if (r := rotation(m)).axis == direction and r.kind != -2 and r.sense >= 0}
        order = max([1, *turns])
        # A rotoinversion names the axis, unless it follows from a rotation: 4/m, but -3 on 6_3.
        if min([1, *turns]) < 0 and not (order in (4, 6) and turns[order] in self.site):
            return Place(min(turns))
        if order == 1 or turns[order] in self.site:
            return Place(order)
        step = next(ratio(x, n) for x, n in zip(self.elements[turns[order]][0], direction) if n)
        return Place(order, int(order * step % order))

    def plane(self, direction: Direction, among: Collection[Matrix]) -> str:
        """The letter of the mirror or glide plane across `direction`, or nothing."""
        for matrix in among:
            if rotation(matrix)[:2] == (-2, direction):
                return "m" if matrix in self.site else self._glide(matrix)
        return ""

    def _glide(self, matrix: Matrix) -> str:
        if self.directions == RHOMBOHEDRAL and len(self.site) % 3 == 0:  # R3c keeps its c on these axes too.
            return "c"
        return letter_at_point(matrix, self.elements[matrix])

    def place(self, direction: Direction, among: Collection[Matrix]) -> Place:
        """What lies along and across one direction: `4_2/m`, `c`, or `1` for nothing."""
        axis = self.axis(direction, among)
        return axis if axis.order == -6 else axis._replace(plane=self.plane(direction, among))


@lru_cache(maxsize=1 << 10)
def freedom(matrices: frozenset[Matrix], dimension: int) -> int:
    """The dimension of what the elements of these matrices have in common, if they meet."""
    return dimension - len(echelon({row for matrix in matrices for row in minus_identity(matrix)}))
