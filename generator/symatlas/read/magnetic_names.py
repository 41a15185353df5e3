"""From a typed BNS, OG or UNI name to a magnetic type."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from symatlas.errors import AmbiguousNameError, UnknownNameError
from symatlas.magnetic.catalogue import MagneticType, by_uni, magnetic_types, types_of_parent
from symatlas.read.spelling import either, quoted

COLUMNS = {"bns": "symbol", "og": "og_symbol", "uni": "uni_symbol"}
OLDER_OG_SYMBOLS = {
    "16.6.104": "P_I222",
    "25.9.163": "P_Imm2",
    "34.5.235": "P_Inn2",
    "47.8.354": "P_Immm",
    "48.6.363": "P_Innn",
    "153.4.1270": "P_2c3_112",
    "154.4.1274": "P_2c3_121",
}
"""By OG number: where the earlier edition of ISO-MAG, which pymatgen holds, differs from the catalogue."""
_NUMBER = r"[0-9]{1,4}(?:\.[0-9]{1,4}){0,2}"
_SCHEME = r"(?i:(bns|og|uni)(?![a-z])(?: (?:number|symbol|name))?[ :=]*)?(?i:no\.? ?|# ?)?"
_PREFIX = re.compile(rf"(?i:(magnetic(?: space)?(?: group)?|msg)(?![a-z])[ :]*)?{_SCHEME}")
_NUMBER_AFTER = re.compile(
    rf"(.+?)[ ,]*(?:\({_SCHEME}({_NUMBER})\)| {_SCHEME}({_NUMBER}(?<=[0-9])(?<![ .][0-9])|[0-9]+\.[.0-9]+))"
)
_NUMBER_BEFORE = re.compile(rf"({_NUMBER}) ([A-Z].*)")


class MagneticName(NamedTuple):
    """What a name says. A part that it lacks is empty."""

    symbol: str
    number: str
    scheme: str
    """`bns`, `og` or `uni`."""
    prefixed: bool


def _unquoted(text: str) -> str:
    """Quotes come in pairs, and an apostrophe that is left is a prime."""
    text = text.strip(' "').removesuffix(".")
    return text[1:].removesuffix("'").strip() if text.startswith("'") and text.endswith("'") else text.lstrip("' ")


def _modern(symbol: str) -> str:
    """Jana writes P[c] for P_c. Older books write m'3m for m'-3'm: a primed plane across a cubic axis primes -3."""
    symbol = re.sub(r"^([A-Z])\[(2?[A-Za-z])\]", r"\1_\2", symbol)
    return re.sub(r"(?<=[mnad]')( ?)-?3(?!')", r"\1-3'", symbol)


def magnetic_name(text: str) -> MagneticName:
    """Of a text in plain notation."""
    text = _unquoted(" ".join(text.split()))
    prefix = _PREFIX.match(text)
    assert prefix
    symbol, number, scheme = _unquoted(text[prefix.end() :]), "", prefix[2] or ""
    if re.fullmatch(_NUMBER, symbol):
        symbol, number = "", symbol
    elif found := _NUMBER_BEFORE.fullmatch(symbol):
        number, symbol = found.groups()
    elif found := _NUMBER_AFTER.fullmatch(symbol):
        symbol, number, scheme = _unquoted(found[1]), found[3] or found[5], scheme or found[2] or found[4] or ""
    return MagneticName(_modern(symbol), number, scheme.lower(), bool(prefix[1] or scheme))


def by_number(text: str, number: str, scheme: str) -> MagneticType:
    """A BNS number has two parts and an OG number three. The serials of OG and UNI need their prefix."""
    first, *others = map(int, number.split("."))
    own = {1: "bns", 2: "og"}.get(len(others), scheme if scheme != "bns" else "")
    if not own:
        raise UnknownNameError(
            f"{quoted(text)} names no magnetic group; write a BNS number as in 62.448, or a serial as in uni:{first}."
        )
    if scheme not in ("", own):
        raise UnknownNameError(
            f"{quoted(text)} contradicts itself: {number} has the form of a number of {own.upper()}."
        )
    if not others and not 1 <= first <= len(magnetic_types()):
        raise UnknownNameError(
            f"{quoted(text)} names no magnetic group: the serials run from 1 to {len(magnetic_types())}."
        )
    if own == "uni":
        return by_uni(first)
    if not others:
        return next(each for each in magnetic_types() if each.og.endswith(f".{first}"))
    family = magnetic_types(first) if own == "bns" else types_of_parent(first)
    numbers = {getattr(each, own): each for each in family}
    if found := numbers.get(".".join(map(str, [first, *others]))):
        return found
    low, *_, high = numbers or ("", "")
    span = f"those of No. {first} run from {low} to {high}" if low else "they begin with 1 to 230"
    raise UnknownNameError(f"{quoted(text)} is no magnetic group's {own.upper()} number: {span}.")


def _key(symbol: str) -> str:
    return symbol.replace(" ", "").replace("_", "")


@cache
def _table(scheme: str) -> dict[str, list[tuple[str, MagneticType]]]:
    """Each spelling by what is left of it without subscript marks. A UNI symbol may lack its brackets."""
    table = defaultdict(list)
    for each in magnetic_types():
        spelled = getattr(each, COLUMNS[scheme])
        older = OLDER_OG_SYMBOLS.get(each.og, spelled) if scheme == "og" else spelled
        for form in dict.fromkeys([spelled, spelled.partition("[")[0], older]):
            table[_key(form)].append((form, each))
    return table


def pieces(spelled: str) -> list[str]:
    """The lattice and the places."""
    return re.findall(r"[A-Z](?:_2?[A-Za-z])?|-?[0-9](?:_[0-9])?'?(?:/[a-z]'?)?|[a-z]'?|.", spelled)


def _fits(typed: str, spelled: str) -> bool:
    """Subscripts that are marked must be right, and no space may stand within a place."""
    pattern = " ?".join(re.escape(piece).replace("_", "_?").replace("/", " ?/ ?") for piece in pieces(spelled))
    return re.fullmatch(pattern.replace(r"\.", r"\. ?"), typed) is not None


def with_symbol(symbol: str, scheme: str) -> list[MagneticType]:
    """Case matters. A symbol whose places are all parted by spaces means just those places."""
    typed = re.sub("(?<=^[PF])_s", "_S", re.sub("(?<=[2346])[(]([1-5])[)]", r"_\1", symbol))
    typed = re.sub("^([A-Z]) ?_ ?", r"\1_", typed).replace(" '", "'")
    fits = [(spelled, each) for spelled, each in _table(scheme).get(_key(typed), ()) if _fits(typed, spelled)]
    spaced = [each for spelled, each in fits if " ".join(pieces(spelled)).replace("_", "") == typed.replace("_", "")]
    return spaced or [each for _, each in fits]


def one_of(text: str, fits: list[MagneticType]) -> MagneticType:
    if len(fits) > 1:
        named = [f"{each.uni_symbol} ({each.bns})" for each in fits]
        raise AmbiguousNameError(f"{quoted(text)} may be {either(named)}. Write one of these.")
    return fits[0]
