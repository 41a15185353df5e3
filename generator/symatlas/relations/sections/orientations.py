"""The orientations whose scanning group is more than triclinic.

An operation keeps or reverses a normal only if the normal lies along its axis, or across a twofold one. The first
kind are single planes. The second are zones, with two free indices, and their sections depend on residues of those.
"""

from functools import cache, lru_cache
from itertools import count, product
from math import gcd, lcm
from typing import NamedTuple

from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    add,
    apply,
    cross,
    determinant,
    dot,
    identity,
    negative,
    primitive,
    ratio,
    scale,
    transpose,
)
from symatlas.algebra.normal_forms import kernel, lattice_basis
from symatlas.algebra.polyhedra import taxicab
from symatlas.errors import LimitError
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.groups.rotations import rotation
from symatlas.relations.sections.scanning import Indices, Scan, normal_of, signs

MAX_DENOMINATOR = 6
"""Of the centring vectors, for a whole table. The cases of a zone grow with it."""

Span = tuple[Indices, ...]
"""A basis of the indices: one vector for a single plane, two for a zone, three for all planes."""
ALL_PLANES: Span = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
Residues = frozenset[tuple[int, ...]]


class Case(NamedTuple):
    """The planes of a span whose sections are alike."""

    residues: Residues
    """Of the free indices, which are coprime."""
    example: Scan


class Orientation(NamedTuple):
    span: Span
    equivalent: tuple[Span, ...]
    """The others into which the group turns it."""
    modulus: int
    origin: Vector
    """The heights of a case are the same for all its planes if they are measured from this point."""
    cases: tuple[Case, ...]


def _positive(vector: Vector) -> Indices:
    indices = primitive(vector)
    return max(indices, tuple(-x for x in indices))


@lru_cache(maxsize=1 << 10)
def _zone(axis: Vector) -> Span:
    """In echelon form, as in h,h,l. sympy's Hermite form has its pivots last."""
    backwards = lattice_basis(vector[::-1] for vector in kernel((axis,)))
    first, second = (primitive(vector[::-1]) for vector in backwards[::-1])
    pivot = next(place for place, x in enumerate(second) if x)
    steps = (2 * first[pivot] + second[pivot] - 1) // (2 * second[pivot])
    return tuple(x - steps * y for x, y in zip(first, second)), second


def _simplicity(span: Span) -> tuple[object, ...]:
    """(001) before (100), (110) before (1-10), and (hk0) before (hhl)."""
    flat = [x for indices in span for x in indices]
    return (
        sum(map(abs, flat)),
        sum(x < 0 for x in flat),
        span != ((0, 0, 1),),
        [-abs(x) for x in flat],
        [-x for x in flat],
    )


def _normal_to_axis(matrix: Matrix) -> Indices:
    return _positive(rotation(transpose(matrix)).axis)


@cache
def _spans(matrices: tuple[Matrix, ...], in_space: bool) -> list[list[Span]]:
    """In orbits, the most symmetric first. A layer's matrices come without their third row and column."""
    turns = {matrix if determinant(matrix) > 0 else negative(matrix) for matrix in matrices} - {identity(3)}
    if in_space:
        normals = {_normal_to_axis(turn) for turn in turns}
        axes = {_positive(rotation(turn).axis) for turn in turns if rotation(turn).kind == 2}
    else:
        in_layer = [turn for turn in turns if turn[2][2] < 0]
        normals = {_normal_to_axis(turn) for turn in in_layer} | {
            _positive(cross(rotation(turn).axis, (0, 0, 1))) for turn in in_layer
        }
        axes = {(0, 0, 1)}
    planes = {frozenset((_positive(apply(transpose(m), normal)),) for m in matrices) for normal in normals}
    zones = {frozenset(_zone(_positive(apply(m, axis))) for m in matrices) for axis in axes}
    orbits = [sorted(orbit, key=_simplicity) for orbit in (*planes, *zones)]
    return sorted(orbits, key=lambda orbit: (len(orbit[0]), len(orbit), _simplicity(orbit[0]))) or [[ALL_PLANES]]


def _upright(matrix: Matrix) -> Matrix:
    """A layer's matrix as it would be with c along the normal."""
    (a, b, _), (c, d, _), (*_, e) = matrix
    return (a, b, 0), (c, d, 0), (0, 0, e)


