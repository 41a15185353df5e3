"""The directions along which the book projects, and the axes that it draws across each."""

from functools import cache, lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Vector, apply, dot, inverse, primitive, transpose
from symatlas.algebra.triplets import parse_form, parse_triplet
from symatlas.groups.family import Family
from symatlas.groups.group import Group
from symatlas.groups.site_symmetry import RHOMBOHEDRAL, symmetry_directions

# Each line through the origin is written as the book does, followed by the axes across it.
_AXIAL = ("0,0,z a b", "x,0,0 b c", "0,y,0 c a")
_HEXAGONAL = ("0,0,z a b", "x,0,0 a+2b c", "x,1/2x,0 b c")
_IN_SPACE = {
    "tetragonal": ("0,0,z a b", "x,0,0 b c", "x,x,0 -a+b c"),
    "trigonal": _HEXAGONAL,
    "hexagonal": _HEXAGONAL,
    "rhombohedral": ("x,x,x 2a-b-c -a+2b-c", "x,-x,0 a+b-2c a+b+c", "2x,-x,-x b-c a+b+c"),
    "cubic": ("0,0,z a b", "x,x,x 2a-b-c -a+2b-c", "x,x,0 -a+b c"),
}
_AXIAL_IN_PLANE = ("x,0 b", "0,y a")
_HEXAGONAL_IN_PLANE = ("x,0 a+2b", "x,1/2x b")
_IN_PLANE = {"tetragonal": ("x,0 b", "x,x -a+b"), "trigonal": _HEXAGONAL_IN_PLANE, "hexagonal": _HEXAGONAL_IN_PLANE}
_FAMILY_NAMES = {(True, True): "plane", (True, False): "frieze", (True,): "line"}


class View(NamedTuple):
    line: Matrix
    """The parametrised line through the origin."""
    direction: Vector
    axes: Matrix
    """Columns that span the projection, the periodic ones first."""
    flatten: Matrix
    """Takes a point to the coordinates of its projection on those axes."""
    family: Family
    """Of the projected group."""


def views(group: Group) -> list[View]:
    """For a group on conventional axes."""
    system = "rhombohedral" if symmetry_directions(group) == RHOMBOHEDRAL else group.point_group.crystal_class.system
    texts = _IN_SPACE.get(system, _AXIAL) if group.family.dimension == 3 else _IN_PLANE.get(system, _AXIAL_IN_PLANE)
    return [_view(text, group.family) for text in texts]


@cache
def _view(text: str, family: Family) -> View:
    def repeats(axis: Vector) -> bool:
        return all(periodic for x, periodic in zip(axis, family.periodic) if x)

    triplet, *across = text.split()
    line = parse_triplet(triplet)
    direction = primitive(next(column for column in transpose(line.matrix) if any(column)))
    axes = sorted((parse_form(axis, "abc"[: family.dimension])[0] for axis in across), key=repeats, reverse=True)
    periodic = tuple(map(repeats, axes))
    flatten = inverse(transpose([*axes, direction]))[:-1]
    return View(
        line.matrix, direction, transpose(axes), flatten, Family(_FAMILY_NAMES.get(periodic, "point"), periodic)
    )


def is_perpendicular(group: Group, u: Vector, v: Vector) -> bool:
    """Whether the symmetry forces a right angle between the two."""
    return _always_perpendicular(group.point_group.matrices, primitive(u), v)


@lru_cache(maxsize=1 << 12)
def _always_perpendicular(matrices: tuple[Matrix, ...], u: Vector, v: Vector) -> bool:
    # Every invariant metric is a mean of Wᵀ·G·W, so the sum of W·u ⊗ W·v must be antisymmetric.
    us, vs = (transpose(apply(matrix, vector) for matrix in matrices) for vector in (u, v))
    return not any(dot(us[i], vs[j]) + dot(us[j], vs[i]) for i in range(len(u)) for j in range(i + 1))
