"""Printable sheets as one PDF."""

from collections.abc import Iterable, Iterator
from functools import partial
from os import PathLike
from pathlib import Path

from symatlas.api.groups import entries_of
from symatlas.entry.entry import Entry
from symatlas.errors import OutputError
from symatlas.output import check_writable, write_file
from symatlas.output.feedback import QUIET, Feedback
from symatlas.output.parallel import map_entries
from symatlas.read.spelling import either, quoted
from symatlas.render.sheet.pdf import bound, sheet_of
from symatlas.render.sheet.typesetter import PAPERS, Typeset


def _sheets(entries: list[Entry], paper: str) -> Iterator[Typeset]:
    """In the order given."""
    listed = [entry.listed for entry in entries if entry.listed]
    made = map_entries(partial(sheet_of, paper=paper), listed, typesetting=True)
    yield from (next(made) if entry.listed else sheet_of(entry, paper) for entry in entries)


def sheet(
    groups: Entry | str | int | Iterable[Entry | str | int],
    out: str | PathLike[str],
    paper: str = "a4",
    *,
    feedback: Feedback = QUIET,
) -> None:
    """Write the sheets of these groups, in the order given, into one PDF file."""
    if (size := str(paper).lower()) not in PAPERS:
        raise OutputError(f"{quoted(str(paper))} is no paper size; choose {either(list(PAPERS))}.")
    entries, out = entries_of(groups), Path(out)
    check_writable(out)
    write_file(out, bound(list(feedback.tracked(_sheets(entries, size), len(entries), "Typesetting")), size))
