"""SHELX and the PDB divide the occupancy of an atom on a special position by the order of its site symmetry."""

from math import hypot
from operator import mul

from symatlas.errors import SymatlasError
from symatlas.read.files.structure import Block
from symatlas.read.files.symmetry import symmetry_of

_SAME_SITE = 0.1
"""The distance between two images that are one atom, in ångströms: twice the usual tolerance for a site."""
_ROUNDING = 0.02


def undo_site_factors(block: Block) -> None:
    """Make the occupancies chemical. One that would then pass 1 is chemical already."""
    block.site_factors = False
    if not block.cell or all(atom.occupancy > 0.5 + _ROUNDING for atom in block.atoms):
        return
    try:
        group = symmetry_of(block).named.group
    except SymatlasError:  # The caller meets this fault when it asks for the group.
        return
    to_cartesian = block.cell.orthogonalisation
    reach = [_SAME_SITE * hypot(*row) for row in block.cell.fractionalisation]
    maps = [
        [(*map(float, row), float(shift)) for row, shift in zip(op.matrix, op.translation)]
        for op in group.cell_operations
    ]
    for count, atom in enumerate(block.atoms):
        if atom.occupancy > 0.5 + _ROUNDING:
            continue
        order, (x, y, z) = 0, atom.point
        for rows in maps:
            gap = []
            for (a, b, c, d), own, most in zip(rows, atom.point, reach):
                if abs(step := (a * x + b * y + c * z + d - own + 0.5) % 1 - 0.5) > most:
                    break
                gap.append(step)
            else:
                order += hypot(*(sum(map(mul, row, gap)) for row in to_cartesian)) <= _SAME_SITE
        if order > 1 and (share := atom.occupancy * order) <= 1 + 2 * _ROUNDING:
            block.atoms[count] = atom._replace(occupancy=1.0 if share > 1 - _ROUNDING / 1.5 else round(share, 4))
