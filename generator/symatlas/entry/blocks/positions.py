"""The Wyckoff positions, with their reflection conditions."""

from symatlas.algebra.matrices import identity
from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry, Position
from symatlas.entry.fields import COUNT, LETTER, TEXT, TRIPLET, listing, mapping, matching
from symatlas.groups.family import PLANE, SPACE
from symatlas.notation.conditions import condition
from symatlas.notation.forms import coset, triplet
from symatlas.notation.layout import Table, TableRow, row_lengths
from symatlas.notation.spans import COMMA, Spans, italic, joined, words
from symatlas.notation.symbols import letter, symbol


def _permutable(entry: Entry) -> Spans:
    """What a cubic group's conditions leave to the reader; empty unless the cell is the conventional one."""
    if entry.system != "cubic" or identity(3) != entry.standard.P:
        return ()
    cyclically = "cyclically " if entry.group.point_group.crystal_class.symbol in ("23", "m-3") else ""
    return joined(COMMA, map(italic, "hkl")) + words(f" {cyclically}permutable")


def _row(position: Position, general: bool, heading: str) -> TableRow:
    entry, sites = position.entry, position.orbit.sites
    conditions = [condition(rule, entry.reflection_conditions.letters) for rule in position.rules]
    return TableRow(
        labels=(words(str(position.multiplicity)), letter(position.letter), symbol(position.site_symbol)),
        cells=list(map(triplet, sites)),
        numbered=general,
        row_lengths=row_lengths(entry.reference.setting.system, len(sites)),
        side_heading=heading,
        side=conditions or [words("no conditions" if general else "no extra conditions")],
    )


def table(entry: Entry) -> Table:
    """From the general position down to a."""
    group = entry.group
    # Volume E is briefer if no condition stands above.
    above = group.family in (SPACE, PLANE) or entry.positions[0].rules
    headings = {0: "General:", 1: "Special: as above, plus" if above else "Special:"}
    return Table(
        label_heads=("multiplicity", "Wyckoff letter", "site symmetry"),
        head="Coordinates",
        subheads=list(map(coset, group.centring)) if group.centring[1:] else [],
        side_head="Reflection conditions",
        side_subhead=_permutable(entry),
        rows=[_row(position, not place, headings.get(place, "")) for place, position in enumerate(entry.positions)],
    )


_POSITION = {
    "multiplicity": COUNT,
    "letter": LETTER,
    "site_symmetry": TEXT,
    "coordinates": listing(TRIPLET, 1),
    "conditions": listing(matching("^[^:]+: .+$")),
    "displacement": matching("^[^,]+(,[^,]+){5}$").optional,
}
POSITIONS: Block[Entry, Entry] = Block(
    key="positions",
    heading="Positions",
    derive=whole,
    fields={"positions": listing(mapping(_POSITION), 1)},
    content=lambda entry: [table(entry)],
    template="entry/positions.html",
)
