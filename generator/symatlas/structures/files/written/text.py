"""Labels, comments and numbers in the printable ASCII that all these formats are made of."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from textwrap import wrap
from unicodedata import normalize

_GREEK = dict(zip("αβχδεφγηικλμνοπθρστυωξψζ", "abcdefghiklmnopqrstuwxyz"))
_MOST_PLACES = 12


def in_ascii(text: str, unknown: str = "?") -> str:
    """On one line. Accents are lost, and Greek letters are spelled as in CIF."""
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", normalize("NFKD", text.replace("°", " degrees").replace("′", "'")))
        text = "".join(f"\\{_GREEK[c]}" if c in _GREEK else c for c in text)
    return re.sub("[^ -~]", unknown, " ".join(text.split()))


def comment(text: str, mark: str, width: int) -> list[str]:
    return wrap(
        in_ascii(text), width, initial_indent=f"{mark} ", subsequent_indent=f"{mark}   ", break_on_hyphens=False
    )


def distinct_labels(labels: Sequence[str]) -> Iterator[str]:
    """Those that are shared get _1, _2 and so on, skipping any that is in use."""
    uses = Counter(labels)
    serials = {label: count(1) for label, times in uses.items() if times > 1}
    for label in labels:
        numbered = (f"{label}_{serial}" for serial in serials.get(label, ()))
        yield next((other for other in numbered if other not in uses), label)


def number(value: float, places: int, su: Decimal | None = None) -> str:
    """`0.1234(5)`: with an uncertainty, to its last digit, or one further if a lone digit would round the value."""
    if not su:
        return f"{value:z.{places}f}"
    places = min(max(0, -int(su.as_tuple().exponent)), _MOST_PLACES)
    if su.scaleb(places) < 10 and abs(value - round(value, places)) > 1e-9:
        places += 1
    return f"{value:z.{places}f}({su.scaleb(places):.0f})"
