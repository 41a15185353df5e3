"""The chains of a search as a Bärnighausen tree.

Each arrow leads to a maximal subgroup. It bears t, k or i and the index, and any change of basis and origin,
referred to the group above it. Groups of one index stand on one level.
"""

from collections.abc import Iterator
from html import escape
from textwrap import wrap
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.catalogue.settings import Setting
from symatlas.entry.subgroups.search import Subgroups
from symatlas.notation.changes import basis
from symatlas.notation.forms import vector
from symatlas.notation.spans import Spans, plain, words
from symatlas.notation.subgroups import search as wording
from symatlas.notation.symbols import symbol
from symatlas.relations.subgroups.descent import Descendant
from symatlas.render.notation.svg import write

_FONT = 'font-family="Times New Roman, Times, Liberation Serif, serif"'
_SYMBOL, _LABEL, _NOTE = 19, 14, 12
"""Font sizes."""
_LETTER = 0.52
"""A generous mean width of a letter, as a part of the font size."""
_MARGIN, _LINE, _GUTTER, _SCALE = 16, 16, 22, 56
_NODE, _FORK, _SHAFT = 58, 12, 15
"""Heights: of a group's three lines, of the stem before the arrows part, and of an arrow on each side of its label."""


class _Node(NamedTuple):
    """What is written for one group, and on the arrow that leads to it."""

    symbol: Spans
    notes: list[str]
    label: list[Spans]
    found: bool
    """Whether it is one of the answer's classes, and not just on the way to one."""

    @property
    def own_width(self) -> float:
        return max(len(plain(self.symbol)) * _SYMBOL, *[len(note) * _NOTE for note in self.notes]) * _LETTER + 12

    @property
    def width(self) -> float:
        return max([self.own_width, *[(len(plain(line)) + 1) * _LABEL * _LETTER for line in self.label]]) + _GUTTER


def _number(setting: Setting, listed: bool) -> str:
    return f"No. {setting.key}" if listed else f"No. {setting.number}, unlisted setting"


def _nodes(found: Subgroups) -> dict[Descendant, _Node]:
    """Each group comes after the one above it."""
    parent, family = found.parent, found.parent.family
    answers = {each.descendant: (serial, each) for serial, each in enumerate(found, 1)}
    changes: dict[Descendant, Affine] = {}
    nodes = {}
    for group in dict.fromkeys(group for each in found for group in each.descendant.chain):
        (setting, change), listed, label, remarks = group.standard, True, [], []
        if group in answers:
            serial, answer = answers[group]
            setting, change, listed = answer.standard.setting, answer.change, bool(answer.subgroup.id)
            remarks = [f"({serial}) {wording.class_size(answer.class_size)}"]
        if group.above:
            step = changes[group.above].inverse() @ change
            label = [wording.step(group)]
            label += [basis(step.matrix)] * (step.matrix != identity(len(step.matrix)))
            label += [vector(step.translation)] * any(step.numerators)
        else:
            setting, change, listed = parent.reference.setting, Affine.unit(len(change.matrix)), bool(parent.id)
        changes[group] = change
        notes = [_number(setting, listed), *remarks]
        nodes[group] = _Node(symbol(setting.short_symbol, family), notes, label, group in answers)
    return nodes


