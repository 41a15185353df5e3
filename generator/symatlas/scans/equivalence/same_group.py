"""Symbols and cells that name the same group in the same axes."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import congruences, end_to_end
from symatlas.algebra.matrices import Matrix, Vector, determinant, identity, inverse, product, scale, transpose
from symatlas.algebra.triplets import parse_form
from symatlas.errors import TripletError
from symatlas.groups.closure import transformed
from symatlas.groups.family import Family
from symatlas.groups.group import Group, referred_to
from symatlas.read.names import read_name

_PLACE = re.compile(r"-?[1-6](?:_[1-5])?(?:/[a-z](?:_[12])?)?|[a-z](?:_[12])?")
_Item = TypeVar("_Item")


def paired(ours: Sequence[_Item], theirs: Sequence[_Item], alike: Callable[[_Item, _Item], bool]) -> bool:
    """Whether an equivalence relation matches the two lists one to one."""
    rest = list(ours)
    for item in theirs:
        place = next((i for i, other in enumerate(rest) if alike(other, item)), None)
        if place is None:
            return False
        del rest[place]
    return not rest


def as_many_ones(ours: str, theirs: str) -> bool:
    """A 1 says that a direction has no symmetry, so c2m1 is not c2mm, though it generates it. Short symbols omit it."""
    mine, other = _PLACE.findall(ours[1:]), _PLACE.findall(theirs[1:])
    return len(mine) != len(other) or mine.count("1") == other.count("1")


def named_group(symbol: str, family: Family, number: int | None = None) -> Group:
    """On the symbol's own axes. The type's number decides where a symbol has two readings."""
    lattice = "[ABCFHIPR]" if family.name == "space" else "[chp]"
    if not re.match(lattice, symbol) or _PLACE.sub("", symbol[1:]).strip():
        raise TripletError(f'"{symbol}" is not a Hermann–Mauguin symbol.')
    return read_name(f"{family.name}:{symbol}" + (f" (No. {number})" if number else "")).group


def in_cell(group: Group, change: Affine) -> Group | None:
    """The group in another cell, if that is a cell of its lattice."""
    edges = [edge for edge, periodic in zip(transpose(change.matrix), group.family.periodic) if periodic]
    return (
        transformed(group, change) if determinant(change.matrix) and all(map(group.is_lattice_vector, edges)) else None
    )


def _same_up_to_origin(one: Group, other: Group) -> bool:
    if set(one.centring) != set(other.centring) or set(one.point_group.matrices) != set(other.point_group.matrices):
        return False
    ours = [one.primitive_operations[g] for g in one.generators]
    theirs = tuple(other.operations[other.point_group.place[one.operations[g].matrix]] for g in one.generators)
    gaps = [a.offset_from(b) for a, b in zip(ours, referred_to(theirs, one.primitive_basis))]
    return not any(congruences(tuple(op.matrix for op in ours), one.family.periodic).obstruction(*end_to_end(gaps)))


def basis_vector(text: str, dimension: int) -> Vector:
    """`-a+c`, `1/2(a-b)` or `a_p`."""
    text = re.sub(r"(?<=[abc)])_p", "", text.replace(" ", ""))
    factor, inner = bracketed.groups() if (bracketed := re.fullmatch(r"(.*)\((.+)\)", text)) else ("1", text)
    vector, constant = parse_form(inner, "abc"[:dimension])
    if constant:
        raise TripletError(f'"{text}" is not a vector.')
    return scale(parse_form(factor + "1" if factor in ("", "-") else factor, "")[1], vector)


def _cell(text: str, dimension: int) -> Matrix:
    """`a'=3a,c'=-a+c`: the other edges stay."""
    edges = dict(zip(("a'", "b'", "c'"), identity(dimension)))
    for name, _, vector in (part.strip().partition("=") for part in text.split(",") if part):
        if name.strip() not in edges or text.count(name.strip()) > 1:
            raise TripletError(f'"{text}" is not a cell.')
        edges[name.strip()] = basis_vector(vector, dimension)
    return transpose(edges.values())


def same_group(
    ours: str, theirs: str, family: Family, our_cell: str = "", their_cell: str = "", number: int | None = None
) -> bool:
    """Whether two symbols, each in its cell, give the same operations up to a shift of the origin."""
    # With another number of places, a symbol refers to other directions.
    if len(_PLACE.findall(ours[1:])) != len(_PLACE.findall(theirs[1:])) or not as_many_ones(ours, theirs):
        return False
    change = product(inverse(_cell(our_cell, family.dimension)), _cell(their_cell, family.dimension))
    # In one cell a lattice has one letter, though the reader of names takes H for R.
    if change == identity(family.dimension) and (ours == theirs or ours[:1] != theirs[:1]):
        return ours == theirs
    # A layer or a rod has no period to enlarge across itself.
    across = [axis for axis, periodic in enumerate(family.periodic) if not periodic]
    if across and abs(determinant(tuple(tuple(change[i][j] for j in across) for i in across))) != 1:
        return False
    moved = in_cell(named_group(ours, family, number), Affine.of(change))
    return moved is not None and _same_up_to_origin(moved, named_group(theirs, family, number))
