"""`symatlas subgroups`."""

import sys
import time

import click

from symatlas.api.groups import entry_of
from symatlas.api.subgroups import subgroups
from symatlas.cli.choosing import TAKES_NAMES, check_name, chosen_groups, family_option, generators_option, notify
from symatlas.entry.subgroups.search import MAX_INDEX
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
@generators_option
@family_option
@click.option("--format", "form", type=click.Choice(KIND.formats), default="text", show_default=True)
def command(
    names: tuple[str, ...],
    index: int | None,
    max_index: int | None,
    generators: str | None,
    family: str | None,
    form: str,
) -> None:
    """List the conjugacy classes of subgroups, each with its chain, (P, p) and Wyckoff splitting.

    With PARENT alone: the maximal subgroups up to index 4, and the isomorphic ones of lowest index. With CHILD:
    those of its type, in its setting, by default at the lowest index. --generators takes the place of PARENT.
    The format svg draws the chains as a Baernighausen tree.
    """
    for name in names:
        check_name(name)
    parents, children = (names[:1], names[1:]) if generators is None else ((), names)
    if children[1:] or not (parents or generators is not None):
        raise click.UsageError('Give a PARENT or --generators, and at most one CHILD; quote spaces, as in "P 21/c".')
    parent = entry_of(*chosen_groups(parents, generators, family))
    child = entry_of(children[0], parent, notify) if children else None
    progress = _Progress()
    try:
        found = subgroups(parent, child, index=index, max_index=max_index, progress=progress)
    finally:
        progress.clear()
    if found.reason and form != "text":
        notify(found.reason)
    click.echo(KIND.document(found, form), nl=False)
