"""All of a group's diagrams as one SVG file, for a paper or a lecture."""

from collections.abc import Sequence
from html import escape
from textwrap import wrap

from symatlas.notation.layout import Picture
from symatlas.notation.spans import Spans, Style, plain
from symatlas.render.diagrams.ink import FONT, number

_MARGIN, _HEADING, _LINE = 16, 56, 17
_LETTER = 6.5
"""The mean width of a caption's letters."""


def _heading(symbol: Spans) -> str:
    """The symbol. Subscripts move by `dy`, which all viewers know."""
    markup, level = "", 0
    for style, text, bar in symbol:
        if style != Style.SILENT:
            drop = 5 if style == Style.SUBSCRIPT else 0
            attributes = f' dy="{drop - level}"' * (drop != level) + ' font-size="16"' * bool(drop)
            attributes += ' text-decoration="overline"' * bar
            attributes += ' font-style="italic"' * (style in (Style.ITALIC, Style.SCRIPT))
            markup, level = f"{markup}<tspan{attributes}>{escape(text)}</tspan>", drop
    return markup


def _caption(diagram: Picture, width: float) -> list[str]:
    return wrap(diagram.caption, int(width / _LETTER))


def plate(symbol: Spans, details: str, figures: Sequence[Picture]) -> str:
    """Two diagrams to a row under a heading, in black on white."""
    columns = [max(figure.width for figure in figures[side::2]) + _MARGIN for side in (0, 1)]
    middles = (_MARGIN / 2 + columns[0] / 2, _MARGIN / 2 + columns[0] + columns[1] / 2)
    body = [
        f'<text x="{_MARGIN}" y="36" font-size="24">{_heading(symbol)}'
        f'<tspan dx="14" y="36" font-size="14">{escape(details)}</tspan></text>'
    ]
    top = float(_HEADING)
    for first in range(0, len(figures), 2):
        row = figures[first : first + 2]
        height, captions = max(figure.height for figure in row), list(map(_caption, row, columns))
        for figure, middle, caption in zip(row, middles, captions):
            corner = f"{number(middle - figure.width / 2)} {number(top + (height - figure.height) / 2)}"
            body.append(f'<g transform="translate({corner})">{figure.svg}</g>')
            for place, line in enumerate(caption, 1):
                at = f'x="{number(middle)}" y="{number(top + height + _LINE * place)}"'
                body.append(f'<text {at} text-anchor="middle">{escape(line)}</text>')
        top += height + _LINE * max(map(len, captions)) + _MARGIN
    right, bottom = number(sum(columns) + _MARGIN), number(top)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right}" height="{bottom}" viewBox="0 0 {right} {bottom}"'
        f' color="#000" font-size="14" {FONT}>',
        f"<title>{escape(plain(symbol))}, {escape(details)}</title>",
        f'<rect width="{right}" height="{bottom}" fill="#fff"/>',
        *body,
        "</svg>",
    ]
    # Character references keep the file right in whatever encoding a shell redirects it.
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode() + "\n"
