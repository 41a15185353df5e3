"""Subgroups and supergroups, as the rows of the book's lists."""

from typing import NamedTuple

from symatlas.notation.changes import cell
from symatlas.notation.forms import bracketed, vector
from symatlas.notation.spans import Span, Spans, Style, joined, separator, upright, words
from symatlas.notation.symbols import symbol
from symatlas.relations.subgroups.rows import KeptOperations, MaximalSubgroup
from symatlas.relations.supergroups import MinimalSupergroup

Relative = MaximalSubgroup | MinimalSupergroup


class Kinship(NamedTuple):
    """What a volume calls the groups of another type, and the subgroups of the same one."""

    unlike: str
    alike: str


_ISOMORPHIC, _ISOTYPIC = (Kinship(f"non-{word}", f"{word} subgroups") for word in ("isomorphic", "isotypic"))
KINSHIP = {
    "space": _ISOMORPHIC,
    "plane": _ISOMORPHIC,
    "layer": _ISOTYPIC,
    "frieze": _ISOTYPIC,
    "rod": Kinship("non-isotypic non-enantiomorphic", "isotypic subgroups and enantiomorphic subgroups"),
}


def relative_name(row: Relative) -> Spans:
    """In the entry's axes: `[2] F4_1 (a'=2a,b'=2b,c'=2c)`."""
    name = words(f"[{row.index}] ") + symbol(row.symbol, row.setting.family.name)
    return name + (words(" (") + joined(" or ", map(cell, row.cells)) + words(")") if row.cells else ())


def relative_type(row: Relative) -> Spans:
    """`I4_1, 80`; the number alone where the row's symbol is the standard one."""
    number, standard = words(str(row.setting.number)), row.setting.short_symbol
    return number if standard == row.symbol else symbol(standard, row.setting.family.name) + words(", ") + number


def relative(row: Relative) -> Spans:
    """`[2] F4_1 (a'=2a,b'=2b,c'=2c) (I4_1, 80)`."""
    return relative_name(row) + words(" (") + relative_type(row) + words(")")


def _numbers(places: tuple[int, ...], as_one: bool) -> Spans:
    spans = joined(separator(";"), [upright(str(place + 1)) for place in places])
    return bracketed(spans) if as_one and places[1:] else spans


def kept_operations(kept: KeptOperations | None) -> Spans:
    """`1;3;(2;4)+(1/2,1/2,0)`, or `(1;2)+` for operations that are kept with every centring vector."""
    if not kept:
        return ()
    own = _numbers(kept.places, kept.with_centring) + upright("+") * kept.with_centring
    plus = (Span(Style.OPERATOR, "+"),)
    shifted = [_numbers(places, as_one=True) + plus + bracketed(vector(shift)) for places, shift in kept.shifted]
    return joined(separator(";"), [own, *shifted])
