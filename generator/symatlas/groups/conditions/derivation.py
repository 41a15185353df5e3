"""The conditions of one group: derived on conventional axes, and stated in the group's own indices."""

from functools import cached_property, lru_cache
from math import lcm

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    identity,
    inverse,
    over_common_denominator,
    product,
)
from symatlas.groups.conditions.classes import reflection_classes
from symatlas.groups.conditions.general import general_condition
from symatlas.groups.conditions.rules import (
    Condition,
    Congruence,
    ReflectionClass,
    class_spanned_by,
    in_reading_order,
    index_letters,
    laue_group,
    periodic_block,
    periodic_part,
    plainest,
)
from symatlas.groups.conditions.special import interfering, relative_phases, special_condition
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit

_HEXAGONAL_TURN = ((0, -1, 0), (1, -1, 0), (0, 0, 1))


@lru_cache(maxsize=1 << 8)
def _in_own_cell(listed: ReflectionClass, cell: Matrix, laue: tuple[Matrix, ...]) -> tuple[ReflectionClass, Matrix]:
    """The equivalent class that is plainest in another cell, and the matrix that takes its reflections to `listed`."""
    cells = [cell, *(product(cell, matrix) for matrix in laue if len(listed.free) < len(cell))]
    found = [(class_spanned_by(product(listed.basis, inverse(each))), each) for each in cells]
    return min(found, key=lambda pair: sum(abs(x.numerator) * x.denominator for row in pair[0].basis for x in row))


class ReflectionConditions:
    """Of `group`, which is `listed_group` in coordinates x = `basis`·x_listed + p. No condition depends on p.

    Where an axis is not periodic, the reflections are those that lie in the layer or along the rod.
    """

    def __init__(self, group: Group, listed_group: Group, basis: Matrix) -> None:
        self._listed = listed_group
        self._periodic = periodic = group.family.periodic
        self._to_listed = None if basis == identity(len(basis)) else Affine.of(inverse(basis))
        self._cell = periodic_block(basis, periodic)
        self._classes = reflection_classes(group.family, listed_group.point_group)
        self._laue = laue_group(listed_group)
        hexagonal = all(periodic) and _HEXAGONAL_TURN in group.point_group.place
        self.letters = "hkil" if hexagonal else index_letters(periodic)
        """Of the indices: hexagonal axes have the four of Bravais and Miller."""

    def general(self) -> tuple[Condition, ...]:
        """For every class of the book's list that has a condition, even one that another implies."""
        return tuple(filter(None, map(self._own_general, self._classes))) if self._to_listed else self._listed_general

    def special(self, orbit: Orbit) -> tuple[Condition, ...]:
        """What a position of the group adds to the general conditions."""
        if len(orbit.stabiliser) == 1:
            return ()
        sites = [self._to_listed @ site for site in orbit.sites] if self._to_listed else orbit.sites
        spans = tuple([periodic_part(site.matrix, self._periodic) for site in sites])
        denominator = lcm(*[site.denominator for site in sites])
        points = [
            periodic_part(tuple([n * (denominator // site.denominator) for n in site.numerators]), self._periodic)
            for site in sites
        ]
        permutable = self._listed.point_group.crystal_class.system == "cubic"
        added: tuple[Condition, ...] = ()
        for reflections, sets in interfering(self._classes, spans):
            offsets, period = relative_phases(reflections, sets, points, denominator)
            stated = self._listed_general + added
            if condition := special_condition(reflections, offsets, period, stated, self._laue, permutable):
                added += (condition,)
        return tuple(map(self._in_own_indices, added))

    @cached_property
    def _listed_general(self) -> tuple[Condition, ...]:
        return tuple(filter(None, [general_condition(c, self._translations(c)) for c in self._classes]))

    def _translations(self, reflections: ReflectionClass) -> frozenset[Vector]:
        """Those of the listed operations that leave each reflection of the class in place."""
        basis, periodic = reflections.basis, self._periodic
        fixing = [op for op in self._listed.operations if product(basis, periodic_block(op.matrix, periodic)) == basis]
        vectors = [*self._listed.centring_generators, *(op.translation for op in fixing if op.denominator > 1)]
        return frozenset([periodic_part(vector, periodic) for vector in vectors])

    def _own_general(self, listed: ReflectionClass) -> Condition | None:
        reflections, cell = _in_own_cell(listed, self._cell, self._laue)
        vectors = (*identity(len(cell)), *self._translations(listed))
        return general_condition(reflections, frozenset([apply(cell, vector) for vector in vectors]))

    def _in_own_indices(self, condition: Condition) -> Condition:
        if not self._to_listed:
            return condition
        reflections, cell = _in_own_cell(condition.reflections, self._cell, self._laue)
        substitution = product(reflections.basis, cell)

        def substituted(congruence: Congruence) -> Congruence:
            form, factor = over_common_denominator(apply(substitution, congruence.form))
            return plainest(
                Congruence(reflections.spread(form), congruence.modulus * factor, congruence.residue * factor)
            )

        return Condition(reflections, tuple(in_reading_order(map(substituted, each)) for each in condition.rule))
