"""Building the website."""

from collections.abc import Container, Sequence
from os import PathLike
from pathlib import Path

from symatlas import kinds
from symatlas.api.groups import Groups, subjects_of
from symatlas.errors import UnknownNameError
from symatlas.kinds.kind import Listed
from symatlas.output.feedback import QUIET, Feedback
from symatlas.render.extras import Extras
from symatlas.scans.report import report_page, scanned_settings
from symatlas.site.building import Report, write_site


def page_ids(subjects: Sequence[object], name: str = "") -> set[str]:
    """A refusal quotes the `name` that they came from."""
    ids = set()
    for subject in subjects:
        if not (page_id := kinds.owner(subject).id_of(subject)):
            listed = getattr(subject, "standard", None)
            raise UnknownNameError(
                (f'"{name}" is' if name else "One group is in")
                + f" an unlisted setting{f' of {listed.id}' if listed else ''}, and the site has listed ones only; "
                "symatlas show --format html makes its page."
            )
        ids.add(page_id)
    return ids


def listed_pages(ids: Container[str] | None) -> list[Listed]:
    """Those with these ids, or all, in the book's order."""
    return [row for row in kinds.listed(kinds.families()) if ids is None or row.id in ids]


def build_pages(folder: Path, chosen: Sequence[Listed], extras: Extras, feedback: Feedback) -> None:
    write_site(folder, chosen, extras, Report(scanned_settings(), report_page), feedback)
    count = f"{len(chosen)} {'entry' if len(chosen) == 1 else 'entries'}"
    feedback.done(f"Built {count}: open {folder / 'index.html'}")


def build(
    folder: str | PathLike[str],
    groups: Groups | None = None,
    *,
    sheets: bool = False,
    workbench: bool = False,
    feedback: Feedback = QUIET,
) -> None:
    """Write the website, with every family, or with these groups and families."""
    chosen = listed_pages(None if groups is None else page_ids(subjects_of(groups)))
    build_pages(Path(folder), chosen, Extras(sheets, workbench), feedback)
