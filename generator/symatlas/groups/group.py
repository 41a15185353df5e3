"""A crystallographic group in one setting: its operations modulo the lattice, and the lattice."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    add,
    all_in_basis,
    apply,
    identity,
    inverse,
    product,
    ratio,
    transpose,
    whole_inverse,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.family import Family
from symatlas.groups.point_group import PointGroup, point_group


@dataclass(frozen=True)
class Group:
    """Made by `closure.generate`."""

    family: Family
    operations: tuple[Affine, ...]
    """One for each matrix, in the book's order."""
    generators: tuple[int, ...]
    """The places in `operations` of those that generate the rest."""
    centring: tuple[Vector, ...]
    """The lattice vectors inside the cell, zero first."""
    centring_generators: tuple[Vector, ...]

    @cached_property
    def point_group(self) -> PointGroup:
        """The group of the matrices, numbered as the operations are."""
        return point_group(tuple([op.matrix for op in self.operations]))

    @cached_property
    def centring_shifts(self) -> tuple[Affine, ...]:
        """The centring vectors as operations."""
        return tuple(map(Affine.shift, self.centring))

    @cached_property
    def _centring_set(self) -> frozenset[Affine]:
        return frozenset(self.centring_shifts)

    @cached_property
    def operations_by_centring(self) -> tuple[tuple[Affine, ...], ...]:
        """The numbered list once for each centring vector, modulo whole cells."""
        periodic = self.family.periodic
        shifts = self.centring_shifts
        return tuple(tuple([(shift @ op).reduced(periodic) for op in self.operations]) for shift in shifts)

    @cached_property
    def cell_operations(self) -> tuple[Affine, ...]:
        """Every operation modulo whole cells, centring included."""
        return tuple(op for block in self.operations_by_centring for op in block)

    @cached_property
    def lattice(self) -> tuple[Vector, ...]:
        """A basis of the translations."""
        return lattice_basis(self.family.translations + self.centring_generators)

    @cached_property
    def primitive_basis(self) -> Matrix:
        """Columns that span the lattice along the periodic axes, and an invariant complement along the rest."""
        return adapted_basis(self.family, self.point_group.matrices, self.lattice)

    @cached_property
    def primitive_operations(self) -> tuple[Affine, ...]:
        """`operations` in the primitive basis, where matrices are integral and the lattice is ℤ on each axis."""
        return referred_to(self.operations, self.primitive_basis)

    def is_lattice_vector(self, vector: Vector) -> bool:
        """Whether the translation by `vector` is in the group."""
        return Affine.shift(vector).reduced(self.family.periodic) in self._centring_set

    def __contains__(self, operation: Affine) -> bool:
        place = self.point_group.place.get(operation.matrix)
        if place is None:
            return False
        return operation.offset_from(self.operations[place]).reduced(self.family.periodic) in self._centring_set

    def same_operations(self, other: "Group") -> bool:
        """Whether the two are one group in one setting, however they are numbered."""
        return (
            self.family == other.family
            and len(self.operations) == len(other.operations)
            and set(self.centring) == set(other.centring)
            and all(other.operations[g] in self for g in other.generators)
        )


@lru_cache(maxsize=1 << 12)
def _matrices_in_basis(matrices: tuple[Matrix, ...], basis: Matrix) -> tuple[tuple[Matrix, ...], Matrix, int]:
    return all_in_basis(matrices, basis), *whole_inverse(basis)


def referred_to(operations: tuple[Affine, ...], basis: Matrix) -> tuple[Affine, ...]:
    """The operations in another basis, at the same origin."""
    if basis == identity(len(basis)):
        return operations
    matrices, back, scale = _matrices_in_basis(tuple([op.matrix for op in operations]), basis)
    return tuple(
        [Affine.over(m, apply(back, op.numerators), op.denominator * scale) for m, op in zip(matrices, operations)]
    )


@lru_cache(maxsize=1 << 12)
def adapted_basis(family: Family, matrices: tuple[Matrix, ...], lattice: tuple[Vector, ...]) -> Matrix:
    """Complete a basis of the lattice by vectors that the matrices permute among their own integer sums."""
    if all(family.periodic):
        return transpose(lattice)
    # The mean of W·E·W⁻¹ projects on an invariant complement if E projects on any complement.
    axes = identity(family.dimension)
    across = tuple((0,) * family.dimension if p else axis for axis, p in zip(axes, family.periodic))
    total: Matrix = tuple((0,) * family.dimension for _ in axes)
    for matrix in matrices:
        total = tuple(map(add, total, product(product(matrix, across), inverse(matrix))))
    projected = [tuple(ratio(x, len(matrices)) for x in column) for column in transpose(total)]
    complement = iter(_across_first(family, {apply(m, v) for m in matrices for v in projected}))
    along = iter(lattice)
    return transpose(next(along if p else complement) for p in family.periodic)


def _across_first(family: Family, vectors: set[Vector]) -> list[Vector]:
    """A basis of the vectors' lattice that is in Hermite form on the non-periodic axes."""
    order = sorted(range(family.dimension), key=lambda i: not family.periodic[i])
    basis = lattice_basis(tuple(v[i] for i in order) for v in vectors)
    return [tuple(v[order.index(i)] for i in range(family.dimension)) for v in basis]
