"""Primed symbols and operations, and moments."""

import re
from functools import lru_cache

from symatlas.algebra.matrices import Matrix
from symatlas.groups.family import SPACE
from symatlas.groups.hermann_mauguin import MIRROR, Place
from symatlas.magnetic.group import Signed
from symatlas.magnetic.symbols import PrimedPlace, PrimedSymbol
from symatlas.notation import operations, symbols
from symatlas.notation.forms import barred_integer, bracketed, sum_of, triplet, vector
from symatlas.notation.spans import COMMA, Span, Spans, Style, italic, joined, merged, plain, subscript, upright, words

PRIME = upright("'")
ROMAN = {1: "I", 2: "II", 3: "III", 4: "IV"}
_TOKEN = re.compile(r"(?<=[A-Z])_2?[A-Za-z]|_.|-[0-9]|.")


def _token(text: str) -> Spans:
    if text[0] == "_":
        return subscript(text[1:])
    return barred_integer(int(text)) if text[0] == "-" else italic(text) if text.isalpha() else upright(text)


@lru_cache(maxsize=1 << 12)
def listed_symbol(text: str) -> Spans:
    """A BNS, OG or UNI symbol, from the catalogue's spelling: `P_2c2_1/m'`."""
    return merged(joined("", map(_token, _TOKEN.findall(text))))


def _place(named: PrimedPlace) -> Spans:
    place, axis_primed, plane_primed = named
    plane = symbols.place(MIRROR) + PRIME * plane_primed if place.plane else ()
    if place.is_plane:
        return plane
    return symbols.place(Place(place.order)) + PRIME * axis_primed + upright("/") * bool(plane) + plane


@lru_cache(maxsize=1 << 10)
def primed_symbol(named: PrimedSymbol) -> Spans:
    """`m'm'm`, `.2'/m'.`, `4/m1'`."""
    return merged(joined("", map(_place, named.places)) + (upright("1") + PRIME) * named.grey)


@lru_cache(maxsize=1 << 12)
def components(moment: Matrix, letter: str = "m") -> Spans:
    """`mx,-mx,mz`."""
    names = [(*italic(letter), Span(Style.SUBSCRIPT, axis)) for axis in "xyz"]
    return joined(COMMA, [sum_of(list(zip(row, names))) for row in moment])


@lru_cache(maxsize=1 << 12)
def format_moment(moment: Matrix, letter: str = "m") -> str:
    return plain(components(moment, letter))


@lru_cache(maxsize=1 << 13)
def signed_triplet(operation: Signed) -> Spans:
    """`-x,y+1/2,-z,+1`."""
    return triplet(operation.affine) + COMMA + upright("+" if operation.sign > 0 else "-") + upright("1")


@lru_cache(maxsize=1 << 13)
def signed_description(operation: Signed) -> Spans:
    """The prime follows the operation's letter or digit: `2'(0,1/2,0) 1/4,y,1/4`, `4+' 0,0,z`, `t'(0,0,1/2)`."""
    spans = operations.description(operation.affine, SPACE)
    if operation.sign > 0:
        return spans
    end = next((i for i, span in enumerate(spans) if span in (*upright("("), *words(" "))), len(spans))
    return spans[:end] + PRIME + spans[end:]


def signed_coset(shift: Signed) -> Spans:
    """`(1/2,1/2,0)+`, `(0,0,1/2)'+`."""
    return bracketed(vector(shift.affine.translation)) + PRIME * (shift.sign < 0) + upright("+")
