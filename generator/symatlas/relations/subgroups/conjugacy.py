"""A canonical form for the subgroups of finite index in one group, up to conjugacy in it.

A subgroup is a group K of matrices, a lattice L inside the group's lattice T, and for each generator W of K the
lattice vector u(W) that it adds to the listed operation. Conjugation first takes K to the chosen member of its
class in the point group. What is left is the normaliser of K, a short list, and the translations t, which add the
coboundary (1 − W)·t to u. So the u(W), end to end, count modulo a lattice, and have one least residue.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    determinant,
    in_basis,
    integer_form,
    inverse,
    minus_identity,
    product,
    scale,
    transpose,
)
from symatlas.groups.group import Group
from symatlas.groups.subgroups.maximal import Cosets

Lattice = tuple[Vector, ...]
"""A Hermite basis of full rank: vector i ends at place i."""


class Canonical(NamedTuple):
    """What a subgroup shares with its conjugates."""

    key: tuple[int, Lattice, Vector]
    """The class of K, the least L and the least u: equal for two subgroups exactly when they are conjugate."""
    hands: frozenset[bool]
    """Whether the operations that lead to the key are proper. It tells a chiral subgroup from its mirror image."""
    class_size: int


def _volume(lattice: Lattice) -> int:
    return int(prod(vector[i] for i, vector in enumerate(lattice)))


def _residue(vector: Vector, lattice: Lattice) -> Vector:
    for i in reversed(range(len(lattice))):
        if times := vector[i] // lattice[i][i]:
            vector = tuple([x - times * y for x, y in zip(vector, lattice[i])])
    return vector


def _hermite(vectors: Sequence[Vector]) -> Lattice:
    """By Euclid's algorithm on each place, from the last. sympy's form is the same, but was most of a deep search."""
    basis: list[Vector] = []
    rest = list(vectors)
    for place in reversed(range(len(vectors[0]) if vectors else 0)):
        pivot, *others = rest
        rest = []
        for other in others:
            while other[place]:
                times = pivot[place] // other[place]
                pivot, other = other, tuple([x - times * y for x, y in zip(pivot, other)])
            rest.append(other)
        basis.insert(0, pivot if pivot[place] > 0 else scale(-1, pivot))
    return tuple([_residue(vector, tuple(basis[:i])) for i, vector in enumerate(basis)])


@lru_cache(maxsize=1 << 14)
def _image(matrix: Matrix, lattice: Lattice) -> Lattice:
    return _hermite([apply(matrix, vector) for vector in lattice])


@lru_cache(maxsize=1 << 12)
def _trivial_changes(generators: tuple[Matrix, ...], lattice: Lattice) -> Lattice:
    """What may be added to the u(W) without leaving the class: a vector of L to any one, or a coboundary to all."""
    zero, count = (0,) * len(lattice), len(generators)
    within = [zero * i + vector + zero * (count - 1 - i) for i in range(count) for vector in lattice]
    return _hermite([*within, *transpose(row for matrix in generators for row in minus_identity(matrix))])


class Conjugacy:
    """Works in the group's primitive basis, and along its periodic axes alone, where all is in integers."""

    def __init__(self, group: Group) -> None:
        self._point_group = group.point_group
        self._operations = group.primitive_operations
        self._inverses = [op.inverse() for op in self._operations]
        self._place = {op.matrix: place for place, op in enumerate(self._operations)}
        self._to_primitive = Affine.of(inverse(group.primitive_basis))
        self._axes = [axis for axis, wraps in enumerate(group.family.periodic) if wraps]
        self._actions = [tuple([self._along(op.matrix[i]) for i in self._axes]) for op in self._operations]
        self._proper = [determinant(op.matrix) > 0 for op in self._operations]
        self._normalisers: dict[int, list[int]] = {}

    def _along(self, vector: Vector) -> Vector:
        return tuple([vector[axis] for axis in self._axes])

    def _normaliser(self, number: int) -> list[int]:
        """One element of each coset of a chosen K in its normaliser."""
        if number not in self._normalisers:
            point_group = self._point_group
            members = point_group.subgroup_classes[number].members
            leaders = point_group.coset_leaders(members)
            self._normalisers[number] = [g for g in leaders if point_group.conjugate(members, g) == members]
        return self._normalisers[number]

    def canonical(self, cosets: Cosets, change: Affine) -> Canonical:
        """Of a subgroup that is given in the coordinates to which `change` leads from the group's."""
        point_group, table, inverses = self._point_group, self._point_group.table, self._point_group.inverses
        forth = self._to_primitive @ change
        back = forth.inverse()
        whole = integer_form(back.matrix)[0]  # A multiple conjugates alike, and fractions are slow as keys.
        own = {self._place[in_basis(op.matrix, whole)]: op for op in cosets.operations}
        number, by = point_group.subgroups[frozenset(own)]
        generators = point_group.subgroup_classes[number].generators

        given = _hermite([self._along(v) for v in transpose(product(forth.matrix, transpose(cosets.lattice)))])
        turns = [table[by][g] for g in self._normaliser(number)]
        lattices = {g: _image(self._actions[inverses[g]], given) for g in turns}
        lattice = min(lattices.values())
        trivial = _trivial_changes(tuple([self._actions[k] for k in generators]), lattice)

        @cache
        def carried(place: int) -> Affine:
            return forth @ own[place] @ back

        def added(g: int, k: int) -> Vector:
            """u(k) of the subgroup conjugated by g."""
            operation = self._inverses[g] @ carried(table[table[g][k]][inverses[g]]) @ self._operations[g]
            return self._along(operation.offset_from(self._operations[k]).numerators)

        residues = {
            g: _residue(tuple([x for k in generators for x in added(g, k)]), trivial)
            for g in turns
            if lattices[g] == lattice
        }
        least = min(residues.values())
        hands = {self._proper[table[g][k]] for g in residues if residues[g] == least for k in (0, *generators)}
        # The conjugates of K, of L for each of them, of u modulo coboundaries for each L, and the coboundaries.
        size = len(table) // (len(own) * len(turns)) * len(set(lattices.values())) * len(set(residues.values()))
        size *= _volume(lattice) ** len(generators) // _volume(trivial)
        return Canonical((number, lattice, least), frozenset(hands), size)
