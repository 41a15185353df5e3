"""A page or a result as LaTeX for a paper. It needs no package."""

from collections.abc import Iterator

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Basic, Card, Prose, Series, Tabular, basic
from symatlas.notation.spans import Spans, plain
from symatlas.render.notation.latex import escape, write

_ROWS_IN_A_PIECE = 30
"""A `tabular` cannot break, so a long table is cut into pieces that can stand on different pages."""
_LONGEST_CELL = 45
"""In characters. A column with a longer cell wraps."""


def _column(side: str, cells: list[Spans], share: float) -> str:
    return rf"p{{{share:.2f}\linewidth}}" if max(map(len, map(plain, cells))) > _LONGEST_CELL else side


def _tabular(table: Tabular) -> Iterator[str]:
    def line(cells: list[Spans]) -> str:
        return "{}" + " & ".join(map(write, cells)) + r" \\"

    head = [line(list(table.heads)), r"\hline"] if table.heads else []
    share = min(0.5, 1.5 / len(table.align))
    columns = "".join(_column(side, list(cells), share) for side, cells in zip(table.align, zip(*table.rows)))
    for start in range(0, len(table.rows), _ROWS_IN_A_PIECE):
        rows = [line(list(row)) for row in table.rows[start : start + _ROWS_IN_A_PIECE]]
        yield from (
            rf"\noindent\begin{{tabular}}{{{columns}}}",
            r"\hline",
            *head,
            *rows,
            r"\hline",
            r"\end{tabular}",
            "",
        )


def _label(text: str) -> str:
    return rf"\noindent\textit{{{escape(text)}}}\quad " if text else r"\noindent "


def _part(part: Basic) -> Iterator[str]:
    match part:
        case Series(items, label):
            yield from (_label(label) + "; ".join(map(write, items)), "")
        case Prose(text, label):
            yield from (_label(label) + write(text), "")
        case Tabular():
            yield from _tabular(part)
        case Card(heading, lines):
            yield from (rf"\smallskip\noindent {write(heading)}", "")
            for label, items, in_columns in lines:
                yield from (_label(label) + (r"\quad " if in_columns else " ").join(map(write, items)), "")


def document(subject: Subject, outline: Outline[Subject]) -> str:
    lines = ["% Derived by symatlas. It needs no package.", rf"\subsection*{{{escape(outline.title(subject))}}}"]
    for heading, parts in outline.sections(subject):
        if body := [line for part in parts for shape in basic(part) for line in _part(shape)]:
            lines += [rf"\subsubsection*{{{escape(heading)}}}"] * bool(heading) + body
    return "\n".join(lines).rstrip() + "\n"
