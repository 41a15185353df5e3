"""The Euclidean normalizer of an entry by its name, and the Wyckoff positions that normalizers permute."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    echelon,
    mean,
    minus_identity,
    negative,
    primitive,
    transpose,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.catalogue.settings import LETTERS, Setting
from symatlas.groups.family import ROD, Family
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.normalizer import NormalizingMaps
from symatlas.groups.wyckoff import WyckoffPositions
from symatlas.relations.identification import Standard, placements

Sets = tuple[tuple[str, ...], ...]
"""A partition of the Wyckoff letters."""


class BasisVector(NamedTuple):
    vector: Vector
    continuous: bool
    """Whether only its direction counts: the book's ε."""


class EuclideanNormalizer(NamedTuple):
    """For a general metric, in the entry's own axes."""

    symbol: Symbol
    """Of the group that is left when the continuous shifts are taken out; it refers to `basis`."""
    basis: tuple[BasisVector, ...]
    continuous: tuple[Vector, ...]
    group_index: int
    """The group's index in it, continuous shifts aside."""
    generators: tuple[Affine, ...]
    euclidean_sets: Sets
    wyckoff_sets: Sets


def normalizer(group: Group, reference: Standard) -> EuclideanNormalizer | None:
    """Derived in the listed setting, and carried. None for a rod group, whose normalizer can hold any rotation."""
    if group.family == ROD:
        return None
    setting, change = reference
    maps, back = _maps(setting), change.inverse()
    symbol, basis = _named(setting)
    generators = tuple((change @ generator @ back).reduced(group.family.periodic) for generator in maps.generators)
    return EuclideanNormalizer(
        symbol,
        tuple(edge._replace(vector=apply(change.matrix, edge.vector)) for edge in basis),
        tuple(map(primitive, echelon(apply(change.matrix, direction) for direction in maps.continuous))),
        len(maps.translations) * len(maps.euclidean) // len(group.operations),
        generators,
        *_sets(setting.default),
    )


@cache
def _maps(setting: Setting) -> NormalizingMaps:
    return NormalizingMaps(setting.group)


def _named(setting: Setting) -> tuple[Symbol, list[BasisVector]]:
    """Project the translations along the continuous directions, and put a unit lattice in their place.

    That makes a crystallographic group, which has a name. The projector is the mean of the group's matrices.
    """
    group, maps, periodic = setting.group, _maps(setting), setting.family.periodic
    along = mean(group.point_group.matrices)
    across = Affine.of(negative(minus_identity(along)))
    operations = tuple((across @ op)._replace(matrix=op.matrix).reduced(periodic) for op in maps.euclidean)
    vectors = [across(vector) for vector in (*group.lattice, *(shift.translation for shift in maps.translations))]
    vectors += [direction for direction in maps.continuous if any(x and p for x, p in zip(direction, periodic))]
    symbol, cell = _identified(setting.family, operations, lattice_basis(vectors))
    edges = [BasisVector(edge, apply(along, edge) == edge) for edge in transpose(cell)]
    return symbol, [edge for edge, repeats in zip(edges, periodic) if repeats or edge.continuous]


@lru_cache(maxsize=1 << 9)
def _identified(family: Family, operations: Sequence[Affine], lattice: tuple[Vector, ...]) -> tuple[Symbol, Matrix]:
    """Of the simplest cells, the book takes the one whose first edge stays closest to a."""
    found = placements(family, operations, lattice)
    first = next(found)
    equals = [first, *takewhile(lambda other: other.cost[:-1] == first.cost[:-1], found)]
    best = max(equals, key=lambda placement: placement.basis)
    return best.setting.short_symbol, best.basis


@cache
def _sets(default: Setting) -> tuple[Sets, Sets]:
    """Those of the Euclidean and of the affine normalizer. All settings of a type share their letters, and so these."""
    positions, sites = WyckoffPositions(default.group), default.representatives
    letters = dict(zip(positions.name(sites), LETTERS))
    set_of = {letter: {letter} for letter in letters.values()}

    def merged_by(generators: Iterable[Affine]) -> Sets:
        for generator in generators:
            for letter, site in zip(LETTERS, sites[:-1]):
                union = set_of[letter] | set_of[letters[positions.locate(generator @ site)]]
                set_of.update(dict.fromkeys(union, union))
        return tuple(dict.fromkeys(tuple(sorted(each)) for each in set_of.values()))

    maps = _maps(default)
    return merged_by(maps.generators), merged_by(maps.affine_generators())
