"""`symatlas sections`."""

from typing import Any

import click

from symatlas.api.crystals import ReadingOptions
from symatlas.api.sections import sections_of
from symatlas.cli.choosing import TAKES_NAMES, notify
from symatlas.cli.crystals import chosen_crystal, crystal_options
from symatlas.cli.printing import printable, printed
from symatlas.kinds.sections import KIND


@click.command("sections", context_settings=TAKES_NAMES)
@click.argument("words", nargs=-1, metavar="GROUP|FILE")
@click.option("--plane", metavar="H,K,L", help="Miller indices, such as 1,1,0, or h,k,i,l on hexagonal axes.")
@click.option("--direction", metavar="U,V", help="For a layer group: the direction of the rod, in place of --plane.")
@crystal_options
def command(
    words: tuple[str, ...], plane: str | None, direction: str | None, generators: str | None, form: str, **options: Any
) -> None:
    """Give the layer group of each plane through a space group, or the rod groups of a layer group.

    Without --plane: every special orientation, as in the scanning tables of Volume E. For a FILE, it also names
    the atoms in each special plane.
    """
    reading = ReadingOptions(**options)
    crystal = chosen_crystal(words, generators, reading.family)
    found, notices, warnings = sections_of(crystal, plane, direction, reading, notify)
    for notice in notices:
        notify(notice)
    click.echo(printed(KIND.document(found, form)), nl=False)
    for warning in warnings:
        click.echo(printable(f"warning: {warning}"), err=True)
