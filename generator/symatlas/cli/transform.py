"""`symatlas transform`."""

from pathlib import Path

import click

from symatlas.api.transform import carry
from symatlas.cli.choosing import notify
from symatlas.cli.identify import printable, printed, search_option, tolerance_option
from symatlas.cli.wildcards import one_file
from symatlas.render.documents import document
from symatlas.structures.outlines import TRANSFORMED

_MOST_DROPPED = 12


def _dropped(items: list[str]) -> str:
    rest = len(items) - _MOST_DROPPED
    return ", ".join(items[:_MOST_DROPPED]) + (f", and {rest} more that the CIF's comments name" if rest > 0 else "")


@click.command("transform")
@click.argument("file", callback=one_file)
@click.option("--to", metavar="GROUP", help="A setting of the structure's group, or a subgroup.")
@click.option(
    "--change",
    metavar="BASIS; ORIGIN",
    help='(P, p) from the file\'s coordinates, as `subgroups` prints it: "a-b,a+b,2c; 0,0,1/2".',
)
@search_option
@tolerance_option
@click.option("--block", metavar="NAME", help="The data block, if the file has several structures.")
@click.option("--out", required=True, metavar="FILE.cif", help="The CIF to write; - is the standard output.")
def command(
    file: str, to: str | None, change: str | None, search: bool, tolerance: float, block: str | None, out: str
) -> None:
    """Write a crystal in another setting, or in a subgroup.

    FILE is any structure that `identify` reads. With --search and no --to, it goes to the default setting
    of its atoms' group.
    """
    if to is None and (change is not None or not search):
        raise click.UsageError("Missing option '--to'.")
    structure, notice = carry(file, to, change, search, tolerance, block, None if out == "-" else Path(out))
    for note in filter(None, [notice, *structure.notes]):
        notify(printable(note))
    for warning in structure.warnings:
        click.echo(printable(f"warning: {file}: {warning}"), err=True)
    if structure.dropped:
        notify(printable(f"Dropped {_dropped(structure.dropped)}."))
    if out == "-":
        click.echo(structure.cif, nl=False)
    elif Path(out).is_file():  # A stream has the CIF alone.
        click.echo(printed(f"{printable(out)}\n{document(structure, TRANSFORMED)}"), nl=False)
