"""A magnetic group with one atom of each orbit, and what the group does to their moments."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import mul, truediv
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, mean
from symatlas.entry.entry import Entry
from symatlas.entry.magnetic.entry import MagneticEntry, MagneticPosition
from symatlas.errors import LimitError
from symatlas.magnetic.group import MagneticGroup
from symatlas.magnetic.moments import on_moments, span_of
from symatlas.read.spelling import quoted
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.contents import on_site
from symatlas.structures.displacements import carried
from symatlas.structures.distances import floats, length, minus, moved, times
from symatlas.structures.files.structure import MOMENTS_ASIDE, Atom, Cell, DataBlock, Point

MAX_ATOMS = 200_000
"""In the cell."""


class MagneticStructure(NamedTuple):
    entry: MagneticEntry
    block: DataBlock
    """It states the group without primes, and its atoms are in the entry's coordinates."""
    source: str
    equivalent: Sequence[tuple[str, ...]] = ()
    """After a search, the labels of all the atoms that each of the block's stands for."""
    axes: Affine = Affine.unit(3)
    """From the file's cell to the entry's."""


def without_primes(block: DataBlock, group: MagneticGroup, atoms: list[Atom], warnings: list[str]) -> DataBlock:
    """With these atoms, and no statement of symmetry but the operations of `group`."""
    return replace(
        unstated(block, atoms),
        generators=[Affine.unit(3), *(op.affine for op in group.generators)],
        warnings=[warning for warning in warnings if warning != MOMENTS_ASIDE],
        all_atoms=False,
        left_handed=False,
    )


def unstated(block: DataBlock, atoms: list[Atom]) -> DataBlock:
    """With these as all its atoms, and no symmetry."""
    nothing = DataBlock()
    stating = "operations generators hall symbols type_symbols number setting changes traits stated_sites contents"
    blank = {name: getattr(nothing, name) for name in stating.split()}
    return replace(block, atoms=atoms, all_atoms=True, magnetic=None, warnings=[], **blank)


def on_edges(moment: Point | None, cell: Cell) -> Point:
    """Operations act on components along the edges, and files give them along unit vectors."""
    return tuple(map(truediv, moment or (0, 0, 0), cell.lengths))


def on_unit_vectors(moment: Point, cell: Cell) -> Point:
    return tuple(map(mul, moment, cell.lengths))


class MagneticSite(NamedTuple):
    """Where an atom lies."""

    atom: Atom
    point: Affine
    """Exactly on its position."""
    position: MagneticPosition
    projector: Matrix
    """On the moments that the site allows."""

    @property
    def allowed(self) -> Matrix:
        return span_of(self.projector)

    def kept_moment(self, cell: Cell) -> Point:
        """The allowed part of the atom's, along the edges."""
        return times(floats(self.projector), on_edges(self.atom.moment, cell))


def sites_of(entry: MagneticEntry, cell: Cell, atoms: Sequence[Atom], tolerance: float) -> list[MagneticSite]:
    group = entry.group
    finder = SiteFinder(Entry(group.space, None), cell.metric, tolerance)
    sites = []
    for atom in atoms:
        site = finder.site(atom.point)
        projector = mean([on_moments(*member) for member in group.site_group(site)])
        sites.append(MagneticSite(atom, on_site(group.space, site, atom.point), entry.position_of(site), projector))
    return sites


def forbidden_moments(sites: Sequence[MagneticSite], cell: Cell, tolerance: float) -> Iterator[str]:
    """A warning, if a moment has a part beyond the tolerance that its site does not allow."""
    parts = [length(cell.metric, minus(on_edges(s.atom.moment, cell), s.kept_moment(cell))) for s in sites]
    if labels := [site.atom.label for site, part in zip(sites, parts) if part > tolerance]:
        yield (
            f"The moment of {quoted(', '.join(labels))} breaks the site symmetry, "
            f"with a part of up to {max(parts):.2f} Bohr magnetons that is not allowed."
        )


def all_atoms(group: MagneticGroup, cell: Cell, sites: Sequence[MagneticSite]) -> list[Atom]:
    """Every atom in the cell, with the allowed part of its moment."""
    if sum(site.position.multiplicity for site in sites) > MAX_ATOMS:
        raise LimitError(f"The cell holds more than {MAX_ATOMS:,} atoms, which is the limit for moments.")
    atoms, metric = [], cell.metric
    for site in sites:
        atom, own = site.atom, site.kept_moment(cell)
        images = {(op.affine @ site.point).reduced((True,) * 3): op for op in reversed(group.cell_operations)}
        for image, (operation, sign) in sorted(images.items(), key=lambda pair: pair[1] != group.numbered[0]):
            moment = atom.moment and on_unit_vectors(times(floats(on_moments(operation.matrix, sign)), own), cell)
            u = atom.u_aniso and carried(atom.u_aniso, operation.matrix, metric, metric)
            atoms.append(atom._replace(point=moved(image, (0, 0, 0)), moment=moment, u_aniso=u))
    return atoms
