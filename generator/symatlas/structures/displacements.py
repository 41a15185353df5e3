"""Anisotropic displacement parameters under an operation or a change of axes."""

from math import sqrt

from symatlas.algebra.matrices import Matrix, transpose
from symatlas.structures.distances import in_basis, reciprocal
from symatlas.structures.files.displacements import PAIRS
from symatlas.structures.files.structure import Metric, Point


def carried(u: Point, matrix: Matrix, old: Metric, new: Metric) -> Point:
    """U11, U22, U33, U12, U13 and U23 once the coordinates x of one cell have become M·x in another.

    The mean products of fractional displacements are Uᵢⱼ·aᵢ*·aⱼ*, and that tensor T becomes M·T·Mᵀ.
    """
    before, after = ([sqrt(row[i]) for i, row in enumerate(reciprocal(metric))] for metric in (old, new))
    given = dict(zip(PAIRS, u))
    tensor = tuple(tuple(given[min(i, j), max(i, j)] * before[i] * before[j] for j in range(3)) for i in range(3))
    turned = in_basis(tensor, transpose(matrix))
    return tuple(turned[i][j] / (after[i] * after[j]) for i, j in PAIRS)
