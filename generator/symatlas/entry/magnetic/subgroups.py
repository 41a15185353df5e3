"""The magnetic subgroups of a space group for a propagation vector, as users ask for them and get them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import MappingProxyType
from typing import Self

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector
from symatlas.entry.display import Displayed, in_notebook
from symatlas.entry.entry import Entry, Position
from symatlas.entry.fields import COUNT, STANDARD, TEXT, Field, Record, mapping
from symatlas.entry.magnetic.entry import MagneticEntry, MagneticPosition
from symatlas.errors import LimitError, SymatlasError
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.magnetic.group import MagneticGroup
from symatlas.magnetic.identification import MagneticStandard, standardise_magnetic
from symatlas.magnetic.positions import named_positions
from symatlas.magnetic.propagation import Complement, Propagation
from symatlas.notation.changes import format_change
from symatlas.read.propagation import read_places, read_vectors
from symatlas.read.spelling import either, quoted
from symatlas.relations.subgroups.descent import change_cost
from symatlas.relations.subgroups.splitting import Splitter

MAX_INDEX_SUM = 100_000
"""Over all the classes of an answer. A position can split into half as many orbits as the index."""


@lru_cache(maxsize=1 << 8)
def _splitter(space: Group, representatives: tuple[Affine, ...]) -> Splitter:
    wyckoff, orbits = named_positions(space, representatives)
    serial = {place: count for count, place in enumerate(orbits)}
    return Splitter(space, list(orbits.values()), lambda site: serial[wyckoff.locate(site)])


@dataclass(frozen=True, repr=False, eq=False)
class MagneticClass:
    """The subgroups that are conjugate in `parent` to the one that `standard` describes, and have its translations."""

    parent: Entry
    complement: Complement
    maximal: bool
    """Whether no other subgroup for these vectors holds it."""

    def __repr__(self) -> str:
        return f"<MagneticClass [{self.index}] {self.bns} {self.short} ({self.basis_and_origin})>"

    def _repr_html_(self) -> str:
        from symatlas.entry.magnetic.subgroups_outline import MAGNETIC_CLASS  # It is made from this class.

        return in_notebook(self, MAGNETIC_CLASS)

    @cached_property
    def standard(self) -> MagneticStandard:
        """From the parent's coordinates to the subgroup's BNS setting."""
        return standardise_magnetic(self.complement.group)

    @cached_property
    def subgroup(self) -> MagneticEntry:
        return MagneticEntry.of_type(self.standard.type)

    @property
    def change(self) -> Affine:
        return self.standard.change

    @property
    def basis_and_origin(self) -> str:
        return format_change(self.change)

    @property
    def bns(self) -> str:
        return self.standard.type.bns

    @property
    def short(self) -> str:
        return self.standard.type.symbol

    @property
    def index(self) -> int:
        """In the parent with time reversal."""
        return self.complement.domains

    @property
    def domains(self) -> int:
        """As many as the index. They come in pairs that differ by the reversal of all moments."""
        return self.index

    @property
    def class_size(self) -> int:
        return self.complement.class_size

    @cached_property
    def split_positions(self) -> tuple[tuple[Position, tuple[MagneticPosition, ...]], ...]:
        """Each position of the parent from a onwards, with the subgroup's position for each orbit that it holds."""
        above, below, listed = self.parent.positions[::-1], self.subgroup.positions[::-1], self.standard.type
        splitter = _splitter(listed.group.space, listed.representatives)
        places = splitter.split(self.parent.group, [position.orbit for position in above], self.change)
        return tuple([(whole, tuple([below[i] for i in parts])) for whole, parts in zip(above, places)])

    @cached_property
    def splitting(self) -> Mapping[str, tuple[str, ...]]:
        """The letters of `split_positions`."""
        letters = {whole.letter: tuple([part.letter for part in parts]) for whole, parts in self.split_positions}
        return MappingProxyType(letters)

    @cached_property
    def free_moments(self) -> Mapping[str, int]:
        """For each of the parent's letters, the free components of the moments on all its orbits."""
        free = {position.letter: position.free_moments for position in self.subgroup.positions}
        return MappingProxyType({whole: sum(free[p] for p in parts) for whole, parts in self.splitting.items()})

    def record(self) -> Record:
        """As `symatlas subgroups --k --format json` prints it."""
        fields: Record = _RECORD.convert(self)
        return fields


