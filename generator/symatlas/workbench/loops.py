"""A symmetry loop, pasted from a CIF. Whole structure files need gemmi, which the browser does not have."""

import re
from collections.abc import Iterator

from symatlas.errors import FileError
from symatlas.read.spelling import quoted

_TAG = re.compile(r"(?<!\S)(_[a-z]{2}\S*)", re.IGNORECASE)
_OPERATION_TAG = re.compile(r"_symmetry_equiv[._]pos_as_xyz|_space_group_symop[._]operation_xyz", re.IGNORECASE)
_SYMMETRY_TAG = re.compile("_symmetry|_space_group", re.IGNORECASE)
_KEYWORD_OR_COMMENT = re.compile(r"(?<!\S)(?:loop_(?!\S)|data_\S*|#.*)", re.IGNORECASE)
_VALUE = re.compile(r"""'([^'\n]*)'|"([^"\n]*)"|(\S+)""")
_CARD = re.compile(r"^[ \t]*(?:TITL|CELL|SFAC|CRYST1|ATOM|HETATM|Direct|Cartesian)\b", re.IGNORECASE | re.MULTILINE)


def _items(text: str) -> Iterator[tuple[list[str], str]]:
    """Each run of tags, with the values that follow it."""
    _, *parts = _TAG.split(_KEYWORD_OR_COMMENT.sub("", text))
    tags = []
    for tag, values in zip(parts[::2], parts[1::2]):
        tags.append(tag)
        if values.strip():
            yield tags, values
            tags = []


def _column(rows: str, place: int, count: int) -> str:
    """Operations with spaces and no quotes are no CIF, so those rows are left to the reader of triplets."""
    values = ["".join(found.groups("")) for found in _VALUE.finditer(rows)]
    column = values[place::count]
    whole = len(values) % count == 0 and all("," in value and not value.endswith(",") for value in column)
    return "\n".join(column) if whole else rows.strip()


def operations_in(text: str) -> tuple[str, str | None]:
    """The operations of a symmetry loop, and a notice of items that were not read. Other text comes back as it is."""
    items = list(_items(text))
    tags = [tag for run, _ in items for tag in run]
    if any(re.search("_magn|_ssg", tag, re.IGNORECASE) for tag in tags):
        raise FileError("This is a magnetic or superspace group, and these tables hold none.")
    if _CARD.search(text) or not all(map(_SYMMETRY_TAG.match, tags)):
        raise FileError(
            "This is a structure file, which the workbench cannot read; "
            "paste only its symmetry operations, or run symatlas identify on it."
        )
    if not items:
        return text, None
    loops = [
        _column(rows, place, len(run))
        for run, rows in items
        for place, tag in enumerate(run)
        if _OPERATION_TAG.fullmatch(tag)
    ]
    if len(loops) != 1:
        count = f"{len(loops)} loops" if loops else "no loop"
        raise FileError(
            f"This text has {count} of symmetry operations; paste one, or run symatlas identify on the file."
        )
    unread = [run[0] for run, _ in items if not any(map(_OPERATION_TAG.fullmatch, run))]
    notice = f"Only the operations were read; symatlas identify also weighs {quoted(unread[0])}." if unread else None
    return loops[0], notice
