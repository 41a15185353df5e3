"""A slab or monolayer in a cell with vacuum, referred to axes that suit a layer group."""

from fractions import Fraction
from itertools import product
from math import ceil, sqrt
from typing import NamedTuple

from symatlas.algebra import matrices
from symatlas.algebra.matrices import Matrix, Rational, Vector, determinant, echelon, identity, inverse, tidy, transpose
from symatlas.algebra.normal_forms import smith
from symatlas.errors import FileError
from symatlas.structures import distances
from symatlas.structures.distances import floats, times
from symatlas.structures.search.matching import Crystal

LEAST_GAP, VACUUM = 3.0, 5.0
"""In ångströms. Any crystal may have gaps up to the first, and a layered one up to the second."""
_SURELY_A_SLAB = 8.0


class NoVacuumError(FileError):
    """The atoms fill the cell."""


class Slab(NamedTuple):
    axes: Matrix
    """From the file's cell to one with a and b in the slab, and c across it."""
    stretch: int
    """How many times that c the crystal's own is."""
    crystal: Crystal
    """With so much vacuum that its operations in space are those of the layer, and no others."""
    warnings: list[str]


class _Gap(NamedTuple):
    width: float
    plane: Vector
    """Miller indices."""
    top: float
    """The height hx + ky + lz at which the atoms begin again."""


def _widest_gap(crystal: Crystal, plane: Vector) -> _Gap:
    h, k, l = indices = [float(index) for index in plane]
    heights = sorted((h * x + k * y + l * z) % 1 for x, y, z in crystal.points)
    width, top = max((above - below, above) for below, above in zip([heights[-1] - 1, *heights], heights))
    return _Gap(width / distances.length(distances.reciprocal(crystal.metric), indices), plane, top)


def _gaps(crystal: Crystal) -> list[_Gap]:
    """Between the most widely spaced lattice planes, the widest first; of equal ones, that across c."""
    basis = distances.reduced_basis(distances.reciprocal(crystal.metric))
    planes = [matrices.apply(basis, steps) for steps in product((-1, 0, 1), repeat=3)]
    gaps = [_widest_gap(crystal, plane) for plane in planes if plane > (0, 0, 0)]
    return sorted(gaps, key=lambda gap: (-round(gap.width, 3), gap.plane))


def vacuum_warnings(crystal: Crystal) -> list[str]:
    """For a space group, which takes a tube, a molecule or a slab together with its copies."""
    gaps = [gap for gap in _gaps(crystal) if gap.width >= VACUUM]
    directions = len(echelon(gap.plane for gap in gaps))
    if directions > 1:
        what, group = ("a tube or chain", "rod") if directions == 2 else ("a molecule or cluster", "point")
        return [
            f"Up to {gaps[0].width:.1f} Å of vacuum surrounds {what}. "
            f"This space group depends on the box, and is not its {group} group."
        ]
    if directions and gaps[0].width >= _SURELY_A_SLAB:
        return [f"There is {gaps[0].width:.1f} Å of vacuum beside a slab; --family layer gives its layer group."]
    return []


def _cell_along(plane: Vector) -> Matrix:
    """A right-handed cell of the same lattice, in which the plane is (001)."""
    if plane in (edges := identity(3)):
        first = edges.index(plane) + 1
        return transpose((*edges[first:], *edges[:first]))
    c, a, b = transpose(smith((plane,)).right)
    c = matrices.scale(matrices.dot(plane, c), c)
    return transpose((a, b, c) if determinant((a, b, c)) > 0 else (b, a, c))


def _simple(value: float) -> Rational:
    near = Fraction(value).limit_denominator(12)
    return near if abs(near - value) < 1e-4 else Fraction(round(value * 10**5), 10**5)


def slab_of(crystal: Crystal) -> Slab:
    """The slab that the widest gap between the atoms leaves."""
    gap, second, *_ = _gaps(crystal)
    if gap.width < LEAST_GAP:
        raise NoVacuumError(
            f"This is no slab: a layer group needs a gap of {LEAST_GAP:g} Å, and the widest is {gap.width:.1f} Å."
        )
    planes = [f"({' '.join(map(str, found.plane))})" for found in (gap, second)]
    warnings = []
    if gap.width < VACUUM:
        warnings.append(f"The gap along {planes[0]} is only {gap.width:.1f} Å; took it for vacuum all the same.")
    elif second.width >= VACUUM:
        warnings.append(f"There is vacuum along {planes[1]} too; took the layer to lie along {planes[0]}.")
    cell = _cell_along(gap.plane)
    points = [times(floats(inverse(cell)), point) for point in crystal.points]
    # c* is normal to the slab. The stacking of its copies, which a slanting c gives, is no part of the layer.
    *slant, across = distances.reciprocal(distances.in_basis(crystal.metric, cell))[2]
    # A slab that the cell's face cuts is put together, with its middle in the cell or just below it.
    middle = (gap.top - gap.width * sqrt(across) / 2 + 0.52) % 1 - 0.02
    points = [(x, y, z - round(z - middle)) for x, y, z in points]
    upright = transpose(((1, 0, 0), (0, 1, 0), tidy([*(_simple(x / across) for x in slant), 1])))
    (aa, ab, _), (_, bb, _), _ = distances.in_basis(crystal.metric, cell)
    stretch = max(6, ceil(3 * sqrt(max(aa, bb) * across)))
    metric = ((aa, ab, 0.0), (ab, bb, 0.0), (0.0, 0.0, stretch**2 / across))
    points = [(x - z * slant[0] / across, y - z * slant[1] / across, z / stretch) for x, y, z in points]
    return Slab(matrices.product(cell, upright), stretch, Crystal(metric, points, crystal.kinds), warnings)
