"""What a long job says while it runs."""

import warnings
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


class Feedback:
    """What a job says while it runs. A program gets its notices as warnings, and no progress."""

    def notify(self, message: str) -> None:
        warnings.warn(message, stacklevel=2)

    def done(self, message: str) -> None:
        """What was made; a program knows that already."""

    def tracked(self, items: Iterable[T], total: int, label: str) -> Iterator[T]:
        return iter(items)


QUIET = Feedback()
