"""Printable sheets as one PDF."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from symatlas import kinds
from symatlas.api.groups import Groups, subjects_of
from symatlas.errors import OutputError
from symatlas.kinds.kind import Listed
from symatlas.output import check_writable, write_file
from symatlas.output.feedback import QUIET, Feedback
from symatlas.output.parallel import spread
from symatlas.read.spelling import either, quoted
from symatlas.render.sheet.content import DIAGRAMS, Keys
from symatlas.render.sheet.pdf import bound
from symatlas.render.sheet.typesetter import PAPERS, Typeset, typeset_handout, typeset_sheet

_RUN = 40
"""How many sheets of a handout are typeset at once. Each such run starts a page."""


def _keys(blocks: str | Iterable[str], subjects: list[Any]) -> list[str]:
    """Each must be a block of one of the subjects' kinds."""
    names = blocks if isinstance(blocks, Iterable) and not isinstance(blocks, str) else str(blocks).split(",")
    offered = list(dict.fromkeys([DIAGRAMS, *(b.key for each in subjects for b in kinds.owner(each).outline.blocks)]))
    keys = [re.sub("[ -]", "_", str(name).strip().lower()) for name in names if str(name).strip()]
    if unknown := [key for key in keys if key not in offered]:
        raise OutputError(f"{quoted(unknown[0])} is no block; choose from {either(offered)}.")
    if not keys:
        raise OutputError(f"No block was given; choose from {either(offered)}.")
    return keys


def _typeset(row: Listed, keys: Keys, paper: str) -> Typeset:
    kind = kinds.kind_of_family(row.family)
    return typeset_sheet(kind.sheet(kind.subject(row.id), keys), paper)


def _sheets(subjects: list[Any], keys: Keys, paper: str) -> Iterator[Typeset]:
    """In the order given. Workers make those that an id is enough for."""
    owners = list(map(kinds.owner, subjects))
    rows = {row.id: row for kind in set(owners) for row in kinds.listed(kind.families)}
    jobs = [rows.get(kind.id_of(subject) or "") if kind.families else None for kind, subject in zip(owners, subjects)]
    made = spread(partial(_typeset, keys=keys, paper=paper), list(filter(None, jobs)), Listed.type, typesetting=True)
    for kind, subject, job in zip(owners, subjects, jobs):
        yield next(made) if job else typeset_sheet(kind.sheet(subject, keys), paper)


def _handout(subjects: Iterable[Any], keys: Keys, paper: str) -> Iterator[Typeset]:
    contents = (kinds.owner(subject).sheet(subject, keys) for subject in subjects)
    while run := list(islice(contents, _RUN)):
        yield typeset_handout(run, paper)


def sheet(
    groups: Groups,
    out: str | PathLike[str],
    paper: str = "a4",
    *,
    blocks: str | Iterable[str] | None = None,
    together: bool | None = None,
    feedback: Feedback = QUIET,
) -> None:
    """Write the sheets of these groups, in the order given, into one PDF file.

    `blocks` chooses what they hold, as in `["diagrams", "positions"]`. They then stand `together`, several to a page.
    """
    if (size := str(paper).lower()) not in PAPERS:
        raise OutputError(f"{quoted(str(paper))} is no paper size; choose {either(list(PAPERS))}.")
    subjects, out = subjects_of(groups), Path(out)
    keys = None if blocks is None else _keys(blocks, subjects)
    check_writable(out)
    if together or (together is None and keys):
        made = _handout(feedback.tracked(iter(subjects), len(subjects), "Typesetting"), keys, size)
    else:
        made = feedback.tracked(_sheets(subjects, keys, size), len(subjects), "Typesetting")
    write_file(out, bound(list(made), size))
