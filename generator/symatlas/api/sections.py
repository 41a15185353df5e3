"""The sections of a group or a structure."""

import warnings

from symatlas.api.groups import entry_of
from symatlas.entry.entry import Entry
from symatlas.entry.sections.tables import ScanningTable, Sections, scanned
from symatlas.read.planes import Typed


def sections(
    group: Entry | str | int, plane: Typed | None = None, *, direction: Typed | None = None
) -> Sections | ScanningTable:
    """The groups of the planes hx + ky + lz = s through a space group, or of the lines along a direction of a layer.

    Without a plane or a direction, the table of every special orientation.
    """
    found, notice = scanned(entry_of(group), plane, direction)
    if notice:
        warnings.warn(notice, stacklevel=2)
    return found
