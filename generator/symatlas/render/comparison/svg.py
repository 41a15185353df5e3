"""A Bärnighausen tree with its boxes of atoms, in the form that Müller describes in Volume A1.

At the left, each arrow leads to a maximal subgroup, and bears its kind and index, basis and origin shift. At the right
of each group, a box for each orbit has the atom, its Wyckoff position, its site symmetry and x, y and z.
"""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate, pairwise
from math import atan2, degrees
from unicodedata import normalize

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.notation.changes import basis
from symatlas.notation.forms import form
from symatlas.notation.layout import Figure
from symatlas.notation.measures import coordinate, decimal, point
from symatlas.notation.spans import COMMA, Span, Spans, Style, joined, plain, subscript, upright, words
from symatlas.notation.symbols import symbol
from symatlas.relations.subgroups.chains import Step
from symatlas.render.notation.svg import write
from symatlas.structures.comparison.outline import position_name
from symatlas.structures.comparison.relation import Relation
from symatlas.structures.comparison.tree import Box, Level, levels

_FONT = 'font-family="Times New Roman, Times, Liberation Serif, Libertinus Serif, serif"'
_SYMBOL, _TEXT, _NOTE = 18, 14, 11
"""Font sizes."""
_LETTER = 0.52
"""A generous mean width of a letter, as a part of the font size."""
_MARGIN, _LINE, _PAD, _GAP, _GUTTER = 14, 17, 4, 50, 26
_HEAD = 2 * _LINE + 2 * _PAD
_COLUMN = 54
"""Of one set of coordinates."""
_MOST_TOGETHER = 10
"""With more boxes in the last row, each stands over those that come from it, so that no arrow lies flat."""
_PLACES, _LONGEST_NAME = 4, 16
_STROKE = 'fill="none" stroke="#000"'
_VULGAR = {normalize("NFKC", sign).replace("\N{FRACTION SLASH}", "/"): sign for sign in "½⅓⅔¼¾⅙⅚⅛⅜⅝⅞"}


def _in_print(spans: Spans) -> Spans:
    """With the fractions that have a character. A file's own words may hold what XML cannot."""
    texts = [_VULGAR.get(span.text, span.text) if span.style == Style.FRACTION else span.text for span in spans]
    return tuple(
        span._replace(text="".join(c if c.isprintable() else "?" for c in text)) for span, text in zip(spans, texts)
    )


def _width(spans: Spans, size: int = _TEXT) -> float:
    shown = [span for span in _in_print(spans) if span.style != Style.SILENT]
    return sum(len(span.text) + span.text.count("m") / 2 for span in shown) * size * _LETTER


def _text(x: float, y: float, spans: Spans, size: int = _TEXT, anchor: str = "middle") -> str:
    content = write(_in_print(spans), size)
    return f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}" text-anchor="{anchor}">{content}</text>'


def _line(x: float, y: float, to_x: float, to_y: float, weight: float = 1) -> str:
    return f'<path d="M{x:.1f} {y:.1f}L{to_x:.1f} {to_y:.1f}" {_STROKE} stroke-width="{weight:g}"/>'


def _frame(x: float, y: float, width: float, height: float) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" {_STROKE}/>'


def _arrow(x: float, y: float, to_x: float, to_y: float, weight: float = 1) -> str:
    turn = f"translate({to_x:.1f} {to_y:.1f}) rotate({degrees(atan2(to_y - y, to_x - x)):.1f}) scale({weight:g})"
    return _line(x, y, to_x, to_y - (to_x == x), weight) + f'<path d="M1 0l-9 -3v6z" transform="{turn}"/>'


def _formula(counts: dict[str, float]) -> Spans:
    amounts = {name: f"{round(count, 2):g}" for name, count in counts.items()}
    return joined("", [words(name) + subscript(amount) * (amount != "1") for name, amount in amounts.items()])


def _label(step: Step) -> list[Spans]:
    """The basis and the origin are left out where they do not change."""
    kind = upright(f"{step.kind}{step.index_in_parent}") if step.kind else words("index 1")
    axes = [basis(step.change.matrix)] * (step.change.matrix != identity(3))
    return [kind, *axes, *[point(step.change.translation, _PLACES)] * any(step.change.numerators)]


def _new_coordinates(change: Affine) -> Spans:
    """`x+y,-x+y,1/2z+1/4`; nothing if they do not change."""
    back = change.inverse()
    signs = [(Span(Style.OPERATOR, "+-"[w < 0]), *coordinate(max(w, -w), _PLACES)) * bool(w) for w in back.translation]
    return joined(COMMA, [form(row) + rest for row, rest in zip(back.matrix, signs)]) * (change != Affine.unit(3))


def _head(box: Box) -> Spans:
    name = box.name if len(box.name) <= _LONGEST_NAME else box.name[: _LONGEST_NAME - 1] + "…"
    return words(f"{name or 'vacant'}: ") + position_name(box.position)


def _columns(box: Box) -> list[list[Spans]]:
    """A coordinate that the site fixes is a fraction, and a free one a decimal."""
    sets = [box.ideal, box.point] if box.ideal else [box.point]
    return [
        [decimal(float(x), _PLACES) if free else coordinate(x0) for x, x0, free in zip(values, box.point, box.free)]
        for values in sets
    ]


def _box_width(box: Box) -> float:
    return round(max(_width(_head(box)) + 2 * _PAD, _COLUMN * len(_columns(box)) + _PAD))


def _height(level: Level) -> float:
    return _HEAD + 2 * _PAD + _LINE * (3 + any(box.ideal for box in level.boxes))


