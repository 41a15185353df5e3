"""Every atom of a file at its symmetric place, in the file's own cell and order."""

from typing import NamedTuple

from gemmi import Mat33

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import inverse
from symatlas.structures import distances
from symatlas.structures.contents import on_site
from symatlas.structures.distances import floats, minus, moved, plus, times
from symatlas.structures.files.structure import Atom, DataBlock, Metric, Point
from symatlas.structures.parent import merged, movement, search_warnings, symmetric_metric
from symatlas.structures.search.outcome import Searched

_LEAST_REACH = 0.05


class Symmetrised(NamedTuple):
    metric: Metric
    edges: Metric
    atoms: list[Atom]
    warnings: list[str]


def _strained(block: DataBlock, old: Metric, new: Metric) -> Metric:
    """The edges of the new metric, with a in the file's direction and b in the file's plane of the two."""
    before, after = (Mat33(distances.cartesian_edges(metric)) for metric in (old, new))
    given = Mat33(block.edges or distances.cartesian_edges(old))
    sign = -1 if block.left_handed and not block.edges else 1
    return tuple(tuple(sign * x for x in row) for row in after.multiply(before.inverse()).multiply(given).tolist())


def symmetrised(block: DataBlock, given: Metric, search: Searched) -> Symmetrised:
    """Each atom goes to the nearest image of its orbit's mean, and stays in the cell in which the file has it."""
    own, occupants, points = search.own, search.contents.occupants, search.contents.crystal.points
    group, axes, (metric, strained) = own.entry.group, Affine.of(own.axes), symmetric_metric(given, search)
    metric, basis = distances.in_basis(metric, inverse(own.axes)), distances.reduced_basis(given)
    to_reduced, operations = floats(inverse(basis)), [axes @ operation for operation in group.cell_operations]

    def step(start: Point, end: Point) -> Point:
        return times(floats(basis), distances.shortest(times(to_reduced, minus(end, start))))

    ends: dict[int, Point] = {}
    for orbit, _ in own.orbits:
        mean = moved(on_site(group, orbit.site, orbit.point), (0, 0, 0))
        images = [moved(operation, mean) for operation in operations]
        near = distances.Neighbours(given, 2 * own.tolerance + _LEAST_REACH)
        for number, image in enumerate(images):
            near.add(image, number)
        for member in orbit.members:
            if (nearest := near.nearest(points[member])) is None:
                raise ArithmeticError("An atom lies on no image of its orbit.")
            ends[member] = images[nearest]
    atoms, furthest = [], 0.0
    for member, site in enumerate(occupants):
        for atom in merged(site):
            shift = step(atom.point, ends[member])
            furthest = max(furthest, distances.length(metric, shift))
            atoms.append(atom._replace(point=plus(atom.point, shift), su=None))
    warnings = [*search_warnings(search), *movement(search, furthest), *strained]
    return Symmetrised(metric, _strained(block, given, metric), atoms, warnings)
