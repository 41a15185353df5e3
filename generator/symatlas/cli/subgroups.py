"""`symatlas subgroups`."""

import sys
import time
from importlib import import_module
from typing import Any

import click

from symatlas.api.groups import entry_of
from symatlas.api.subgroups import subgroups
from symatlas.cli.choosing import TAKES_NAMES, check_name, chosen_groups, family_option, generators_option, notify
from symatlas.entry.subgroups.search import MAX_INDEX
from symatlas.errors import ForeignGroupError
from symatlas.kinds.subgroups import KIND

_CLASSES_BETWEEN, _SECONDS_BETWEEN = 500, 3


class _Progress:
    """A line on stderr now and then, so a short search has none. A terminal shows only the latest."""

    def __init__(self) -> None:
        self._last = time.monotonic()
        self._shown = ""

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if done % _CLASSES_BETWEEN == 0 or time.monotonic() - self._last > _SECONDS_BETWEEN:
            self._last = time.monotonic()
            self.clear()
            noun = "class" if (total or done) == 1 else "classes"
            line = f"{stage}: {done} of {total} {noun}" if total else f"{stage}: {done} {noun} so far"
            self._shown = line if sys.stderr.isatty() else ""
            click.echo(line, err=True, nl=not self._shown)

    def clear(self) -> None:
        if self._shown:
            click.echo(f"\r{' ' * len(self._shown)}\r", err=True, nl=False)


@click.command("subgroups", context_settings=TAKES_NAMES)
@click.argument("names", nargs=-1, metavar="PARENT [CHILD]")
@click.option("--index", type=int, metavar="N", help=f"Every class of just this index, at most {MAX_INDEX}.")
@click.option("--max-index", type=int, metavar="N", help="Every class up to this index.")
@click.option(
    "--k",
    "vectors",
    multiple=True,
    metavar="VECTOR",
    help="List the magnetic subgroups for this propagation vector, in the reciprocal basis of PARENT's cell: 1/2,0,0. "
    "It may be repeated.",
)
@click.option("--maximal", is_flag=True, help="With --k: only the maximal subgroups.")
@click.option(
    "--moment-on",
    multiple=True,
    metavar="POSITION",
    help="With --k: only those that allow a moment on this position of PARENT, as 4b or 0,0,1/2. It may be repeated.",
)
@generators_option
@family_option
@click.option("--format", "form", type=click.Choice(KIND.formats), default="text", show_default=True)
def command(
    names: tuple[str, ...],
    index: int | None,
    max_index: int | None,
    vectors: tuple[str, ...],
    maximal: bool,
    moment_on: tuple[str, ...],
    generators: str | None,
    family: str | None,
    form: str,
) -> None:
    """List the conjugacy classes of subgroups, each with its chain, (P, p) and Wyckoff splitting.

    With PARENT alone: the maximal subgroups up to index 4, and the isomorphic ones of lowest index. With CHILD:
    those of its type, in its setting, by default at the lowest index. --generators takes the place of PARENT.
    The format svg draws the chains as a Baernighausen tree.

    With --k: the magnetic subgroups, each with its domains and free moments. CHILD is then a magnetic group.
    """
    for name in names:
        check_name(name)
    parents, children = (names[:1], names[1:]) if generators is None else ((), names)
    if children[1:] or not (parents or generators is not None):
        raise click.UsageError('Give a PARENT or --generators, and at most one CHILD; quote spaces, as in "P 21/c".')
    parent = entry_of(*chosen_groups(parents, generators, family))
    child: object = children[0] if children else None
    try:
        child = entry_of(child, parent, notify) if children and not vectors else child
    except ForeignGroupError as error:
        raise ForeignGroupError(f"{error} A magnetic subgroup needs --k, as in --k 0,0,0.") from None
    magnetic: dict[str, Any] = {"k": vectors or None, "maximal": maximal, "moment_on": moment_on}
    progress = _Progress()
    try:
        found = subgroups(parent, child, index=index, max_index=max_index, progress=progress, **magnetic)
    finally:
        progress.clear()
    if found.reason and form != "text":
        notify(found.reason)
    kind = import_module("symatlas.kinds.magnetic_subgroups").KIND if vectors else KIND
    click.echo(kind.document(found, form), nl=False)
