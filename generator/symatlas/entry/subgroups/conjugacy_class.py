"""A conjugacy class of subgroups, as the Python interface gives it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from operator import attrgetter
from types import MappingProxyType

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import LETTERS, Setting
from symatlas.entry.display import in_notebook
from symatlas.entry.entry import Entry, Position
from symatlas.entry.fields import COUNT, ID, STANDARD, TEXT, Field, Record, at_least, listing, mapping, one_of
from symatlas.entry.values import Coordinates
from symatlas.notation.changes import format_change
from symatlas.notation.spans import words
from symatlas.notation.subgroups.search import Wyckoff
from symatlas.relations.identification import Standard
from symatlas.relations.subgroups.classes import isomorphic_types
from symatlas.relations.subgroups.descent import Descendant
from symatlas.relations.subgroups.splitting import Splitter

Splitting = tuple[tuple[Position, tuple[Position, ...]], ...]
"""Each position of the parent from a onwards, with the subgroup's position for each orbit that it holds."""


@cache
def _splitter(setting: Setting) -> Splitter:
    entry = Entry.of_setting(setting)
    orbits = [position.orbit for position in reversed(entry.positions)]
    return Splitter(entry.group, orbits, lambda site: LETTERS.index(entry.position_of(site).letter))


@lru_cache(maxsize=1 << 10)
def _places(parent: Setting, subgroup: Setting, change: Affine) -> list[list[int]]:
    """Between listed settings, which lend the letters. So the settings of a type often share an answer."""
    orbits = [position.orbit for position in reversed(Entry.of_setting(parent).positions)]
    return _splitter(subgroup).split(parent.group, orbits, change)


def split_positions(parent: Entry, subgroup: Entry, change: Affine) -> Splitting:
    """For any (P, p) that leads from the parent's coordinates to those of a subgroup."""
    upper, lower = parent.standard, subgroup.reference
    places = _places(upper.setting, lower.setting, upper.change.inverse() @ change @ lower.change)
    above, below = parent.positions[::-1], subgroup.positions[::-1]
    return tuple([(whole, tuple([below[i] for i in parts])) for whole, parts in zip(above, places)])


