"""What the rows of a file add up to, where their images or other rows share a site."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from symatlas.entry.entry import Entry, Position
from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.distances import Neighbours, length, minus, moved, shortest
from symatlas.structures.evidence import occupancy
from symatlas.structures.files.structure import Atom, DataBlock, Metric, Point
from symatlas.structures.files.uncertainties import propagated

UNSEEN = 0.002
"""A shift up to this, in ångströms, may be the rounding of a file's numbers."""
OVERFULL = 1.05

_ONE_SITE = 0.25
_SAME_ATOM = 0.05
"""In ångströms: as near as the occupants of one site lie, and as a copy lies to its original's image."""
_MOST_CHECKED = 20_000
_THIRDS = {0.33: 1 / 3, 0.67: 2 / 3, 0.66: 2 / 3}


class Counted(NamedTuple):
    atoms: list[Atom]
    warnings: list[str]


def listed(atoms: Sequence[Atom]) -> str:
    """Their labels, for a message."""
    return quoted(", ".join(dict.fromkeys(atom.label for atom in atoms[:100])))


def _orbits(entry: Entry, metric: Metric, points: dict[int, Point], reach: float) -> list[list[int]]:
    """The numbers of the points, in sets that are images of one another."""
    near, found = Neighbours(metric, reach), dict[int, list[int]]()
    for number, point in points.items():
        if (first := near.nearest(point)) is None:
            for operation in entry.group.cell_operations:
                near.add(moved(operation, point), number)
        found.setdefault(number if first is None else first, []).append(number)
    return list(found.values())


def _as_written(entry: Entry, metric: Metric, point: Point) -> Position:
    """The position that the very numbers give. On hexagonal axes, rounding alone takes 1/3 and 2x off their sites."""
    rounding = UNSEEN
    if entry.system in ("trigonal", "hexagonal"):
        places = max(len(f"{x:.9f}".rstrip("0").partition(".")[2]) for x in point)
        rounding = max(UNSEEN, length(metric, (10.0 ** -max(places, 3), 0, 0)))
        point = tuple(_THIRDS.get(round(x % 1, 9), x) for x in point)
    return SiteFinder(entry, metric, rounding).position(point)


def _merging(block: DataBlock, metric: Metric, sites: Sequence[tuple[Atom, Position]]) -> Iterator[tuple[int, int]]:
    """Each partly occupied row that lies just off its position, with how many of its images meet there."""
    stated = {(site.label, site.multiplicity) for site in block.stated_sites}
    for row, (atom, position) in enumerate(sites):
        special = position is not position.entry.positions[0]
        if special and 0 < atom.occupancy < 1 and (atom.label, position.multiplicity) not in stated:
            images = _as_written(position.entry, metric, atom.point).multiplicity // position.multiplicity
            if images > 1:
                yield row, images


def _times(atom: Atom, factor: int) -> Atom:
    su = atom.su and atom.su._replace(occupancy=propagated([factor], (atom.su.occupancy,)))
    share = round(factor * atom.occupancy, 9)
    return atom._replace(occupancy=1.0 if abs(share - 1) < 0.0051 else share, su=su)  # Six times 0.167 is one atom.


def _overfilling(atoms: Sequence[Atom]) -> list[str]:
    return [f"The images of {listed(atoms)} would overfill the site where they merge, and count once."] * bool(atoms)


def with_chemical_occupancies(block: DataBlock, positions: Sequence[Position]) -> Counted:
    """The block's atoms but for dummies, each with the occupancy that it has on its position, where 1 is full.

    The images of a split site add up. If they would overfill it, they are one atom that noise has moved.
    """
    sites = [(atom, position) for atom, position in zip(block.atoms, positions, strict=True) if not atom.dummy]
    atoms = [atom._replace(occupancy=occupancy(block, atom, position)) for atom, position in sites]
    if block.site_factors:
        whole = [
            new
            for new, (atom, position) in zip(atoms, sites)
            if new.occupancy == atom.occupancy > 0 and position is not position.entry.positions[0]
        ]
        return Counted(atoms, _overfilling(whole))
    if not block.cell or not (images := dict(_merging(block, block.cell.metric, sites))):
        return Counted(atoms, [])
    special = {row: atom.point for row, (atom, p) in enumerate(sites) if p is not p.entry.positions[0]}
    added, overfull = list[Atom](), list[Atom]()
    for rows in _orbits(positions[0].entry, block.cell.metric, special, _ONE_SITE):
        fits = sum(atoms[row].occupancy * images.get(row, 1) for row in rows) < OVERFULL
        for row in filter(images.__contains__, rows):
            atoms[row] = _times(atoms[row], images[row] if fits else 1)
            (added if fits else overfull).append(atoms[row])
    merge = f"The images of {listed(added)} merge on special positions, and their occupancies are added."
    return Counted(atoms, [merge] * bool(added) + _overfilling(overfull))


