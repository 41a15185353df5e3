"""The conjugacy classes of subgroups of any index, by descent through maximal subgroups.

Each type's maximal subgroups are derived once, in its default setting, and carried to every subgroup of that type.
Chains that end in conjugate subgroups are merged by the canonical form of `conjugacy`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from sympy import divisors

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, determinant, negative, product
from symatlas.catalogue.settings import Setting
from symatlas.groups.group import Group
from symatlas.groups.subgroups.maximal import Cosets
from symatlas.relations.arithmetic_classes import Cost, basis_cost
from symatlas.relations.identification import Standard, origin_cost, placements
from symatlas.relations.subgroups.classes import SubgroupClass, isomorphic_types, lowest_isomorphic, standard_of
from symatlas.relations.subgroups.conjugacy import Canonical, Conjugacy
from symatlas.relations.subgroups.occurrence import MAX_CLASSES, TooManyClasses, steps, steps_towards

LISTED_INDEX = 4
"""No maximal subgroup of another type has a higher index."""


def change_cost(change: Affine) -> tuple[Cost, Cost, Matrix, Cost]:
    """A simple P first, then a simple p, and then the larger entries first."""
    origin = origin_cost(change)
    return basis_cost(change.matrix), origin[:3], negative(change.matrix), origin


@dataclass(frozen=True, eq=False)
class Descendant:
    """One subgroup, at the end of a chain of maximal subgroups. The parent itself has nothing `above` it."""

    descent: Descent
    index: int
    above: Descendant | None
    step: SubgroupClass
    """This subgroup or a conjugate, in the default setting of the one above."""

    @property
    def lattice_index(self) -> int:
        """The index of its translations among the parent's."""
        return self.index * len(self.step.cosets.operations) // len(self.descent.group.operations)

    @property
    def chain(self) -> tuple[Descendant, ...]:
        """From the parent down to this one."""
        return (*self.above.chain, self) if self.above else (self,)

    def kind_in(self, supergroup: Descendant) -> str | None:
        """t if it keeps the lattice, i if the type or its enantiomorph, k if just the crystal class; else None."""
        if self.lattice_index == supergroup.lattice_index:
            return "t"
        if len(self.step.cosets.operations) < len(supergroup.step.cosets.operations):
            return None
        return "i" if self.standard.setting in isomorphic_types(supergroup.standard.setting) else "k"

    @cached_property
    def canonical(self) -> Canonical:
        """Its conjugacy class in the parent."""
        return self.descent.conjugacy.canonical(self.step.cosets, (self.above or self).standard.change)

    @property
    def class_size(self) -> int:
        """The number of its conjugates in the parent."""
        return 1 if self.index == 2 else self.canonical.class_size

    @cached_property
    def _cosets(self) -> Cosets:
        return self.step.cosets.in_setting((self.above or self).standard.change.inverse())

    @cached_property
    def standard(self) -> Standard:
        """From the parent's coordinates to the default setting of its type."""
        if not self.above:
            return self.descent.to_default
        found = standard_of(self.descent.group.family, self._cosets)
        if self.step.index_in_parent == 2:  # It is normal in the one above.
            return found
        return Standard(found.setting, self.above._simplest_conjugate(found.change))

    def standard_in(self, setting: Setting) -> Standard:
        """The same subgroup as `standard` has, in any listed setting of its type."""
        default, change = self.standard
        if setting == default:
            return self.standard
        cosets = Cosets(default.group.operations, default.group.lattice).in_setting(change.inverse())
        simplest = next(placements(setting.family, *cosets, only=setting), None)
        carried = change @ setting.from_default
        return Standard(setting, min(carried, simplest.standard().change, key=change_cost) if simplest else carried)

    @cached_property
    def _proper_operations(self) -> list[Affine]:
        """In the parent's coordinates. The others would make a basis left-handed."""
        default, change = self.standard
        back = change.inverse()
        return [change @ op @ back for op in default.group.operations if determinant(op.matrix) > 0]

    def _simplest_conjugate(self, change: Affine) -> Affine:
        """Of the (P, p) of a subgroup of this one. Only this one's operations may move it, or the chain would break."""
        costs = [basis_cost(product(op.matrix, change.matrix)) for op in self._proper_operations]
        least = min(costs)
        turned = [op @ change for op, cost in zip(self._proper_operations, costs) if cost == least]
        group, cell = self.descent.group, Affine.unit(len(change.matrix))
        if self.lattice_index > 1:
            group, cell = self.standard.setting.group, Affine.of(self.standard.P)
        in_cell = [cell.inverse() @ each for each in turned]
        shifted = [(shift @ each).nearest(group.family.periodic) for each in in_cell for shift in group.centring_shifts]
        moved = [cell @ each for each in shifted]
        return min(moved, key=lambda each: (origin_cost(each)[:3], each.matrix != change.matrix, change_cost(each)))


