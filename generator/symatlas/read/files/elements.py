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
