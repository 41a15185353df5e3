"""What a cell holds: the file's atoms with all their images, and those that share a site taken together."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, tidy
from symatlas.entry.entry import Entry
from symatlas.errors import LimitError
from symatlas.groups.group import Group
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.displacements import carried
from symatlas.structures.distances import Neighbours, length, mean, minus, moved, plus, shortest
from symatlas.structures.files.structure import Atom, Metric, Point
from symatlas.structures.search.matching import Crystal
from symatlas.structures.search.operations import mean_map

MAX_ATOMS = 10_000
"""In the cell, for a search."""

_SAME_OCCUPANCY = 0.001
_SAME_SITE = (0.001, 0.1)
"""Atoms within the tolerance share a site, but that distance is kept between these bounds, in ångströms."""


class Contents(NamedTuple):
    crystal: Crystal
    occupants: list[list[Atom]]
    """For each point of the crystal, the images of the file's atoms that lie there."""
    repeated: list[str]
    """The labels of atoms that lie on a site which is full already. They are left out."""
    shift: float = 0
    """The furthest that a row was moved to a special position of the stated group, in ångströms."""


def site_group(group: Group, site: Affine) -> list[Affine]:
    """The operations that fix every point of a site, each with the lattice translation that this takes."""
    images = [(op, op @ site) for op in group.operations]
    steps = [(op, site.offset_from(image)) for op, image in images if image.matrix == site.matrix]
    return [step @ op for op, step in steps if step in group]


def on_site(group: Group, site: Affine, point: Point) -> Affine:
    """The exact point of a site that is nearest to a measured one."""
    return mean_map(site_group(group, site)) @ Affine.point(tidy([Fraction(round(x * 10**9), 10**9) for x in point]))


def _images(group: Group, metric: Metric, atom: Atom, point: Affine) -> Iterator[Atom]:
    """In one cell, of the atom at that exact point."""
    images: dict[Affine, Matrix] = {}
    for op in group.cell_operations:
        images.setdefault((op @ point).reduced(group.family.periodic), op.matrix)
    for image, matrix in images.items():
        u = atom.u_aniso and carried(atom.u_aniso, matrix, metric, metric)
        yield atom._replace(point=moved(image, (0, 0, 0)), u_aniso=u)


def _kinds(occupants: list[list[Atom]]) -> list[int]:
    """Sites are of one kind if they hold the same elements in the same shares."""
    rounded: dict[float, float] = {}
    numbers: dict[frozenset[tuple[str, float]], int] = {}
    kinds = []
    for atoms in occupants:
        shares: dict[str, float] = {}
        for atom in atoms:
            shares[atom.species] = shares.get(atom.species, 0) + atom.occupancy
        for share in shares.values():
            if share not in rounded:
                rounded[share] = next((x for x in rounded.values() if abs(x - share) < _SAME_OCCUPANCY), share)
        content = frozenset((name, rounded[share]) for name, share in shares.items())
        kinds.append(numbers.setdefault(content, len(numbers)))
    return kinds


def _sites(metric: Metric, atoms: Iterable[Atom], reach: float) -> list[list[Atom]]:
    """Atoms that a chain of near ones joins are on one site. So the order of the rows cannot break a symmetry."""
    near, joined, found = Neighbours(metric, reach), list[int](), list[tuple[Atom, int]]()

    def first(site: int) -> int:
        return site if joined[site] == site else first(joined[site])

    for atom in atoms:
        others = near.within(atom.point)
        sites = {first(site) for _, site in others}
        if not sites:
            sites = {len(joined)}
            joined += sites
        for site in sites:
            joined[site] = min(sites)
        if not others or min(others)[0] > reach / 10:
            near.add(atom.point, min(sites))
        found.append((atom, min(sites)))
        if len(joined) > MAX_ATOMS:
            raise LimitError(f"The cell holds more than {MAX_ATOMS:,} atoms, which is the limit for a search.")
    together: dict[int, list[Atom]] = {}
    for atom, site in found:
        together.setdefault(first(site), []).append(atom)
    return list(together.values())


def _middle(atoms: list[Atom]) -> Point:
    start = atoms[0].point
    return plus(start, mean([shortest(minus(atom.point, start)) for atom in atoms])) if atoms[1:] else start


def contents_of(entry: Entry, metric: Metric, atoms: list[Atom], tolerance: float) -> Contents:
    """The full cell of a structure whose file states the group `entry`."""
    finder, group = SiteFinder(entry, metric, tolerance), entry.group
    atoms, shifts = [atom for atom in atoms if not atom.dummy], [0.0]

    def placed(atom: Atom) -> Iterator[Atom]:
        """An atom that is nearly on a special position is put on it, or its images would be many."""
        point = on_site(group, finder.site(atom.point), atom.point)
        shifts.append(length(metric, minus(moved(point, (0, 0, 0)), atom.point)))
        return _images(group, metric, atom, point)

    images = atoms if len(group.cell_operations) == 1 else (image for atom in atoms for image in placed(atom))
    sites = _sites(metric, images, min(max(tolerance, _SAME_SITE[0]), _SAME_SITE[1]))
    occupants: list[list[Atom]] = []
    repeated: dict[str, None] = {}
    for site in sites:
        occupants.append(site[:1])
        for atom in site[1:]:
            if sum(a.occupancy for a in (*occupants[-1], atom) if a.species == atom.species) > 1.05:
                repeated[atom.label] = None
            else:
                occupants[-1].append(atom)
    crystal = Crystal(metric, list(map(_middle, sites)), _kinds(occupants))
    return Contents(crystal, occupants, list(repeated), max(shifts))
