"""One magnetic group in one setting, with everything on its page derived on first use."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from numbers import Integral
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, in_basis
from symatlas.algebra.triplets import format_triplet, format_vector
from symatlas.catalogue.settings import LETTERS, types
from symatlas.entry.display import Displayed
from symatlas.entry.fields import Record
from symatlas.entry.values import Coordinates
from symatlas.errors import SymatlasError
from symatlas.groups.family import SPACE
from symatlas.groups.site_symmetry import Directions, symmetry_directions
from symatlas.groups.sites import reparametrised
from symatlas.magnetic.catalogue import FAMILY, MagneticType
from symatlas.magnetic.group import MagneticGroup, Signed, SignedMatrices
from symatlas.magnetic.identification import MagneticStandard, identify_magnetic
from symatlas.magnetic.moments import allowed_moment, free_components
from symatlas.magnetic.positions import MagneticOrbit, NamedPositions, magnetic_orbit, named_positions
from symatlas.magnetic.primed_symbols import PrimedSymbol, class_symbol, oriented_primed_symbol
from symatlas.magnetic.reflections import SpecialClass, magnetic_structure_factor, special_classes
from symatlas.notation.magnetic import format_moment, primed_symbol, signed_description, structure_factor
from symatlas.notation.settings import setting_in_words
from symatlas.notation.spans import plain


@dataclass(frozen=True, repr=False)
class MagneticOperation:
    """`str` gives it as magCIF does: `-x,y+1/2,-z,+1`."""

    signed: Signed

    @property
    def coordinates(self) -> Coordinates:
        """The triplet, which converts to sympy."""
        return Coordinates(format_triplet(self.signed.affine))

    @property
    def time_sign(self) -> int:
        return self.signed.sign

    @property
    def description(self) -> str:
        return plain(signed_description(self.signed))

    def __str__(self) -> str:
        return str(self.signed)

    def __repr__(self) -> str:
        return f"<MagneticOperation {self}>"


@dataclass(frozen=True)
class MagneticPosition:
    """A Wyckoff position, with the moments that it allows."""

    multiplicity: int
    letter: str
    site_symmetry: str
    orbit: MagneticOrbit = field(repr=False)
    site_symbol: PrimedSymbol = field(repr=False)

    @cached_property
    def coordinates(self) -> tuple[Coordinates, ...]:
        """Once each modulo the unprimed centring vectors."""
        return tuple([Coordinates(format_triplet(site)) for site in self.orbit.sites])

    @cached_property
    def moments(self) -> tuple[str, ...]:
        """For each of the `coordinates`, such as `mx,0,mz`."""
        return tuple(map(format_moment, self.orbit.moments))

    @property
    def free_moments(self) -> int:
        """The number of the moment's free components."""
        return free_components(self.orbit.moments[0])


class Reflection(NamedTuple):
    """What the group leaves of one magnetic reflection."""

    structure_factor: str
    """Along the cell's edges, such as `0,Fy,0`."""
    absent: bool
    """Whether that is zero, or parallel to the scattering vector."""


