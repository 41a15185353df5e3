"""Building the website."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from symatlas.api.groups import entries_of
from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.entry import Entry
from symatlas.errors import UnknownNameError
from symatlas.output.feedback import QUIET, Feedback
from symatlas.render.extras import Extras
from symatlas.scans.report import report_page, scanned_settings
from symatlas.site.building import Report, write_site


def listed_settings(entries: Sequence[Entry], names: Sequence[str] = ()) -> list[Setting]:
    """In the book's order, once each. A refusal quotes the entry's name, if they came from `names`."""
    for place, entry in enumerate(entries):
        if not entry.listed:
            subject = f'"{names[place]}" is' if names else "One group is in"
            raise UnknownNameError(
                f"{subject} an unlisted setting of {entry.standard.setting.id}, and the site has listed ones only; "
                "symatlas show --format html makes its page."
            )
    listed = {entry.listed for entry in entries}
    return [setting for setting in settings() if setting in listed]


def build_settings(folder: Path, chosen: Sequence[Setting], extras: Extras, feedback: Feedback) -> None:
    report = Report(scanned_settings(), report_page)
    write_site(
        folder,
        chosen,
        extras,
        report,
        lambda pages: feedback.tracked(pages, len(chosen), "Deriving pages"),
        feedback.notify,
    )
    count = f"{len(chosen)} {'entry' if len(chosen) == 1 else 'entries'}"
    feedback.done(f"Built {count}: open {folder / 'index.html'}")


def build(
    folder: str | PathLike[str],
    groups: Entry | str | int | Iterable[Entry | str | int] | None = None,
    *,
    sheets: bool = False,
    workbench: bool = False,
    feedback: Feedback = QUIET,
) -> None:
    """Write the website, with every entry or with these."""
    chosen = settings() if groups is None else listed_settings(entries_of(groups))
    build_settings(Path(folder), chosen, Extras(sheets, workbench), feedback)
