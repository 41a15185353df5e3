"""How many columns the blocks of a page have, and how wide they must be. A narrow window shows fewer."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from symatlas.groups.group import Group
from symatlas.notation.spans import Spans, Style

# Widths in em, a little above those of Times, which some systems replace by a wider face.
_DIGIT_OF_A_FRACTION, _OPERATOR, _COMMA, _CHARACTER, _NUMBER_AND_GUTTER = 0.45, 0.62, 0.3, 0.54, 2.5
_ROW_OF_DIAGRAMS = 1400
"""The most pixels that the page can shrink to its width and keep legible."""


class Columns(NamedTuple):
    across: int
    width: float
    """Of the widest item: in em for text, and in pixels for a diagram."""


@lru_cache(maxsize=1 << 14)
def _width(spans: Spans) -> float:
    width = 0.0
    for style, text, _ in spans:
        if style == Style.FRACTION:
            width += _DIGIT_OF_A_FRACTION * (max(map(len, text.split("/"))) + 0.5)
        elif style != Style.SILENT:
            width += sum([_OPERATOR if c in "+-" else _COMMA if c in ",;()" else _CHARACTER for c in text])
    return width


def list_columns(group: Group, lists: Iterable[Iterable[Spans]]) -> Columns:
    """As in the book, a row holds one coset: three items about a single threefold axis, else four."""
    across = 3 if group.point_group.crystal_class.system in ("trigonal", "hexagonal") else 4
    return Columns(across, round(max(map(_width, chain(*lists))) + _NUMBER_AND_GUTTER, 1))


def diagram_columns(widths: Sequence[float]) -> Columns:
    """Three diagrams stand in one row and others in pairs, as far as they fit."""
    fitting = max(1, int(_ROW_OF_DIAGRAMS // max(widths)))
    return Columns(min(fitting, 3 if len(widths) == 3 else 2), max(widths))
