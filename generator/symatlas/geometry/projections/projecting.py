"""One projection of a group on conventional axes: project the operations, and identify what they make."""

from functools import lru_cache
from itertools import product as combinations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import fixed_sites
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    add,
    apply,
    determinant,
    identity,
    inverse,
    primitive,
    product,
    scale,
    subtract,
    transpose,
)
from symatlas.algebra.polyhedra import taxicab
from symatlas.geometry.elements import intrinsic_parts
from symatlas.geometry.projections.views import View
from symatlas.groups.closure import generate
from symatlas.groups.family import FRIEZE, LAYER, PLANE, Family
from symatlas.groups.group import Group, referred_to
from symatlas.groups.hermann_mauguin import MIRROR, NOTHING, Place, Places, Symbol
from symatlas.groups.rotations import rotation
from symatlas.groups.sites import reparametrised, slide
from symatlas.relations.identification import standardise

_QUARTER_TURN = ((0, -1), (1, 0))
_DIAGONALS = {4: ((1, -1), (1, 1)), 3: ((2, 1), (-1, 1)), 6: ((2, 1), (-1, 1))}
"""The other cell that a square or a hexagonal lattice may have on given axes."""


class Projected(NamedTuple):
    family: Family
    symbol: Symbol
    edges: tuple[Vector, ...]
    """Vectors that project on the edges of the cell."""
    origin: Affine
    """The line that projects on the origin."""


class _Identified(NamedTuple):
    """A projected group, on the axes of its view."""

    symbol: Symbol
    edges: tuple[Vector, ...]
    origins: tuple[Vector, ...]
    """The points in one cell that may serve as its standard origin."""


def project(group: Group, view: View) -> Projected:
    kept = [(group.operations[place], matrix) for place, matrix in _kept(group.point_group.matrices, view)]
    images = {Affine.over(matrix, apply(view.flatten, op.numerators), op.denominator) for op, matrix in kept}
    # Volume E turns a projection into the plane group's standard setting; Volume A turns the symbol.
    symbol, edges, origins = _identify(
        view.family, frozenset(images), _flattened(group.lattice, view), standard_axes=group.family == LAYER
    )
    points = _nearest_points(origins, view)
    if len(points) > 1:
        operations = [op for op, _ in kept]
        points = (max(points, key=lambda point: _axes_through(point, operations, group)),)
    return Projected(
        view.family, symbol, tuple(apply(view.axes, edge) for edge in edges), Affine.of(view.line, points[0])
    )


@lru_cache(maxsize=1 << 10)
def _kept(matrices: tuple[Matrix, ...], view: View) -> list[tuple[int, Matrix]]:
    """The places of the matrices that keep or reverse the direction, each with its projection."""
    ends = (view.direction, scale(-1, view.direction))
    return [
        (place, product(view.flatten, product(matrix, view.axes)))
        for place, matrix in enumerate(matrices)
        if apply(matrix, view.direction) in ends
    ]


@lru_cache(maxsize=1 << 10)
def _flattened(lattice: tuple[Vector, ...], view: View) -> frozenset[Affine]:
    return frozenset(Affine.shift(apply(view.flatten, vector)).reduced(view.family.periodic) for vector in lattice)


@lru_cache(maxsize=1 << 11)
def _identify(
    family: Family, images: frozenset[Affine], translations: frozenset[Affine], standard_axes: bool
) -> _Identified:
    group = generate(family, sorted(images | translations))
    if family not in (PLANE, FRIEZE):  # Line groups and point groups: the operations have a common fixed point.
        lattice = transpose(group.lattice) or identity(family.dimension)
        sites = fixed_sites(referred_to(group.operations, lattice), family.periodic)
        origins = tuple(apply(lattice, site.translation) for site in sites)
        return _Identified(Symbol("p" * len(group.lattice), _point_group_places(group)), group.lattice, origins)
    cell = _cell(group) if family == PLANE else group.primitive_basis
    lattice = tuple(apply(inverse(cell), vector) for vector in group.lattice)
    setting, change = standardise(family, referred_to(group.operations, cell), lattice)
    letter, places, _ = setting.full_symbol
    origins = _origins(group, apply(cell, change.translation))
    if not change.matrix[0][0] and len(places) == 3:  # The standard setting has a and b exchanged.
        if standard_axes:
            cell = product(cell, _QUARTER_TURN)
        else:
            places = (places[0], places[2], places[1])
    return _Identified(Symbol(letter, places), transpose(cell)[: len(group.lattice)], origins)


def _order(group: Group) -> int:
    """Of the highest rotation."""
    return max(rotation(matrix).kind for matrix in group.point_group.matrices)


def _point_group_places(group: Group) -> Places:
    order = _order(group)
    if len(group.operations) == order:
        return (Place(2), NOTHING, NOTHING) if order == 2 else (Place(order),)
    return (MIRROR,) if order == 1 else (Place(order), *[MIRROR] * (2 - order % 2))


def _cell(group: Group) -> Matrix:
    """The conventional cell of a plane group whose mirrors, if any, suit the axes."""
    lattice, order = transpose(group.lattice), _order(group)

    def shortest(directions: Matrix) -> Matrix:
        return transpose(apply(lattice, primitive(apply(inverse(lattice), direction))) for direction in directions)

    if order <= 2 and len(group.operations) == order:
        a, b = group.lattice  # In Hermite form, so a is along the first axis. The book makes the angle obtuse.
        return transpose((a, subtract(b, a) if b[0] else b))
    cell = shortest(identity(2))
    return cell if order <= 2 or determinant(cell) == determinant(lattice) else shortest(_DIAGONALS[order])


def _origins(group: Group, origin: Vector) -> tuple[Vector, ...]:
    """`origin`, moved by each translation that normalises the group."""
    linear = [Affine.of(op.matrix) for op in group.primitive_operations]
    start = Affine.shift(origin) @ Affine.of(group.primitive_basis)
    sites = [start @ site for site in fixed_sites(linear, group.family.periodic)]
    moved = [reparametrised(shift @ site, group.family.periodic) for site in sites for shift in group.centring_shifts]
    return tuple(sorted({site.translation for site in moved}))


@lru_cache(maxsize=1 << 10)
def _nearest_points(origins: tuple[Vector, ...], view: View) -> tuple[Vector, ...]:
    """Of the points without negative coordinates that project on an origin, those with the fewest and smallest."""
    if not all(map(any, origins)):
        return ((0,) * len(view.direction),)
    anchors = [i for i, x in enumerate(view.direction) if x]
    steps = list(combinations(*[(0, -1) if periodic else (0,) for periodic in view.family.periodic]))
    across = [apply(view.axes, add(origin, step)) for origin in origins for step in steps]
    points = {slide(point, [view.direction], [anchor]) for point in across for anchor in anchors}
    costs = {point: (min(point) < 0, sum(map(bool, point)), taxicab(point)) for point in points}
    least = min(costs.values())
    return tuple(sorted(point for point in points if costs[point] == least))


def _axes_through(point: Vector, operations: list[Affine], group: Group) -> tuple[int, int]:
    """How many of the operations have an axis through `point`, and how many of those are no screws."""
    shift = Affine.shift(point)
    turns = [op.in_setting(shift) for op in operations if rotation(op.matrix).kind > 1]
    screws = [parts for op in turns if (parts := intrinsic_parts(op, group))]
    return len(screws), sum(not all(map(any, parts)) for parts in screws)
