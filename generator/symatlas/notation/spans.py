"""Typeset text. The texts of the spans, joined, are always the ASCII that was read."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple


class Style(StrEnum):
    WORDS = "words"
    UPRIGHT = "upright"
    """Digits, brackets, primes and a leading minus sign."""
    ITALIC = "italic"
    VECTOR = "vector"
    SCRIPT = "script"
    """The lattice letter p of rod and frieze groups."""
    ALPHA = "alpha"
    """The Wyckoff letter that is spelled A."""
    SUBSCRIPT = "subscript"
    SUPERSCRIPT = "superscript"
    FRACTION = "fraction"
    OPERATOR = "operator"
    """A plus or minus between two terms."""
    RELATION = "relation"
    COMMA = "comma"
    """Between coordinates, where no line may break."""
    SEPARATOR = "separator"
    """A comma or semicolon of a list, after which a line may break."""
    SILENT = "silent"
    """What print shows by other means: the minus of a bar, the _ of a subscript, the ^ of a superscript."""


class Span(NamedTuple):
    style: Style
    text: str
    bar: bool = False


Spans = tuple[Span, ...]


def words(text: str) -> Spans:
    """Prose, in which no character is notation."""
    return (Span(Style.WORDS, text),) if text else ()


def joined(separator: str, parts: Iterable[Spans]) -> Spans:
    return tuple(span for place, part in enumerate(parts) for span in (words(separator) if place else ()) + part)


def plain(spans: Spans) -> str:
    return "".join([span.text for span in spans])
