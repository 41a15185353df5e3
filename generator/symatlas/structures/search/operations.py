"""The operations that map a set of atoms on itself. moyopy finds them, in floats; here they become exact."""

import logging
from collections.abc import Sequence
from math import lcm
from typing import TYPE_CHECKING, NamedTuple

from gemmi import Mat33

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, inverse, product, ratio, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.errors import FileError
from symatlas.structures import distances
from symatlas.structures.distances import Neighbours, floats, length, mean, minus, moved, plus, shortest, times
from symatlas.structures.files.structure import Metric, Point

if TYPE_CHECKING:
    from moyopy import MoyoDataset

LEAST_TOLERANCE = 1e-5
"""In ångströms. Below it, the rounding of floats and of files would decide."""

_ATTEMPTS = 8
_TIGHTER = 0.7


class Crystal(NamedTuple):
    """All the atoms of one cell. Those of one kind may be equivalent."""

    metric: Metric
    points: Sequence[Point]
    kinds: Sequence[int]


class AtomOrbit(NamedTuple):
    """Equivalent atoms."""

    members: list[int]
    """Their places in the crystal, in order."""
    point: Point
    """Where the first one is, once all are averaged."""
    site: Affine
    """The point, line or plane that its site group fixes."""


class Found(NamedTuple):
    """The symmetry of a crystal, in a primitive basis and about an origin at which the operations are exact."""

    basis: Matrix
    origin: Point
    """In that basis."""
    operations: list[Affine]
    """One for each matrix."""
    orbits: list[AtomOrbit]
    deviation: float
    """The furthest that an atom is from where the operations put it, in ångströms."""
    tolerance: float


class _Inconsistent(Exception):
    """The operations that fit within the tolerance make no group, or do not permute the atoms."""


def _dataset(crystal: Crystal, tolerance: float) -> "MoyoDataset":
    try:
        import moyopy  # Only a search pays for it, and it is missing in the browser.
    except ImportError:
        raise FileError("The search needs the package moyopy, which is not installed.") from None
    # It warns of leaving out the operations that do not keep a supercell. We take those from the primitive cell.
    logging.getLogger("moyo").setLevel(logging.ERROR)
    points = [[x % 1 for x in point] for point in crystal.points]
    try:
        cell = moyopy.Cell(distances.cartesian_edges(crystal.metric), points, list(crystal.kinds))
        return moyopy.MoyoDataset(cell, symprec=tolerance)
    except BaseException as error:
        if isinstance(error, ValueError) or type(error).__name__ == "PanicException":
            raise _Inconsistent from error
        raise


def _primitive_basis(dataset: "MoyoDataset", metric: Metric) -> Matrix:
    """A reduced basis of all translations. The cell's edges are among them, so its inverse is integral."""
    edges = tuple(tuple(map(round, row)) for row in Mat33(dataset.prim_std_linear).inverse().tolist())
    basis = transpose(lattice_basis(transpose(inverse(edges))))
    return product(basis, distances.reduced_basis(distances.in_basis(metric, basis)))


def _exact(matrices: list[Matrix], translations: list[Point]) -> tuple[list[Affine], Point]:
    """Exact operations, and the origin about which they fit the measured ones best.

    In a primitive basis, c(g, h) = w_g + W_g·w_h − w_gh is a lattice vector, so rounding rids it of noise.
    Its mean over h is w_g + (W_g − 1)·o, where o is the mean of all w: the translation part of g about o.
    """
    place = {matrix: i for i, matrix in enumerate(matrices)}
    operations = []
    for matrix, own in zip(matrices, translations):
        rows, total = floats(matrix), [0, 0, 0]
        for other, shift in zip(matrices, translations):
            both = place.get(product(matrix, other))
            if both is None:
                raise _Inconsistent
            for axis, (x, y, z) in enumerate(zip(own, times(rows, shift), translations[both])):
                total[axis] += (whole := round(x + y - z))
                if abs(x + y - z - whole) >= 1 / 4:  # Below this, the rounded values still obey the cocycle identity.
                    raise _Inconsistent
        operations.append(Affine.over(matrix, total, len(matrices)))
    return operations, mean(translations)


