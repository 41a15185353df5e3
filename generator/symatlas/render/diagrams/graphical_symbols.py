"""The graphical symbols of International Tables, each drawn about the origin or along a given line."""

from cmath import phase, rect
from collections.abc import Sequence
from functools import cache, lru_cache
from math import degrees, gcd, pi

from symatlas.groups.element_types import (
    BAR_3,
    BAR_4,
    BAR_6,
    CENTRE,
    TWOFOLD,
    TWOFOLD_SCREW,
    ElementType,
)
from symatlas.render.diagrams.ink import (
    PAPER,
    THIN,
    Point,
    Segment,
    circle,
    number,
    pair,
    path,
    placed,
    strokes,
    through,
)
from symatlas.render.diagrams.room import Blot

_CIRCLE = circle(0, 2.6, PAPER)
POINT_RADIUS = 6.0
ARROW = 21.0
"""The length of the symbol for an axis in the page."""
STEM_END = 10.5
"""How far the stem of an inclined axis runs on beyond the middle of its symbol."""

_RADII = {3: 7.5, 4: 7.5, 6: 6.8}
_TAILS = {3: 5.2, 4: 5.6, 6: 7.0}
_DASHES: dict[str, tuple[float, ...]] = {
    "m": (),
    "a": (6, 5.5),
    "b": (0, 5),
    "n": (7, 4.5, 0, 4.5),
    "d": (7, 4.5, 0, 4.5),
    "e": (7, 4, 0, 4, 0, 4),
}
"""By glide type, where a is along the line on the page and b out of the page."""

Warp = tuple[Point, Point]
"""A linear map that keeps handedness: the images of 1 and of 1j."""
_PLAIN: Warp = (1, 1j)
_PARALLELOGRAM: Warp = (-0.53 + 0.53j, -0.53 - 1.2j)
_FORESHORTENED: Warp = (0.62, 1.1j)
_RIGHT_TRIANGLE: Warp = (-1.35j, 0.78)


def _warped(points: Sequence[Point], warp: Warp) -> list[Point]:
    return [point.real * warp[0] + point.imag * warp[1] for point in points]


def _lens(length: float, width: float, warp: Warp) -> str:
    """Upright, with these half dimensions."""
    top, right, bottom, left = map(pair, _warped((-1j * length, 2 * width, 1j * length, -2 * width), warp))
    return f"M{top}Q{right} {bottom}Q{left} {top}z"


def _corners(order: int, radius: float, warp: Warp) -> list[Point]:
    """Anticlockwise on the page, from the top."""
    return _warped([rect(radius, -pi / 2 - 2 * pi * k / order) for k in range(order)], warp)


def _polygon(order: int, radius: float, warp: Warp) -> str:
    return through(_corners(order, radius, warp)) + "z"


def _tails(order: int, step: int, warp: Warp) -> str:
    """Sides drawn on past their corners: anticlockwise for a right-handed screw, clockwise for the others."""
    if order == 2:
        curves = [_warped([sign * point for point in (-7j, 1.8 - 10j, 5 - 11j)], warp) for sign in (1, -1)]
        return "".join("M{}Q{} {}".format(*map(pair, curve)) for curve in curves)
    corners, hand = _corners(order, _RADII[order], _PLAIN), 1 if 2 * step < order else -1
    sides = [(corners[k], corners[k] - corners[(k - hand) % order]) for k in range(0, order, gcd(order, step))]
    return "".join(through(_warped((at, at + _TAILS[order] * side / abs(side)), warp)) for at, side in sides)


@cache
def axis(element: ElementType, warp: Warp = _PLAIN) -> str:
    """An axis seen end on. The centre of -3, 2/m and their like is a symbol of its own, set on top."""
    if element == BAR_4:
        return path(_polygon(4, 8.5, warp), PAPER) + path(_lens(8, 2.5, warp))
    if element == BAR_6:
        return path(_polygon(6, 8, warp), PAPER) + path(_polygon(3, 7.6, warp))
    order, step = element.order, element.screw
    body = path(_lens(7.5, 3.6, warp) if order == 2 else _polygon(order, _RADII[order], warp))
    return body + path(_tails(order, step, warp), 'fill="none" stroke-width="1.3"') if step else body


def end_on(element: ElementType) -> str:
    """A centre or an axis."""
    return _CIRCLE if element == CENTRE else axis(element)


def room_end_on(element: ElementType, at: Point) -> list[Blot]:
    """What `end_on(element)` takes, its body first. The square of -4 has its own shape, for the sake of its heights."""
    if element == BAR_4:
        return [Blot(at, 0j, 6.6, owner=at), *[Blot(at + 7.2 * 1j**k, 0j, 1.8, owner=at) for k in range(4)]]
    sizes = {CENTRE: (0j, 3.1), TWOFOLD: (4j, 4.1), TWOFOLD_SCREW: (2 + 8j, 3.8), BAR_6: (0j, 8.5)}
    half, radius = sizes.get(element, (0j, 12.6 if element.screw else 8.0))
    return [Blot(at, half, radius, owner=at)]


def arrowhead(tip: Point, heading: Point, half: bool = False) -> str:
    """As path data."""
    barbs = (-10 - 4.5j, -8) if half else (-9 - 3.3j, -7.5, -9 + 3.3j)
    return through([tip, *[tip + barb * heading for barb in barbs]]) + "z"


@lru_cache(maxsize=1 << 12)
def axis_in_page(element: ElementType, start: Point, heading: Point) -> str:
    """A full or half arrow for a twofold axis; for the others their own symbol, seen askew, on a stem."""
    tip = start + ARROW * heading
    if element.kind == 2:
        return path(through((start, tip - heading)) + arrowhead(tip, heading, half=element == TWOFOLD_SCREW))
    return path(through((start, tip - 6 * heading))) + askew(element, tip - 6 * heading, heading)


