"""A page or a result as LaTeX for a paper. It needs no package."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import ceil

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Basic, Card, Prose, Series, Tabular, basic
from symatlas.notation.spans import Spans, Style, plain, split
from symatlas.render.notation.latex import escape, write

_LINES_IN_A_PIECE = 30
"""A `tabular` cannot break, so a long table is cut into pieces that can stand on different pages."""
_NARROWEST = 20
"""In characters. No column is wrapped to less."""
_WIDTHS = {Style.FRACTION: 1.7, Style.OPERATOR: 2.4, Style.RELATION: 2.6, Style.SILENT: 0}
"""In characters, where the text of a span does not tell."""
_SIZES = {"": 60, r"\footnotesize\tabcolsep=3pt": 83, r"\scriptsize\tabcolsep=2pt": 93, r"\tiny\tabcolsep=2pt": 110}
"""How many characters of a table's row fit across an article's page, in each size of type."""

Row = Sequence[Spans]


def _width(cell: Spans) -> int:
    return ceil(sum(_WIDTHS.get(span.style, len(span.text)) for span in cell))


def _longest_word(cell: Spans) -> int:
    words = plain(cell).replace(";", "; ").split()
    return max(map(len, words)) if words[1:] else _width(cell)


def _fitted(table: Tabular) -> tuple[str, list[int]]:
    """The largest type in which a table fits, and its columns' widths. Heads wrap first, then the widest columns."""
    columns = list(zip(*filter(None, [table.heads, *table.rows])))
    least = [max(map(_longest_word, cells)) for cells in columns]
    body = [max(map(_width, cells)) for cells in zip(*table.rows)]
    whole = [max(map(_width, cells)) for cells in columns]
    choices = [whole]
    for most in range(_SIZES[""], _NARROWEST - 1, -1):
        choices.append([max(word, min(width, most)) for word, width in zip(least, body)])
    for size, widths in product(_SIZES, choices):
        if sum(width + (3 if width < full else 2) for width, full in zip(widths, whole)) <= _SIZES[size]:
            break
    return size, widths


def _pieces(rows: Sequence[Row], widths: list[int]) -> list[list[Row]]:
    pieces: list[list[Row]] = []
    room = 0
    for row in rows:
        lines = max(1, *(ceil(_width(cell) / (width or 1)) for cell, width in zip(row, widths)))
        if lines > room:
            pieces.append([])
            room = _LINES_IN_A_PIECE
        pieces[-1].append(row)
        room -= lines
    return pieces


def _tabular(table: Tabular) -> Iterator[str]:
    """Scaling a wide one would need a package."""
    size, widths = _fitted(table)

    def wrapped(cell: Spans, width: int) -> str:
        if _width(cell) <= width:
            return write(cell)
        text = r";\allowbreak ".join(map(write, split(cell, ";")))
        return rf"\parbox[t]{{{(width + 1) / _SIZES[size]:.2f}\linewidth}}{{\raggedright {text}\strut}}"

    def line(row: Row) -> str:
        return "{}" + " & ".join(map(wrapped, row, widths)) + r" \\"

    head = [line(table.heads), r"\hline"] if table.heads else []
    for rows in _pieces(table.rows, widths):
        opening = rf"\noindent{{{size}\begin{{tabular}}{{{table.align}}}"
        yield from (opening, r"\hline", *head, *map(line, rows), r"\hline", r"\end{tabular}}", r"\smallskip", "")


def _label(text: str) -> str:
    return rf"\noindent\textit{{{escape(text)}}}\quad " if text else r"\noindent "


def _part(part: Basic) -> Iterator[str]:
    match part:
        case Series(items, label):
            yield from (_label(label) + "; ".join(map(write, items)), "")
        case Prose(text, label):
            yield from (_label(label) + write(text), "")
        case Tabular() if part.rows:
            yield from _tabular(part)
        case Card(heading, lines):
            yield from (rf"\smallskip\noindent {write(heading)}", "") if heading else ()
            for label, items, in_columns in lines:
                yield from (_label(label) + (r"\quad " if in_columns else " ").join(map(write, items)), "")


def document(subject: Subject, outline: Outline[Subject]) -> str:
    """Ragged on the right, since lines of formulas can seldom be justified."""
    title = rf"\subsection*{{{escape(outline.title(subject))}}}"
    lines = ["% Derived by symatlas. It needs no package.", title, r"{\raggedright"]
    for heading, parts in outline.sections(subject):
        if body := [line for part in parts for shape in basic(part) for line in _part(shape)]:
            lines += [rf"\subsubsection*{{{escape(heading)}}}"] * bool(heading) + body
    return "\n".join(lines).rstrip() + "\n\\par}\n"
