"""The tensors that a group leaves as they are: the common null space of D(g) − 1 (Neumann's principle)."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import prod
from typing import NamedTuple

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from symatlas.algebra import matrices
from symatlas.algebra.matrices import Matrix, Rational, determinant, identity, product
from symatlas.properties.tensors.cartesian import CartesianAxes, Surd, frame_of
from symatlas.properties.tensors.jahn import Bracket, Jahn

Index = tuple[int, ...]
"""Counted from 0."""
Components = dict[Index, Rational]
"""Those that are not zero."""
Signed = tuple[Matrix, int]
"""A matrix, with −1 if time is reversed too."""


class TensorForm(NamedTuple):
    """The most general tensor of a type that a group allows."""

    jahn: Jahn
    frame: CartesianAxes
    basis: dict[Index, dict[Index, Surd]]
    """For each free component, the tensor in which that is 1 and the other free ones are 0."""

    @property
    def free(self) -> int:
        return len(self.basis)


def voigt(index: Index, widths: Sequence[int]) -> Index:
    """With each symmetric pair as one index: 11, 22, 33, 23, 13, 12 in that order."""
    rest = iter(index)
    runs = [(next(rest), next(rest)) if width == 2 else (next(rest),) * 2 for width in widths]
    return tuple([i if i == j else 6 - i - j for i, j in runs])


def _precedence(index: Index, widths: Sequence[int]) -> tuple[object, ...]:
    """The first components stay free. This order gives the customary ones: c11 and c12 before c66, d22 before d16."""
    short = voigt(index, widths)
    return sum(i > 2 for i in short), len(set(short)) > 1, short, index


@cache
def unconstrained(bracket: Bracket, dimension: int) -> tuple[Components, ...]:
    """A basis of all tensors with this symmetry of indices: one for each orbit on which the signs agree."""
    exchanges, widths = list(bracket.exchanges()), bracket.widths()
    found, seen = [], set[Index]()
    for first in sorted(itertools.product(range(dimension), repeat=bracket.rank), key=lambda i: voigt(i, widths)):
        if first in seen:
            continue
        orbit: Components = {first: 1}
        queue, agreed = [first], True
        for i in queue:
            for at, n, sign in exchanges:
                image = i[:at] + i[at + n : at + 2 * n] + i[at : at + n] + i[at + 2 * n :]
                if image not in orbit:
                    queue.append(image)
                agreed &= orbit.setdefault(image, sign * orbit[i]) == sign * orbit[i]
        seen.update(orbit)
        if agreed:
            found.append(orbit)
    return tuple(found)


def combination(terms: Iterable[tuple[Rational, Components]]) -> Components:
    """The sum of multiples of tensors."""
    total: Components = defaultdict(int)
    for factor, tensor in terms:
        for index, value in tensor.items():
            total[index] += factor * value
    return {index: value for index, value in total.items() if value}


def moved(tensor: Components, matrix: Matrix, rank: int) -> Components:
    """The matrix applied to one index after the other."""
    columns = [[(i, x) for i, x in enumerate(column) if x] for column in zip(*matrix)]
    for _ in range(rank):
        image: Components = defaultdict(int)
        for index, value in tensor.items():
            for i, x in columns[index[0]]:
                image[(*index[1:], i)] += x * value
        tensor = image
    return tensor


def _rows(tensors: Sequence[Components], indices: Sequence[Index]) -> DomainMatrix:
    column = {index: place for place, index in enumerate(indices)}
    rows = [{column[i]: QQ(x.numerator, x.denominator) for i, x in t.items() if i in column} for t in tensors]
    return DomainMatrix({n: row for n, row in enumerate(rows) if row}, (len(rows), len(indices)), QQ)


def _entries(matrix: DomainMatrix) -> list[dict[int, Rational]]:
    return [{j: matrices.from_element(x) for j, x in row.items()} for row in matrix.to_sdm().values()]


def _whole(row: dict[int, Rational]) -> Iterable[tuple[int, int]]:
    return zip(row, matrices.primitive(list(row.values())))


def invariants(bracket: Bracket, generators: Iterable[Signed], dimension: int) -> dict[Index, Components]:
    """The tensors T with sign·W·T = T for each (W, sign), in the matrices' own basis, by their free components."""
    basis: Sequence[Components] = unconstrained(bracket, dimension)
    leading = [next(iter(orbit)) for orbit in basis]
    for matrix, sign in generators:
        whole, denominator = matrices.integer_form(matrix)
        changes = [
            combination([(sign, moved(t, whole, bracket.rank)), (-(denominator**bracket.rank), t)]) for t in basis
        ]
        if any(changes):
            kernel = _rows(changes, leading).transpose().nullspace()
            basis = [combination((x, basis[n]) for n, x in _whole(row)) for row in _entries(kernel)]
    widths = bracket.widths()
    indices = sorted({index for tensor in basis for index in tensor}, key=lambda i: _precedence(i, widths))
    reduced = [{indices[j]: x for j, x in sorted(row.items())} for row in _entries(_rows(basis, indices).rref()[0])]
    return dict(sorted([(next(iter(t)), t) for t in reduced], key=lambda pair: voigt(pair[0], widths)))


def _closure(generators: Sequence[Signed], dimension: int) -> list[Signed]:
    found = [(identity(dimension), 1)]
    seen = set(found)
    for matrix, sign in found:
        new = {(product(w, matrix), theta * sign) for w, theta in generators} - seen
        seen |= new
        found += sorted(new)
    return found


def sparse_generators(group: Iterable[Signed], dimension: int) -> list[Signed]:
    """Those with few entries come first: they cost least, and leave less for the others."""
    chosen: list[Signed] = []
    reached = set(_closure(chosen, dimension))
    for element in sorted(group, key=lambda each: sum(x != 0 for row in each[0] for x in row)):
        if element not in reached:
            chosen.append(element)
            reached = set(_closure(chosen, dimension))
    return chosen


def form_in(frame: CartesianAxes, symbol: Jahn, group: Iterable[Signed]) -> TensorForm:
    """The form that these elements allow, in the frame of a group that holds them."""
    dimension = len(frame.axes)
    signed = [
        (frame.referred(w), (int(determinant(w)) if symbol.axial else 1) * (theta if symbol.time_odd else 1))
        for w, theta in group
    ]

    def square(index: Index) -> Rational:
        return prod(frame.squares[i] for i in index)

    basis = {
        free: {i: Surd.of(tensor[i], Fraction(square(i), square(free))) for i in sorted(tensor)}
        for free, tensor in invariants(symbol.product, sparse_generators(signed, dimension), dimension).items()
    }
    return TensorForm(symbol, frame, basis)


def tensor_form(
    symbol: Jahn, generators: Iterable[Signed], dimension: int = 3, conventional: Matrix | None = None
) -> TensorForm:
    """The form under the finite group that the generators make, in its `frame_of`. They may be all its elements."""
    group = _closure(sparse_generators(generators, dimension), dimension)
    return form_in(frame_of(tuple(dict.fromkeys(w for w, _ in group)), conventional), symbol, group)
