"""The group of each structure in a file."""

import warnings
from typing import Any

from symatlas.entry.display import Results
from symatlas.errors import FileError
from symatlas.read.triplets import read_family
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.examination import identify_structures
from symatlas.structures.magnetic.options import DEFAULT_MOMENT_TOLERANCE, MomentOptions
from symatlas.structures.objects import Source, name_of
from symatlas.structures.search.outcome import check_tolerance


def identify(
    file: Source,
    *,
    search: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    family: str | None = None,
    ignore_moments: bool = False,
    moment_tolerance: float = DEFAULT_MOMENT_TOLERANCE,
) -> list[Any]:
    """The group and the Wyckoff positions of each structure in a file, as `symatlas identify` gives them.

    In place of a path it takes ASE `Atoms`, a pymatgen `Structure`, a gemmi `SmallStructure` or spglib's tuple.
    With `search`, and where no group is stated, as in a POSCAR, the group is that of the atoms within `tolerance` Å.
    A structure with moments gets its magnetic group, unless `ignore_moments` is set.
    A bad data block is a Python warning if another block is good, and otherwise raises `FileError`.
    """
    check_tolerance(tolerance)
    moments = MomentOptions(ignore_moments, moment_tolerance).checked()
    found = list(identify_structures(file, tolerance, read_family(family) if family else None, search, moments))
    good = [structure for structure in found if not isinstance(structure, FileError)]
    for fault in (structure for structure in found if isinstance(structure, FileError)):
        if not good:
            raise fault
        warnings.warn(f"{name_of(file)}: {fault}", stacklevel=2)
    return Results(good)
