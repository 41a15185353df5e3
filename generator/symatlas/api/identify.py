"""The group of each structure in a file."""

import os
import warnings

from symatlas.errors import FileError
from symatlas.read.triplets import read_family
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.identified import Identified
from symatlas.structures.search.outcome import check_tolerance, examine_file


def identify(
    file: str | os.PathLike[str],
    *,
    search: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    family: str | None = None,
) -> list[Identified]:
    """The group and the Wyckoff positions of each structure in a file, as `symatlas identify` gives them.

    With `search`, and for a POSCAR, the group is that of the atoms within `tolerance` ångströms.
    A bad data block is a Python warning if another block is good, and otherwise raises `FileError`.
    """
    check_tolerance(tolerance)
    found = list(examine_file(os.fspath(file), tolerance, read_family(family) if family else None, search))
    good = [structure for structure in found if isinstance(structure, Identified)]
    for fault in (structure for structure in found if isinstance(structure, FileError)):
        if not good:
            raise fault
        warnings.warn(f"{os.fspath(file)}: {fault}", stacklevel=2)
    return good
