"""The magnetic subgroups for a propagation vector as a graph.

Classes of one index stand on one level. A line joins a class to each that has a member in which it is maximal.
"""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise
from statistics import fmean
from typing import NamedTuple

from symatlas.entry.magnetic.subgroups import MagneticClass, MagneticSubgroups
from symatlas.entry.magnetic.subgroups_outline import scope_in_words
from symatlas.notation.magnetic import PRIME, listed_symbol
from symatlas.notation.spans import Spans, plain, upright, words
from symatlas.notation.symbols import symbol
from symatlas.render.subgroups.svg import drawing, text

_SYMBOL, _NOTE = 17, 12
"""Font sizes."""
_WIDTH, _HEIGHT, _GUTTER, _MARGIN, _SCALE = 104, 44, 10, 16, 64
_SWEEPS = 8


class _Lane(NamedTuple):
    """Where the lines from one group pass between the boxes of a lower level. Behind a box they would seem its own."""

    source: MagneticClass | None
    depth: int
    dashed: bool


_Node = MagneticClass | _Lane | None
"""None is the parent."""
_Links = dict[tuple[_Node, _Node], bool]
"""From one level to the next, and whether dashed."""


def _linked(found: MagneticSubgroups) -> tuple[list[list[_Node]], _Links]:
    """A class whose supergroups are all left out hangs from the parent by a dashed line."""
    levels: list[list[_Node]] = [[None]]
    levels += [[*same] for _, same in groupby(found, lambda each: each.index)]
    depths = {node: depth for depth, level in enumerate(levels) for node in level}
    links: _Links = {}
    for each in found:
        above: list[MagneticClass | None] = [*found.above[each]]
        dashed = not above and not each.maximal
        for source in above or [None]:
            lanes = [_Lane(source, depth, dashed) for depth in range(depths[source] + 1, depths[each])]
            way: list[_Node] = [source, *lanes, each]
            links |= dict.fromkeys(pairwise(way), dashed)
    for _, lower in links:
        if isinstance(lower, _Lane):
            levels[lower.depth].append(lower)
    return levels, links


def _width(node: _Node) -> int:
    return _GUTTER if isinstance(node, _Lane) else _WIDTH + _GUTTER


def _spread(level: list[_Node]) -> dict[_Node, float]:
    """The middle of each, as a share of the whole width."""
    ends = list(accumulate(map(_width, level)))
    return {node: (end - _width(node) / 2) / ends[-1] for node, end in zip(level, ends)}


def _untangle(levels: list[list[_Node]], links: _Links) -> None:
    """Each moves towards the mean of its neighbours, so that fewer lines cross."""
    neighbours: dict[_Node, list[_Node]] = {node: [] for level in levels for node in level}
    for upper, lower in links:
        neighbours[upper].append(lower)
        neighbours[lower].append(upper)
    across = {node: share for level in levels for node, share in _spread(level).items()}
    for level in levels * _SWEEPS:
        level.sort(key=lambda node: fmean(across[other] for other in neighbours[node] or [node]))
        across |= _spread(level)


def _box(x: float, y: float, name: Spans, note: str, maximal: bool, paper: str) -> str:
    frame = f'x="{x - _WIDTH / 2:.0f}" y="{y:.0f}" width="{_WIDTH}" height="{_HEIGHT}" rx="3"'
    outline = f'<rect {frame} style="fill:{paper}" stroke="currentColor" stroke-width="{2.5 if maximal else 0.7}"/>'
    labels = text(x, y + 19, name, _SYMBOL) + text(x, y + 37, words(note), _NOTE)
    return f'<g class="group{" maximal" * maximal}">{outline}{labels}</g>'


class _Graph:
    def __init__(self, found: MagneticSubgroups) -> None:
        self._found, (levels, self._links) = found, _linked(found)
        self._firsts = [None, *(next(same) for _, same in groupby(found, lambda each: each.index))]
        _untangle(levels, self._links)
        room = max(5 * _width(None), *(sum(map(_width, level)) for level in levels))
        drop = _HEIGHT + min(50 + room // 28, 220)
        self._at = {
            node: (_SCALE + share * room, _MARGIN + depth * drop)
            for depth, level in enumerate(levels)
            for node, share in _spread(level).items()
        }
        self.width, self.height = _SCALE + room + _MARGIN, (len(levels) - 1) * drop + _HEIGHT + 2 * _MARGIN + 26

    def _lines(self) -> Iterator[str]:
        for (upper, lower), dashed in self._links.items():
            (start, top), (x, y) = self._at[upper], self._at[lower]
            line = f"M{start:.0f} {top + _HEIGHT:.0f}L{x:.0f} {y:.0f}" + f"v{_HEIGHT}" * isinstance(lower, _Lane)
            dashes = ' stroke-dasharray="4 3"' * dashed
            yield f'<path class="step" d="{line}" fill="none" stroke="currentColor" stroke-opacity=".5"{dashes}/>'

    def marks(self, paper: str) -> Iterator[str]:
        yield from self._lines()
        for first in self._firsts:
            label = words(f"[{first.index}]" if first else "Index")
            yield text(_MARGIN, self._at[first][1] + 26, label, 14, "start")
        setting = self._found.parent.reference.setting
        name = symbol(setting.short_symbol, "space") + upright("1") + PRIME
        yield _box(*self._at[None], name, f"No. {setting.number}", False, paper)
        for serial, each in enumerate(self._found, 1):
            yield _box(*self._at[each], listed_symbol(each.short), f"({serial}) {each.bns}", each.maximal, paper)
        dashes = " A dashed line passes over classes that are left out." * any(self._links.values())
        key = self._found.reason or f"Maximal subgroups have heavy frames.{dashes}"
        yield text(_MARGIN, self.height - _MARGIN, words(key), _NOTE, "start")


def graph(found: MagneticSubgroups, background: str = "") -> str:
    """An `<svg>` element in the colour of its surroundings."""
    drawn = _Graph(found)
    title = f"{found.parent.short}. {plain(scope_in_words(found.scope))}"
    marks = drawn.marks(background or "var(--md-default-bg-color,#fff)")
    return drawing(title, list(marks), drawn.width, drawn.height, background)
