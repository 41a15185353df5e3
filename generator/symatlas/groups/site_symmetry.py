"""Oriented Hermann–Mauguin symbols of point groups, with one place per set of symmetry directions."""

from collections.abc import Iterable
from functools import lru_cache

from symatlas.algebra.matrices import Matrix, apply, in_space
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import DOT, MIRROR, Place, Symbol
from symatlas.groups.rotations import positive_direction, rotation

Direction = tuple[int, ...]
Directions = tuple[tuple[Direction, ...], ...]

A, B, C = (1, 0, 0), (0, 1, 0), (0, 0, 1)
ORTHORHOMBIC: Directions = ((A,), (B,), (C,))
RECTANGULAR: Directions = ((C,), (A,), (B,))
TETRAGONAL: Directions = ((C,), (A, B), ((1, -1, 0), (1, 1, 0)))
HEXAGONAL: Directions = ((C,), (A, B, (1, 1, 0)), ((1, -1, 0), (1, 2, 0), (2, 1, 0)))
RHOMBOHEDRAL: Directions = (((1, 1, 1),), ((1, -1, 0), (0, 1, -1), (-1, 0, 1)))
CUBIC: Directions = (
    (A, B, C),
    ((1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)),
    ((1, -1, 0), (1, 1, 0), (0, 1, -1), (0, 1, 1), (-1, 0, 1), (1, 0, 1)),
)


def symmetry_directions(group: Group) -> Directions:
    """The sets of symmetry directions of the lattice, for a group on conventional axes."""
    system = group.point_group.crystal_class.system
    rotations = [rotation(op.matrix) for op in group.operations]
    if group.family.dimension == 2 and system in ("monoclinic", "orthorhombic"):
        return RECTANGULAR if any(r.kind == -2 for r in rotations) else ((C,),)
    if system in ("triclinic", "monoclinic"):
        return tuple({(r.axis,) for r in rotations if r.axis})
    if system == "trigonal" and any(r.kind == 3 and r.axis != C for r in rotations):
        return RHOMBOHEDRAL
    if system in ("trigonal", "hexagonal"):
        return HEXAGONAL[:2] if len(group.centring) > 1 else HEXAGONAL
    return {"orthorhombic": ORTHORHOMBIC, "tetragonal": TETRAGONAL, "cubic": CUBIC}[system]


def axis_symbol(kinds: Iterable[int]) -> Place:
    """The symbol of one direction, from the kinds of rotation and rotoinversion about it."""
    kinds = set(kinds)
    order = max(kinds | {1})
    if order % 2 == 0 and -2 in kinds:
        return Place(order, plane="m")
    if min(kinds | {1}) < -2:
        return Place(min(kinds))
    return MIRROR if -2 in kinds else Place(order)


def _places(matrices: frozenset[Matrix], directions: Directions) -> list[list[tuple[Place, Direction]]]:
    """For each set, the symbols of those directions that have symmetry, equivalent ones counted once."""
    rotations = [rotation(matrix) for matrix in matrices]
    places = []
    for equivalent in directions:
        symbols, seen = [], set[Direction]()
        for direction in equivalent:
            kinds = [r.kind for r in rotations if r.axis == direction]
            if kinds and direction not in seen:
                symbols.append((axis_symbol(kinds), direction))
                seen.update(positive_direction(apply(in_space(matrix), direction)) for matrix in matrices)
        places.append(symbols)
    return places


@lru_cache(maxsize=1 << 12)
def oriented_places(matrices: frozenset[Matrix], directions: Directions) -> tuple[tuple[Place, Direction], ...]:
    """The places of `oriented_symbol`, each with the direction that it names. A dot, 1 and -1 have none."""
    sets = _places(matrices, directions)
    count = sum(map(len, sets))
    if not count:
        return ((Place(-1 if len(matrices) == 2 else 1), ()),)
    if count > 1:
        dropped = (2, 4) if len(matrices) == 48 else (2,)
        sets = [[(p.shortened if p.order in dropped else p, along) for p, along in each] for each in sets]
    # Within a set the book has the main axis first; it writes m before 2 in cubic groups and after it elsewhere.
    last = Place(2) if directions == CUBIC else MIRROR
    ordered = [sorted(each, key=lambda named: (abs(named[0].order) != 4, named[0] == last)) for each in sets]
    return tuple(named for each in ordered for named in each or [(DOT, ())])


@lru_cache(maxsize=1 << 12)
def oriented_symbol(matrices: frozenset[Matrix], directions: Directions) -> Symbol:
    """The short symbol of a group of matrices, with a dot for each set of directions that has nothing."""
    return Symbol("", tuple(place for place, _ in oriented_places(matrices, directions)))
