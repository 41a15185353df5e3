"""The same points, and the same symmetry elements, written otherwise."""

import re
from collections import Counter

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, dot, echelon, transpose
from symatlas.algebra.triplets import parse_triplet
from symatlas.errors import TripletError
from symatlas.groups.group import Group
from symatlas.groups.sites import slide


def site(text: str, dimension: int) -> Affine:
    if text.count(",") + 1 != dimension:
        raise TripletError(f'"{text}" does not have {dimension} coordinates.')
    if re.search("[0-9] +[0-9]", text):
        raise TripletError(f'"{text}" has a space within a number.')
    return parse_triplet(text.replace(" ", ""))


def modulo_lattice(point: Affine, group: Group) -> Affine:
    """The same for all translates of a point by lattice vectors."""
    return min((shift @ point).reduced(group.family.periodic) for shift in group.centring_shifts)


def same_points(ours: list[str], theirs: list[str], group: Group) -> bool:
    """In any order, and up to lattice vectors."""
    mine, other = (
        Counter(modulo_lattice(site(text, group.family.dimension), group) for text in texts) for texts in (ours, theirs)
    )
    return mine == other


def locus(text: str, dimension: int) -> tuple[tuple[Vector, ...], Vector]:
    """The same for every way to write one point, line or plane."""
    affine = site(text, dimension)
    directions = echelon(transpose(affine.matrix))
    used = [(axis, column) for axis, column in enumerate(transpose(affine.matrix)) if any(column)]
    if len(used) != len(directions) or not all(column[axis] for axis, column in used):
        raise TripletError(f'"{text}" does not run along the axes that its letters name.')
    return directions, slide(affine.translation, directions, [direction.index(1) for direction in directions])


def _element(description: str, dimension: int) -> tuple[object, ...]:
    parts = re.fullmatch(r"(-?[0-9a-z])([+-]?)(\(.*\))? ([^;]+)(?:; (.+))?", description)
    if not parts:
        return (description,)
    name, sense, shift, place, centre = parts.groups("")
    directions, point = locus(place, dimension)
    # The sense is taken about the direction in which the axis is written.
    reversed_axis = sum(dot(u, v) for u in directions for v in transpose(site(place, dimension).matrix)) < 0
    return name, sense and (sense == "+") != reversed_axis, shift, directions, point, centre


def same_element(ours: str, theirs: str, group: Group) -> bool:
    """Two descriptions that differ only in how they write the axis or the plane."""
    return _element(ours, group.family.dimension) == _element(theirs, group.family.dimension)
