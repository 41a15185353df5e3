"""The blocks of a magnetic group's page."""

from collections.abc import Iterator
from typing import Any

from symatlas.entry.block import Block, whole
from symatlas.entry.fields import (
    COUNT,
    DEFINITIONS,
    ID,
    LETTER,
    STANDARD,
    TEXT,
    TRIPLET,
    Field,
    listing,
    mapping,
    matching,
    one_of,
)
from symatlas.entry.magnetic.entry import MagneticEntry, MagneticPosition
from symatlas.entry.magnetic.reflections import REFLECTIONS
from symatlas.entry.outline import Outline
from symatlas.entry.properties.tensors import Tensor, tensors_block
from symatlas.magnetic.catalogue import FAMILY
from symatlas.notation import magnetic
from symatlas.notation.changes import change_of_setting, format_change
from symatlas.notation.forms import coset, triplet
from symatlas.notation.layout import Grid, Headline, Linked, NumberedList, Prose, Table, TableRow, Tabular, prose
from symatlas.notation.magnetic import ROMAN, listed_symbol, primed_symbol
from symatlas.notation.settings import UNLISTED, setting_parts
from symatlas.notation.spans import Spans, joined, plain, upright, words
from symatlas.notation.symbols import letter, symbol
from symatlas.properties.tensors.named import read_property
from symatlas.read.spelling import either

TYPES = {
    1: "no operation is primed",
    2: "grey, with every operation both unprimed and primed",
    3: "half the operations are primed, and no translation",
    4: "half the translations are primed",
}
ALLOWED = {
    name: read_property(name) for name in ("ferromagnetic", "polar", "toroidal", "magnetoelectric", "piezomagnetic")
}


def free_components(entry: MagneticEntry) -> dict[str, int]:
    """Of each of the properties that a page shows."""
    return {name: Tensor(entry, known).free for name, known in ALLOWED.items()}


def _title(entry: MagneticEntry) -> str:
    return f"{entry.short}, magnetic group {entry.bns}, {entry.setting_name}"


def _notes(entry: MagneticEntry) -> list[str]:
    if entry.listed:
        return []
    return [
        f"This is not the BNS setting. Symbols, Wyckoff letters and site symbols are those of "
        f"{entry.standard.id}, carried through the change of setting; all coordinates are in the given setting.",
        "Moments are multiples of a, b and c. For a magCIF's crystalaxis components, multiply by their lengths.",
    ]


def _headline(entry: MagneticEntry) -> Headline:
    listed, change = entry.standard
    return Headline(
        short=listed_symbol(entry.short),
        schoenflies=(),
        point_group=primed_symbol(entry.class_symbol),
        system=entry.system.title(),
        number=f"Magnetic group No. {entry.bns}",
        full=words(f"Type {ROMAN[entry.type]}"),
        patterson=(),
        setting=joined(", ", [words("BNS setting"), *setting_parts(listed.setting)]) if entry.listed else UNLISTED,
        id=entry.id or "",
        to_standard=() if entry.listed else words(f"Change of setting to {listed.id}: ") + change_of_setting(change),
        notes=_notes(entry),
    )


def _names(entry: MagneticEntry) -> Iterator[list[Spans]]:
    listed = entry.standard.type
    to_bns = listed.og_to_bns
    from_og = words("from its setting to BNS: ") + change_of_setting(to_bns) if to_bns else ()
    yield [words("BNS"), words(listed.bns), listed_symbol(listed.symbol), ()]
    yield [words("OG"), words(listed.og), listed_symbol(listed.og_symbol), from_og]
    yield [words("UNI"), words(str(listed.uni)), listed_symbol(listed.uni_symbol), ()]
    yield [words("Type"), words(ROMAN[entry.type]), (), words(TYPES[entry.type])]
    relatives = [("Parent", listed.parent, "the space group without the primes")]
    relatives += [("Unprimed", listed.setting, "the subgroup that keeps time")] * (entry.type == 4)
    for role, setting, remark in relatives:
        yield [words(role), words(str(setting.number)), Linked(symbol(setting.short_symbol), setting.id), words(remark)]


