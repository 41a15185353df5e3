"""Moments as arrows, which take the place of the circles in the diagram of the general position."""

from cmath import rect
from functools import lru_cache
from math import radians
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, determinant, transpose
from symatlas.render.diagrams.circles import Circle
from symatlas.render.diagrams.drawing import Band
from symatlas.render.diagrams.general_position import Image
from symatlas.render.diagrams.ink import PAPER, Point, path, placed, spot, through
from symatlas.render.diagrams.primes import RED, shading
from symatlas.render.diagrams.view import View

_HALF_LENGTH, _APART, _STAGGER = 8.5, 4.2, 2.5
"""Of an arrow; from the middle of a pair to each arrow; and by how much each is drawn towards its height."""


class Arrow(NamedTuple):
    heading: Point
    rising: bool
    """Whether the moment points at the reader."""
    primed: bool


def arrow(shown: Arrow, at: Point = 0j) -> str:
    """Its head is filled if it rises, and open if it sinks."""
    tail, tip = at - _HALF_LENGTH * shown.heading, at + _HALF_LENGTH * shown.heading
    barbs = [tip + barb * shown.heading for barb in (-8 - 3.1j, -8 + 3.1j)]
    shape = path(through((tail, sum(barbs) / 2)), 'stroke-width="1.4"')
    shape += path(through((tip, *barbs)) + "z", "" if shown.rising else PAPER)
    ground = Band(at - 6 * shown.heading, at + 4 * shown.heading, 10)
    return f"<g {RED}>{shading([ground])}{shape}</g>" if shown.primed else shape


@lru_cache(maxsize=1 << 12)
def _with_heights(arrows: tuple[Arrow, ...], circle: Circle, side: Point) -> str:
    """The two of a pair are parallel. They stand side by side, each towards its own height."""
    across = 1j * arrows[0].heading
    across *= 1 if (across / side).real > 0 else -1
    parts = []
    for shown, sign, text, (place, _) in zip(arrows, (1, -1), circle.labels, circle.boxes(side)):
        paired = sign * (len(arrows) > 1)
        label, offset = text.at(place), _APART * across + _STAGGER * abs((across / side).imag) * side
        parts += [arrow(shown, paired * offset), f"<g {RED}>{label}</g>" if shown.primed else label]
    return "".join(parts)


def _general_moment(view: View) -> list[float]:
    """It rises, and its images keep clear of the directions of the page, in which the heights stand."""
    hexagonal = view.group.point_group.crystal_class.system in ("trigonal", "hexagonal")
    on_page, (down, across) = rect(1, radians(-45 if hexagonal else -54)), (view.edges[axis] for axis in view.axes)
    parts = (on_page / across).imag / (down / across).imag, (on_page / down).imag / (across / down).imag
    components = dict(zip(view.axes, parts))
    return [components.get(axis, 0.7 / abs(across)) for axis in range(3)]


class Moments:
    """The images of one general moment, under matrices with time signs."""

    def __init__(self, view: View, signs: dict[Matrix, int]) -> None:
        moment = _general_moment(view)
        self._arrows: dict[object, Arrow] = {}
        for matrix, sign in signs.items():
            a, b, c = map(view.project, transpose(matrix))
            turn = sign * int(determinant(matrix))
            on_page = turn * (a * moment[0] + b * moment[1] + c * moment[2])
            height = turn * sum(x * m for x, m in zip(matrix[view.along], moment))
            self._arrows[_key(a, b, c), turn != sign] = Arrow(on_page / abs(on_page), height > 0, sign < 0)

    def finish(self, image: Image, markup: str) -> str:
        key = _key(*image.shadow[:3])
        arrows = tuple([self._arrows[key, mirrored] for mirrored in image.circle.mirrored])
        return placed(_with_heights(arrows, image.circle, image.side), image.at)


def _key(*edges: Point) -> tuple[tuple[int, int], ...]:
    """The images of the edges under a matrix, whatever the scale of the view."""
    size = max(map(abs, edges))
    return tuple([spot(100 * edge / size) for edge in edges])
