"""The sections of a group by the planes of one orientation.

A plane is n·x = s, with the indices n and the height s. An operation (W, w) with n·W = ±n sends s to ±s + n·w, and
these operations make the scanning group. The lattice moves heights by the multiples of one spacing.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Rational,
    Vector,
    add,
    apply,
    determinant,
    dot,
    inverse,
    over_common_denominator,
    primitive,
    ratio,
    scale,
    subtract,
    tidy,
    transpose,
)
from symatlas.algebra.normal_forms import kernel, smith
from symatlas.catalogue.settings import Setting
from symatlas.groups.family import FRIEZE, LAYER, PLANE, ROD, SPACE
from symatlas.groups.group import Group, referred_to
from symatlas.relations.identification import Placement, Standard, default_placement

Indices = tuple[int, ...]
"""h, k and l, coprime. For a layer group l is 0."""

SECTION_FAMILY = {SPACE: LAYER, LAYER: ROD}


@dataclass(frozen=True)
class SectionGroup:
    """A subgroup, placed in its type's default setting."""

    placement: Placement
    axes: Affine
    """From the parent's coordinates to those in which it was placed."""

    @property
    def setting(self) -> Setting:
        return self.placement.setting

    @cached_property
    def standard(self) -> Standard:
        """From the parent's coordinates. For a plane or frieze group, the third edge leads away from the surface."""
        return Standard(self.setting, self.axes @ self.placement.standard().change.in_space())


class SpecialSection(NamedTuple):
    heights: tuple[Rational, ...]
    """One orbit, in [0, 1)."""
    group: SectionGroup
    """At the first of them."""


def normal_of(group: Group, indices: Indices) -> Vector:
    """A section of a layer holds the layer's normal, which in an unlisted setting need not be c."""
    if group.family == SPACE:
        return indices
    *in_layer, up = transpose(group.primitive_basis)[2]
    return (*indices[:2], ratio(-dot(indices[:2], in_layer), up))


@lru_cache(maxsize=1 << 12)
def signs(matrices: tuple[Matrix, ...], normal: Vector) -> dict[int, int]:
    """For the places of the matrices that keep the normal, 1; of those that reverse it, −1."""
    ends = {normal: 1, scale(-1, normal): -1}
    images = (apply(transpose(matrix), normal) for matrix in matrices)
    return {place: ends[image] for place, image in enumerate(images) if image in ends}


def _nearest(vector: Vector, edges: tuple[Vector, ...]) -> Vector:
    """Less the nearest multiple of each edge in turn, as if the cell were a cube."""
    for edge in edges:
        overlap, length = dot(vector, edge), dot(edge, edge)
        if not -length <= 2 * overlap <= length:
            vector = subtract(vector, scale(round(Fraction(overlap, length)), edge))
    return vector


def _reduced(vectors: tuple[Vector, ...]) -> tuple[Vector, ...]:
    """Lagrange's reduction of one or two vectors, each with its first component positive."""
    while vectors[1:] and (shorter := (vectors[1], _nearest(vectors[0], vectors[1:])))[1] != vectors[0]:
        vectors = shorter
    if vectors[1:] and _nearest(vectors[1], vectors[:1]) != vectors[1]:
        return _reduced(vectors[::-1])
    return tuple(sorted((max(v, scale(-1, v)) for v in vectors), reverse=True))


class Net(NamedTuple):
    """A lattice, as the planes of one orientation part it."""

    spacing: Rational
    step: Vector
    """A lattice vector that adds the spacing to a height."""
    in_plane: tuple[Vector, ...]


@lru_cache(maxsize=1 << 12)
def net(lattice: tuple[Vector, ...], normal: Vector) -> Net:
    heights, denominator = over_common_denominator([dot(normal, vector) for vector in lattice])
    form, columns = smith((heights,)), transpose(lattice)
    in_plane = _reduced(tuple([tidy(apply(columns, vector)) for vector in kernel((heights,))]))
    step = tidy(apply(columns, transpose(form.right)[0]))
    step = _nearest(step if dot(normal, step) > 0 else scale(-1, step), in_plane * 2)
    return Net(ratio(abs(form.divisors[0]), denominator), tidy(step), in_plane)


