"""Structure files: CIF, mmCIF, SHELX, PDB, POSCAR, and plain lists of operations."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from symatlas.errors import FileError, SymatlasError
from symatlas.groups.family import Family
from symatlas.structures.files.cif import cif_blocks
from symatlas.structures.files.decoding import read_text
from symatlas.structures.files.listing import listing_block
from symatlas.structures.files.marks import marked_format
from symatlas.structures.files.pdb import pdb_block
from symatlas.structures.files.poscar import is_poscar, poscar_block
from symatlas.structures.files.shelx import shelx_block
from symatlas.structures.files.structure import DataBlock


@dataclass(kw_only=True)
class Abridged(DataBlock):
    """A block that was read without the anisotropic U that it may have. Few answers need those, and they are slow."""

    file_in_full: Callable[[], list[DataBlock | FileError]]
    place: int

    def in_full(self) -> DataBlock | FileError:
        try:
            return self.file_in_full()[self.place]
        except SymatlasError as error:
            return FileError(error)


def read_blocks(path: str, family: Family | None = None, displacements: bool = False) -> list[DataBlock | FileError]:
    """Each structure in a file, or what is wrong with it. The content tells the format; the name does not.

    `family` is that of a plain list of operations. Atoms get their U only if `displacements` is set.
    """
    text = read_text(path)
    if not text or text.isspace():
        raise FileError("The file is empty, so it has no symmetry information.")
    if is_poscar(text):
        return [poscar_block(text)]
    form = marked_format(text)
    blocks = _blocks(text, form, path, family, displacements)
    if displacements or not (form == "shelx" or any(word in text for word in ("aniso", "Aniso", "ANISO"))):
        return blocks
    in_full = cache(lambda: _blocks(text, form, path, family, True))
    return [
        block if isinstance(block, FileError) else Abridged(**vars(block), file_in_full=in_full, place=place)
        for place, block in enumerate(blocks)
    ]


def _blocks(
    text: str, form: str | None, path: str, family: Family | None, displacements: bool
) -> list[DataBlock | FileError]:
    if form == "cif":
        return cif_blocks(text, displacements)
    if form == "shelx":
        return [shelx_block(text, path, displacements)]
    if form == "pdb":
        return [pdb_block(text, displacements)]
    return [listing_block(text, family)]
