"""What tells the formats apart. The content does, and a file's name does not."""

import re

# The first mark decides: a CIF may hold a SHELX file as a value, and a SHELX job may be named data_1.
_MARKS = re.compile(
    r"^[ \t]*(?:(?P<cif>(?:data_\S*[ \t]+)?(?:loop_\s|_\w))|(?P<shelx>(?:TITL|LATT|SYMM|SFAC)\b|CELL[ \t]+[0-9.]))"
    r"|^(?-i:(?P<pdb>CRYST1|(?:ATOM |HETATM) *[0-9]|REMARK 290))",
    re.IGNORECASE | re.MULTILINE,
)
_HEADER = re.compile(r"^[ \t]*data_", re.IGNORECASE | re.MULTILINE)


def marked_format(text: str) -> str | None:
    """`cif`, `shelx` or `pdb`. A POSCAR and a list of operations have no mark."""
    mark = _MARKS.search(text)
    return mark.lastgroup if mark else "cif" if _HEADER.search(text) else None
