"""Heights and names, with fractions set upright as in the book. Each is one `<text>`, since renderers pay for each."""

from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import Rational
from symatlas.notation.spans import Spans, Style
from symatlas.render.diagrams.ink import Point, number, pair

_SMALL = ' font-size="10"'
"""The smallest type of all. `templates/sheet/diagrams.typ` and `canvas.WIDEST` count on this size."""
_ITALIC = ' font-style="italic"'
_DIGIT = 5.0
_WIDTHS = {"+": 7.4, "−": 7.4, ",": 4.4, "′": 3.5, "O": 9.5, "x": 6.0, "y": 6.0, "z": 5.6}
_DEPTHS = {",": 6.5, "y": 7.0, "_p": 8.5}


class Label(NamedTuple):
    shape: str
    """Centred on the origin."""
    half: Point
    """Half its width and height."""

    def at(self, centre: Point) -> str:
        return f'<g transform="translate({pair(centre)})" stroke="none">{self.shape}</g>'

    def turned(self) -> "Label":
        """To be read from the bottom up."""
        return Label(f'<g transform="rotate(-90)">{self.shape}</g>', complex(self.half.imag, self.half.real))


def _span(text: object, x: float, y: float, style: str = "") -> str:
    return f'<tspan x="{number(x)}" y="{number(y)}"{style}>{text}</tspan>'


def _width(part: Rational | str) -> float:
    if isinstance(part, str):
        return _WIDTHS.get(part, 6.5 * len(part.lstrip("_")))
    return 1 + _DIGIT * len(str(max(part.numerator, part.denominator)))


@lru_cache(maxsize=1 << 11)
def label(*items: Rational | str) -> Label:
    """Numbers, signs and letters in a row; `_p` is the subscript of a projected edge."""
    parts: list[Rational | str] = []
    for item in items:
        if isinstance(item, str):
            parts.append(item)
        else:
            size = max(item, -item)
            parts += ["−"] * (item < 0)
            parts.append(str(size) if size.denominator == 1 else size)
    total = sum(map(_width, parts))
    spans, bars, left = "", "", -total / 2
    for part in parts:
        width = _width(part)
        x = left + width / 2
        if not isinstance(part, str):
            spans += _span(part.numerator, x, -1.6, _SMALL) + _span(part.denominator, x, 8.2, _SMALL)
            bars += f"M{number(left + 0.4)} -.3h{number(width - 0.8)}v.6h-{number(width - 0.8)}z"
        else:
            spans += _span("p", x, 6, _SMALL + _ITALIC) if part == "_p" else _span(part, x, 4, _ITALIC * part.isalpha())
        left += width
    depth = max(_DEPTHS.get(part, 5.0) if isinstance(part, str) else 8.5 for part in parts)
    return Label(f"<text>{spans}</text>" + (bars and f'<path d="{bars}"/>'), complex(total / 2, depth))


def listing(heights: list[Rational]) -> Label:
    items: list[Rational | str] = [item for height in heights for item in (",", height)]
    return label(*items[1:])


def heading(symbol: Spans) -> Label:
    """A Hermann–Mauguin symbol without bars. Subscripts move by `dy`, which all viewers know."""
    spans, level, width = "", 0, 0.0
    for style, text in [(span.style, character) for span in symbol for character in span.text]:
        if style != Style.SILENT:
            drop = 3 * (style == Style.SUBSCRIPT)
            attributes = f' dy="{drop - level}"' * (drop != level) + _SMALL * bool(drop)
            spans += f"<tspan{attributes}{_ITALIC * (style == Style.ITALIC)}>{text}</tspan>"
            level, width = drop, width + 11
    return Label(f'<text y="4" font-size="15">{spans}</text>', complex(width / 2, 7.5))
