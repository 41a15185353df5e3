"""The symmetry elements that meet the cell. Groups of the plane count as groups in space that keep z.

Adding a lattice vector to an operation either moves its axis, plane or centre, or slides along it. So one
Hermite basis of the lattice, for each matrix, steps through the parallel loci and gives the periods of each.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil, floor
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
    integer_form,
    minus_identity,
    padded,
    product,
    ratio,
    scale,
    transpose,
)
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.descriptions import geometry
from symatlas.groups.element_types import (
    GLIDE,
    MIRROR,
    ElementType,
)
from symatlas.groups.group import Group
from symatlas.groups.rotations import positive_direction, rotation

_PRECEDENCE = (6, -6, 4, -4, -3, 3, 2, -2, -1)
"""Of the kinds that share an axis, the first names it."""


class Element(NamedTuple):
    """A symmetry element: an axis, a plane or a centre, with the operation that defines it."""

    type: ElementType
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
    def symbol(self) -> str:
        """That of its type, for print."""
        return self.type.symbol

    @property
    def is_plane(self) -> bool:
        """Whether it is a mirror or a glide plane."""
        return self.type.kind == -2


_Box = tuple[tuple[Rational, Rational], ...]
"""The least and the greatest coordinate on each axis."""


class _Loci(NamedTuple):
    """The parallel axes, planes or centres of the operations (W, w) with one W. What differs is linear in w."""

    kind: int
    direction: Vector
    forms: Matrix
    """Three linear forms that are constant on each locus. Their values there are its address."""
    point: Matrix
    """From w to a point of the locus. This map and the next two are integers over `denominator`."""
    intrinsic: Matrix
    """From w to the screw or glide part."""
    address: Matrix
    """From w to the address."""
    denominator: int


class _Steps(NamedTuple):
    """A basis of the lattice that suits some parallel loci, as integers over `denominator`."""

    across: dict[int, Vector]
    """These lead to other loci. Step i raises place i of the address, and leaves the later places alone."""
    along: list[Vector]
    """These keep the locus."""
    denominator: int


@lru_cache(maxsize=1 << 10)
def _loci(matrix: Matrix) -> _Loci:
    kind, axis, _ = rotation(matrix)
    if kind == -1:
        direction, forms = axis, identity(3)
    elif kind == -2:
        direction = positive_direction(next(row for row in minus_identity(matrix) if any(row)))
        forms = (direction, (0, 0, 0), (0, 0, 0))
    else:
        direction, forms = axis, tuple(cross(axis, edge) for edge in identity(3))
    # A linear map is known by its values on the edges.
    on_edges = [geometry(Affine.of(matrix, edge)) for edge in identity(3)]
    points = transpose(found.centre or found.locus.translation for found in on_edges)
    whole, denominator = integer_form(points + transpose(found.intrinsic for found in on_edges))
    point, intrinsic = whole[:3], whole[3:]
    return _Loci(kind, direction, forms, point, intrinsic, product(forms, point), denominator)


def _last(vector: Vector) -> int:
    """The place of the last component that is not zero."""
    return max(i for i, x in enumerate(vector) if x)


@lru_cache(maxsize=1 << 11)
def _steps(loci: _Loci, lattice: tuple[Vector, ...]) -> _Steps:
    """Write each lattice vector t as (t, address of t). In the Hermite basis of these, each ends at its own place."""
    whole, denominator = integer_form(lattice)
    basis = [pair[:3] for pair in reversed(lattice_basis((*t, *apply(loci.address, t)) for t in whole))]
    addresses = {t: apply(loci.address, t) for t in basis}
    across = {_last(address): t for t, address in addresses.items() if any(address)}
    return _Steps(across, [t for t, address in addresses.items() if not any(address)], denominator)


def _moved(w: Vector, step: Vector, count: Rational) -> Vector:
    return (w[0] + count * step[0], w[1] + count * step[1], w[2] + count * step[2])


def _meeting(box: _Box, loci: _Loci, start: Vector, across: dict[int, Vector], denominator: int) -> list[Vector]:
    """One translation part for each locus whose address lies within the values that the forms take on the box.

    The places of the address are settled from the last to the first, since a step disturbs only earlier ones.
    """
    found = [start]
    for place in (2, 1, 0):
        terms = [sorted((factor * low, factor * high)) for factor, (low, high) in zip(loci.forms[place], box)]
        least, greatest = (denominator * sum(ends) for ends in zip(*terms))
        low, high, address = ceil(least), floor(greatest), loci.address[place]
        values = [(w, dot(address, w)) for w in found]
        if step := across.get(place):
            size = dot(address, step)
            found = [
                _moved(w, step, n) for w, at in values for n in range(-((at - low) // size), (high - at) // size + 1)
            ]
        else:
            found = [w for w, at in values if low <= at <= high]
    return found


def _glide_order(glide: Vector) -> tuple[Rational, int, list[Rational]]:
    """Short first, then with few minus signs, then along the earlier axes."""
    return dot(glide, glide), sum(x < 0 for x in glide), [-x for x in glide]


def _least(w: Vector, loci: _Loci, along: list[Vector]) -> Vector:
    """On the same locus: the least screw part, the shortest glide, or the first inversion point."""
    part = loci.point if loci.kind < -2 else loci.intrinsic
    for step in along:
        period = apply(part, step)
        axis = _last(period)
        w = _moved(w, step, -(dot(part[axis], w) // period[axis]))
    if loci.kind == -2 and any(apply(part, w)):
        neighbours = [w]
        for step in along:
            neighbours = [_moved(other, step, count) for other in neighbours for count in (0, -1, 1)]
        return min(neighbours, key=lambda other: _glide_order(apply(part, other)))
    return w


def _type(kind: int, intrinsic: Vector, periods: tuple[Vector, ...], direction: Vector) -> ElementType:
    """An axis n_k screws by k/n of its period, counted along its direction."""
    if kind == -2:
        return GLIDE if any(intrinsic) else MIRROR
    if not any(intrinsic):
        return ElementType(kind)
    step = kind * dot(intrinsic, periods[0]) // dot(periods[0], periods[0])
    return ElementType(kind, step if dot(periods[0], direction) > 0 else kind - step)


@lru_cache(maxsize=1 << 12)
def _over(numerators: Vector, denominator: int) -> Vector:
    return tuple([ratio(x, denominator) for x in numerators])


@lru_cache(maxsize=1 << 13)
def _coset(operation: Affine, lattice: tuple[Vector, ...], box: _Box) -> dict[Affine, Element]:
    """By locus, the elements that meet the box among those of the operations (W, w + t), t in the lattice.

    If W has order n, the intrinsic part of w is w_g = (w + W·w + … + Wⁿ⁻¹·w)/n, and the locus is the solution of
    (1 − W)·x = w − w_g. Both are linear in w. So the lattice splits into steps across, which run through the
    parallel loci, and steps along, which run through the operations of one locus. Of these the least is taken.
    """
    loci = _loci(operation.matrix)
    steps = _steps(loci, lattice)
    # Translations are integers over `unit`, and their images under the maps of `loci` over `fine`.
    unit = steps.denominator * operation.denominator
    fine = unit * loci.denominator
    start = scale(steps.denominator, operation.numerators)
    across = {place: scale(operation.denominator, step) for place, step in steps.across.items()}
    along = [scale(operation.denominator, step) for step in steps.along]
    periods = tuple(_over(step, unit) for step in along)
    found = {}
    for w in _meeting(box, loci, start, across, fine):
        w = _least(w, loci, along)
        intrinsic = _over(apply(loci.intrinsic, w), fine)
        found[Affine.over(loci.forms, apply(loci.address, w), fine)] = Element(
            type=_type(loci.kind, intrinsic, periods, loci.direction),
            operation=Affine.over(operation.matrix, w, unit),
            direction=loci.direction,
            point=_over(apply(loci.point, w), fine),
            intrinsic=intrinsic,
            periods=periods,
        )
    return found


def _box(group: Group) -> Iterator[tuple[Rational, Rational]]:
    """The cell. Where it has no period it is flat: every element meets the group's own line or plane."""
    for axis, periodic in enumerate(padded(group.family.periodic)):
        if periodic:
            yield 0, 1
        else:
            middle = ratio(sum(padded(op.translation)[axis] for op in group.operations), len(group.operations))
            yield middle, middle


def elements(group: Group, operations: Sequence[Affine] | None = None) -> list[Element]:
    """The highest element on each axis, plane and point that meets the closed cell.

    With `operations`, the elements of those and their translates by the group's lattice.
    """
    operations = group.operations[1:] if operations is None else operations
    lattice, box = tuple(map(padded, group.lattice)), tuple(_box(group))
    defining = [op.in_space() for op in operations if rotation(op.matrix).sense >= 0]
    found: dict[Affine, Element] = {}
    for operation in sorted(defining, key=lambda op: -_PRECEDENCE.index(rotation(op.matrix).kind)):
        found.update(_coset(operation, lattice, box))
    return list(found.values())
