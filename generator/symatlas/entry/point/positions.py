"""A point group's positions, and the face forms and point forms of each."""

from symatlas.entry.block import Block, whole
from symatlas.entry.fields import BOOLEAN, COUNT, LETTER, TEXT, TRIPLET, listing, mapping
from symatlas.entry.point.entry import FaceForm, PointEntry, PointPosition
from symatlas.notation.forms import triplet
from symatlas.notation.layout import Card, Labelled, Table, TableRow, row_lengths
from symatlas.notation.points import miller, slope_condition
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.symbols import letter, symbol


def _labels(position: PointPosition) -> tuple[Spans, Spans, Spans]:
    return words(str(position.multiplicity)), letter(position.letter), symbol(position.site_symbol)


def _named(form: FaceForm) -> Spans:
    """A limiting form stands in brackets."""
    name = words(f"[{form.name}]" if form.limiting else form.name)
    return joined(" ", filter(None, [name, miller(form.orbit[0], form.hexagonal), slope_condition(form.form.slope)]))


def _edges(position: PointPosition, hexagonal: bool) -> list[Spans]:
    """Three or four to a line."""
    edges = [miller(edge, hexagonal) for edge in position.edges]
    across = 4 if len(edges) % 3 else 3
    return [joined(" ", edges[start : start + across]) for start in range(0, len(edges), across)]


def _table(entry: PointEntry) -> list[Table]:
    system = entry.group.point_group.crystal_class.system
    rows = [
        TableRow(
            labels=_labels(position),
            cells=list(map(triplet, position.orbit.sites)),
            numbered=not place,
            row_lengths=row_lengths(system, position.multiplicity),
            side_heading="",
            side=[*map(_named, position.forms), *_edges(position, entry.hexagonal)],
        )
        for place, position in enumerate(entry.positions)
    ]
    side_head = "Face forms [limiting]" if entry.group.family.dimension == 3 else "Miller indices of edges"
    return [Table(("multiplicity", "Wyckoff letter", "site symmetry"), "Coordinates", [], side_head, (), rows)]


def forms_of(entry: PointEntry) -> list[tuple[PointPosition, FaceForm]]:
    """All, in the order of the page."""
    return [(position, form) for position in entry.positions for form in position.forms]


def _card(position: PointPosition, form: FaceForm) -> Card:
    count, wyckoff, site = _labels(position)
    names = words(" or ".join([form.name, *form.form.type.also]).capitalize())
    kind = words(" (limiting form)") * form.limiting + (words(", for ") + slope_condition(form.form.slope)) * bool(
        form.condition
    )
    lines = [
        Labelled("Position", [count + wyckoff + words(", site symmetry ") + site]),
        Labelled("Point form", [words(form.point_form)]),
        Labelled("Faces", [miller(face, form.hexagonal) for face in form.orbit], in_columns=True),
    ]
    return Card(names + kind, lines)


_FORM = {
    "number": COUNT,
    "name": TEXT,
    "face": TEXT,
    "limiting": BOOLEAN,
    "condition": TEXT.optional,
    "point_form": TEXT,
    "faces": listing(TEXT, 1),
}
_POSITION = {
    "multiplicity": COUNT,
    "letter": LETTER,
    "site_symmetry": TEXT,
    "coordinates": listing(TRIPLET, 1),
    "forms": listing(mapping(_FORM)),
}
POSITIONS: Block[PointEntry, PointEntry] = Block(
    key="positions",
    heading="Positions",
    derive=whole,
    fields={"positions": listing(mapping(_POSITION), 1)},
    content=_table,
    template="point/positions.html",
    front=True,
)
FORMS: Block[PointEntry, PointEntry] = Block(
    key="forms",
    heading="Face forms and point forms",
    derive=whole,
    content=lambda entry: [_card(*each) for each in forms_of(entry)],
    template="point/forms.html",
)
