"""The magnetic subgroups for a propagation vector as a graph.

Classes of one index stand on one level. A line joins a class to each that has a member in which it is maximal.
"""

from collections.abc import Iterator
from itertools import groupby
from statistics import fmean

from symatlas.entry.magnetic.subgroups import MagneticClass, MagneticSubgroups
from symatlas.entry.magnetic.subgroups_outline import scope_in_words
from symatlas.notation.magnetic import PRIME, listed_symbol
from symatlas.notation.spans import Spans, plain, upright, words
from symatlas.notation.symbols import symbol
from symatlas.render.subgroups.svg import drawing, text

_SYMBOL, _NOTE = 17, 12
"""Font sizes."""
_WIDTH, _HEIGHT, _GUTTER, _MARGIN, _SCALE = 104, 44, 10, 16, 64
_SWEEPS = 4

_Node = MagneticClass | None
"""None is the parent."""


def _levels(found: MagneticSubgroups) -> list[list[_Node]]:
    """Each class moves towards the mean of its neighbours, so that fewer lines cross."""
    levels: list[list[_Node]] = [[None]]
    for _, same in groupby(found, lambda each: each.index):
        levels.append([*same])
    neighbours: dict[_Node, list[_Node]] = {node: [] for level in levels for node in level}
    for each in found:
        for other in found.above[each]:
            neighbours[each].append(other)
            neighbours[other].append(each)
    across = {node: (i + 0.5) / len(level) for level in levels for i, node in enumerate(level)}
    for level in levels * _SWEEPS:
        level.sort(key=lambda node: fmean(across[other] for other in neighbours[node] or [node]))
        across |= {node: (i + 0.5) / len(level) for i, node in enumerate(level)}
    return levels


def _box(x: float, y: float, name: Spans, note: str, maximal: bool, paper: str) -> str:
    frame = f'x="{x - _WIDTH / 2:.0f}" y="{y:.0f}" width="{_WIDTH}" height="{_HEIGHT}" rx="3"'
    outline = f'<rect {frame} style="fill:{paper}" stroke="currentColor" stroke-width="{2.5 if maximal else 0.7}"/>'
    labels = text(x, y + 19, name, _SYMBOL) + text(x, y + 37, words(note), _NOTE)
    return f'<g class="group{" maximal" * maximal}">{outline}{labels}</g>'


class _Graph:
    def __init__(self, found: MagneticSubgroups) -> None:
        self._found, self._levels = found, _levels(found)
        widest = max(5, *map(len, self._levels))
        room, drop = widest * (_WIDTH + _GUTTER), _HEIGHT + min(50 + 4 * widest, 220)
        self._at = {
            node: (_SCALE + (i + 0.5) * room / len(level), _MARGIN + depth * drop)
            for depth, level in enumerate(self._levels)
            for i, node in enumerate(level)
        }
        self.width, self.height = _SCALE + room + _MARGIN, (len(self._levels) - 1) * drop + _HEIGHT + 2 * _MARGIN + 26

    def _lines(self) -> Iterator[str]:
        """A class whose supergroups are all left out hangs from the parent by a dashed line."""
        for each in self._found:
            x, y = self._at[each]
            above: list[_Node] = [*self._found.above[each]]
            dashes = ' stroke-dasharray="4 3"' * (not above and not each.maximal)
            for start, top in (self._at[other] for other in above or [None]):
                line = f'd="M{start:.0f} {top + _HEIGHT:.0f}L{x:.0f} {y:.0f}"'
                yield f'<path class="step" {line} stroke="currentColor" stroke-opacity=".5"{dashes}/>'

    def marks(self, paper: str) -> Iterator[str]:
        yield from self._lines()
        for first, *_ in self._levels:
            label = words(f"[{first.index}]" if first else "Index")
            yield text(_MARGIN, self._at[first][1] + 26, label, 14, "start")
        setting = self._found.parent.reference.setting
        name = symbol(setting.short_symbol, "space") + upright("1") + PRIME
        yield _box(*self._at[None], name, f"No. {setting.number}", False, paper)
        for serial, each in enumerate(self._found, 1):
            yield _box(*self._at[each], listed_symbol(each.short), f"({serial}) {each.bns}", each.maximal, paper)
        key = self._found.reason or "Maximal subgroups have heavy frames."
        yield text(_MARGIN, self.height - _MARGIN, words(key), _NOTE, "start")


def graph(found: MagneticSubgroups, background: str = "") -> str:
    """An `<svg>` element in the colour of its surroundings."""
    drawn = _Graph(found)
    title = f"{found.parent.short}. {plain(scope_in_words(found.scope))}"
    marks = drawn.marks(background or "var(--md-default-bg-color,#fff)")
    return drawing(title, list(marks), drawn.width, drawn.height, background)
