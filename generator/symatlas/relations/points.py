"""Between point groups: the listed setting of one in any basis, its maximal subgroups and its minimal supergroups."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import permutations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    all_in_basis,
    apply,
    determinant,
    identity,
    negative,
    scale,
    transpose,
)
from symatlas.algebra.polyhedra import taxicab
from symatlas.catalogue.points import PointSetting, point_types
from symatlas.groups.axes import UNIAXIAL, own_axes
from symatlas.groups.family import POINT, POINT_2D
from symatlas.groups.point_group import Members, PointGroup, crystal_class
from symatlas.groups.rotations import rotation


class PointStandard(NamedTuple):
    """A listed setting, and the basis in which a group is that setting."""

    setting: PointSetting
    P: Matrix
    """By rows: (a′, b′, c′) = (a, b, c)·P."""

    @property
    def id(self) -> str:
        """The listed setting's id."""
        return self.setting.id

    @property
    def p(self) -> Vector:
        """The origin, which stays."""
        return (0,) * len(self.P)

    @property
    def change(self) -> Affine:
        """(P, p)."""
        return Affine.of(self.P)


def _cells(matrices: tuple[Matrix, ...]) -> Iterator[Sequence[Vector]]:
    """Edges along the symmetry directions. Those that symmetry makes equal are images of each other."""
    size, system = len(matrices[0]), crystal_class(matrices).system
    axes = [axis[:size] for axis in own_axes(matrices)[:size]]
    # Made proper, in space; in the plane these all are.
    turns = [(abs(r.kind), w if r.kind > 0 else negative(w)) for w in matrices if abs((r := rotation(w)).kind) > 2]
    for order, turn in turns:
        if system in UNIAXIAL and order == (4 if system == "tetragonal" else 3):
            yield axes[0], apply(turn, axes[0]), *axes[2:]
        if size == order == 3:  # Cubic or rhombohedral axes.
            for a in axes[:1] if system == "cubic" else identity(3):
                yield a, apply(turn, a), apply(turn, apply(turn, a))
    if not turns:
        yield from permutations(axes)


def _plainness(basis: Matrix) -> tuple[object, ...]:
    """A sort key: small entries, few minus signs, and a large diagonal."""
    entries = [x for row in basis for x in row]
    return taxicab(entries), sum(x < 0 for x in entries), [-row[i] for i, row in enumerate(basis)][::-1]


@lru_cache(maxsize=1 << 10)
def identify_point_group(matrices: tuple[Matrix, ...]) -> PointStandard:
    """The listed setting with these matrices, or else one that a right-handed basis leads to."""
    size = len(matrices[0])
    types = point_types(POINT if size == 3 else POINT_2D)
    settings = types[crystal_class(matrices).schoenflies] if size == 3 else [s for each in types.values() for s in each]
    listed = {frozenset(setting.group.point_group.matrices): setting for setting in settings}
    if frozenset(matrices) in listed:
        return PointStandard(listed[frozenset(matrices)], identity(size))
    cells = [transpose(edges) for edges in _cells(matrices)]
    flipped = [transpose([*transpose(cell)[:-1], scale(-1, transpose(cell)[-1])]) for cell in cells]
    bases = sorted(
        (each for each in (*cells, *flipped, *map(negative, cells)) if determinant(each) > 0), key=_plainness
    )
    found = ((listed.get(frozenset(all_in_basis(matrices, basis))), basis) for basis in bases)
    return next(PointStandard(setting, basis) for setting, basis in found if setting)


class PointSubgroup(NamedTuple):
    """One maximal subgroup."""

    group_index: int
    members: Members
    standard: PointStandard


def _maximal(group: PointGroup) -> list[Members]:
    proper = [members for members in group.subgroups if len(members) < len(group.matrices)]
    return [members for members in proper if not any(members < other for other in proper)]


@lru_cache(maxsize=1 << 7)
def maximal_point_subgroups(group: PointGroup) -> list[list[PointSubgroup]]:
    """In sets of conjugates, by index. The first of a set has the plainest change of basis."""
    sets: dict[int, list[PointSubgroup]] = {}
    for members in sorted(_maximal(group), key=lambda members: (-len(members), sorted(members))):
        standard = identify_point_group(tuple(group.matrices[g] for g in sorted(members)))
        row = PointSubgroup(len(group.matrices) // len(members), members, standard)
        sets.setdefault(group.subgroups[members][0], []).append(row)
    return [sorted(rows, key=lambda row: _plainness(row.standard.P)) for rows in sets.values()]


class Step(NamedTuple):
    """From a type of point group down to that of a maximal subgroup, each in its default setting."""

    supergroup: PointSetting
    subgroup: PointSetting
    group_index: int
    normal: bool


@cache
def steps_down(supergroup: PointSetting) -> list[Step]:
    """One for each type of maximal subgroup."""
    sets = maximal_point_subgroups(supergroup.group.point_group)
    steps = [Step(supergroup, rows[0].standard.setting.siblings[0], rows[0].group_index, not rows[1:]) for rows in sets]
    return list(dict.fromkeys(steps))


def steps_up(setting: PointSetting) -> list[Step]:
    """One for each type of minimal supergroup, by index."""
    defaults, order = [each[0] for each in point_types(setting.family).values()], len(setting.group.operations)
    larger = [other for other in defaults if len(other.group.operations) in (2 * order, 3 * order, 4 * order)]
    steps = [step for other in larger for step in steps_down(other) if step.subgroup.type == setting.type]
    return sorted(steps, key=lambda step: step.group_index)