@dataclass(frozen=True, repr=False)
class MagneticEntry(Displayed):
    """What `symatlas.group` and `symatlas.from_generators` return for a magnetic group."""

    group: MagneticGroup
    standard: MagneticStandard
    """Its type, and the change to the BNS setting, which lends the symbols and the letters."""

    @staticmethod
    @lru_cache(maxsize=1 << 6)
    def of_type(listed: MagneticType) -> MagneticEntry:
        return MagneticEntry(listed.group, MagneticStandard(listed, Affine.unit(3)))

    @staticmethod
    def of_group(group: MagneticGroup) -> MagneticEntry:
        """The listed entry with the group's operations, or else an entry in the group's own setting."""
        entry = MagneticEntry(group, identify_magnetic(group))
        return MagneticEntry.of_type(entry.listed) if entry.listed else entry

    def __repr__(self) -> str:
        return f"<MagneticEntry {self.id or f'{self.standard.id} in an unlisted setting'} {self.short}>"

    def record(self) -> Record:
        """As plain data, as `symatlas show --format json` prints it."""
        from symatlas.entry.magnetic.outline import MAGNETIC  # The blocks are made from this class.

        return MAGNETIC.record(self)

    @property
    def listed(self) -> MagneticType | None:
        """Its type, if this is the BNS setting."""
        return self.standard.type if self.standard.change == Affine.unit(3) else None

    @property
    def id(self) -> str | None:
        return self.listed.id if self.listed else None

    @property
    def family(self) -> str:
        return FAMILY

    @property
    def bns(self) -> str:
        return self.standard.type.bns

    @property
    def og(self) -> str:
        return self.standard.type.og

    @property
    def uni(self) -> int:
        return self.standard.type.uni

    @property
    def short(self) -> str:
        """The BNS symbol."""
        return self.standard.type.symbol

    @property
    def og_symbol(self) -> str:
        return self.standard.type.og_symbol

    @property
    def uni_symbol(self) -> str:
        return self.standard.type.uni_symbol

    @property
    def type(self) -> int:
        """1 to 4."""
        return self.group.type

    @property
    def parent(self) -> str:
        """The id of the space group that is left when the primes are dropped."""
        return self.standard.type.parent.id

    @property
    def system(self) -> str:
        return self.group.space.point_group.crystal_class.system

    @property
    def setting_name(self) -> str:
        if not self.listed:
            return setting_in_words(None)
        return ", ".join(filter(None, ["BNS setting", setting_in_words(self.listed.setting)]))

    @cached_property
    def _directions(self) -> Directions:
        return symmetry_directions(self.standard.type.setting.group)

    def _on_standard_axes(self, group: SignedMatrices) -> SignedMatrices:
        basis = self.standard.P
        return group if basis == identity(3) else frozenset([(in_basis(m, basis), sign) for m, sign in group])

    @property
    def class_symbol(self) -> PrimedSymbol:
        return class_symbol(self._on_standard_axes(self.group.point_group), self._directions)

    @property
    def point_group(self) -> str:
        """One of the 122 magnetic point groups. Its symbol does not follow the axes: Pn'ma' has m'm'm."""
        return plain(primed_symbol(self.class_symbol))

    @cached_property
    def centring(self) -> tuple[Coordinates, ...]:
        """The unprimed translations in the cell."""
        return tuple([Coordinates(format_vector(vector)) for vector in self.group.unprimed.centring])

    @cached_property
    def operations(self) -> tuple[MagneticOperation, ...]:
        """All operations in one cell."""
        return tuple(map(MagneticOperation, self.group.cell_operations))

    @property
    def magnetic_operations(self) -> tuple[str, ...]:
        """The `operations` as magCIF spells them."""
        return tuple(map(str, self.group.cell_operations))

    @cached_property
    def _named(self) -> NamedPositions:
        listed, change = self.standard
        if self.listed:
            return named_positions(self.group.space, listed.representatives)
        # On the axes of another listed setting, the first points are the ones that its entry has.
        own = (each for each in types(SPACE)[listed.number] if self.type < 4 and each.from_default == change.inverse())
        carried = tuple([reparametrised(change @ site, SPACE.periodic) for site in listed.representatives])
        return named_positions(self.group.space, next((each.representatives for each in own), carried))

    @cached_property
    def _positions_by_place(self) -> dict[int, MagneticPosition]:
        positions = {}
        for letter, (place, plain_orbit) in zip(LETTERS, self._named.orbits.items()):
            orbit = magnetic_orbit(self.group, plain_orbit)
            symbol = oriented_primed_symbol(self._on_standard_axes(orbit.site_group), self._directions)
            positions[place] = MagneticPosition(orbit.multiplicity, letter, plain(primed_symbol(symbol)), orbit, symbol)
        return positions

    @cached_property
    def positions(self) -> tuple[MagneticPosition, ...]:
        """From the general position down to a."""
        return tuple(reversed(self._positions_by_place.values()))

    def position_of(self, site: Affine) -> MagneticPosition:
        """The position of an exact point, or of most points of a line or plane."""
        return self._positions_by_place[self._named.wyckoff.locate(site)]

    def moment_at(self, site: Affine) -> Matrix:
        """The moments allowed at just this point, line or plane, as `allowed_moment` gives them."""
        return allowed_moment(self.group.site_group(site, self._named.wyckoff.stabiliser(site)))

    @cached_property
    def special_classes(self) -> list[SpecialClass]:
        """The zones and rows of reflections whose structure factors the group restricts."""
        return special_classes(self.group)

    def reflection(self, indices: Iterable[int]) -> Reflection:
        """For h, k and l, with moments in the general position."""
        h = tuple(indices)
        if len(h) != 3 or not all(isinstance(index, Integral) for index in h) or not any(h):
            raise SymatlasError("A reflection has three whole indices, not all zero, as in (1, 0, -3).")
        factor = magnetic_structure_factor(self.group, tuple(map(int, h)))
        return Reflection(plain(structure_factor(factor)), factor.absent)
