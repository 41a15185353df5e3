"""What a cell holds: the file's atoms with all their images, and those that share a site taken together."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, tidy
from symatlas.entry.entry import Entry
from symatlas.errors import LimitError
from symatlas.groups.group import Group
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.displacements import carried
from symatlas.structures.distances import Neighbours, moved
from symatlas.structures.files.structure import Atom, Metric, Point
from symatlas.structures.search.operations import Crystal, mean_map

MAX_ATOMS = 10_000
"""In the cell, for a search. Its time grows as their square."""

_SAME_OCCUPANCY = 0.001
_SAME_SITE = (0.001, 0.1)
"""Atoms within the tolerance share a site, but that distance is kept between these bounds, in ångströms."""


class Contents(NamedTuple):
    crystal: Crystal
    occupants: list[list[Atom]]
    """For each point of the crystal, the images of the file's atoms that lie there."""
    repeated: list[str]
    """The labels of atoms that lie on a site which is full already. They are left out."""


def site_group(group: Group, site: Affine) -> list[Affine]:
    """The operations that fix every point of a site, each with the lattice translation that this takes."""
    images = [(op, op @ site) for op in group.operations]
    steps = [(op, site.offset_from(image)) for op, image in images if image.matrix == site.matrix]
    return [step @ op for op, step in steps if step in group]


def on_site(group: Group, site: Affine, point: Point) -> Affine:
    """The exact point of a site that is nearest to a measured one."""
    return mean_map(site_group(group, site)) @ Affine.point(tidy([Fraction(round(x * 10**9), 10**9) for x in point]))


def _images(entry: Entry, metric: Metric, finder: SiteFinder, atom: Atom) -> Iterator[Atom]:
    """In one cell. An atom that is nearly on a special position is put on it, or its images would be many."""
    group = entry.group
    point = on_site(group, finder.site(atom.point), atom.point)
    images: dict[Affine, Matrix] = {}
    for op in group.cell_operations:
        images.setdefault((op @ point).reduced(group.family.periodic), op.matrix)
    for image, matrix in images.items():
        u = atom.u_aniso and carried(atom.u_aniso, matrix, metric, metric)
        yield atom._replace(point=moved(image, (0, 0, 0)), u_aniso=u)


def species(atom: Atom) -> str:
    """The element; where the file names none, the type symbol, or the label less its number."""
    return atom.element or atom.type_symbol or atom.label.rstrip("0123456789_")


def _kinds(occupants: list[list[Atom]]) -> list[int]:
    """Sites are of one kind if they hold the same elements in the same shares."""
    rounded: dict[float, float] = {}
    numbers: dict[frozenset[tuple[str, float]], int] = {}
    kinds = []
    for atoms in occupants:
        shares: dict[str, float] = {}
        for atom in atoms:
            shares[species(atom)] = shares.get(species(atom), 0) + atom.occupancy
        for share in shares.values():
            if share not in rounded:
                rounded[share] = next((x for x in rounded.values() if abs(x - share) < _SAME_OCCUPANCY), share)
        content = frozenset((name, rounded[share]) for name, share in shares.items())
        kinds.append(numbers.setdefault(content, len(numbers)))
    return kinds


def contents_of(entry: Entry, metric: Metric, atoms: list[Atom], tolerance: float) -> Contents:
    """The full cell of a structure whose file states the group `entry`."""
    finder = SiteFinder(entry, metric, tolerance)
    near = Neighbours(metric, min(max(tolerance, _SAME_SITE[0]), _SAME_SITE[1]))
    points: list[Point] = []
    occupants: list[list[Atom]] = []
    repeated: dict[str, None] = {}
    for given in atoms:
        for atom in _images(entry, metric, finder, given) if len(entry.group.cell_operations) > 1 else [given]:
            if (place := near.nearest(atom.point)) is None:
                near.add(atom.point, len(points))
                points.append(atom.point)
                occupants.append([atom])
            elif sum(a.occupancy for a in (*occupants[place], atom) if species(a) == species(atom)) > 1.05:
                repeated[atom.label] = None
            else:
                occupants[place].append(atom)
        if len(points) > MAX_ATOMS:
            raise LimitError(f"The cell holds more than {MAX_ATOMS:,} atoms, which is the limit for a search.")
    return Contents(Crystal(metric, points, _kinds(occupants)), occupants, list(repeated))