@cache
def _coprime(size: int, reach: int) -> list[tuple[int, ...]]:
    """Those whose largest index is `reach`; the simplest first."""
    found = [free for free in product(range(-reach, reach + 1), repeat=size) if max(map(abs, free)) == reach]
    return sorted((free for free in found if gcd(*free) == 1), key=lambda free: (min(free) < 0, _simplicity((free,))))


@cache
def coprime_residues(size: int, modulus: int) -> Residues:
    """Those that coprime indices can have."""
    return frozenset(free for free in product(range(modulus), repeat=size) if gcd(*free, modulus) == 1)


def _combined(span: Span, free: tuple[int, ...]) -> Indices:
    return tuple([int(dot(free, column)) for column in transpose(span)])


def _zone_cases(group: Group, span: Span, denominator: int) -> tuple[int, Vector, list[Case]]:
    """Sections depend only on the spacing and, modulo twice that, on the rises of lattice vectors and of a glide."""
    matrices = group.point_group.matrices
    first_kept, *kept = [signs(matrices, normal_of(group, indices)).items() for indices in span]
    scanning = set(first_kept).intersection(*kept)
    keeping = [group.operations[place] for place, sign in scanning if sign > 0]
    # The mean of w and W·w is the glide vector, half a lattice vector.
    glides = [scale(ratio(1, 2), add(op.translation, apply(op.matrix, op.translation))) for op in keeping]
    modulus = 2 * denominator * (2 if any(map(any, glides)) else 1)
    whole = [scale(modulus, vector) for vector in (*group.lattice, *glides)]

    def kin(free: tuple[int, ...]) -> tuple[object, ...]:
        indices = _combined(span, free)
        rises = [int(dot(indices, vector)) for vector in whole]
        spacing = gcd(*rises[: len(group.lattice)], modulus)
        return spacing, *[rise % (2 * spacing) for rise in rises]

    kins = {free: kin(free) for free in coprime_residues(len(span), modulus)}
    examples: dict[tuple[object, ...], Scan] = {}
    for free in (free for reach in count(1) for free in _coprime(len(span), reach)):
        key, indices = kins[tuple([x % modulus for x in free])], _combined(span, free)
        if key not in examples and len(signs(matrices, normal_of(group, indices))) == len(scanning):
            examples[key] = Scan(group, indices)
            if len(examples) == len(set(kins.values())):
                break
    first = next(iter(examples.values()))
    origin = _turning_point(first)
    alike: dict[object, list[tuple[object, ...]]] = {}
    for key, scan in examples.items():
        start = dot(scan.normal, origin)
        special = {(each.group.setting, frozenset((s - start) % 1 for s in each.heights)) for each in scan.special}
        alike.setdefault((scan.general.setting, scan.period, frozenset(special)), []).append(key)
    return (
        modulus,
        origin,
        [
            Case(frozenset(free for free, key in kins.items() if key in keys), examples[keys[0]])
            for keys in alike.values()
        ],
    )


def _turning_point(scan: Scan) -> Vector:
    """A point on a centre of inversion of the scanning group, or else on its twofold axis; else the origin."""
    if not scan.reversing:
        return (0, 0, 0)
    turn = min(scan.reversing, key=lambda op: rotation(op.matrix).kind)
    # Half of w is fixed by an inversion, and is moved by a twofold operation along its axis only.
    points = [(shift @ turn).nearest(scan.group.family.periodic).translation for shift in scan.group.centring_shifts]
    return tuple(
        [ratio(x, 2) for x in min(points, key=lambda point: (taxicab(point), sum(x < 0 for x in point), point))]
    )


def orientations(group: Group) -> list[Orientation]:
    """One of each set that the group makes equivalent. A triclinic space group has just the general one."""
    in_space = group.family == SPACE
    matrices = group.point_group.matrices if in_space else tuple(map(_upright, group.point_group.matrices))
    denominator = lcm(*(x.denominator for vector in group.lattice for x in vector))
    found = []
    for span, *equivalent in _spans(matrices, in_space):
        if len(span) == 1:
            found.append(Orientation(span, tuple(equivalent), 1, (0, 0, 0), (Case(frozenset(), Scan(group, span[0])),)))
            continue
        if denominator > MAX_DENOMINATOR:
            raise LimitError(
                f"The centring vectors have the denominator {denominator}, and the limit for a table of sections is "
                f"{MAX_DENOMINATOR}; name one plane, or take a smaller cell."
            )
        modulus, origin, cases = _zone_cases(group, span, denominator)
        found.append(Orientation(span, tuple(equivalent), modulus, origin, tuple(cases)))
    return found
