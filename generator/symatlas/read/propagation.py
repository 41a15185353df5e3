"""Propagation vectors, and the positions that are to carry moments, as people type them."""

import re
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from typing import TypeGuard

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, Vector, tidy
from symatlas.errors import LimitError, TripletError
from symatlas.read.forms import read_form
from symatlas.read.spelling import plain, quoted

MAX_VECTORS = 48
_LONGEST = 100
_DECIMAL = re.compile(r" ?[-+]?[0-9]*\.[0-9]+ ?")


def _is_collection(given: object) -> TypeGuard[Iterable[object]]:
    return isinstance(given, Iterable) and not isinstance(given, str | bytes)


def _texts(given: object) -> list[str]:
    """Of text with semicolons, one row of three numbers, or several of either."""
    items = list(islice(given, MAX_VECTORS + 1)) if _is_collection(given) else [given]
    if len(items) == 3 and not any(_is_collection(x) or re.search("[, a-w]", _as_text(x).strip()) for x in items):
        items = [items]
    texts = [",".join(map(_as_text, islice(item, 4))) if _is_collection(item) else _as_text(item) for item in items]
    found = [part.strip() for text in texts for part in re.split(r"[;\n]", text[: _LONGEST * _LONGEST]) if part.strip()]
    if len(found) > MAX_VECTORS:
        raise LimitError(f"There are more than {MAX_VECTORS} vectors or positions, which is the limit.")
    return found


def _as_text(number: object) -> str:
    try:
        return str(number)
    except ValueError:  # Python refuses to print an integer with thousands of digits.
        raise LimitError("A number is too long.") from None


def _parts(text: str) -> list[str]:
    body = re.sub(r"^(?:[kq]_?[0-9]? ?= ?)?[\[(] ?|^[kq]_?[0-9]? ?= ?| ?[\])]$", "", plain(text[:_LONGEST]).strip())
    parts = body.split(",") if "," in body else re.sub("([-+]) ", r"\1", body).split()
    if len(parts) != 3 or len(text) > _LONGEST:
        raise TripletError("it needs three components")
    return parts


def _component(text: str) -> Rational:
    if re.fullmatch(r" ?[-+]?[01]?\.[2468] ?", text):  # Fifths, which are not among the translations of a space group.
        return Fraction(text)
    if re.search("[a-zα-ω√]", text.lower()):
        raise TripletError(f"{quoted(text)} is no fraction")
    return read_form(text, "")[1]


def read_vectors(given: object) -> tuple[Vector, ...]:
    """`1/2,0,0`, `k = (0.5 0 0)`, `1/2,0,0; 0,1/2,0`, or rows of numbers."""
    vectors = []
    for text in _texts(given) or [""]:
        try:
            vectors.append(tidy(map(_component, _parts(text))))
        except TripletError as fault:
            raise TripletError(
                f"{quoted(text)} is no commensurate propagation vector, such as 1/2,0,1/3: {fault}."
            ) from None
    return tuple(dict.fromkeys(vectors))


def _coordinate(text: str) -> tuple[Vector, Rational]:
    try:
        return read_form(text, "xyz")
    except TripletError:
        if _DECIMAL.fullmatch(text):  # A measured one.
            return (0, 0, 0), Fraction(text)
        raise


def read_places(given: object) -> list[str | Affine]:
    """Wyckoff labels such as `4b` or `b`, and sites such as `0,0,1/2` or `x,1/4,z`."""
    places: list[str | Affine] = []
    for text in _texts(given):
        if re.fullmatch(r"(?:[0-9]{0,4}[a-zAα](?:[, ]+|$))+", text) and not re.fullmatch("x, ?[xy], ?[xz]", text):
            places += re.split("[, ]+", text.replace("α", "A").strip(", "))
            continue
        try:
            rows, shift = zip(*map(_coordinate, _parts(text)))
        except TripletError:
            raise TripletError(f"{quoted(text)} is no position; write 4b, b or a point such as 0,0,1/2.") from None
        places.append(Affine.of(rows, tidy(shift)))
    return places
