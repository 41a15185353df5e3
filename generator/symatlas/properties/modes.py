"""The vibrations at k = 0 by species: the factor group analysis of Bhagavantam and Venkatarayudu."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import trace
from symatlas.groups.point_group import Members, PointGroup
from symatlas.properties.characters.table import Species, character_table

Counts = Mapping[Species, int]
"""In one primitive cell, without zeros."""


@lru_cache(maxsize=1 << 12)
def site_modes(group: PointGroup, site_group: Members) -> Counts:
    """The character of g is its trace times the number of atoms that it leaves in place, up to the lattice.

    The atoms of a primitive cell are the cosets of the site group H, and g keeps l·H if it lies in l·H·l⁻¹.
    """
    kept = Counter(g for leader in group.coset_leaders(site_group) for g in group.conjugate(site_group, leader))
    return character_table(group.matrices).reduce({w: kept[g] * trace(w) for g, w in enumerate(group.matrices)})


def acoustic_modes(group: PointGroup) -> Counts:
    """The translations of the whole crystal."""
    return character_table(group.matrices).reduce(trace)


class Spectrum(NamedTuple):
    """The last three count optic modes. Without a centre, one may be both infrared and Raman active."""

    total: Counts
    acoustic: Counts
    infrared: Counts
    raman: Counts
    silent: Counts


def spectrum(group: PointGroup, site_groups: Iterable[Members]) -> Spectrum:
    """Of one or more occupied orbits."""
    total: Counter[Species] = Counter()
    for site_group, times in Counter(site_groups).items():
        total.update({species: count * times for species, count in site_modes(group, site_group).items()})
    acoustic = acoustic_modes(group)
    optic = sorted((total - Counter(acoustic)).items())
    return Spectrum(
        dict(sorted(total.items())),
        acoustic,
        {species: count for species, count in optic if species.infrared},
        {species: count for species, count in optic if species.raman},
        {species: count for species, count in optic if not (species.infrared or species.raman)},
    )
