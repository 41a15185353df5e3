"""Mulliken's labels, read off the characters under a few operations that the group's own axes single out."""

from collections.abc import Sequence
from typing import NamedTuple

from symatlas.algebra.matrices import Vector
from symatlas.groups.axes import UNIAXIAL, simplest_first
from symatlas.groups.point_group import PointGroup
from symatlas.groups.rotations import Rotation, rotation


class Mulliken(NamedTuple):
    """`A1g`, `E''`, `2Eg`. They sort as in the usual tables."""

    parity: int
    """1 for g, 2 for u, and 0 without a centre."""
    primes: int
    letter: str
    serial: int
    """0 if the letter needs no index."""
    partner: int = 0
    """1 or 2 within a complex pair."""


class LabelRule(NamedTuple):
    """The operations that decide the labels, as places in the group. 0, the identity, stands for none."""

    main: int
    """A is symmetric under it and B is not; 1E of a complex pair has a negative imaginary part under it."""
    across: int
    """Index 1 is symmetric under it."""
    twofolds: tuple[int, ...]
    """In 222 and mmm, those that B1, B2 and B3 keep."""
    inversion: int
    horizontal: int
    """The mirror that decides the primes."""


def labelling_rule(group: PointGroup, axes: Sequence[Vector]) -> LabelRule:
    """For the directions x, y and z of `own_axes`."""
    rotations = [rotation(matrix) for matrix in group.matrices]
    x, y, z = axes
    system = group.crystal_class.system

    def first(*kinds: int, along: Sequence[Vector] = ()) -> int:
        """Of the first kind that the group has; along the first direction that has it, or else the simplest."""
        directions = along or sorted({r.axis for r in rotations}, key=simplest_first)
        signed = [tuple(sign * n for n in v) for v in directions for sign in (1, -1)]
        wanted = [Rotation(kind, axis, int(abs(kind) > 2)) for kind in kinds for axis in signed]  # type: ignore[arg-type]
        return next((rotations.index(each) for each in wanted if each in rotations), 0)

    inversion = first(-1)
    if system == "cubic":
        return LabelRule(first(3), first(4, -4), (), inversion, 0)
    if system == "orthorhombic" and all(twofolds := tuple(first(2, along=[v]) for v in (z, y, x))):
        return LabelRule(0, 0, twofolds, inversion, 0)
    main = first(6, 4, -4, 3, 2)
    axis = rotations[main].axis
    horizontal = 0 if inversion else first(-2, along=[axis] if main else ())
    if system == "orthorhombic":  # B1 goes as x; if that is the axis, as y.
        return LabelRule(main, first(-2, along=[z, y] if first(2, along=[y, x]) else [y]), (), 0, 0)
    others = sorted({r.axis for r in rotations} - {axis}, key=simplest_first)
    across = first(2, -2, along=[x, *others]) if system in UNIAXIAL else 0
    return LabelRule(main, across, (), inversion, horizontal)


def label(character: Sequence[int], group: PointGroup, rule: LabelRule) -> Mulliken:
    """Of a real character: an irreducible one, or the sum of a complex pair."""

    def side(place: int) -> int:
        return 0 if not place else 1 if character[place] > 0 else 2

    cubic = group.crystal_class.system == "cubic"
    if character[0] == 2:
        letter, serial = "E", side(rule.main) if rotation(group.matrices[rule.main]).kind == 6 else 0
    elif rule.twofolds:
        kept = [n for n, place in enumerate(rule.twofolds, 1) if character[place] > 0]
        letter, serial = ("B", kept[0]) if len(kept) == 1 else ("A", 0)
    else:
        letter = "T" if character[0] == 3 else "A" if cubic or character[rule.main] > 0 else "B"
        serial = side(rule.across)
    return Mulliken(side(rule.inversion), side(rule.horizontal), letter, serial)
