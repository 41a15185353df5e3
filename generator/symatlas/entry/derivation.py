"""The working behind a page: how the generators make the numbered list, and how special positions arise."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, identity
from symatlas.algebra.polyhedra import Form
from symatlas.entry.entry import Entry, Position
from symatlas.groups.group import Group
from symatlas.groups.point_group import Members, PointGroup


class Product(NamedTuple):
    """One numbered operation, as a generator times an operation that is already known."""

    number: int
    shift: Vector
    factors: tuple[int, int]
    """Places in the list. They are applied from the right, and then the `shift`."""
    operation: Affine


class Extension(NamedTuple):
    """What one more generator adds to the list."""

    number: int
    operation: Affine
    products: tuple[Product, ...]
    order: int
    """The length of the list so far."""


class Fixing(NamedTuple):
    """An operation that leaves a site where it is."""

    shift: Vector
    factors: tuple[int]
    operation: Affine
    """The listed operation in `factors`, followed by the `shift`."""
    equations: dict[int, Form]
    """By axis, those of x = W·x + w that say anything."""


class SpecialPosition(NamedTuple):
    position: Position
    generators: tuple[Fixing, ...]
    """Of the site-symmetry group. The first site is the whole solution of their equations."""
    stabiliser: tuple[int, ...]
    """The numbers of all operations that fix the first site, up to a lattice translation."""
    images: tuple[int, ...]
    """The numbers of the operations that take the first site to each listed one."""


def extensions(group: Group) -> Iterator[Extension]:
    """One step for each generator that is no translation."""
    known = [0]
    for count, generator in enumerate(group.generators, 1):
        known.append(generator)
        products = []
        # The earlier generators add something only if this one does not normalise their group.
        for multipliers in ((generator,), group.generators[:count]):
            for right in known:
                for left in multipliers:
                    place = group.point_group.table[left][right]
                    if place not in known:
                        known.append(place)
                        products.append(_product(group, place, left, right))
        yield Extension(generator + 1, group.operations[generator], tuple(sorted(products)), len(known))


def _product(group: Group, place: int, left: int, right: int) -> Product:
    operation = group.operations[place]
    shift = operation.offset_from(group.operations[left] @ group.operations[right])
    return Product(place + 1, shift.translation, (left, right), operation)


def special_positions(entry: Entry) -> Iterator[SpecialPosition]:
    group = entry.group
    for position in entry.positions[1:]:
        stabiliser, site = position.orbit.stabiliser, position.orbit.sites[0]
        yield SpecialPosition(
            position,
            tuple(_fixing(group, place, site) for place in _few_generators(group.point_group, stabiliser)),
            tuple(place + 1 for place in sorted(stabiliser)),
            tuple(place + 1 for place in group.point_group.coset_leaders(stabiliser)),
        )


@lru_cache(maxsize=1 << 12)
def _few_generators(point_group: PointGroup, members: Members) -> tuple[int, ...]:
    return tuple(sorted(point_group.few_generators(members)))


def _fixing(group: Group, place: int, site: Affine) -> Fixing:
    shift = site.offset_from(group.operations[place] @ site)
    operation = shift @ group.operations[place]
    images = enumerate(map(Form, operation.matrix, operation.translation))
    equations = {axis: image for axis, image in images if image != Form(identity(len(site.matrix))[axis])}
    return Fixing(shift.translation, (place,), operation, equations)
