"""From a structure file to a CIF of the same crystal in another description."""

import os
import re
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from symatlas.algebra.affine import Affine
from symatlas.api.groups import warn_of_choice
from symatlas.entry.entry import Entry
from symatlas.entry.lookup import candidates
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.errors import ChangeError, FileError, TripletError
from symatlas.groups.family import SPACE
from symatlas.output.file import check_writable, refusal, write_file
from symatlas.read.changes import read_change
from symatlas.read.names import MAX_LENGTH
from symatlas.read.spelling import either, plain, quoted
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.files.formats import read_blocks
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.files.written.cif import written
from symatlas.structures.search.outcome import check_tolerance
from symatlas.structures.transformed import Transformed, provenance, transformed

_MOST_NAMES = 10


@dataclass(frozen=True, kw_only=True)
class TransformedStructure(Transformed):
    """What `symatlas.transform` returns."""

    @property
    def cif(self) -> str:
        """The text of the file."""
        dropped = [f"Dropped: {', '.join(self.dropped)}"] * bool(self.dropped)
        warnings = [f"Warning: {warning}" for warning in self.warnings]
        return written(self, [f"Transformed by symatlas {provenance(self)}", *warnings, *dropped]).text


def _check_output(path: str, out: Path) -> None:
    """The input is known by its identity on the disk, so no link and no other path leads to it unseen."""
    with suppress(OSError, ValueError):
        source = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
        target = os.path.realpath(out)
        if os.path.isfile(target) and os.path.samestat(source, os.stat(target)):
            raise refusal(out, "it is the input, which is never overwritten")
    check_writable(out)


def _block(path: str, name: str | None) -> DataBlock:
    """The file's one structure, or the named one. A bad block might have been meant, so it counts as another."""
    found = read_blocks(path, SPACE, displacements=True)
    faults = [fault for fault in found if isinstance(fault, FileError)]
    blocks = [block for block in found if isinstance(block, DataBlock)]
    blocks = [block for block in blocks if block.atoms] or blocks
    wanted = name and name.lower().removeprefix("data_")
    chosen = [block for block in blocks if name is None or (block.name or "").lower() in (wanted, name.lower())]
    if len(chosen) == 1 and (name or not faults):
        return chosen[0]
    if not blocks:
        raise faults[0]
    labels = list(dict.fromkeys(quoted(block.name) for block in blocks if block.name))
    names = either(labels[:_MOST_NAMES] + ["another"] * (len(labels) > _MOST_NAMES))
    if name and chosen:
        raise FileError(
            f"{len(chosen)} data blocks are named {quoted(name)}; put the one that you want in its own file."
        )
    lack = f"There is no structure named {quoted(name)}" if name else f"The file has {len(blocks)} structures"
    if faults and (name or len(blocks) == 1):
        raise FileError(f"{faults[0]} To go on without that block, give --block {names}.")
    raise FileError(f"{lack}; give --block {names}." if names else f"{lack}; this format has no data blocks.")


def _destinations(to: Entry | str | int) -> tuple[list[Entry], str | None]:
    """Every setting that a name may mean, and the notice that goes with taking the first."""
    entries, notice = ([to], None) if isinstance(to, Entry) else candidates(to)
    if (first := entries[0]).group.family != SPACE:
        raise ChangeError(
            f"Structures are transformed in space groups only, and {first.short} is a {first.family} group."
        )
    return entries, notice


def _typed_change(text: str) -> Affine:
    """(P, p) as `subgroups` prints it, or as it is pasted from a page."""
    try:
        if len(text) > MAX_LENGTH or not re.search("[a-cx-z]", text.lower()):
            raise TripletError('write it as "a-b,a+b,2c; 0,0,1/2"')
        return read_change(plain(text).strip("'\"() \n"), 3)
    except TripletError as fault:
        raise TripletError(f"{quoted(text)} is no change of setting: {fault}.") from None


def carry(
    path: str,
    to: Entry | str | int | None,
    change: str | Affine | None,
    search: bool,
    tolerance: float,
    block: str | None,
    out: Path | None,
) -> tuple[TransformedStructure, str | None]:
    """The structure, written if `out` is given, and a notice if the name left a choice of setting."""
    check_tolerance(tolerance)
    children, notice = ([], None) if to is None else _destinations(to)
    given = _typed_change(change) if isinstance(change, str) else change
    if out:
        _check_output(path, out)
    try:
        structure = transformed(path, _block(path, block), children, given, search, tolerance)
    except FileError as error:
        raise FileError(f"{path}: {error}") from None
    except MemoryError:
        raise FileError(f"{path}: There is not enough memory to transform this file.") from None
    result = TransformedStructure(**vars(structure))
    if out:
        write_file(out, result.cif)
    return result, notice if children and result.entry is children[0] else None


def transform(
    file: str | os.PathLike[str],
    to: Entry | ConjugacyClass | str | int | None = None,
    *,
    change: str | Affine | None = None,
    search: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    block: str | None = None,
    out: str | os.PathLike[str] | None = None,
) -> TransformedStructure:
    """The crystal of a file in another setting of its group, or in a subgroup, as `symatlas transform` gives it.

    `to` is a name, an entry, or a class from `symatlas.subgroups`, which brings its `change`. Without it, the
    structure goes to the default setting of its own group. The CIF is written to `out`, if that is given.
    """
    if isinstance(to, ConjugacyClass):
        change, to = change or to.change, to.subgroup
    result, notice = carry(os.fspath(file), to, change, search, tolerance, block, None if out is None else Path(out))
    if notice:
        warn_of_choice(notice)
    return result
