"""A projection's group, basis and origin together state a set of operations. Two statements may give one set."""

import re

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, determinant, echelon, identity, transpose
from symatlas.entry.fields import Record
from symatlas.geometry.projections.views import is_perpendicular
from symatlas.groups.family import FRIEZE, PLANE
from symatlas.groups.group import Group
from symatlas.scans.equivalence.points import locus
from symatlas.scans.equivalence.same_group import as_many_ones, basis_vector, in_cell, named_group


def _frame(projection: Record, direction: Vector, group: Group) -> Affine | None:
    """From the projection's coordinates, and a last one along the direction, to the entry's."""
    size = group.family.dimension
    edges = [basis_vector(text, size) for text in projection["basis"]]
    if any(
        "_p" not in text and not is_perpendicular(group, e, direction) for text, e in zip(projection["basis"], edges)
    ):
        return None
    for axis, periodic in zip(identity(size), group.family.periodic):
        if not periodic and len(echelon([*edges, axis, direction])) == len(edges) + 2:
            edges.append(axis)
    along, point = locus(projection["origin"], size)
    matrix = transpose([*edges, direction])
    fits = len(edges) == size - 1 and determinant(matrix) and along == echelon([direction])
    return Affine.of(matrix, point) if fits else None


def same_projection(ours: Record, theirs: Record, group: Group) -> bool:
    direction = tuple(map(int, re.findall("-?[0-9]", ours["direction"])))
    mine, other = _frame(ours, direction, group), _frame(theirs, direction, group)
    if not mine or not other or len(ours["basis"]) != len(theirs["basis"]):
        return False
    step = mine.inverse() @ other
    change = Affine.of(tuple(row[:-1] for row in step.matrix[:-1]), step.translation[:-1])
    if len(change.matrix) == 2 and ours["basis"]:
        family = PLANE if len(ours["basis"]) == 2 else FRIEZE
        moved = in_cell(named_group(ours["group"], family), change)
        same = moved is not None and moved.same_operations(named_group(theirs["group"], family))
        return same and as_many_ones(ours["group"], theirs["group"])
    # A point group stays where it is. A group of the line may be reversed, or shifted by half its period.
    shifted = change.denominator > 2 if ours["basis"] else any(change.numerators)
    return ours["group"] == theirs["group"] and abs(determinant(change.matrix)) == 1 and not shifted
