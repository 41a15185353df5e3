"""What the commands share that take either a group or a structure."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from symatlas.api.groups import from_generators
from symatlas.cli.choosing import FAMILY, check_name, generators_option
from symatlas.cli.printing import printable, printed
from symatlas.entry.outline import Outline
from symatlas.render.documents import FORMATS, document

_OPTIONS = (
    generators_option,
    click.option(
        "--family", type=FAMILY, help="Of the name or --generators. With layer, a monolayer gets its layer group."
    ),
    click.option("--search", is_flag=True, help="Take the group from the atoms, whatever the file states."),
    click.option("--tolerance", type=float, help="In ångströms, as in identify."),
    click.option("--block", metavar="NAME", help="The data block, if the file has several structures."),
    click.option("--format", "form", type=click.Choice(FORMATS), default="text", show_default=True),
)


def crystal_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def chosen_crystal(words: Sequence[str], generators: str | None, family: str | None) -> object:
    """The generated group, or else the name of a group or a file."""
    name = " ".join(words)
    check_name(name)
    if bool(words) == (generators is not None):
        raise click.UsageError("Give either a GROUP, a FILE or --generators.")
    return name if generators is None else from_generators(generators, family)


def print_result(result: Any, outline: Outline[Any], form: str) -> None:
    """With its warnings on stderr."""
    click.echo(printed(document(result, outline, form)), nl=False)
    for warning in result.warnings:
        click.echo(printable(f"warning: {warning}"), err=True)
