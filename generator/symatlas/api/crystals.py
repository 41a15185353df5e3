"""For functions that take either a group or a structure. The readers of files are loaded only for a structure."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from symatlas import kinds
from symatlas.errors import FileError, SymatlasError
from symatlas.read.triplets import read_family

if TYPE_CHECKING:
    from symatlas.groups.family import Family
    from symatlas.structures.files.structure import DataBlock
    from symatlas.structures.identified import Identified

_LIKE_A_FILE = re.compile(r"^-$|\.[A-Za-z]{3,6}$|\.gz$|POSCAR|CONTCAR")


class ReadingOptions(NamedTuple):
    """How a structure is to be read. The `family` also goes with a group's name."""

    family: str | None = None
    search: bool = False
    tolerance: float | None = None
    block: str | None = None


def is_structure(given: object) -> bool:
    """Text is a group's name, unless there is such a file or it has a file's ending."""
    if isinstance(given, str):
        return bool(_LIKE_A_FILE.search(given)) or (os.path.exists(given) and not os.path.isdir(given))
    return not isinstance(given, int) and (isinstance(given, os.PathLike) or not kinds.kind_of(given))


def named_group(given: Any, reading: ReadingOptions, notify: Callable[[str], object]) -> Any:
    """A group of any kind, for what is no structure."""
    if reading.search or reading.block or reading.tolerance is not None:
        raise SymatlasError("--search, --tolerance and --block go with a structure, and this is a group.")
    if kinds.kind_of(given):
        return given
    subject, notice = kinds.look_up(given, reading.family)
    if notice:
        notify(notice)
    return subject


@contextmanager
def read_block(given: object, reading: ReadingOptions) -> Iterator[tuple[str, DataBlock, float, Family | None]]:
    """The structure's name, its block, the tolerance and the family. A fault is reported under that name."""
    from symatlas.structures.atoms import DEFAULT_TOLERANCE
    from symatlas.structures.objects import blocks_of, name_of
    from symatlas.structures.one_block import one_block
    from symatlas.structures.search.outcome import check_tolerance

    tolerance = DEFAULT_TOLERANCE if reading.tolerance is None else reading.tolerance
    check_tolerance(tolerance)
    family = read_family(reading.family) if reading.family else None
    try:
        yield name_of(given), one_block(blocks_of(given, family), reading.block), tolerance, family
    except SymatlasError as error:
        raise FileError(f"{name_of(given)}: {error}") from None


@contextmanager
def structure(given: object, reading: ReadingOptions) -> Iterator[tuple[DataBlock, Identified, float]]:
    """The block, what `identify` finds in it with any moments left aside, and the tolerance."""
    from symatlas.structures.search.outcome import examined

    with read_block(given, reading) as (name, block, tolerance, family):
        yield block, examined(name, block, tolerance, family, reading.search), tolerance
