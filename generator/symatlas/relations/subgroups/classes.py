"""The classes of maximal subgroups, derived once for each group type in its default setting."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from sympy import factorint

from symatlas.algebra.matrices import Matrix, Vector, apply, identity, negative
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.catalogue.settings import Setting
from symatlas.groups.family import Family
from symatlas.groups.group import Group, referred_to
from symatlas.groups.subgroups.maximal import Cosets, maximal_point_subgroups, with_same_class, with_same_lattice
from symatlas.groups.subgroups.sublattices import Sublattice, maximal_sublattices
from symatlas.relations.identification import Placement, Standard, default_placement, placements, standardise
from symatlas.relations.subgroups.stated_cells import edge_multiples

# A larger prime only repeats a kind of enlargement: 5 and 7 already give both hands of every screw.
PRIMES = (2, 3, 5, 7)


@dataclass(frozen=True, eq=False)
class SubgroupClass:
    """One subgroup of a conjugacy class of maximal subgroups."""

    family: Family
    index_in_parent: int
    cosets: Cosets

    @cached_property
    def placement(self) -> Placement:
        """In the default setting of its own type."""
        return default_placement(self.family, *self.cosets)


@lru_cache(maxsize=1 << 8)
def standard_of(family: Family, cosets: Cosets) -> Standard:
    """The simplest change to a subgroup's default setting. An entry's rows and its classes ask for the same ones."""
    return standardise(family, *cosets)


@cache
def classes_on(default: Setting, sublattice: Sublattice) -> tuple[SubgroupClass, ...]:
    """The conjugacy classes of subgroups that have this sublattice and the whole point group."""
    found = with_same_class(default.group, sublattice)
    return tuple(SubgroupClass(default.family, sublattice.index_in_lattice, cosets) for cosets in found)


@cache
def translationengleiche(default: Setting) -> tuple[SubgroupClass, ...]:
    """The classes of maximal subgroups that keep the lattice."""
    group = default.group
    firsts = [conjugates[0] for conjugates in maximal_point_subgroups(group.point_group)]
    order = len(group.operations)
    return tuple(SubgroupClass(group.family, order // len(kept), with_same_lattice(group, kept)) for kept in firsts)


def klassengleiche(default: Setting, index: int) -> Iterator[SubgroupClass]:
    """The classes of maximal subgroups of this index that keep the crystal class. It is p, p² or p³, for a prime p."""
    (prime, power), *others = factorint(index).items()
    if not others and power <= sum(default.family.periodic):
        for sublattice in maximal_sublattices(default.group, int(prime)):
            if sublattice.index_in_lattice == index:
                yield from classes_on(default, sublattice)


@cache
def isomorphic_types(default: Setting) -> frozenset[Setting]:
    """The type and its enantiomorph."""
    group = default.group
    inverted = referred_to(group.operations, negative(identity(group.family.dimension)))
    return frozenset([default, default_placement(group.family, inverted, group.lattice).setting])


@cache
def automorphisms(default: Setting) -> tuple[Matrix, ...]:
    """The changes among the smallest conventional cells that leave the group as it is, up to the origin."""
    group = default.group
    return tuple(found.basis for found in placements(group.family, group.operations, group.lattice, False))


def changing_sublattices(group: Group) -> list[Sublattice]:
    """Those that may carry a subgroup of another type: their prime must divide the point group's order."""
    return [s for prime in (2, 3) if len(group.operations) % prime == 0 for s in maximal_sublattices(group, prime)]


@cache
def non_isomorphic(default: Setting) -> tuple[SubgroupClass, ...]:
    """The classes of types IIa and IIb: those that are neither of the group's type nor of its enantiomorph's."""
    classes = [found for sublattice in changing_sublattices(default.group) for found in classes_on(default, sublattice)]
    return tuple(found for found in classes if found.placement.setting not in isomorphic_types(default))


@cache
def _enlarged(matrices: tuple[Matrix, ...], multiples: Vector) -> frozenset[Vector]:
    """The kind of an enlargement: the characters by which the point group acts on the edges that grow."""
    characters = set()
    for edge, multiple in enumerate(multiples):
        linked = [i for i in range(len(multiples)) if any(matrix[i][edge] for matrix in matrices)]
        if multiple != 1:
            characters.add(tuple(sum(matrix[i][i] for i in linked) for matrix in matrices))
    return frozenset(characters)


@cache
def lowest_isomorphic(default: Setting) -> tuple[tuple[SubgroupClass, ...], ...]:
    """For each kind of enlargement and each hand, those of lowest index, in sets of equivalent ones."""
    group, hands = default.group, isomorphic_types(default)
    sublattices = [sublattice for prime in PRIMES for sublattice in maximal_sublattices(group, prime)]
    lowest: dict[tuple[frozenset[Vector], Setting], int] = {}
    kept = []
    for sublattice in sorted(sublattices, key=lambda s: s.index_in_lattice):
        index = sublattice.index_in_lattice
        kind = _enlarged(group.point_group.matrices, edge_multiples(group.family, sublattice.basis))
        if any(lowest.get((kind, hand), index) == index for hand in hands):
            for found in classes_on(default, sublattice):
                if (
                    found.placement.setting in hands
                    and lowest.setdefault((kind, found.placement.setting), index) == index
                ):
                    kept.append(found)
    sets: list[tuple[SubgroupClass, ...]] = []
    for found in kept:
        linked = [members for members in sets if any(_equivalent(default, found, other) for other in members)]
        sets = [members for members in sets if members not in linked] + [(*sum(linked, ()), found)]
    return tuple(sets)


def _equivalent(default: Setting, one: SubgroupClass, other: SubgroupClass) -> bool:
    """Whether two enlargements stretch the edges alike, or an automorphism takes one to the other."""
    if (one.index_in_parent, one.placement.setting) != (other.index_in_parent, other.placement.setting):
        return False
    first, second = one.cosets.lattice, other.cosets.lattice
    return edge_multiples(default.family, first) == edge_multiples(default.family, second) or any(
        lattice_basis(apply(change, vector) for vector in first) == lattice_basis(second)
        for change in automorphisms(default)
    )
