"""The shapes in which a block gives its content. Text and Typst lay these out, and know no block."""

from collections.abc import Sequence
from typing import NamedTuple

from symatlas.notation.spans import Spans


class Series(NamedTuple):
    """Items that run on, with semicolons between. The first part of a section runs on from its heading."""

    items: Sequence[Spans]
    label: str = ""
    """For a further line under the heading."""


class Prose(NamedTuple):
    """Like a `Series`, but one text that may break at any space."""

    text: Spans
    label: str = ""


class NumberedList(NamedTuple):
    heading: Spans
    cells: Sequence[Spans]


class Grid(NamedTuple):
    """Numbered lists in shared columns."""

    lists: Sequence[NumberedList]
    row_lengths: tuple[int, ...]
    """How many cells may stand in a row, best first."""


class TableRow(NamedTuple):
    labels: tuple[Spans, Spans, Spans]
    """A number, a letter and a symbol."""
    cells: Sequence[Spans]
    numbered: bool
    row_lengths: tuple[int, ...]
    side_heading: str
    side: Sequence[Spans]


class Table(NamedTuple):
    """Rows of labels, a grid of cells, and lines at the side. The subheads stand under the heads."""

    label_heads: tuple[str, str, str]
    head: str
    subheads: Sequence[Spans]
    side_head: str
    side_subhead: Spans
    rows: Sequence[TableRow]


class Columns(NamedTuple):
    """A few short lists of lines, side by side."""

    columns: Sequence[Sequence[Spans]]


class Item(NamedTuple):
    name: Spans
    detail: Spans
    asides: tuple[Spans, Spans]
    remark: Spans
    """The asides in one line, where there is no room for their columns."""


class Chapter(NamedTuple):
    heading: str
    """Empty for the first, which has the section's."""
    lists: dict[str, list[list[Item]]]
    """By label, in sets. A set of several is braced, and an empty list reads "none"."""


class Register(NamedTuple):
    """Items one to a line, whose columns line up through all chapters."""

    aside_heads: tuple[str, str]
    remark_head: str
    chapters: Sequence[Chapter]


class Lists(NamedTuple):
    """A series for each label. An empty one reads "none"."""

    lists: dict[str, list[Spans]]


Part = Series | Prose | Grid | Table | Columns | Register | Lists


class Section(NamedTuple):
    heading: str
    parts: Sequence[Part]


class Headline(NamedTuple):
    short: Spans
    schoenflies: Spans
    point_group: Spans
    system: str
    number: str
    """With the family: `Space group No. 62`."""
    full: Spans
    patterson: Spans
    setting: Spans
    id: str
    to_standard: Spans
    notes: Sequence[str]


def row_lengths(system: str, count: int) -> tuple[int, ...]:
    """How many of `count` operations or points may stand in a row, best first, so that rows follow the cosets."""
    threefold = system in ("trigonal", "hexagonal")
    if count % 3 == 0 and (threefold or count % 4):
        return (3, 2, 1) if count % 2 == 0 else (3, 1)
    return (3, 2, 1) if threefold and count < 3 else (4, 2, 1)
