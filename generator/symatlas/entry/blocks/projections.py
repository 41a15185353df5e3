"""The symmetry of special projections."""

from symatlas.entry.block import Block
from symatlas.entry.entry import Entry
from symatlas.entry.fields import TEXT, TRIPLET, listing, mapping, one_of
from symatlas.entry.rows import Projection
from symatlas.geometry.projections import SpecialProjection, projections
from symatlas.notation.forms import direction, triplet
from symatlas.notation.layout import Columns
from symatlas.notation.projections import projected_cell
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.symbols import symbol


def _lines(row: SpecialProjection) -> list[Spans]:
    """`Along [001] p4`, the axes if it has any, and `Origin at 0,0,z`."""
    along = words("Along ") + direction(row.direction) + words(" ") + symbol(row.symbol, row.family)
    return list(filter(None, [along, joined(", ", projected_cell(row)), words("Origin at ") + triplet(row.origin)]))


_PROJECTION = {
    "direction": TEXT,
    "group": TEXT,
    "basis": listing(TEXT),
    "origin": TRIPLET,
    "family": one_of("plane", "frieze", "line", "point"),
}
PROJECTIONS: Block[Entry, tuple[SpecialProjection, ...]] = Block(
    key="projections",
    heading="Symmetry of special projections",
    derive=lambda entry: entry.derived(projections),
    fields={"projections": listing(mapping(_PROJECTION), 2).of(lambda rows: map(Projection.of, rows))},
    content=lambda rows: [Columns(list(map(_lines, rows)))],
    template="entry/projections.html",
)
