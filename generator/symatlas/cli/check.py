"""`symatlas check`"""

from pathlib import Path

import click

from symatlas.api.check import compared
from symatlas.cli.progress import TERMINAL
from symatlas.scans.report import findings_of, report_text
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
    scans, excerpts = compared(folder, site, TERMINAL)
    click.echo(report_text(scans, excerpts, everything), nl=False)
    if any(finding.verdict == Verdict.DIFFERS for finding in findings_of(scans + excerpts)):
        context.exit(1)
