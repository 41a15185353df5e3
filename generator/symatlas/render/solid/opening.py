"""What is switched on when the view opens."""

from typing import NamedTuple

from symatlas.algebra.matrices import Vector
from symatlas.geometry.solid.figures import Figure
from symatlas.render.solid.scene import Scene

_MOST_AT_ONCE = 64
"""More axes and planes than this hide one another."""


class Kind(NamedTuple):
    """What one switch turns on and off."""

    shape: str
    """`point`, `axis` or `plane`."""
    symbol: str


class Opening(NamedTuple):
    """The state of the switches."""

    kinds: set[Kind]
    thinned: bool
    """Whether only the `innermost` axes and planes are shown."""
    position: int
    """The place of the Wyckoff position whose orbit is shown."""


def kind_of(figure: Figure) -> Kind:
    """The switch that a figure belongs to."""
    return Kind({1: "point", 2: "axis"}.get(len(figure.section.corners), "plane"), figure.symbol)


def innermost(figures: list[Figure]) -> set[int]:
    """The places of one of each set of parallel axes or planes of a kind: the nearest to the middle of the cell."""
    parallels: dict[tuple[str, Vector], list[int]] = {}
    for place, figure in enumerate(figures):
        if len(figure.section.corners) > 1:
            parallels.setdefault((figure.symbol, figure.element.direction), []).append(place)
    return {min(places, key=lambda place: figures[place].section.off_centre) for places in parallels.values()}


def opening(scene: Scene) -> Opening:
    """Everything, with the general position. A crowded cell is thinned, and a cubic one keeps only its main axes."""
    kinds = set(map(kind_of, scene.figures))
    if scene.frame.group.point_group.crystal_class.system != "cubic":
        return Opening(kinds, sum(len(figure.section.corners) > 1 for figure in scene.figures) > _MOST_AT_ONCE, 0)
    axes = {kind for kind in kinds if kind.shape == "axis"}
    along_edges = {kind for kind in axes if "4" in kind.symbol} or {kind for kind in axes if kind.symbol[0] == "2"}
    return Opening(along_edges | {kind for kind in axes if kind.symbol in ("3", "-3")}, True, len(scene.orbits) - 1)
