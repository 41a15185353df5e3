"""What is declared of a block: of a page, or of a command's result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, TypeVar, cast

from symatlas.entry.fields import Field, Record, mapping
from symatlas.notation.layout import Part, Section

Subject = TypeVar("Subject")
Other = TypeVar("Other")
Fact = TypeVar("Fact")


@dataclass(frozen=True, eq=False)
class Block(Generic[Subject, Fact]):
    key: str
    heading: str | Callable[[Subject], str]
    derive: Callable[[Subject], Fact | None]
    """None for a subject that has no such block. `Entry.derived` keeps a costly result."""
    fields: Mapping[str, Field] = field(default_factory=dict)
    """Its keys in the JSON, read from the fact."""
    content: Callable[[Fact], Sequence[Part]] = lambda fact: ()
    """Its lines, for text, HTML, LaTeX and sheets."""
    front: bool = False
    """Whether the book has it on the first of an entry's two pages."""
    template: str = "block.html"
    """A template of its own also gets the `fact`."""
    on_screen_after: str = ""
    """The key of the block that it follows on a web page, if that is not the book's order."""
    on_sheet: bool = True

    @cached_property
    def _json(self) -> Field:
        return mapping(self.fields)

    def record(self, subject: Subject) -> Record:
        fact = self.derive(subject) if self.fields else None
        return {} if fact is None else dict(self._json.convert(fact))

    def section(self, subject: Subject) -> Section | None:
        if (fact := self.derive(subject)) is None or not (parts := self.content(fact)):
            return None
        return Section(self.heading if isinstance(self.heading, str) else self.heading(subject), parts)

    def of(self, part: Callable[[Other], Subject]) -> "Block[Other, Fact]":
        """The same block for another kind of subject, which holds one of this kind."""
        named = self.heading
        heading = named if isinstance(named, str) else lambda other: named(part(other))
        changes: dict[str, Any] = {"heading": heading, "derive": lambda other: self.derive(part(other))}
        return cast("Block[Other, Fact]", replace(self, **changes))


def whole(subject: Subject) -> Subject:
    """The fact of a block that reads the subject's own attributes."""
    return subject