def without_copies(entry: Entry, metric: Metric, atoms: Sequence[Atom]) -> Counted:
    """Less the rows that repeat an earlier one, or an image of it, on a site that is full already."""
    copies, parts = set[int](), []
    for rows in _orbits(entry, metric, {row: atom.point for row, atom in enumerate(atoms)}, _SAME_ATOM):
        kept: dict[str, list[Atom]] = {}
        for row in rows:
            atom, alike = atoms[row], kept.setdefault(atoms[row].species, [])
            if alike and atom.occupancy + sum(other.occupancy for other in alike) > OVERFULL:
                copies.add(row)
                continue
            if alike and length(metric, shortest(minus(atom.point, alike[0].point))) > _SAME_ATOM:
                parts.append(atom)
            alike.append(atom)
    warnings = []
    if copies:
        labels = listed([atoms[row] for row in sorted(copies)])
        warnings.append(f"Rows that are symmetry copies of others are counted once: {labels}.")
    if parts:
        warnings.append(f"Rows that are symmetry copies of others add to their occupancy: {listed(parts)}.")
    return Counted([atom for row, atom in enumerate(atoms) if row not in copies], warnings)


def copies_among(block: DataBlock, positions: Sequence[Position]) -> list[str]:
    """A warning of the rows that `without_copies` would leave out, or that there are too many to check."""
    if not (block.cell and positions):
        return []
    if len(positions) * positions[0].entry.positions[0].multiplicity > _MOST_CHECKED:
        return [f"The rows times the operations pass {_MOST_CHECKED:,}, so rows are not checked for symmetry copies."]
    atoms = with_chemical_occupancies(block, positions).atoms
    distinct = without_copies(positions[0].entry, block.cell.metric, atoms)
    return distinct.warnings[:1] if len(distinct.atoms) < len(atoms) else []


def guesses(atoms: Sequence[Atom]) -> tuple[list[str], list[str]]:
    """A note if any element comes from a label, and a warning of those labels that can be read otherwise."""
    guessed = [atom for atom in atoms if atom.element and not atom.type_symbol and not atom.dummy]
    doubtful = dict.fromkeys(f"{atom.element} for {atom.label}" for atom in guessed if atom.in_doubt)
    if doubtful:
        return [], [f"Elements are guessed from labels, and these may be wrong: {quoted(', '.join(doubtful), 200)}."]
    return ["Elements are guessed from labels, where the file gives no type symbol."] * bool(guessed), []


def check_contents(before: Sequence[tuple[Atom, int]], ratio: float, after: Mapping[str, float]) -> None:
    """Refuse a result that has gained or lost atoms. `ratio` is that of the cells' volumes."""
    counts, sites = defaultdict[str, float](float), defaultdict[str, int](int)
    for atom, multiplicity in before:
        counts[atom.species] += atom.occupancy * multiplicity * ratio
        sites[atom.species] += multiplicity
    # A search takes occupancies within 0.001 for the same.
    if off := [e for e in {**counts, **after} if abs(counts[e] - after.get(e, 0)) > 0.0011 * sites[e] * ratio]:
        old, new = (" ".join(f"{e}{each.get(e, 0):.4g}" for e in off) for each in (counts, after))
        raise FileError(
            f"The new cell should hold {quoted(old)}, but would hold {quoted(new)}; try a smaller tolerance."
        )
