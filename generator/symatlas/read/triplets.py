"""From typed operations to a group."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from numbers import Real
from typing import Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity, negative
from symatlas.algebra.triplets import format_triplet
from symatlas.errors import GeneratorError, LimitError, TripletError
from symatlas.groups.closure import MAX_GENERATORS, check_count, generate
from symatlas.groups.family import FAMILIES, PLANE, SPACE, Family
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import SHELX_LETTERS, centring
from symatlas.read.forms import read_form
from symatlas.read.spelling import either, plain, quoted

MAX_LENGTH = 200
"""Of one operation, in characters."""

_TRANSLATION = re.compile(r"t ?\(([^()]*)\)|\(([^()]*)\) ?\+|\+ ?\(([^()]*)\)", re.IGNORECASE)
# Semicolons, line ends, quotation marks, square brackets, and labels: the book's (2), a paper's (ii), SHELX's #2.
_SEPARATOR = re.compile(
    r"""[;\r\n'"\[\]]|\([0-9]{1,5}\)(?![xyz*/])|\((?!x\))[ivx]{1,7}\)|\(x\) (?=[-+0-9xyz].*,)|#[0-9]{1,5} """
    r"|(?i:^ ?symmetry (?:codes?|operations?|transformations)[a-z ]{0,40}:|(?<=[xyz0-9])\. ?$)"
)
_LATT = re.compile(r"(?im)(?:^|(?<=;)) ?LATT ([-+]?[1-7]) ?(?=$|;)")
_LOOP_HEADER = re.compile(
    r"(?i)(?<!\S)(?:loop_|_symmetry_equiv[._]pos\S*|_space_group_symop[._](?:id|operation_xyz))(?!\S)"
)
_MAGNETIC = r"""(?im)_magn|[xyz0-9], ?[^,;\n]{1,30}, ?[^,;\n]{0,30}[xyz0-9], ?[-+]1(?=['" ]*$|[;'"]| m[xyz]| -m)"""
_SUPERSPACE = r"(?i)_ssg_|\bx_?[1-3] ?[-+,].{0,60}x_?4"

_SERIAL = r""" ?(-?[0-9]{1,5})(?:[.:)] | ?(?=['"])| )"""
_LINE_NUMBER = re.compile("^" + _SERIAL, re.MULTILINE)
_ROW_NUMBER = re.compile("(?:^|(?<=;))" + _SERIAL, re.MULTILINE)
# Neither a constant, as in `1 -x`, nor a coefficient, as in `2 x-3y` or `2 y,x/2,z`.
_SURE_NUMBER = re.compile(
    r"(?im)(?:^|(?<=;)) ?-?[0-9]{1,5} (?=(?:[0-9.]|[xyz][^,xyz]{0,30},)[^;\n]{0,200},)(?![^;\n]{0,200}[xyz]/)"
)
_ROW_END = re.compile(r"(?i)(,[^,;]{1,60},[^,;]{0,60}?[xyz0-9]) (?=-?[0-9]{1,5} [-+xyz0-9.][^,;]{0,60},)")


