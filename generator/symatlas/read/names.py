"""From a typed name to a group."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant
from symatlas.catalogue.ccp4 import ccp4_numbers, ccp4_symbols
from symatlas.catalogue.settings import Setting, setting, types
from symatlas.errors import AmbiguousNameError, ForeignGroupError, LimitError, SymatlasError, UnknownNameError
from symatlas.groups.closure import transformed
from symatlas.groups.family import FAMILIES, LAYER, SPACE, Family
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import NOTHING
from symatlas.notation.settings import setting_in_words
from symatlas.notation.symbols import format_symbol
from symatlas.read.changes import change_for, changed
from symatlas.read.hall import hall_parts, read_hall
from symatlas.read.labels import REVERSE, SHIFTED, labelled, reach
from symatlas.read.nearest import nearest_names, prefixed
from symatlas.read.parts import FOREIGN, HALL, Parts, name_parts
from symatlas.read.spelling import either, key, plain, quoted, rewritten
from symatlas.read.symbol_table import (
    PREFIXES,
    beginnings,
    marked_key,
    marked_keys,
    of_type,
    schoenflies_table,
    spaced_key,
    spellings,
    symbol_table,
)
from symatlas.read.unlisted import readings
from symatlas.relations.identification import identify, listed_settings

MAX_LENGTH = 200
_MOST_CANDIDATES = 6


class Named(NamedTuple):
    group: Group
    setting: Setting | None
    """None if the name, a Hall symbol for instance, leads to no listed setting."""
    notice: str | None
    """Which of several settings was taken, and how to get the others."""
    source: tuple[Group, Affine] | None = None
    """The group before a change of basis that the name ends in, and that change."""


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
    bare = _is_bare(text)
    if not bare and (hall := _hall(text)):
        return iter([hall])
    parts = Parts(text) if bare else name_parts(text)
    if parts.prefix:
        families = [FAMILIES[allowed] for allowed in PREFIXES[parts.prefix.lower()]]
    else:
        families = [family] if family else list(FAMILIES.values()) if parts.symbol[:1].islower() else [SPACE]
    number = int(parts.number) if parts.number else None
    if parts.standard:
        number = _one_type(text, _fits(text, parts.standard, families, number))[0].setting.number
    fits = _one_type(text, _fits(text, parts.symbol, families, number))
    if parts.label:
        fits = _labelled(text, fits, key(parts.label[1:]))
    notice = _notice(text, parts, fits)
    return (_meaning(fit, parts, notice) for fit in fits)


def _meaning(fit: _Fit, parts: Parts, notice: str | None) -> Named:
    group = changed(fit.group, "-a,-b,c") if key(parts.label[1:]) == REVERSE else fit.group
    if not parts.change:
        return named(group, fit.setting, notice)
    change = change_for(group, parts.change)
    return named(transformed(group, change), fit.setting, notice)._replace(source=(group, change))


def _is_bare(text: str) -> bool:
    """Whether it is a number or a listed short symbol. Compiling the rules of spelling takes longer than all else."""
    fits = symbol_table(SPACE).get(key(text), []) if text[:1].isupper() else []
    return (text.isascii() and text.isdigit()) or any(text in (m.short, m.short.replace("_", "")) for m, _ in fits)


def named(group: Group, source: Setting | None = None, notice: str | None = None) -> Named:
    """With the listed setting that has the group's operations, which may be known to be `source`."""
    listed = [source] if source and group is source.group else listed_settings(group)
    return Named(listed[0].group, listed[0], notice) if listed else Named(group, None, notice)


