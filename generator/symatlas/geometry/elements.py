"""Which axes and planes of a group pass through the origin."""

from functools import lru_cache
from itertools import product

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, apply, ratio
from symatlas.groups.group import Group


def intrinsic_parts(operation: Affine, group: Group) -> list[Vector]:
    """The screw or glide parts of those short lattice translates of `operation` whose element holds the origin.

    The group is on conventional axes. A zero vector among them means that the origin is fixed.
    """
    periodic = group.family.periodic
    return [part for shift in group.centring_shifts for part in _parts((shift @ operation).reduced(periodic), periodic)]


@lru_cache(maxsize=1 << 12)
def _parts(operation: Affine, periodic: tuple[bool, ...]) -> list[Vector]:
    # The element holds the origin when the whole translation lies along it.
    matrix, numerators, d = operation
    translates = product(*[(n, n - d, n + d) if repeats else (n,) for n, repeats in zip(numerators, periodic)])
    return [tuple(ratio(n, d) for n in translate) for translate in translates if apply(matrix, translate) == translate]
