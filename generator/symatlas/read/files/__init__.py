"""Structure files: CIF, mmCIF, SHELX, and plain lists of operations."""

import re

from symatlas.errors import FileError
from symatlas.groups.family import Family
from symatlas.read.files.cif import cif_blocks
from symatlas.read.files.decoding import read_text
from symatlas.read.files.listing import listing_block
from symatlas.read.files.occupancies import undo_site_factors
from symatlas.read.files.poscar import is_poscar, poscar_block
from symatlas.read.files.shelx import shelx_block
from symatlas.read.files.structure import Block

_CIF = re.compile(r"^[ \t]*(?:data_|loop_\s|_\w)", re.IGNORECASE | re.MULTILINE)
_SHELX = re.compile(r"^[ \t]*(?:TITL|CELL|LATT|SYMM|SFAC)\b", re.IGNORECASE | re.MULTILINE)


def read_blocks(path: str, family: Family | None = None, displacements: bool = False) -> list[Block | FileError]:
    """Each structure in a file, or what is wrong with it. The content tells the format; the name does not.

    `family` is that of a plain list of operations. Atoms get their U only if `displacements` is set.
    """
    text = read_text(path)
    if is_poscar(text):
        return [poscar_block(text)]
    cif, shelx = _CIF.search(text), _SHELX.search(text)
    # A CIF may hold a SHELX file as a value, but only after a header of its own.
    if cif and not (shelx and shelx.start() < cif.start() and not cif[0].lower().endswith("data_")):
        blocks = cif_blocks(text, displacements)
    else:
        blocks = [shelx_block(text, displacements) if shelx else listing_block(text, family)]
    for block in blocks:
        if isinstance(block, Block) and block.site_factors:
            undo_site_factors(block)
    return blocks
