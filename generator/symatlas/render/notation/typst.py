"""Spans as data for `templates/sheet/notation.typ`. Typst reads them as JSON, so no text can become code."""

from functools import lru_cache

from symatlas.notation.spans import Span, Spans, Style

Pieces = tuple[Spans, ...]


@lru_cache(maxsize=1 << 14)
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
