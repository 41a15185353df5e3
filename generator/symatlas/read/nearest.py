"""The names that a mistyped one is most like."""

from difflib import SequenceMatcher

from symatlas.catalogue.settings import Setting
from symatlas.groups.family import FAMILIES, SPACE, Family
from symatlas.read.spelling import key
from symatlas.read.symbol_table import schoenflies_table, symbol_table

_COUNT, _LEAST_LIKENESS = 4, 0.5


def prefixed(setting: Setting, symbol: str) -> str:
    return symbol if setting.family == SPACE else f"{setting.family.name}:{symbol}"


def nearest_names(symbol: str, families: list[Family]) -> list[str]:
    """Of those families, and the very same symbol in any other. Standard settings win a tie."""
    typed = key(symbol)
    if SPACE in families and "^" in typed:
        names = [(name, name.capitalize(), False) for name in schoenflies_table()]
    else:
        names = [
            (name, prefixed(setting, setting.short), setting.parent is not None)
            for family in FAMILIES.values()
            for name, ((setting, _), *_) in symbol_table(family).items()
            if family in families or name == typed
        ]
    matcher, scored = SequenceMatcher(b=typed, autojunk=False), []
    for place, (name, shown, nonstandard) in enumerate(names):
        matcher.set_seq1(name)
        if matcher.quick_ratio() >= _LEAST_LIKENESS and (likeness := matcher.ratio()) >= _LEAST_LIKENESS:
            scored.append((-likeness, nonstandard, place, shown))
    return list(dict.fromkeys(shown for *_, shown in sorted(scored)))[:_COUNT]
