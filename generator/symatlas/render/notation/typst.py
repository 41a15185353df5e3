"""Spans as glyphs of the sheets' notation font, in which a barred letter or a fraction is one character."""

from collections.abc import Iterator
from functools import lru_cache

from symatlas.notation.spans import BARRED, Span, Spans, Style

Glyph = Spans
"""The spans that one glyph draws."""
Pieces = tuple[Spans, ...]

SPACE: Glyph = (Span(Style.WORDS, " "),)
"""The only glyph at which a line may break."""
_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "'": "′", "sqrt": "√", "eps*": "ε"}
_UNDIVIDED = (Style.FRACTION, Style.RELATION)


def write(spans: Spans) -> Pieces:
    """The pieces between which a space stands and a line may break."""
    pieces: list[list[Span]] = [[]]
    for span in spans:
        if span.style == Style.WORDS:
            for place, word in enumerate(span.text.split(" ")):
                if place:
                    pieces.append([])
                if word:
                    pieces[-1].append(Span(Style.WORDS, word))
        else:
            pieces[-1].append(span)
            if span.style == Style.SEPARATOR:
                pieces.append([])
    return tuple([tuple(piece) for piece in pieces if piece])


@lru_cache(maxsize=1 << 12)
def _letters(span: Span) -> tuple[Glyph, ...]:
    return tuple([(Span(span.style, letter),) for letter in span.text])


def _divided(piece: Spans) -> Iterator[Glyph]:
    """Letter by letter, but a minus sign stays with all up to the end of its bar."""
    barred: Glyph = ()
    for span in piece:
        if barred and barred[-1].bar and not span.bar:
            yield barred
            barred = ()
        if barred or span == BARRED:
            barred += (span,)
        elif span.bar or span.style in _UNDIVIDED or (span.style != Style.WORDS and span.text in _SIGNS):
            yield (span,)
        elif span.style != Style.SILENT:
            yield from _letters(span)
    if barred:
        yield barred


@lru_cache(maxsize=1 << 12)
def glyphs(spans: Spans) -> tuple[Glyph, ...]:
    return tuple([glyph for piece in write(spans) for glyph in (SPACE, *_divided(piece))][1:])


def characters(span: Span) -> str:
    """In Unicode, as they are copied from a sheet."""
    return span.text if span.style == Style.WORDS else _SIGNS.get(span.text, span.text)
