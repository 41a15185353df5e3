"""From Unicode, LaTeX and other programs' habits to the tables' ASCII notation.

The rules are data, in the dialect of regular expressions that Python and JavaScript share, so that
the site's finder applies the very same ones.
"""

import re
import unicodedata
from functools import cache

Rules = tuple[tuple[str, str], ...]
"""Patterns with their replacements. `CUT` and a name, as the replacement, takes the first match out as that part."""

CUT = "=>"

_BAR = "\u0305"

# What Unicode's compatibility decomposition would blur.
MARKS: Rules = (
    (r"\\math(?:scr|cal)\s*(?:\{p\}|p)|\\wp|[𝓅𝓹℘]", "℘"),
    ("([₀-₉]+)", r"_\1"),
    ("([⁰¹²³⁴-⁹]+)", r"^\1"),
    ("([¼-¾⅐-⅞])", r" \1"),
    ("([1346xyz])[¯‾]", r"\1" + _BAR),
    ("[¯‾]", "-"),
    ("´", "'"),
)

NOTATION: Rules = (
    ("[\u00ad\u200b-\u200f\u2060-\u2064\ufeff]", ""),
    ("[\u2010-\u2015\u2212]", "-"),
    ("[⁄∕]", "/"),
    ("[·×⋅]", "*"),
    (r"[‘’′`ʹʼ]|&prime;|(?:\^\{?)?\\prime ?", "'"),
    ("[“”]", '"'),
    (r"<sub>|\\textsubscript", "_"),
    (r"<sup>|\\textsuperscript", "^"),
    (r"</?(?:i|em|var)>|</su[bp]>", ""),
    (r"\\(?:math(?:rm|it|bf|sf)|text(?:rm|it|bf|style)?|ensuremath|emph|rm|it|left|right)(?![a-z])|\$|\\[()!]", ""),
    (r"\\(?:bar|overline) *(?:\{+ *([0-9]?[xyz]|[0-9]) *\}|([0-9xyz]))", r"\1\2" + _BAR),
    (r"\\(?:[tds]|nice)?frac *(?:\{(\w+)\}|(\w)) *(?:\{(\w+)\}|(\w))", r" \1\2/\3\4"),
    (r"\\[,;: ]|\\q?quad|\t", " "),
    (r"[{}]|\\(?=_)", ""),
    ("([0-9]{1,9}(?:/[0-9]{1,9})?[xyz]|[0-9xyz])[\u0304\u0305]", r"-\1"),
    (" +", " "),
)


@cache
def _compiled(rules: Rules) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern, re.IGNORECASE | re.ASCII), replacement) for pattern, replacement in rules]


def rewritten(text: str, rules: Rules) -> tuple[str, dict[str, str]]:
    """What the rules leave of the text, and the parts that they cut from it."""
    parts = {}
    for pattern, replacement in _compiled(rules):
        if not (found := pattern.search(text)):
            continue
        if not replacement.startswith(CUT):
            text = pattern.sub(replacement, text)
        else:
            parts[replacement.removeprefix(CUT)] = "".join(found.groups(""))
            text = text[: found.start()] + text[found.end() :]
    return text, parts


def plain(text: str) -> str:
    """With overbars as minus signs, subscripts after `_`, and fractions with a slash."""
    return rewritten(unicodedata.normalize("NFKD", rewritten(text, MARKS)[0]), NOTATION)[0]


def key(name: str) -> str:
    """What all the plain spellings of one symbol share."""
    return name.replace(" ", "").replace("_", "").lower()


def quoted(text: str, limit: int = 60) -> str:
    """A user's text for a message: on one line, short, and without control characters."""
    shown = "".join(c if c.isprintable() else "?" for c in " ".join(text[: 4 * limit].split()))
    return f'"{shown[:limit]}…"' if len(shown) > limit or len(text) > 4 * limit else f'"{shown}"'


def either(choices: list[str]) -> str:
    """`a, b or c`."""
    return " or ".join(filter(None, [", ".join(choices[:-1]), choices[-1]]))
