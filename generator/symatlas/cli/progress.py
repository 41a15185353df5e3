"""Progress and notices of long work, on stderr."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

import click

from symatlas.cli.choosing import notify
from symatlas.output.feedback import Feedback

T = TypeVar("T")
_LINES_IN_A_LOG = 4


def tracked(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    """A bar on a terminal; a few plain lines in a log."""
    if sys.stderr.isatty():
        from rich.console import Console  # Slow to import, and of no use in a log.
        from rich.progress import track

        yield from track(items, label, total, console=Console(stderr=True), transient=True, auto_refresh=False)
        return
    step = max(-(-total // _LINES_IN_A_LOG), 50)
    for done, item in enumerate(items, 1):
        if done % step == 0 or done == total > step:
            click.echo(f"{label}: {done} of {total}", err=True)
        yield item


class _Terminal(Feedback):
    notify = staticmethod(notify)
    done = staticmethod(click.echo)
    tracked = staticmethod(tracked)


TERMINAL = _Terminal()