_MAGNETIC_ID = matching(rf"^{FAMILY}:[0-9]+\.[0-9]+$")
_CHANGE = DEFINITIONS["standard"]
TO_BNS = STANDARD._replace(schema=_CHANGE | {"properties": _CHANGE["properties"] | {"id": _MAGNETIC_ID.schema}})
"""A change to the BNS setting."""
NAMES: Block[MagneticEntry, MagneticEntry] = Block(
    key="names",
    heading="",
    derive=whole,
    fields={
        "id": _MAGNETIC_ID.or_null,
        "family": one_of(FAMILY),
        "bns": matching(r"^[0-9]+\.[0-9]+$"),
        "og": matching(r"^[0-9]+\.[0-9]+\.[0-9]+$"),
        "uni": COUNT,
        "short": TEXT,
        "og_symbol": TEXT,
        "uni_symbol": TEXT,
        "type": Field({"enum": list(TYPES)}, int),
        "point_group": TEXT,
        "system": TEXT,
        "parent": ID,
        "setting_name": TEXT,
        "standard": TO_BNS,
        "og_to_bns": Field(TEXT.schema, format_change).optional.of(lambda entry: entry.standard.type.og_to_bns),
        "notes": listing(TEXT).of(_notes),
    },
    content=lambda entry: [Tabular((), list(_names(entry)), "llll")],
    front=True,
)


def _operations(entry: MagneticEntry) -> list[Grid]:
    group = entry.group
    lists = [
        NumberedList(
            words("For ") + magnetic.signed_coset(shift) + words(" set") if group.centring[1:] else (),
            [magnetic.signed_triplet(op) + words(": ") + magnetic.signed_description(op) for op in operations],
        )
        for shift, operations in zip(group.centring, group.operations_by_centring)
    ]
    return [Grid(lists, (2, 1))]


def _descriptions(entry: MagneticEntry) -> list[list[str]]:
    return [[plain(magnetic.signed_description(op)) for op in each] for each in entry.group.operations_by_centring]


OPERATIONS: Block[MagneticEntry, MagneticEntry] = Block(
    key="operations",
    heading="Symmetry operations",
    derive=whole,
    fields={
        "centring": listing(TRIPLET, 1),
        "magnetic_operations": listing(matching("^([-+/0-9xyz]+,){3}[-+]1$"), 1),
        "operations": listing(listing(TEXT, 1), 1).of(_descriptions),
    },
    content=_operations,
    front=True,
    template="magnetic/operations.html",
    on_screen_after="reflections",
)


def _row(position: MagneticPosition, system: str) -> TableRow:
    """Where no moment is allowed, the zeros stand once."""
    orbit = position.orbit
    moments = [words(" ") + upright("[") + magnetic.components(moment) + upright("]") for moment in orbit.moments]
    return TableRow(
        labels=(words(str(position.multiplicity)), letter(position.letter), primed_symbol(position.site_symbol)),
        cells=[triplet(site) + moment * bool(position.free_moments) for site, moment in zip(orbit.sites, moments)],
        numbered=False,
        row_lengths=(3, 2, 1) if system in ("trigonal", "hexagonal") else (4, 2, 1),
        side_heading="",
        side=[magnetic.components(orbit.moments[0])],
    )


def _positions(entry: MagneticEntry) -> list[Table]:
    centring = entry.group.unprimed.centring
    table = Table(
        label_heads=("multiplicity", "Wyckoff letter", "site symmetry"),
        head="Coordinates [moments]",
        subheads=list(map(coset, centring)) if centring[1:] else [],
        side_head="First moment",
        side_subhead=(),
        rows=[_row(position, entry.system) for position in entry.positions],
    )
    return [table]


_POSITION = {
    "multiplicity": COUNT,
    "letter": LETTER,
    "site_symmetry": TEXT,
    "coordinates": listing(TRIPLET, 1),
    "moments": listing(matching("^[-+/0-9mxyz]+(,[-+/0-9mxyz]+){2}$"), 1),
}
POSITIONS: Block[MagneticEntry, MagneticEntry] = Block(
    key="positions",
    heading="Positions",
    derive=whole,
    fields={"positions": listing(mapping(_POSITION), 1)},
    content=_positions,
    template="magnetic/positions.html",
)


def _allows(entry: MagneticEntry) -> list[Prose]:
    counts = free_components(entry)
    allowed, forbidden = ([name for name in counts if bool(counts[name]) == wanted] for wanted in (True, False))
    clauses = [f"{verb} {either(names)}" for verb, names in (("may be", allowed), ("cannot be", forbidden)) if names]
    return [prose(f"A crystal with this group {'; it '.join(clauses)}.")]


ALLOWS: Block[MagneticEntry, MagneticEntry] = Block(
    key="allows",
    heading="What the group allows",
    derive=whole,
    fields={"free_components": Field({"type": "object"}, dict).of(free_components)},
    content=_allows,
)
BLOCKS: tuple[Block[MagneticEntry, Any], ...] = (
    NAMES,
    OPERATIONS,
    POSITIONS,
    REFLECTIONS,
    ALLOWS,
    tensors_block(*ALLOWED),
)
MAGNETIC = Outline(_title, BLOCKS, _headline, stored_as="magnetic group")
