"""A unit as the book prints it: the range of each coordinate, the other inequalities, and the vertices."""

from symatlas.algebra.matrices import primitive, ratio, scale, subtract
from symatlas.algebra.polyhedra import HalfSpace, Polyhedron, Range, turn
from symatlas.algebra.triplets import format_form, format_vector
from symatlas.groups.family import LAYER, Family

_Bound = tuple[int, bool, str, str]
"""The axis that is bounded, whether from above, its term, and the bound."""


def inequalities(unit: Polyhedron, family: Family) -> tuple[str, ...]:
    ranges = [_range(letter, span) for letter, span in zip("xyz", unit.ranges)]
    bounds = sorted(map(_solved, unit.slanted_faces), key=lambda bound: bound[:2])
    chains = [f"{term}<={limit}" if above else f"{limit}<={term}" for _, above, term, limit in bounds]
    on_z = [bound for bound in bounds if bound[0] == 2]
    if [above for _, above, _, _ in on_z] == [False, True] and on_z[0][2] == on_z[1][2]:
        chains[-2:] = [f"{chains[-2]}<={on_z[1][3]}"]
    last = [ranges.pop()] if family == LAYER else []  # Volume E gives the side of the layer last.
    return tuple(filter(None, [*ranges, *chains, *last]))


def _range(letter: str, span: Range) -> str:
    sides = [str(side) for side in (span.low, letter, span.high) if side is not None]
    return "<=".join(sides) if len(sides) > 1 else ""


def _solved(face: HalfSpace) -> _Bound:
    """Solved for z if it has z. Else the lesser side is x or y alone, or the greater is y."""
    normal = primitive(face[:-1])
    constant = next(ratio(face[-1] * n, x) for n, x in zip(normal, face) if n)
    axis = 2 if normal[2:] and normal[2] else 0 if normal[0] < 0 < normal[1] else 1
    above = normal[axis] < 0
    sign = 1 if above else -1
    rest = tuple(0 if i == axis else x for i, x in enumerate(normal))
    return (
        axis,
        above,
        format_form(scale(sign, subtract(rest, normal))),
        format_form(scale(sign, rest), sign * constant),
    )


def vertices(unit: Polyhedron) -> tuple[str, ...]:
    """Level by level, and anticlockwise within each."""
    if not unit.slanted_faces or any(None in span for span in unit.ranges):
        return ()
    points = sorted(unit.vertices, key=lambda point: point[::-1])
    first = {point[2:]: point for point in reversed(points)}
    points.sort(key=lambda point: (point[2:], turn(subtract(point, first[point[2:]]))))
    return tuple(map(format_vector, points))
