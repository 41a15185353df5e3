"""The maps that take a group to itself, for a group on conventional axes.

(A, t) conjugates (W, w) to (W′, A·w + t − W′·t), where W′ = A·W·A⁻¹. So it normalizes the group if A keeps the
lattice and the point group, and t solves (W′ − 1)·t ≡ A·w − w′ for each generator (W′, w′). The solutions for
A = 1 are the normalizer's translations, and the directions in which they are free are its continuous shifts.
"""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement, permutations

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import congruences, end_to_end
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    dot,
    echelon,
    identity,
    in_basis,
    is_integral,
    negative,
    primitive,
    product,
    ratio,
    transpose,
    whole_inverse,
)
from symatlas.groups.conventional import lattice_rotations
from symatlas.groups.family import Family
from symatlas.groups.group import Group
from symatlas.groups.point_group import PointGroup, matrix_closure
from symatlas.groups.rotations import rotation
from symatlas.groups.sites import reparametrised


@lru_cache(maxsize=1 << 9)
def _turns(family: Family, point_group: PointGroup) -> list[Matrix]:
    """m-3m or 6/mmm, whichever holds the point group, less what mixes periodic axes with others."""
    size, periodic = family.dimension, family.periodic
    hexagonal = any(sum(map(bool, row)) > 1 for matrix in point_group.matrices for row in matrix)
    turns = [m for turn in lattice_rotations(hexagonal) for m in (turn, negative(turn)) if size == 3 or m[2][2] == 1]
    found = [tuple(row[:size] for row in turn[:size]) for turn in turns]
    found = [m for m in found if not any(x for row, p in zip(m, periodic) for x, q in zip(row, periodic) if p != q)]
    return sorted(found, key=_preference)


def _preference(matrix: Matrix) -> tuple[bool, int, int, int, bool]:
    """The book adds the inversion first, and then twofold operations such as y,x,z."""
    entries = [x for row in matrix for x in row if x]
    inverts = matrix == negative(identity(len(matrix)))
    return not inverts, abs(rotation(matrix).kind), len(entries), entries.count(-1), not matrix[-1][-1]


@lru_cache(maxsize=1 << 9)
def isometries(family: Family, point_group: PointGroup) -> list[Matrix]:
    """Those of `_turns` that keep every metric which the point group allows: the holohedry of a general metric.

    The allowed metrics are spanned by the sums of Wᵀ·E·W over the group, for the symmetric unit matrices E. An axis
    that is not periodic is no lattice vector, so we are free to take it at right angles to the others.
    """
    axes, metrics = range(family.dimension), set()
    for i, j in combinations_with_replacement(axes, 2):
        if family.periodic[i] == family.periodic[j]:
            first, second = (transpose(matrix[k] for matrix in point_group.matrices) for k in (i, j))
            metrics.add(tuple(tuple(dot(first[k], second[l]) + dot(first[l], second[k]) for l in axes) for k in axes))
    return [m for m in _turns(family, point_group) if all(product(transpose(m), product(g, m)) == g for g in metrics)]


@cache
def _shears(family: Family) -> list[Matrix]:
    """Adding one edge to another once or twice. With the turns, these reach every cell choice and generate
    the changes that keep it, which are those congruent to 1 modulo 2.
    """
    axes = range(family.dimension)
    return [
        tuple(tuple(times if (k, l) == (i, j) else int(k == l) for l in axes) for k in axes)
        for i, j in permutations([axis for axis in axes if family.periodic[axis]], 2)
        for times in (1, 2)
    ]


def _plainness(operation: Affine) -> tuple[object, ...]:
    """Few components, small ones, and the earlier axes first."""
    _, shift, denominator = operation
    return sum(map(bool, shift)), ratio(sum(shift), denominator), [ratio(-n, denominator) for n in shift]


