"""What lies at the origin."""

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry
from symatlas.entry.fields import TEXT
from symatlas.geometry.origin import origin_of
from symatlas.notation.layout import Prose
from symatlas.notation.origins import origin

ORIGIN: Block[Entry, Entry] = Block(
    key="origin",
    heading="Origin",
    derive=whole,
    fields={"origin": TEXT},
    content=lambda entry: [Prose(origin(entry.derived(origin_of)))],
    front=True,
)
