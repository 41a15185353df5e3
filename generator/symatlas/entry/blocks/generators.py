"""The generators, in the order that numbers the operations."""

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry
from symatlas.entry.fields import TEXT, listing
from symatlas.notation.layout import Series
from symatlas.notation.operations import generators

GENERATORS: Block[Entry, Entry] = Block(
    key="generators",
    heading="Generators selected",
    derive=whole,
    fields={"generators": listing(TEXT, 2)},
    content=lambda entry: [Series(generators(entry.group))],
)
