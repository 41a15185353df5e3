"""Each structure of a file as `identify` gives it: magnetic where its moments count, and otherwise ordinary."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from symatlas.errors import FileError
from symatlas.groups.family import SPACE, Family
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.identified import Identified, identify_file
from symatlas.structures.magnetic.options import MomentOptions
from symatlas.structures.objects import Source
from symatlas.structures.search.outcome import examined

if TYPE_CHECKING:
    from symatlas.structures.magnetic.identified import MagneticIdentified


def identify_block(
    path: str, block: DataBlock, tolerance: float, family: Family | None, search: bool, moments: MomentOptions
) -> Identified | MagneticIdentified:
    if family not in (None, SPACE) or not moments.count_in(block, search):
        return examined(path, moments.left_aside(block), tolerance, family, search)
    from symatlas.structures.magnetic.identified import identify_magnetic_block  # Slow to import.

    return identify_magnetic_block(path, block, search, tolerance, moments.tolerance)


def identify_structures(
    source: Source, tolerance: float, family: Family | None, search: bool, moments: MomentOptions
) -> Iterator[Identified | MagneticIdentified | FileError]:
    """Or what is wrong with it."""

    identified: Any = partial(identify_block, family=family, search=search, moments=moments)
    return identify_file(source, tolerance, family, identified)
