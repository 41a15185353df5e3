"""One point group in one setting, with everything on its page derived on first use."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import all_in_basis, echelon, identity, integer_form, mean, primitive
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.points import PointSetting
from symatlas.catalogue.settings import LETTERS
from symatlas.entry.display import Displayed
from symatlas.entry.fields import Record
from symatlas.entry.values import Coordinates, Operation
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.site_symmetry import oriented_symbol, symmetry_directions
from symatlas.groups.sites import reparametrised
from symatlas.groups.wyckoff import Orbit, WyckoffPositions
from symatlas.notation.points import format_face, slope_condition
from symatlas.notation.spans import plain
from symatlas.notation.symbols import format_symbol
from symatlas.properties.characters import CharacterTable, character_table
from symatlas.properties.forms import PositionForm, axes_name, face_forms, face_orbit, on_indices
from symatlas.relations.points import PointStandard, identify_point_group

ORIGIN_LETTER = "o"


@dataclass(frozen=True)
class FaceForm:
    """A basic or a limiting form of a position."""

    number: int
    name: str
    face: str
    limiting: bool
    condition: str
    """On the indices, as in `|h|<|l|`; mostly empty."""
    point_form: str
    form: PositionForm = field(repr=False)
    """In the listed setting."""
    orbit: tuple[Affine, ...] = field(repr=False)
    """The faces, in the entry's own basis."""
    hexagonal: bool = field(repr=False)
    """Whether a face has four indices."""

    @property
    def faces(self) -> tuple[str, ...]:
        """The Miller indices of them all."""
        return tuple([format_face(face, self.hexagonal) for face in self.orbit])


@dataclass(frozen=True)
class PointPosition:
    """A Wyckoff position of a point group."""

    multiplicity: int
    letter: str
    site_symmetry: str
    forms: tuple[FaceForm, ...] = field(repr=False)
    edges: tuple[Affine, ...] = field(repr=False)
    """In the plane, where no forms are named: the Miller indices of the edges with this site symmetry."""
    orbit: Orbit = field(repr=False)
    site_symbol: Symbol = field(repr=False)

    @property
    def coordinates(self) -> tuple[Coordinates, ...]:
        """In the book's order."""
        return tuple([Coordinates(format_triplet(site)) for site in self.orbit.sites])


@dataclass(frozen=True, repr=False)
class PointEntry(Displayed):
    """What `symatlas.group` and `symatlas.from_generators` return for a point group."""

    group: Group
    reference: PointStandard
    """The listed setting that lends its symbols and letters: this one, or the nearest."""

    @staticmethod
    @lru_cache(maxsize=1 << 7)
    def of_setting(setting: PointSetting) -> PointEntry:
        return PointEntry(setting.group, PointStandard(setting, identity(setting.family.dimension)))

    @staticmethod
    def of_group(group: Group) -> PointEntry:
        """The listed entry with the group's operations, or else an entry in the group's own basis."""
        entry = PointEntry(group, identify_point_group(group.point_group.matrices))
        return PointEntry.of_setting(entry.listed) if entry.listed else entry

    def __repr__(self) -> str:
        setting = self.reference.setting
        return f"<PointEntry {self.id or f'{self.family}:{setting.type} in an unlisted setting'} {setting.short}>"

    def record(self) -> Record:
        """As plain data, as `symatlas show --format json` prints it."""
        from symatlas.entry.point.outline import POINT_ENTRY  # The blocks are made from this class.

        return POINT_ENTRY.record(self)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            from symatlas.entry.point.outline import POINT_ENTRY

            return POINT_ENTRY.attribute(self, name)

    @property
    def listed(self) -> PointSetting | None:
        """The listed setting with just these operations, if there is one."""
        setting, basis = self.reference
        return setting if basis == identity(len(basis)) else None

    @property
    def standard(self) -> PointStandard:
        """The change to a listed setting, in exact numbers."""
        return self.reference

    @property
    def id(self) -> str | None:
        return self.listed.id if self.listed else None

    @property
    def family(self) -> str:
        return self.group.family.name

    @property
    def hexagonal(self) -> bool:
        """Whether it is on hexagonal axes, where a face has the further index i."""
        return bool(self.listed) and axes_name(self.group) == "hexagonal"

    @property
    def character_table(self) -> CharacterTable:
        """With typed labels, and the reduction of any character."""
        return character_table(self.group.point_group.matrices)

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        """The numbered list."""
        return tuple(Operation(op, self.group.family) for op in self.group.operations)

    @cached_property
    def positions(self) -> tuple[PointPosition, ...]:
        """From the general position down to a, and then the origin if no other point has all the symmetry."""
        setting, basis = self.reference
        family, wyckoff = self.group.family, WyckoffPositions(self.group)
        sites = dict(zip(LETTERS, setting.representatives))
        if not self.listed:
            sites = {name: reparametrised(Affine.of(basis) @ site, family.periodic) for name, site in sites.items()}
        if len(sites) < len(wyckoff):
            sites = {ORIGIN_LETTER: Affine.point((0,) * family.dimension)} | sites
        wyckoff.name(list(sites.values()))
        listed, directions = setting.group.point_group, symmetry_directions(setting.group)
        matrices = all_in_basis(self.group.point_group.matrices, basis)
        forms = face_forms(setting) if family.dimension == 3 else {}
        positions = []
        for letter, site in reversed(sites.items()):
            orbit = wyckoff.orbit(site)
            site_group = frozenset([matrices[g] for g in orbit.stabiliser])
            symbol = oriented_symbol(site_group, directions)
            site_class, _ = listed.subgroups[frozenset([listed.place[matrix] for matrix in site_group])]
            own = tuple(map(self._face_form, forms.get(site_class, ())))
            edges = self._edges(orbit) if family.dimension == 2 and letter != ORIGIN_LETTER else ()
            positions.append(
                PointPosition(orbit.multiplicity, letter, format_symbol(symbol), own, edges, orbit, symbol)
            )
        return tuple(positions)

    def _edges(self, orbit: Orbit) -> tuple[Affine, ...]:
        """The mean of the site group projects on the indices that it keeps."""
        matrices = self.group.point_group.matrices
        kept = echelon(mean([matrices[g] for g in orbit.stabiliser]))
        return tuple(face_orbit(Affine.unit(2) if kept[1:] else Affine.point(primitive(kept[0])), matrices))

    def _face_form(self, form: PositionForm) -> FaceForm:
        face, hexagonal = form.face, self.hexagonal
        if not self.listed:
            face = Affine.of(on_indices(self.reference.P)) @ face
            if any(face.numerators):
                face = Affine.point(primitive(face.translation))
            elif form.slope:  # A condition needs the ratio of its h and l as it is.
                face = Affine.of(integer_form(face.matrix)[0])
            else:
                face = reparametrised(face, self.group.family.periodic)
        orbit = tuple(face_orbit(face, self.group.point_group.matrices))
        number, name, _, point_form, *_ = form.type
        written, condition = format_face(face, hexagonal), plain(slope_condition(form.slope))
        return FaceForm(number, name, written, form.limiting, condition, point_form, form, orbit, hexagonal)
