"""The classes of reflections that the book lists for each kind of lattice, in its order."""

from functools import lru_cache

from symatlas.algebra.matrices import Matrix
from symatlas.groups.conditions.rules import ReflectionClass, class_spanned_by
from symatlas.groups.family import Family
from symatlas.groups.point_group import PointGroup
from symatlas.groups.rotations import rotation

_H, _K, _L = (1, 0, 0), (0, 1, 0), (0, 0, 1)
_ALL, _HHL, _H_H0 = (_H, _K, _L), ((1, 1, 0), _L), ((1, -1, 0),)
_ZONES = _0KL, _H0L, _HK0 = (_K, _L), (_H, _L), (_H, _K)
_ROWS = _H00, _0K0, _00L = (_H,), (_K,), (_L,)
_SPACE: dict[str, tuple[Matrix, ...]] = {
    "triclinic": (_ALL,),
    "orthorhombic": (_ALL, *_ZONES, *_ROWS),
    "tetragonal": (_ALL, _HK0, _0KL, _HHL, _00L, _H00, _H_H0),
    "hexagonal": (_ALL, _HK0, _HHL, (*_H_H0, _L), _00L, _H_H0),
    "rhombohedral": (_ALL, _HHL, ((1, 1, 1),)),
    "cubic": (_ALL, _0KL, _HHL, _H00),
}


def _spans(family: Family, point_group: PointGroup) -> tuple[Matrix, ...]:
    """Each class as the reflections that span it."""
    if sum(family.periodic) < 3:
        return (((1, 0), (0, 1)), ((1, 0),), ((0, 1),)) if sum(family.periodic) == 2 else (((1,),),)
    system = point_group.crystal_class.system
    axes = {found.axis for found in map(rotation, point_group.matrices) if found.axis}
    if system == "monoclinic":
        unique = axes.pop().index(1)
        order = sorted(range(3), key=lambda axis: axis != unique)
        return (_ALL, *(_ZONES[axis] for axis in order), *(_ROWS[axis] for axis in order))
    if system == "trigonal":
        system = "rhombohedral" if (1, 1, 1) in axes else "hexagonal"
    return _SPACE[system]


@lru_cache(maxsize=1 << 10)
def reflection_classes(family: Family, point_group: PointGroup) -> tuple[ReflectionClass, ...]:
    """For a group on conventional axes. No class comes before one that contains it."""
    return tuple(map(class_spanned_by, _spans(family, point_group)))
