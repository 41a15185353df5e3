"""An entry's Wyckoff positions as a LaTeX table for a paper."""

from collections.abc import Iterator
from itertools import zip_longest

from symatlas.entry.blocks.headline import headline
from symatlas.entry.blocks.positions import table
from symatlas.entry.entry import Entry
from symatlas.geometry.origin import origin_of
from symatlas.notation.conditions import narrow
from symatlas.notation.layout import Table, TableRow
from symatlas.notation.origins import origin
from symatlas.notation.spans import Span, Spans, Style, joined, words
from symatlas.render.notation.latex import escape, write

_ROWS_ON_A_PAGE = 38
_ROWS_KEPT_TOGETHER = 6
# Widths are in digits. The narrowest common page, that of the class `article`, holds this many at our size.
_LINE, _LABELS, _GAP = 81, 14, 2
_CHARACTER_WIDTHS = {Style.SILENT: 0, Style.ITALIC: 1.1, Style.OPERATOR: 1.8, Style.RELATION: 2}
_CONDITIONS_HEADING = "Reflection conditions"
_SIZE = r"\footnotesize\medmuskip=1mu\thickmuskip=2mu\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.3}"


def document(entry: Entry) -> str:
    """A float; or a `longtable`, the only package that is ever needed, when the table is taller than a page."""
    positions = table(entry)
    conditions, points = list(map(_condition_lines, positions.rows)), list(map(_points, positions.rows))
    length = _row_length(positions.rows[0].row_lengths, points, conditions)
    columns = "@{}r@{\\,}ll" + "l" * length + "l@{}"
    head = [
        r"\hline",
        rf"\multicolumn{{2}}{{@{{}}l}}{{Site}} & Symm. & \multicolumn{{{length}}}{{l}}{{Coordinates}} & "
        rf"{_CONDITIONS_HEADING} \\",
        r"\hline",
    ]
    rows = list(_rows(positions, points, conditions, length))
    caption = rf"\caption{{{_caption(entry, positions)}}}"
    if len(rows) <= _ROWS_ON_A_PAGE:
        needs = "It needs no package."
        body = [rf"\begin{{tabular}}{{{columns}}}", *head, *rows, r"\hline", r"\end{tabular}"]
        lines = [r"\begin{table}", caption, r"\smallskip\centering", _SIZE, *body, r"\end{table}"]
    else:
        needs = r"It needs \usepackage{longtable}."
        frame = [caption + r" \\", *head, r"\endfirsthead", *head, r"\endhead", r"\hline", r"\endfoot"]
        body = [rf"\begin{{longtable}}{{{columns}}}", *frame, *rows, r"\end{longtable}"]
        lines = [r"\begingroup", _SIZE, *body, r"\endgroup"]
    return "\n".join([f"% {entry.id or 'An unlisted setting'}, derived by symatlas. {needs}", *lines]) + "\n"


def _width(spans: Spans) -> float:
    def of(span: Span) -> float:
        if span.style == Style.FRACTION:
            return len(span.text.partition("/")[2]) + 0.5
        return len(span.text) * _CHARACTER_WIDTHS.get(span.style, 0.92)

    return sum(map(of, spans))


def _row_length(lengths: tuple[int, ...], points: list[list[Spans]], conditions: list[list[Spans]]) -> int:
    """As many points as fit beside the labels and the conditions."""
    room = (
        _LINE - _LABELS - max(_width(line) for lines in ([words(_CONDITIONS_HEADING)], *conditions) for line in lines)
    )
    for preferred in lengths:
        length = min(preferred, len(points[0]))
        columns = [[point for orbit in points for point in orbit[column::length]] for column in range(length)]
        if sum(max(map(_width, column)) + _GAP for column in columns) <= room:
            break
    return length


def _caption(entry: Entry, positions: Table) -> str:
    head = headline(entry)
    name = words(f"Wyckoff positions and reflection conditions of {entry.family} group ")
    name += head.short + words(f" (No. {entry.number})")
    sentences = [joined(", ", filter(None, [name, head.setting])), words("Origin ") + origin(entry.derived(origin_of))]
    if positions.subheads:
        sentences.append(words("Add to all coordinates ") + joined(", ", positions.subheads))
    if not entry.id:
        sentences.append(head.to_standard)
    if positions.side_subhead:
        sentences.append(words("Reflection conditions hold with ") + positions.side_subhead)
    if positions.rows[1:]:
        sentences.append(words("Special positions list only the conditions that they add to the general ones"))
    text = " ".join([*(write(sentence) + "." for sentence in sentences), *map(escape, head.notes)])
    return text.replace("No. ", "No.~")


def _points(row: TableRow) -> list[Spans]:
    return [words(f"({number}) " * row.numbered) + cell for number, cell in enumerate(row.cells, 1)]


def _condition_lines(row: TableRow) -> list[Spans]:
    return [words("  " * depth) + line for text in row.side for depth, line in narrow(text)]


def _cell(spans: Spans) -> str:
    return write(spans).replace("  ", r"\enspace ")


def _rows(positions: Table, points: list[list[Spans]], conditions: list[list[Spans]], length: int) -> Iterator[str]:
    for position, orbit, rules in zip(positions.rows, points, conditions):
        columns = [*([cell] for cell in position.labels), *(orbit[column::length] for column in range(length)), rules]
        *rows, last = (" & ".join(map(_cell, row)) for row in zip_longest(*columns, fillvalue=()))
        # The star asks for no page break within a short position.
        yield from (row + (r" \\*" if len(rows) < _ROWS_KEPT_TOGETHER else r" \\") for row in rows)
        yield last + r" \\[2pt]"
