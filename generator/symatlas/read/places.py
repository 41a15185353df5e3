"""The places of a Hermann–Mauguin symbol, and the symmetry directions that they may stand for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from symatlas.groups.family import SPACE, Family
from symatlas.groups.hermann_mauguin import NOTHING, Place, Places
from symatlas.groups.site_symmetry import A, B, C, Direction

_PLANE = "(?:g_?[12]|[mabcndeg])"
_PLACE = re.compile(rf"-[1346]|[13]|3_?[12]|(?:2(?:_?1)?|4(?:_?[123])?|6(?:_?[1-5])?)(?: ?/ ?{_PLANE})?|{_PLANE}")


def divisions(text: str, most: int = 3) -> Iterator[Places]:
    """Each way to cut the text into places: `321` is 3 2 1, 3_2 1 or 3 2_1."""
    if not text:
        yield ()
    for end in range(1, min(len(text), 10) + 1 if most else 0):
        if _PLACE.fullmatch(text, 0, end):
            yield from ((Place.of(text[:end]), *rest) for rest in divisions(text[end:].lstrip(), most - 1))


class SymbolAxes(NamedTuple):
    """The axes of a group, or of the parent in whose list a subgroup stands, with one direction for each place."""

    name: str
    directions: tuple[Direction, ...]

    def elements(self, places: Places) -> list[tuple[Place, Direction]]:
        """What the places name, and then what they imply along the directions that the frame makes equivalent."""
        found = list(zip(places, self.directions))
        if self == TETRAGONAL:
            found += [(place.turned("bac"), other) for place, other in zip(places[1:], (B, (1, 1, 0)))]
        if self == CUBIC:
            order, screw, plane = places[0]
            twofold = Place(min(abs(order), 2), screw % 2, plane)
            found += [(twofold.turned("bca"), A), (twofold.turned("cab"), B)]
        return found


ORTHORHOMBIC = SymbolAxes("orthorhombic", (A, B, C))
RECTANGULAR = SymbolAxes("rectangular", (C, A, B))
TETRAGONAL = SymbolAxes("tetragonal", (C, A, (1, -1, 0)))
HEXAGONAL = SymbolAxes("hexagonal", (C, A, (1, 2, 0)))
RHOMBOHEDRAL = SymbolAxes("rhombohedral", ((1, 1, 1), (1, -1, 0)))
CUBIC = SymbolAxes("cubic", (C, (1, 1, 1), (1, -1, 0)))


def frames(family: Family, letter: str, places: Places) -> list[SymbolAxes]:
    """Those that the places may refer to, the likeliest first."""
    first, *rest = places
    low = all(abs(place.order) < 3 for place in places)
    if letter in "rh":
        return [HEXAGONAL, RHOMBOHEDRAL] if letter == "r" and len(places) < 3 else [HEXAGONAL] * (len(places) != 2)
    if not rest:
        if not low:
            return [TETRAGONAL if abs(first.order) == 4 else HEXAGONAL]
        axes = (B, C, A) if family == SPACE else (C, A, B)
        return [SymbolAxes("monoclinic", (axis,)) for axis in axes]
    cubic = family == SPACE and letter in "pif" and not places[1].screw
    cubic &= abs(places[1].order) == 3 or places[1] == NOTHING != first
    if len(places) == 2:
        return [CUBIC] * (cubic and abs(first.order) < 3)
    return [RECTANGULAR if family.dimension == 2 else ORTHORHOMBIC] * low + [TETRAGONAL, HEXAGONAL] + [CUBIC] * cubic
