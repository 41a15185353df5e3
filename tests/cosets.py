"""Subgroups by brute force, from (P, p) and the listed operations alone."""

from collections import Counter
from fractions import Fraction

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant

GENERIC = Fraction(13, 101), Fraction(29, 103), Fraction(47, 107)


def generators(group):
    return [*(group.operations[g] for g in group.generators), *map(Affine.shift, group.lattice)]


def lies_in(parent, child, change):
    return all(op.in_setting(change.inverse()) in parent for op in generators(child))


def index_of(parent, child, change):
    """From the operations per cell, and the size of the cell along the periodic axes."""
    axes = [i for i, wraps in enumerate(parent.family.periodic) if wraps]
    volume = abs(determinant(tuple(tuple(change.matrix[i][j] for j in axes) for i in axes)))
    return Fraction(len(parent.cell_operations)) * volume / len(child.cell_operations)


def conjugates(parent, child, change):
    """One (P, p) for each subgroup of the class."""
    found = [change]
    for known in found:
        for op in generators(parent):
            if not any(lies_in(child, child, other.inverse() @ op @ known) for other in found):
                found.append(op @ known)
    return found


def orbit(operations, point, periodic):
    points = [point.reduced(periodic)]
    seen = set(points)
    for known in points:
        for op in operations:
            if (image := (op @ known).reduced(periodic)) not in seen:
                seen.add(image)
                points.append(image)
    return seen


def split_generic_point(position, child, change):
    """The letters of the orbits into which the child's cell sorts the images of one point."""
    parent, periodic = position.entry.group, child.group.family.periodic
    start = change.inverse() @ position.orbit.sites[0] @ Affine.point(GENERIC[: len(periodic)])
    # The parent's operations need not keep the child's lattice, so the cell is filled by its translations alone.
    shifts = [Affine.shift(vector).in_setting(change) for vector in parent.lattice]
    turned = [op.in_setting(change) @ start for op in parent.operations]
    points = set().union(*(orbit(shifts, point, periodic) for point in turned))
    letters = Counter()
    while points:
        point = min(points)
        own = orbit(generators(child.group), point, periodic)
        found = child.position_of(point)
        assert own <= points
        assert len(own) == found.multiplicity
        letters[found.letter] += 1
        points -= own
    return letters
