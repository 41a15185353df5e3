"""The change of basis that may follow a symbol in brackets, or be pasted from a page."""

import re

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, Vector, add, apply, determinant, scale, transpose
from symatlas.errors import TripletError, UnknownNameError
from symatlas.groups.closure import transformed
from symatlas.groups.group import Group
from symatlas.read.forms import read_form, read_number
from symatlas.read.spelling import Rules, quoted, rewritten

_PRINTED: Rules = (
    # The words around a change on a page. The new coordinates, if they come last, repeat the rest.
    (r"^ ?change (?:of setting )?to .*?: |^new coordinates|; ?new coordinates.*| ?to [0-9][-:0-9a-z]*$|[.,; ]+$", ""),
    (r"[;,]? ?(?:new )?origin(?: at)? ?[:=]?|[;,] ?p ?=", ";"),
    (r"""^ ?(['"]) ?(.*?) ?\1$""", r"\2"),
)
_EDGE = re.compile(r"([abc]) ?'+ ?= ?")
_FACTOR = re.compile(r"([+-]?) ?([0-9/]*) ?\*? ?\(([^(),]*)\)(?: ?/ ?([0-9]+))?")


def _unbracketed(text: str) -> str:
    """Without brackets around the whole, or a comma at the end."""
    text = text.strip(", ")
    found = re.fullmatch(r"[(\[]((?:[^()]|\([^()]*\))*)[)\]]", text)
    return found[1].strip(", ") if found else text


def _edges(text: str, letters: str) -> list[str]:
    """`c,-b,a`, or named as in `a'=c, c'=-a`. The tables leave out an edge that stays."""
    before, *named = _EDGE.split(text)
    if not named:
        return text.split(",")
    edges = dict(zip(named[::2], named[1::2]))
    if before.strip() or 2 * len(edges) != len(named) or not set(edges) <= set(letters):
        raise TripletError("name each new edge once, as in a'=a-b, b'=a+b")
    return [edges.get(letter, letter).strip(", ") for letter in letters]


def _form(text: str, letters: str) -> tuple[Vector, Rational]:
    """A factor may stand outside brackets: `1/2(a+b)`, `(a+b)/2`."""
    if not (found := _FACTOR.fullmatch(text.strip())):
        return read_form(text, letters)
    factor = read_number(found[2] or "1") * read_number(f"1/{found[4] or 1}") * (-1 if found[1] == "-" else 1)
    row, constant = read_form(found[3], letters)
    return scale(factor, row), factor * constant


def _origin(text: str, size: int) -> Vector:
    parts = text.split(",") if "," in text else text.split()
    if len(parts) != size:
        raise TripletError(f"the origin needs {size} coordinates")
    return tuple([read_form(part, "")[1] for part in parts])


def read_change(text: str, size: int) -> Affine:
    """(P, p) from new axes `a,b+1/2,c` or `a,b,c;0,1/2,0`, or from new coordinates `x,y-1/2,z`."""
    text = _unbracketed(rewritten(" ".join(text.lower().split()), _PRINTED)[0])
    axes = bool(re.search("[abc]", text))
    letters = ("abc" if axes else "xyz")[:size]
    basis, *origin = map(_unbracketed, re.split(r";(?! ?[abc] ?')", text))
    forms = _edges(basis.replace(";", ","), letters)
    if len(forms) != size:
        raise TripletError(f"it needs {size} parts, with commas between them")
    if len(origin) > 1 and not any("," in part for part in origin):
        raise TripletError("the coordinates of the origin need commas between them")
    if len(origin) > axes:
        raise TripletError("it gives the origin twice")
    rows, shift = zip(*[_form(form, letters) for form in forms])
    if determinant(rows) == 0:
        raise TripletError("its matrix is singular")
    if origin:
        shift = add(shift, _origin(origin[0], size))
    return Affine.of(transpose(rows), shift) if axes else Affine.of(rows, shift).inverse()


def change_for(group: Group, text: str) -> Affine:
    """The change that `text` states, if it leads to a cell of this group."""
    family = group.family
    try:
        change = read_change(text, family.dimension)
        if not all(group.is_lattice_vector(apply(change.matrix, edge)) for edge in family.translations):
            raise TripletError("the edges of the new cell are not lattice vectors")
    except TripletError as fault:
        raise UnknownNameError(f"{quoted(text)} is no change of basis for this group: {fault}.") from None
    return change


def changed(group: Group, text: str) -> Group:
    """The group in the setting that `text`, from inside the brackets, leads to."""
    return transformed(group, change_for(group, text))
