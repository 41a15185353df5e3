"""The same crystal in another setting of its group, or in a subgroup."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.entry.entry import Entry, Position
from symatlas.errors import ChangeError, FileError, LimitError
from symatlas.groups.family import SPACE
from symatlas.notation.changes import format_change
from symatlas.read.spelling import quoted
from symatlas.relations.subgroups.splitting import coset_images
from symatlas.structures import distances
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.contents import on_site, site_group
from symatlas.structures.destination import Start, destination, named
from symatlas.structures.displacements import carried
from symatlas.structures.files.structure import Atom, DataBlock, Metric
from symatlas.structures.files.written.structure import DescribedStructure
from symatlas.structures.identified import as_stated, chemical_atoms
from symatlas.structures.search.outcome import searched

MAX_SPLIT = 200_000
"""The number of atoms times the index of a subgroup."""

_UNSEEN = 0.002
"""A shift up to this, in ångströms, may be the rounding of a file's numbers."""
_WRITTEN_ANEW = re.compile(
    r"(?i)_(space_group.(symop.id|crystal_system)|symmetry.(equiv_pos_site_id|cell_setting)|atom_site.adp_type)"
)


@dataclass(frozen=True, kw_only=True)
class Transformed(DescribedStructure):
    """A structure in its new description."""

    parent: Entry
    change: Affine
    """(P, p) from the file's coordinates."""
    index: int
    """Of `entry` in `parent`; 1 for another setting of the same group."""
    dropped: list[str]
    """What the file has and this lacks."""
    notes: list[str]
    """What was chosen."""
    warnings: list[str]


def provenance(structure: Transformed) -> str:
    """`from Pbnm (space:62:cab) by b,c,a; 0,0,0`, and the index of a subgroup."""
    index = f", index {structure.index}" if structure.index > 1 else ""
    return f"from {named(structure.parent)} by {format_change(structure.change)}{index}"


class _Structure(NamedTuple):
    """One atom of each orbit, with the exact point at which it has its site symmetry."""

    entry: Entry
    axes: Affine
    metric: Metric
    atoms: list[tuple[Atom, Affine]]
    warnings: list[str]


def _as_stated(path: str, block: DataBlock, metric: Metric, tolerance: float) -> _Structure:
    found = as_stated(path, block, tolerance)
    entry, warnings = found.entry, found.warnings
    if entry.group.family != SPACE:
        raise FileError(f"Structures are transformed in space groups only, and the file has a {entry.family} group.")
    finder = SiteFinder(entry, metric, tolerance)
    atoms = [(atom, on_site(entry.group, finder.site(atom.point), atom.point)) for atom in chemical_atoms(block, found)]
    shifts = [distances.length(metric, distances.minus(_place(point), atom.point)) for atom, point in atoms]
    if off := [atom.label for atom, shift in zip(block.atoms, shifts) if shift > _UNSEEN]:
        warnings.append(
            f"Moved {quoted(', '.join(off))} by up to {max(shifts):.3f} Å to special positions; "
            "a smaller tolerance leaves them off."
        )
    return _Structure(entry, Affine.unit(3), metric, atoms, warnings)


