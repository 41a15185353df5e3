"""How the Wyckoff positions split in a subgroup.

The orbits of a subgroup H in the position of a site x, with site group S, are the double cosets H·g·S. The orbit of
g·x has the site group H ∩ g·S·g⁻¹, and its double coset holds |S| / |H ∩ g·S·g⁻¹| of the cosets H·g. So it is enough
to name the position of g·x for one g of each coset, and to divide the counts.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product as combinations
from math import gcd

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    echelon,
    identity,
    in_basis,
    integer_form,
    inverse,
    leading_axis,
    product,
    ratio,
    transpose,
)
from symatlas.algebra.normal_forms import kernel, lattice_basis
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit


@lru_cache(maxsize=1 << 12)
def _equations(directions: Matrix) -> Matrix:
    """The integer forms that are constant on a site with these directions, in a basis that the span alone decides."""
    return lattice_basis(kernel(echelon(transpose(directions)) or directions))


@lru_cache(maxsize=1 << 12)
def _lattice_cosets(primitive_basis: Matrix, cell: Matrix, sublattice: tuple[Vector, ...]) -> list[Affine]:
    """One translation of each coset of a sublattice, which is given in the coordinates of `cell`."""
    # A Hermite basis is triangular, so the box of its diagonal holds each coset once.
    box = [1] * len(cell)
    for vector in lattice_basis(transpose(product(inverse(primitive_basis), product(cell, transpose(sublattice))))):
        last = len(vector) - 1 - leading_axis(vector[::-1])
        box[last] = int(vector[last])
    return [Affine.shift(apply(primitive_basis, t)) for t in combinations(*map(range, box))]


@lru_cache(maxsize=1 << 12)
def _divided(matrix: Matrix, divisor: int) -> Matrix:
    return tuple([tuple([ratio(x, divisor) for x in row]) for row in matrix])


def _coset_leaders(parent: Group, subgroup: Group, change: Affine) -> list[Affine]:
    """One operation g of each coset H·g."""
    point_group, whole = parent.point_group, integer_form(inverse(change.matrix))[0]
    members = frozenset([point_group.place[in_basis(op.matrix, whole)] for op in subgroup.operations])
    turns = [parent.operations[point_group.inverses[g]] for g in point_group.coset_leaders(members)]
    shifts = _lattice_cosets(parent.primitive_basis, change.matrix, subgroup.lattice)
    return [shift @ turn for shift in shifts for turn in turns]


def coset_images(parent: Group, subgroup: Group, change: Affine) -> list[Affine]:
    """Maps to the subgroup's coordinates, which take a point of the parent into each orbit that it splits into."""
    back = change.inverse()
    return [back @ leader for leader in _coset_leaders(parent, subgroup, change)]


class Splitter:
    """Splits the positions of any supergroup into those of one group in a listed setting."""

    def __init__(self, group: Group, orbits: Sequence[Orbit], locate: Callable[[Affine], int]) -> None:
        """Positions are named by their places in `orbits`, whose last is the general one."""
        self._group, self._periodic, self._locate = group, group.family.periodic, locate
        self._orders = [len(orbit.stabiliser) for orbit in orbits]
        self._places: dict[object, int] = {}
        self._constants: dict[object, Affine] = {}

    def _place(self, enlarged: Affine, scale: int) -> int:
        """Of a site whose coordinates are given `scale` times too large.

        The same few lines and planes recur in every supergroup, with other parameters.
        """
        directions, numerators, denominator = enlarged.matrix, enlarged.numerators, enlarged.denominator * scale
        numerators = tuple([n % denominator if wraps else n for n, wraps in zip(numerators, self._periodic)])
        equations = _equations(directions)
        values: tuple[int, ...] = apply(equations, numerators)  # type: ignore[assignment]
        divisor = gcd(denominator, *values)
        key = equations, denominator // divisor, *[value // divisor for value in values]
        if (place := self._places.get(key)) is None:
            place = self._places[key] = self._locate(Affine.over(directions, numerators, denominator))
        return place

    def _split(self, orbit: Orbit, images: list[Affine], scale: int) -> list[int]:
        site, order = orbit.sites[0], len(orbit.stabiliser)
        if order == 1:
            return [len(self._orders) - 1] * len(images)
        found = [self._place(images[0] @ site, scale)]
        if self._orders[found[0]] * len(images) == order:  # One double coset holds them all.
            return found
        found += [self._place(image @ site, scale) for image in images[1:]]
        places = []
        for place in sorted(set(found)):
            count, left_over = divmod(found.count(place) * self._orders[place], order)
            if left_over:
                raise ArithmeticError("The multiplicities of a split position do not add up.")
            places += [place] * count
        return places

    def split(self, parent: Group, orbits: Sequence[Orbit], change: Affine) -> list[list[int]]:
        """For each of the parent's `orbits`, the position of each orbit in it. `change` leads from the parent."""
        images, scale = self._enlarged_images(parent, change)
        return [self._split(orbit, images, scale) for orbit in orbits]

    def _enlarged_images(self, parent: Group, change: Affine) -> tuple[list[Affine], int]:
        """The `coset_images` times a number, and that number. Fractions are slow as keys."""
        matrix, numerators, denominator = change.inverse()
        whole, scale = integer_form(matrix)
        back = Affine.over(whole, [n * scale for n in numerators], denominator)
        return [back @ leader for leader in _coset_leaders(parent, self._group, change)], scale

    def _in_cell(self, enlarged: Affine, scale: int) -> Affine:
        """At its true size, and with the lattice vector added that leaves it the most zeros. Few constants occur."""
        matrix, numerators, denominator = enlarged
        if (constant := self._constants.get(key := (numerators, denominator * scale))) is None:
            point = Affine.over(identity(len(matrix)), *key)
            options = [(shift @ point).reduced(self._periodic) for shift in self._group.centring_shifts]
            constant = self._constants[key] = min(options, key=lambda each: -each.numerators.count(0))
        return Affine(_divided(matrix, scale), constant.numerators, constant.denominator)

    def _sites(self, site: Affine, places: list[int], images: list[Affine], scale: int) -> list[Affine]:
        if len(places) == 1 or (len(places) == len(images) and places[0] == places[-1]):  # As most are.
            return [self._in_cell(image @ site, scale) for image in images[: len(places)]]
        by_place: dict[int, list[Affine]] = {}
        for moved in [image @ site for image in images]:
            by_place.setdefault(self._place(moved, scale), []).append(self._in_cell(moved, scale))
        return [each for place, same in sorted(by_place.items()) for each in self._distinct(same, places.count(place))]

    def _distinct(self, sites: list[Affine], count: int) -> list[Affine]:
        """One of each orbit, for sites that are known to make `count` orbits."""
        if count in (1, len(sites)):
            return sites[:count]
        chosen, seen = sites[:1], set[Affine]()
        while len(chosen) < count:
            seen.update([(op @ chosen[-1]).reduced(self._periodic) for op in self._group.cell_operations])
            chosen.append(next(site for site in sites if site not in seen))
        return chosen

    def sites(
        self, parent: Group, orbits: Sequence[Orbit], change: Affine, split: list[list[int]]
    ) -> list[list[Affine]]:
        """For what `split` gave, a point of each orbit, in terms of the parameters of the parent's first point."""
        images, scale = self._enlarged_images(parent, change)
        return [self._sites(orbit.sites[0], places, images, scale) for orbit, places in zip(orbits, split)]
