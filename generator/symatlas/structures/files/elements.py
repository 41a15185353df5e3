"""The chemical element in a type symbol or a label."""

import re
from collections.abc import Collection
from functools import lru_cache

from gemmi import Element

_WATER = re.compile(r"(?i:wat|hoh)|Ow|OW|OH|Oh")


_LIGHT = "HCNO"
"""Nh, Cn, No and their like are hydrides, cyanides and nitrates in a label, and no elements past einsteinium."""


def _letters(text: str) -> str:
    found = re.search("[A-Za-z]+", text)
    return found[0] if found else ""


def _is_element(symbol: str) -> bool:
    return Element(symbol).atomic_number > 0 and Element(symbol).name == symbol


def _is_rare(symbol: str) -> bool:
    return Element(symbol).atomic_number > Element("Es").atomic_number


@lru_cache(maxsize=1 << 10)
def element_of(text: str) -> str:
    """`Fe` for `Fe3+` and `FE1`, `C` for `C1a`, `Fm` for `Fm1`, and nothing for `M1`."""
    word = _letters(text)
    if _WATER.match(word):
        return "O"
    for symbol in (word[:2].title(), word[:1].upper()):
        if _is_element(symbol) and (not _is_rare(symbol) or (symbol == word and word[0] not in _LIGHT)):
            return symbol
    return ""


@lru_cache(maxsize=1 << 10)
def element_of_symbol(symbol: str) -> str:
    """A type symbol, unlike a label, may name any element: `No`, and `FM`, but not `NO3`."""
    word = _letters(symbol)
    return (
        word.title() if _is_element(word.title()) and (word.istitle() or word[0] not in _LIGHT) else element_of(symbol)
    )


def guessed_element(label: str, formula: Collection[str] = ()) -> tuple[str, bool]:
    """From a label alone, with whether it could be read otherwise. CA1 is a carbon if the formula has no calcium."""
    word, element = _letters(label), element_of(label)
    readings = [*filter(_is_element, dict.fromkeys([element, word[:2].title(), word[:1].upper()]))]
    if word == element or not element:
        return element, False
    fitting = [reading for reading in readings if reading in formula]
    if len(fitting) == 1 and (label.isupper() or fitting == [element]):
        return fitting[0], False
    return element, len(readings) > 1 or len(word) > len(element)


def formula_counts(formula: str) -> dict[str, float]:
    """Of a sum formula such as `C6 H12 O6.5`. Empty for any other text, which then is no evidence."""
    term = r"([A-Z][a-z]?)([0-9]{1,9}\.?[0-9]*|\.[0-9]+)?\s*"
    counts: dict[str, float] = {}
    for element, count in re.findall(term, formula) if not re.sub(term, "", formula) else ():
        counts[element] = counts.get(element, 0) + float(count or 1)
    return counts if all(map(_is_element, counts)) else {}
