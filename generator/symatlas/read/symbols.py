"""Every name of a listed setting, derived from the catalogue's short and full symbols."""

import re
from collections.abc import Iterator
from functools import cache

from symatlas.catalogue.settings import Setting, settings, types, types_by_class
from symatlas.groups.family import FAMILIES, PLANE, SPACE, Family
from symatlas.read.spelling import key

PREFIXES = {**{name: (name,) for name in FAMILIES}, "script": ("rod", "frieze")}
"""The families that a name's prefix allows. A script lattice letter is spelled `script:p`."""

_OLD_CLASS_NAMES = {"Ci": "S2", "Cs": "C1h", "C3i": "S6", "D2": "V", "D2h": "Vh", "D2d": "Vd"}


def spaced_short(setting: Setting) -> str:
    """The short symbol with a space between places, as CIF has it; monoclinic ones keep their 1s."""
    letter, *places = setting.full.split()
    if key(setting.short) != key(setting.full) and places.count("1") < 2:
        keep_first = len(places) == 3 and places[0][0] in "46" and places[1] != "-3"
        places = [p if keep_first and not i else p.rpartition("/")[2] for i, p in enumerate(places)]
    return " ".join([letter, *places])


def with_old_glide(symbol: str, setting: Setting) -> str:
    """Before 1992 an e glide was named after its first axis in the standard setting, wherever that axis went."""
    if "e" not in symbol:
        return symbol
    across = next(i for i, place in enumerate(setting.default.full.split()[1:]) if "e" in place)
    old_axis = setting.from_default.matrix[0 if across else 1]
    return symbol.replace("e", next(letter for letter, x in zip("abc", old_axis) if x))


def _spellings(setting: Setting) -> Iterator[str]:
    letter, *places = setting.full.split()
    yield spaced_short(setting)
    yield setting.full
    if "alias" in setting.table:
        yield setting.table["alias"]
    if setting.family in (SPACE, PLANE) and places.count("1") == 2:
        yield " ".join([letter, *(place for place in places if place != "1")])
    if setting.family == PLANE and len(places) == 3 and "1" not in places:
        yield " ".join([letter, *(places[1:] if places[0] == "2" else places[:2])])
    if setting.label == "H":
        yield from ("H" + symbol[1:] for symbol in (spaced_short(setting), setting.full))


def spellings(setting: Setting) -> list[str]:
    """Hermann–Mauguin symbols with spaces: short, full, and as older tables, the PDB and the ICSD have them."""
    found = list(_spellings(setting))
    found += [with_old_glide(symbol, setting) for symbol in found]
    cubic = setting.full.split()[2:3] in (["3"], ["-3"])
    found += [symbol.replace("-", "") for symbol in found if cubic]
    found += [re.sub("-(.)", r"\1-", symbol) for symbol in found if "-" in symbol]
    return list(dict.fromkeys(found))


def label_parts(label: str) -> tuple[str, str]:
    """The number of the origin or cell choice, and the axes."""
    axes = label.strip("123")
    return label.replace(axes, ""), axes.lower()


def preference(setting: Setting) -> tuple[bool, bool]:
    """The default setting first, and then its origin; after that, the book's order."""
    return setting.parent is not None, setting.label[:1] == "1" != setting.default.label[:1]


def has_label(setting: Setting, label: str) -> bool:
    """Whether a label, which may give the origin or the axes alone, fits."""
    (choice, axes), (own_choice, own_axes) = label_parts(label), label_parts(setting.label)
    return choice in ("", own_choice) and axes in ("", own_axes or "abc")


@cache
def symbol_table(family: Family) -> dict[str, list[tuple[Setting, str]]]:
    """For each key, the settings that it fits, the preferred one first, and the symbol that the key stands for."""
    table: dict[str, list[tuple[Setting, str]]] = {}
    for setting in sorted(settings(family), key=preference):
        for symbol in spellings(setting):
            table.setdefault(key(symbol), []).append((setting, symbol))
    return table


@cache
def schoenflies_table() -> dict[str, int]:
    """The number of the space group for each key such as `c2h^5`."""
    return {
        f"{name.lower()}^{count}": setting.number
        for crystal_class, members in types_by_class(SPACE).items()
        for name in (crystal_class.schoenflies, _OLD_CLASS_NAMES.get(crystal_class.schoenflies))
        for count, setting in enumerate(members, 1)
        if name
    }


def of_type(family: Family, number: int) -> list[Setting]:
    """The preferred setting first; none if there is no such number."""
    return sorted(types(family).get(number, ()), key=preference)
