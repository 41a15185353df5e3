"""Hermann–Mauguin symbols as values: a lattice letter, and one place for each set of symmetry directions."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

_PLACE = re.compile(r"-?[0-9](?:_[0-9])?(?:/[a-z])?|[a-z.]")


class Place(NamedTuple):
    """The axis along a direction, and the plane across it."""

    order: int = 1
    """Negative for a rotoinversion; 1 if no axis is named."""
    screw: int = 0
    plane: str = ""

    @staticmethod
    def of(text: str) -> Place:
        """From `4_2/m`, `42/m`, `-3`, `c` or a dot."""
        order, screw, plane = re.findall("^(-?[0-9])?([0-9])?[ /]*(.*)", text.replace("_", ""))[0]
        return DOT if plane == "." else Place(int(order or 1), int(screw or 0), plane)

    @property
    def is_plane(self) -> bool:
        """Whether it names a plane and no axis."""
        return self.order == 1 and bool(self.plane)

    @property
    def shortened(self) -> Place:
        """Beside a plane, a short symbol drops the axis."""
        return Place(plane=self.plane) if self.plane else self

    def turned(self, axes: str) -> Place:
        """After a, b and c have become these axes."""
        return self._replace(plane=self.plane.translate(str.maketrans("abc", axes)))


Places = tuple[Place, ...]
NOTHING, MIRROR = Place(), Place(plane="m")
DOT = Place(0)
"""The empty place of an oriented site symbol."""


class Symbol(NamedTuple):
    """Of a group of any family, of a point group, or of a site."""

    lattice: str
    """Empty for a point group or a site."""
    places: Places
    spaced: bool = False
    """A full symbol is written with spaces."""

    @staticmethod
    @lru_cache(maxsize=1 << 12)
    def of(text: str) -> Symbol:
        """From the catalogue's spelling: `P2_1/c`, `P 1 2_1/c 1`, `-43m`. What people type goes through `read`."""
        lattice = text[0] if text[0].isupper() or text[0] in "pch" else ""
        return Symbol(lattice, tuple(map(Place.of, _PLACE.findall(text, len(lattice)))), " " in text)

    def undotted(self, keep_place: bool = False) -> Symbol:
        """Without the empty places, or with 1 in them."""
        return self._replace(places=tuple(NOTHING if p == DOT else p for p in self.places if keep_place or p != DOT))

    @property
    def alphabetical(self) -> tuple[object, ...]:
        """A sort key: axes before planes, and rotations before screws."""
        return self.lattice, *((place.is_plane, place) for place in self.places)


class Schoenflies(NamedTuple):
    """A space group as the so-manieth of its crystal class."""

    crystal_class: str
    serial: int