def mean_map(operations: Sequence[Affine]) -> Affine:
    """The mean of a finite group of maps. It projects on the points that they all fix."""
    count, denominator = len(operations), lcm(*[op.denominator for op in operations])
    rows = zip(*[op.matrix for op in operations])
    matrix = tuple(tuple(ratio(sum(entries), count) for entries in zip(*row)) for row in rows)
    shifts = [[n * (denominator // op.denominator) for n in op.numerators] for op in operations]
    return Affine.over(matrix, [sum(column) for column in zip(*shifts)], denominator * count)


def _orbits(crystal: Crystal, operations: list[Affine], tolerance: float) -> tuple[list[AtomOrbit], list[Point]]:
    """The orbits in a primitive cell, and the ideal place of every atom."""
    near = {kind: Neighbours(crystal.metric, 3 * tolerance) for kind in set(crystal.kinds)}
    for number, (point, kind) in enumerate(zip(crystal.points, crystal.kinds)):
        near[kind].add(point, number)
    orbits: list[AtomOrbit] = []
    ideal: dict[int, Point] = {}
    for first, (point, kind) in enumerate(zip(crystal.points, crystal.kinds)):
        if first in ideal:
            continue
        leading_to: dict[int, Affine] = {}
        site_group, corrections = [], []
        for operation in operations:
            image = moved(operation, point)
            if (other := near[kind].nearest(image)) is None or other in ideal:
                raise _Inconsistent
            gap = minus(crystal.points[other], image)
            corrections.append(times(floats(inverse(operation.matrix)), shortest(gap)))
            leading_to[other] = operation
            if other == first:
                site_group.append(Affine.shift([round(x) for x in gap]) @ operation)
        site = mean_map(site_group)
        if len(leading_to) * len(site_group) != len(operations) or any(op @ site != site for op in site_group):
            raise _Inconsistent
        centre = moved(site, plus(point, mean(corrections)))
        ideal |= {other: moved(operation, centre) for other, operation in leading_to.items()}
        orbits.append(AtomOrbit(sorted(leading_to), centre, site))
    return orbits, [ideal[number] for number in range(len(ideal))]


def _attempt(crystal: Crystal, tolerance: float, allowed: float) -> Found:
    dataset = _dataset(crystal, tolerance)
    basis = _primitive_basis(dataset, crystal.metric)
    to_primitive, metric = floats(inverse(basis)), distances.in_basis(crystal.metric, basis)
    points = [times(to_primitive, point) for point in crystal.points]
    by_class: dict[int, list[int]] = {}
    for number, translation_class in enumerate(dataset.mapping_std_prim):
        by_class.setdefault(translation_class, []).append(number)
    copies = list(by_class.values())
    centres = [
        plus(points[same[0]], mean([shortest(minus(points[i], points[same[0]])) for i in same])) for same in copies
    ]
    primitive = Crystal(metric, centres, [crystal.kinds[same[0]] for same in copies])
    if basis != identity(3):
        dataset = _dataset(primitive, tolerance)
    measured = dataset.operations
    matrices: list[Matrix] = [tuple(map(tuple, matrix)) for matrix in measured.rotations]
    if len(set(matrices)) < len(matrices):
        raise _Inconsistent
    operations, origin = _exact(matrices, list(map(shortest, measured.translations)))
    orbits, ideal = _orbits(primitive._replace(points=[minus(c, origin) for c in centres]), operations, tolerance)
    places = [plus(place, origin) for place in ideal]
    deviation = max(length(metric, shortest(minus(points[i], at))) for at, same in zip(places, copies) for i in same)
    if deviation > allowed:
        raise _Inconsistent
    orbits = [orbit._replace(members=sorted(i for m in orbit.members for i in copies[m])) for orbit in orbits]
    return Found(basis, origin, operations, orbits, deviation, tolerance)


def find_operations(crystal: Crystal, tolerance: float) -> Found:
    """The operations that take each atom to within `tolerance` ångströms of one of its kind.

    Where those make no group, the tolerance is tightened until they do; the result has the one that was used.
    """
    tolerance = max(tolerance, LEAST_TOLERANCE)
    for attempt in range(_ATTEMPTS):
        try:
            return _attempt(crystal, tolerance * _TIGHTER**attempt, tolerance)
        except _Inconsistent:
            continue
    raise FileError(f"The operations that fit the atoms within {tolerance:g} Å make no group; try a smaller tolerance.")