def _box(box: Box, middle: float, top: float, height: float) -> Iterator[str]:
    width, columns = _box_width(box), _columns(box)
    left, first = middle - width / 2, top + height - _PAD - 2 * _LINE - 4
    yield f'<g class="orbit">{_frame(left, top, width, height)}'
    yield _text(middle, top + _LINE, _head(box))
    yield _text(middle, top + 2 * _LINE + 1, symbol(box.position.site_symbol))
    yield _line(left, top + _HEAD, left + width, top + _HEAD, 0.5)
    for place, column in enumerate(columns):
        x = left + width * (place + 0.5) / len(columns)
        if box.ideal:
            yield _text(x, first - _LINE - 1, words(("ideal", "observed")[place]), _NOTE)
        yield from (_text(x, first + row * _LINE, spans) for row, spans in enumerate(column))
    yield "</g>"


def _middles(tree: Sequence[Level]) -> list[list[float]]:
    """Of each box of each level, from the left edge of the widest row."""
    rooms = [list(map(_box_width, level.boxes)) for level in tree]
    if len(tree[-1].boxes) > _MOST_TOGETHER:
        for _ in tree:  # A box may also be wider than all that come from it.
            for depth in reversed(range(1, len(tree))):
                children: dict[int, list[int]] = {}
                for place, box in enumerate(tree[depth].boxes):
                    children.setdefault(box.above, []).append(place)
                for above, places in children.items():
                    needed = sum(rooms[depth][place] for place in places)
                    rooms[depth - 1][above] = max(rooms[depth - 1][above], needed)
                    rooms[depth][places[0]] += rooms[depth - 1][above] - needed
    widest = max(map(sum, rooms))
    return [[(widest - sum(row) - room) / 2 + end for room, end in zip(row, accumulate(row))] for row in rooms]


def _group(level: Level, x: float, top: float) -> Iterator[str]:
    yield f'<g class="group" data-id="{level.setting.id}">'
    yield _text(x, top + _SYMBOL, symbol(level.setting.full_symbol), _SYMBOL)
    if note := _setting_note(level):
        yield _text(x, top + _SYMBOL + _LINE, words(note), _NOTE)
    if formula := _formula(level.formula):
        y, width = top + _SYMBOL + 10 + _NOTE * bool(note) + 2, _width(formula) + 4 * _PAD
        yield _frame(x - width / 2, y, width, _LINE + 6) + _text(x, y + _LINE - 1, formula)
    yield "</g>"


def _setting_note(level: Level) -> str:
    """What the symbol does not tell."""
    setting = level.setting
    if setting.axes in ("H", "R"):
        return "hexagonal axes" if setting.axes == "H" else "rhombohedral axes"
    return f"origin choice {setting.origin_choice}" if setting.origin_choice else ""


def _step(above: Level, step: Step, x: float, top: float, tip: float) -> Iterator[str]:
    start = top + _SYMBOL + 10 + _NOTE * bool(_setting_note(above)) + (_LINE + 12) * bool(above.formula)
    label = _label(step)
    first = (start + tip - 6 - len(label) * _LINE) / 2
    yield f'<g class="step">{_line(x, start, x, first - 2, 1.2)}'
    yield from (_text(x, first + 13 + row * _LINE, spans) for row, spans in enumerate(label))
    yield f"{_arrow(x, first + len(label) * _LINE + 3, x, tip, 1.2)}</g>"


def figure(found: Relation) -> Figure:
    """In black on white."""
    tree = levels(found)
    labels = [
        spans for level in tree for spans in [_formula(level.formula), *(_label(level.step) if level.step else [])]
    ]
    stem = max(*map(_width, labels), *[_width(symbol(level.setting.full_symbol), _SYMBOL) * 0.9 for level in tree], 90)
    x, left = _MARGIN + stem / 2, round(_MARGIN + stem + _GUTTER) + 0.5
    middles = [[left + middle for middle in row] for row in _middles(tree)]
    tops = list(accumulate([_height(level) + _GAP for level in tree], initial=_MARGIN + 0.5))
    right = max(row[-1] + _box_width(level.boxes[-1]) / 2 for level, row in zip(tree, middles))
    marks: list[str] = []
    for level, row, top in zip(tree, middles, tops):
        marks += _group(level, x, top)
        marks += [mark for box, middle in zip(level.boxes, row) for mark in _box(box, middle, top, _height(level))]
    for (above, starts, top), (level, ends, tip) in pairwise(zip(tree, middles, tops)):
        assert level.step
        marks += _step(above, level.step, x, top, tip - 3)
        marks += [_arrow(starts[box.above], tip - _GAP, end, tip - 2, 0.8) for box, end in zip(level.boxes, ends)]
        if coordinates := _new_coordinates(level.step.change):
            start = max(starts[-1], ends[-1]) + 2 * _PAD + 4
            marks.append(_text(start, tip - _GAP / 2 + 4, coordinates, _NOTE + 1, "start"))
            right = max(right, start + _width(coordinates, _NOTE + 1))
    width, height = round(right + _MARGIN), round(tops[-1] - _GAP + _MARGIN)
    first, last = (plain(symbol(level.setting.short_symbol)) for level in (tree[0], tree[-1]))
    caption, size = f"Bärnighausen tree from {first} to {last}", f'width="{width}" height="{height}"'
    frame = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" role="img" {_FONT}>'
    lines = [frame, f"<title>{escape(caption)}</title>", f'<rect {size} fill="#fff"/>', *marks, "</svg>"]
    return Figure(caption, "\n".join(lines), width, height)


def document(found: Relation) -> str:
    """Character references keep the file right in whatever encoding a shell redirects it."""
    markup = f'<?xml version="1.0" encoding="UTF-8"?>\n{figure(found).svg}\n'
    return markup.encode("ascii", "xmlcharrefreplace").decode()
