"""A plain list of operations, one or more on a line."""

import re

from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.groups.family import Family
from symatlas.read.spelling import plain
from symatlas.read.triplets import MAX_LENGTH, read_triplet, refuse_foreign, split_operations, without_line_numbers
from symatlas.structures.files.structure import DataBlock, at_line

_UNKNOWN = "This is neither CIF nor SHELX nor PDB nor POSCAR"
_SPREADSHEET_ROW = re.compile(r' ?"?([^",;]+)"?[,;] ?"?([^",;]+)"?[,;] ?"?([^",;]+)"? ?')


def _joined(line: str) -> str:
    """A spreadsheet keeps each coordinate in a cell, and may save them in quotes or with semicolons."""
    row = _SPREADSHEET_ROW.fullmatch(line) if len(line) < MAX_LENGTH else None
    by_spaces = row and all(len(cell.split()) == 3 for cell in row.groups())
    return ",".join(row.groups()) if row and not by_spaces else line


def listing_block(text: str, family: Family | None) -> DataBlock:
    if len(text) > MAX_OPERATIONS * MAX_LENGTH:
        raise FileError(f"{_UNKNOWN}, and too long for a list of operations.")
    block = DataBlock(family=family)
    text = plain(re.sub(r"(?:#|(?<!\\)!|//|```).*", "", text))
    for line, content in enumerate(without_line_numbers(text).split("\n"), 1):
        refuse_foreign(content)
        try:
            for piece in split_operations(_joined(content)):
                block.operations.append(read_triplet(piece))
                if len(block.operations) > MAX_OPERATIONS:
                    raise LimitError(f"There are more than {MAX_OPERATIONS:,} operations, which is the limit.")
        except SymatlasError as error:
            preface = "" if block.operations else f"{_UNKNOWN} nor a list of operations: "
            raise at_line(line, f"{preface}{error}") from None
    return block
