"""From a typed name to a group."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from symatlas.catalogue.settings import Setting, setting, types
from symatlas.errors import AmbiguousNameError, LimitError, UnknownNameError
from symatlas.groups.family import FAMILIES, LAYER, SPACE, Family
from symatlas.groups.group import Group
from symatlas.groups.symbols import NOTHING
from symatlas.notation.symbols import format_symbol
from symatlas.read.changes import changed
from symatlas.read.hall import read_hall
from symatlas.read.nearest import nearest_names, prefixed
from symatlas.read.spelling import either, key, plain, plain_name, quoted
from symatlas.read.symbols import PREFIXES, has_label, of_type, schoenflies_table, symbol_table
from symatlas.read.unlisted import readings
from symatlas.relations.identification import listed_settings

MAX_LENGTH = 200

HALL = r"(?:(space|layer|rod) ?: ?)?hall(?: symbol)?[ :]+(?:(space|layer|rod) ?: ?)?(.*)"
ONLY_HALL = r"""- ?[a-z] .*|[a-z] .*(?:[2346](?:[xyzuvw'"*=]|[abc]{2})|-1[a-d]|-2[abcn ]).*"""
NUMBER = r"[ ,]*(?:\((?:[^()]*, ?)?(?:no\.? ?|#)?([0-9]+)\)|(?:no\.? ?|#)([0-9]+))"
_CHANGE = r" ?\((?=[^,()]*[a-cx-z][^,()]*,[^,()]*[a-cx-z])([-+*/., ;0-9a-cx-z]*)\)$"


class Named(NamedTuple):
    group: Group
    setting: Setting | None
    """None if the name, a Hall symbol for instance, leads to no listed setting."""
    notice: str | None
    """Which of several settings was taken, and how to get the others."""


class _Fit(NamedTuple):
    """A listed setting that a name fits, perhaps on other axes."""

    setting: Setting
    moved: Group | None = None
    symbol: str = ""
    """The symbol with spaces, if it had to be worked out."""
    axes: str = ""

    @property
    def group(self) -> Group:
        return self.moved or self.setting.group


def read_name(text: str) -> Named:
    """Of a number, an id, or a symbol of Hermann–Mauguin, Schoenflies or Hall."""
    with suppress(KeyError):
        found = setting(text if ":" in text else f"space:{text}")
        if ":" in text or len(types(found.family)[found.number]) == 1:
            return Named(found.group, found, None)
    return next(meanings(text))


def meanings(text: str, family: Family | None = None) -> Iterator[Named]:
    """Every setting that a name may mean. The first is the one to take, and has the notice."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"{quoted(text)} is longer than {MAX_LENGTH} characters, the limit for a name.")
    if hall := _hall(text):
        return iter([hall])
    name, change = _cut(_CHANGE, plain(text).strip("'\" "))
    name, number = _cut(NUMBER, plain_name(name))
    name = plain_name(name)
    prefix, _, rest = name.partition(":")
    if prefix.lower() in PREFIXES:
        families, name = [FAMILIES[allowed] for allowed in PREFIXES[prefix.lower()]], rest
    else:
        families = [family] if family else list(FAMILIES.values()) if name[:1].islower() else [SPACE]
    symbol, colon, label = name.partition(":")
    fits = _one_type(text, _fits(text, symbol, families, int(number) if number else None))
    if colon:
        fits = _labelled(text, fits, key(label))
    notice = _notice(text, symbol, fits)
    return (named(changed(fit.group, change) if change else fit.group, fit.setting, notice) for fit in fits)


def _cut(pattern: str, text: str) -> tuple[str, str]:
    """The text without the pattern, and what the pattern caught."""
    found = re.search(pattern, text, re.IGNORECASE)
    return (text[: found.start()] + text[found.end() :], "".join(found.groups(""))) if found else (text, "")


def named(group: Group, source: Setting | None = None, notice: str | None = None) -> Named:
    """With the listed setting that has the group's operations, which may be known to be `source`."""
    listed = [source] if source and group is source.group else listed_settings(group)
    return Named(listed[0].group, listed[0], notice) if listed else Named(group, None, notice)


def _hall(text: str) -> Named | None:
    """Without its prefix, a Hall symbol counts only if it has something that no Hermann–Mauguin symbol has."""
    name = _unquoted(plain(" ".join(text.split())))
    if marked := re.fullmatch(HALL, name, re.IGNORECASE):
        family, symbol = FAMILIES.get((marked[1] or marked[2] or "").lower()), _unquoted(marked[3])
    elif re.fullmatch(ONLY_HALL, name.partition("(")[0], re.IGNORECASE) and "/" not in name.partition("(")[0]:
        family, symbol = None, name
    else:
        return None
    if not family and symbol.lstrip("- ")[:1].islower():
        with suppress(UnknownNameError):
            read_hall(symbol, LAYER)
            raise AmbiguousNameError(
                f"{quoted(text)} is the Hall symbol of a layer group or a space group. "
                f"Write layer:hall:{symbol} or space:hall:{symbol}."
            )
    try:
        return named(read_hall(symbol, family or SPACE))
    except UnknownNameError:
        if marked or symbol.startswith("-"):
            raise
        return None


def _unquoted(text: str) -> str:
    return re.sub(r"""^(['"])(.*)\1$""", r"\2", text.strip())


def _fits(text: str, symbol: str, families: list[Family], number: int | None) -> list[_Fit]:
    """`number` is the type's, where the name states it beside the symbol."""
    if 0 < symbol.count("=") < 3:  # spglib's form: the standard symbol, then the setting's.
        standard, symbol = map(str.strip, symbol.split("=")[:2])
        number = _one_type(text, _fits(text, standard, families, number))[0].setting.number
    listed = _by_number(text, symbol, families) or _listed(text, symbol, families)
    if fits := [fit for fit in listed if number in (None, fit.setting.number)]:
        return fits
    if fits := _unlisted(text, symbol, families, number):
        return fits
    if listed:
        raise UnknownNameError(f"{quoted(text)} contradicts itself: {symbol} is No. {listed[0].setting.number}.")
    nearest = nearest_names(symbol, families)
    advice = f"did you mean {either(nearest)}?" if nearest else "try a number or a symbol, as in 14 or P2_1/c."
    raise UnknownNameError(f"{quoted(text)} names no group; {advice}")


def _by_number(text: str, symbol: str, families: list[Family]) -> list[_Fit]:
    if re.fullmatch("[0-9]+", symbol):
        family = families[0]
        if not (found := of_type(family, int(symbol))):
            count = len(types(family))
            raise UnknownNameError(f"{quoted(text)} names no group: {family.name} groups run from 1 to {count}.")
        return [_Fit(member) for member in found]
    if "^" in symbol and SPACE in families:
        return [_Fit(member) for member in of_type(SPACE, schoenflies_table().get(key(symbol), 0))]
    return []


def _marks(symbol: str, mark: str) -> set[int]:
    """The places in a symbol's key before which it has this mark."""
    return {len(key(symbol[:i])) for i, character in enumerate(symbol) if character == mark}


def _listed(text: str, symbol: str, families: list[Family]) -> list[_Fit]:
    """Subscripts that are marked must be right. Spaces may be anywhere, unless they spell another symbol's start."""
    found = [
        (member, spelled)
        for family in families
        for member, spelled in symbol_table(family).get(key(symbol), ())
        if _marks(symbol, "_") <= _marks(spelled, "_")
    ]
    if found and "_" not in symbol and _marks(symbol, " ") - {1} and _marks(symbol, " ") != _marks(found[0][1], " "):
        start = symbol[1:].lower().split()
        for rival, spelled in (fit for fits in symbol_table(found[0][0].family).values() for fit in fits):
            places = spelled.replace("_", "").split()[1:]
            if key(spelled).startswith(key(symbol)) and places[: len(start)] == start and len(places) > len(start):
                raise AmbiguousNameError(
                    f"{quoted(text)} may be {found[0][0].short}, or {rival.short} cut short. Write one of these."
                )
    return [_Fit(member) for member, _ in found]


def _unlisted(text: str, symbol: str, families: list[Family], number: int | None) -> list[_Fit]:
    fits = [
        _Fit(reading.setting, reading.group, format_symbol(reading.symbol), reading.axes)
        for family in families
        for reading in readings(family, symbol, number)
    ]
    if SPACE not in families or number or " " in symbol[2:]:
        return fits
    # Run together, these are also what is left of a commoner symbol without its slash or its caret.
    name = key(symbol)
    schoenflies = schoenflies_table().get(f"{name[:2]}^{name[2:]}") if re.fullmatch("[cC][0-9]{2}", symbol) else None
    if schoenflies and not fits:
        return [_Fit(member) for member in of_type(SPACE, schoenflies)]
    rivals = [f"C{name[1]}^{name[2]}"] if schoenflies else []
    rivals += [member.short for member, _ in symbol_table(SPACE).get(f"{name[:-1]}/{name[-1:]}", ())[:1]]
    if fits and rivals:
        raise AmbiguousNameError(
            f'{quoted(text)} may be {rivals[0]}, or "{fits[0].symbol}" (No. {fits[0].setting.number} on other axes). '
            "Write one of these."
        )
    return fits


def _one_type(text: str, fits: list[_Fit]) -> list[_Fit]:
    firsts = {(fit.setting.family, fit.setting.number): fit for fit in reversed(fits)}
    if len(firsts) == 1:
        return fits
    rivals = sorted(firsts.values(), key=lambda fit: (fit.setting.family.dimension, fit.setting.family == SPACE))
    kinds = [f"{fit.setting.family.name} group {fit.setting.number}" for fit in rivals]
    several_families = len({family for family, _ in firsts}) == len(firsts)
    symbols = [fit.symbol.replace(" ", "") if several_families and fit.symbol else fit.setting.short for fit in rivals]
    names = [prefixed(fit.setting, symbol) for fit, symbol in zip(rivals, symbols)]
    raise AmbiguousNameError(f"{quoted(text)} is {either(kinds)}. Write {either(names)}.")


def _labelled(text: str, fits: list[_Fit], label: str) -> list[_Fit]:
    """The standard symbol stands for its type, so any of the type's labels may follow it."""
    first = fits[0]
    members = [_Fit(member) for member in of_type(first.setting.family, first.setting.number)]
    pools = [fits, members] if first.setting.parent is None and first.group is first.setting.group else [fits]
    for pool in pools if re.fullmatch("[1-3]?[-abchr]*[1-3]?", label) and label else ():
        exact = [fit for fit in pool if fit.setting.label.lower() == label]
        if found := exact or [fit for fit in pool if has_label(fit.setting, label)]:
            return found
    ids = either([fit.setting.id for fit in pools[-1]])
    raise UnknownNameError(f"{quoted(text)} names no setting of {first.setting.short}; write {ids}.")


def _notice(text: str, symbol: str, fits: list[_Fit]) -> str | None:
    taken, *others = fits
    if key(symbol) == key(taken.setting.short) and taken.setting.full_symbol.places.count(NOTHING) == 2:
        others = []  # A short monoclinic symbol means unique axis b.
    took = f"{taken.setting.id} ({taken.setting.short})"
    if taken.group is not taken.setting.group:
        axes = "" if taken.axes in ("monoclinic", "orthorhombic", "rectangular") else f" on {taken.axes} axes"
        return f'{quoted(text)} is no listed symbol; took "{taken.symbol}"{axes}, which is {took} in another setting.'
    if others:
        ids = either([fit.setting.id for fit in others])
        return f"{quoted(text)} fits {len(fits)} settings; took {took}. For another, write {ids}."
    return f"{quoted(text)} is no listed symbol; took {took}." if taken.symbol else None
