"""What stands on one entry's sheet, as the JSON that `templates/sheet/` lays out."""

import json

from symatlas.entry.blocks import sections
from symatlas.entry.blocks.headline import headline
from symatlas.entry.entry import Entry
from symatlas.notation.conditions import narrow
from symatlas.notation.layout import TableRow
from symatlas.notation.spans import Span
from symatlas.render.diagrams import diagrams
from symatlas.render.notation.typst import write


def _data(value: object) -> object:
    """A shape of `notation.layout` becomes an object that names its kind, and spans become pieces."""
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        fields = value._asdict() | (_for_a_sheet(value) if isinstance(value, TableRow) else {})
        return {"kind": type(value).__name__, **{key.replace("_", "-"): _data(each) for key, each in fields.items()}}
    if isinstance(value, tuple) and value and isinstance(value[0], Span):
        return write(value)
    if isinstance(value, dict):
        return {key: _data(each) for key, each in value.items()}
    return list(map(_data, value)) if isinstance(value, tuple | list) else value


def _for_a_sheet(row: TableRow) -> dict[str, object]:
    """A sheet is wide enough for two rows of three plain cells to share a line, and its side column is narrow."""
    doubled = not row.numbered and row.row_lengths[0] == 3 and len(row.cells) % 6 == 0
    side = [line for text in row.side for line in narrow(text)]
    return {"row_lengths": (6,) * doubled + row.row_lengths, "side": side}


def content(entry: Entry) -> str:
    head = headline(entry)
    # Volume A does not name the family.
    number = f"No. {entry.number}" if entry.family == "space" else head.number
    sheet = {
        "bookmark": ", ".join(filter(None, [f"{number} {entry.short}", entry.setting_name])),
        "headline": _data(head._replace(number=number)),
        "diagrams": [diagram._asdict() for diagram in diagrams(entry)],
        "front": _data(sections(entry, front=True)),
        "back": _data(sections(entry, front=False)),
    }
    return json.dumps(sheet, separators=(",", ":"))
