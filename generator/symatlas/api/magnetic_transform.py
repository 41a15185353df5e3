"""What `transform` gives when the structure or its destination is magnetic."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from symatlas.api.transform import MagneticRequest, TransformedStructure, comments_on
from symatlas.entry.block import Block, whole
from symatlas.entry.fields import Record
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Part, Tabular
from symatlas.notation.spans import words
from symatlas.read.propagation import read_vectors
from symatlas.structures.distances import Neighbours, times
from symatlas.structures.exported import SpglibCell
from symatlas.structures.files.structure import DataBlock, Point
from symatlas.structures.files.written import mcif
from symatlas.structures.files.written.text import number
from symatlas.structures.magnetic.identified import AllowedMoment, group_fields, group_line, site_fields, site_row
from symatlas.structures.magnetic.structure import all_atoms, on_edges, sites_of
from symatlas.structures.magnetic.transformed import ON_SITE, MagneticTransformed, magnetic_transformed
from symatlas.structures.outlines import TRANSFORMED
from symatlas.structures.transformed import Request, provenance

_WRITTEN_ANEW = re.compile(r"(?i)_space_group\S*magn|_atom_site_moment.symmform")


@dataclass(frozen=True, kw_only=True)
class TransformedMagneticStructure(TransformedStructure, MagneticTransformed):
    """`magnetic` is its group, and each atom has its `moment`. `entry` and `cif` are without primes and moments."""

    @property
    def bns(self) -> str:
        return self.magnetic.bns

    @property
    def mcif(self) -> str:
        """The text of that file."""
        return mcif.written(self, comments_on(self)).text

    @property
    def text(self) -> str:
        return self.mcif

    @property
    def allowed(self) -> list[AllowedMoment]:
        """For each of `sites`."""
        return [AllowedMoment(matrix, mcif.moment_form(matrix, self.cell)) for _, matrix in self.magnetic_sites]

    def record(self) -> Record:
        fields = TRANSFORMED.record(self) | group_fields(self.magnetic)
        for site, (atom, _), (position, _), allowed in zip(
            fields["sites"], self.sites, self.magnetic_sites, self.allowed
        ):
            site |= site_fields(position, allowed) | {"crystalaxis": [round(x, 10) + 0.0 for x in atom.moment or ()]}
        return fields | {"operations": list(self.magnetic.magnetic_operations)}

    @property
    def outline(self) -> Outline[Any]:
        return _OUTLINE

    def _cartesian_moments(self) -> list[Point]:
        """For each point that an exported structure has, in the frame of its lattice; the largest, on a shared site."""
        sites = sites_of(self.magnetic, self.cell, [atom for atom, _ in self.sites], ON_SITE)
        atoms = sorted(all_atoms(self.magnetic.group, self.cell, sites), key=lambda a: -sum(map(abs, a.moment or ())))
        near, columns = Neighbours(self.cell.metric, 0.01), tuple(zip(*self.vectors))
        for place, atom in enumerate(atoms):
            if near.nearest(atom.point) is None:
                near.add(atom.point, place)
        found = [atoms[near.nearest(point) or 0] for point in super().to_spglib()[1]]
        return [times(columns, on_edges(atom.moment, self.cell)) for atom in found]

    def to_ase(self) -> Any:
        """With the moments as its initial ones."""
        atoms = super().to_ase()
        atoms.set_initial_magnetic_moments(self._cartesian_moments())
        return atoms

    def to_pymatgen(self) -> Any:
        """With the site property `magmom`."""
        structure = super().to_pymatgen()
        structure.add_site_property("magmom", list(map(list, self._cartesian_moments())))
        return structure

    def to_spglib(self) -> SpglibCell:
        """With the moments as a fourth part."""
        return *super().to_spglib(), list(map(list, self._cartesian_moments()))  # type: ignore[return-value]


def _content(structure: TransformedMagneticStructure) -> list[Part]:
    rows = [
        [*site_row(atom.label, position, allowed), *(words(number(x, 3)) for x in atom.moment or ())]
        for (atom, _), (position, _), allowed in zip(structure.sites, structure.magnetic_sites, structure.allowed)
    ]
    if not any(any(atom.moment or ()) for atom, _ in structure.sites):
        rows = [row[:4] for row in rows]
    lines = [[group_line(structure.magnetic)], [words(provenance(structure))]]
    return [Tabular((), lines, "l"), Tabular((), rows, "lrllrrr"[: len(rows[0])])]


class _Outline(Outline[TransformedMagneticStructure]):
    def record(self, subject: TransformedMagneticStructure) -> Record:
        return subject.record()


_OUTLINE = _Outline(TRANSFORMED.title, [Block("sites", "", whole, content=_content)])


def carry_moments(
    name: str, block: DataBlock, request: Request, asked: MagneticRequest, out: Path | None
) -> TransformedMagneticStructure:
    vectors = () if asked.k is None else read_vectors(asked.k)
    found = magnetic_transformed(name, block, request, asked.child, vectors, asked.moments)
    lost = ["the magnetic group and the moments, which only .mcif holds"] * bool(out and out.suffix.lower() != ".mcif")
    return replace(
        TransformedMagneticStructure(**vars(found)),
        dropped=[*lost, *(item for item in found.dropped if not _WRITTEN_ANEW.match(item))],
    )
