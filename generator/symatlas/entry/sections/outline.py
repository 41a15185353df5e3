"""The scanning tables in the shapes that every format lays out."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from symatlas.algebra.matrices import Rational, dot, identity, negative
from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.headline import title
from symatlas.entry.entry import Entry
from symatlas.entry.outline import Outline
from symatlas.entry.sections.tables import ScanningTable, Sections
from symatlas.groups.family import SPACE
from symatlas.notation import sections as wording
from symatlas.notation.changes import change_of_setting
from symatlas.notation.forms import barred_integer, sum_of
from symatlas.notation.layout import Part, Prose, Tabular
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import Spans, italic, joined, relation, words
from symatlas.notation.symbols import symbol
from symatlas.read.planes import on_hexagonal_axes
from symatlas.relations.sections.orientations import Span
from symatlas.relations.sections.scanning import SectionGroup

Scanned = Sections | ScanningTable


def rows_of(found: Scanned) -> Sequence[Sections]:
    return [found] if isinstance(found, Sections) else found


def plane_name(parent: Entry, span: Span) -> Spans:
    """For a layer, with the direction of the rod."""
    name = wording.plane(span, on_hexagonal_axes(parent.group))
    return name if parent.group.family == SPACE else name + words(" along ") + wording.along(span)


def _groups(found: Sections) -> Iterator[tuple[Spans, SectionGroup]]:
    """The special sections, the general one and the surface, each with its heights."""
    scan, measured = found.scan, any(found.start)
    start: Rational = dot(scan.normal, found.zone.origin) if found.zone and measured else 0
    orbits = [(sorted((s - start) % 1 for s in heights), group) for heights, group in scan.special]
    for heights, group in sorted(orbits, key=lambda orbit: orbit[0]):
        yield wording.heights(heights, measured), group
    turning = None if scan.turning_height is None else scan.turning_height - start
    yield wording.general_heights(scan.period, turning, measured), scan.general
    yield words("surface" if found.parent.group.family == SPACE else "edge"), scan.surface


def _heads(parent: Entry, *further: str) -> list[Spans]:
    section = "Layer group" if parent.group.family == SPACE else "Rod group"
    return [words("Plane"), words("Scanning group"), words("Heights ") + italic("s"), *map(words, (section, *further))]


def _plane_rows(found: Sections) -> Iterator[list[Spans]]:
    first = [plane_name(found.parent, (found.plane,)), wording.group_type(found.scan.scanning_group.setting)]
    for place, (heights, group) in enumerate(_groups(found)):
        left = [(), ()] if place else first
        yield [*left, heights, wording.group_type(group.setting), change_of_setting(group.standard.change)]


def _zone_rows(found: Sections, opens: bool) -> Iterator[list[Spans]]:
    assert found.zone
    span = found.zone.span
    first = [plane_name(found.parent, span), wording.group_type(found.scan.scanning_group.setting)]
    for place, (heights, group) in enumerate(_groups(found)):
        left = first if opens and not place else [(), ()]
        case = () if place else wording.rule(found.rule, span) or words("all")
        yield [*left, case, heights, wording.group_type(group.setting)]


def _equivalents(parent: Entry, rows: Sequence[Sections]) -> Iterator[Part]:
    four = on_hexagonal_axes(parent.group)
    for each in dict.fromkeys(row.orientation for row in rows):
        if each and each.equivalent:
            names = joined(", ", [wording.plane(span, four) for span in each.equivalent])
            yield Prose(words("Equivalent to ") + wording.plane(each.span, four) + words(": ") + names)


def _planes(found: Scanned) -> list[Part]:
    if not (rows := [row for row in rows_of(found) if not row.zone]):
        return []
    cells = [cells for row in rows for cells in _plane_rows(row)]
    return [Tabular(_heads(found.parent, "Basis; origin"), cells, "lllll"), *_equivalents(found.parent, rows)]


def _zones(found: Scanned) -> list[Part]:
    if not (rows := [row for row in rows_of(found) if row.zone]):
        return []
    cells: list[list[Spans]] = []
    notes: list[Part] = []
    for zone, cases in groupby(rows, key=lambda row: row.zone):
        for place, row in enumerate(cases):
            cells += _zone_rows(row, not place)
        if zone and any(row.start):
            name = wording.plane(zone.span, on_hexagonal_axes(found.parent.group))
            notes.append(Prose(words("For ") + name + words(", ") + wording.start(row.start, zone.span)))
    if len(rows) < len(rows_of(found)):
        notes.insert(0, Prose(words("These cases leave out the special orientations and their equivalents.")))
    heads = _heads(found.parent)
    heads.insert(2, words("Coprime indices"))
    return [Tabular(heads, cells, "lllll"), *notes, *_equivalents(found.parent, rows)]


def _scope(found: Scanned) -> list[Part]:
    parent = found.parent
    name = symbol(parent.reference.setting.short_symbol, parent.family) + words(f" (No. {parent.number})")
    terms = [(1, italic(index) + italic(axis)) for index, axis, _ in zip("hkl", "xyz", parent.group.lattice)]
    equation = sum_of(terms) + relation("=") + italic("s")
    one_sided = "surface has a plane group" if parent.group.family == SPACE else "edge has a frieze group"
    return [
        Prose(joined(", ", filter(None, [name, setting_name(parent.listed), words(parent.id or "")]))),
        Prose(
            words("A section is the plane ")
            + equation
            + words(". The heights in one row are equivalent; they count modulo 1, and ")
            + italic("m")
            + words(f" is any integer. An origin is for the row's first height. The {one_sided}.")
        ),
    ]


def _scanning_group(found: Scanned) -> list[Part]:
    if not isinstance(found, Sections):
        return []
    group = found.scan.scanning_group
    return [Prose(wording.group_type(group.setting) + words(" by ") + change_of_setting(group.standard.change))]


def _atoms(found: Scanned) -> list[Part]:
    rows = [
        [
            plane_name(found.parent, (row.plane,)),
            wording.heights(section.heights),
            words(" ".join(section.atoms) or "none"),
        ]
        for row in rows_of(found)
        for section in row.special
        if section.atoms is not None
    ]
    return [Tabular([words("Plane"), words("Heights ") + italic("s"), words("Atoms")], rows, "lll")] if rows else []


def _others(found: Scanned) -> list[Part]:
    if isinstance(found, Sections) or found.parent.group.family != SPACE or found.parent.system == "triclinic":
        return []
    text = words("All other orientations have the layer group ") + italic("p") + barred_integer(1)
    if negative(identity(3)) in found.parent.group.point_group.place:
        text += words(", or ") + italic("p") + barred_integer(-1) + words(" through a centre of inversion")
    return [Prose(text + words("."))]


SECTIONS: Outline[Scanned] = Outline(
    lambda found: f"Sections of {title(found.parent)}",
    [
        Block("scope", "", whole, content=_scope),
        Block("planes", lambda found: "Special orientations" * isinstance(found, tuple), whole, content=_planes),
        Block("scanning-group", "Scanning group", whole, content=_scanning_group),
        Block("atoms", "Atoms in the special planes", whole, content=_atoms),
        Block("zones", "Orientations with free indices", whole, content=_zones),
        Block("others", "", whole, content=_others),
    ],
)