class Scan:
    """All that follows from a group and the indices of a plane."""

    def __init__(self, group: Group, indices: Indices) -> None:
        self.group, self.indices = group, indices
        self.normal = normal_of(group, indices)
        self.net = net(group.lattice, self.normal)
        found = signs(group.point_group.matrices, self.normal)
        self._keeping = [group.operations[place] for place, sign in found.items() if sign > 0]
        self.reversing = [group.operations[place] for place, sign in found.items() if sign < 0]

    def __reduce__(self) -> tuple[object, ...]:
        """What has been derived holds caches, which cannot be pickled."""
        return Scan, (self.group, self.indices)

    def _rise(self, operation: Affine) -> Rational:
        """n·w."""
        return ratio(dot(self.normal, operation.numerators), operation.denominator)

    @cached_property
    def scanning_group(self) -> SectionGroup:
        operations = self._keeping + self.reversing
        return SectionGroup(default_placement(self.group.family, operations, self.group.lattice), Affine.unit(3))

    @cached_property
    def period(self) -> Rational:
        """The least rise from a plane to an equivalent one with the same side up. Screws and glides shorten it."""
        return ratio(self.net.spacing, len({self._rise(op) % self.net.spacing for op in self._keeping}))

    @property
    def turning_height(self) -> Rational | None:
        """The lowest height whose plane an operation turns over; None if the normal is polar."""
        return ratio(self._rise(self.reversing[0]) % self.period, 2) if self.reversing else None

    @cached_property
    def _across(self) -> Vector:
        """The shortest lattice vector along a line that the scanning group keeps: the sum of the images ±W·step."""
        total: Vector = (0, 0, 0)
        for operations, combine in ((self._keeping, add), (self.reversing, subtract)):
            for operation in operations:
                total = combine(total, apply(operation.matrix, self.net.step))
        basis = self.group.primitive_basis
        return tidy(apply(basis, primitive(apply(inverse(basis), total))))

    @cached_property
    def _basis(self) -> Matrix:
        """Right-handed: the two edges of the plane, the periodic first, and then the way across."""
        first, *others = net(self.group.family.translations, self.normal).in_plane
        if others:
            second = scale(-1, others[0]) if dot(first, others[0]) > 0 else others[0]  # The book's angle is obtuse.
            edges = (first, second) if determinant((first, second, self._across)) > 0 else (second, first)
            return transpose((*edges, self._across))
        up = transpose(self.group.primitive_basis)[2]
        return transpose((first if determinant((first, up, self._across)) > 0 else scale(-1, first), up, self._across))

    def _fixing(self, height: Rational, operations: list[Affine], sign: int) -> list[Affine]:
        """Those that a lattice translation makes leave the plane where it is, with that translation."""
        steps = [(op, ratio(height - sign * height - self._rise(op), self.net.spacing)) for op in operations]
        return [Affine.shift(scale(count, self.net.step)) @ op for op, count in steps if count.denominator == 1]

    def _section(self, operations: list[Affine], height: Rational) -> SectionGroup:
        first, second, across = transpose(self._basis)
        # A rod group is periodic along its third edge.
        basis = self._basis if self.group.family == SPACE else transpose((second, across, first))
        origin = scale(ratio(height, dot(self.normal, across)), across)
        moved = [op.in_setting(Affine.shift(origin)) for op in operations] if height else operations
        lattice = tuple([tidy(apply(inverse(basis), vector)) for vector in self.net.in_plane])
        placed = default_placement(SECTION_FAMILY[self.group.family], referred_to(tuple(moved), basis), lattice)
        return SectionGroup(placed, Affine.of(basis, origin))

    @cached_property
    def _polar(self) -> list[Affine]:
        return self._fixing(0, self._keeping, 1)

    @cached_property
    def general(self) -> SectionGroup:
        """At every height that is not special."""
        return self._section(self._polar, 0)

    @cached_property
    def special(self) -> tuple[SpecialSection, ...]:
        """The heights change by an infinite dihedral group or a cyclic one, so there are two orbits or none."""
        if (lowest := self.turning_height) is None:
            return ()
        count = int(1 / Fraction(self.period))
        return tuple(
            SpecialSection(
                tidy([height + step * self.period for step in range(count)]),
                self._section(self._polar + self._fixing(height, self.reversing, -1), height),
            )
            for height in (lowest, lowest + ratio(self.period, 2))
        )

    @cached_property
    def surface(self) -> SectionGroup:
        """The plane group of a face, or the frieze group of a layer's edge. It is the same at every height."""
        flat = [
            Affine.over(tuple(row[:2] for row in op.matrix[:2]), op.numerators[:2], op.denominator)
            for op in referred_to(tuple(self._polar), self._basis)
        ]
        lattice = tuple([tidy(apply(inverse(self._basis), vector))[:2] for vector in self.net.in_plane])
        family = PLANE if self.group.family == SPACE else FRIEZE
        return SectionGroup(default_placement(family, flat, lattice), Affine.of(self._basis))
