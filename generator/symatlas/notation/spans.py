"""Typeset text. The texts of the spans, joined, are its ASCII notation."""

from collections.abc import Iterable
from enum import StrEnum
from itertools import groupby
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
COMMA: Spans = (Span(Style.COMMA, ","),)
BARRED = Span(Style.SILENT, "-")
"""Stands before what has a bar."""


def words(text: str) -> Spans:
    """Prose, in which no character is notation."""
    return (Span(Style.WORDS, text),) if text else ()


def upright(text: str) -> Spans:
    return (Span(Style.UPRIGHT, text),)


def italic(text: str) -> Spans:
    return (Span(Style.ITALIC, text),)


def subscript(text: str) -> Spans:
    return Span(Style.SILENT, "_"), Span(Style.SUBSCRIPT, text)


def superscript(text: str) -> Spans:
    return Span(Style.SILENT, "^"), Span(Style.SUPERSCRIPT, text)


def relation(sign: str) -> Spans:
    return (Span(Style.RELATION, sign),)


def separator(mark: str) -> Spans:
    return (Span(Style.SEPARATOR, mark),)


def joined(between: str | Spans, parts: Iterable[Spans]) -> Spans:
    """A text between the parts counts as prose."""
    link = words(between) if isinstance(between, str) else between
    return tuple([span for place, part in enumerate(parts) for span in (link if place else ()) + part])


def split(spans: Spans, mark: str) -> list[Spans]:
    """At each span that is just this text: the reverse of `joined`."""
    parts: list[Spans] = [()]
    for span in spans:
        if span.text == mark:
            parts.append(())
        else:
            parts[-1] += (span,)
    return parts


def merged(spans: Spans) -> Spans:
    """With neighbouring italic letters in one span, so that they are kerned as a word."""
    runs = groupby(spans, key=lambda span: span.style == Style.ITALIC and not span.bar)
    return joined("", [italic(plain(tuple(run))) if letters else tuple(run) for letters, run in runs])


def plain(spans: Spans) -> str:
    return "".join([span.text for span in spans])
