"""One group in one setting, with everything on its page derived on first use."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, TypeVar, cast

import sympy

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, format_vector
from symatlas.catalogue.settings import LETTERS, Setting
from symatlas.entry import headline
from symatlas.entry.display import Displayed
from symatlas.entry.fields import Record
from symatlas.entry.rows import Normalizer, Projection, Subgroup, Supergroup
from symatlas.entry.values import Coordinates, Operation
from symatlas.geometry.asymmetric_unit import asymmetric_unit
from symatlas.geometry.origin import origin_of
from symatlas.geometry.projections import projections
from symatlas.groups.conditions import ReflectionConditions
from symatlas.groups.conditions.rules import Condition
from symatlas.groups.family import LAYER, SPACE
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.site_symmetry import oriented_symbol, symmetry_directions
from symatlas.groups.sites import reparametrised
from symatlas.groups.structure_factor import structure_factor
from symatlas.groups.wyckoff import Orbit, WyckoffPositions
from symatlas.notation import forms, operations, origins, settings, symbols
from symatlas.notation.conditions import format_condition
from symatlas.notation.displacement import format_displacement
from symatlas.notation.spans import plain
from symatlas.properties.displacement import Displacement, allowed_displacement
from symatlas.relations.identification import Standard, identify
from symatlas.relations.normalizer import normalizer
from symatlas.relations.subgroups.rows import maximal_subgroups
from symatlas.relations.supergroups import minimal_supergroups

Fact = TypeVar("Fact")


@dataclass(frozen=True)
class Position:
    """A Wyckoff position."""

    multiplicity: int
    letter: str
    site_symmetry: str
    orbit: Orbit = field(repr=False)
    entry: Entry = field(repr=False)
    site_symbol: Symbol = field(repr=False)

    @cached_property
    def coordinates(self) -> tuple[Coordinates, ...]:
        """In the book's order, once each modulo the centring vectors."""
        return tuple([Coordinates(format_triplet(site)) for site in self.orbit.sites])

    @property
    def allowed_displacement(self) -> Displacement:
        """The typed fact that `displacement` words."""
        return allowed_displacement(self.entry.group.point_group, self.orbit.stabiliser)

    @property
    def displacement(self) -> str | None:
        """The allowed U11, U22, U33, U12, U13 and U23 at the first point; None but in space and layer groups."""
        return format_displacement(self.allowed_displacement) if self.entry.group.family in (SPACE, LAYER) else None

    @cached_property
    def structure_factor(self) -> sympy.Expr:
        """Σ exp 2πi(hx + ky + lz) over the points in the cell, centring included."""
        return structure_factor(self.entry.group, self.orbit)

    @cached_property
    def rules(self) -> tuple[Condition, ...]:
        """The general reflection conditions, or for a special position what it adds to them."""
        derived = self.entry.reflection_conditions
        return derived.special(self.orbit) if len(self.orbit.stabiliser) > 1 else derived.general()

    @cached_property
    def conditions(self) -> tuple[str, ...]:
        """The `rules` as the book words them."""
        return tuple([format_condition(rule, self.entry.reflection_conditions.letters) for rule in self.rules])


