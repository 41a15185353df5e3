"""Spans as HTML, styled by `site_src/assets/notation.css`.

`<u>` holds what is there for screen readers and for copying, but is not seen: the minus of a bar, the _ of a
subscript and the stroke of a fraction. So the text of the markup is the ASCII again, but for a few signs.
"""

from collections.abc import Callable
from functools import lru_cache
from html import escape
from string import ascii_letters

from markupsafe import Markup

from symatlas.groups.hermann_mauguin import Symbol
from symatlas.notation import changes, forms, magnetic, operations, settings, symbols
from symatlas.notation.spans import Span, Spans, Style
from symatlas.notation.subgroups import relatives

_THIN, _THIN_UNBROKEN = "\u2009", "\u202f"
_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "'": "′", "eps*": "ε", "sqrt": "√"}
_GLYPHS = {Style.SCRIPT: "𝓅", Style.ALPHA: "α"}
_ASCII = str.maketrans(
    {glyph: text for text, glyph in _SIGNS.items()} | {"𝓅": "p", "α": "A", _THIN: "", _THIN_UNBROKEN: ""}
)
_FORMS = {
    Style.ITALIC: "<i>{}</i>",
    Style.ALPHA: "<i>{}</i>",
    Style.VECTOR: "<b>{}</b>",
    Style.SCRIPT: '<span class="script">{}</span>',
    Style.SUBSCRIPT: "<sub>{}</sub>",
    Style.SUPERSCRIPT: "<sup>{}</sup>",
    Style.FRACTION: '<span class="frac">{}</span>',
    Style.RELATION: _THIN_UNBROKEN + "{}" + _THIN_UNBROKEN,
    Style.SEPARATOR: "{}" + _THIN,
    Style.SILENT: "<u>{}</u>",
}


@lru_cache(maxsize=1 << 12)
def _span(span: Span) -> str:
    style, text, bar = span
    if style != Style.WORDS:
        text = _GLYPHS.get(style) or _SIGNS.get(text, text)
    # Markdown must find no emphasis in it.
    text = escape(text).replace("_", "&#95;").replace("*", "&#42;")
    if bar:
        return f'<i class="bar">{text}</i>' if style == Style.ITALIC else f'<span class="bar">{text}</span>'
    if style == Style.FRACTION:
        text = text.replace("/", "<u>/</u>")
    elif style == Style.SUBSCRIPT and not text.isdigit():
        digits = text.rstrip(ascii_letters)
        text = f"{digits}<i>{text[len(digits) :]}</i>"
    return _FORMS.get(style, "{}").format(text)


@lru_cache(maxsize=1 << 14)
def write(spans: Spans) -> Markup:
    # A subscript and a superscript on one letter stand one above the other.
    stacked = "</sub><u>^</u><sup"
    return Markup("".join(map(_span, spans)).replace(stacked, stacked + ' class="stacked"'))


def ascii_of(text: str) -> str:
    """The record's notation again, from the text content of written spans."""
    return text.translate(_ASCII)


def _filter(notation: Callable[..., Spans]) -> Callable[..., Markup]:
    return lambda *arguments: write(notation(*arguments))


def _symbol(symbol: Symbol | str, family: str = "space") -> Spans:
    """The catalogue and the written pages spell their symbols out."""
    return symbols.symbol(Symbol.of(symbol) if isinstance(symbol, str) else symbol, family)


_NOTATIONS: tuple[Callable[..., Spans], ...] = (
    *(changes.change_of_setting, forms.direction, forms.equation, forms.triplet, forms.vector),
    *(operations.description, operations.product, settings.setting_name, symbols.letter, symbols.schoenflies),
    *(relatives.kept_operations, relatives.relative_name, relatives.relative_type),
)
FILTERS: dict[str, Callable[..., Markup]] = {
    "typeset": write,
    "symbol": _filter(_symbol),
    "magnetic_symbol": _filter(magnetic.listed_symbol),
    **{notation.__name__: _filter(notation) for notation in _NOTATIONS},
}
"""For Jinja: `typeset` writes spans, and the others word their kind of fact first."""
