"""From a file's Cartesian coordinates to fractional ones."""

from math import hypot, sqrt
from typing import NamedTuple

from gemmi import Mat33

from symatlas.structures.files.structure import Cell, Metric, Point

_DECIMALS = 2e-6
"""The PDB rounds its fractionalisation matrix to six decimals."""
_MISFIT = 0.01


class CoordinateMap(NamedTuple):
    """The map x ↦ M·x + t."""

    matrix: Metric
    shift: Point = (0.0, 0.0, 0.0)

    def __call__(self, x: float, y: float, z: float) -> Point:
        return tuple([a * x + b * y + c * z + t for (a, b, c), t in zip(self.matrix, self.shift)])

    def inverse(self) -> "CoordinateMap | None":
        """None for a singular matrix."""
        if abs(Mat33(self.matrix).determinant()) < 1e-30:
            return None
        matrix = tuple(map(tuple, Mat33(self.matrix).inverse().tolist()))
        return CoordinateMap(matrix, CoordinateMap(matrix)(*(-t for t in self.shift)))


def c_along_z(cell: Cell) -> CoordinateMap:
    """Rollett's axes: z along c, and y in the plane of b and c."""
    mirrored = Cell(cell.lengths[::-1], cell.angles[::-1]).fractionalisation
    return CoordinateMap(tuple(row[::-1] for row in mirrored[::-1]))


def checked(own: CoordinateMap | None, cell: Cell, warnings: list[str]) -> CoordinateMap:
    """The file's own map to fractional coordinates, unless it is singular or a placeholder."""
    usual, back = cell.fractionalisation, own and own.inverse()
    # Six decimals are too few for a large cell; where the matrix only rounds the convention, use that.
    if own and all(abs(x - y) <= _DECIMALS for rows in zip(own.matrix, usual) for x, y in zip(*rows)):
        return CoordinateMap(usual, own.shift)
    if not own or not back or own.matrix == ((1, 0, 0), (0, 1, 0), (0, 0, 1)):
        warnings.append(
            "The file's Cartesian matrix describes no such cell; took x along a, and y in the plane of a and b."
        )
        return CoordinateMap(usual)
    edges, metric = list(zip(*back.matrix)), cell.metric
    if any(
        abs(sum(x * y for x, y in zip(edges[i], edges[j])) - metric[i][j]) > _MISFIT * sqrt(metric[i][i] * metric[j][j])
        for i in range(3)
        for j in range(3)
    ):
        lengths = ", ".join(f"{hypot(*edge):.4g}" for edge in edges)
        warnings.append(
            f"The file's Cartesian matrix describes another cell, with edges {lengths} Å; "
            "took it, so the sites may be wrong."
        )
    return own


def is_placeholder(cell: Cell) -> bool:
    """The PDB gives a cube of 1 Å to structures that come from no crystal."""
    return cell.parameters == (1, 1, 1, 90, 90, 90)


NO_CRYSTAL = "The cell of 1 Å is the PDB's placeholder: this structure is from no crystal, and has no space group."