@dataclass(frozen=True, repr=False)
class Entry(Displayed):
    """What `symatlas.group` and `symatlas.from_generators` return."""

    group: Group
    listed: Setting | None
    """The listed setting with just these operations, if there is one."""
    lender: Standard | None = None
    """For an unlisted setting whose letters are not to come from the nearest listed one."""

    @staticmethod
    @lru_cache(maxsize=1 << 10)
    def of_setting(setting: Setting) -> Entry:
        return Entry(setting.group, setting)

    @staticmethod
    def of_group(group: Group) -> Entry:
        """The listed entry with the group's operations, or else an entry in the group's own setting."""
        setting, change = identify(group)
        return Entry.of_setting(setting) if change == Affine.unit(group.family.dimension) else Entry(group, None)

    def __repr__(self) -> str:
        return f"<Entry {self.id or f'{self.family}:{self.number} in an unlisted setting'} {self.short}>"

    def record(self) -> Record:
        """As plain data, as `symatlas show --format json` prints it."""
        from symatlas.entry.blocks import ENTRY  # The blocks are made from this class.

        return ENTRY.record(self)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            from symatlas.entry.blocks import ENTRY

            return ENTRY.attribute(self, name)

    @cached_property
    def _facts(self) -> dict[object, Any]:
        return {}

    def derived(self, derivation: Callable[[Group, Standard], Fact]) -> Fact:
        """A typed fact about the group and its `reference`, worked out once. The other attributes word these."""
        if derivation not in self._facts:
            self._facts[derivation] = derivation(self.group, self.reference)
        return cast(Fact, self._facts[derivation])

    @cached_property
    def reference(self) -> Standard:
        """The listed setting that lends its symbols and letters: this one, the `lender`, or the nearest."""
        if self.listed:
            return Standard(self.listed, Affine.unit(self.group.family.dimension))
        return self.lender or identify(self.group)

    @cached_property
    def standard(self) -> Standard:
        """The change to a listed setting, which keeps the letters. From a listed one it leads to the default."""
        return Standard(self.listed.default, self.listed.from_default.inverse()) if self.listed else self.reference

    @property
    def id(self) -> str | None:
        return self.listed.id if self.listed else None

    @property
    def family(self) -> str:
        return self.group.family.name

    @property
    def number(self) -> int:
        return self.reference.setting.number

    @property
    def setting(self) -> str | None:
        """The setting's label, as in the id."""
        return self.listed.label if self.listed else None

    @property
    def setting_name(self) -> str:
        return settings.setting_in_words(self.listed)

    @property
    def short(self) -> str:
        return self.reference.setting.short

    @property
    def full(self) -> str:
        return self.reference.setting.full

    @property
    def schoenflies(self) -> str | None:
        return plain(symbols.schoenflies(headline.schoenflies(self.reference.setting))) or None

    @property
    def point_group(self) -> str:
        return symbols.format_symbol(headline.point_group_symbol(self.reference.setting))

    @property
    def system(self) -> str:
        return headline.crystal_system(self.reference.setting)

    @property
    def patterson(self) -> str:
        return symbols.format_symbol(headline.patterson_symbol(self.reference.setting))

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader should know about the source of the symbols and the letters."""
        return settings.notes(self.reference.setting, listed=self.listed is not None)

    @cached_property
    def origin(self) -> str:
        """What lies at the origin, in the book's words."""
        return plain(origins.origin(self.derived(origin_of)))

    @cached_property
    def asymmetric_unit(self) -> tuple[str, ...]:
        """Inequalities such as `0<=x<=1/2`."""
        return tuple([plain(forms.inequality(chain)) for chain in self.derived(asymmetric_unit).inequalities])

    @property
    def vertices(self) -> tuple[Coordinates, ...]:
        """Of the asymmetric unit, unless it is a box or has no end."""
        return tuple([Coordinates(format_vector(vertex)) for vertex in self.derived(asymmetric_unit).vertices])

    @cached_property
    def centring(self) -> tuple[Coordinates, ...]:
        return tuple(Coordinates(format_vector(vector)) for vector in self.group.centring)

    @cached_property
    def generators(self) -> tuple[str, ...]:
        """The line "Generators selected"."""
        return tuple(map(plain, operations.generators(self.group)))

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        """All operations in one cell: the numbered list, once for each centring vector."""
        return tuple(Operation(op, self.group.family) for op in self.group.cell_operations)

    @cached_property
    def _wyckoff(self) -> WyckoffPositions:
        return WyckoffPositions(self.group)

    @cached_property
    def _positions_by_place(self) -> dict[int, Position]:
        setting, change = self.reference
        sites = setting.representatives
        if not self.listed:
            sites = tuple(reparametrised(change @ site, self.group.family.periodic) for site in sites)
        matrices = [op.matrix if self.listed else op.in_setting(change).matrix for op in self.group.operations]
        directions = symmetry_directions(setting.group)
        positions = {}
        for letter, site, place in zip(LETTERS, sites, self._wyckoff.name(sites)):
            orbit = self._wyckoff.orbit(site)
            symbol = oriented_symbol(frozenset([matrices[member] for member in orbit.stabiliser]), directions)
            positions[place] = Position(orbit.multiplicity, letter, symbols.format_symbol(symbol), orbit, self, symbol)
        return positions

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """From the general position down to a."""
        return tuple(reversed(self._positions_by_place.values()))

    def position_of(self, site: Affine) -> Position:
        """The position of an exact point, or of most points of a line or plane."""
        return self._positions_by_place[self._wyckoff.locate(site)]

    @cached_property
    def reflection_conditions(self) -> ReflectionConditions:
        return ReflectionConditions(self.group, self.reference.setting.group, self.reference.change.matrix)

    @cached_property
    def projections(self) -> tuple[Projection, ...]:
        return tuple(map(Projection.of, self.derived(projections)))

    @cached_property
    def subgroups(self) -> tuple[Subgroup, ...]:
        """The maximal subgroups of types I, IIa and IIb, and the isomorphic ones of lowest index, IIc."""
        return tuple(map(Subgroup.of, self.derived(maximal_subgroups)))

    @cached_property
    def supergroups(self) -> tuple[Supergroup, ...]:
        """The minimal non-isomorphic supergroups."""
        return tuple(map(Supergroup.of, self.derived(minimal_supergroups)))

    @cached_property
    def normalizer(self) -> Normalizer | None:
        """The Euclidean normalizer and the Wyckoff sets; None for a rod group."""
        found = self.derived(normalizer)
        return Normalizer.of(found, self.family) if found else None
