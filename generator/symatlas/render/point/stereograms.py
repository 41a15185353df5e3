"""The two stereograms of a point group, seen down z, with x pointing down the page and y to the right."""

from math import cos, pi, radians, sin

from symatlas.algebra.matrices import identity
from symatlas.algebra.triplets import format_triplet
from symatlas.groups.element_types import BAR_3, CENTRE, MIRROR, TWOFOLD, ElementType
from symatlas.groups.group import Group
from symatlas.groups.rotations import rotation
from symatlas.notation.layout import Figure
from symatlas.notation.operations import describe
from symatlas.render.diagrams import graphical_symbols as symbols
from symatlas.render.diagrams.ink import PAPER, THIN, Point, circle, number, pair, path, picture, placed, through
from symatlas.render.diagrams.labels import label
from symatlas.render.point.cartesian import Cartesian, Triple, across, opposite, unit

RADIUS = 110.0
_MARGIN = 34.0
_HEAVY = 'fill="none" stroke-width="1.9"'
_ENLARGED = "1.4"
"""A symbol must stand out where twelve heavy lines meet."""
_CROSS = path("M-3 0h6M0-3v6", THIN)
"""Marks an edge of the cell that rises from the page."""
_ZERO = 1e-9


def _projected(pole: Triple) -> Point:
    """From the far pole of the sphere, so that both hemispheres fall inside the circle."""
    return RADIUS * complex(pole[1], pole[0]) / (1 + abs(pole[2]))


def _great_circle(normal: Triple, style: str) -> str:
    """The upper half of the plane across `normal`: the rim, a diameter or an arc."""
    if abs(normal[2]) > 1 - _ZERO:
        rim = f"A{number(RADIUS)} {number(RADIUS)} 0 0 0 "
        return path(f"M{pair(RADIUS)}{rim}{pair(-RADIUS)}{rim}{pair(RADIUS)}", style)
    level, rising = across(normal)
    start, top = _projected(level), _projected(rising)
    if abs(normal[2]) < _ZERO:
        return path(through((start, -start)), style)
    size = number(RADIUS / abs(normal[2]))
    return path(f"M{pair(start)}A{size} {size} 0 0 {(top / start).imag > 0:d} {pair(-start)}", style)


def _ends(axis: Triple) -> list[Point]:
    """An axis in the page meets the rim twice; any other meets the upper hemisphere once."""
    return [_projected(end) for end in (axis, opposite(axis)) if end[2] > -_ZERO]


def _elements(group: Group) -> list[tuple[ElementType, int]]:
    """Each with an operation that stands for it: mirrors, then the highest axis of each direction, then the centre."""
    rotations = [rotation(op.matrix) for op in group.operations]
    found = [(MIRROR, g) for g, r in enumerate(rotations) if r.kind == -2]
    for axis in dict.fromkeys(r.axis for r in rotations):
        about = {r.kind: g for g, r in enumerate(rotations) if r.axis == axis and r.sense >= 0}
        found += [(ElementType(kind), about[kind]) for kind in (6, -6, 4, -4, -3, 3, 2) if kind in about][:1]
    return found + [(CENTRE, g) for g, r in enumerate(rotations) if r.kind == -1]


def _shape(element: ElementType, axis: Triple) -> str:
    if element == CENTRE:
        return placed(symbols.end_on(CENTRE), 0, stretch=_ENLARGED)
    if element == MIRROR:
        return _great_circle(axis, _HEAVY)
    body = symbols.axis(element) + symbols.end_on(CENTRE) * (element == BAR_3)
    # A lens lies along the rim, and a polygon points outwards.
    turn = 1 if element == TWOFOLD else 1j
    return "".join(placed(body, at, turn * at / abs(at) if abs(at) > 1 else 1, _ENLARGED) for at in _ends(axis))


def _guides(group: Group, frame: Cartesian) -> str:
    """The rim, thin lines for the mirrors and the axes in the page, and the names of the cell's edges."""
    rotations = [rotation(op.matrix) for op in group.operations]
    normals = [frame.direction(r.axis) for r in rotations if r.kind == -2]
    level = [axis for r in rotations if r.kind == 2 and abs((axis := frame.direction(r.axis))[2]) < _ZERO]
    # Where no axis or mirror divides the circle, the images of x do.
    divided = level or any(abs(normal[2]) < _ZERO for normal in normals)
    spokes = level if divided else [frame.moved(op.matrix, (1, 0, 0)) for op in group.operations]
    if group.point_group.crystal_class.system == "cubic":
        normals += [unit(v) for s in (1, -1) for v in ((1, s, 0), (1, 0, s), (0, 1, s))]
    lines = [_great_circle(n, THIN) for n in [(0, 0, 1), *normals, *(across(spoke)[0] for spoke in spokes)]]
    for name, edge in zip("abc", identity(group.family.dimension)):
        if abs((pole := frame.direction(edge))[2]) < _ZERO:
            lines.append(label(name).at(_projected(pole) * (1 + 23 / RADIUS)))
        elif 0 < pole[2] < 1 - _ZERO:
            lines.append(label(name).at(_projected(pole) + 11 - 9j) + placed(_CROSS, _projected(pole)))
    return "".join(dict.fromkeys(lines))


def _poles(group: Group, frame: Cartesian) -> str:
    """A dot for a pole above the page, and a ring for one below. In the plane they lie on the rim."""
    cubic = group.point_group.crystal_class.system == "cubic"
    tilt = pi / 2 if group.family.dimension == 2 else radians(72)
    turn = radians(29 if cubic else 15)
    first = (sin(tilt) * cos(turn), sin(tilt) * sin(turn), cos(tilt))
    poles = sorted((frame.moved(op.matrix, first) for op in group.operations), key=lambda pole: pole[2])
    return "".join(circle(_projected(p), 5, PAPER) if p[2] < -_ZERO else circle(_projected(p), 2.2) for p in poles)


def _figure(caption: str, content: str) -> Figure:
    half = (RADIUS + _MARGIN) * (1 + 1j)
    return Figure(caption, picture(content, -half, 2 * half, caption), 2 * half.real, 2 * half.imag)


def stereograms(group: Group) -> list[Figure]:
    """The poles of the general form, and the symmetry elements."""
    frame, marks = Cartesian(group.point_group.matrices), []
    for place, (element, g) in enumerate(_elements(group)):
        op = group.operations[g]
        shape = _shape(element, frame.direction(rotation(op.matrix).axis or (0, 0, 1)))
        hooks = f'data-op="{format_triplet(op)}" data-item="op-0-{g + 1}" data-symbol="{element.symbol}"'
        hooks += ' tabindex="0"' * (not place)
        marks.append(f"<g {hooks}><title>{describe(op, group.family)}</title>{shape}</g>")
    guides = _guides(group, frame)
    poles = "Poles of the general form" + ": dots above, rings below" * (group.family.dimension == 3)
    return [_figure(poles, guides + _poles(group, frame)), _figure("Symmetry elements", guides + "".join(marks))]
