"""What is switched on when the view opens, and from where it is seen."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from symatlas.algebra.matrices import Vector
from symatlas.geometry.solid.figures import ElementFigure
from symatlas.groups.family import LAYER
from symatlas.groups.group import Group
from symatlas.groups.rotations import rotation
from symatlas.render.solid.scene import Scene

_MOST_AT_ONCE = 40
_WEIGHTS = {"point": 0, "axis": 1, "plane": 2}
"""Figures of a greater total weight hide one another."""
_COILED = ("3_1", "3_2", "4_1", "4_3", "6_1", "6_2", "6_4", "6_5")
"""Screws that have a hand. Their coils weigh one more."""


class Switch(NamedTuple):
    """What one switch turns on and off."""

    shape: str
    """`point`, `axis` or `plane`."""
    symbol: str


class Opening(NamedTuple):
    """The state of the switches."""

    kinds: set[Switch]
    thinned: bool
    """Whether only the `innermost` axes and planes are shown."""
    position: int
    """The place of the Wyckoff position whose orbit is shown."""


class Viewpoint(NamedTuple):
    """Where the reader stands."""

    upright: Vector
    bearing: int
    """In degrees round the upright direction, from a."""
    elevation: int


def kind_of(figure: ElementFigure) -> Switch:
    """The switch that a figure belongs to."""
    return _kind(len(figure.section.corners), figure.symbol)


@cache
def _kind(corners: int, symbol: str) -> Switch:
    return Switch({1: "point", 2: "axis"}.get(corners, "plane"), symbol)


def innermost(figures: list[ElementFigure]) -> set[int]:
    """The places of one of each set of parallel axes or planes of a kind: the nearest to the middle of the cell."""
    parallels: dict[tuple[str, Vector], list[int]] = {}
    for place, figure in enumerate(figures):
        if len(figure.section.corners) > 1:
            parallels.setdefault((figure.symbol, figure.element.direction), []).append(place)
    return {min(places, key=lambda place: figures[place].section.off_centre) for places in parallels.values()}


def _uncrowded(figures: list[ElementFigure]) -> Opening:
    """Without the kinds that symbols name least, which follow from the rest; and thinned, if that is not enough."""
    counts = Counter(map(kind_of, figures))
    axes, planes = ({kind for kind in counts if kind.shape == shape} for shape in ("axis", "plane"))
    mirror, twofold, screw = Switch("plane", "m"), Switch("axis", "2"), Switch("axis", "2_1")
    spare = [
        {Switch("plane", "g")},
        {screw} if axes - {screw} else set(),
        {Switch("axis", "3_1"), Switch("axis", "3_2")} if axes & {Switch("axis", "3"), Switch("axis", "-3")} else set(),
        planes - {mirror} if mirror in planes else set(),
        {twofold} if axes - {twofold, screw} else set(),
    ]

    def is_crowded(kinds: set[Switch]) -> bool:
        return sum(counts[kind] * (_WEIGHTS[kind.shape] + (kind.symbol in _COILED)) for kind in kinds) > _MOST_AT_ONCE

    kinds = set(counts)
    for some in spare:
        if is_crowded(kinds):
            kinds -= some
    return Opening(kinds, thinned=is_crowded(kinds), position=0)


def _main_axes(figures: list[ElementFigure]) -> set[Switch]:
    """Of a cubic group: the highest along the edges, and the threefold axes without a screw."""
    axes = {kind: figure.element.type for figure in figures if (kind := kind_of(figure)).shape == "axis"}
    along_edges = 4 if any(axis.order == 4 for axis in axes.values()) else 2
    return {kind for kind, axis in axes.items() if axis.order == along_edges or (axis.order == 3 and not axis.screw)}


def opening(scene: Scene) -> Opening:
    """All that there is room for, with the general position. A cubic group opens with its main axes and position a."""
    if scene.frame.group.point_group.crystal_class.system == "cubic":
        return Opening(_main_axes(scene.figures), thinned=True, position=len(scene.orbits) - 1)
    return _uncrowded(scene.figures)


def viewpoint(group: Group) -> Viewpoint:
    """With the principal axis upright, and off the directions from which planes are seen edge on."""
    system = group.point_group.crystal_class.system
    principal = [found.axis for found in map(rotation, group.point_group.matrices) if abs(found.kind) > 2]
    upright = principal[0] if principal and system != "cubic" else (0, 0, 1)
    return Viewpoint(upright, 45 if system in ("trigonal", "hexagonal") else 24, 36 if group.family == LAYER else 20)
