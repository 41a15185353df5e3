"""The asymmetric unit, with its vertices unless it is a box."""

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry
from symatlas.entry.fields import TRIPLET, listing, matching
from symatlas.geometry.asymmetric_unit import asymmetric_unit
from symatlas.notation.forms import inequality, vector
from symatlas.notation.layout import Series


def _content(entry: Entry) -> list[Series]:
    unit = entry.derived(asymmetric_unit)
    lines = Series(list(map(inequality, unit.inequalities))), Series(list(map(vector, unit.vertices)), "Vertices")
    return [line for line in lines if line.items]


ASYMMETRIC_UNIT: Block[Entry, Entry] = Block(
    key="asymmetric_unit",
    heading="Asymmetric unit",
    derive=whole,
    fields={"asymmetric_unit": listing(matching("<="), 1), "vertices": listing(TRIPLET)},
    content=_content,
    front=True,
    template="entry/asymmetric_unit.html",
)
