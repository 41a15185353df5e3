"""The positions of a magnetic group. They are those of G; the primes decide the moments."""

from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, product
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit, WyckoffPositions
from symatlas.magnetic.group import MagneticGroup, SignedMatrices
from symatlas.magnetic.moments import allowed_moment, on_moments


class NamedPositions(NamedTuple):
    wyckoff: WyckoffPositions
    orbits: dict[int, Orbit]
    """By their places in `wyckoff`, from a on."""


@lru_cache(maxsize=1 << 6)  # The types 1 to 3 of one space group share them.
def named_positions(space: Group, representatives: tuple[Affine, ...]) -> NamedPositions:
    wyckoff = WyckoffPositions(space)
    return NamedPositions(wyckoff, dict(zip(wyckoff.name(representatives), map(wyckoff.orbit, representatives))))


class MagneticOrbit(NamedTuple):
    site_group: SignedMatrices
    """Of the first site."""
    sites: tuple[Affine, ...]
    """Once each modulo the unprimed translations."""
    moments: tuple[Matrix, ...]
    """At each site, in the free components of the first."""
    multiplicity: int


def magnetic_orbit(group: MagneticGroup, orbit: Orbit) -> MagneticOrbit:
    """Of one of G's positions. In type 4, the primed translation doubles the list and reverses the moments."""
    first = orbit.sites[0]
    site_group = group.site_group(first, orbit.stabiliser)
    operations = [group.numbered[g] for g in group.space.point_group.coset_leaders(orbit.stabiliser)]
    sites = orbit.sites
    if group.type == 4:
        anti = group.centring[len(group.centring) // 2]
        operations += [anti @ op for op in operations]
        sites = tuple([(op.affine @ first).reduced(SPACE.periodic) for op in operations])
    moment = allowed_moment(site_group)
    moments = tuple([product(on_moments(op.matrix, sign), moment) for op, sign in operations])
    return MagneticOrbit(site_group, sites, moments, orbit.multiplicity)
