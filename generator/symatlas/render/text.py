"""A page or a result as ASCII text for a terminal, in the order of the book's page."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, zip_longest

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.notation.conditions import narrow
from symatlas.notation.layout import (
    Card,
    Columns,
    Figures,
    Grid,
    Headline,
    Item,
    Labelled,
    Lists,
    Part,
    Prose,
    Register,
    Section,
    Series,
    Table,
    Tabular,
)
from symatlas.notation.spans import Spans, plain, split

WIDTH = 100
_GAP = "   "
_INDENT = "  "
_CARD_LABEL = 13
_LABELLED_WIDTH = WIDTH - len(_INDENT) - 4


def document(subject: Subject, outline: Outline[Subject]) -> str:
    """The title is left to the blocks, since a terminal shows the command above them."""
    head = outline.headline(subject) if outline.headline else None
    paragraphs = [list(_headline(head))] if head else []
    for front in (True, False):
        for runs_in, run in groupby(outline.sections(subject, front), key=_runs_in):
            found = list(map(section_lines, run))
            paragraphs += [list(chain(*found))] if runs_in else found
    paragraphs.append(list(_notes(head)) if head else [])
    return "\n\n".join("\n".join(line.rstrip() for line in lines).strip("\n") for lines in paragraphs if lines) + "\n"


def _runs_in(section: Section) -> bool:
    return bool(section.heading) and isinstance(section.parts[0], Series | Prose)


def section_lines(section: Section) -> list[str]:
    """The heading goes with the first part."""
    return [line for place, part in enumerate(section.parts) for line in _part(part, "" if place else section.heading)]


def _part(part: Part, heading: str) -> Iterable[str]:
    match part:
        case Series(items, label):
            return _hanging(heading or (label and _INDENT + label), _texts(items))
        case Prose(text, label):
            return _hanging(heading or (label and _INDENT + label), plain(text).split(" "), " ")
        case Grid():
            return _numbered_lists(part, heading)
        case Table():
            return _table(part, heading)
        case Columns():
            return _columns(part, heading)
        case Register():
            return _register(part, heading)
        case Lists():
            return _lists(part, heading)
        case Tabular():
            return chain(filter(None, [heading]), _tabular(part))
        case Card():
            return chain([heading, plain(part.heading)], *map(_labelled_items, part.lines))
        case Figures():
            return ()


def _texts(cells: Iterable[Spans]) -> list[str]:
    return list(map(plain, cells))


def _flow(items: Sequence[str], separator: str, width: int) -> list[str]:
    """Lines that break only after a separator."""
    lines = [""]
    for place, item in enumerate(items, 1):
        item += separator if place < len(items) else ""
        if lines[-1] and len(lines[-1] + item.rstrip()) > width:
            lines.append("")
        lines[-1] += item
    return [line.rstrip() for line in lines]


def _hanging(label: str, items: Sequence[str], separator: str = "; ") -> list[str]:
    if not label:
        return _flow(items, separator, WIDTH)
    return _beside([label], _flow(items, separator, WIDTH - len(label) - 1), gap=" ")


def _beside(*columns: Sequence[str], gap: str = _GAP) -> list[str]:
    widths = [max(map(len, column), default=0) for column in columns]
    rows = zip_longest(*columns, fillvalue="")
    return [gap.join([cell.ljust(width) for cell, width in zip(row, widths)]).rstrip() for row in rows]


def _grid(cells: Sequence[str], row_lengths: Sequence[int], width: int) -> list[str]:
    """With the first row length that fits, or else the last."""
    for length in row_lengths:
        lines = _beside(*(cells[column::length] for column in range(length)))
        if max(map(len, lines)) <= width:
            break
    return lines


def _numbered(texts: Sequence[str]) -> list[str]:
    digits = len(str(len(texts)))
    return [f"{f'({number})':>{digits + 2}} {text}" for number, text in enumerate(texts, 1)]


def _headline(head: Headline) -> Iterator[str]:
    yield "    ".join(filter(None, [*_texts([head.short, head.schoenflies, head.point_group]), head.system]))
    patterson = head.patterson and f"Patterson symmetry {plain(head.patterson)}"
    yield "    ".join(filter(None, [head.number, plain(head.full), patterson or ""]))
    yield f"Setting: {plain(head.setting) or 'the only listed setting'}" + (f" ({head.id})" if head.id else "")
    if head.to_standard:
        yield plain(head.to_standard)


def _notes(head: Headline) -> Iterator[str]:
    for note in head.notes:
        yield from textwrap.wrap(f"Note: {note}", WIDTH, subsequent_indent=" " * 6, break_on_hyphens=False)


def _numbered_lists(grid: Grid, heading: str) -> Iterator[str]:
    yield heading
    for title, cells in grid.lists:
        lines = _grid(_numbered(_texts(cells)), grid.row_lengths, WIDTH - len(_INDENT))
        yield from (_INDENT + line for line in [plain(title), *lines] if line)


def _table(table: Table, heading: str) -> Iterator[str]:
    named = [_texts(row.labels) for row in table.rows]
    digits = max(len(number) for number, _, _ in named)
    labels = [f"{_INDENT}{number:>{digits}} {letter}  {symbol}" for number, letter, symbol in named]
    sides = [[_INDENT * depth + plain(line) for text in row.side for depth, line in narrow(text)] for row in table.rows]
    title = [table.side_head, *filter(None, [plain(table.side_subhead)])]
    left = max(map(len, labels))
    right = max(map(len, chain(title, *sides, [row.side_heading for row in table.rows])))
    room = WIDTH - left - right - 2 * len(_GAP)
    grids = [
        _grid(_numbered(_texts(row.cells)) if row.numbered else _texts(row.cells), row.row_lengths, room)
        for row in table.rows
    ]
    subheads = _flow(_texts(table.subheads), "  ", room) if table.subheads else [""] * len(title[1:])
    middle = max(map(len, chain([table.head], subheads, *grids)))

    def lines(label: str, cells: Sequence[str], side: Sequence[str]) -> list[str]:
        return _beside([label.ljust(left)], [line.ljust(middle) for line in cells], side)

    yield f"{heading} ({', '.join(table.label_heads)})"
    yield from lines("", [table.head, *subheads], title)
    for place, (row, *parts) in enumerate(zip(table.rows, grids, sides)):
        if row.side_heading:
            yield from lines("", [""], [row.side_heading])
        elif place and max(len(grids[place - 1]), len(sides[place - 1])) > 1:
            yield ""
        yield from lines(labels[place], *parts)


def _columns(part: Columns, heading: str) -> Iterator[str]:
    yield heading
    columns = list(map(_texts, part.columns))
    lines = _beside(*columns, gap=_GAP * 2)
    if max(map(len, lines)) > WIDTH - len(_INDENT):
        lines = [_GAP.join(column) for column in columns]
    yield from (_INDENT + line for line in lines)


def _labelled(label: str, lines: Sequence[str]) -> list[str]:
    return _beside([f"{_INDENT}{label:<3}"], lines or ["  none"], gap=" ")


def _braced(items: Sequence[Item]) -> Iterator[str]:
    """Each item on a line with its detail, and under them its remark."""
    lines = []
    for item in items:
        name, *others = _flow(_texts(split(item.name, " or ")), " or ", _LABELLED_WIDTH - 6)
        if item.detail:
            name = name.ljust(30)
            lines += _beside([name], _flow(_texts(split(item.detail, ";")), ";", _LABELLED_WIDTH - len(name) - 5))
        else:
            lines += [name, *(f"    {line}" for line in others)]
        lines.append(f"      {plain(item.remark)}")
    brace = "/" + "|" * (len(lines) - 2) + "\\" if items[1:] else " " * len(lines)
    yield from (f"{mark} {line}" for mark, line in zip(brace, lines))


def _register(register: Register, heading: str) -> Iterator[str]:
    for chapter in register.chapters:
        yield from ["", chapter.heading] if chapter.heading else [f"{heading} ({register.remark_head})"]
        for label, sets in chapter.lists.items():
            yield from _labelled(label, [line for items in sets for line in _braced(items)])


def _lists(part: Lists, heading: str) -> Iterator[str]:
    yield heading
    for label, items in part.lists.items():
        lines = _flow(_texts(items), "; ", _LABELLED_WIDTH - 2) if items else []
        yield from _labelled(label, [f"  {line}" for line in lines])


def _tabular(table: Tabular) -> Iterator[str]:
    rows = [_texts(row) for row in chain([table.heads] if table.heads else [], table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    pads = [{"l": str.ljust, "c": str.center, "r": str.rjust}[side] for side in table.align]
    for row in rows:
        yield _INDENT + "  ".join([pad(cell, width) for pad, cell, width in zip(pads, row, widths)])


def _labelled_items(line: Labelled) -> Iterator[str]:
    """In as many columns as fit, read along the rows."""
    label = f"{_INDENT}{line.label} ".ljust(_CARD_LABEL if line.label else 0)
    items, room = _texts(line.items), WIDTH - len(label)
    width = max(map(len, items), default=0) + len(_GAP)
    if not line.in_columns:
        lines = _flow(items, " ", room)
    elif across := (room + len(_GAP)) // width:
        lines = ["".join(cell.ljust(width) for cell in items[i : i + across]) for i in range(0, len(items), across)]
    else:
        lines = [text for cell in items for text in textwrap.wrap(cell, room, subsequent_indent=" " * 8)]
    yield from (("" if place else label).ljust(len(label)) + text for place, text in enumerate(lines))