class Descent:
    """A search below one group. It keeps what it finds, so that later chains share their beginnings."""

    def __init__(self, group: Group, reference: Standard, found_one: Callable[[int], object] | None = None) -> None:
        """`found_one` is told how many classes the search holds, whenever that number grows."""
        self.group = group
        default = reference.setting.default
        self.to_default = Standard(default, reference.change @ reference.setting.from_default.inverse())
        whole = SubgroupClass(group.family, 1, Cosets(default.group.operations, default.group.lattice))
        self.root = Descendant(self, 1, None, whole)
        self._found_one = found_one
        self._classes: dict[object, dict[frozenset[bool], Descendant]] = {}
        self._taken: dict[tuple[Descendant, SubgroupClass], Descendant] = {}

    @cached_property
    def conjugacy(self) -> Conjugacy:
        """In the parent."""
        return Conjugacy(self.group)

    @cached_property
    def has_improper_operations(self) -> bool:
        """Whether conjugation in the parent can change a subgroup's hand."""
        return any(determinant(op.matrix) < 0 for op in self.group.operations)

    def maximal(self) -> list[Descendant]:
        """The classes of maximal subgroups up to index 4, and the isomorphic ones of lowest index beyond it."""
        default = self.to_default.setting
        found = [step for index in range(2, LISTED_INDEX + 1) for step in steps(default, index, True, True)]
        found += [step for same in lowest_isomorphic(default) for step in same if step.index_in_parent > LISTED_INDEX]
        return [Descendant(self, step.index_in_parent, self.root, step) for step in found]

    def _take(self, above: Descendant, step: SubgroupClass) -> Descendant:
        """The first subgroup found that a proper operation of the parent conjugates to this one.

        Mirror images stay apart, though they may be conjugate: each holds other subgroups of a given hand.
        """
        if (above, step) not in self._taken:
            below = Descendant(self, above.index * step.index_in_parent, above, step)
            key, hands, _ = below.canonical
            if key not in self._classes:
                if len(self._classes) == MAX_CLASSES:
                    raise TooManyClasses
                if self._found_one:
                    self._found_one(len(self._classes) + 1)
            self._taken[above, step] = self._classes.setdefault(key, {}).setdefault(hands, below)
        return self._taken[above, step]

    def _below(self, above: Descendant, index: int, rest: int, target: Setting | None) -> Iterator[Descendant]:
        default = above.standard.setting
        if target:
            found = steps_towards(default, target, index, rest)
        else:  # Hermann's theorem: the steps that keep the lattice can come first.
            found = steps(default, index, same_lattice=above.lattice_index == 1, same_class=True)
        return (self._take(above, step) for step in found)

    def of_index(self, index: int, target: Setting | None = None) -> list[Descendant]:
        """One subgroup of each conjugacy class with this index, and of the target's type if there is one."""
        levels = {1: [self.root]}
        for level in divisors(index)[1:]:
            found = [
                below
                for higher in divisors(level)[:-1]
                for above in levels[higher]
                for below in self._below(above, level // higher, index // level, target)
            ]
            levels[level] = list(dict.fromkeys(found))
        mirror_images: dict[object, list[Descendant]] = {}
        for each in levels[index]:
            mirror_images.setdefault(each.canonical.key, []).append(each)
        return [
            min(pair, key=lambda each: each.step.placement.setting.number) if pair[1:] else pair[0]
            for pair in mirror_images.values()
        ]