_RECORD = mapping(
    {
        "bns": TEXT,
        "short": TEXT,
        "index": COUNT,
        "domains": COUNT,
        "class_size": COUNT,
        "maximal": Field({"type": "boolean"}, bool),
        "standard": STANDARD,
        "basis_and_origin": TEXT,
        "splitting": Field({"type": "object"}, lambda letters: {key: list(parts) for key, parts in letters.items()}),
        "free_moments": Field({"type": "object"}, dict),
    }
)


@dataclass(frozen=True)
class Scope:
    """What was asked for."""

    parent: Entry
    vectors: tuple[Vector, ...]
    maximal: bool = False
    carriers: tuple[Position, ...] = ()
    """The positions that must allow a moment."""
    child: MagneticEntry | None = None


class MagneticSubgroups(tuple[MagneticClass, ...], Displayed):
    """The classes by rising index, and then by falling BNS number."""

    scope: Scope
    above: Mapping[MagneticClass, Sequence[MagneticClass]]
    """For each class, those of the others that have a member in which one of its own is maximal."""

    def __new__(
        cls, classes: Iterable[MagneticClass], scope: Scope, above: Mapping[MagneticClass, Sequence[MagneticClass]]
    ) -> Self:
        found = super().__new__(cls, classes)
        vars(found).update(scope=scope, above=above)
        return found

    def __getnewargs__(self) -> tuple[object, ...]:
        return tuple(self), self.scope, self.above

    @property
    def parent(self) -> Entry:
        return self.scope.parent

    @property
    def reason(self) -> str | None:
        """Why there are none, if there are none."""
        return None if self else "No subgroup for this k is as asked; leave out an option to see more."


def grey(parent: Entry) -> MagneticGroup:
    """The space group with time reversal."""
    return MagneticGroup(parent.group, parent.group, grey=True)


def _position(parent: Entry, place: str | Affine) -> Position:
    if isinstance(place, Affine):
        return parent.position_of(place)
    labels = {f"{position.multiplicity}{position.letter}": position for position in reversed(parent.positions)}
    if found := next((position for label, position in labels.items() if place in (label, position.letter)), None):
        return found
    raise SymatlasError(f"{quoted(place)} is no position of {parent.short}; choose {either(list(labels))}.")


def _order(found: MagneticClass) -> tuple[object, ...]:
    return found.index, -found.standard.type.uni, change_cost(found.change)


def _is_wanted(found: MagneticClass, scope: Scope) -> bool:
    if scope.child and found.bns != scope.child.bns:
        return False
    return all(found.free_moments[position.letter] for position in scope.carriers)


def magnetic_subgroups(
    parent: Entry, k: object, maximal: bool = False, moment_on: object = (), child: MagneticEntry | None = None
) -> MagneticSubgroups:
    """As `symatlas.subgroups` with `k`."""
    if parent.group.family != SPACE:
        raise SymatlasError(f"Magnetic subgroups are found for space groups, and this is a {parent.family} group.")
    carriers = dict.fromkeys(_position(parent, place) for place in read_places(moment_on))
    scope = Scope(parent, read_vectors(k), maximal, tuple(carriers), child)
    every = [MagneticClass(parent, each, not each.above) for each in Propagation(grey(parent), scope.vectors).classes()]
    candidates = [each for each in every if each.maximal or not maximal]
    if not child and sum(each.index for each in candidates) > MAX_INDEX_SUM:
        raise LimitError(
            f"The indices of the {len(candidates)} classes add up to more than {MAX_INDEX_SUM:,}, which is the limit; "
            f"{'' if maximal else 'ask for the maximal ones, or '}name the subgroup's type."
        )
    kept = dict.fromkeys(sorted((each for each in candidates if _is_wanted(each, scope)), key=_order))
    above = {each: [every[place] for place in each.complement.above if every[place] in kept] for each in kept}
    return MagneticSubgroups(kept, scope, above)