def text(x: float, y: float, spans: Spans, size: int, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" font-size="{size}" text-anchor="{anchor}">{write(spans, size)}</text>'


class _Tree:
    """Each group is centred over the columns of all those below it, so no arrow crosses another."""

    def __init__(self, found: Subgroups, top: float) -> None:
        self.nodes = _nodes(found)
        self.below: dict[Descendant, list[Descendant]] = {group: [] for group in self.nodes}
        for group in self.nodes:
            if group.above:
                self.below[group.above].append(group)
        self.spans: dict[Descendant, float] = {}
        for group, node in reversed(self.nodes.items()):
            self.spans[group] = max(node.width, sum(self.spans[each] for each in self.below[group]))
        self.root = next(iter(self.nodes))
        self.levels = {1: top}
        for index in sorted({group.index for group in self.nodes})[1:]:
            lines = max(len(node.label) for group, node in self.nodes.items() if group.index == index)
            self.levels[index] = top = top + _NODE + _FORK + 2 * _SHAFT + lines * _LINE
        self.width, self.bottom = _SCALE + self.spans[self.root], top + _NODE

    def _group(self, group: Descendant, x: float) -> Iterator[str]:
        node, top = self.nodes[group], self.levels[group.index]
        yield f'<g class="group" data-index="{group.index}">'
        if node.found:
            box = f'x="{x - node.own_width / 2:.0f}" y="{top:.0f}" width="{node.own_width:.0f}" height="{_NODE}"'
            yield f'<rect {box} rx="3" fill="none" stroke="currentColor"/>'
        yield text(x, top + 21, node.symbol, _SYMBOL)
        yield from (text(x, top + 38 + 14 * i, words(note), _NOTE) for i, note in enumerate(node.notes))
        yield "</g>"

    def _arrow(self, above: Descendant, start: float, group: Descendant, x: float) -> Iterator[str]:
        label, tip, top = self.nodes[group].label, self.levels[group.index] - 1, self.levels[above.index]
        leaves = top + _NODE - 14 * (not self.nodes[above].found)
        gap = tip - _SHAFT - len(label) * _LINE
        line = f"M{start:.0f} {leaves:.0f}V{top + _NODE + _FORK:.0f}H{x:.0f}V{gap - 2:.0f}"
        yield '<g class="step" transform="translate(.5 .5)">'
        yield f'<path d="{line}M{x:.0f} {tip - _SHAFT + 1:.0f}V{tip - 4:.0f}" fill="none" stroke="currentColor"/>'
        yield f'<path d="M{x:.0f} {tip:.0f}l-3.5 -8h7z"/>'
        yield from (text(x, gap + 12 + i * _LINE, spans, _LABEL) for i, spans in enumerate(label))
        yield "</g>"

    def _branch(self, group: Descendant, x: float) -> Iterator[str]:
        yield from self._group(group, x)
        left = x - sum(self.spans[each] for each in self.below[group]) / 2
        for each in self.below[group]:
            middle = left + self.spans[each] / 2
            yield from self._arrow(group, x, each, middle)
            yield from self._branch(each, middle)
            left += self.spans[each]

    def marks(self) -> Iterator[str]:
        """The scale of indices, and the tree beside it."""
        for index, top in self.levels.items():
            yield text(_MARGIN, top + 20, words("Index" if index == 1 else f"[{index}]"), _LABEL, "start")
        yield from self._branch(self.root, _SCALE + self.spans[self.root] / 2)


def graph(found: Subgroups, background: str = "") -> str:
    """An `<svg>` element in the colour of its surroundings. Without a class, it holds the reason."""
    title = f"{plain(wording.type_name(found.parent.reference.setting))}. {found.scope}"
    if found:
        tree = _Tree(found, _MARGIN)
        marks, width, height = list(tree.marks()), tree.width + _MARGIN, tree.bottom + _MARGIN
    else:
        lines = wrap(found.reason or "", 70)
        marks = [text(_MARGIN, _MARGIN + 12 + i * _LINE, words(line), _LABEL, "start") for i, line in enumerate(lines)]
        width, height = 70 * _LABEL * _LETTER + 2 * _MARGIN, len(lines) * _LINE + 2 * _MARGIN
    return drawing(title, marks, width, height, background)


def drawing(title: str, marks: list[str], width: float, height: float, background: str) -> str:
    """The `<svg>` element round some marks."""
    size = f'width="{width:.0f}" height="{height:.0f}"'
    frame = f'xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width:.0f} {height:.0f}" role="img"'
    paper = [f'<rect {size} fill="{background}"/>'] if background else []
    return "\n".join(
        [f'<svg {frame} fill="currentColor" {_FONT}>', f"<title>{escape(title)}</title>", *paper, *marks, "</svg>"]
    )


def as_file(element: str) -> str:
    """Character references keep it right in whatever encoding a shell redirects it."""
    markup = f'<?xml version="1.0" encoding="UTF-8"?>\n{element}\n'
    return markup.encode("ascii", "xmlcharrefreplace").decode()


def document(found: Subgroups) -> str:
    """In black on white."""
    return as_file(graph(found, "#fff"))
