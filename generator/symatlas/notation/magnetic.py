"""Primed symbols and operations, and moments."""

import re
from functools import lru_cache

from symatlas.algebra.matrices import Matrix
from symatlas.groups.family import SPACE
from symatlas.groups.hermann_mauguin import MIRROR, Place
from symatlas.magnetic.group import Signed
from symatlas.magnetic.primed_symbols import PrimedPlace, PrimedSymbol
from symatlas.magnetic.reflections import StructureFactor
from symatlas.notation import operations, symbols
from symatlas.notation.forms import barred_integer, bracketed, sum_of, triplet, vector
from symatlas.notation.spans import (
    BARRED,
    COMMA,
    Span,
    Spans,
    Style,
    italic,
    joined,
    merged,
    plain,
    subscript,
    upright,
)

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


def _named(letter: str, factor: Spans = ()) -> list[Spans]:
    return [(*factor, *italic(letter), Span(Style.SUBSCRIPT, axis)) for axis in "xyz"]


@lru_cache(maxsize=1 << 12)
def components(moment: Matrix) -> Spans:
    """`mx,-mx,mz`."""
    return joined(COMMA, [sum_of(list(zip(row, _named("m")))) for row in moment])


@lru_cache(maxsize=1 << 12)
def format_moment(moment: Matrix) -> str:
    return plain(components(moment))


@lru_cache(maxsize=1 << 9)
def structure_factor(factor: StructureFactor) -> Spans:
    """`0,Fy,Fz`, `Fx,iFx,0`, `Fx,-wFx,0`, where w is exp(2πi/3)."""
    names = [*_named("F"), *_named("F", italic("i" if factor.root == 4 else "w"))]
    return joined(COMMA, [sum_of(list(zip(a + b, names))) for a, b in zip(factor.real, factor.turned)])


def verdict(factor: StructureFactor) -> str:
    return "absent: along the scattering vector" if factor.along_h else "absent" if factor.absent else "allowed"


@lru_cache(maxsize=1 << 13)
def signed_triplet(operation: Signed) -> Spans:
    """`-x,y+1/2,-z,+1`."""
    return triplet(operation.affine) + COMMA + upright("+" if operation.sign > 0 else "-") + upright("1")


@lru_cache(maxsize=1 << 13)
def signed_description(operation: Signed) -> Spans:
    """The prime follows the operation's letter or digit: `2'(0,1/2,0) 1/4,y,1/4`, `4'+ 0,0,z`, `t'(0,0,1/2)`."""
    spans = operations.description(operation.affine, SPACE)
    if operation.sign > 0:
        return spans
    end = 1 + (spans[0] == BARRED)
    return spans[:end] + PRIME + spans[end:]


def signed_coset(shift: Signed) -> Spans:
    """`(1/2,1/2,0)+`, `(0,0,1/2)'+`."""
    return bracketed(vector(shift.affine.translation)) + PRIME * (shift.sign < 0) + upright("+")
