"""The notation font: Libertinus Serif's letters, with the book's bars, fractions and spacing built in.

To Typst a triplet is then one plain word. Set from boxes and changes of style, a sheet takes five times as long.
The glyphs have codes for private use, and `Alphabet.texts` says what they stand for.
"""

import io
import string
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path

from symatlas.notation.spans import BARRED, Span, Spans, Style
from symatlas.render.notation.typst import SPACE, Glyph, glyphs
from symatlas.render.sheet.glyphs import FIGURE_SPACE, NUMBER_SPACE, WIDE_SPACE, Rule, Scaled, copied, drawing, drawings
from symatlas.render.sheet.outlines import outlines

NAME = "LibertinusSerifNotation"
_PLAIN = {
    Style.WORDS: string.ascii_letters + string.digits + "()[]+,-./:;=′'" + FIGURE_SPACE + NUMBER_SPACE + WIDE_SPACE,
    Style.UPRIGHT: [*string.digits, *"()[]+-./'|", "sqrt"],
    Style.ITALIC: [*string.ascii_lowercase, *"ABCDEFHIKOPRSTZ", "eps*"],
    Style.VECTOR: "abc",
    Style.SCRIPT: "p",
    Style.ALPHA: "A",
    Style.SUBSCRIPT: string.digits + "dghipsuvxyz",
    Style.SUPERSCRIPT: string.digits + "+-",
    Style.FRACTION: [str(value) for value in sorted({Fraction(n, 24) for n in range(48) if n % 24})],
    Style.OPERATOR: "+-",
    Style.RELATION: ("=", "<", ">", "<=", ">="),
    Style.COMMA: ",",
    Style.SEPARATOR: ",;",
}
_BARRED = {Style.UPRIGHT: "12346", Style.ITALIC: "abchiklxyz"}
USUAL: tuple[Glyph, ...] = (
    SPACE,
    *((Span(style, text),) for style, texts in _PLAIN.items() for text in texts),
    *((BARRED, Span(style, text, bar=True)) for style, texts in _BARRED.items() for text in texts),
    (BARRED, Span(Style.UPRIGHT, "2", bar=True), Span(Style.ITALIC, "h", bar=True)),
    *((BARRED, Span(Style.UPRIGHT, "2"), Span(Style.ITALIC, text, bar=True)) for text in "xy"),
)
"""Enough for the listed entries and point groups, which so share one font. Other glyphs need their own."""


def _code(place: int) -> str:
    """The first is the space, and the others fill Unicode's areas for private use."""
    return chr(0xE000 + place if place < 0x1900 else 0xF0000 + place) if place else " "


@cache
def _usual() -> dict[Glyph, tuple[str, float]]:
    return {glyph: (_code(place), drawn.advance) for place, (glyph, drawn) in enumerate(drawings(USUAL).items())}


class Alphabet:
    """The glyphs of one document."""

    def __init__(self, unusual: Sequence[Glyph] = ()) -> None:
        self._known = dict(_usual())
        for glyph in unusual:
            self._add(glyph)

    def _add(self, glyph: Glyph) -> tuple[str, float]:
        self._known[glyph] = _code(len(self._known)), drawing(glyph).advance
        return self._known[glyph]

    @property
    def unusual(self) -> tuple[Glyph, ...]:
        return tuple(self._known)[len(USUAL) :]

    def spell(self, spans: Spans) -> tuple[str, float]:
        """The text in the font's codes, and its width in ems."""
        found = [self._known.get(glyph) or self._add(glyph) for glyph in glyphs(spans)]
        return "".join([code for code, _ in found]), sum([advance for _, advance in found]) / 1000

    def texts(self) -> dict[str, str]:
        """What each code stands for."""
        return {code: copied(glyph) for glyph, (code, _) in self._known.items()}

    def font(self) -> bytes:
        """A TrueType file. Each glyph with a code refers to letters and rules, which are there once."""
        drawn = {code: drawing(glyph) for glyph, (code, _) in self._known.items()}
        shapes = dict.fromkeys(shape for each in drawn.values() for shape, _, _ in each.parts)
        names = {shape: f"shape{place}" for place, shape in enumerate(shapes)}
        table = {".notdef": TTGlyphPen(None).glyph(), **{name: _contours(shape) for shape, name in names.items()}}
        advances = dict.fromkeys(table, 0.0)
        for code, (parts, advance) in drawn.items():
            pen = TTGlyphPen(table)
            for shape, x, y in parts:
                pen.addComponent(names[shape], (1, 0, 0, 1, round(x), round(y)))
            table[code], advances[code] = pen.glyph(componentFlags=0), advance
        return _true_type(table, advances, {ord(code): code for code in drawn})


def _contours(shape: Scaled | Rule) -> Any:
    if isinstance(shape, Rule):
        path, scale = f"M0 0H{shape.length}V{shape.thickness}H0Z", 1.0
    else:
        path, scale = outlines([shape.letter])[shape.letter].path, shape.scale
    pen = TTGlyphPen(None)
    parse_path(path, TransformPen(Cu2QuPen(pen, max_err=1, reverse_direction=True), (scale, 0, 0, scale, 0, 0)))
    return pen.glyph(dropImpliedOnCurves=True)


def _true_type(table: dict[str, Any], advances: dict[str, float], codes: dict[int, str]) -> bytes:
    builder = FontBuilder(1000, isTTF=True)
    builder.updateHead(created=0x7FFFFFFF, modified=0x7FFFFFFF)  # Any fixed date.
    builder.setupGlyphOrder(list(table))
    builder.setupCharacterMap(codes)
    builder.setupGlyf(table)
    builder.setupHorizontalMetrics({name: (advances[name], glyph.xMin) for name, glyph in table.items()})
    builder.setupHorizontalHeader(ascent=894, descent=-246)
    builder.setupNameTable({"familyName": NAME, "styleName": "Regular", "psName": NAME}, mac=False)
    # Libertinus Serif's heights, so that the two fonts share their lines.
    builder.setupOS2(sTypoAscender=894, sTypoDescender=-246, sCapHeight=658, sxHeight=429, fsType=0)
    builder.setupPost(keepGlyphNames=False)
    stream = io.BytesIO()
    builder.save(stream)
    return stream.getvalue()
