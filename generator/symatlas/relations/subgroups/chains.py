"""A chain of maximal subgroups down to one given subgroup, and the domain states of that transition."""

from typing import NamedTuple

from sympy import isprime, primefactors

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, determinant, identity, in_basis, inverse, is_integral, product, transpose
from symatlas.catalogue.settings import Setting
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.groups.point_group import Members
from symatlas.groups.rotations import rotation
from symatlas.groups.subgroups.maximal import Cosets, maximal_point_subgroups, with_same_lattice
from symatlas.groups.subgroups.sublattices import maximal_sublattices
from symatlas.relations.arithmetic_classes import basis_cost
from symatlas.relations.identification import Standard, nearest_settings
from symatlas.relations.subgroups.classes import isomorphic_types
from symatlas.relations.subgroups.splitting import coset_images

_TWIN_KINDS = (-1, 2, -2, 3, 4, 6, -3, -4, -6)
"""Of the operations of one coset, a twin law is named after the first."""


class Step(NamedTuple):
    """To a maximal subgroup."""

    setting: Setting
    change: Affine
    """(P, p) from the group above."""
    kind: str
    """t, k or i; empty for a mere change of setting."""
    index_in_parent: int


def _lattice_index(group: Group, lattice: tuple[Vector, ...]) -> int:
    return abs(int(determinant(product(inverse(group.primitive_basis), transpose(lattice)))))


def _index(group: Group, subgroup: Cosets) -> int:
    return len(group.operations) // len(subgroup.operations) * _lattice_index(group, subgroup.lattice)


def _maximal_above(group: Group, subgroup: Cosets) -> Cosets:
    """A maximal subgroup that holds a given one. By Hermann's theorem, the t steps can come first."""
    members = {group.point_group.place[op.matrix] for op in subgroup.operations}
    if len(members) < len(group.operations):
        # As papers do, lose the axes before the centre.
        def preference(kept: Members) -> tuple[bool, int]:
            return all(rotation(group.operations[g].matrix).kind != -1 for g in kept), len(kept)

        holding = [kept for same in maximal_point_subgroups(group.point_group) for kept in same if members <= kept]
        return with_same_lattice(group, min(holding, key=preference))
    if isprime(index := _lattice_index(group, subgroup.lattice)):
        return subgroup
    lattices = [each.basis for each in maximal_sublattices(group, int(primefactors(index)[0]))]
    edges = transpose(subgroup.lattice)
    return Cosets(subgroup.operations, next(b for b in lattices if is_integral(product(inverse(transpose(b)), edges))))


def _between(group: Cosets, onwards: Affine) -> Standard:
    """The axes are kept for as long as they can be, and then turned at once towards those at the end of the chain."""
    kept = nearest_settings(SPACE, *group)[0]
    if identity(3) == kept.P or determinant(onwards.matrix) < 0:
        return kept
    axes = nearest_settings(SPACE, *group.in_setting(Affine.of(onwards.matrix)))[0]
    cell = Affine.of(product(onwards.matrix, axes.P))
    setting, origin = nearest_settings(SPACE, *group.in_setting(cell))[0]
    # An oblique cell at the end is no reason for one here.
    plain = basis_cost(cell.matrix)[:2] <= basis_cost(kept.P)[:2]
    return Standard(setting, cell @ origin) if plain else kept


def chain_to(parent: Setting, child: Setting, change: Affine) -> list[Step]:
    """To the subgroup that (P, p) leads to. Those between are in listed settings."""
    steps: list[Step] = []
    while True:
        group = parent.group
        subgroup = Cosets(child.group.operations, child.group.lattice).in_setting(change.inverse())
        if (rest := _index(group, subgroup)) == 1:
            return steps or [Step(child, change, "", 1)]
        below = _maximal_above(group, subgroup)
        index = _index(group, below)
        setting, step = (child, change) if index == rest else _between(below, change)
        kind = "i" if setting.default in isomorphic_types(parent.default) else "k"
        steps.append(Step(setting, step, "t" if len(below.operations) < len(group.operations) else kind, index))
        parent, change = setting, step.inverse() @ change


class Domains(NamedTuple):
    """The left cosets g·H, each of which makes another state of a structure with the group H."""

    twins: list[Affine]
    """One operation for each other orientation, in the subgroup's coordinates."""
    shifts: list[Vector]
    """One lost translation for each other antiphase state of an orientation."""


def domains(parent: Group, subgroup: Group, change: Affine) -> Domains:
    """Of the subgroup that (P, p) leads to."""
    point_group, back = parent.point_group, change.inverse()
    members = frozenset(point_group.place[in_basis(op.matrix, back.matrix)] for op in subgroup.operations)

    def plainness(operation: Affine) -> tuple[int, object]:
        return _TWIN_KINDS.index(rotation(operation.matrix).kind), basis_cost(operation.matrix)

    cosets = [[point_group.table[g][h] for h in members] for g in point_group.coset_leaders(members)[1:]]
    twins = [min((parent.operations[g].in_setting(change) for g in coset), key=plainness) for coset in cosets]
    shifts = [(image @ change) for image in coset_images(parent, subgroup, change) if image.matrix == back.matrix]
    return Domains(sorted(twins, key=plainness), [shift.translation for shift in shifts[1:]])
