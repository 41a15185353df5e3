"""The type of any magnetic group, and the change (P, p) to its BNS setting.

Name G, or in type 4 H. The cells in which that group is its default setting differ by its affine normalizer, and keep
the hand. In one of them the primes are those of a listed type. Moving the origin changes no prime.
"""

from collections.abc import Iterator
from itertools import chain, product
from typing import NamedTuple

from symatlas.algebra import matrices
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, in_basis, inverse
from symatlas.groups.family import SPACE
from symatlas.magnetic.catalogue import MagneticType, magnetic_types
from symatlas.magnetic.group import MagneticGroup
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


def _fitting(group: MagneticGroup, number: int, basis: Matrix) -> MagneticType | None:
    """The listed type with the group's primes, in a cell where the space group has its default setting."""
    back, unprimed = inverse(basis), group.unprimed.point_group.place

    def fits(listed: MagneticType) -> bool:
        if group.type == 4:
            anti = next(op.affine for op in listed.generators if op.sign < 0)
            return group.space.is_lattice_vector(apply(basis, anti.translation))
        return group.type < 3 or all(
            (in_basis(op.matrix, back) in unprimed) == (sign > 0) for op, sign in listed.generators
        )

    return next((listed for listed in magnetic_types(number) if listed.type == group.type and fits(listed)), None)


def _verified(group: MagneticGroup, listed: MagneticType, change: Affine) -> MagneticStandard:
    back = change.inverse()
    if not all(op.in_setting(back) in group for op in listed.generators):
        raise ArithmeticError(f"The change of setting found for {listed.id} does not carry the operations.")
    return MagneticStandard(listed, change)


def _shears() -> Iterator[Matrix]:
    """In a triclinic lattice, any half vector may be the primed one. These add a, b or both to c."""
    return (((1, 0, i), (0, 1, j), (0, 0, 1)) for i, j in product((0, 1), repeat=2) if i or j)


def standardise_magnetic(group: MagneticGroup) -> MagneticStandard:
    """With the simplest P."""
    space = group.named_after
    cells = list(placements(SPACE, space.operations, space.lattice, all_settings=False))
    triclinic = space.point_group.crystal_class.system == "triclinic"
    for step in chain([matrices.identity(3)], _shears() if triclinic else ()):
        for cell in cells:
            if listed := _fitting(group, cell.setting.number, matrices.product(cell.basis, step)):
                return _verified(group, listed, cell.standard().change @ Affine.of(step))
    raise ArithmeticError("The magnetic group fits no listed type.")


def identify_magnetic(group: MagneticGroup) -> MagneticStandard:
    """Where it can, by way of the space group's own listed setting, so that the Wyckoff letters are that setting's."""
    setting, change = identify(group.named_after)
    change = change @ setting.from_default.inverse()
    if matrices.determinant(change.matrix) > 0 and (listed := _fitting(group, setting.number, change.matrix)):
        return _verified(group, listed, change)
    return standardise_magnetic(group)
