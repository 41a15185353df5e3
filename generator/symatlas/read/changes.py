"""The change of basis that may follow a symbol in brackets."""

import re

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply, determinant, transpose
from symatlas.errors import TripletError, UnknownNameError
from symatlas.groups.closure import transformed
from symatlas.groups.group import Group
from symatlas.read.forms import read_form
from symatlas.read.spelling import quoted


def read_change(text: str, size: int) -> Affine:
    """(P, p) from new axes `a,b+1/2,c` or `a,b,c;0,1/2,0`, or from new coordinates `x,y-1/2,z`."""
    axes = bool(re.search("[abc]", text.lower()))
    forms, *origin = [part.split(",") for part in text.split(";")]
    if any(len(part) != size for part in (forms, *origin)) or len(origin) > axes:
        raise TripletError(f"it needs {size} parts")
    rows, shift = zip(*[read_form(form, ("abc" if axes else "xyz")[:size]) for form in forms])
    if determinant(rows) == 0:
        raise TripletError("its matrix is singular")
    if origin:
        shift = tuple(s + read_form(part, "")[1] for s, part in zip(shift, origin[0]))
    return Affine.of(transpose(rows), shift) if axes else Affine.of(rows, shift).inverse()


def changed(group: Group, text: str) -> Group:
    """The group in the setting that `text`, from inside the brackets, leads to."""
    family = group.family
    try:
        change = read_change(text, family.dimension)
        if not all(group.is_lattice_vector(apply(change.matrix, edge)) for edge in family.translations):
            raise TripletError("the edges of the new cell are not lattice vectors")
    except TripletError as fault:
        raise UnknownNameError(f"{quoted(text)} is no change of basis for this group: {fault}.") from None
    return transformed(group, change)
