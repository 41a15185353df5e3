"""The blocks of one sort of subject. Its JSON, schema, text, HTML, LaTeX and sheet all follow from them."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic

from symatlas.entry.block import Block, Subject
from symatlas.entry.fields import DEFINITIONS, Record, frozen, mapping
from symatlas.notation.layout import Headline, Section

SCHEMA_VERSION = 1


@dataclass(eq=False)
class Outline(Generic[Subject]):
    title: Callable[[Subject], str]
    blocks: Sequence[Block[Subject, Any]]
    headline: Callable[[Subject], Headline] | None = None
    """A group's page has this in place of the title."""
    stored_as: str = ""
    """What the schema calls a record, if records are exported. Those then state their version."""

    def record(self, subject: Subject) -> Record:
        fields: Record = {"schema": SCHEMA_VERSION} if self.stored_as else {}
        for block in self.blocks:
            fields |= block.record(subject)
        return fields

    def attribute(self, subject: Subject, name: str) -> Any:
        """For a subject's `__getattr__`: a block's keys in the JSON are attributes too."""
        for block in self.blocks:
            if name in block.fields and not hasattr(type(subject), name):
                return frozen(block.record(subject).get(name))
        return object.__getattribute__(subject, name)

    def schema(self) -> Record:
        """What every exported record satisfies."""
        fields = mapping({key: field for block in self.blocks for key, field in block.fields.items()}).schema
        return {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": f"A symatlas {self.stored_as}",
            "description": "One group in one setting. The page on JSON in the symatlas manual explains each field.",
            "type": "object",
            "required": ["schema", *fields["required"]],
            "properties": {"schema": {"const": SCHEMA_VERSION}, **fields["properties"]},
            "$defs": DEFINITIONS,
        }

    def sections(self, subject: Subject, front: bool | None = None, sheet: bool = False) -> list[Section]:
        """All, or what the book has on the first of two pages, or on the second."""
        found = [b.section(subject) for b in self.blocks if front in (None, b.front) and (b.on_sheet or not sheet)]
        return [section for section in found if section]

    def choosing(self, keys: Container[str]) -> "Outline[Subject]":
        """With just these blocks on its sheet."""
        return replace(self, blocks=[replace(block, on_sheet=block.key in keys) for block in self.blocks])

    def on_screen(self) -> list[Block[Subject, Any]]:
        """In the order of a web page."""
        keys = {block.key for block in self.blocks}
        fixed = [block for block in self.blocks if block.on_screen_after not in keys]
        return [b for block in fixed for b in (block, *(b for b in self.blocks if b.on_screen_after == block.key))]
