"""The sections of a group or a structure."""

import warnings
from collections.abc import Callable

from symatlas.api.crystals import ReadingOptions, is_structure, named_group, structure
from symatlas.api.groups import warn_of_choice
from symatlas.entry.sections.tables import ScanningTable, Sections, scanned
from symatlas.read.planes import Typed


def sections_of(
    given: object,
    plane: Typed | None,
    direction: Typed | None,
    reading: ReadingOptions,
    notify: Callable[[str], object],
) -> tuple[Sections | ScanningTable, list[str], list[str]]:
    """With the notices, and the warnings of a file. A choice of setting is told only with an answer."""
    if not is_structure(given):
        choices: list[str] = []
        found, notice = scanned(named_group(given, reading, choices.append), plane, direction)
        for choice in choices:
            notify(choice)
        return found, [notice] if notice else [], []
    from symatlas.structures.sections import of_structure

    with structure(given, reading) as (block, identified, tolerance):
        return *of_structure(block, identified, tolerance, plane, direction), identified.warnings


def sections(
    group: object,
    plane: Typed | None = None,
    *,
    direction: Typed | None = None,
    family: str | None = None,
    search: bool = False,
    tolerance: float | None = None,
    block: str | None = None,
) -> Sections | ScanningTable:
    """The groups of the planes hx + ky + lz = s through a space group, or of the lines along a direction of a layer.

    Without a plane or a direction, the table of every special orientation. In place of a group or its name it takes
    a structure as `identify` does, and then names the atoms in each special plane.
    """
    found, notices, doubts = sections_of(
        group, plane, direction, ReadingOptions(family, search, tolerance, block), warn_of_choice
    )
    for message in notices + doubts:
        warnings.warn(message, stacklevel=2)
    return found