def _from_atoms(path: str, block: DataBlock, given: Metric, tolerance: float) -> _Structure:
    contents, own, warnings = searched(path, block, tolerance)
    group = own.entry.group
    metric = distances.averaged(given, group.point_group.matrices)
    atoms, unlike = [], []
    for orbit, _ in own.orbits:
        point, occupants = on_site(group, orbit.site, orbit.point), contents.occupants[orbit.members[0]]
        for atom in occupants:
            if atom.u_aniso:
                images = [carried(atom.u_aniso, op.matrix, metric, metric) for op in site_group(group, point)]
                atom = atom._replace(u_aniso=distances.mean(images))
            atoms.append((atom, point))
        merged = [atom for member in orbit.members for atom in contents.occupants[member]]
        details = {(atom.type_symbol, atom.u_iso, atom.label if atom.u_aniso else "") for atom in merged}
        if len(details) > len(occupants):
            unlike.append(occupants[0].label)
    if unlike:
        firsts = quoted(", ".join(unlike))
        warnings.append(f"Each orbit takes the type symbol and displacement parameters of its first atom: {firsts}.")
    before, after = distances.cell_of(given), distances.cell_of(metric)
    if own.deviation > _UNSEEN:
        warnings.append(f"Moved atoms by up to {own.deviation:.3f} Å, to where the group puts them.")
    if any(abs(x - y) > _UNSEEN for x, y in zip(before.parameters, after.parameters)):
        warnings.append(f"Took the cell as {' '.join(f'{x:.3f}' for x in after.parameters)}, which has that symmetry.")
    return _Structure(own.entry, Affine.of(own.axes), metric, atoms, warnings)


def _place(point: Affine) -> tuple[float, ...]:
    return distances.moved(point, (0, 0, 0))


def _orbits(point: Affine, images: list[Affine], child: Entry) -> Iterator[tuple[Affine, Affine, Position]]:
    """One point of each orbit of the subgroup, with the map that leads to it and its position."""
    group, seen = child.group, set[Affine]()
    for image in images:
        if (found := (image @ point).reduced(group.family.periodic)) not in seen:
            yield found, image, child.position_of(found)
            if len(images) > 1:
                seen.update((op @ found).reduced(group.family.periodic) for op in group.cell_operations)


def _labelled(sites: list[tuple[Atom, Position]]) -> Iterator[tuple[Atom, Position]]:
    """Atoms that share a label get _1, _2 and so on, skipping any label that is in use."""
    uses = Counter(atom.label for atom, _ in sites)
    serials = {label: count(1) for label, times in uses.items() if times > 1}
    for atom, position in sites:
        if atom.label in serials:
            labels = (f"{atom.label}_{serial}" for serial in serials[atom.label])
            atom = atom._replace(label=next(label for label in labels if label not in uses))
        yield atom, position


def transformed(
    path: str, block: DataBlock, children: Sequence[Entry], change: Affine | None, search: bool, tolerance: float
) -> Transformed:
    """`children` are the settings that the destination's name may mean; with none, it is the group's default one."""
    if not block.cell or not block.atoms:
        raise FileError("There is no structure to transform: that needs a cell and atoms.")
    search = search or block.all_atoms
    parent, axes, old, atoms, warnings = (_from_atoms if search else _as_stated)(
        path, block, block.cell.metric, tolerance
    )
    start = Start(parent, axes, frozenset(parent.position_of(point).letter for _, point in atoms))
    try:
        to = destination(start, children or [Entry.of_setting(parent.reference.setting.default)], change)
    except ChangeError as error:
        if search or len(parent.group.operations) > 1:
            raise
        raise ChangeError(f"{error} The file states P1; --search starts from the group of its atoms.") from None
    if to.index > 1 and to.index * len(atoms) > MAX_SPLIT:
        raise LimitError(f"The index {to.index:,} times the number of atoms passes {MAX_SPLIT:,}, which is the limit.")
    new, images = distances.in_basis(old, to.change.matrix), coset_images(parent.group, to.entry.group, to.change)
    sites = []
    for atom, point in atoms:
        for found, image, position in _orbits(point, images, to.entry):
            u = atom.u_aniso and carried(atom.u_aniso, image.matrix, old, new)
            sites.append((atom._replace(point=_place(found), u_aniso=u), position))
    return Transformed(
        name=block.name,
        parent=parent,
        entry=to.entry,
        change=axes @ to.change,
        index=to.index,
        cell=distances.cell_of(new),
        sites=list(_labelled(sites)),
        dropped=[item for item in block.other_items if not _WRITTEN_ANEW.fullmatch(item)],
        notes=to.notes,
        warnings=warnings,
    )
