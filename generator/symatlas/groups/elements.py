"""The symmetry elements that meet the cell. Groups of the plane count as groups in space that keep z.

Adding a lattice vector to an operation either moves its axis, plane or centre, or slides along it. So one
Hermite basis of the lattice, for each matrix, steps through the parallel loci and gives the periods of each.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import ceil, floor, lcm
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Rational,
    Vector,
    apply,
    cross,
    dot,
    identity,
    minus_identity,
    padded,
    ratio,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.descriptions import geometry
from symatlas.groups.group import Group
from symatlas.groups.rotations import positive_direction, rotation

_PRECEDENCE = (6, -6, 4, -4, -3, 3, 2, -2, -1)
"""Of the kinds that share an axis, the first names it."""


class Element(NamedTuple):
    symbol: str
    """`-1`; an axis such as `2`, `4_3` or `-6`; `m` for a mirror plane and `g` for any glide plane."""
    operation: Affine
    """The one that defines it, as a map of space: of positive sense, with the least screw or glide part."""
    direction: Vector
    """An axis's [uvw] or a plane's (hkl); empty for a centre."""
    point: Vector
    """A point of it; the inversion point if there is one."""
    intrinsic: Vector
    periods: tuple[Vector, ...]
    """A basis of the lattice vectors along it."""

    @property
    def is_plane(self) -> bool:
        return self.symbol in ("m", "g")


# A row holds four triples, each linear in an operation's translation. The address tells parallel loci apart.
_POINT, _INTRINSIC, _TRANSLATION, _ADDRESS = (slice(start, start + 3) for start in range(0, 12, 3))
_Row = tuple[int, ...]
_Box = tuple[tuple[Rational, Rational], ...]
_ratio = lru_cache(maxsize=1 << 12)(ratio)


@lru_cache(maxsize=1 << 10)
def _orientation(matrix: Matrix) -> tuple[Vector, Matrix]:
    """The direction of a locus, and three linear forms that are constant on it."""
    kind, axis, _ = rotation(matrix)
    if kind == -1:
        return (), identity(3)
    if kind == -2:
        normal = positive_direction(next(row for row in minus_identity(matrix) if any(row)))
        return normal, (normal, (0, 0, 0), (0, 0, 0))
    return axis, tuple(cross(axis, edge) for edge in identity(3))


def _row(operation: Affine) -> Vector:
    found = geometry(operation)
    point = found.centre or found.locus.translation
    return (*point, *found.intrinsic, *operation.translation, *apply(_orientation(operation.matrix)[1], point))


@lru_cache(maxsize=1 << 11)
def _lattice_rows(matrix: Matrix, lattice: tuple[Vector, ...]) -> tuple[Vector, ...]:
    """Each row ends in a place where all later rows are zero."""
    return lattice_basis(_row(Affine.of(matrix, vector)) for vector in lattice)[::-1]


def _last(row: Sequence[Rational]) -> int:
    return max(i for i, x in enumerate(row) if x)


def _moved(row: _Row, step: _Row, count: int) -> _Row:
    return tuple([a + count * b for a, b in zip(row, step)]) if count else row


def _least(row: _Row, slides: list[_Row], kind: int) -> _Row:
    """On the same locus: the least screw part, the shortest glide, or the first inversion point."""
    part = _POINT if kind < -2 else _INTRINSIC
    for slide in slides:
        axis = _last(slide[part])
        row = _moved(row, slide, -(row[part][axis] // slide[part][axis]))
    if kind == -2 and any(row[part]):
        rows = [row]
        for slide in slides:
            rows = [_moved(other, slide, count) for other, count in product(rows, (0, -1, 1))]
        return min(rows, key=lambda r: (dot(r[part], r[part]), sum(x < 0 for x in r[part]), [-x for x in r[part]]))
    return row


def _symbol(kind: int, intrinsic: Vector, periods: tuple[Vector, ...], direction: Vector) -> str:
    if kind == -2:
        return "g" if any(intrinsic) else "m"
    if not any(intrinsic):
        return str(kind)
    step = kind * dot(intrinsic, periods[0]) // dot(periods[0], periods[0])
    return f"{kind}_{step if dot(periods[0], direction) > 0 else kind - step}"


@lru_cache(maxsize=1 << 13)
def _coset(operation: Affine, lattice: tuple[Vector, ...], box: _Box) -> dict[object, Element]:
    """By locus, the elements that meet the box among those of one operation and its lattice translates."""
    matrix, kind = operation.matrix, rotation(operation.matrix).kind
    direction, forms = _orientation(matrix)
    exact = [_row(operation), *_lattice_rows(matrix, lattice)]
    scale = lcm(*[x.denominator for row in exact for x in row])
    start, *steps = [tuple([x.numerator * (scale // x.denominator) for x in row]) for row in exact]
    slides = [step for step in steps if not any(step[_ADDRESS])]
    periods = tuple(tuple([_ratio(x, scale) for x in slide[_TRANSLATION]]) for slide in slides)
    rows = [start]
    for place, form in reversed(list(enumerate(forms, _ADDRESS.start))):
        terms = [sorted((factor * low, factor * high)) for factor, (low, high) in zip(form, box)]
        low, high = ceil(scale * sum(t[0] for t in terms)), floor(scale * sum(t[1] for t in terms))
        if step := next((step for step in steps if _last(step) == place), None):
            size = step[place]
            rows = [
                _moved(row, step, count)
                for row in rows
                for count in range(-((row[place] - low) // size), (high - row[place]) // size + 1)
            ]
        else:
            rows = [row for row in rows if low <= row[place] <= high]
    found: dict[object, Element] = {}
    for row in rows:
        row = _least(row, slides, kind)
        point, intrinsic = (tuple([_ratio(x, scale) for x in row[part]]) for part in (_POINT, _INTRINSIC))
        own, symbol = Affine.over(matrix, row[_TRANSLATION], scale), _symbol(kind, intrinsic, periods, direction)
        found[Affine.over(forms, row[_ADDRESS], scale)] = Element(symbol, own, direction, point, intrinsic, periods)
    return found


def _box(group: Group) -> Iterator[tuple[Rational, Rational]]:
    """The cell. Where it has no period it is flat: every element meets the group's own line or plane."""
    for axis, periodic in enumerate(padded(group.family.periodic)):
        if periodic:
            yield 0, 1
        else:
            middle = ratio(sum(padded(op.translation)[axis] for op in group.operations), len(group.operations))
            yield middle, middle


def elements(group: Group) -> list[Element]:
    """The highest element on each axis, plane and point that meets the closed cell."""
    lattice, box = tuple(map(padded, group.lattice)), tuple(_box(group))
    defining = [op.in_space() for op in group.operations[1:] if rotation(op.matrix).sense >= 0]
    found: dict[object, Element] = {}
    for operation in sorted(defining, key=lambda op: -_PRECEDENCE.index(rotation(op.matrix).kind)):
        found.update(_coset(operation, lattice, box))
    return list(found.values())
