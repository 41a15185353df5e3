"""`symatlas show`."""

import click

from symatlas.api.show import show
from symatlas.cli.choosing import TAKES_NAMES, chosen_groups, family_option, generators_option

FORMATS = ("text", "json", "cif", "mcif", "latex", "html", "svg")
"""Each kind of page has some of these."""


@click.command("show", context_settings=TAKES_NAMES)
@click.argument("words", nargs=-1, metavar="[GROUP]")
@generators_option
@family_option
@click.option("--format", "form", type=click.Choice(FORMATS), default="text", show_default=True)
def command(words: tuple[str, ...], generators: str | None, family: str | None, form: str) -> None:
    """Print one entry.

    GROUP is a number, an id or a symbol: 62, space:126:1, P21/c, layer:p4mm, 62.448.
    """
    groups = chosen_groups([" ".join(words)] if words else [], generators, family)
    if len(groups) != 1:
        raise click.UsageError("Give either a GROUP or --generators.")
    click.echo(show(groups[0], form), nl=False)
