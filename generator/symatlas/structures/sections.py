"""The sections of a structure, with the atoms that lie in each special plane."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

from symatlas.algebra.matrices import Rational, apply, dot, transpose
from symatlas.entry.sections.tables import ScanningTable, Sections, scanned
from symatlas.notation.changes import basis
from symatlas.notation.spans import plain
from symatlas.read.planes import SAME_AXES, Typed
from symatlas.structures import distances
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.identified import Identified

_ROUNDING = 1e-6


def _atoms(
    row: Sections, block: DataBlock, found: Identified, tolerance: float
) -> Iterator[tuple[Rational, tuple[str, ...]]]:
    """For each orbit of heights, the sites that have an atom in its planes."""
    assert block.cell
    normal, group = row.scan.normal, found.entry.group
    metric = distances.reciprocal(distances.in_basis(block.cell.metric, found.axes.matrix))
    reach = (tolerance + _ROUNDING) * sqrt(distances.scalar_product(metric, *[list(map(float, normal))] * 2))
    # An image's height is (n·W)·x + n·w. The whole orbit of planes holds the same sites as its first.
    forms = {(apply(transpose(op.matrix), normal), dot(normal, op.translation) % 1) for op in group.cell_operations}
    sites, back = {label for label, _ in found.sites}, found.axes.inverse()
    points = [(atom.label, distances.moved(back, atom.point)) for atom in block.atoms if atom.label in sites]
    levels = [
        (label, sum(n * x for n, x in zip(form, point)) + rise) for label, point in points for form, rise in forms
    ]
    for heights, _ in row.scan.special:
        near = [label for label, level in levels if abs((level - heights[0] + 0.5) % 1 - 0.5) <= reach]
        yield heights[0], tuple(dict.fromkeys(near))


def of_structure(
    block: DataBlock, found: Identified, tolerance: float, plane: Typed | None, direction: Typed | None
) -> tuple[Sections | ScanningTable, list[str]]:
    """With the notices. The indices are typed in the file's cell."""
    axes = found.axes.matrix
    answer, reduced = scanned(found.entry, plane, direction, axes)
    other = f"The group needs the axes {plain(basis(axes))} of the file's cell, and the answer refers to those."
    notices = [notice for notice in (reduced, axes != SAME_AXES and other) if notice]
    if not (block.cell and found.sites):
        return answer, notices

    def with_atoms(row: Sections) -> Sections:
        return row if row.zone else replace(row, atoms=dict(_atoms(row, block, found, tolerance)))

    if isinstance(answer, Sections):
        return with_atoms(answer), notices
    return ScanningTable(map(with_atoms, answer), answer.parent), notices
