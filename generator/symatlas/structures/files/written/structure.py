"""What every writer takes and gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from symatlas.entry.entry import Entry, Position
from symatlas.structures.distances import cartesian_edges, minus, moved, shortest
from symatlas.structures.files.structure import Atom, Cell, Metric, Point, Uncertainties

_SAME_POINT = 1e-5


@dataclass(frozen=True, kw_only=True)
class DescribedStructure:
    """A cell, a group, and one atom of each orbit. Atoms lie on their positions, and a full site has occupancy 1."""

    entry: Entry
    cell: Cell
    sites: list[tuple[Atom, Position]]
    name: str | None = None
    """Of the data block."""
    cell_su: Uncertainties = ()
    volume_su: Decimal | None = None
    formulas: Mapping[str, str] = field(default_factory=dict)
    formula_units: float | None = None
    wavelength: float | None = None
    edges: Metric | None = None
    """As Cartesian rows, where their directions matter."""

    @property
    def vectors(self) -> Metric:
        """The `edges`; without them, a is along x and b in the plane of x and y."""
        return self.edges or tuple(map(tuple, cartesian_edges(self.cell.metric)))

    @property
    def contents(self) -> dict[str, float]:
        """How many atoms of each element the cell holds."""
        counts: dict[str, float] = {}
        for atom, position in self.sites:
            if not atom.dummy:
                counts[atom.species] = counts.get(atom.species, 0) + atom.occupancy * position.multiplicity
        return counts

    def all_atoms(self) -> Iterator[Atom]:
        """Every atom in the cell, orbit by orbit, without dummies and tensors."""
        group = self.entry.group
        for atom, position in self.sites:
            if atom.dummy:
                continue
            images = [moved(op, atom.point) for op in group.cell_operations]
            for point in images if position.multiplicity == len(images) else _distinct(images):
                inside = in_cell(point, group.family.periodic) if len(images) > 1 else point
                yield atom._replace(point=inside, u_aniso=None, su=None)


def in_cell(point: Point, periodic: Sequence[bool]) -> Point:
    """In [0, 1) along the periodic axes, also once it is rounded."""
    return tuple([round(x % 1, 12) * (x % 1 < 1 - 5e-9) if wraps else x for x, wraps in zip(point, periodic)])


def _distinct(points: list[Point]) -> list[Point]:
    found: list[Point] = []
    for point in points:
        if all(max(map(abs, shortest(minus(point, other)))) > _SAME_POINT for other in found):
            found.append(point)
    return found


class Written(NamedTuple):
    text: str
    dropped: Sequence[str] = ()
    """What the structure has and the format cannot hold."""
    warnings: Sequence[str] = ()


def lacking(structure: DescribedStructure, *held: str) -> list[str]:
    """What the structure has beyond its cell, atoms and occupancies, less what a format holds."""
    atoms = [atom for atom, _ in structure.sites]
    has = {
        "displacement parameters": any(atom.u_iso is not None or atom.u_aniso for atom in atoms),
        "displacement tensors": "displacement parameters" in held and any(atom.u_aniso for atom in atoms),
        "the cell's uncertainties": any(structure.cell_su),
        "the atoms' uncertainties": any(atom.su for atom in atoms),
        "disorder groups": any(atom.disorder_group for atom in atoms),
        "disorder assemblies": any(atom.disorder_assembly for atom in atoms),
        "dummy atoms": any(atom.dummy for atom in atoms),
        "charges and other parts of type symbols": any(a.type_symbol.title() not in ("", a.species) for a in atoms),
        "the formula": structure.formulas,
        "Z": structure.formula_units,
        "the wavelength": structure.wavelength,
    }
    return [what for what, present in has.items() if present and what not in held]
