"""The numbered operations in words, once for each centring vector."""

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry
from symatlas.entry.fields import TEXT, TRIPLET, listing
from symatlas.notation.forms import coset
from symatlas.notation.layout import Grid, NumberedList, row_lengths
from symatlas.notation.operations import describe, description
from symatlas.notation.spans import words


def _descriptions(entry: Entry) -> list[list[str]]:
    return [[describe(op, entry.group.family) for op in each] for each in entry.group.operations_by_centring]


def _content(entry: Entry) -> list[Grid]:
    group = entry.group
    lists = [
        NumberedList(
            words("For ") + coset(vector) + words(" set") if group.centring[1:] else (),
            [description(op, group.family) for op in operations],
        )
        for vector, operations in zip(group.centring, group.operations_by_centring)
    ]
    return [Grid(lists, row_lengths(group.point_group.crystal_class.system, len(group.operations)))]


OPERATIONS: Block[Entry, Entry] = Block(
    key="operations",
    heading="Symmetry operations",
    derive=whole,
    fields={"centring": listing(TRIPLET, 1), "operations": listing(listing(TEXT, 1), 1).of(_descriptions)},
    content=_content,
    front=True,
    template="entry/operations.html",
    on_screen_after="positions",  # Most readers come for those.
)
