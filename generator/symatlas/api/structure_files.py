"""A structure written to a file, never over one that was read."""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from symatlas.output.file import check_writable, refusal, write_file
from symatlas.render.structure_files import structure_file
from symatlas.structures.files.written.structure import DescribedStructure, Written


def check_output(out: Path, inputs: Iterable[str]) -> list[str]:
    """Refuse an `out` that was read, or cannot be written; and give the note that is due if it exists.

    `inputs` are the paths and each block's `included`. A file is known by its identity on the disk, so no link and
    no other path leads to it unseen.
    """
    target = os.path.realpath(out)
    for path in inputs:
        with suppress(OSError, ValueError):
            source = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
            if os.path.isfile(target) and os.path.samestat(source, os.stat(target)):
                raise refusal(out, "it is the input or a part of it, which is never overwritten")
    check_writable(out)
    return [f"Replaced {out}."] if os.path.isfile(target) and not _is_standard_output(target) else []


def _is_standard_output(path: str) -> bool:
    """A shell makes the file before the command runs."""
    with suppress(OSError, ValueError):
        return os.path.samestat(os.fstat(sys.stdout.fileno()), os.stat(path))
    return False


def write_structure(
    structure: DescribedStructure, out: Path, inputs: Iterable[str], comments: Sequence[str] = ()
) -> tuple[Written, list[str]]:
    """In the format that the name of `out` chooses. It returns what was written, and the notes of `check_output`."""
    notes, written = check_output(out, inputs), structure_file(structure, out.name, comments)
    write_file(out, written.text)
    return written, notes
