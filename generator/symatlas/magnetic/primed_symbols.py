"""The primed symbols of magnetic point groups and sites."""

from functools import lru_cache
from typing import NamedTuple

from symatlas.groups.hermann_mauguin import DOT, Place
from symatlas.groups.point_group import crystal_class
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import Directions, oriented_places
from symatlas.magnetic.group import SignedMatrices


class PrimedPlace(NamedTuple):
    place: Place
    axis_primed: bool = False
    plane_primed: bool = False

    @property
    def primed(self) -> bool:
        return self.axis_primed or self.plane_primed


class PrimedSymbol(NamedTuple):
    places: tuple[PrimedPlace, ...]
    grey: bool
    """Then 1′ follows, and no place is primed."""


@lru_cache(maxsize=1 << 13)
def oriented_primed_symbol(group: SignedMatrices, directions: Directions) -> PrimedSymbol:
    """The oriented symbol of the matrices, with a prime on each axis and plane whose operation reverses time."""
    matrices = frozenset(matrix for matrix, _ in group)
    grey = len(matrices) < len(group)
    primed = {rotation(matrix)[:2] for matrix, sign in group if sign < 0 and not grey}
    places = [
        PrimedPlace(place, (place.order, along) in primed, bool(place.plane) and (-2, along) in primed)
        for place, along in oriented_places(matrices, directions)
    ]
    return PrimedSymbol(tuple(places), grey)


@lru_cache(maxsize=1 << 10)
def class_symbol(group: SignedMatrices, directions: Directions) -> PrimedSymbol:
    """One of 122, whatever the orientation. Places that a change of axes exchanges stand in Litvin's order."""
    places, grey = oriented_primed_symbol(group, directions)
    named = [each for each in places if each.place != DOT]
    system = crystal_class({matrix for matrix, _ in group}).system
    if system == "orthorhombic":
        named.sort(key=lambda each: (not each.place.is_plane, not each.primed))
    elif system == "tetragonal":
        named[1:] = sorted(named[1:], key=lambda each: (each.place.is_plane, each.primed != each.place.is_plane))
    elif system == "hexagonal":
        named[1:] = sorted(named[1:], key=lambda each: (not each.place.is_plane, each.primed))
    return PrimedSymbol(tuple(named), grey)