@lru_cache(maxsize=1 << 12)
def read_triplet(text: str) -> Affine:
    """One operation in plain notation: `-X, 0.5+Y, 1/2-Z`, `t(1/2,1/2,0)`, or a pair for the plane."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"{quoted(text)} is longer than {MAX_LENGTH} characters, the limit for one operation.")
    body = re.sub(r"\^([0-9]+)/_", r"\1/", text.strip())
    translation = _TRANSLATION.fullmatch(body)
    if translation:
        body = "".join(translation.groups(""))
    elif body[:1] + body[-1:] == "()":
        body = body[1:-1]
    parts = body.split() if "," not in body and len(body.split()) == 3 else body.split(",")
    try:
        if len(parts) not in (2, 3):
            raise TripletError("write three coordinates with commas, as in -y,x,z+1/2, and ; between operations")
        rows, shift = zip(*[read_form(part, "xyz"[: len(parts)]) for part in parts])
        if translation and any(map(any, rows)):
            raise TripletError("a translation holds only numbers")
    except TripletError as fault:
        raise TripletError(f"{quoted(text)} is no operation: {fault}.") from None
    return Affine.shift(shift) if translation else Affine.of(rows, shift)


def without_line_numbers(text: str) -> str:
    """Without the serial numbers that start its rows. The rows of a loop may have been run into one line."""
    text = "\n".join(_ROW_END.sub(r"\1;", line) if _LINE_NUMBER.match(line) else line for line in text.split("\n"))
    for pattern, row in ((_ROW_NUMBER, r"(?:^|;) ?[^\s;]"), (_LINE_NUMBER, r"^ ?\S")):
        numbers = [int(number) for number in pattern.findall(text)]
        if len(set(numbers)) == len(numbers) == len(re.findall(row, text, re.MULTILINE)) > 1:
            counting = numbers == [*range(numbers[0], numbers[0] + len(numbers))]
            if counting or not re.search(r"(?m)(?:^|;) ?[0-9]+ [-+] ", text):  # `1 - x` is a sum.
                return pattern.sub("", text)
    return _SURE_NUMBER.sub("", text)


def refuse_superspace(text: str) -> None:
    if re.search(_SUPERSPACE, text):
        raise GeneratorError("These are superspace operations, and these tables hold no superspace groups.")


def refuse_foreign(text: str) -> None:
    """Magnetic and superspace operations have a fourth part."""
    refuse_superspace(text)
    if re.search(_MAGNETIC, text):
        raise TripletError("These are magnetic operations, and this needs operations without a time sign.")


def split_operations(text: str) -> list[str]:
    """The operations in a piece of plain text."""
    text = re.sub(r"""(?i)\bsymm\b|(?:^|(?<=;)|(?<=['"] )) ?-?[0-9]{1,5} ?(?=['"])""", ";", text)
    text = re.sub(r"(\)(?: ?\+)?)[ ,]*(?=t?\()", r"\1;", text)
    found = []
    for piece in _SEPARATOR.split(text):
        if piece.strip(", "):
            found += _in_a_row(piece)
    return found


def _in_a_row(text: str) -> list[str]:
    """A row copied from a table has only spaces between its operations, and CCP4 has stars."""
    for separator in (None, "*") if text.count(",") > 2 else ():
        parts = [part.strip().removesuffix(",") for part in text.split(separator)]
        if {part.count(",") for part in parts} in ({1}, {2}):
            return parts
    return [text.strip()]


def shelx_lattice(code: int) -> list[Affine]:
    """What a LATT card implies: the centring, and the inversion unless the code is negative."""
    return centring(SHELX_LETTERS[abs(code) - 1]) + [Affine.of(negative(identity(3)))] * (code > 0)


def read_family(name: Family | str) -> Family:
    if isinstance(name, Family):
        return name
    if (family := FAMILIES.get(str(name).strip().lower())) is None:
        raise GeneratorError(f"{quoted(str(name))} is no family; choose {either(list(FAMILIES))}.")
    return family


def group_of(operations: list[Affine], family: Family | None) -> Group:
    """Without a family, triplets make a space group and pairs a plane group."""
    by_size = {len(op.matrix): op for op in reversed(operations)}
    if len(by_size) > 1:
        three, two = format_triplet(by_size[3]), format_triplet(by_size[2])
        raise GeneratorError(f'"{three}" has 3 coordinates but "{two}" has 2; all operations need the same number.')
    return generate(family or (PLANE if 2 in by_size else SPACE), operations)


def _decimals(number: object) -> object:
    """Floats lose the noise of their last bits, and any exponent."""
    return f"{number:z.9f}".rstrip("0").rstrip(".") if isinstance(number, float) else number


def _matrix_as_text(rows: Any, family: Family | None) -> str:
    """Of a matrix W or (W|w), with or without the last row of the augmented matrix."""
    shape = (len(rows), *{len(row) if isinstance(row, list | tuple) else 0 for row in rows})
    if shape == (3, 3) and not family:
        raise TripletError("A 3×3 matrix may be a rotation in space or an operation in the plane; name the family.")
    size = family.dimension if family else 2 if shape[0] == 2 else 3
    augmented = shape == (size + 1, size + 1) and [str(_decimals(x)) for x in rows[-1]] == [*"0" * size, "1"]
    if not augmented and shape not in ((size, size), (size, size + 1)):
        raise TripletError(f"A matrix for an operation is {size}×{size + 1}, or has a further row 0 … 0 1.")
    letters = [*"xyz"[:size], ""]
    return ",".join("+".join(f"{_decimals(x)}{letter}" for x, letter in zip(row, letters)) for row in rows[:size])


def _listed(item: Any) -> Any:
    """Matrices of sympy and numpy have `tolist`."""
    item = item.tolist() if hasattr(item, "tolist") else item
    return [x.tolist() if hasattr(x, "tolist") else x for x in item] if isinstance(item, list | tuple) else item


def _is_pair(item: list[Any]) -> bool:
    """Whether it is (W, w)."""
    return len(item) == 2 and isinstance(item[0], list | tuple) and any(isinstance(_listed(x), list) for x in item[0])


def _pair_as_text(rotation: Any, translation: Any, family: Family | None) -> str:
    rows = _listed(rotation)
    if not all(isinstance(row, list | tuple) and len(row) == len(rows) for row in (*rows, translation)):
        raise TripletError("A pair is a square matrix and a translation of the same size.")
    column = [x[0] if isinstance(x, list) and len(x) == 1 else x for x in translation]  # sympy's vectors.
    return _matrix_as_text([[*row, x] for row, x in zip(rows, column)], family)


def _as_text(item: Any, family: Family | None) -> str:
    """Our own operations print as triplets; pymatgen's hold an augmented matrix."""
    if hasattr(item, "time_reversal") and hasattr(item, "affine_matrix"):
        triplet = read_triplet(_as_text(item.affine_matrix, family))
        return f"{format_triplet(triplet)},{int(item.time_reversal):+d}"
    item = _listed(getattr(item, "affine_matrix", item))
    if not isinstance(item, list):
        return str(item)
    if _is_pair(item):
        return _pair_as_text(item[0], item[1], family)
    if item and isinstance(item[0], list | tuple):
        return _matrix_as_text(item, family)
    return ",".join(map(str, item))


def _items(texts: str | Iterable[object]) -> list[object]:
    items: list[object] = list(islice(texts, MAX_GENERATORS + 1)) if _is_collection(texts) else [texts]
    if len(items) > MAX_GENERATORS:
        raise LimitError(f"There are more than {MAX_GENERATORS:,} generators, which is the limit.")
    return items


def generators_text(texts: str | Iterable[object], family: Family | None) -> str:
    """What was given, as one text in plain notation."""
    try:
        text = "\n".join(_as_text(item, family) for item in _items(texts))
    except ValueError:  # Python refuses to print an integer with thousands of digits.
        raise LimitError("A number in the generators is too long.") from None
    if len(text) > MAX_GENERATORS * MAX_LENGTH:
        raise LimitError(f"The limit is {MAX_GENERATORS:,} generators of {MAX_LENGTH} characters each.")
    return re.sub(r"(?i)\bREM\b.*", "", plain(text))  # SHELX's remarks.


def read_generators(texts: str | Iterable[object], family: Family | str | None = None) -> Group:
    """Of one text with semicolons, or of texts, `Operation` objects and matrices."""
    items = _items(texts)
    own = [found for item in items if isinstance(found := getattr(item, "family", None), Family)]
    chosen = read_family(family) if family is not None else own[0] if own else None
    text = generators_text(items, chosen)
    refuse_foreign(text)
    text = re.sub("(?m)^ +", "", _LOOP_HEADER.sub("", text))
    lattices = [int(code) for code in _LATT.findall(text)]
    pieces = split_operations(without_line_numbers(_LATT.sub("", text)))
    if items and not pieces and not lattices:
        raise TripletError('No operation is given; write them as in "-x,-y,z; -y,x,z+1/2".')
    check_count(len(pieces) + len(lattices))
    return group_of([*map(read_triplet, pieces), *(op for code in lattices for op in shelx_lattice(code))], chosen)


def _is_collection(texts: object) -> bool:
    is_matrix = len(getattr(texts, "shape", ())) == 2
    pair = _listed(texts) if isinstance(texts, tuple) else []
    lone_pair = _is_pair(pair) and isinstance(pair[1], list | tuple) and all(isinstance(x, Real) for x in pair[1])
    return isinstance(texts, Iterable) and not isinstance(texts, str | bytes) and not is_matrix and not lone_pair
