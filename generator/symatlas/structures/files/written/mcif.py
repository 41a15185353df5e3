"""A magnetic structure as a data block of magCIF."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from symatlas.algebra.matrices import Matrix
from symatlas.entry.magnetic.entry import MagneticEntry, MagneticPosition
from symatlas.entry.magnetic.subgroups import grey
from symatlas.errors import OutputError
from symatlas.groups.family import SPACE
from symatlas.notation.magnetic import format_moment
from symatlas.structures.files.structure import Cell
from symatlas.structures.files.written import cif
from symatlas.structures.files.written.mcif_symmetry import magnetic_symmetry_lines
from symatlas.structures.files.written.structure import DescribedStructure, Written
from symatlas.structures.files.written.text import number

_AXES = "xyz"
_TAGS = ("label", "crystalaxis_x", "crystalaxis_y", "crystalaxis_z", "symmform")


@dataclass(frozen=True, kw_only=True)
class MagneticallyDescribed(DescribedStructure):
    """Its `entry` is the group without primes, and its atoms have moments."""

    magnetic: MagneticEntry
    magnetic_sites: Sequence[tuple[MagneticPosition, Matrix]]
    """For each of `sites`, the position in the magnetic group, and the moments that it allows there."""


def moment_form(allowed: Matrix, cell: Cell) -> str:
    """Along unit vectors. Where a free direction mixes edges of unequal length, its factors become decimals."""
    lengths = cell.lengths
    ratios = [[lengths[i] / lengths[j] if allowed[i][j] else 1 for j in range(3)] for i in range(3)]
    if all(abs(ratio - 1) < 1e-4 for row in ratios for ratio in row):
        return format_moment(allowed)
    factors = [[round(float(x) * ratio, 5) for x, ratio in zip(*rows)] for rows in zip(allowed, ratios)]
    terms = [
        [f"{x:+g}m{axis}".replace("+1m", "+m").replace("-1m", "-m") for x, axis in zip(row, _AXES) if x]
        for row in factors
    ]
    return ",".join("".join(row).removeprefix("+") or "0" for row in terms)


def written(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    """Every atom has a row of moments, with the form that its site allows. Without moments, the group is grey."""
    if isinstance(structure, MagneticallyDescribed):
        entry, sites = structure.magnetic, structure.magnetic_sites
    elif structure.entry.group.family == SPACE:
        entry = MagneticEntry.of_group(grey(structure.entry))
        points = [position.orbit.sites[0] for _, position in structure.sites]
        sites = [(entry.position_of(site), entry.moment_at(site)) for site in points]
    else:
        raise OutputError(f"A magnetic CIF cannot hold a {structure.entry.family} group; write a .cif.")
    pairs = list(zip(structure.sites, sites))
    lettered = replace(structure, sites=[(atom, replace(old, letter=new.letter)) for (atom, old), (new, _) in pairs])
    rows = [
        [
            label,
            *(number(x, 5) for x in (atom.moment if any(map(any, allowed)) else None) or (0, 0, 0)),
            moment_form(allowed, structure.cell),
        ]
        for label, ((atom, _), (_, allowed)) in zip(cif.labels(structure), pairs)
    ]
    # The dictionary joins this category to its items by a dot.
    moments = [
        re.sub("^_atom_site_moment_", "_atom_site_moment.", row) for row in cif.loop("atom_site_moment", _TAGS, rows)
    ]
    symmetry = magnetic_symmetry_lines(entry)
    lines = [*cif.head_lines(structure, comments), "", *symmetry, *cif.atom_lines(lettered), *moments]
    return Written("\n".join(lines) + "\n", (), cif.written(structure, ()).warnings)
