"""A magnetic group on another basis or origin. Its Wyckoff letters go with the points."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.magnetic.group import transformed_magnetic


def carried_magnetic(old: MagneticEntry, change: Affine) -> tuple[MagneticEntry, list[str]]:
    """The entry after the change (P, p), and what the reader should be told of it."""
    group = transformed_magnetic(old.group, change)
    if determinant(change.matrix) > 0:
        return MagneticEntry(group, old.standard._replace(change=change.inverse() @ old.standard.change)), []
    mirrored = "The new basis is left-handed, and this describes the mirror image; reverse one edge to keep the hand."
    return MagneticEntry.of_group(group), [mirrored]
