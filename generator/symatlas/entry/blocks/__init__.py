"""The blocks of an entry, each declared once."""

from typing import Any

from symatlas.entry.block import Block
from symatlas.entry.blocks import headline
from symatlas.entry.blocks.asymmetric_unit import ASYMMETRIC_UNIT
from symatlas.entry.blocks.displacements import DISPLACEMENTS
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
from symatlas.entry.outline import Outline

BLOCKS: tuple[Block[Entry, Any], ...] = (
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
    DISPLACEMENTS,
)
ENTRY = Outline(headline.title, BLOCKS, headline.headline, stored_as="entry")
