"""The linear half of identification: the cells in which given matrices and a lattice are a listed setting's.

It does not depend on translation parts, so many groups share each result.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from math import gcd
from operator import itemgetter
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import Congruences, congruences, end_to_end
from symatlas.algebra.matrices import (
    Matrix,
    Rational,
    Vector,
    all_in_basis,
    apply,
    echelon,
    identity,
    in_basis,
    in_space,
    integer_form,
    inverse,
    leading_axis,
    padded,
    product,
    transpose,
    whole_inverse,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import Setting, types, types_by_class
from symatlas.groups.conventional import conventional_basis, other_cells
from symatlas.groups.family import Family
from symatlas.groups.group import adapted_basis, referred_to
from symatlas.groups.point_group import CrystalClass, crystal_class, matrix_closure
from symatlas.groups.sites import slide

Cost = tuple[Rational, ...]


class Stated(NamedTuple):
    """What the catalogue states of a listed setting. That tells it from the others, so few groups need closing."""

    generators: dict[Matrix, Affine]
    """By their matrices."""
    lattice: tuple[Vector, ...]
    """The Hermite basis."""


@cache
def stated(setting: Setting) -> Stated:
    """The setting's own generators and centring, or its parent's carried through the change."""
    if setting.parent and "generators" not in setting.table:
        parent = stated(setting.parent)
        generators = [op.in_setting(setting.change) for op in parent.generators.values()]
        vectors = transpose(product(inverse(setting.change.matrix), transpose(parent.lattice)))
    else:
        generators = [parse_triplet(text) for text in setting.table["generators"]]
        centring = [parse_triplet(text).translation for text in setting.table.get("centring", ())]
        vectors = (*setting.family.translations, *centring)
    unit = identity(setting.family.dimension)
    return Stated({op.matrix: op for op in generators if op.matrix != unit}, lattice_basis(vectors))


def _operation(setting: Setting, matrix: Matrix) -> Affine:
    """One of the setting's operations with this matrix."""
    return stated(setting).generators.get(matrix) or setting.group.operations[setting.group.point_group.place[matrix]]


class ArithmeticClass:
    """Listed settings that share their matrices and their lattice.

    They differ in the translation parts wᵢ of their generators. Moving the origin by p adds (Wᵢ − 1)·p to each,
    so two sets of wᵢ belong to one group exactly when (Wᵢ − 1)·p ≡ wᵢ′ − wᵢ has a solution p modulo the lattice.
    The solver's obstruction to the wᵢ is therefore the same at every origin, and tells the groups apart.
    """

    def __init__(self, settings: list[Setting]) -> None:
        self.settings = settings
        self.family = settings[0].family
        self.generators = tuple(stated(settings[0]).generators)
        self.lattice = stated(settings[0]).lattice
        self.origins = lru_cache(maxsize=1 << 9)(self._origins)
        self.matching = lru_cache(maxsize=1 << 9)(self._matching)

    @cached_property
    def primitive_basis(self) -> Matrix:
        """The same for all its settings."""
        return adapted_basis(self.family, matrix_closure(self.generators, self.family.dimension) or (), self.lattice)

    @cached_property
    def _system(self) -> Congruences:
        primitive = tuple(in_basis(matrix, self.primitive_basis) for matrix in self.generators)
        return congruences(primitive, self.family.periodic)

    def _obstruction(self, translations: Affine) -> Affine:
        _, numerators, denominator = translations
        return Affine.over((), self._system.obstruction(numerators, denominator), denominator)

    @cached_property
    def _by_obstruction(self) -> dict[Affine, list[tuple[Setting, Affine]]]:
        found: dict[Affine, list[tuple[Setting, Affine]]] = {}
        for setting in self.settings:
            generators = tuple(
                [_operation(setting, matrix).reduced(self.family.periodic) for matrix in self.generators]
            )
            translations = Affine.over((), *end_to_end(referred_to(generators, self.primitive_basis)))
            found.setdefault(self._obstruction(translations), []).append((setting, translations))
        return found

    def _matching(self, numerators: Vector, denominator: int) -> list[tuple[Setting, Affine]]:
        """The settings whose generators have these translations up to the origin, each with its excess over them.

        Translations are in the primitive basis and end to end.
        """
        own = Affine.over((), numerators, denominator)
        return [(s, listed.offset_from(own)) for s, listed in self._by_obstruction.get(self._obstruction(own), ())]

    def _origins(self, mismatch: Affine) -> tuple[Affine, ...]:
        """The shifts that make up for a mismatch, each as short as whole cells and free directions allow."""
        group = self.settings[0].group
        free = echelon(apply(group.primitive_basis, direction) for direction in self._system.directions)
        anchors = list(map(leading_axis, free))
        from_primitive, origins = Affine.of(group.primitive_basis), []
        for solution in self._system.solutions(mismatch.numerators, mismatch.denominator):
            for centring in group.centring_shifts:
                origin = centring @ from_primitive @ solution
                origins.append(Affine.shift(slide(origin.translation, free, anchors)).nearest(group.family.periodic))
        return tuple(dict.fromkeys(origins))


def _in_space(lattice: Sequence[Vector], basis: Matrix) -> tuple[Vector, ...]:
    """The Hermite basis of the lattice's image."""
    return lattice_basis(transpose(product(basis, transpose(map(padded, lattice)))))


