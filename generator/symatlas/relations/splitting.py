"""How the Wyckoff positions split in a subgroup.

The orbits of a subgroup H in the position of a site x, with site group S, are the double cosets H·g·S. The orbit of
g·x has the site group H ∩ g·S·g⁻¹, and its double coset holds |S| / |H ∩ g·S·g⁻¹| of the cosets H·g. So it is enough
to name the position of g·x for one g of each coset, and to divide the counts.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product as combinations
from math import gcd

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, apply, echelon, in_basis, inverse, leading_axis, product, transpose
from symatlas.algebra.normal_forms import kernel, lattice_basis
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit


@lru_cache(maxsize=1 << 12)
def _equations(directions: Matrix) -> Matrix:
    """The integer forms that are constant on a site with these directions, in a basis that the span alone decides."""
    return lattice_basis(kernel(echelon(transpose(directions)) or directions))


class Splitter:
    """Splits the positions of any supergroup into those of one group in a listed setting."""

    def __init__(self, group: Group, orbits: Sequence[Orbit], locate: Callable[[Affine], Orbit]) -> None:
        """Positions are named by their places in `orbits`, whose last is the general one."""
        self._group, self._orbits, self._locate = group, orbits, locate
        self._places: dict[object, int] = {}

    def _place(self, site: Affine) -> int:
        """The same few lines and planes recur in every supergroup, with other parameters."""
        directions, numerators, denominator = site.reduced(self._group.family.periodic)
        equations = _equations(directions)
        values = [int(value) for value in apply(equations, numerators)]
        divisor = gcd(denominator, *values)
        key = equations, denominator // divisor, *[value // divisor for value in values]
        if key not in self._places:
            self._places[key] = self._orbits.index(self._locate(site))
        return self._places[key]

    def _coset_images(self, parent: Group, change: Affine) -> list[Affine]:
        """One operation g of each coset H·g, followed by the change to the subgroup's coordinates."""
        point_group, back = parent.point_group, change.inverse()
        members = frozenset([point_group.place[in_basis(op.matrix, back.matrix)] for op in self._group.operations])
        turns = [parent.operations[point_group.inverses[g]] for g in point_group.coset_leaders(members)]
        # A Hermite basis is triangular, so the box of its diagonal holds each coset of the sublattice once.
        lattice = product(inverse(parent.primitive_basis), product(change.matrix, transpose(self._group.lattice)))
        box = [1] * parent.family.dimension
        for vector in lattice_basis(transpose(lattice)):
            last = len(vector) - 1 - leading_axis(vector[::-1])
            box[last] = int(vector[last])
        shifts = [back @ Affine.shift(apply(parent.primitive_basis, t)) for t in combinations(*map(range, box))]
        return [shift @ turn for shift in shifts for turn in turns]

    def _split(self, orbit: Orbit, images: list[Affine]) -> list[int]:
        site, order = orbit.sites[0], len(orbit.stabiliser)
        if order == 1:
            return [len(self._orbits) - 1] * len(images)
        first = self._place(images[0] @ site)
        if len(self._orbits[first].stabiliser) * len(images) == order:  # One double coset holds them all.
            return [first]
        places = []
        for place, cosets in Counter([first, *[self._place(image @ site) for image in images[1:]]]).items():
            count, left_over = divmod(cosets * len(self._orbits[place].stabiliser), order)
            if left_over:
                raise ArithmeticError("The multiplicities of a split position do not add up.")
            places += [place] * count
        return sorted(places)

    def split(self, parent: Group, orbits: Sequence[Orbit], change: Affine) -> list[list[int]]:
        """For each of the parent's `orbits`, the position of each orbit in it. `change` leads from the parent."""
        images = self._coset_images(parent, change)
        return [self._split(orbit, images) for orbit in orbits]
