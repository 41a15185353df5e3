"""The blocks of a page, each declared once. The JSON, its schema, text, sheets and HTML all follow this list."""

from typing import Any

from symatlas.entry.blocks.asymmetric_unit import ASYMMETRIC_UNIT
from symatlas.entry.blocks.block import Block
from symatlas.entry.blocks.generators import GENERATORS
from symatlas.entry.blocks.headline import HEADLINE
from symatlas.entry.blocks.normalizer import NORMALIZER
from symatlas.entry.blocks.operations import OPERATIONS
from symatlas.entry.blocks.origin import ORIGIN
from symatlas.entry.blocks.positions import POSITIONS
from symatlas.entry.blocks.projections import PROJECTIONS
from symatlas.entry.blocks.subgroups import SUBGROUPS
from symatlas.entry.blocks.supergroups import SUPERGROUPS
from symatlas.entry.entry import Entry
from symatlas.notation.layout import Section

BLOCKS: tuple[Block[Any], ...] = (
    HEADLINE,
    ORIGIN,
    ASYMMETRIC_UNIT,
    GENERATORS,
    OPERATIONS,
    POSITIONS,
    PROJECTIONS,
    SUBGROUPS,
    SUPERGROUPS,
    NORMALIZER,
)


def sections(entry: Entry, front: bool) -> list[Section]:
    """What the book has under the headline on an entry's first page, or on its second."""
    found = [block.section(entry) for block in BLOCKS if block is not HEADLINE and block.front == front]
    return [section for section in found if section]


def on_screen() -> list[Block[Any]]:
    """Under the headline of a web page. Most readers come for the positions, so those precede the operations."""
    blocks = [block for block in BLOCKS if block not in (HEADLINE, OPERATIONS)]
    blocks.insert(blocks.index(POSITIONS) + 1, OPERATIONS)
    return blocks
