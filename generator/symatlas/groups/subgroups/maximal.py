"""Maximal subgroups. By Hermann's theorem each keeps either the lattice or the crystal class."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import repeat
from operator import sub
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, identity, minus_identity, product, transpose
from symatlas.algebra.modular import Row, apply_modulo, echelon_modulo, solutions_modulo
from symatlas.groups.group import Group, referred_to
from symatlas.groups.point_group import Members, PointGroup
from symatlas.groups.subgroups.sublattices import Sublattice


class Cosets(NamedTuple):
    """A group whose lattice need not be that of the cell: one operation for each matrix, and a lattice basis."""

    operations: tuple[Affine, ...]
    lattice: tuple[Vector, ...]

    def in_setting(self, change: Affine) -> "Cosets":
        """The same group in the coordinates that `change` = (P, p) leads to."""
        if change == Affine.unit(len(change.matrix)):
            return self
        back = change.inverse()
        if any(change.numerators):
            operations = tuple([back @ op @ change for op in self.operations])
        else:
            operations = referred_to(self.operations, change.matrix)
        return Cosets(operations, transpose(product(back.matrix, transpose(self.lattice))))


@cache
def maximal_point_subgroups(point_group: PointGroup) -> list[list[Members]]:
    """The maximal subgroups of a point group, in conjugacy classes."""
    proper = [members for members in point_group.subgroups if len(members) < len(point_group.matrices)]
    classes: dict[int, list[Members]] = {}
    for members in proper:
        if not any(members < other for other in proper):
            classes.setdefault(point_group.subgroups[members][0], []).append(members)
    return [sorted(conjugates, key=sorted) for conjugates in classes.values()]


def with_same_lattice(group: Group, members: Members) -> Cosets:
    """The subgroup of type I that keeps every translation, and these members of the point group."""
    return Cosets(tuple([group.operations[place] for place in sorted(members)]), group.lattice)


class _Edge(NamedTuple):
    """One product in the point group: V·W, where V is a generator."""

    generator: int
    """Which of the generators V is."""
    factor: int
    """The place of W."""
    result: int
    """The place of V·W."""


@cache
def _cayley_graph(point_group: PointGroup) -> tuple[_Edge, ...]:
    """Every generator times every element. An element comes as a result before it comes as a factor."""
    edges, reached = [], [0]
    for factor in reached:
        for number, generator in enumerate(point_group.generators):
            result = point_group.table[generator][factor]
            edges.append(_Edge(number, factor, result))
            if result not in reached:
                reached.append(result)
    return tuple(edges)


@lru_cache(maxsize=1 << 9)
def _factor_set(group: Group) -> list[Row]:
    """For each edge, the lattice vector f(V, W) = v + V·w − (the listed translation of V·W), in the primitive basis."""
    operations, generators = group.primitive_operations, group.point_group.generators
    return [
        (operations[generators[number]] @ operations[factor]).offset_from(operations[result]).numerators
        for number, factor, result in _cayley_graph(group.point_group)
    ]


class _Quotient(NamedTuple):
    """The lattice modulo a maximal sublattice: a vector space modulo a prime, on which the point group acts."""

    point_group: PointGroup
    prime: int
    dimension: int
    actions: tuple[Matrix, ...]
    """Of the point group's generators."""


class _Cochain(NamedTuple):
    """A choice of u(W) in the quotient for every matrix W."""

    values: dict[int, Row]
    """By the place of W."""
    defects: list[int]
    """By how much it misses the cocycle equation, for each coordinate of each edge that closes a loop."""


def _cochain(quotient: _Quotient, on_generators: Vector, factor_set: Iterable[Vector]) -> _Cochain:
    """Extend u from the generators, whose values stand end to end, by u(V·W) = u(V) + V·u(W) + f(V, W)."""
    point_group, prime, size, actions = quotient
    chosen = [on_generators[start : start + size] for start in range(0, size * len(actions), size)]
    u, defects = {0: (0,) * size}, list[int]()
    for (number, factor, result), f in zip(_cayley_graph(point_group), factor_set):
        terms = zip(chosen[number], apply(actions[number], u[factor]), f)
        value = tuple([(own + turned + left_over).numerator % prime for own, turned, left_over in terms])
        if result in u:
            defects += map(sub, value, u[result])
        else:
            u[result] = value
    return _Cochain(u, defects)


@lru_cache(maxsize=1 << 11)
def _homogeneous_part(quotient: _Quotient) -> list[list[int]]:
    """The defects are linear in the unknowns. For each unknown, these are its coefficients."""
    zero = (0,) * quotient.dimension
    return [_cochain(quotient, unit, repeat(zero)).defects for unit in identity(len(zero) * len(quotient.actions))]


@lru_cache(maxsize=1 << 11)
def _normalisation(quotient: _Quotient) -> list[Vector]:
    """Equations that just one solution of each conjugacy class meets.

    The coboundaries u(V) = (V − 1)·t can give any values to the unknowns that lead their echelon basis, and
    are then used up. So those unknowns are set to zero.
    """
    coboundaries = transpose(row for action in quotient.actions for row in minus_identity(action))
    unknown_is_zero = identity(quotient.dimension * len(quotient.actions) + 1)
    return [unknown_is_zero[pivot] for pivot in echelon_modulo(coboundaries, quotient.prime)]


def with_same_class(group: Group, sublattice: Sublattice) -> Iterator[Cosets]:
    """One subgroup of each conjugacy class that has all the matrices and just this sublattice T′ of the lattice T.

    Such a subgroup holds each listed operation (W, w) with some lattice vector u(W) added, which counts only
    modulo T′. The product of two listed operations is a listed one but for a lattice vector f(V, W), the factor
    set. So the choice is closed under products exactly when u solves the cocycle equation

        u(V·W) = u(V) + V·u(W) + f(V, W)    in T/T′.

    It is enough to ask this of the generators V, and their u(V) are the only unknowns: a linear system modulo
    the prime. Conjugation by a translation t changes u by the coboundary (1 − W)·t. So there is either no such
    subgroup, or one class for each element of the cohomology group H¹(point group, T/T′).
    """
    prime, forms, _ = sublattice
    pivots = sublattice.pivots

    def on_quotient(matrix: Matrix) -> Matrix:
        """Of a map on T, what it does to the edges that stand for the quotient's unit vectors."""
        return tuple(tuple([row[pivot] for pivot in pivots]) for row in matrix)

    matrices = [group.primitive_operations[g].matrix for g in group.point_group.generators]
    quotient = _Quotient(group.point_group, prime, len(forms), tuple(on_quotient(product(forms, m)) for m in matrices))
    in_quotient = {f: apply_modulo(forms, f, prime) for f in set(_factor_set(group))}
    factor_set = [in_quotient[f] for f in _factor_set(group)]

    unknowns = len(forms) * len(matrices)
    constants = _cochain(quotient, (0,) * unknowns, factor_set).defects
    equations = [*zip(*_homogeneous_part(quotient), constants), *_normalisation(quotient)]

    to_lattice = on_quotient(group.primitive_basis)
    for solution in solutions_modulo(equations, unknowns, prime):
        u = _cochain(quotient, solution, factor_set).values
        shifts = {value: Affine.shift(apply(to_lattice, value)) for value in set(u.values())}
        yield Cosets(tuple([shifts[u[g]] @ op for g, op in enumerate(group.operations)]), sublattice.basis)
