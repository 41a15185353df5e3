"""`symatlas sheet`."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

from symatlas.cli.choosing import TAKES_NAMES, chosen_entries, family_option, generators_option
from symatlas.cli.progress import tracked
from symatlas.entry.entry import Entry
from symatlas.output import check_writable, write_file
from symatlas.output.parallel import map_entries
from symatlas.render.sheet.pdf import bound, sheet_of
from symatlas.render.sheet.typesetter import PAPERS, Typeset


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
    write_file(out, bound(list(tracked(_sheets(entries, paper), len(entries), "Typesetting")), paper))


def _sheets(entries: list[Entry], paper: str) -> Iterator[Typeset]:
    """In the order given."""
    listed = [entry.listed for entry in entries if entry.listed]
    made = map_entries(partial(sheet_of, paper=paper), listed, typesetting=True)
    yield from (next(made) if entry.listed else sheet_of(entry, paper) for entry in entries)
