"""An entry's Wyckoff positions as a LaTeX table for a paper."""

from collections.abc import Iterator
from itertools import zip_longest

from symatlas.entry.entry import Entry
from symatlas.entry.record import Record, record
from symatlas.notation.spans import Span, Spans, Style, joined, words
from symatlas.render.notation import readers, wording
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
    page = record(entry)
    conditions = [_condition_lines(position, not place) for place, position in enumerate(page["positions"])]
    points = [wording.points(position, not place) for place, position in enumerate(page["positions"])]
    length = _row_length(page, points, conditions)
    columns = "@{}r@{\\,}ll" + "l" * length + "l@{}"
    head = [
        r"\hline",
        rf"\multicolumn{{2}}{{@{{}}l}}{{Site}} & Symm. & \multicolumn{{{length}}}{{l}}{{Coordinates}} & "
        rf"{_CONDITIONS_HEADING} \\",
        r"\hline",
    ]
    rows = list(_rows(page, points, conditions, length))
    caption = rf"\caption{{{_caption(page)}}}"
    if len(rows) <= _ROWS_ON_A_PAGE:
        needs = "It needs no package."
        table = [rf"\begin{{tabular}}{{{columns}}}", *head, *rows, r"\hline", r"\end{tabular}"]
        lines = [r"\begin{table}", caption, r"\smallskip\centering", _SIZE, *table, r"\end{table}"]
    else:
        needs = r"It needs \usepackage{longtable}."
        frame = [caption + r" \\", *head, r"\endfirsthead", *head, r"\endhead", r"\hline", r"\endfoot"]
        table = [rf"\begin{{longtable}}{{{columns}}}", *frame, *rows, r"\end{longtable}"]
        lines = [r"\begingroup", _SIZE, *table, r"\endgroup"]
    return "\n".join([f"% {page['id'] or 'An unlisted setting'}, derived by symatlas. {needs}", *lines]) + "\n"


def _width(spans: Spans) -> float:
    def of(span: Span) -> float:
        if span.style == Style.FRACTION:
            return len(span.text.partition("/")[2]) + 0.5
        return len(span.text) * _CHARACTER_WIDTHS.get(span.style, 0.92)

    return sum(map(of, spans))


def _row_length(page: Record, points: list[list[Spans]], conditions: list[list[Spans]]) -> int:
    """As many points as fit beside the labels and the conditions."""
    room = (
        _LINE - _LABELS - max(_width(line) for lines in ([words(_CONDITIONS_HEADING)], *conditions) for line in lines)
    )
    for preferred in wording.row_lengths(page, len(points[0])):
        length = min(preferred, len(points[0]))
        columns = [[point for orbit in points for point in orbit[column::length]] for column in range(length)]
        if sum(max(map(_width, column)) + _GAP for column in columns) <= room:
            break
    return length


def _caption(page: Record) -> str:
    name = words(f"Wyckoff positions and reflection conditions of {page['family']} group ")
    name += readers.symbol(page["short"], page["family"]) + words(f" (No. {page['number']})")
    sentences = [joined(", ", filter(None, [name, readers.setting_name(page["setting_name"])]))]
    if page["origin"]:
        sentences.append(words("Origin ") + readers.origin(page["origin"]))
    if page["centring"][1:]:
        sentences.append(words("Add to all coordinates ") + joined(", ", map(wording.coset, page["centring"])))
    if not page["id"]:
        sentences.append(wording.to_standard(page))
    if permutable := wording.permutable(page):
        sentences.append(words("Reflection conditions hold with ") + permutable)
    if page["positions"][1:]:
        sentences.append(words("Special positions list only the conditions that they add to the general ones"))
    text = " ".join([*(write(sentence) + "." for sentence in sentences), *map(escape, page["notes"])])
    return text.replace("No. ", "No.~")


def _condition_lines(position: Record, general: bool) -> list[Spans]:
    return [words("  " * depth) + line for depth, line in wording.condition_lines(position, general)]


def _cell(spans: Spans) -> str:
    return write(spans).replace("  ", r"\enspace ")


def _rows(page: Record, points: list[list[Spans]], conditions: list[list[Spans]], length: int) -> Iterator[str]:
    for position, orbit, rules in zip(page["positions"], points, conditions):
        label = [
            words(str(position["multiplicity"])),
            readers.letter(position["letter"]),
            readers.symbol(position["site_symmetry"]),
        ]
        columns = [*([cell] for cell in label), *(orbit[column::length] for column in range(length)), rules]
        *rows, last = (" & ".join(map(_cell, row)) for row in zip_longest(*columns, fillvalue=()))
        # The star asks for no page break within a short position.
        yield from (row + (r" \\*" if len(rows) < _ROWS_KEPT_TOGETHER else r" \\") for row in rows)
        yield last + r" \\[2pt]"
