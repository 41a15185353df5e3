"""How a Wyckoff position splits in a subgroup.

The orbits of a subgroup H in the position of a site x, with site group S, are the double cosets H·g·S. The orbit of
g·x has the site group H ∩ g·S·g⁻¹, and its double coset holds |S| / |H ∩ g·S·g⁻¹| of the cosets H·g. So it is enough
to name the position of g·x for one g of each coset, and to divide the counts.
"""

from collections import Counter
from collections.abc import Callable
from itertools import product as combinations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply, in_basis, inverse, leading_axis, product, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit


class Located(NamedTuple):
    """A position of the subgroup."""

    place: int
    """In the order of the letters."""
    site_order: int


def coset_images(group: Group, subgroup: Group, change: Affine) -> list[Affine]:
    """One operation g of each coset H·g, followed by the change to the subgroup's coordinates."""
    point_group, back = group.point_group, change.inverse()
    members = frozenset([point_group.place[in_basis(op.matrix, back.matrix)] for op in subgroup.operations])
    turns = [group.operations[point_group.inverses[g]] for g in point_group.coset_leaders(members)]
    # A Hermite basis is triangular, so the box of its diagonal holds each coset of the sublattice once.
    in_primitive = product(inverse(group.primitive_basis), product(change.matrix, transpose(subgroup.lattice)))
    box = [1] * group.family.dimension
    for vector in lattice_basis(transpose(in_primitive)):
        last = len(vector) - 1 - leading_axis(vector[::-1])
        box[last] = int(vector[last])
    shifts = [back @ Affine.shift(apply(group.primitive_basis, t)) for t in combinations(*map(range, box))]
    return [shift @ turn for shift in shifts for turn in turns]


def split(
    orbit: Orbit, images: list[Affine], periodic: tuple[bool, ...], locate: Callable[[Affine], Located]
) -> list[int]:
    """The places of the subgroup's positions that an orbit falls into, once for each orbit of the subgroup."""
    site, order = orbit.sites[0], len(orbit.stabiliser)
    if order == 1:
        return [locate((images[0] @ site).reduced(periodic)).place] * len(images)
    places = []
    for found, cosets in Counter([locate((image @ site).reduced(periodic)) for image in images]).items():
        orbits, left_over = divmod(cosets * found.site_order, order)
        if left_over:
            raise ArithmeticError("The multiplicities of a split position do not add up.")
        places += [found.place] * orbits
    return sorted(places)
