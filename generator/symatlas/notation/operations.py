"""Operations as the book describes them, and lists of their numbers."""

from collections.abc import Iterable
from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector
from symatlas.groups.descriptions import geometry
from symatlas.groups.family import ROD, Family
from symatlas.groups.glides import glide_letter
from symatlas.groups.group import Group
from symatlas.notation.forms import barred_integer, bracketed, translation, triplet, vector
from symatlas.notation.spans import Span, Spans, Style, italic, joined, plain, upright, words


@lru_cache(maxsize=1 << 13)
def description(operation: Affine, family: Family) -> Spans:
    """`2(0,1/2,0) 1/4,y,1/4`, `-4+ 0,0,z; 0,0,1/4`, `c x+1/2,-x,z`."""
    kind, sense, intrinsic, locus, centre = geometry(operation)
    if kind == 1:
        return translation(intrinsic) if any(intrinsic) else upright("1")
    if kind == -2:
        letter = glide_letter(intrinsic, locus.matrix)
        element, stated = italic(letter), () if letter in "abc" and min(intrinsic) == 0 else intrinsic
    else:
        element = barred_integer(kind) + (Span(Style.SUPERSCRIPT, "+" if sense > 0 else "-"),) * bool(sense)
        stated = intrinsic[2:] if family == ROD else intrinsic
    element += bracketed(vector(stated)) if any(stated) else ()
    return element + words(" ") + triplet(locus) + (words("; ") + vector(centre) if centre else ())


@lru_cache(maxsize=1 << 13)
def describe(operation: Affine, family: Family) -> str:
    """The `description` in ASCII."""
    return plain(description(operation, family))


def product(shift: Vector, places: Iterable[int]) -> Spans:
    """`t(0,0,-1)(3)(2)`: a translation times operations, by their places in the numbered list."""
    numbers = joined("", [bracketed(upright(str(place + 1))) for place in places])
    return (translation(shift) if any(shift) else ()) + numbers


def generators(group: Group) -> list[Spans]:
    """The identity, the translations, and then the other generators by their numbers."""
    vectors = group.family.translations + group.centring_generators
    return [product((), [0]), *map(translation, vectors), *(product((), [place]) for place in group.generators)]