class NormalizingMaps:
    """Solves for them in the group's primitive basis, and gives them in its own."""

    def __init__(self, group: Group) -> None:
        self._group = group
        self._generators = [group.primitive_operations[g] for g in group.generators]
        self._system = congruences(tuple([op.matrix for op in self._generators]), group.family.periodic)

    @cached_property
    def continuous(self) -> tuple[Vector, ...]:
        """A basis of the directions along which the origin is free."""
        return tuple(map(primitive, echelon(apply(self._group.primitive_basis, d) for d in self._system.directions)))

    def _shifts(self, matrix: Matrix) -> Iterator[Affine]:
        """Their translations t for this matrix, as points, lines or planes in the primitive basis."""
        group, turn = self._group, in_basis(matrix, self._group.primitive_basis)
        sources = [group.point_group.place.get(in_basis(group.operations[g].matrix, matrix)) for g in group.generators]
        if None in sources or not is_integral(turn):
            return iter(())
        turned = [Affine.of(turn) @ group.primitive_operations[place or 0] for place in sources]
        excess = end_to_end([op.offset_from(generator) for op, generator in zip(turned, self._generators)])
        return self._system.solutions(*excess)

    def with_matrix(self, matrix: Matrix) -> list[Affine]:
        """Those with this matrix, once each modulo the lattice and the continuous shifts; the plainest first."""
        return sorted((self._plainest(matrix, shifts) for shifts in self._shifts(matrix)), key=_plainness)

    def _plainest(self, matrix: Matrix, solutions: Affine) -> Affine:
        group = self._group
        in_cell = Affine.of(group.primitive_basis) @ solutions
        shifts = [centring @ in_cell for centring in group.centring_shifts]
        return min((reparametrised(s, group.family.periodic)._replace(matrix=matrix) for s in shifts), key=_plainness)

    @cached_property
    def translations(self) -> list[Affine]:
        """The shifts to the equivalent origins, zero first."""
        return self.with_matrix(identity(self._group.family.dimension))

    @cached_property
    def euclidean(self) -> tuple[Affine, ...]:
        """One isometry for each matrix of the Euclidean normalizer."""
        generators = [*(self._group.operations[g] for g in self._group.generators), *self._further_isometries]
        found = {identity(self._group.family.dimension): Affine.unit(self._group.family.dimension)}
        queue = list(found.values())
        for operation in queue:
            for generator in generators:
                if (matrix := product(generator.matrix, operation.matrix)) not in found:
                    found[matrix] = generator @ operation
                    queue.append(found[matrix])
        return tuple(queue)

    @cached_property
    def _further_isometries(self) -> list[Affine]:
        group = self._group
        matrices, found = tuple(group.operations[g].matrix for g in group.generators), []
        known = set(group.point_group.matrices)
        for matrix in isometries(group.family, group.point_group):
            if matrix not in known and (maps := self.with_matrix(matrix)):
                found.append(maps[0])
                matrices += (matrix,)
                known = set(matrix_closure(matrices, group.family.dimension) or ())
        return found

    def _further_translations(self) -> Iterator[Affine]:
        back, scale = whole_inverse(self._group.primitive_basis)

        def key(shift: Affine) -> tuple[int, ...]:
            return self._system.key(*Affine.over((), apply(back, shift.numerators), shift.denominator * scale)[1:])

        known = {key(zero := self.translations[0]): zero}
        for translation in self.translations:
            if key(translation) not in known:
                yield translation
                queue = list(known.values())
                for shift in queue:
                    if key(moved := translation @ shift) not in known:
                        known[key(moved)] = moved
                        queue.append(moved)

    @cached_property
    def generators(self) -> tuple[Affine, ...]:
        """With the group and the continuous shifts, these generate the Euclidean normalizer. Translations first."""
        return *self._further_translations(), *self._further_isometries

    def affine_generators(self) -> Iterator[Affine]:
        """What the affine normalizer has beyond the Euclidean one: exchanges of axes, and other cell choices.

        One map stands for its coset of the Euclidean normalizer.
        """
        family, point_group = self._group.family, self._group.point_group
        shears = [s for s in _shears(family) if all(in_basis(m, s) == m for m in point_group.matrices)]
        turns = _turns(family, point_group)
        tried = set(isometries(family, point_group))
        for matrix in (*turns, *(product(shear, turn) for shear in shears for turn in turns)):
            if matrix not in tried:
                tried.update(product(matrix, isometry.matrix) for isometry in self.euclidean)
                if shifts := next(self._shifts(matrix), None):
                    yield self._plainest(matrix, shifts)
