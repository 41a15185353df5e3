"""How commands turn names and `--generators` into groups."""

import re
from collections.abc import Sequence
from typing import Any

import click

from symatlas import kinds
from symatlas.api.groups import from_generators, subject_of, subjects_of

TAKES_NAMES = {"ignore_unknown_options": True}
"""A name may have a word that starts with a minus sign: P -1."""


class _Family(click.ParamType):  # type: ignore[type-arg]
    """Like a `click.Choice`, but it loads the later kinds of page only when it must."""

    name = "family"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return f"[{'|'.join(kinds.families())}]"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return kinds.family_named(value) or str(click.Choice(kinds.families()).convert(value, param, ctx))


FAMILY = _Family()
generators_option = click.option(
    "--generators",
    metavar="TRIPLETS",
    multiple=True,
    callback=lambda context, option, texts: ";".join(texts) if texts else None,
    help='Operations that generate the group, such as "-x,-y,z; -y,x,z+1/2". It may be repeated.',
)
family_option = click.option(
    "--family",
    type=FAMILY,
    help="The family of --generators; by default space for triplets and plane for pairs.",
)


def notify(message: str) -> None:
    click.echo(f"note: {message}", err=True)


def check_name(name: str) -> None:
    if option := re.search(r"(?:^| )(--[a-z][-a-z]*)", name):
        raise click.NoSuchOption(option[1])
    if re.fullmatch(r"(?i)[-+0-9/.xyz; ]*[xyz][-+0-9/.xyz; ]*(?:,[-+0-9/.xyz; ]+)+", name[:200]):
        raise click.UsageError('Operations are no name; give them as --generators="-x,-y,z; -y,x,z+1/2".')


def chosen_groups(
    names: Sequence[str], generators: str | None = None, family: str | None = None, several: bool = False
) -> list[Any]:
    """The named groups, then the generated one. A choice of setting is reported on stderr.

    Where a command takes `several`, a family's name stands for all its groups.
    """
    if family and generators is None:
        raise click.UsageError(f"--family goes with --generators; to name a {family} group, write {family}:NAME.")
    for name in names:
        check_name(name)
    named = subjects_of(names, notify) if several and names else [subject_of(name, notify) for name in names]
    return named + ([] if generators is None else [from_generators(generators, family)])
