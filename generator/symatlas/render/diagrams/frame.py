"""The cell in which a group is drawn, and the way back from it to the entry's own coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, identity, in_space
from symatlas.algebra.triplets import format_triplet, format_vector
from symatlas.entry.entry import Entry
from symatlas.groups.closure import generate
from symatlas.groups.elements import Element, elements
from symatlas.groups.family import FRIEZE, ROD, SPACE
from symatlas.groups.group import Group
from symatlas.groups.rotations import rotation
from symatlas.notation.changes import new_edges
from symatlas.notation.operations import describe
from symatlas.notation.spans import plain

_MOST_LATTICE_POINTS = 4
_LARGEST_MATRIX_ENTRY = 2
"""Past these two limits a cell is too crowded, or too thin, to read."""


def _keeps_upright(matrix: Matrix, axis: int) -> bool:
    """Whether one edge and the plane of the other two both map to themselves."""
    return not any(matrix[axis][i] or matrix[i][axis] for i in range(3) if i != axis)


def principal_axis(group: Group) -> int | None:
    """The edge along which the book would look, or None if this cell has no such edge."""
    matrices = [in_space(matrix) for matrix in group.point_group.matrices]
    system = group.point_group.crystal_class.system
    if system == "cubic":
        return 2 if all(sorted(row) in ([0, 0, 1], [-1, 0, 0]) for m in matrices for row in m) else None
    upright = [axis for axis in (2, 1, 0) if all(_keeps_upright(matrix, axis) for matrix in matrices)]
    if group.family != SPACE:
        return 2 if 2 in upright else None
    if system == "monoclinic":
        unique = {rotation(matrix).axis for matrix in matrices}
        return next((axis for axis in upright if identity(3)[axis] in unique), None)
    return upright[0] if upright and (system != "orthorhombic" or len(upright) == 3) else None


def _is_legible(group: Group) -> bool:
    return (
        len(group.centring) <= _MOST_LATTICE_POINTS
        and all(
            max(x, -x) <= _LARGEST_MATRIX_ENTRY for matrix in group.point_group.matrices for row in matrix for x in row
        )
        and principal_axis(group) is not None
    )


@dataclass(frozen=True)
class Frame:
    entry: Entry
    group: Group
    """In the coordinates of the drawing."""
    change: Affine
    """From those coordinates to the entry's."""
    shift: Vector = ()
    """A translation that the group lacks. With one, the frame shows the operations that it is added to."""
    is_magnetic: bool = False
    """Then the points need room for arrows, and no view bears the symbols of its settings."""

    @cached_property
    def operations_by_centring(self) -> tuple[tuple[Affine, ...], ...]:
        blocks = self.group.operations_by_centring
        if not self.shift:
            return blocks
        shift = Affine.shift(self.shift)
        return tuple(tuple([(shift @ op).reduced(self.group.family.periodic) for op in block]) for block in blocks)

    @cached_property
    def elements(self) -> list[Element]:
        if not self.shift:
            return elements(self.group)
        # The cube of a shifted threefold rotation is the shift, so it only follows from the unshifted one.
        shifted = [op for op in self.operations_by_centring[0] if rotation(op.matrix).kind not in (1, 3)]
        return elements(self.group, shifted)

    @cached_property
    def has_own_cell(self) -> bool:
        return self.change.matrix == identity(self.group.family.dimension)

    @property
    def remark(self) -> str:
        """For a caption: how the drawing's cell and origin depart from the entry's."""
        remark = ""
        if not self.has_own_cell:
            remark += ", in the cell " + ", ".join(map(plain, new_edges(self.change.matrix))).replace("'=", "′ = ")
        if any(self.change.numerators):
            remark += f", with O at {format_vector(self.change.translation)}"
        return remark.replace("-", "−")

    @cached_property
    def _items(self) -> dict[Affine, str]:
        blocks = enumerate(self.entry.group.operations_by_centring)
        return {op: f"op-{centring}-{number}" for centring, block in blocks for number, op in enumerate(block, 1)}

    @cached_property
    def _back(self) -> Affine | None:
        return None if self.has_own_cell and not any(self.change.numerators) else self.change.inverse()

    @cached_property
    def _named(self) -> dict[Affine, tuple[str, str, str]]:
        return {}

    def names(self, element: Element) -> tuple[str, str, str]:
        """In the entry's coordinates: the triplet, its description, and its item in the list of operations."""
        if not (found := self._named.get(element.operation)):
            found = self._named[element.operation] = self._names(element.operation)
        return found

    def in_entry(self, operation: Affine) -> Affine:
        """From the drawing's coordinates to the entry's."""
        return self.change @ operation @ self._back if self._back else operation

    def _names(self, operation: Affine) -> tuple[str, str, str]:
        family = self.group.family
        if family.dimension == 2:
            operation = Affine.over(
                tuple(row[:2] for row in operation.matrix[:2]), operation.numerators[:2], operation.denominator
            )
        operation = self.in_entry(operation)
        return format_triplet(operation), describe(operation, family), self._items[operation.reduced(family.periodic)]


def _changes(entry: Entry) -> Iterator[Affine]:
    """The entry's own cell, the nearest listed one, and the default one: each with the entry's origin."""
    family, (setting, change) = entry.group.family, entry.reference
    # A rod or a frieze is drawn about its own line, wherever the origin lies.
    origin = [0 if p or family not in (ROD, FRIEZE) else x for x, p in zip(change.translation, family.periodic)]
    for basis in (identity(family.dimension), change.matrix, (change @ setting.from_default.inverse()).matrix):
        yield Affine.of(basis, origin)


def _referred(entry: Entry, change: Affine) -> Group:
    group = entry.group
    if change == Affine.unit(group.family.dimension):
        return group
    generators = [*map(Affine.shift, group.lattice), *(group.operations[g] for g in group.generators)]
    return generate(group.family, [op.in_setting(change) for op in generators])


@lru_cache(maxsize=1)  # The flat diagrams and the view in space share it.
def frame_of(entry: Entry) -> Frame:
    """The first cell that can be drawn as the book draws; the default setting's always can."""
    frames = (Frame(entry, _referred(entry, change), change) for change in _changes(entry))
    return next(frame for frame in frames if _is_legible(frame.group))
