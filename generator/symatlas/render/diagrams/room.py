"""The room that symbols and labels take on the page: what is near a point, and where a line must break."""

from bisect import bisect
from enum import Enum, auto
from functools import lru_cache
from math import hypot, sqrt
from typing import NamedTuple

from symatlas.render.diagrams.ink import Point, Segment

_SHORTEST_PIECE = 4.0


class InkKind(Enum):
    SYMBOL = auto()
    LABEL = auto()
    STROKE = auto()
    """An arrow or an arc. Lines stop short of the other two kinds, and not of this one."""


class Blot(NamedTuple):
    """A box with half sides `half`, widened all round by `radius`. With no sides it is a disc."""

    centre: Point
    half: Point = 0j
    radius: float = 0.0
    kind: InkKind = InkKind.SYMBOL
    owner: Point | None = None
    """The place of the symbol that this is a part of, if a height could be taken to belong to that."""

    def gap(self, centre: Point, half: Point = 0j) -> float:
        """The distance to a box."""
        offset, room = centre - self.centre, half + self.half
        x, y = abs(offset.real) - room.real, abs(offset.imag) - room.imag
        return (hypot(x, y) if x > 0 and y > 0 else x if x > y else y) - self.radius


@lru_cache(maxsize=1 << 13)
def beside(half: Point, gap: float, side: Point) -> Point:
    """The point in the direction `side` that lies `gap` outside a box about the origin."""
    unit = side / abs(side)
    x, y = abs(unit.real), abs(unit.imag)
    if (half.real + gap) * y <= half.imag * x:
        return unit * (half.real + gap) / x
    if (half.imag + gap) * x <= half.real * y:
        return unit * (half.imag + gap) / y
    corner = half / complex(x, y)
    return unit * (corner.real + sqrt(max(gap**2 - corner.imag**2, 0)))


def _hidden(blot: Blot, start: Point, heading: Point) -> tuple[float, float] | None:
    """The stretch of a line that passes a blot too closely, as distances from `start`."""
    air = blot.radius + (2.8 if blot.kind is InkKind.SYMBOL else 1.8)
    offset = blot.centre - start
    seen, radius = offset / heading, abs(blot.half) + air
    if abs(seen.imag) >= radius:
        return None
    reach = sqrt(radius**2 - seen.imag**2)
    low, high = seen.real - reach, seen.real + reach
    for at, half, speed in ((offset.real, blot.half.real, heading.real), (offset.imag, blot.half.imag, heading.imag)):
        if abs(speed) > 1e-9:
            middle, reach = at / speed, (half + air) / abs(speed)
            low, high = max(low, middle - reach), min(high, middle + reach)
        elif abs(at) >= half + air:
            return None
    return (low, high) if low < high else None


class Room:
    """The blots of one picture, from left to right."""

    def __init__(self) -> None:
        self._lefts: list[float] = []
        self._boxes: list[tuple[float, float, float, Blot]] = []
        """The right, top and bottom of each blot."""
        self._widest = 0.0

    def take(self, blot: Blot) -> None:
        centre, half, radius, _, _ = blot
        x, y = half.real + radius, half.imag + radius
        place = bisect(self._lefts, left := centre.real - x)
        self._lefts.insert(place, left)
        self._boxes.insert(place, (centre.real + x, centre.imag - y, centre.imag + y, blot))
        if 2 * x > self._widest:
            self._widest = 2 * x

    def near(self, centre: Point, half: Point) -> list[Blot]:
        """Those whose boxes meet this one."""
        low, high = centre - half, centre + half
        left, top, bottom = low.real, low.imag, high.imag
        column = self._boxes[bisect(self._lefts, left - self._widest) : bisect(self._lefts, high.real)]
        return [blot for right, upper, lower, blot in column if upper <= bottom and lower >= top and right >= left]

    def clearance(self, centre: Point, half: Point, enough: float) -> float:
        """The distance from a box to the nearest blot, or `enough` if that is less."""
        return min([enough, *[blot.gap(centre, half) for blot in self.near(centre, half + enough * (1 + 1j))]])

    def pieces(self, start: Point, end: Point) -> list[Segment]:
        """What is left of a line that stops short of every symbol and label."""
        length, half = abs(end - start), (end - start) / 2
        heading = (end - start) / length
        blots = self.near(start + half, complex(abs(half.real) + 3, abs(half.imag) + 3))
        stretches = [found for b in blots if b.kind is not InkKind.STROKE and (found := _hidden(b, start, heading))]
        pieces, done = [], 0.0
        for low, high in [*sorted(stretches), (length, length)]:
            if (stop := min(low, length)) - done > _SHORTEST_PIECE:
                pieces.append((start + done * heading, start + stop * heading))
            done = max(done, high)
        return pieces
