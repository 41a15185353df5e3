"""The rows of a page as the Python interface gives them: in words."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from symatlas.algebra.triplets import format_triplet, format_vector
from symatlas.catalogue.settings import Setting
from symatlas.entry.values import Coordinates
from symatlas.geometry.projections import SpecialProjection
from symatlas.notation.changes import cell
from symatlas.notation.forms import direction
from symatlas.notation.normalizers import normalizer_basis, normalizer_symbol
from symatlas.notation.projections import projected_edge
from symatlas.notation.spans import plain
from symatlas.notation.subgroups.relatives import kept_operations
from symatlas.notation.symbols import format_symbol
from symatlas.relations.identification import Standard
from symatlas.relations.normalizer import EuclideanNormalizer, Sets
from symatlas.relations.subgroups.rows import MaximalSubgroup
from symatlas.relations.supergroups import MinimalSupergroup


class Projection(NamedTuple):
    direction: str
    group: str
    basis: tuple[str, ...]
    """a′ and b′; one vector for a frieze or line group, none for a point group. a_p is a, projected."""
    origin: str
    """The line that projects on the origin."""
    family: str
    """Of the projected group: plane, frieze, line or point."""

    @staticmethod
    def of(row: SpecialProjection) -> Projection:
        along, basis = plain(direction(row.direction)), tuple(plain(projected_edge(edge)) for edge in row.edges)
        return Projection(along, format_symbol(row.symbol), basis, format_triplet(row.origin), row.family)


@dataclass(frozen=True)
class Subgroup:
    """A subgroup of type I or IIa, or all those of type IIb or IIc with one symbol and cell."""

    type: str
    index: int
    symbol: str
    """In the parent's axes."""
    standard: Standard
    """From the parent's coordinates to the subgroup's default setting; of the first, if the row has several."""
    operations: str | None = None
    """Those that a subgroup of type I or IIa keeps: `1;3;(2;4)+(1/2,1/2,0)`."""
    basis: tuple[str, ...] = ()
    """The cell of type IIb or IIc, and those equivalent to it."""
    conjugates: int | None = None
    """A number that rows share if their subgroups are conjugate in the parent."""

    @staticmethod
    def of(row: MaximalSubgroup) -> Subgroup:
        kept, basis = plain(kept_operations(row.kept)) or None, tuple(plain(cell(edges)) for edges in row.cells)
        return Subgroup(row.type, row.index, format_symbol(row.symbol), row.standard, kept, basis, row.conjugates)

    @property
    def number(self) -> int:
        return self.standard.setting.number

    @property
    def short(self) -> str:
        return self.standard.setting.short


@dataclass(frozen=True)
class Supergroup:
    type: str
    index: int
    symbol: str
    """The standard symbol for type I; in the entry's axes for type II."""
    setting: Setting
    """The default setting of its type."""
    basis: tuple[str, ...] = ()
    """Its cell, where that is not the entry's."""

    @staticmethod
    def of(row: MinimalSupergroup) -> Supergroup:
        basis = tuple(plain(cell(edges)) for edges in row.cells)
        return Supergroup(row.type, row.index, format_symbol(row.symbol), row.setting, basis)

    @property
    def number(self) -> int:
        return self.setting.number

    @property
    def short(self) -> str:
        return self.setting.short


@dataclass(frozen=True)
class Normalizer:
    """The Euclidean normalizer for a general metric, in the entry's own axes."""

    symbol: str
    basis: str
    """The cell that the symbol refers to; `eps*c` is an arbitrarily short vector along c."""
    continuous: tuple[Coordinates, ...]
    """A basis of the directions along which the origin is free."""
    index: int
    """The group's index in it, continuous shifts aside."""
    generators: tuple[Coordinates, ...]
    """They generate it together with the group and the continuous shifts."""
    euclidean_sets: Sets
    wyckoff_sets: Sets
    """The letters that the affine normalizer permutes."""

    @staticmethod
    def of(found: EuclideanNormalizer, family: str) -> Normalizer:
        return Normalizer(
            plain(normalizer_symbol(found, family)),
            plain(normalizer_basis(found)),
            tuple(Coordinates(format_vector(vector)) for vector in found.continuous),
            found.group_index,
            tuple(Coordinates(format_triplet(generator)) for generator in found.generators),
            found.euclidean_sets,
            found.wyckoff_sets,
        )
