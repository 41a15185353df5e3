"""A drawing in progress. It remembers where there is ink, so that labels can keep clear of it."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from html import escape
from math import ceil, floor
from typing import Any, NamedTuple

from symatlas.render.diagrams.ink import Point, Segment, picture
from symatlas.render.diagrams.labels import Label
from symatlas.render.diagrams.room import Blot, InkKind, Room, beside

WIDEST = 836
"""A sheet can hold a picture this wide with its smallest type at 6 pt."""
_EDGE = 3.001
_GAPS = (1.3, 3.5, 6.0)
_FAULT, _CROSSING, _DISTANCE = 1000.0, 9.0, 3.0
"""The costs of a label's place: that it has no plain owner, that a line must break, and each pixel from its owner."""

Mark = list[str]
"""The markup of one thing drawn; its labels are added last."""
Finish = Callable[[Any, str], str]
"""From what a mark shows, and its markup, to its final markup. So groups that differ in primes share one layout."""


class Claim(NamedTuple):
    """A height that waits for its place beside a symbol."""

    mark: Mark
    label: Label
    symbol: Blot
    sides: Sequence[Point]
    """The best first."""


def _crowding(blots: Sequence[Blot], centre: Point, half: Point, gap: float, limit: float) -> float:
    """The cost of a label that stands `gap` from the symbol at the origin, counted no further than `limit`."""
    cost = 0.0
    for blot in blots:
        if blot.kind is InkKind.LABEL:
            least, ample = 3.5, 12.0
        elif blot.owner:
            least, ample = gap + 2, gap + 16
        else:
            least = ample = 1.0
        if (found := blot.gap(centre, half)) < ample:
            cost += (ample - found) ** 2 / 30 + _FAULT * (found < least)
            if cost > limit:
                break
    return cost


class Canvas:
    def __init__(self, middle: Point) -> None:
        self.room, self.middle = Room(), middle
        self.left = self.right = self.top = self.bottom = 0.0
        """How far the ink reaches from the middle of the cell."""
        self.faults = 0
        """The labels and symbols that found no clear place."""
        self._marks: list[tuple[int, str, Mark, object]] = []
        self._lines: list[tuple[Point, Point, float]] = []
        self._claims: defaultdict[object, list[Claim]] = defaultdict(list)

    def add(self, markup: str, attributes: str = "", layer: int = 0, shows: object = None) -> Mark:
        mark = [markup]
        self._marks.append((layer, attributes, mark, shows))
        return mark

    def include(self, centre: Point, half: Point) -> None:
        """Grow to hold a box."""
        offset = centre - self.middle
        low, high = half - offset, half + offset
        if low.real > self.left or low.imag > self.top or high.real > self.right or high.imag > self.bottom:
            self.left, self.top = max(self.left, low.real), max(self.top, low.imag)
            self.right, self.bottom = max(self.right, high.real), max(self.bottom, high.imag)

    def occupy(self, blot: Blot) -> None:
        self.include(blot.centre, blot.half + blot.radius * (1 + 1j))
        self.room.take(blot)

    def rule(self, line: Segment) -> None:
        """Announce a line, which labels then avoid. It is drawn after them, and breaks for those that could not."""
        start, end = line
        length = abs(end - start)
        self._lines.append(((start + end) / 2, (end - start) / length, length / 2))
        self.include(start, 1 + 1j)
        self.include(end, 1 + 1j)

    def lines_near(self, point: Point, reach: float) -> set[tuple[Point, float]]:
        """The heading of each, and how far to its side the point lies."""
        return {
            (heading, round(seen.imag, 2))
            for middle, heading, half in self._lines
            if abs((seen := (point - middle) / heading).imag) < reach and abs(seen.real) < half + reach / 2
        }

    def write(self, mark: Mark, label: Label, at: Point) -> None:
        mark.append(label.at(at))
        self.occupy(Blot(at, label.half, kind=InkKind.LABEL))

    def claim(self, claim: Claim, kin: object = None) -> None:
        """Once all symbols are drawn, the claims of one `kin` take the same side: the best for them all."""
        self._claims[kin or len(self._claims)].append(claim)

    def _best_side(self, claims: list[Claim]) -> tuple[Point, float]:
        symbol = claims[0].symbol
        half = complex(max(c.label.half.real for c in claims), max(c.label.half.imag for c in claims))
        reach = 2 * half + symbol.half + (symbol.radius + 18) * (1 + 1j)
        blots, lines = [], set()
        for claim in claims:
            at, own = claim.symbol.centre, claim.symbol.owner
            lines |= self.lines_near(at, reach.real)
            for centre, size, radius, kind, owner in self.room.near(at, reach):
                blots.append(Blot(centre - at, size, radius, kind, int(owner not in (None, own))))
        best, least = (claims[0].sides[0], _GAPS[0]), 1e9
        for gap in _GAPS:
            for rank, side in enumerate(claims[0].sides):
                if (cost := _DISTANCE * gap + 0.4 * rank) >= least:
                    break
                place = beside(half + symbol.half, symbol.radius + gap, side)
                for heading, aside in lines:
                    width = abs(heading.imag) * half.real + abs(heading.real) * half.imag
                    cost += _CROSSING * (abs((place / heading).imag + aside) < width + 1.8)
                if cost < least:
                    cost += _crowding(blots, place, half, gap, (least - cost) * len(claims)) / len(claims)
                if cost < least - 1e-6:
                    best, least = (side, gap), cost
        self.faults += least >= _FAULT / len(claims)
        return best

    def settle_labels(self) -> None:
        for claims in self._claims.values():
            side, gap = self._best_side(claims)
            for mark, label, symbol, _ in claims:
                self.write(mark, label, symbol.centre + beside(label.half + symbol.half, symbol.radius + gap, side))
        self._claims.clear()

    @property
    def _corner(self) -> Point:
        return complex(floor(self.middle.real - self.left - _EDGE), floor(self.middle.imag - self.top - _EDGE))

    @property
    def size(self) -> Point:
        return complex(ceil(self.left + self.right + 2 * _EDGE + 1), ceil(self.top + self.bottom + 2 * _EDGE + 1))

    def content(self, finish: Finish | None = None) -> str:
        parts = []
        for _, attributes, mark, shows in sorted(self._marks, key=lambda entry: entry[0]):
            markup = finish(shows, "".join(mark)) if finish and shows else "".join(mark)
            parts.append(f"<g {attributes}>{markup}</g>" if attributes else markup)
        return "".join(parts)

    def svg(self, caption: str, finish: Finish | None = None) -> str:
        return picture(self.content(finish), self._corner, self.size, escape(caption))
