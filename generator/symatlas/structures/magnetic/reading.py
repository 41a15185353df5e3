"""Whether a block is taken as magnetic, and then its group: as it is stated, or from a search."""

from contextlib import suppress
from dataclasses import replace

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, SymatlasError
from symatlas.structures.files.structure import DataBlock, MagneticClaims
from symatlas.structures.magnetic.own_group import searched_structure
from symatlas.structures.magnetic.stated import named, stated_structure
from symatlas.structures.magnetic.structure import MagneticStructure, all_atoms, forbidden_moments, sites_of, unstated
from symatlas.structures.search.outcome import MAX_UNASKED

_P1 = MagneticClaims([(Affine.unit(3), 1)], [], [], None)


def _searched(path: str, stated: MagneticStructure, tolerance: float, moment_tolerance: float) -> MagneticStructure:
    """The stated group only serves to fill the cell."""
    entry, block = stated.entry, stated.block
    if not block.cell or not block.atoms:
        raise FileError("A search needs a cell and atoms.")
    sites = sites_of(entry, block.cell, block.atoms, tolerance)
    filled = unstated(block, all_atoms(entry.group, block.cell, sites))
    filled.warnings = block.warnings + [
        f"{warning} That part is left out." for warning in forbidden_moments(sites, block.cell, moment_tolerance)
    ]
    found = searched_structure(path, filled, tolerance, moment_tolerance)
    if 1 < len(entry.group.cell_operations) != len(found.entry.group.cell_operations) or (
        len(found.entry.group.space.operations) != len(entry.group.space.operations) > 1
    ):
        one, other = named(entry.standard.type), named(found.entry.standard.type)
        found.block.warnings.append(f"The file states {one}, but its atoms and moments have {other}.")
    elif all(op in entry.group for op in found.entry.group.generators):
        return found._replace(entry=entry)  # With the file's letters.
    return found


def magnetic_structure(
    path: str, block: DataBlock, search: bool, tolerance: float, moment_tolerance: float
) -> MagneticStructure:
    """Of a block that `takes_moments`."""
    if not block.magnetic and (block.all_atoms or not block.names_group):
        return searched_structure(path, replace(block, all_atoms=True), tolerance, moment_tolerance)
    stated = stated_structure(block, block.magnetic or _P1)
    if search:
        return _searched(path, stated, tolerance, moment_tolerance)
    if len(stated.entry.group.cell_operations) == 1 and block.has_moments and len(block.atoms) <= MAX_UNASKED:
        with suppress(SymatlasError):  # Programs write P1 for want of looking.
            if len((found := _searched(path, stated, tolerance, moment_tolerance).entry).group.cell_operations) > 1:
                stated.block.warnings.append(
                    f"The file states P1, but its atoms and moments have {named(found.standard.type)}; "
                    "--search takes that group."
                )
    return stated
