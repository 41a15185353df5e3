"""The shapes in which a block gives its content. Every format lays these out, and knows no block."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from symatlas.notation.spans import Span, Spans, joined, words


class Linked(tuple[Span, ...]):
    """Spans that a web page links to another. To all other formats they are just spans."""

    page_id: str
    path: str
    """If that is not the id's own page, but one beside it."""

    def __new__(cls, text: Spans, page_id: str, path: str = "") -> "Linked":
        linked = super().__new__(cls, text)
        linked.page_id, linked.path = page_id, path
        return linked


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


class Tabular(NamedTuple):
    """A plain table."""

    heads: Sequence[Spans]
    """Empty if it has none."""
    rows: Sequence[Sequence[Spans]]
    align: str
    """`l`, `c` or `r` for each column."""


class Labelled(NamedTuple):
    """Items with a label at the side. A line breaks only between them."""

    label: str
    items: Sequence[Spans]
    in_columns: bool = False


class Card(NamedTuple):
    """One of several like things."""

    heading: Spans
    lines: Sequence[Labelled]


class Picture(Protocol):
    """A `Figure`, or a diagram that knows more of itself."""

    @property
    def caption(self) -> str: ...
    @property
    def svg(self) -> str: ...
    @property
    def width(self) -> float: ...
    @property
    def height(self) -> float: ...


class Figure(NamedTuple):
    caption: str
    svg: str
    """One `<svg>` element of our own making."""
    width: float
    height: float
    """In CSS pixels."""


class Figures(NamedTuple):
    """Pictures in rows. Text and LaTeX leave them out."""

    figures: Sequence[Figure]


Basic = Series | Prose | Tabular | Card | Figures
Part = Basic | Grid | Table | Columns | Register | Lists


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


def prose(text: str, label: str = "") -> Prose:
    """Of words alone."""
    return Prose(words(text), label)


def basic(part: Part) -> Sequence[Basic]:
    """The same content in the basic shapes, for a format that has no layout for the book's."""
    match part:
        case Grid(lists):
            cards = [(title, [words(f"({n}) ") + cell for n, cell in enumerate(cells, 1)]) for title, cells in lists]
            return [Card(title, [Labelled("", cells, in_columns=True)]) for title, cells in cards]
        case Table():
            heads = [*map(words, part.label_heads), joined(" ", [words(part.head), *part.subheads])]
            heads.append(joined(", ", filter(None, [words(part.side_head), part.side_subhead])))
            rows = [[*row.labels, joined("; ", row.cells), joined("; ", row.side)] for row in part.rows]
            return [Tabular(heads, rows, "rllll")]
        case Columns(columns):
            return [Series(lines) for lines in columns]
        case Register():
            labelled = [(label, sets) for chapter in part.chapters for label, sets in chapter.lists.items()]
            items = [(label, item) for label, sets in labelled for each in sets for item in each]
            return [Tabular((), [[words(label), it.name, it.detail, it.remark] for label, it in items], "llll")]
        case Lists(lists):
            return [Series(items or [words("none")], label) for label, items in lists.items()]
    return [part]
