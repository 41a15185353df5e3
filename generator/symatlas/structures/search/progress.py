"""The progress of a long search. Many commands search, at any depth, so it is set for them all and not passed down."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from symatlas.algebra.matrices import Matrix

Tracker = Callable[[Iterable[Matrix], int, str], Iterator[Matrix]]
"""Shows the progress through so many items, under a label."""

_TRACKER: ContextVar[Tracker | None] = ContextVar("tracker", default=None)


@contextmanager
def shown_by(tracker: Tracker) -> Iterator[None]:
    """Outside this, a search is silent."""
    token = _TRACKER.set(tracker)
    try:
        yield
    finally:
        _TRACKER.reset(token)


def tracked(matrices: Sequence[Matrix], label: str) -> Iterable[Matrix]:
    tracker = _TRACKER.get()
    return tracker(matrices, len(matrices), label) if tracker else matrices
