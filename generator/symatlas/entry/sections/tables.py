"""The sections of one orientation, and the table of all special ones, as the Python interface gives them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Self

from symatlas.algebra.matrices import Matrix, Rational, Vector, dot
from symatlas.entry.display import Displayed
from symatlas.entry.entry import Entry
from symatlas.entry.fields import COUNT, STANDARD, TEXT, Record, listing, mapping
from symatlas.errors import SymatlasError
from symatlas.notation import sections as wording
from symatlas.notation.forms import form
from symatlas.notation.spans import plain
from symatlas.read.planes import SAME_AXES, Typed, read_direction, read_plane
from symatlas.relations.identification import Standard
from symatlas.relations.sections.orientations import Case, Orientation, orientations
from symatlas.relations.sections.parities import Rule, rule_of
from symatlas.relations.sections.scanning import SECTION_FAMILY, Indices, Scan, SectionGroup, normal_of


@dataclass(frozen=True)
class SectionalGroup:
    """The group of a section, of a surface, or of all the planes of one orientation."""

    number: int
    short: str
    standard: Standard = field(repr=False)
    """From the parent's coordinates; for a special section, at the first of its heights."""
    heights: tuple[Fraction, ...] = ()
    """Of a special section: every s in [0, 1) of one orbit."""
    atoms: tuple[str, ...] | None = None
    """The labels of a structure's atoms that lie in each of those planes."""

    @staticmethod
    def of(
        found: SectionGroup, heights: Sequence[Rational] = (), atoms: tuple[str, ...] | None = None
    ) -> SectionalGroup:
        setting = found.setting
        return SectionalGroup(setting.number, setting.short, found.standard, tuple(map(Fraction, heights)), atoms)


@dataclass(frozen=True, repr=False, eq=False)
class Sections(Displayed):
    """The sections of `parent` by the planes hx + ky + lz = s."""

    parent: Entry
    scan: Scan
    orientation: Orientation | None = None
    case: Case | None = None
    """In a table: the orientation, and those of its planes for which this one stands."""
    atoms: Mapping[Rational, tuple[str, ...]] | None = None
    """Of a structure, by the first height of each special section."""

    def __repr__(self) -> str:
        return f"<Sections of {self.parent.short} by {plain(wording.plane((self.plane,)))}>"

    @property
    def plane(self) -> Indices:
        """h, k and l, coprime."""
        return self.scan.indices

    @cached_property
    def scanning_group(self) -> SectionalGroup:
        return SectionalGroup.of(self.scan.scanning_group)

    @cached_property
    def general(self) -> SectionalGroup:
        return SectionalGroup.of(self.scan.general)

    @cached_property
    def special(self) -> tuple[SectionalGroup, ...]:
        """One for each orbit of heights."""
        atoms = self.atoms or {}
        return tuple(SectionalGroup.of(group, heights, atoms.get(heights[0])) for heights, group in self.scan.special)

    @cached_property
    def surface(self) -> SectionalGroup:
        """The plane group of a face, or the frieze group of a layer's edge."""
        return SectionalGroup.of(self.scan.surface)

    @property
    def zone(self) -> Orientation | None:
        """The orientation, if it has free indices."""
        return self.orientation if self.orientation and self.orientation.span[1:] else None

    @property
    def rule(self) -> Rule:
        zone = self.zone
        return rule_of(self.case.residues, len(zone.span), zone.modulus) if zone and self.case else ()

    @property
    def start(self) -> Vector:
        """For each free index, its share in the height from which the zone's heights are measured."""
        zone = self.zone
        return tuple([dot(normal_of(self.parent.group, each), zone.origin) for each in zone.span]) if zone else ()

    def record(self) -> Record:
        """As plain data, as `symatlas sections --format json` prints it."""
        fields: Record = _RECORD.convert(self)
        for section, stored in zip(self.special, fields["special"]):
            if section.atoms is not None:
                stored["atoms"] = list(section.atoms)
        return fields


class ScanningTable(tuple[Sections, ...], Displayed):
    """One plane for each special orientation, or for each case of an orientation with free indices."""

    parent: Entry

    def __new__(cls, rows: Iterable[Sections], parent: Entry) -> Self:
        table = super().__new__(cls, rows)
        table.parent = parent
        return table

    def __getnewargs__(self) -> tuple[object, ...]:
        return tuple(self), self.parent


def scanned(
    parent: Entry, plane: Typed | None, direction: Typed | None, axes: Matrix = SAME_AXES
) -> tuple[Sections | ScanningTable, str | None]:
    """Of a plane or a direction as it was typed, or of all; and a notice if the indices were reduced."""
    if not isinstance(parent, Entry) or parent.group.family not in SECTION_FAMILY:
        raise SymatlasError(
            f"{parent.short} is a {parent.family} group, and only space and layer groups have tables of sections."
        )
    if plane is not None and direction is not None:
        raise SymatlasError("Give either a plane or a direction, not both.")
    if direction is not None:
        indices, notice = read_direction(direction, parent.group, axes)
    elif plane is not None:
        indices, notice = read_plane(plane, parent.group, axes)
    else:
        return scanning_table(parent), None
    return Sections(parent, Scan(parent.group, indices)), notice


def scanning_table(parent: Entry) -> ScanningTable:
    found = orientations(parent.group)
    return ScanningTable((Sections(parent, case.example, each, case) for each in found for case in each.cases), parent)


def _equivalent(found: Sections) -> list[str]:
    return [plain(wording.indices_of(span)) for span in found.orientation.equivalent] if found.orientation else []


def _start(found: Sections) -> str:
    return plain(form(found.start, 0, wording.free_letters(found.zone.span))) if found.zone else ""


_GROUP = {"number": COUNT, "short": TEXT, "standard": STANDARD}
_RECORD = mapping(
    {
        "plane": TEXT.of(lambda found: plain(wording.indices_of((found.plane,)))),
        "indices": TEXT.of(lambda found: found.zone and plain(wording.indices_of(found.zone.span))).optional,
        "condition": TEXT.of(lambda found: found.zone and plain(wording.rule(found.rule, found.zone.span))).optional,
        "start": TEXT.of(_start).optional,
        "equivalent": listing(TEXT).of(_equivalent).optional,
        "scanning_group": mapping(_GROUP),
        "general": mapping(_GROUP),
        "special": listing(mapping({**_GROUP, "heights": listing(TEXT, 1)})),
        "surface": mapping(_GROUP),
    }
)
