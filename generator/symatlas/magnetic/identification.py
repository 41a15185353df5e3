"""The type of any magnetic group, and the change (P, p) to its BNS setting.

Name G, or in type 4 H. The cells in which that group is its default setting differ by its affine normalizer, and keep
the hand. In one of them the primes are those of a listed type. Moving the origin changes no prime.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from symatlas.algebra import matrices
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, in_basis, inverse, subtract, transpose
from symatlas.groups.family import SPACE
from symatlas.groups.point_group import crystal_class
from symatlas.magnetic.catalogue import MagneticType, magnetic_types
from symatlas.magnetic.group import MagneticGroup, Signed
from symatlas.relations.identification import identify, placements


class MagneticStandard(NamedTuple):
    """A type, and the change (P, p) to its BNS setting: x = P·x′ + p, where x′ is in that setting."""

    type: MagneticType
    change: Affine

    @property
    def id(self) -> str:
        return self.type.id

    @property
    def P(self) -> Matrix:
        return self.change.matrix

    @property
    def p(self) -> Vector:
        return self.change.translation


class SignedOperations:
    """A magnetic group in any coordinates: its lattice need not hold the edges of the cell."""

    def __init__(self, operations: Sequence[Signed], lattice: tuple[Vector, ...], anti: Vector | None) -> None:
        """One operation for each matrix, a basis of the unprimed translations, and a primed one if there is any."""
        self.lattice, self.anti = lattice, anti
        self._to_lattice = inverse(transpose(lattice))
        if anti is not None:
            operations = [op if op.sign > 0 else Signed(Affine.shift(anti), -1) @ op for op in operations]
        self.by_matrix = {op.affine.matrix: op for op in operations}
        self.type = (3 if any(op.sign < 0 for op in operations) else 1) if anti is None else 4 if any(anti) else 2

    @staticmethod
    def of(group: MagneticGroup) -> "SignedOperations":
        return SignedOperations(group.numbered, group.unprimed.lattice, group.anti_translation)

    def __contains__(self, operation: Signed) -> bool:
        if not (own := self.by_matrix.get(operation.affine.matrix)):
            return False
        step = operation.affine.offset_from(own.affine).translation
        if operation.sign != own.sign:
            if self.anti is None:
                return False
            step = subtract(step, self.anti)
        return all(x.denominator == 1 for x in apply(self._to_lattice, step))


def _fitting(group: SignedOperations, number: int, basis: Matrix) -> MagneticType | None:
    """The listed type with the group's primes, in a cell where the space group has its default setting."""
    back = inverse(basis)

    def fits(listed: MagneticType) -> bool:
        if group.type == 4:
            anti = next(op.affine for op in listed.generators if op.sign < 0)
            return Signed(Affine.shift(apply(basis, anti.translation)), -1) in group
        return group.type < 3 or all(
            group.by_matrix[in_basis(op.matrix, back)].sign == sign for op, sign in listed.generators
        )

    return next((listed for listed in magnetic_types(number) if listed.type == group.type and fits(listed)), None)


def _verified(group: SignedOperations, listed: MagneticType, change: Affine) -> MagneticStandard:
    back = change.inverse()
    if not all(op.in_setting(back) in group for op in listed.generators):
        raise ArithmeticError(f"The change of setting found for {listed.id} does not carry the operations.")
    return MagneticStandard(listed, change)


def _shears() -> Iterator[Matrix]:
    """In a triclinic lattice, any half vector may be the primed one. These add a, b or both to c."""
    return (((1, 0, i), (0, 1, j), (0, 0, 1)) for i, j in product((0, 1), repeat=2) if i or j)


def standardise_magnetic(group: SignedOperations) -> MagneticStandard:
    """With the simplest P."""
    operations = [op.affine for op in group.by_matrix.values()]
    cells = list(placements(SPACE, operations, group.lattice, all_settings=False))
    triclinic = crystal_class(group.by_matrix).system == "triclinic"
    for step in chain([matrices.identity(3)], _shears() if triclinic else ()):
        for cell in cells:
            if listed := _fitting(group, cell.setting.number, matrices.product(cell.basis, step)):
                return _verified(group, listed, cell.standard().change @ Affine.of(step))
    raise ArithmeticError("The magnetic group fits no listed type.")


def identify_magnetic(group: MagneticGroup) -> MagneticStandard:
    """Where it can, by way of the space group's own listed setting, so that the Wyckoff letters are that setting's."""
    setting, change = identify(group.named_after)
    change = change @ setting.from_default.inverse()
    operations = SignedOperations.of(group)
    if matrices.determinant(change.matrix) > 0 and (listed := _fitting(operations, setting.number, change.matrix)):
        return _verified(operations, listed, change)
    return standardise_magnetic(operations)
