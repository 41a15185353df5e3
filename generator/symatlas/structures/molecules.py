"""Which image of each atom is written, so that molecules stay whole."""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from math import floor
from typing import NamedTuple

from gemmi import Element

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import inverse
from symatlas.groups.group import Group
from symatlas.structures.distances import Neighbours, floats, mean, minus, moved, reduced_basis, times
from symatlas.structures.files.structure import Atom, Metric, Point

_SLACK = 0.4
"""By which a bond may exceed the sum of the covalent radii, in ångströms."""


class _Bond(NamedTuple):
    """Bonds sort in the order in which they are followed: those that the rows have as they stand come first."""

    by_symmetry: bool
    metallic: bool
    distance: float
    to: int
    move: Affine
    """Brings that atom beside the one from which the bond starts."""


class _Bonds:
    def __init__(self, group: Group, metric: Metric, atoms: Sequence[Atom]) -> None:
        self._group, self._metric, self._atoms = group, metric, atoms
        self._elements = [Element(atom.element) if atom.element and not atom.dummy else None for atom in atoms]
        basis = reduced_basis(metric)
        self._basis, self._to_reduced = floats(basis), floats(inverse(basis))
        largest = max((element.covalent_r for element in self._elements if element), default=0)
        self._near = Neighbours(metric, 2 * largest + _SLACK)
        for number, atom in enumerate(atoms):
            if self._elements[number]:
                self._near.add(atom.point, number)

    def _may_bond(self, one: Atom, other: Atom, by_symmetry: bool) -> bool:
        """As in SHELX: parts of different numbers do not meet, and a negative part meets no image."""
        groups = {one.disorder_group, other.disorder_group} - {""}
        return len(groups) < 2 and not (by_symmetry and any(group.startswith("-") for group in groups))

    def of(self, number: int, operations: Sequence[Affine]) -> Iterator[_Bond]:
        atom, element = self._atoms[number], self._elements[number]
        for operation in operations if element else ():
            image = moved(operation, atom.point)
            for distance, to in self._near.within(image):
                other, partner = self._atoms[to], self._elements[to]
                if not (element and partner) or to == number:
                    continue
                if distance < element.covalent_r + partner.covalent_r + _SLACK:
                    cells = times(self._basis, [round(x) for x in times(self._to_reduced, minus(image, other.point))])
                    move = operation.inverse() @ Affine.shift([round(x) for x in cells])
                    by_symmetry = move != Affine.unit(3)
                    if move in self._group and self._may_bond(atom, other, by_symmetry):
                        yield _Bond(by_symmetry, element.is_metal or partner.is_metal, round(distance, 4), to, move)

    def as_written(self) -> Iterator[_Bond]:
        bonds = (bond for number in range(len(self._atoms)) for bond in self.of(number, [Affine.unit(3)]))
        return (bond for bond in bonds if not bond.by_symmetry)


def _into_cell(group: Group, points: Sequence[Point]) -> Affine:
    """The step by whole cells that brings their centre inside."""
    return Affine.shift([-floor(x + 5e-9) * repeats for x, repeats in zip(mean(points), group.family.periodic)])


def _singly(group: Group, atoms: Sequence[Atom]) -> list[Affine]:
    return [_into_cell(group, [atom.point]) for atom in atoms]


def as_one_body(group: Group, metric: Metric, atoms: Sequence[Atom]) -> list[Affine]:
    """For each atom, its step into the cell. If any two are bonded as they stand, all take the same step."""
    if not any(_Bonds(group, metric, atoms).as_written()):
        return _singly(group, atoms)
    return [_into_cell(group, [atom.point for atom in atoms if not atom.dummy])] * len(atoms)


def gathered(group: Group, metric: Metric, atoms: Sequence[Atom]) -> list[Affine]:
    """As `joined`. Without a bond between two non-metals there are no molecules, and each atom goes into the cell."""
    if all(bond.metallic for bond in _Bonds(group, metric, atoms).as_written()):
        return _singly(group, atoms)
    return joined(group, metric, atoms, {})


def joined(
    group: Group, metric: Metric, atoms: Sequence[Atom], bound: dict[int, Callable[[Point], object]]
) -> list[Affine]:
    """For each atom, the operation that joins it to its molecule, which grows along bonds as in Prim's algorithm.

    An atom whose number is in `bound` goes only to points that pass its test. Molecules grow from those atoms,
    and any other molecule has its centre in the cell.
    """
    bonds, moves = _Bonds(group, metric, atoms), dict[int, Affine]()
    for seed in (*bound, *range(len(atoms))):
        molecule: dict[int, Affine] = {}
        queue = [_Bond(False, False, 0.0, seed, Affine.unit(3))]
        while queue:
            _, _, _, number, move = heappop(queue)
            free = number not in molecule and number not in moves
            if free and (number not in bound or bound[number](moved(move, atoms[number].point))):
                molecule[number] = move
                for bond in bonds.of(number, group.cell_operations):
                    heappush(queue, bond._replace(move=move @ bond.move))
        if molecule and seed not in bound:
            step = _into_cell(group, [moved(move, atoms[number].point) for number, move in molecule.items()])
            molecule = {number: step @ move for number, move in molecule.items()}
        moves |= molecule
    return [moves[number] for number in range(len(atoms))]
