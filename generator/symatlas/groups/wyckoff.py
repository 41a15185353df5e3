"""The Wyckoff positions of a group, found from its operations alone."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import Congruences, Row, congruences
from symatlas.algebra.matrices import Matrix, apply, inverse, transpose
from symatlas.groups.group import Group
from symatlas.groups.point_group import Members, PointGroup, point_group
from symatlas.groups.sites import degrees_of_freedom, reparametrised


class Orbit(NamedTuple):
    """A Wyckoff position, as seen from one of its sites."""

    stabiliser: Members
    """The places in the group's operations of those that fix the first site, up to a lattice vector."""
    sites: tuple[Affine, ...]
    """The site's images in the order of the operations, once each modulo the lattice."""
    multiplicity: int


@lru_cache(maxsize=1 << 12)
def _keeping(point_group: PointGroup, directions: Matrix) -> list[int]:
    """The elements that leave each column of `directions` as it is."""
    kept = list(range(len(point_group.matrices)))
    for direction in filter(any, transpose(directions)):
        kept = [g for g in kept if apply(point_group.matrices[g], direction) == direction]
    return kept


@lru_cache(maxsize=1 << 12)
def _normaliser(point_group: PointGroup, members: Members) -> list[int]:
    """One element of each coset of a subgroup in its normaliser."""
    return [g for g in point_group.coset_leaders(members) if point_group.conjugate(members, g) == members]


@lru_cache(maxsize=1 << 10)
def _systems(listed: PointGroup, primitive: PointGroup, periodic: tuple[bool, ...]) -> list[Congruences]:
    """For each class of subgroups, the fixed-point equations (W − 1)·x ≡ −w of its generators."""
    classes = listed.subgroup_classes
    return [congruences(tuple([primitive.matrices[g] for g in generators]), periodic) for _, generators in classes]


class WyckoffPositions:
    """A site group maps one to one on a subgroup H of the point group. So for one H of each conjugacy
    class, solve for the subspaces that it fixes, keep those that nothing more fixes, and merge those
    that the normaliser of H exchanges.
    """

    def __init__(self, group: Group) -> None:
        self._group = group
        self._operations = group.primitive_operations
        self._primitive = point_group(tuple([op.matrix for op in self._operations]))
        self._to_primitive = Affine.of(inverse(group.primitive_basis))
        self._found: list[Affine] = []
        self._place: dict[tuple[int, Row], int] = {}
        self._named: dict[Affine, Members] = {}
        self._systems = _systems(group.point_group, self._primitive, group.family.periodic)
        for number, (members, generators) in enumerate(group.point_group.subgroup_classes):
            for site in self._systems[number].fixed_sites([self._operations[g] for g in generators]):
                key = self._key(number, site)
                if key not in self._place and next(self._fixing(site, besides=members), None) is None:
                    self._place[key] = len(self._found)
                    for g in _normaliser(group.point_group, members)[1:]:
                        self._place[self._key(number, self._operations[g] @ site)] = len(self._found)
                    self._found.append(site)

    def __len__(self) -> int:
        return len(self._found)

    def _key(self, subgroup_class: int, site: Affine) -> tuple[int, Row]:
        """The same for two sites of one subgroup exactly when a lattice vector joins them."""
        return subgroup_class, self._systems[subgroup_class].key(site.numerators, site.denominator)

    def _fixing(self, site: Affine, besides: Members = frozenset()) -> Iterator[int]:
        """The operations that fix every point of a site in the primitive basis, up to a lattice translation.

        (W, w) fixes all points x + D·t if W·D = D and the displacement W·x + w − x is a lattice vector:
        whole along the periodic axes, and zero along the others.
        """
        directions, point, e = site
        periodic = self._group.family.periodic
        for g in _keeping(self._primitive, directions):
            if g not in besides:
                matrix, shift, d = self._operations[g]
                for image, x, w, wraps in zip(apply(matrix, point), point, shift, periodic):
                    displacement = (image - x) * d + w * e  # Over the denominator d·e.
                    if displacement % (d * e) if wraps else displacement:
                        break
                else:
                    yield g

    def sites(self) -> list[Affine]:
        """One site of each position, the general one first."""
        from_primitive = Affine.of(self._group.primitive_basis)
        return [reparametrised(from_primitive @ site, self._group.family.periodic) for site in self._found]

    def stabiliser(self, site: Affine) -> Members:
        """The operations that fix every point of `site`, up to a lattice translation."""
        return self._named.get(site) or frozenset(self._fixing(self._to_primitive @ site))

    def locate(self, site: Affine) -> int:
        """The place in `sites()` of the position that a point, or most points of a line or plane, lie in."""
        number, by = self._group.point_group.subgroups[self.stabiliser(site)]
        back = self._operations[self._group.point_group.inverses[by]]
        return self._place[self._key(number, back @ (self._to_primitive @ site))]

    def orbit(self, site: Affine) -> Orbit:
        """The position of a site, with the site's own parameters."""
        group = self._group
        stabiliser = self.stabiliser(site)
        leaders = group.point_group.coset_leaders(stabiliser)
        sites = tuple([(group.operations[g] @ site).reduced(group.family.periodic) for g in leaders])
        return Orbit(stabiliser, sites, len(sites) * len(group.centring))

    def name(self, representatives: Sequence[Affine]) -> list[int]:
        """The place of each representative's position. They must match the positions one to one."""
        self._named = {site: self.stabiliser(site) for site in representatives}  # Their orbits need them again.
        places = [self.locate(site) for site in representatives]
        if sorted(places) != list(range(len(self))) or any(
            degrees_of_freedom(site) != degrees_of_freedom(self._found[place])
            for site, place in zip(representatives, places)
        ):
            raise LookupError("The representatives do not match the derived positions one to one.")
        return places
