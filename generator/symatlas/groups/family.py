"""The families, which differ only in their dimension and in which axes are periodic."""

from typing import NamedTuple

from symatlas.algebra.matrices import Vector, identity


class Family(NamedTuple):
    """Space, layer, rod, plane, frieze or point groups."""

    name: str
    periodic: tuple[bool, ...]

    @property
    def dimension(self) -> int:
        """The number of coordinates."""
        return len(self.periodic)

    @property
    def periodic_axes(self) -> str:
        """In words: `a and b`."""
        return " and ".join(axis for axis, periodic in zip("abc", self.periodic) if periodic)

    @property
    def translations(self) -> tuple[Vector, ...]:
        """The edges of the cell that are lattice vectors."""
        return tuple(axis for axis, periodic in zip(identity(self.dimension), self.periodic) if periodic)


SPACE = Family("space", (True, True, True))
LAYER = Family("layer", (True, True, False))
ROD = Family("rod", (False, False, True))
PLANE = Family("plane", (True, True))
FRIEZE = Family("frieze", (True, False))
FAMILIES = {family.name: family for family in (SPACE, LAYER, ROD, PLANE, FRIEZE)}
"""Those of the entries, which have a lattice."""

POINT = Family("point", (False, False, False))
POINT_2D = Family("point2d", (False, False))
POINT_FAMILIES = {family.name: family for family in (POINT, POINT_2D)}
