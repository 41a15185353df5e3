"""Displacement parameters, from each convention to the U of core CIF."""

from collections.abc import Sequence
from math import hypot, pi

from gemmi import Mat33

from symatlas.structures.files.structure import Cell, Metric, Point

B_PER_U = 8 * pi**2
PAIRS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
"""The order of a symmetric tensor's components."""


def _reciprocal_lengths(cell: Cell) -> Point:
    return tuple(hypot(*row) for row in cell.fractionalisation)


def _square(tensor: Sequence[float]) -> Mat33:
    return Mat33([[tensor[PAIRS.index((min(i, j), max(i, j)))] for j in range(3)] for i in range(3)])


def as_u(kind: str, tensor: Sequence[float], cell: Cell) -> Point:
    """From a tensor of the kind `u`, `b` or `beta`."""
    if kind != "beta":
        return tuple(x / (B_PER_U if kind == "b" else 1) for x in tensor)
    star = _reciprocal_lengths(cell)
    return tuple(x / (2 * pi**2 * star[i] * star[j]) for x, (i, j) in zip(tensor, PAIRS))


def from_cartesian(tensor: Sequence[float], to_fractional: Metric) -> Point:
    """The PDB refers U to its Cartesian axes."""
    axes = Mat33([[x / hypot(*row) for x in row] for row in to_fractional])
    turned = axes.multiply(_square(tensor)).multiply(axes.transpose()).tolist()
    return tuple(turned[i][j] for i, j in PAIRS)


def equivalent(tensor: Sequence[float], cell: Cell) -> float:
    """U(eq), a third of the trace on Cartesian axes."""
    star, metric = _reciprocal_lengths(cell), cell.metric
    return sum((1 if i == j else 2) * u * star[i] * star[j] * metric[i][j] for u, (i, j) in zip(tensor, PAIRS)) / 3
