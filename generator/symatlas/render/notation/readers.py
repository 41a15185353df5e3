"""Each kind of ASCII notation in the record, read into spans. What a reader does not know stays as it is."""

import re
from collections.abc import Callable
from functools import lru_cache

from symatlas.notation.spans import Span, Spans, Style, words

Rule = tuple[str, Callable[[str], Spans]]

_MINUS = Span(Style.SILENT, "-")
_SCRIPT_FAMILIES = ("rod", "frieze", "line")


def _reader(*rules: Rule) -> Callable[[str], Spans]:
    """At each place in the text, the first rule whose pattern fits sets what it matches."""
    pattern = re.compile("|".join(f"({expression})" for expression, _ in rules) + "|(.)", re.DOTALL)
    setters = [*(setter for _, setter in rules), words]

    @lru_cache(maxsize=1 << 13)
    def read(text: str) -> Spans:
        return tuple(
            [span for match in pattern.finditer(text) for span in setters[(match.lastindex or 0) - 1](match[0])]
        )

    return read


def _as(style: Style) -> Callable[[str], Spans]:
    return lambda text: (Span(style, text),)


def _marked(style: Style) -> Callable[[str], Spans]:
    """`_2` or `^16`."""
    return lambda text: (Span(Style.SILENT, text[0]), Span(style, text[1:]))


def _barred(text: str) -> Spans:
    """`-4`, `-x` or, as one index, `-2h`."""
    parts = re.findall(r"\d+|\D", text[1:])
    return (_MINUS, *(Span(Style.UPRIGHT if part.isdigit() else Style.ITALIC, part, bar=True) for part in parts))


def _barred_multiple(text: str) -> Spans:
    """In the coordinate `-2x` the book bars the letter alone."""
    return _MINUS, Span(Style.UPRIGHT, text[1:-1]), Span(Style.ITALIC, text[-1], bar=True)


_AFTER_TERM = r"(?<=[\w)])"
_LETTERS: Rule = ("[A-Za-z]+", _as(Style.ITALIC))
_SUBSCRIPT: Rule = (r"_\w", _marked(Style.SUBSCRIPT))
_COMMA: Rule = (",", _as(Style.COMMA))
_UPRIGHT: Rule = (r"\d+|[-+/.:()\[\]']", _as(Style.UPRIGHT))
_SUM: tuple[Rule, ...] = (
    (r"\d+/\d+", _as(Style.FRACTION)),
    (_AFTER_TERM + r"[-+](?=[\w(])", _as(Style.OPERATOR)),
    ("<=|>=|[<=>]", _as(Style.RELATION)),
)

_symbol = _reader((r"-\d", _barred), _SUBSCRIPT, _LETTERS, _COMMA, _UPRIGHT)

coordinates = _reader(*_SUM, ("-[xyz]", _barred), (r"-\d+[xyz]", _barred_multiple), _LETTERS, _COMMA, _UPRIGHT)
"""Triplets, vectors and generators: `-x+1/2,y,z`, `(1/2,1/2,0)+`, `t(0,0,1)`."""

inequality = _reader(*_SUM, _LETTERS, _COMMA, _UPRIGHT)
"""`-y<=z<=1/2`, with minus signs rather than bars."""

basis = _reader(*_SUM, ("[abc]", _as(Style.VECTOR)), _SUBSCRIPT, (",", _as(Style.SEPARATOR)), _UPRIGHT)
"""Basis vectors: `1/2(-a+b)`, `a_p`, `a'=2a,b'=2b`."""

operation_list = _reader((";", _as(Style.SEPARATOR)), *_SUM, _COMMA, _UPRIGHT)
"""The operations that a subgroup keeps: `1;3;(2;4)+(1/2,1/2,0)`."""

schoenflies = _reader(
    ("^[A-Z]", _as(Style.ITALIC)), (r"\^\d+", _marked(Style.SUPERSCRIPT)), (r"\w+", _as(Style.SUBSCRIPT))
)
"""`D4h^4`."""

_packed_indices = _reader((r"-\d?[a-z]|-\d", _barred), _LETTERS, _UPRIGHT)
_listed_indices = _reader(*_SUM, (r"-\d*[a-z]|-\d+(?![\d/])", _barred), _LETTERS, _COMMA, _UPRIGHT)
_rule = _reader((" (?:or|and) ", words), *_SUM, _LETTERS, _COMMA, _UPRIGHT)
_axes = _reader(("-[abc]", _barred), _LETTERS)


def symbol(text: str, family: str = "space") -> Spans:
    """A Hermann–Mauguin symbol of a group of that family, or a point-group or site symbol."""
    if family in _SCRIPT_FAMILIES and text.startswith("p"):
        return (Span(Style.SCRIPT, "p"), *_symbol(text[1:]))
    return _symbol(text)


def letter(text: str) -> Spans:
    """A Wyckoff letter."""
    return (Span(Style.ALPHA if text == "A" else Style.ITALIC, text),)


def indices(text: str) -> Spans:
    """A direction or a class of reflections: `[1-10]`, `hh-2hl`, or with commas `[1,-12,0]`."""
    return (_listed_indices if "," in text or " " in text else _packed_indices)(text)


def condition(text: str) -> Spans:
    """`hh-2hl: l=2n`, `hkl: h=2n+1 or h+k+l=4n`."""
    reflections, colon, rule = text.partition(": ")
    return indices(reflections) + words(colon) + _rule(rule)


_element = _reader((r"-\d", _barred), ("[-+]", _as(Style.SUPERSCRIPT)), _LETTERS, _UPRIGHT)


@lru_cache(maxsize=1 << 13)
def description(text: str) -> Spans:
    """A symmetry operation: `-4+ 0,0,z; 0,0,1/4`, `n(1/2,0,1/2) x,1/4,z`."""
    element = re.split("[ (]", text, maxsplit=1)[0]
    return _element(element) + coordinates(text[len(element) :])


def _origin_word(text: str) -> Spans:
    # Symbols hold only the letters of mirrors and glides, as "and" happens to; x, y and z stand alone.
    if text == "and" or re.search("[A-Zfh-lo-w]|[a-z][xyz]|[xyz][a-z]", text):
        return words(text)
    return coordinates(text) if re.search(r"[xyz]|\d/\d|^[-\d]+(,[-\d]+)+$", text) else _symbol(text)


origin = _reader((r"\S*[^\s,;]", _origin_word))
"""`at -1 on n, at 1/4,-1/4,0 from -4`."""

setting_name = _reader((r"(?<=ax[ie]s )[-abc]+\b", _axes), (r"\w+", words))
"""`unique axis b, cell choice 1`, `axes a-cb`."""
