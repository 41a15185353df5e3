"""A group as the LATT and SYMM instructions of SHELX."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, identity, negative
from symatlas.algebra.triplets import format_triplet
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import SHELX_LETTERS, centring

_OFF_CENTRE = [
    "REM SHELX wants the origin on a centre of symmetry, and here it is not on one.",
    "REM Move the structure to origin choice 2 before you refine it.",
]


def suits_shelx(group: Group) -> bool:
    """LATT knows seven centrings, and SYMM takes no factors before x, y and z."""
    lattices = [set(centring(letter)) for letter in SHELX_LETTERS]
    elements = {x for matrix in group.point_group.matrices for row in matrix for x in row}
    return set(group.centring_shifts[1:]) in lattices and elements <= {-1, 0, 1}


def instructions(group: Group) -> str:
    """A positive LATT implies a centre at the origin. A centre elsewhere is written out, with a remark."""
    lattice = 1 + [set(centring(letter)) for letter in SHELX_LETTERS].index(set(group.centring_shifts[1:]))
    centred_on_origin = Affine.of(negative(identity(3))) in group
    written = [op for op in group.operations[1:] if not centred_on_origin or determinant(op.matrix) > 0]
    lines = [f"LATT {lattice if centred_on_origin else -lattice}"]
    lines += ["SYMM " + format_triplet(op).upper().replace(",", ", ") for op in written]
    if not centred_on_origin and negative(identity(3)) in group.point_group.matrices:
        lines += _OFF_CENTRE
    return "\n".join(lines) + "\n"
