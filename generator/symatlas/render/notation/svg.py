"""Spans as the content of an SVG `<text>`. Subscripts move by `dy`, which all viewers know."""

from html import escape

from symatlas.notation.spans import Spans, Style

_DROP = 0.22
_SMALL = 0.7
_SIGNS = {"-": "−", "'": "′"}
_FACES = {
    Style.ITALIC: ' font-style="italic"',
    Style.SCRIPT: ' font-style="italic"',
    Style.VECTOR: ' font-weight="bold"',
}


def write(spans: Spans, size: float) -> str:
    """For a text of this font size."""
    markup, level = "", 0.0
    for style, text, bar in spans:
        if style != Style.SILENT:
            drop = round(_DROP * size, 1) if style == Style.SUBSCRIPT else 0
            attributes = f' dy="{drop - level:g}"' * (drop != level) + f' font-size="{_SMALL * size:g}"' * bool(drop)
            attributes += ' text-decoration="overline"' * bar + _FACES.get(style, "")
            content = escape(text if style == Style.WORDS else _SIGNS.get(text, text))
            content += " " * (style in (Style.SEPARATOR, Style.COMMA))
            markup += f"<tspan{attributes}>{content}</tspan>" if attributes else content
            level = drop
    return markup
