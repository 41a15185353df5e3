"""What is declared of a block of the page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from symatlas.entry.entry import Entry
from symatlas.entry.fields import Field, Record, mapping
from symatlas.notation.layout import Part, Section

Fact = TypeVar("Fact")


@dataclass(frozen=True, eq=False)
class Block(Generic[Fact]):
    key: str
    """Names its HTML template, `templates/entry/KEY.html`."""
    heading: str | Callable[[Entry], str]
    derive: Callable[[Entry], Fact | None]
    """None for an entry that has no such block. `Entry.derived` keeps a costly result."""
    fields: Mapping[str, Field]
    """Its keys in the JSON, read from the fact."""
    content: Callable[[Fact], Sequence[Part]]
    """Its lines, for text and sheets."""
    front: bool = False
    """Whether the book has it on the first of an entry's two pages."""

    @cached_property
    def _json(self) -> Field:
        return mapping(self.fields)

    def record(self, entry: Entry) -> Record:
        fact = self.derive(entry)
        return {} if fact is None else dict(self._json.convert(fact))

    def section(self, entry: Entry) -> Section | None:
        if (fact := self.derive(entry)) is None:
            return None
        return Section(self.heading if isinstance(self.heading, str) else self.heading(entry), self.content(fact))


def whole(entry: Entry) -> Entry:
    """The fact of a block that reads the entry's own attributes."""
    return entry
