"""`symatlas sections`."""

import click

from symatlas.api.groups import entry_of
from symatlas.cli.choosing import TAKES_NAMES, chosen_groups, family_option, generators_option, notify
from symatlas.entry.sections.tables import scanned
from symatlas.kinds.sections import KIND


@click.command("sections", context_settings=TAKES_NAMES)
@click.argument("words", nargs=-1, metavar="[GROUP]")
@click.option("--plane", metavar="H,K,L", help="Miller indices, such as 1,1,0, or h,k,i,l on hexagonal axes.")
@click.option("--direction", metavar="U,V", help="For a layer group: the direction of the rod, in place of --plane.")
@generators_option
@family_option
@click.option("--format", "form", type=click.Choice(KIND.formats), default="text", show_default=True)
def command(
    words: tuple[str, ...],
    plane: str | None,
    direction: str | None,
    generators: str | None,
    family: str | None,
    form: str,
) -> None:
    """Give the layer group of each plane through a space group, or the rod groups of a layer group.

    Without --plane: every special orientation, as in the scanning tables of Volume E.
    """
    groups = chosen_groups([" ".join(words)] if words else [], generators, family)
    if len(groups) != 1:
        raise click.UsageError("Give either a GROUP or --generators.")
    found, notice = scanned(entry_of(groups[0]), plane, direction)
    if notice:
        notify(notice)
    click.echo(KIND.document(found, form), nl=False)