def askew(element: ElementType, at: Point, heading: Point) -> str:
    """The symbol of an axis that runs along `heading`. A square becomes a parallelogram."""
    shape = axis(element, _PARALLELOGRAM if element.order == 4 else _FORESHORTENED)
    return placed(shape + _CIRCLE * (element == BAR_3), at, heading)


def room_askew(element: ElementType, at: Point, heading: Point) -> Blot:
    """What `askew` takes, for a heading along or across the page."""
    along, across, radius = (5.0, 12.5, 4.0) if element.screw else (2.0, 7.5, 3.5)
    x, y = abs(heading.real), abs(heading.imag)
    return Blot(at, complex(along * x + across * y, along * y + across * x), radius, owner=at)


def inclined_axis(element: ElementType, start: Point, at: Point, has_foot: bool = True) -> str:
    """A stem that runs on through the symbol with a white edge. Its foot is a dot, or for -3 an open circle."""
    heading = (at - start) / abs(at - start)
    shape = axis(element, _PLAIN if element.kind == 2 else _RIGHT_TRIANGLE)
    edge = path("M-.4 0H4", 'stroke="#fff" stroke-width="2.8" stroke-linecap="round"')
    stem = path(through((start, at + STEM_END * heading)), 'stroke-width=".9"')
    foot = circle(start, 2.1, PAPER) if element == BAR_3 else circle(start, 1.4)
    return placed(shape + edge, at, heading) + stem + foot * has_foot


@cache
def _plane_style(glide: str, width: float, length: float) -> str:
    """The dashes are stretched a little, so that a line of this length ends as it begins."""
    style, dashes = f'fill="none" stroke-width="{number(width + 0.5 * (glide == "b"))}"', _DASHES[glide]
    if not dashes:
        return style
    count = max(1, round((length - dashes[0]) / sum(dashes)))
    stretch = max((length - 0.4) / (count * sum(dashes) + dashes[0]), 0.75)
    return f'{style} stroke-dasharray="{" ".join(f"{x * stretch:.3g}" for x in dashes)}" stroke-linecap="round"'


def normal_plane(glide: str, pieces: Sequence[Segment], arrows: Sequence[Point] = ()) -> str:
    """The `arrows` of a d glide point the way that the pieces of its line run."""
    start, end = max(pieces, key=lambda piece: abs(piece[1] - piece[0]))
    heading = (end - start) / abs(end - start)
    heads = "".join(arrowhead(at + 4.5 * heading, heading) for at in arrows)
    return path(strokes(pieces), _plane_style(glide, 1.7, round(abs(end - start), 1))) + (heads and path(heads))


def on_arc(along: Point, bulge: Point, angle: float) -> Point:
    """Of the half ellipse about the origin that runs from −`along`, at angle 0, through `bulge`."""
    turn = rect(1, angle)
    return turn.imag * bulge - turn.real * along


def inclined_plane(glide: str, along: Point, bulge: Point, arcs: Sequence[tuple[Point, float, float]]) -> str:
    """Pieces of that half ellipse, each about a centre and between two angles. A d glide points `along`."""
    shape = (
        f"A{number(abs(along))} {number(abs(bulge))} {number(degrees(phase(along)))} 0 {(bulge / along).imag < 0:d} "
    )
    data = "".join(
        f"M{pair(at + on_arc(along, bulge, low))}{shape}{pair(at + on_arc(along, bulge, high))}"
        for at, low, high in arcs
    )
    tip, back = on_arc(along, bulge, 0.615 * pi), on_arc(along, bulge, 0.55 * pi)
    centres = dict.fromkeys(at for at, _, _ in arcs) if glide == "d" else ()
    heads = "".join(arrowhead(at + tip, (tip - back) / abs(tip - back)) for at in centres)
    return path(data, _plane_style(glide, 1.3, 40)) + (heads and path(heads))


def parallel_plane(corner: Point, arms: Sequence[Point], arrows: Sequence[Point]) -> str:
    """A bracket with two arms, and an arrow for each direction of glide: an arm itself, or a line between them."""
    ends = [corner + arm - 6 * (arm in arrows) * arm / abs(arm) for arm in arms]
    bracket = path(through((ends[0], corner, ends[1])), 'fill="none" stroke-width="1.5"')
    shafts = strokes((corner, corner + arrow * 0.9) for arrow in arrows if arrow not in arms)
    heads = shafts + "".join(arrowhead(corner + arrow, arrow / abs(arrow)) for arrow in arrows)
    return bracket + (heads and path(heads))


def _comma(at: Point, size: float) -> str:
    start, head, tail = (
        pair(at + (1.6 - 1.1j) * size),
        number(1.6 * size),
        (0.2 + 1.4j, -1.3 + 2.6j, 2.8 - 1j, 2.6 - 4.2j),
    )
    curves = " ".join(pair(point * size) for point in tail)
    return path(f"M{start}a{head} {head} 0 1 0 {pair((-1.3 + 1.6j) * size)}q{curves}z", 'stroke="none"')


@cache
def general_point(mirrored: tuple[bool, ...], side: Point = 1) -> str:
    """A circle, with a comma for the other hand. Two hands split it: the first lies towards `side`."""
    ring = circle(0, POINT_RADIUS, PAPER)
    if len(mirrored) == 1:
        return ring + (_comma(0, 1.15) if mirrored[0] else "")
    divider = path(through((POINT_RADIUS * side * 1j, POINT_RADIUS * side * -1j)), THIN)
    return ring + divider + _comma(2.9 * side * (1 if mirrored[0] else -1), 0.9 if side.real else 0.75)
