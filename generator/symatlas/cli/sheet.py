"""`symatlas sheet`."""

from collections.abc import Iterator
from pathlib import Path

import click

from symatlas.cli.choosing import TAKES_NAMES, chosen_entries, family_option, generators_option
from symatlas.cli.progress import tracked
from symatlas.entry.entry import Entry
from symatlas.output import check_writable, write_file
from symatlas.output.parallel import map_entries
from symatlas.render.sheet.content import content
from symatlas.render.sheet.pdf import PAPERS, pdf


@click.command("sheet", context_settings=TAKES_NAMES)
@click.argument("names", nargs=-1, metavar="[GROUP]...")
@generators_option
@family_option
@click.option("--out", type=click.Path(path_type=Path, readable=False), required=True, metavar="FILE.pdf")
@click.option("--paper", type=click.Choice(list(PAPERS), case_sensitive=False), default="a4", show_default=True)
def command(names: tuple[str, ...], generators: str | None, family: str | None, out: Path, paper: str) -> None:
    """Write printable sheets as one PDF.

    Each GROUP is a number, an id or a symbol, in quotes if it has spaces: 62, space:126:1, "P 21/c".
    """
    if not names and generators is None:
        raise click.UsageError("Give at least one GROUP, or --generators.")
    entries = chosen_entries(names, generators, family)
    check_writable(out)
    write_file(out, pdf(tracked(_contents(entries), len(entries), "Typesetting"), paper))


def _contents(entries: list[Entry]) -> Iterator[str]:
    """In the order given: only the last entry, that of `--generators`, can be unlisted."""
    yield from map_entries(content, [entry.listed for entry in entries if entry.listed])
    yield from (content(entry) for entry in entries if not entry.listed)
