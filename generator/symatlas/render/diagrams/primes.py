"""How what is primed is told apart: it is red, and lies on a shaded ground, which shows without colour too."""

from collections.abc import Sequence

from symatlas.groups.element_types import CENTRE
from symatlas.render.diagrams.drawing import Band, Drawn
from symatlas.render.diagrams.ink import Point, circle, path, strokes

RED = 'class="primed" fill="#d92b2b" stroke="#d92b2b"'


def shading(ground: Sequence[Band]) -> str:
    """Some renderers draw no stroke of length zero, so a disc is given a little."""
    shapes = [
        path(strokes((a, b + 0.1 * (a == b)) for a, b, own in ground if own == width), f'stroke-width="{width}"')
        for width in dict.fromkeys(band.width for band in ground)
    ]
    return f'<g class="ground" fill="none" stroke-linecap="round" stroke-opacity=".27">{"".join(shapes)}</g>'


def centre_dot(at: Point) -> str:
    """A centre may lie on the symbol of an axis, which hides its ground. So it has a dot as well."""
    return circle(at, 1.2, 'stroke="none"')


def primed_element(drawn: Drawn, markup: str) -> str:
    dot = centre_dot(drawn.ground[0].start) if drawn.element.type == CENTRE else ""
    return shading(drawn.ground) + markup + dot
