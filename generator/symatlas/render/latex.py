"""A page or a result as LaTeX for a paper. It needs no package."""

from collections.abc import Iterator, Sequence

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Basic, Card, Prose, Series, Tabular, basic
from symatlas.notation.spans import Spans, Style, plain
from symatlas.render.notation.latex import escape, write

_ROWS_IN_A_PIECE = 30
"""A `tabular` cannot break, so a long table is cut into pieces that can stand on different pages."""
_LONGEST_CELL = 45
"""In characters. A column with a longer cell wraps."""
_WIDTHS = {Style.FRACTION: 1.7, Style.OPERATOR: 2.4, Style.RELATION: 2.6, Style.SILENT: 0}
"""In characters, where the text of a span does not tell."""
_SIZES = ((66, ""), (83, r"\footnotesize\tabcolsep=3pt"), (93, r"\scriptsize\tabcolsep=2pt"))
"""How many characters of a table's row fit across an article's page, in each size of type."""
_SMALLEST = r"\tiny\tabcolsep=2pt"


def _wraps(cells: Sequence[Spans]) -> bool:
    return max(map(len, map(plain, cells))) > _LONGEST_CELL


def _column(side: str, cells: list[Spans], share: float) -> str:
    return rf"p{{{share:.2f}\linewidth}}" if _wraps(cells) else side


def _size(table: Tabular, share: float) -> str:
    """The largest type in which a table fits. Scaling it would need a package."""
    columns = list(zip(*filter(None, [table.heads, *table.rows])))
    fixed = [cells for cells in columns if not _wraps(cells)]
    width = sum(
        2 + max(sum(_WIDTHS.get(each.style, len(each.text)) for each in cell) for cell in cells) for cells in fixed
    )
    room = 1 - share * (len(columns) - len(fixed))
    return next((size for most, size in _SIZES if width <= most * room), _SMALLEST)


def _tabular(table: Tabular) -> Iterator[str]:
    def line(cells: list[Spans]) -> str:
        return "{}" + " & ".join(map(write, cells)) + r" \\"

    head = [line(list(table.heads)), r"\hline"] if table.heads else []
    share = min(0.5, 1.5 / len(table.align))
    columns = "".join(_column(side, list(cells), share) for side, cells in zip(table.align, zip(*table.rows)))
    opening, closing = (f"{{{size}", "}") if (size := _size(table, share)) else ("", "")
    for start in range(0, len(table.rows), _ROWS_IN_A_PIECE):
        rows = [line(list(row)) for row in table.rows[start : start + _ROWS_IN_A_PIECE]]
        yield from (
            rf"\noindent{opening}\begin{{tabular}}{{{columns}}}",
            r"\hline",
            *head,
            *rows,
            r"\hline",
            r"\end{tabular}" + closing,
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