class ListedCell:
    """An arithmetic class as it looks from a conventional cell, from which `step` leads to its own."""

    def __init__(self, step: Matrix, target: ArithmeticClass) -> None:
        self.step, self.target = step, target

    def _turned(self) -> Iterator[Matrix]:
        back, _ = whole_inverse(self.step)
        return (in_basis(in_space(matrix), back) for matrix in self.target.generators)

    def fits(self, matrices: frozenset[Matrix], lattice: tuple[Vector, ...]) -> bool:
        """Whether the class has these matrices and this lattice, given that its crystal class is theirs."""
        return all(matrix in matrices for matrix in self._turned()) and self.lattice == lattice

    @cached_property
    def whole_columns(self) -> tuple[Matrix, int]:
        """The columns of `step`, as integers over a denominator."""
        return integer_form(transpose(self.step))

    @cached_property
    def generators(self) -> list[Matrix]:
        """The class's generating matrices, referred to the conventional cell."""
        return list(self._turned())

    @cached_property
    def lattice(self) -> tuple[Vector, ...]:
        """The class's lattice, referred to the conventional cell."""
        return _in_space(self.target.lattice, self.step)

    @cached_property
    def to_primitive(self) -> tuple[Matrix, int]:
        """The matrix from conventional coordinates to the class's primitive ones, as integers over a denominator."""
        rows, scale = whole_inverse(product(self.step, in_space(self.target.primitive_basis)))
        return rows[: self.target.family.dimension], scale


@cache
def _all_cells(family: Family, crystal_class: CrystalClass, all_settings: bool) -> list[ListedCell]:
    """Every arithmetic class of a crystal class, as seen through every step that may lead to it."""
    grouped: dict[object, list[Setting]] = {}
    for default in types_by_class(family)[crystal_class]:
        others = [setting for setting in types(family)[default.number] if all_settings and setting != default]
        for setting in (default, *others):
            generators, lattice = stated(setting)
            key = frozenset(matrix_closure(tuple(generators), family.dimension) or ()), lattice
            grouped.setdefault(key, []).append(setting)
    targets = [ArithmeticClass(members) for members in grouped.values()]
    return [ListedCell(step, target) for step in other_cells(family, crystal_class.system) for target in targets]


@cache
def _fitting_cells(
    family: Family, all_settings: bool, matrices: frozenset[Matrix], lattice: tuple[Vector, ...]
) -> tuple[ListedCell, ...]:
    """Those that have just these matrices and this lattice, both given in a conventional cell."""
    cells = _all_cells(family, crystal_class(matrices), all_settings)
    return tuple([cell for cell in cells if cell.fits(matrices, lattice)])


class BasisCost(NamedTuple):
    """How far a change of basis is from the identity. The fields count in this order."""

    terms: int
    size: int
    """The sum of the numerators' absolute values and the denominator."""
    off_diagonal: int
    minus_signs: int
    first_term: int


@lru_cache(maxsize=1 << 15)
def _cost(whole: Matrix, denominator: int) -> BasisCost:
    """Of a 3×3 basis, given as integers over a denominator."""
    entries = [int(x) for row in whole for x in row if x]
    divisor = gcd(denominator, *entries)
    return BasisCost(
        terms=len(entries),
        size=(sum(map(abs, entries)) + denominator) // divisor,
        off_diagonal=len(entries) - bool(whole[0][0]) - bool(whole[1][1]) - bool(whole[2][2]),
        minus_signs=len([x for x in entries if x < 0]),
        first_term=abs(entries[0]) // divisor,
    )


def basis_cost(basis: Matrix) -> Cost:
    """Simple first: few terms, small numbers, axes that keep their names, few minus signs."""
    return _cost(*integer_form(in_space(basis)))


class ConventionalCell(NamedTuple):
    """One conventional cell for given matrices and a lattice."""

    basis: Matrix
    to_basis: tuple[Matrix, int]
    """The inverse of `basis`, as integers over a denominator."""
    original: dict[Matrix, Matrix]
    """Each matrix as it was given, by what it is in this cell."""
    lattice: tuple[Vector, ...]


@lru_cache(maxsize=1 << 13)
def _frame(family: Family, matrices: tuple[Matrix, ...], lattice: tuple[Vector, ...]) -> ConventionalCell:
    basis = conventional_basis(family, matrices, lattice)
    original = dict(zip(all_in_basis(map(in_space, matrices), basis), matrices))
    return ConventionalCell(basis, whole_inverse(basis), original, _in_space(lattice, inverse(basis)))


@lru_cache(maxsize=1 << 13)
def listed_cells(
    family: Family, matrices: tuple[Matrix, ...], lattice: tuple[Vector, ...], all_settings: bool
) -> tuple[ConventionalCell, list[tuple[Cost, ListedCell]]]:
    """A conventional cell, and the steps from it to listed settings or to default ones, the simplest outcome first."""
    frame = _frame(family, matrices, lattice)
    cells = _fitting_cells(family, all_settings, frozenset(frame.original), frame.lattice)
    return frame, _simplest_first(cells, *integer_form(frame.basis), family.dimension)


@lru_cache(maxsize=1 << 13)
def _simplest_first(
    cells: tuple[ListedCell, ...], basis: Matrix, scale: int, dimension: int
) -> list[tuple[Cost, ListedCell]]:
    """By the cost of P = `basis`/`scale` · step, and then with the larger entries first."""
    found: list[tuple[Cost, Matrix, ListedCell]] = []
    for cell in cells:
        columns, step_scale = cell.whole_columns
        whole, denominator = tuple([apply(columns, row) for row in basis]), scale * step_scale
        # In the plane, the third axis is only borrowed and must stay as it is.
        if dimension == 3 or whole[2] == transpose(whole)[2] == (0, 0, denominator):
            found.append((_cost(whole, denominator), whole, cell))
    found.sort(key=itemgetter(1), reverse=True)
    return [(cost, cell) for cost, _, cell in sorted(found, key=itemgetter(0))]
