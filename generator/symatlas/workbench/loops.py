"""A symmetry loop, pasted from a CIF. Whole structure files need gemmi, which the browser does not have."""

import re

from symatlas.errors import FileError
from symatlas.read.spelling import quoted

_TAG = re.compile(r"^[ \t]*(_[a-z][^\s]*)", re.IGNORECASE | re.MULTILINE)
_OPERATION_TAG = re.compile(r"_symmetry_equiv[._]pos_as_xyz|_space_group_symop[._]operation_xyz", re.IGNORECASE)
_SYMMETRY_TAG = re.compile(r"_symmetry[._]|_space_group(?!_(?:symop_)?(?:magn|ssg))[._]", re.IGNORECASE)
_KEYWORD = re.compile(r"^[ \t]*(?:loop_(?!\S)|data_\S*)", re.IGNORECASE | re.MULTILINE)
_VALUE = re.compile(r"""'([^'\n]*)'|"([^"\n]*)"|(\S+)""")
_CARD = re.compile(r"^[ \t]*(?:TITL|CELL|SFAC|CRYST1|ATOM|HETATM|Direct|Cartesian)\b", re.IGNORECASE | re.MULTILINE)

_STRUCTURE = "This is a structure file, which the workbench cannot read; paste only its symmetry operations, or run "
_STRUCTURE += "symatlas identify on it."


def _column(rows: str, place: int, count: int) -> str:
    """Operations with spaces and no quotes are no CIF, so those rows are left to the reader of triplets."""
    values = ["".join(found.groups("")) for found in _VALUE.finditer(rows)]
    column = values[place::count]
    whole = len(values) % count == 0 and all("," in value and not value.endswith(",") for value in column)
    return "\n".join(column) if whole else rows


def operations_in(text: str) -> tuple[str, str | None]:
    """The operations of a symmetry loop, and a notice of items that were not read. Other text comes back as it is."""
    if _CARD.search(text) or not all(_SYMMETRY_TAG.match(tag) for tag in _TAG.findall(text)):
        raise FileError(_STRUCTURE)
    if not _TAG.search(text):
        return text, None
    loops: list[str] = []
    unread: list[str] = []
    for part in _KEYWORD.split(re.sub(r"(?m)(?:^|(?<=\s))#.*", "", text)):
        # A run of tags, each alone on its line, heads the values that follow it.
        for head, rows in re.findall(r"(?m)((?:^[ \t]*_\S+\s*)+)((?:(?!^[ \t]*_).*\n?)*)", part):
            tags = head.split()
            places = [place for place, tag in enumerate(tags) if _OPERATION_TAG.fullmatch(tag)]
            loops += [_column(rows, place, len(tags)) for place in places]
            unread += [] if places else tags
    if len(loops) != 1:
        fault = f"{len(loops)} loops" if loops else "no loop"
        raise FileError(
            f"This text has {fault} of symmetry operations; paste one, or run symatlas identify on the file."
        )
    notice = f"Only the operations were read; symatlas identify also weighs {quoted(unread[0])}." if unread else None
    return loops[0], notice
