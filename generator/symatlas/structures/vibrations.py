"""The occupied orbits of a structure, for its modes. Atoms that share a site count once."""

from collections.abc import Iterator

from symatlas.entry.properties.modes import Modes, OccupiedSite, vibrating
from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.structures.distances import Neighbours, moved
from symatlas.structures.evidence import occupancy
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.identified import Identified
from symatlas.structures.outlines import heading

_SAME_SITE = (0.001, 0.1)
_FULL = 0.99


def _stated_orbits(block: DataBlock, found: Identified, tolerance: float) -> Iterator[int]:
    """For each atom, the first one that has an image at its place."""
    assert block.cell
    near = Neighbours(block.cell.metric, min(max(tolerance, _SAME_SITE[0]), _SAME_SITE[1]))
    for number, atom in enumerate(block.atoms):
        if (first := near.nearest(atom.point)) is None:
            for operation in found.entry.group.cell_operations:
                near.add(moved(operation, atom.point), number)
        yield number if first is None else first


def of_structure(block: DataBlock, found: Identified, tolerance: float) -> Modes:
    """`found` is what `identify` makes of the block."""
    entry = vibrating(found.entry)
    if not found.sites:
        raise FileError("Modes need a cell and atoms; without those, give the group and its occupied positions.")
    sharing: dict[int, list[int]] = {}
    for place, orbit in enumerate(found.orbits or _stated_orbits(block, found, tolerance)):
        sharing.setdefault(orbit, []).append(place)
    given = {atom.label: atom for atom in block.atoms}
    sites, partial = [], []
    for places in sharing.values():
        labels, position = [found.sites[place][0] for place in places], found.sites[places[0]][1]
        sites.append(OccupiedSite("/".join(dict.fromkeys(labels)), position))
        atoms = [given[label] for label in labels] if found.orbits else [block.atoms[place] for place in places]
        partial += [sites[-1].label] * (sum(occupancy(block, atom, position) for atom in atoms) < _FULL)
    doubt = f"Partly occupied sites count as full, so split ones add modes: {quoted(', '.join(partial))}."
    return Modes(entry, sites, heading(found), [*found.warnings, *[doubt] * bool(partial)])
