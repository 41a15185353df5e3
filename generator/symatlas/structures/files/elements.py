"""The chemical element in a type symbol or a label."""

import re
from functools import lru_cache

from gemmi import Element

_WATER = re.compile(r"(?i:wat|hoh)|Ow|OW|OH|Oh")


@lru_cache(maxsize=1 << 10)
def element_of(text: str) -> str:
    """`Fe` for `Fe3+` and `FE1`, `C` for `C1a`, and nothing for `M1`."""
    letters = re.match(r"[^A-Za-z]*([A-Za-z]*)", text)
    word = letters[1] if letters else ""
    if _WATER.match(word):
        return "O"
    for symbol in (word[:2].title(), word[:1].upper()):
        # Nh, Cn and their like are hydrides and cyanides in a label: no crystal holds an element past einsteinium.
        if 0 < Element(symbol).atomic_number <= Element("Es").atomic_number and Element(symbol).name == symbol:
            return symbol
    return ""


def formula_counts(formula: str) -> dict[str, float]:
    """Of a sum formula such as `C6 H12 O6.5`. Empty for any other text, which then is no evidence."""
    term = r"([A-Z][a-z]?)([0-9]{1,9}\.?[0-9]*|\.[0-9]+)?\s*"
    counts: dict[str, float] = {}
    for element, count in re.findall(term, formula) if not re.sub(term, "", formula) else ():
        counts[element] = counts.get(element, 0) + float(count or 1)
    return counts if all(element_of(element) == element for element in counts) else {}
