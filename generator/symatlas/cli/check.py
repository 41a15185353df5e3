"""`symatlas check`"""

import sys
from pathlib import Path

import click

from symatlas.cli.progress import tracked
from symatlas.output.parallel import map_entries
from symatlas.render.html import body
from symatlas.scans.comparison import check
from symatlas.scans.published import check_published, require_site, within_build
from symatlas.scans.report import findings_of, report_text
from symatlas.scans.transcriptions import bundled_excerpts, bundled_scans, read_folder
from symatlas.scans.verdicts import Verdict


@click.command("check")
@click.option(
    "--scans",
    "folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="A folder of scan files (.toml), in place of the scans and excerpts that come with symatlas.",
)
@click.option(
    "--site",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Read the pages of this built site, in place of rendering them.",
)
@click.option("--all", "everything", is_flag=True, help="List the facts that are the same, too.")
@click.pass_context
def command(context: click.Context, folder: Path | None, site: Path | None, everything: bool) -> None:
    """Compare rendered pages with transcribed scans of the book.

    Each fact is the same, equivalent by a named rule, an erratum of the scan, or differs. If any differs,
    the exit status is 1.
    """
    scans, excerpts = (read_folder(folder), []) if folder else (bundled_scans(), bundled_excerpts())
    if site:
        require_site(site)
        built = within_build(site, excerpts)
        if unbuilt := len(excerpts) - len(built):
            click.echo(f"This build leaves out {unbuilt} of the {len(excerpts)} entries with excerpts.", err=True)
        results = [check_published(site, each) for each in scans + built]
    else:
        chosen = scans + excerpts
        pages = map_entries(body, [each.setting for each in chosen])
        if folder or sys.stderr.isatty():  # The bundled check is too short to report progress in a log.
            pages = tracked(pages, len(chosen), "Checking")
        results = [check(each, html) for html, each in zip(pages, chosen)]
    click.echo(report_text(results[: len(scans)], results[len(scans) :], everything), nl=False)
    if any(finding.verdict == Verdict.DIFFERS for finding in findings_of(results)):
        context.exit(1)
