"""A unit as the book prints it: the range of each coordinate, the other inequalities, and the vertices."""

from typing import NamedTuple

from symatlas.algebra.matrices import Vector, identity, primitive, ratio, scale, subtract
from symatlas.algebra.polyhedra import Form, HalfSpace, Inequality, Polyhedron, Range, turn
from symatlas.groups.family import LAYER, Family


class _Bound(NamedTuple):
    """A slanted face, solved for a multiple of one coordinate."""

    axis: int
    from_above: bool
    term: Form
    limit: Form


def inequalities(unit: Polyhedron, family: Family) -> tuple[Inequality, ...]:
    """The range of each coordinate, then the slanted faces. Two that enclose z make one chain."""
    ranges = list(map(_range, identity(unit.dimension), unit.ranges))
    bounds = sorted(map(_solved, unit.slanted_faces), key=lambda bound: (bound.axis, bound.from_above))
    chains: list[Inequality] = [(term, limit) if above else (limit, term) for _, above, term, limit in bounds]
    on_z = [bound for bound in bounds if bound.axis == 2]
    if [bound.from_above for bound in on_z] == [False, True] and on_z[0].term == on_z[1].term:
        chains[-2:] = [(*chains[-2], on_z[1].limit)]
    last = [ranges.pop()] if family == LAYER else []  # Volume E gives the side of the layer last.
    return tuple(filter(None, [*ranges, *chains, *last]))


def _range(coordinate: Vector, span: Range) -> Inequality:
    low, high = ([] if end is None else [Form((), end)] for end in span)
    return (*low, Form(coordinate), *high) if low or high else ()


def _solved(face: HalfSpace) -> _Bound:
    """Solved for z if it has z. Else the lesser side is x or y alone, or the greater is y."""
    normal = primitive(face[:-1])
    constant = next(ratio(face[-1] * n, x) for n, x in zip(normal, face) if n)
    axis = 2 if normal[2:] and normal[2] else 0 if normal[0] < 0 < normal[1] else 1
    above = normal[axis] < 0
    sign = 1 if above else -1
    rest = tuple(0 if i == axis else x for i, x in enumerate(normal))
    return _Bound(axis, above, Form(scale(sign, subtract(rest, normal))), Form(scale(sign, rest), sign * constant))


def vertices(unit: Polyhedron) -> tuple[Vector, ...]:
    """Level by level, and anticlockwise within each."""
    if not unit.slanted_faces or any(None in span for span in unit.ranges):
        return ()
    points = sorted(unit.vertices, key=lambda point: point[::-1])
    first = {point[2:]: point for point in reversed(points)}
    points.sort(key=lambda point: (point[2:], turn(subtract(point, first[point[2:]]))))
    return tuple(points)
