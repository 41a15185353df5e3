"""The indices of a plane or a direction, as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from math import gcd
from numbers import Integral

from symatlas.algebra.matrices import Matrix, apply, identity, in_space, inverse, negative, primitive, transpose
from symatlas.errors import LimitError, SymatlasError
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.read.spelling import quoted

MAX_INDEX = 9_999
_LONGEST = 60
_THREEFOLD = [(0, -1), (1, -1)]
SAME_AXES = identity(3)

Typed = str | Iterable[object]


def on_hexagonal_axes(group: Group) -> bool:
    """Whether it has a threefold rotation that permutes h, k and i."""
    return any([row[:2] for row in in_space(matrix)[:2]] == _THREEFOLD for matrix in group.point_group.matrices)


def _text(given: Typed) -> str:
    if isinstance(given, str):
        return given
    items = list(given) if isinstance(given, Iterable) else [given]
    if any(isinstance(item, Integral) and abs(int(item)) > MAX_INDEX for item in items):
        raise LimitError(f"The limit on an index is {MAX_INDEX:,}.")
    return ",".join(str(int(item) if isinstance(item, float) and item.is_integer() else item) for item in items)


def _integers(text: str, example: str) -> list[int]:
    """Run together, as in 1-10, each digit is an index."""
    bare = re.sub("([0-9])[\u0304\u0305]", r"-\1", unicodedata.normalize("NFC", text[:_LONGEST]))
    bare = re.sub("[−–]", "-", bare).strip("()[]{}<>,; \t\n")
    words = re.split(r"\s*[,;]\s*|\s+", bare)
    if len(words) == 1 and re.fullmatch("([-+]?[0-9])+", bare):
        words = re.findall("[-+]?[0-9]", bare)
    if len(text) <= _LONGEST and all(re.fullmatch(r"[-+]?[0-9]+(\.0*)?", word) for word in words):
        found = [int(word.partition(".")[0]) for word in words]
        if max(map(abs, found)) > MAX_INDEX:
            raise LimitError(f"The limit on an index is {MAX_INDEX:,}.")
        return found
    if all(re.fullmatch(r"[-+]?[0-9]*[./]?[0-9]+", word) for word in words) and re.search("[./]", bare):
        raise SymatlasError(
            f"{quoted(text)} has a fractional index; multiply them all to whole numbers, as in {example}."
        )
    raise SymatlasError(f"{quoted(text)} is no set of indices; write whole numbers, as in {example}.")


def _coprime(text: str, indices: list[int], what: str) -> tuple[tuple[int, ...], str | None]:
    if not (factor := gcd(*indices)):
        raise SymatlasError(f"{quoted(text)} is no {what}: at least one index must differ from 0.")
    reduced = tuple(index // factor for index in indices)
    notice = f"The indices {quoted(text)} share the factor {factor}; took {','.join(map(str, reduced))}."
    return reduced, notice if factor > 1 else None


def read_plane(given: Typed, group: Group, axes: Matrix = SAME_AXES) -> tuple[tuple[int, ...], str | None]:
    """Coprime h, k and l, and a notice if they were reduced. Hexagonal axes take h, k, i, l too, and a layer h, k.

    `axes` are the group's, in the cell to which the typed indices refer.
    """
    text = _text(given)
    indices = _integers(text, "1,1,0")
    if len(indices) == 4:
        if not (on_hexagonal_axes(group) and SAME_AXES in (axes, negative(axes))):
            raise SymatlasError(f"{quoted(text)} has four indices, which need hexagonal axes; write h,k,l.")
        if sum(indices[:3]):
            raise SymatlasError(f"In {quoted(text)} the third index must be -(h+k), which is {-sum(indices[:2])}.")
        del indices[2]
    if group.family != SPACE and len(indices) == 2:
        indices.append(0)
    if len(indices) != 3:
        raise SymatlasError(f"{quoted(text)} is no plane; write three indices, as in 1,1,0.")
    typed, notice = _coprime(text, indices, "plane")
    plane = primitive(apply(transpose(axes), typed))
    if group.family != SPACE and plane[2]:
        need = "have l = 0" if axes == SAME_AXES else "hold the layer's normal"
        raise SymatlasError(f"A section of a layer stands upright on it, so {quoted(text)} must {need}.")
    return plane, notice


def read_direction(given: Typed, group: Group, axes: Matrix = SAME_AXES) -> tuple[tuple[int, ...], str | None]:
    """The upright plane through the direction u, v of a layer."""
    if group.family == SPACE:
        raise SymatlasError("A direction gives a section of a layer group only; for a space group name a plane.")
    text = _text(given)
    indices = _integers(text, "1,0")
    if len(indices) in (2, 3):
        typed, notice = _coprime(text, indices, "direction")
        u, v, w = primitive(apply(inverse(axes), (*typed, 0)[:3]))
        if not w:
            return (v, -u, 0), notice
    advice = "u,v, as in 1,0" if axes == SAME_AXES else "u,v,w in the file's cell"
    raise SymatlasError(f"{quoted(text)} is no direction in the layer; write {advice}.")
