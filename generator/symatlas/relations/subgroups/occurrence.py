"""Which types of group occur as subgroups of which, and at what index. No single subgroup is followed here.

By Hermann's theorem, a chain to any subgroup can take all its translationengleiche steps first. So on the way to a
known type, the lattice is thinned only once the crystal class is that type's.
"""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cache, lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

from sympy import divisors, isprime

from symatlas.algebra.congruences import fixed_sites
from symatlas.catalogue.settings import Setting, default_setting
from symatlas.errors import LimitError
from symatlas.groups.point_group import CrystalClass, PointGroup, crystal_class
from symatlas.groups.rotations import rotation
from symatlas.groups.subgroups.sublattices import count_of_prime_index, maximal_sublattices
from symatlas.relations.subgroups.classes import (
    PRIMES,
    SubgroupClass,
    classes_on,
    klassengleiche,
    translationengleiche,
)

MAX_CLASSES = 5_000


class TooManyClasses(LimitError):
    """A search has met more classes than it may hold."""


@cache
def _classes_within(point_group: PointGroup) -> frozenset[CrystalClass]:
    subgroups = point_group.subgroup_classes
    return frozenset(crystal_class([point_group.matrices[g] for g in members]) for members, _ in subgroups)


def _class_of(default: Setting) -> CrystalClass:
    return default.group.point_group.crystal_class


def class_ratio(parent: Setting, child: Setting) -> int:
    """The index of the child's point group in the parent's, which divides the index of the subgroup."""
    return _class_of(parent).order // _class_of(child).order


def _towards_class(default: Setting, target: Setting) -> list[SubgroupClass]:
    """The translationengleiche steps that leave room for the target's point group."""
    return [s for s in translationengleiche(default) if len(s.cosets.operations) % _class_of(target).order == 0]


def steps(default: Setting, index: int, same_lattice: bool, same_class: bool) -> Iterator[SubgroupClass]:
    """The classes of maximal subgroups of one index, of either kind or both."""
    if same_lattice:
        yield from (step for step in translationengleiche(default) if step.index_in_parent == index)
    if same_class:
        if index > PRIMES[-1] and isprime(index) and count_of_prime_index(default.group, index) > MAX_CLASSES:
            raise TooManyClasses
        yield from klassengleiche(default, index)


def steps_towards(default: Setting, target: Setting, index: int, rest: int) -> Iterator[SubgroupClass]:
    """The classes of maximal subgroups of one index that hold the target type at the index `rest`."""
    arrived = _class_of(default) == _class_of(target)
    for step in steps(default, index, not arrived, arrived):
        kept, needed = len(step.cosets.operations), _class_of(target).order
        if kept % needed == 0 and rest % (kept // needed) == 0 and occurs(step.placement.setting, target, rest):
            yield step


@lru_cache(maxsize=1 << 16)
def occurs(default: Setting, target: Setting, index: int) -> bool:
    """Whether a group of one type has a subgroup of the other at just this index."""
    if index == 1 or _class_of(target) not in _classes_within(default.group.point_group):
        return default == target
    return any(step for first in divisors(index)[1:] for step in steps_towards(default, target, first, index // first))


def _nearest_types(default: Setting, target: Setting) -> Iterator[tuple[int, Setting]]:
    """The types of proper subgroups on the way to the target's crystal class and in it, each at its lowest index.

    This is Dijkstra's search, and it misses no type. A prime that does not divide the order of the point group
    leads only to the same type or its enantiomorph, and `PRIMES` reach both at a lower index than any further one.
    """
    queue: list[tuple[int, int]] = []
    seen = set[int]()

    def descend(index: int, above: Setting) -> None:
        if _class_of(above) == _class_of(target):
            lattices = [lattice for prime in PRIMES for lattice in maximal_sublattices(above.group, prime)]
            below = [step for lattice in lattices for step in classes_on(above, lattice)]
        else:
            below = _towards_class(above, target)
        for step in below:
            heappush(queue, (index * step.index_in_parent, step.placement.setting.number))

    descend(1, default)
    while queue:
        index, number = heappop(queue)
        if number not in seen:
            seen.add(number)
            found = default_setting(default.family, number)
            yield index, found
            descend(index, found)


@lru_cache(maxsize=1 << 8)
def lowest_index(default: Setting, target: Setting) -> int | None:
    """Of a proper subgroup of the target's type; None if there is none at any index."""
    if _class_of(target) not in _classes_within(default.group.point_group):
        return None
    return next((index for index, found in _nearest_types(default, target) if found == target), None)


class Obstacle(Enum):
    """What keeps a type from being a subgroup at any index."""

    POINT_GROUP = auto()
    """The parent's point group has no subgroup of its crystal class."""
    ELEMENT = auto()
    """It has a kind of operation with a fixed point that the parent lacks."""
    OTHER_TYPES = auto()
    """The parent's subgroups of its crystal class are all of other types."""


class Absence(NamedTuple):
    """Why a type is no subgroup."""

    obstacle: Obstacle
    kind: int = 0
    """Of the operation that the parent lacks: 2 for a twofold rotation, −2 for a reflection."""
    types: tuple[Setting, ...] = ()
    """Those of the same crystal class that do occur."""


def _kinds_with_fixed_points(default: Setting) -> set[int]:
    operations, periodic = default.group.primitive_operations, default.family.periodic
    return {rotation(op.matrix).kind for op in operations if any(fixed_sites([op], periodic))}


def absence(default: Setting, target: Setting) -> Absence:
    """The plainest reason, for a type that has no `lowest_index`."""
    if _class_of(target) not in _classes_within(default.group.point_group):
        return Absence(Obstacle.POINT_GROUP)
    if lacking := _kinds_with_fixed_points(target) - _kinds_with_fixed_points(default):
        return Absence(Obstacle.ELEMENT, kind=max(lacking))
    found = [other for _, other in _nearest_types(default, target) if _class_of(other) == _class_of(target)]
    return Absence(Obstacle.OTHER_TYPES, types=tuple(sorted(found, key=lambda other: other.number)))
