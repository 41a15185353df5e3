"""An entry as ASCII text for a terminal, in the order of the book's page."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from symatlas.entry.entry import Entry
from symatlas.entry.record import Record, record
from symatlas.notation.spans import plain
from symatlas.render.notation import wording

WIDTH = 100
_GAP = "   "
_INDENT = "  "


def document(entry: Entry) -> str:
    page = record(entry)
    blocks = (_headline, _geometry, _operations, _generators, _positions, _projections, _relations, _notes)
    texts = ("\n".join(line.rstrip() for line in block(page)) for block in blocks)
    return "\n\n".join(filter(None, texts)) + "\n"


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


def _headline(page: Record) -> Iterator[str]:
    names = (page["short"], page.get("schoenflies"), page["point_group"], wording.system(page))
    yield "    ".join(filter(None, names))
    yield f"{wording.group_number(page)}    {page['full']}    Patterson symmetry {page['patterson']}"
    setting = page["setting_name"] or "the only listed setting"
    yield f"Setting: {setting}" + (f" ({page['id']})" if page["id"] else "")
    if change := wording.to_standard(page):
        yield plain(change)


def _geometry(page: Record) -> Iterator[str]:
    yield from _hanging("Origin", page["origin"].split(" "), " ")
    yield from _hanging("Asymmetric unit", page["asymmetric_unit"])
    if page["vertices"]:
        yield from _hanging(f"{_INDENT}Vertices", page["vertices"])


def _operations(page: Record) -> Iterator[str]:
    yield "Symmetry operations"
    for vector, block in zip(page["centring"], page["operations"]):
        if len(page["centring"]) > 1:
            yield _INDENT + plain(wording.operations_heading(vector))
        for line in _grid(_numbered(block), wording.row_lengths(page, len(block)), WIDTH - len(_INDENT)):
            yield _INDENT + line


def _generators(page: Record) -> list[str]:
    return _hanging("Generators selected", page["generators"])


def _condition_lines(position: Record, general: bool) -> list[str]:
    return [_INDENT * depth + plain(line) for depth, line in wording.condition_lines(position, general)]


def _positions(page: Record) -> Iterator[str]:
    positions = page["positions"]
    digits = len(str(positions[0]["multiplicity"]))
    labels = [f"{_INDENT}{p['multiplicity']:>{digits}} {p['letter']}  {p['site_symmetry']}" for p in positions]
    conditions = [_condition_lines(position, not place) for place, position in enumerate(positions)]
    headings = ["General:", wording.special_heading(page)]
    left = max(map(len, labels))
    title = ["Reflection conditions", *filter(None, [plain(wording.permutable(page))])]
    right = max(len(line) for lines in (headings, title, *conditions) for line in lines)
    room = WIDTH - left - right - 2 * len(_GAP)
    grids = [
        _grid(points if place else _numbered(points), wording.row_lengths(page, len(points)), room)
        for place, points in enumerate(position["coordinates"] for position in positions)
    ]
    cosets = _flow([plain(wording.coset(v)) for v in page["centring"]], "  ", room) if page["centring"][1:] else []
    middle = max(len(line) for lines in (["Coordinates"], cosets, *grids) for line in lines)

    def row(label: str, points: Sequence[str], rules: Sequence[str]) -> list[str]:
        return _beside([label.ljust(left)], [line.ljust(middle) for line in points], rules)

    yield "Positions (multiplicity, Wyckoff letter, site symmetry)"
    yield from row("", ["Coordinates", *(cosets or [""] * len(title[1:]))], title)
    for place, parts in enumerate(zip(labels, grids, conditions)):
        if place < len(headings):
            yield from row("", [""], [headings[place]])
        elif max(len(grids[place - 1]), len(conditions[place - 1])) > 1:
            yield ""
        yield from row(*parts)


def _projections(page: Record) -> Iterator[str]:
    if page["projections"]:
        yield "Symmetry of special projections"
        columns = [[plain(line) for line in wording.projection_lines(found)] for found in page["projections"]]
        lines = _beside(*columns, gap=_GAP * 2)
        if max(map(len, lines)) > WIDTH - len(_INDENT):
            lines = [_GAP.join(column) for column in columns]
        yield from (_INDENT + line for line in lines)


def _subgroups(rows: list[Record], family: str, width: int) -> Iterator[str]:
    """Each subgroup on a line with the operations that it keeps, and under them its change of setting."""
    for conjugates in wording.conjugacy_classes(rows):
        lines = []
        for row in conjugates:
            name, *others = _flow(plain(wording.relation(row, family)).split(" or "), " or ", width - 6)
            if "operations" in row:
                name = name.ljust(30)
                lines += _beside([name], _flow(row["operations"].split(";"), ";", width - len(name) - 5))
            else:
                lines += [name, *(f"    {line}" for line in others)]
            lines.append(f"      to {row['standard']['id']}: {plain(wording.change_of_setting(row['standard']))}")
        brace = "/" + "|" * (len(lines) - 2) + "\\" if conjugates[1:] else " " * len(lines)
        yield from (f"{mark} {line}" for mark, line in zip(brace, lines))


def _relations(page: Record) -> Iterator[str]:
    family, width = page["family"], WIDTH - len(_INDENT) - 4
    for place, (heading, key, types) in enumerate(wording.relation_blocks(page)):
        yield from ["", heading] if place else [f"{heading} (to a listed setting: basis; origin)"]
        for kind, rows in types.items():
            if key == "subgroups" and rows:
                lines = list(_subgroups(rows, family, width))
            else:
                names = [plain(wording.relation(row, family)) for row in rows] or ["none"]
                lines = [f"  {line}" for line in _flow(names, "; ", width - 2)]
            yield from _beside([f"{_INDENT}{kind:<3}"], lines, gap=" ")


def _notes(page: Record) -> Iterator[str]:
    for note in page["notes"]:
        yield from textwrap.wrap(f"Note: {note}", WIDTH, subsequent_indent=" " * 6, break_on_hyphens=False)
