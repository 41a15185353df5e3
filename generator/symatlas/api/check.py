"""Comparing pages with the transcribed scans."""

from os import PathLike
from pathlib import Path

from symatlas.catalogue.settings import setting
from symatlas.entry.entry import Entry
from symatlas.output.feedback import QUIET, Feedback
from symatlas.output.parallel import spread
from symatlas.render.entry.html import body
from symatlas.scans import comparison
from symatlas.scans.published import check_published, require_site, within_build
from symatlas.scans.transcriptions import bundled_excerpts, bundled_scans, read_folder
from symatlas.scans.verdicts import Verdict

Results = list[comparison.Result]


def _page(entry_id: str) -> str:
    return body(Entry.of_setting(setting(entry_id)))


def compared(folder: Path | None, site: Path | None, feedback: Feedback) -> tuple[Results, Results]:
    """The results for the full scans, and those for the excerpts."""
    scans, excerpts = (read_folder(folder), []) if folder else (bundled_scans(), bundled_excerpts())
    if site:
        require_site(site)
        built = within_build(site, excerpts)
        if unbuilt := len(excerpts) - len(built):
            feedback.notify(f"This build leaves out {unbuilt} of the {len(excerpts)} entries with excerpts.")
        results = [check_published(site, each) for each in scans + built]
    else:
        chosen = scans + excerpts
        pages = spread(_page, [each.setting.id for each in chosen])
        if folder:  # The bundled check is too short to report progress.
            pages = feedback.tracked(pages, len(chosen), "Checking")
        results = [comparison.check(each, html) for html, each in zip(pages, chosen)]
    return results[: len(scans)], results[len(scans) :]


def check(scans: str | PathLike[str] | None = None, site: str | PathLike[str] | None = None) -> list[str]:
    """A line for each fact in which the pages, or those of a built `site`, differ from the scans."""
    full, excerpts = compared(None if scans is None else Path(scans), None if site is None else Path(site), QUIET)
    return [
        f"{result.transcription.setting.id}, {found.where}: the scan has {found.scan}, and the page {found.page}"
        for result in full + excerpts
        for found in result.findings
        if found.verdict == Verdict.DIFFERS
    ]
