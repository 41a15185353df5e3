"""From typed operations with a time sign to a magnetic group."""

import re
from collections.abc import Iterable
from functools import lru_cache

from symatlas.algebra.matrices import identity
from symatlas.errors import GeneratorError, TripletError
from symatlas.groups.closure import check_count
from symatlas.groups.family import SPACE
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic
from symatlas.read.spelling import quoted
from symatlas.read.triplets import generators_text, read_triplet, refuse_superspace

_SIGNS = {"+1": 1, "1": 1, "-1": -1}
_LOOP_HEADER = re.compile(r"(?i)(?<!\S)(?:loop_|_space_group_symop[._]magn\S*)(?!\S)")
# Old magCIFs follow each operation by its action on a moment, which says nothing new.
_ON_MOMENTS = re.compile(r"(?i)(?<=[ '\"])(?:[-+0-9]{0,3}m[xyz],?){3,9}")
_ROW_END = re.compile(r"(,[^,;\n]{1,60},[^,;\n]{1,60}, ?[-+]?1\)?),? (?=[^,;\n]{1,60},)")
_SERIAL = re.compile(r"^(?:\([0-9]{1,5}\) ?|[0-9]{1,5}(?:[.:)]? (?=[-+(xyzXYZ0-9.])|$))")


@lru_cache(maxsize=1 << 12)
def read_signed(text: str) -> Signed:
    """`-x,y+1/2,-z,-1`. Without a fourth part, the operation does not reverse time."""
    body = text.strip()
    parts = (body[1:-1] if body[:1] + body[-1:] == "()" else body).split(",")
    if len(parts) == 4 and (sign := _SIGNS.get(parts[3].replace(" ", ""))):
        return Signed(read_triplet(",".join(parts[:3])), sign)
    if len(parts) == 3:
        return Signed(read_triplet(body))
    raise TripletError(
        f"{quoted(text)} is no magnetic operation: write three coordinates and a time sign, as in -x,y+1/2,-z,-1."
    )


def split_signed(text: str) -> list[str]:
    """The operations in a piece of plain text, which may be a magCIF's loops."""
    text = _ROW_END.sub(r"\1;", _ON_MOMENTS.sub(";", _LOOP_HEADER.sub("", text)))
    pieces = [_SERIAL.sub("", piece.strip(" ,")) for piece in re.split(r"""[;\r\n'"\[\]]""", text)]
    return [piece for piece in pieces if piece]


def has_time_signs(texts: str | Iterable[object]) -> bool:
    """Whether some operation has a fourth part that is a sign."""
    pieces = [piece.strip("()").split(",") for piece in split_signed(generators_text(texts, SPACE))]
    return any(len(parts) == 4 and parts[3].replace(" ", "") in _SIGNS for parts in pieces)


def read_magnetic_generators(texts: str | Iterable[object]) -> MagneticGroup:
    """Of one text with semicolons, or of several texts and operations."""
    text = generators_text(texts, SPACE)
    refuse_superspace(text)
    pieces = split_signed(text)
    if not pieces:
        raise TripletError('No operation is given; write them as in "-x,y+1/2,-z,-1; -x,-y,-z,+1".')
    check_count(len(pieces))
    operations = list(map(read_signed, pieces))
    for piece, (operation, sign) in zip(pieces, operations):
        if sign < 0 and operation.matrix == identity(3) and operation.denominator == 1 and any(operation.numerators):
            raise GeneratorError(
                f"{quoted(piece)} primes a translation by whole cells, as in the OG description; "
                "give the operations in a cell whose edges are unprimed."
            )
    return generate_magnetic(operations)
