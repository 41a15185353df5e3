"""Hermann–Mauguin and Schoenflies symbols, and Wyckoff letters."""

from functools import lru_cache

from symatlas.groups.hermann_mauguin import DOT, Place, Schoenflies, Symbol
from symatlas.notation.forms import barred_integer
from symatlas.notation.spans import Span, Spans, Style, italic, joined, merged, plain, subscript, superscript, upright

_SCRIPT_FAMILIES = ("rod", "frieze", "line")


@lru_cache(maxsize=1 << 8)
def place(named: Place) -> Spans:
    """`4_2/m`, `-3`, `c`."""
    if named == DOT:
        return upright(".")
    if named.is_plane:
        return italic(named.plane)
    axis = barred_integer(named.order) + (subscript(str(named.screw)) if named.screw else ())
    return axis + (upright("/") + italic(named.plane) if named.plane else ())


@lru_cache(maxsize=1 << 12)
def symbol(named: Symbol, family: str = "space") -> Spans:
    """Rod, frieze and line groups have their lattice letter in script."""
    script = family in _SCRIPT_FAMILIES and named.lattice == "p"
    lattice = [(Span(Style.SCRIPT if script else Style.ITALIC, named.lattice),)] if named.lattice else []
    return merged(joined(" " * named.spaced, [*lattice, *map(place, named.places)]))


@lru_cache(maxsize=1 << 12)
def format_symbol(named: Symbol) -> str:
    return plain(symbol(named))


def schoenflies(named: Schoenflies | None) -> Spans:
    """`D2h^16`; nothing for a group that has no such symbol."""
    if not named:
        return ()
    letter, lowered = named.crystal_class[0], named.crystal_class[1:]
    return italic(letter) + (Span(Style.SUBSCRIPT, lowered),) * bool(lowered) + superscript(str(named.serial))


def letter(wyckoff: str) -> Spans:
    """A Wyckoff letter. A spells the book's α."""
    return (Span(Style.ALPHA if wyckoff == "A" else Style.ITALIC, wyckoff),)


def group_number(family: str, number: int) -> str:
    """`Layer group No. 55`."""
    return f"{family.capitalize()} group No. {number}"
