"""`symatlas sheet`."""

from pathlib import Path

import click

from symatlas.api.sheet import sheet
from symatlas.cli.choosing import TAKES_NAMES, chosen_groups, family_option, generators_option
from symatlas.cli.progress import TERMINAL
from symatlas.render.sheet.typesetter import PAPERS


@click.command("sheet", context_settings=TAKES_NAMES)
@click.argument("names", nargs=-1, metavar="[GROUP]...")
@generators_option
@family_option
@click.option("--out", type=click.Path(path_type=Path, readable=False), required=True, metavar="FILE.pdf")
@click.option("--paper", type=click.Choice(list(PAPERS), case_sensitive=False), default="a4", show_default=True)
@click.option("--blocks", multiple=True, metavar="NAME,...", help="Print only these, such as diagrams,positions.")
@click.option(
    "--together/--apart",
    default=None,
    help="Put several groups on a page, or start a page for each.  [default: together, if blocks are chosen]",
)
def command(
    names: tuple[str, ...],
    generators: str | None,
    family: str | None,
    out: Path,
    paper: str,
    blocks: tuple[str, ...],
    together: bool | None,
) -> None:
    """Write printable sheets as one PDF.

    Each GROUP is a number, an id or a symbol, in quotes if it has spaces: 62, space:126:1, "P 21/c".
    A family's name, such as plane, stands for all its entries.
    A name that is no block is refused with a list of the group's blocks.
    """
    if not names and generators is None:
        raise click.UsageError("Give at least one GROUP, or --generators.")
    groups = chosen_groups(names, generators, family, several=True)
    sheet(groups, out, paper, blocks=",".join(blocks) if blocks else None, together=together, feedback=TERMINAL)
