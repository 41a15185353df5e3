"""The structure that a transformation starts from: one atom of each orbit, exactly on its site."""

from collections.abc import Iterator
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, echelon, identity, inverse, transpose
from symatlas.entry.entry import Entry
from symatlas.errors import FileError
from symatlas.groups.family import LAYER, SPACE
from symatlas.groups.group import Group
from symatlas.structures import distances
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.contents import on_site, site_group
from symatlas.structures.displacements import carried
from symatlas.structures.files.structure import Atom, DataBlock, Metric, Point
from symatlas.structures.identified import as_stated
from symatlas.structures.occupancies import UNSEEN, listed, with_chemical_occupancies, without_copies
from symatlas.structures.search.outcome import Searched


class SitedAtom(NamedTuple):
    atom: Atom
    point: Affine
    """The exact point at which it has its site symmetry."""
    directions: Matrix = identity(3)
    """In which the site leaves it free."""

    @property
    def place(self) -> Point:
        return distances.moved(self.point, (0, 0, 0))


class Parent(NamedTuple):
    entry: Entry
    axes: Affine
    """From the file's coordinates to the entry's."""
    metric: Metric
    atoms: list[SitedAtom]
    counted: list[tuple[Atom, int]]
    """The file's atoms, each with its number in the cell, to hold the result against."""
    warnings: list[str]
    scattered: bool = False
    """Whether the atoms are any of their images, as after a search, and not those that an author chose."""


def _with_site_symmetry(atom: Atom, group: Group, point: Affine, metric: Metric) -> Atom:
    """Its tensor is the mean over the site group."""
    if not atom.u_aniso:
        return atom
    images = [carried(atom.u_aniso, op.matrix, metric, metric) for op in site_group(group, point)]
    return atom._replace(u_aniso=distances.mean(images))


def _stays(atom: Atom) -> bool:
    """A dummy's site means nothing, and a part with a negative number is meant to lie beside a symmetry element."""
    return atom.dummy or atom.disorder_group.startswith("-")


def stated_parent(path: str, block: DataBlock, metric: Metric, tolerance: float) -> Parent:
    """In the group that the file states."""
    found = as_stated(path, block, tolerance)
    entry, group = found.entry, found.entry.group
    if group.family not in (SPACE, LAYER):
        raise FileError(
            f"Structures are transformed in space and layer groups, and the file has a {entry.family} group."
        )
    finders = SiteFinder(entry, metric, tolerance), SiteFinder(entry, metric, min(tolerance, UNSEEN))
    positions = [finders[_stays(atom)].position(atom.point) for atom in block.atoms]
    chemical = with_chemical_occupancies(block, positions)
    distinct = without_copies(entry, metric, chemical.atoms)
    atoms, counted, shifts = [], [], []
    for atom in [*distinct.atoms, *(atom for atom in block.atoms if atom.dummy)]:
        finder = finders[_stays(atom)]
        site = finder.site(atom.point)
        sited = SitedAtom(atom, on_site(group, site, atom.point), echelon(transpose(site.matrix)))
        if (shift := distances.length(metric, distances.minus(sited.place, atom.point))) > UNSEEN:
            shifts.append((shift, atom))
            sited = sited._replace(atom=_with_site_symmetry(atom, group, sited.point, metric))
        atoms.append(sited)
        counted += [(atom, finder.position(atom.point).multiplicity)] * (not atom.dummy)
    warnings = list(dict.fromkeys([*found.warnings, *chemical.warnings, *distinct.warnings]))
    if shifts:
        warnings.append(
            f"Moved {listed([atom for _, atom in shifts])} by up to {max(shift for shift, _ in shifts):.3f} Å "
            "to special positions; a smaller tolerance leaves them off."
        )
    return Parent(entry, Affine.unit(3), metric, atoms, counted, warnings)


def merged(occupants: list[Atom]) -> Iterator[Atom]:
    """Like atoms that come to one site from different points become one, with the sum of their occupancies."""
    kinds: dict[tuple[str, str], list[Atom]] = {}
    for atom in occupants:
        kinds.setdefault((atom.species, atom.type_symbol), []).append(atom)
    for first, *others in kinds.values():
        if any(atom.point != first.point for atom in others):
            yield first._replace(occupancy=round(sum(a.occupancy for a in (first, *others)), 9), disorder_group="")
        else:
            yield from (first, *others)


def search_warnings(search: Searched) -> list[str]:
    """Its own, and one of the atoms that are `merged` into others."""
    kept = {atom.label for site in search.contents.occupants for atom in merged(site)}
    gone = [atom for site in search.contents.occupants for atom in site if atom.label not in kept]
    return search.warnings + [f"Like atoms on one site merge, and add their occupancies: {listed(gone)}."] * bool(gone)


def movement(search: Searched, furthest: float) -> list[str]:
    """A warning of shifts up to `furthest` ångströms, on top of those that the stated group made."""
    furthest += search.contents.shift
    return [f"Moved atoms by up to {furthest:.3f} Å, to where the group puts them."] * (furthest > UNSEEN)


def symmetric_metric(given: Metric, search: Searched) -> tuple[Metric, list[str]]:
    """On the axes of the group that was found, with a warning if that changes the cell."""
    own = search.own
    metric = distances.averaged(distances.in_basis(given, own.axes), own.entry.group.point_group.matrices)
    before, after = distances.cell_of(given), distances.cell_of(distances.in_basis(metric, inverse(own.axes)))
    if all(abs(x - y) <= UNSEEN for x, y in zip(before.parameters, after.parameters)):
        return metric, []
    return metric, [f"Took the cell as {' '.join(f'{x:.3f}' for x in after.parameters)}, which has that symmetry."]


def searched_parent(given: Metric, search: Searched) -> Parent:
    """In the group of the atoms. Their coordinates are means, so they have no uncertainties."""
    contents, own = search.contents, search.own
    group, back, (metric, strained) = own.entry.group, inverse(own.axes), symmetric_metric(given, search)
    atoms, unlike = [], []
    for orbit, _ in own.orbits:
        point, occupants = on_site(group, orbit.site, orbit.point), contents.occupants[orbit.members[0]]
        for atom in merged(occupants):
            atom = atom._replace(su=None, u_aniso=atom.u_aniso and carried(atom.u_aniso, back, given, metric))
            atoms.append(SitedAtom(_with_site_symmetry(atom, group, point, metric), point))
        members = [atom for member in orbit.members for atom in contents.occupants[member]]
        details = {(a.type_symbol, a.u_iso, a.disorder_group, a.label if a.u_aniso else "") for a in members}
        if len(details) > len(occupants):
            unlike.append(occupants[0])
    warnings = search_warnings(search)
    if unlike:
        warnings.append(
            f"Each orbit takes the type symbol, disorder group and displacement parameters of its first atom: "
            f"{listed(unlike)}."
        )
    warnings += movement(search, own.deviation)
    counted = [(atom, 1) for site in contents.occupants for atom in site]
    return Parent(own.entry, Affine.of(own.axes), metric, atoms, counted, [*warnings, *strained], scattered=True)
