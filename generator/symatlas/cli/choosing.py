"""How commands turn names and `--generators` into entries."""

import re
from collections.abc import Sequence

import click

from symatlas.api.groups import from_generators, look_up
from symatlas.entry.entry import Entry
from symatlas.groups.family import FAMILIES

TAKES_NAMES = {"ignore_unknown_options": True}
"""A name may have a word that starts with a minus sign: P -1."""

generators_option = click.option(
    "--generators",
    metavar="TRIPLETS",
    multiple=True,
    callback=lambda context, option, texts: ";".join(texts) if texts else None,
    help='Operations that generate the group, such as "-x,-y,z; -y,x,z+1/2". It may be repeated.',
)
family_option = click.option(
    "--family",
    type=click.Choice(list(FAMILIES), case_sensitive=False),
    help="The family of --generators; by default space for triplets and plane for pairs.",
)


def notify(message: str) -> None:
    click.echo(f"note: {message}", err=True)


def check_name(name: str) -> None:
    if option := re.search(r"(?:^| )(--[a-z][-a-z]*)", name):
        raise click.NoSuchOption(option[1])
    if re.fullmatch(r"(?i)[-+0-9/.xyz; ]*[xyz][-+0-9/.xyz; ]*(?:,[-+0-9/.xyz; ]+)+", name[:200]):
        raise click.UsageError('Operations are no name; give them as --generators="-x,-y,z; -y,x,z+1/2".')


def chosen_entries(names: Sequence[str], generators: str | None = None, family: str | None = None) -> list[Entry]:
    """The named entries, then the generated one. A choice of setting is reported on stderr."""
    if family and generators is None:
        raise click.UsageError(f"--family goes with --generators; to name a {family} group, write {family}:NAME.")
    for name in names:
        check_name(name)
    found = [look_up(name) for name in names]
    for _, notice in found:
        if notice:
            notify(notice)
    return [entry for entry, _ in found] + ([] if generators is None else [from_generators(generators, family)])
