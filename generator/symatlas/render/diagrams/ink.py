"""SVG for strokes and shapes. It uses presentation attributes only, so that any renderer draws it alike."""

from cmath import phase
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import degrees

Point = complex
"""On the page, in CSS pixels: to the right + 1j · down."""
Segment = tuple[Point, Point]

PAPER = 'fill="#fff"'
"""The inside of an open symbol. The style sheet gives it the page's colour."""
FONT = "font-family=\"Libertinus Serif, 'Times New Roman', Times, serif\""
THIN = 'fill="none" stroke-width=".6"'


def inner(p: Point, q: Point) -> float:
    return p.real * q.real + p.imag * q.imag


def bounds(points: Sequence[Point]) -> tuple[Point, Point]:
    """The centre and half size of the least box that holds the points."""
    xs, ys = [p.real for p in points], [p.imag for p in points]
    low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return (low + high) / 2, (high - low) / 2


def spot(point: Point) -> tuple[int, int]:
    """A key that is the same for points which differ by rounding errors only. It sorts them by rows."""
    return round(100 * point.imag + 0.123), round(100 * point.real + 0.123)


@cache
def _tenths(count: int) -> str:
    return f"{count / 10:g}"


def number(value: float) -> str:
    return _tenths(round(10 * value + 1e-5))  # The nudge keeps rounding errors from deciding ties.


@lru_cache(maxsize=1 << 14)
def pair(point: Point) -> str:
    return f"{number(point.real)} {number(point.imag)}"


def through(points: Iterable[Point]) -> str:
    """The path data of a broken line."""
    return "M" + " ".join(map(pair, points))


def strokes(lines: Iterable[Segment]) -> str:
    """The path data of separate lines."""
    return "".join([f"M{pair(start)} {pair(end)}" for start, end in lines])


def path(data: str, style: str = "") -> str:
    return f'<path d="{data}" {style}/>' if style else f'<path d="{data}"/>'


def circle(centre: Point, radius: float, style: str = "") -> str:
    place = f' cx="{number(centre.real)}" cy="{number(centre.imag)}"' if centre else ""
    return f'<circle{place} r="{number(radius)}"{style and " "}{style}/>'


def placed(shape: str, at: Point, heading: Point = 1, stretch: str = "") -> str:
    """A shape that was drawn about the origin, with its own x turned to `heading`."""
    angle = "0" if heading == 1 else number(degrees(phase(heading)))
    turn = "" if angle == "0" else f"rotate({angle})"
    return f'<g transform="translate({pair(at)}){turn}{stretch and f"scale({stretch})"}">{shape}</g>'


def picture(content: str, corner: Point, size: Point, label: str) -> str:
    """A whole `<svg>` element on one line. `label` is markup, for those who cannot see the picture."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram" role="group" aria-label="{label}"'
        f' width="{number(size.real)}" height="{number(size.imag)}" viewBox="{pair(corner)} {pair(size)}"'
        ' fill="currentColor" stroke="currentColor" stroke-linejoin="round" font-size="13" text-anchor="middle"'
        f" {FONT}>{content}</svg>"
    )
