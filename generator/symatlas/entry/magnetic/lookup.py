"""The one way from a name to a magnetic group."""

import re

from symatlas.entry.lookup import Found
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.errors import AmbiguousNameError, ForeignGroupError, LimitError, UnknownNameError
from symatlas.magnetic.catalogue import MagneticType, magnetic_types
from symatlas.notation.settings import setting_in_words
from symatlas.read.magnetic_names import MagneticName, by_number, magnetic_name, one_of, pieces, with_symbol
from symatlas.read.names import MAX_LENGTH
from symatlas.read.parts import FOREIGN, is_superspace
from symatlas.read.primed_symbols import primed_readings
from symatlas.read.spelling import either, plain, quoted

_MARKED = re.compile(r"'|^[A-Z]_(?:2[abcs]|[a-cA-CFIPRsS]).|^[A-Z][^.]*\.1")
"""A prime, a subscript on the lattice, or the dot of a UNI symbol."""
_POINT_GROUP = re.compile(r"[-1-6m/ ]+(?:'[-1-6m/ ']*|\.1')")


def _listed(text: str, name: MagneticName) -> tuple[MagneticType, str | None] | None:
    """A bare symbol is a BNS symbol. Failing that it is a UNI symbol, and failing that an OG symbol."""
    stated = by_number(text, name.number, name.scheme) if "." in name.number or (name.scheme and name.number) else None
    if not name.symbol:
        return stated or by_number(text, name.number, name.scheme), None
    schemes = [name.scheme] if name.scheme and not stated else ["bns", "uni", "og"]
    for scheme in schemes:
        fits = with_symbol(name.symbol, scheme)
        if stated in fits:
            return stated, None
        if fits and not stated:
            taken = one_of(text, fits)
            return taken, None if name.scheme else _notice(text, name.symbol, taken, scheme)
    if stated:
        raise UnknownNameError(f"{quoted(text)} contradicts itself: {name.number} is {stated.symbol}.")
    return None


def _notice(text: str, symbol: str, taken: MagneticType, scheme: str) -> str | None:
    if scheme == "og":
        return f"{quoted(text)} is an OG symbol; took {taken.id} ({taken.symbol}), in the BNS setting."
    rivals = [f"og:{each.og}" for each in with_symbol(symbol, "og") if each != taken]
    also = f"is also the OG symbol of another group; took the BNS symbol, {taken.id}"
    return f"{quoted(text)} {also}. For the other, write {either(rivals)}." if rivals else None


def _on_other_axes(text: str, symbol: str) -> Found[MagneticEntry] | None:
    readings = [(MagneticEntry.of_group(group), setting) for group, setting in primed_readings(symbol)]
    if not readings:
        return None
    (entry, setting), *others = readings
    if others:
        ids = either([each.standard.id for each, _ in readings])
        raise AmbiguousNameError(f"{quoted(text)} may be {ids} on other axes; give its operations instead.")
    axes = ", ".join(filter(None, [setting.short, setting_in_words(setting)]))
    notice = f"{quoted(text)} is no BNS symbol; took {entry.standard.id} ({entry.short}) as {setting.id} ({axes})."
    return Found(entry, None if entry.listed and setting.parent is None else notice)


def _of_point_group(text: str, symbol: str) -> Found[MagneticEntry] | None:
    """A magnetic point group has no page. Its tensors are those of the symmorphic group on the same axes."""
    places = pieces("11'" if symbol == "1'" else symbol.replace(".", ""))
    for lattice in "RP":
        for group, _ in primed_readings(" ".join([lattice, *places])):
            entry = MagneticEntry.of_group(group)
            if not any(any(op.affine.numerators) for op in group.numbered):
                took = f"took its symmorphic group {entry.short} ({entry.bns}) on those axes"
                return Found(entry, f"{quoted(text)} is a magnetic point group; {took}.")
    return None


def _unknown(text: str, symbol: str) -> UnknownNameError:
    def letters(spelled: str) -> str:
        return re.sub(r"[' _]|^.(_2?.)|\..*", lambda found: found[0][0] * bool(found[1]), spelled)

    like = [each.symbol for each in magnetic_types() if letters(each.symbol) == letters(symbol) and each.type > 2]
    like = [spelled for spelled in like if ("'" in spelled) == ("'" in symbol)]
    advice = f"did you mean {either(like)}?" if like else "try a BNS number or symbol, as in 62.448 or Pn'ma'."
    return UnknownNameError(f"{quoted(text)} names no magnetic group; {advice}")


def look_up_magnetic(text: str, required: bool = False) -> Found[MagneticEntry] | None:
    """None for a name that has no magnetic form, unless a magnetic group is `required`."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"{quoted(text)} is longer than {MAX_LENGTH} characters, the limit for a name.")
    spelled = text if re.fullmatch("[-A-Za-z0-9_/.:']*", text) else plain(text)  # The rules are slow to compile.
    name = magnetic_name(spelled)
    required = required or name.prefixed
    if "(" in spelled and is_superspace(spelled):
        raise ForeignGroupError(f"{quoted(text)} {FOREIGN['superspace']}")
    if _POINT_GROUP.fullmatch(name.symbol) and not name.number and (taken := _of_point_group(text, name.symbol)):
        return taken
    if required:
        name = name._replace(symbol=name.symbol[:1].upper() + name.symbol[1:])
    if not required and "." not in name.number and not name.symbol[:1].isupper():
        return None
    if not name.symbol and not name.number:
        raise _unknown(text, "")
    marked = required or bool(_MARKED.search(name.symbol))
    if listed := _listed(text, name):
        if listed[0].type == 1 and not marked and "." not in name.number:
            return None  # It is an ordinary symbol, which was refused as one: P 32 1 may be cut short.
        found: Found[MagneticEntry] | None = Found(MagneticEntry.of_type(listed[0]), listed[1])
    else:
        found = _on_other_axes(text, name.symbol) if marked and name.scheme in ("", "bns") else None
    if not found and marked:
        raise _unknown(text, name.symbol)
    if found and name.symbol and name.number.isdigit() and not name.scheme:
        own = found.subject.standard.type
        if int(name.number) != own.number:
            raise UnknownNameError(f"{quoted(text)} contradicts itself: {own.symbol} is No. {own.bns}.")
    return found
