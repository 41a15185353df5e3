"""Every name of a listed setting, derived from the catalogue's short and full symbols."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product

from symatlas.algebra.matrices import leading_axis
from symatlas.catalogue.settings import Setting, settings, types, types_by_class
from symatlas.groups.family import FAMILIES, PLANE, SPACE, Family
from symatlas.groups.hermann_mauguin import NOTHING, Place, Symbol
from symatlas.notation.symbols import format_symbol
from symatlas.read.spelling import Rules, key, rewritten

PREFIXES = {**{name: (name,) for name in FAMILIES}, "script": ("rod", "frieze")}
"""The families that a name's prefix allows. A script lattice letter is spelled `script:p`."""

MARKED: Rules = ((" ", ""), ("_+", "_"))
SPACED: Rules = (("_", ""), ("^(.) ?", r"\1 "))

_OLD_CLASS_NAMES = {"Ci": "S2", "Cs": "C1h", "C3i": "S6", "D2": "V", "D2h": "Vh", "D2d": "Vd"}


def spaced_short(setting: Setting) -> Symbol:
    """The short symbol with a space between places, as CIF has it; monoclinic ones keep their 1s."""
    full = setting.full_symbol
    as_full = full.places.count(NOTHING) == 2 or setting.family == PLANE
    return full if as_full else setting.short_symbol._replace(spaced=True)


def with_old_glide(symbol: Symbol, setting: Setting) -> Symbol:
    """Before 1992 an e glide was named after its first axis in the standard setting, wherever that axis went."""
    standard = [place.plane for place in setting.default.full_symbol.places]
    if "e" not in standard:
        return symbol
    old_axis = setting.from_default.matrix[0 if standard.index("e") else 1]
    letter = "abc"[leading_axis(old_axis)]
    return symbol._replace(places=tuple(p._replace(plane=letter) if p.plane == "e" else p for p in symbol.places))


def _variants(setting: Setting) -> Iterator[Symbol]:
    full = setting.full_symbol
    yield spaced_short(setting)
    yield full
    if "alias" in setting.table:
        yield Symbol.of(setting.table["alias"])
    named = tuple(place for place in full.places if place != NOTHING)
    if setting.family in (SPACE, PLANE) and len(full.places) - len(named) == 2:
        yield full._replace(places=named)
    if setting.family == PLANE and len(named) == 3:
        yield full._replace(places=named[1:] if named[0].order == 2 else named[:2])
    if setting.label == "H":
        yield from (symbol._replace(lattice="H") for symbol in (spaced_short(setting), full))


def variants(setting: Setting) -> list[Symbol]:
    """Hermann–Mauguin symbols: short, full, and as older tables, the PDB and the ICSD have them."""
    found = list(_variants(setting))
    found += [with_old_glide(symbol, setting) for symbol in found]
    if setting.full_symbol.places[1:2] in ((Place(3),), (Place(-3),)):  # Older cubic symbols have no bars.
        found += [s._replace(places=tuple(p._replace(order=abs(p.order)) for p in s.places)) for s in found]
    return list(dict.fromkeys(found))


def spellings(setting: Setting) -> list[str]:
    """The `variants` as people type them, with spaces. Some put the minus of a bar after its digit."""
    found = list(map(format_symbol, variants(setting)))
    return found + [re.sub("-(.)", r"\1-", symbol) for symbol in found if "-" in symbol]


def label_parts(label: str) -> tuple[str, str]:
    """Of a typed label: the number of the origin or cell choice, and the axes."""
    axes = label.strip("123")
    return label.replace(axes, ""), axes.lower()


def preference(setting: Setting) -> tuple[bool, bool]:
    """The default setting first, and then its origin; after that, the book's order."""
    return setting.parent is not None, setting.origin_choice == "1" != setting.default.origin_choice


def has_label(setting: Setting, label: str) -> bool:
    """Whether a label, which may give the origin or the axes alone, fits."""
    choice, axes = label_parts(label)
    return choice in ("", setting.choice) and axes in ("", setting.axes.lower() or "abc")


@cache
def symbol_table(family: Family) -> dict[str, list[tuple[Setting, str]]]:
    """For each key, the settings that it fits, the preferred one first, and the symbol that the key stands for."""
    table: dict[str, list[tuple[Setting, str]]] = {}
    for setting in sorted(settings(family), key=preference):
        for symbol in spellings(setting):
            table.setdefault(key(symbol), []).append((setting, symbol))
    return table


def marked_key(symbol: str) -> str:
    """The key, with the subscripts that the symbol marks."""
    return rewritten(symbol.lower(), MARKED)[0]


def marked_keys(symbol: str) -> list[str]:
    """Those of a listed symbol. Any of its subscripts may go unmarked, but no other digit may be marked."""
    first, *rest = marked_key(symbol).split("_")
    return [first + "".join(pieces) for pieces in product(*[(piece, "_" + piece) for piece in rest])]


def spaced_key(symbol: str) -> str:
    """The key, with the spaces between places as typed."""
    return rewritten(symbol.lower(), SPACED)[0]


@cache
def beginnings(family: Family) -> dict[str, list[Setting]]:
    """For the spaced key of each symbol that has lost the last of three places, the settings that it was cut from."""
    whole = [(member, spaced_key(symbol)) for fits in symbol_table(family).values() for member, symbol in fits]
    table: dict[str, list[Setting]] = {}
    for member, symbol in whole:
        if symbol.count(" ") == 3:
            table.setdefault(symbol.rpartition(" ")[0], []).append(member)
    for _, symbol in whole:
        table.pop(symbol, None)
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
