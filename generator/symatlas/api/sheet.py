"""Printable sheets as one PDF."""

from collections.abc import Iterator
from functools import partial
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
from symatlas.render.sheet.pdf import bound
from symatlas.render.sheet.typesetter import PAPERS, Typeset, typeset


def _typeset(row: Listed, paper: str) -> Typeset:
    kind = kinds.kind_of_family(row.family)
    return typeset(kind.sheet(kind.subject(row.id)), paper)


def _sheets(subjects: list[Any], paper: str) -> Iterator[Typeset]:
    """In the order given. Workers make those that an id is enough for."""
    owners = [kind for subject in subjects if (kind := kinds.kind_of(subject))]
    rows = {row.id: row for kind in set(owners) for row in kinds.listed(kind.families)}
    jobs = [rows.get(kind.id_of(subject) or "") if kind.families else None for kind, subject in zip(owners, subjects)]
    made = spread(partial(_typeset, paper=paper), list(filter(None, jobs)), Listed.type, typesetting=True)
    for kind, subject, job in zip(owners, subjects, jobs):
        yield next(made) if job else typeset(kind.sheet(subject), paper)


def sheet(
    groups: Groups,
    out: str | PathLike[str],
    paper: str = "a4",
    *,
    feedback: Feedback = QUIET,
) -> None:
    """Write the sheets of these groups, in the order given, into one PDF file."""
    if (size := str(paper).lower()) not in PAPERS:
        raise OutputError(f"{quoted(str(paper))} is no paper size; choose {either(list(PAPERS))}.")
    subjects, out = subjects_of(groups), Path(out)
    check_writable(out)
    write_file(out, bound(list(feedback.tracked(_sheets(subjects, size), len(subjects), "Typesetting")), size))