def _hall(text: str) -> Named | None:
    """None unless the text is marked as a Hall symbol, or can be nothing else."""
    symbol, parts = rewritten(plain(" ".join(text.split())), HALL)
    if "marked" not in parts and "distinct" not in parts:
        return None
    family = FAMILIES.get(parts.get("family", "").lower())
    if not family and symbol.lstrip("- ")[:1].islower():
        with suppress(UnknownNameError):
            read_hall(symbol, LAYER)
            raise AmbiguousNameError(
                f"{quoted(text)} is the Hall symbol of a layer group or a space group. "
                f"Write layer:hall:{symbol} or space:hall:{symbol}."
            )
    try:
        group, change = hall_parts(symbol, family or SPACE)
    except UnknownNameError:
        if re.search("[^2']'(?!')", symbol):  # Only a twofold axis takes a prime; elsewhere it reverses time.
            raise ForeignGroupError(f"{quoted(text)} {FOREIGN['magnetic']}") from None
        if "marked" in parts or symbol.startswith("-"):
            raise
        return None
    found = named(transformed(group, change) if change else group)
    if change and determinant(change.matrix) < 0:  # Any other change is part of the symbol, and needs no remark.
        found = found._replace(source=(group, change))
    if "number" in parts and (own := identify(found.group).setting.number) != int(parts["number"]):
        raise _contradiction(text, symbol, own)
    return found


def _contradiction(text: str, symbol: str, number: int) -> SymatlasError:
    return UnknownNameError(f"{quoted(text)} contradicts itself: {symbol} is No. {number}.")


def _fits(text: str, symbol: str, families: list[Family], number: int | None) -> list[_Fit]:
    """`number` is the type's, where the name states it beside the symbol."""
    listed = _by_number(text, symbol, families) or _listed(text, symbol, families) or _of_ccp4(symbol, families)
    if fits := [fit for fit in listed if number in (None, fit.setting.number)]:
        return fits
    if not listed and _has_magnetic_lattice(text):
        raise ForeignGroupError(f"{quoted(text)} {FOREIGN['magnetic']}")
    fits = _unlisted(text, symbol, families, number)
    if not listed and not (fits and number) and (whole := _cut_from(symbol, families, fits)):
        raise AmbiguousNameError(f"{quoted(text)} seems cut short; did you mean {_candidates(whole)}?")
    # On other axes a listed symbol may be another type's, as P121 is C2; on its own axes I23 is never I2_13.
    same = listed and fits and fits[0].group is fits[0].setting.group and fits[0].symbol in spellings(listed[0].setting)
    if fits and not same:
        return fits
    if listed:
        raise _contradiction(text, symbol, listed[0].setting.number)
    nearest = nearest_names(symbol, families)
    advice = f"did you mean {either(nearest)}?" if nearest else "try a number or a symbol, as in 14 or P2_1/c."
    raise UnknownNameError(f"{quoted(text)} names no group; {advice}")


def _by_number(text: str, symbol: str, families: list[Family]) -> list[_Fit]:
    if re.fullmatch("[0-9]+", symbol):
        family = families[0]
        if found := of_type(family, int(symbol)):
            return [_Fit(member) for member in found]
        if family == SPACE and (name := ccp4_numbers().get(symbol)):
            return [_Fit(setting(f"space:{name}"))] if name[0].isdigit() else _fits(text, name, families, None)
        count = len(types(family))
        raise UnknownNameError(f"{quoted(text)} names no group: {family.name} groups run from 1 to {count}.")
    if "^" in symbol and SPACE in families:
        return [_Fit(member) for member in of_type(SPACE, schoenflies_table().get(key(symbol), 0))]
    return []


def _listed(text: str, symbol: str, families: list[Family]) -> list[_Fit]:
    """Subscripts that are marked must be right. Spaces may be anywhere, unless they spell another symbol's start."""
    found = [
        member
        for family in families
        for member, spelled in symbol_table(family).get(key(symbol), ())
        if marked_key(symbol) in marked_keys(spelled)
    ]
    if found and " " in symbol[2:] and (whole := beginnings(found[0].family).get(spaced_key(symbol))):
        raise AmbiguousNameError(
            f"{quoted(text)} may be {found[0].short}, or {_candidates(whole)} cut short. Write one of these."
        )
    return [_Fit(member) for member in found]