@dataclass(frozen=True, repr=False, eq=False)
class ConjugacyClass:
    """The subgroups that are conjugate in `parent` to the one that `standard` describes."""

    parent: Entry
    descendant: Descendant
    named: Entry | None = None
    """The subgroup's type in the setting that was asked for, if one was."""

    def __repr__(self) -> str:
        return f"<ConjugacyClass [{self.index}] {self.standard.id} {self.short} ({self.basis_and_origin})>"

    def _repr_html_(self) -> str:
        from symatlas.entry.subgroups.search import Subgroups  # It is made of these.

        return in_notebook(Subgroups([self], self.parent, words("Shown here")))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ConjugacyClass) and (self.parent, self.standard) == (other.parent, other.standard)

    def __hash__(self) -> int:
        return hash(self.standard)

    @property
    def index(self) -> int:
        """In the parent."""
        return self.descendant.index

    @property
    def lattice_index(self) -> int:
        """How many times larger the primitive cell is. The rest of the index is that of the point group."""
        return self.descendant.lattice_index

    @property
    def kind(self) -> str | None:
        """t for translationengleiche, k for klassengleiche, i for isomorphic; None if lattice and class both change."""
        return self.descendant.kind_in(self.descendant.descent.root)

    @property
    def class_size(self) -> int:
        """The number of subgroups in the class."""
        return self.descendant.class_size

    @cached_property
    def standard(self) -> Standard:
        """From the parent's coordinates to the subgroup's listed setting."""
        return self.descendant.standard_in(self.named.reference.setting) if self.named else self.descendant.standard

    @property
    def subgroup(self) -> Entry:
        """The entry to which `change` leads."""
        return self.named or Entry.of_setting(self.standard.setting)

    @cached_property
    def change(self) -> Affine:
        """(P, p) to the setting that was asked for: that of `standard`, unless the setting is unlisted."""
        return self.standard.change @ self.named.reference.change.inverse() if self.named else self.standard.change

    @property
    def basis_and_origin(self) -> str:
        """`change` in words: `a-b,a+b,2c; 0,0,1/2`."""
        return format_change(self.change)

    @property
    def number(self) -> int:
        """Of the subgroup's type."""
        return self.standard.setting.number

    @property
    def short(self) -> str:
        """The short symbol of the subgroup's listed setting."""
        return self.standard.setting.short

    @property
    def enantiomorph(self) -> Setting | None:
        """The other type of an enantiomorphic pair, if the parent's improper operations put it in this class too."""
        default = self.standard.setting.default
        if self.class_size == 1 or not self.descendant.descent.has_improper_operations:
            return None
        return next((other for other in isomorphic_types(default) if other != default), None)

    @property
    def settings(self) -> tuple[Setting, ...]:
        """Along one chain of maximal subgroups. An unlisted parent has the setting that lends it its letters."""
        between = [each.standard.setting for each in self.descendant.chain[1:-1]]
        return self.parent.reference.setting, *between, self.standard.setting

    @property
    def chain(self) -> tuple[str, ...]:
        """The ids of the `settings`."""
        return tuple([setting.id for setting in self.settings])

    @cached_property
    def split_positions(self) -> Splitting:
        """What becomes of the parent's positions."""
        return split_positions(self.parent, self.subgroup, self.change)

    @property
    def split_sites(self) -> list[list[Affine]]:
        """A point of each new orbit of `split_positions`, in terms of the x, y and z of the old position's first."""
        setting, to_listed = self.subgroup.reference
        orbits = [whole.orbit for whole, _ in self.split_positions]
        places = [[LETTERS.index(part.letter) for part in parts] for _, parts in self.split_positions]
        rows = _splitter(setting).sites(self.parent.group, orbits, self.change @ to_listed, places)
        if self.subgroup.listed:
            return rows
        return [[(to_listed @ site).reduced(setting.family.periodic) for site in row] for row in rows]

    @cached_property
    def split_coordinates(self) -> Mapping[str, tuple[Coordinates, ...]]:
        """The `split_sites` as triplets, one for each letter of `splitting`: `{"e": ("x,0,0", "0,0,x"), …}`."""
        rows = [tuple([Coordinates(format_triplet(site)) for site in row]) for row in self.split_sites]
        return MappingProxyType(dict(zip(self.splitting, rows)))

    @cached_property
    def wyckoff_table(self) -> tuple[tuple[Wyckoff, tuple[Wyckoff, ...]], ...]:
        """The multiplicities and letters of `split_positions`, each in its own group's cell."""
        name = attrgetter("multiplicity", "letter")
        return tuple([(name(whole), tuple(map(name, parts))) for whole, parts in self.split_positions])

    @cached_property
    def splitting(self) -> Mapping[str, tuple[str, ...]]:
        """The letters of `split_positions`: `{"a": ("a", "b"), "e": ("e", "e"), …}`."""
        letters = {whole.letter: tuple([part.letter for part in parts]) for whole, parts in self.split_positions}
        return MappingProxyType(letters)

    def record(self) -> Record:
        """As plain data, as `symatlas subgroups --format json` prints it."""
        fields: Record = _RECORD.convert(self)
        return fields


_RECORD = mapping(
    {
        "index": at_least(2),
        "number": COUNT,
        "short": TEXT,
        "kind": one_of("t", "k", "i").optional,
        "lattice_index": COUNT,
        "class_size": COUNT,
        "enantiomorph": COUNT.of(lambda found: found.enantiomorph and found.enantiomorph.number).optional,
        "chain": listing(ID, 2),
        "standard": STANDARD,
        "basis_and_origin": TEXT,
        "splitting": Field({"type": "object"}, lambda letters: {key: list(parts) for key, parts in letters.items()}),
    }
)
