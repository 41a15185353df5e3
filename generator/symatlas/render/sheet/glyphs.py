"""How the book draws each style of span. Lengths are in thousandths of an em, with y upwards from the baseline."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from symatlas.notation.spans import Span, Style
from symatlas.render.notation.typst import Glyph, characters
from symatlas.render.sheet.outlines import Face, Letter, outlines

FIGURE_SPACE, NUMBER_SPACE, WIDE_SPACE = "\u2007", "\u2004", "\u2002"
_BLANKS = {" ": 250, FIGURE_SPACE: 465, NUMBER_SPACE: 440, WIDE_SPACE: 500}
_FACES: dict[Style, Face] = {
    Style.ITALIC: "italic",
    Style.ALPHA: "italic",
    Style.VECTOR: "bold",
    Style.SCRIPT: "script",
}
_LETTERS = {Style.ALPHA: "α", Style.SCRIPT: "𝓅"}
_RISES = {Style.SUBSCRIPT: -175, Style.SUPERSCRIPT: 385}
_MARGINS = {
    Style.ITALIC: (0, 30),
    Style.SCRIPT: (0, -40),
    Style.SUBSCRIPT: (0, 20),
    Style.OPERATOR: (90, 90),
    Style.RELATION: (220, 220),
    Style.COMMA: (0, 140),
}


class Scaled(NamedTuple):
    letter: Letter
    scale: float


class Rule(NamedTuple):
    length: int
    thickness: int


class Drawing(NamedTuple):
    parts: list[tuple[Scaled | Rule, float, float]]
    """Each with its x and y."""
    advance: float


def _letters(span: Span) -> list[Letter]:
    if span.style == Style.SILENT or span.text in _BLANKS:
        return []
    face = _FACES.get(span.style, "upright")
    shown = _LETTERS.get(span.style) or characters(span)
    return [("italic" if span.style in _RISES and letter.islower() else face, letter) for letter in shown]


def _run(letters: list[Letter], scale: float, rise: float) -> Drawing:
    found, x = outlines(letters), 0.0
    parts: list[tuple[Scaled | Rule, float, float]] = []
    for letter in letters:
        parts.append((Scaled(letter, scale), x, rise))
        x += found[letter].advance * scale
    return Drawing(parts, x)


def _moved(drawing: Drawing, shift: float) -> list[tuple[Scaled | Rule, float, float]]:
    return [(shape, x + shift, y) for shape, x, y in drawing.parts]


def _fraction(span: Span) -> Drawing:
    letters, stroke = _letters(span), span.text.index("/")
    above, below = _run(letters[:stroke], 0.72, 360), _run(letters[stroke + 1 :], 0.72, -302)
    width = max(above.advance, below.advance) + 176
    digits = _moved(above, (width - above.advance) / 2 - 7) + _moved(below, (width - below.advance) / 2 + 7)
    return Drawing([*digits, (Rule(round(width) - 144, 43), 72, 238)], width)


def _span(span: Span) -> Drawing:
    if span.style == Style.FRACTION:
        return _fraction(span)
    run = _run(_letters(span), 0.7 if span.style in _RISES else 1, _RISES.get(span.style, 0))
    before, after = (80, 80) if span == (Style.UPRIGHT, ".", False) else _MARGINS.get(span.style, (0, 0))
    return Drawing(_moved(run, before), before + run.advance + after + _BLANKS.get(span.text, 0))


def _bar(span: Span, width: float) -> tuple[Rule, float, float]:
    """It follows a letter's slant, and comes down to a short one."""
    height = 563 if span.text in ("a", "c", "x", "y", "z") else 780
    return Rule(round(width) - 75, 52), 90 if span.style == Style.ITALIC else 30, height


@cache
def drawing(glyph: Glyph) -> Drawing:
    parts, x = [], 0.0
    for span in glyph:
        drawn = _span(span)
        if span.bar:
            drawn.parts.append(_bar(span, drawn.advance))
        parts += _moved(drawn, x)
        x += drawn.advance
    return Drawing(parts, round(x))


def drawings(glyphs: Iterable[Glyph]) -> dict[Glyph, Drawing]:
    """Quicker than one by one, since the letters are fetched together."""
    listed = list(glyphs)
    outlines(letter for glyph in listed for span in glyph for letter in _letters(span))
    return {glyph: drawing(glyph) for glyph in listed}


def copied(glyph: Glyph) -> str:
    """What a reader gets who copies it: a bar is a minus sign, and a fraction has a stroke."""
    shown = "".join(_LETTERS.get(span.style) or characters(span) for span in glyph)
    return normalize("NFKC", shown)  # Plain spaces, and a plain p that can be searched for.