def _of_ccp4(symbol: str, families: list[Family]) -> list[_Fit]:
    typed = re.sub("[()]", "", key(symbol))
    return [
        _Fit(member, changed(member.group, change))
        for name, (member, change) in ccp4_symbols().items()
        if SPACE in families and re.sub("[()]", "", key(name)) == typed
    ]


def _has_magnetic_lattice(text: str) -> bool:
    """Whether a subscript on the lattice letter names an anti-translation, as in P_c2_1/c or P_2a nma."""
    found = re.match(r"""['" ]*([A-Z])_(2[abcs]|[a-cA-CFIPRsS])(.+?)['" ]*(?:\(.*)?$""", plain(text))
    return found is not None and key(found[1] + found[3]) in symbol_table(SPACE)


def _cut_from(symbol: str, families: list[Family], fits: list[_Fit]) -> list[Setting]:
    """The listed settings whose symbols begin so. `fits` are the readings on other axes, which mostly give way."""
    name, places = key(symbol), fits[0].symbol.split()[1:] if fits else []
    # A symbol on its parent's axes, such as P212, is whole unless it needs a subscript that was not typed: P4321.
    doubtful = len(places) > 1 and "_" in fits[0].symbol and "_" not in symbol
    whole = [
        member
        for family in families
        for start, members in beginnings(family).items()
        if start == spaced_key(symbol) or (doubtful and key(start) == name)
        for member in members
    ]
    if len(places) == 3 and fits[0].axes != "orthorhombic":  # Pmc2 is sooner Pmc2_1 than a subgroup of P-6c2.
        whole += [member for member, _ in symbol_table(fits[0].setting.family).get(name + "1", ())]
    return whole


def _candidates(members: list[Setting]) -> str:
    """Space groups and standard settings first."""
    ordered = sorted(members, key=lambda member: (member.family != SPACE, member.parent is not None))
    return either(list(dict.fromkeys(prefixed(member, member.short) for member in ordered))[:_MOST_CANDIDATES])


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
    own = {fit.setting: fit for fit in fits}
    pool = list(own) if fits[0].group is not fits[0].setting.group else reach(list(own))
    if found := labelled(list(own), label, pool):
        return [own.get(member) or _Fit(member) for member in found]
    if label == "o1" and re.search("(?i)s\\W*$", text):
        raise UnknownNameError(f"{quoted(text)} ends in ICSD's S for a shifted origin, which only operations can give.")
    ids = either([member.id for member in pool])
    raise UnknownNameError(f"{quoted(text)} names no setting of {fits[0].setting.short}; write {ids}.")


def _notice(text: str, parts: Parts, fits: list[_Fit]) -> str | None:
    taken, *others = fits
    if key(parts.symbol) == key(taken.setting.short) and taken.setting.full_symbol.places.count(NOTHING) == 2:
        others = []  # A short monoclinic symbol means unique axis b.
    took = f"{taken.setting.id} ({', '.join(filter(None, [taken.setting.short, setting_in_words(taken.setting)]))})"
    if taken.symbol and taken.group is not taken.setting.group:
        axes = "" if taken.axes in ("monoclinic", "orthorhombic", "rectangular") else f" on {taken.axes} axes"
        return f'{quoted(text)} is no listed symbol; took "{taken.symbol}"{axes}, which is {took} in another setting.'
    if others:
        ids = either([fit.setting.id for fit in others])
        return f"{quoted(text)} fits {len(fits)} settings; took {took}. For another, write {ids}."
    if key(parts.label[1:]) == REVERSE:
        return f"{quoted(text)} is the reverse setting; took {took} on the axes -a, -b, c."
    if key(parts.label[1:]) in SHIFTED:
        return f"{quoted(text)} ends in ICSD's S, which may mark a shifted origin; took {took}, with the book's origin."
    return f"{quoted(text)} is no listed symbol; took {took}." if taken.symbol else None
