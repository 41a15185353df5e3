"""What `identify` finds in a file: for each structure its entry, and each atom's position."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.entry.display import in_notebook
from symatlas.entry.entry import Entry, Position
from symatlas.entry.fields import STANDARD, Record
from symatlas.entry.lookup import entry_of
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.family import LAYER, SPACE, Family
from symatlas.relations.identification import Standard
from symatlas.structures.atoms import DEFAULT_TOLERANCE, Place, SiteFinder
from symatlas.structures.constraints import Constraints
from symatlas.structures.evidence import stated_symmetry
from symatlas.structures.files.structure import Atom, DataBlock
from symatlas.structures.objects import Source, blocks_of, name_of
from symatlas.structures.occupancies import with_chemical_occupancies

_OUT_OF_MEMORY = "There is not enough memory to read this file; close other programs, or split it."


class Identified(NamedTuple):
    """One structure of a file."""

    file: str
    block: str | None
    entry: Entry
    source: str
    warnings: list[str]
    sites: list[tuple[str, Position]]
    equivalent: Sequence[tuple[str, ...]] = ()
    """After a search, the labels of all the atoms that each of `sites` stands for."""
    axes: Affine = Affine.unit(3)
    """From the file's cell to the entry's, where a search had to take other axes."""
    constraints: Sequence[Constraints] = ()
    """The free coordinates and displacement parameters of each of `sites`."""
    orbits: Sequence[int] = ()
    """After a search, a number that those of `sites` share which lie on one orbit."""
    places: Sequence[Place] = ()
    """Without a search, where each of `sites` was found."""

    def _repr_html_(self) -> str:
        from symatlas.structures.outlines import IDENTIFIED  # It is made from this class.

        return in_notebook(self, IDENTIFIED)

    @property
    def id(self) -> str | None:
        return self.entry.id

    @property
    def number(self) -> int:
        return self.entry.number

    @property
    def standard(self) -> Standard:
        """From the file's coordinates to a listed setting."""
        setting, change = self.entry.standard
        return Standard(setting, change if self.axes == Affine.unit(3) else self.axes @ change)

    @property
    def standard_multiplicities(self) -> list[int] | None:
        """Of `sites` in the type's default setting; None where its cell is as large as the file's."""
        points, own = len(self.entry.reference.setting.default.group.centring), len(self.entry.group.centring)
        return None if points == own else [position.multiplicity * points // own for _, position in self.sites]

    def record(self) -> Record:
        """As `identify --format json` prints it."""
        entry, standard = self.entry, self.standard_multiplicities
        return {
            "file": self.file,
            "block": self.block,
            "id": entry.id,
            "family": entry.family,
            "number": entry.number,
            "short": entry.short,
            "setting_name": entry.setting_name,
            "source": self.source,
            "standard": STANDARD.convert(self.standard),
            "warnings": self.warnings,
            "sites": [
                {"label": label, "multiplicity": p.multiplicity, "letter": p.letter, "site_symmetry": p.site_symmetry}
                | (self.constraints[count].record() if self.constraints else {})
                | ({"standard_multiplicity": standard[count]} if standard else {})
                | ({"equivalent": list(self.equivalent[count])} if self.equivalent else {})
                for count, (label, p) in enumerate(self.sites)
            ],
        }


def as_stated(path: str, block: DataBlock, tolerance: float) -> Identified:
    """In the group that the file gives."""
    named, source, warnings, _ = stated_symmetry(block, tolerance)
    entry = entry_of(named)
    warnings, places = [*warnings, *block.warnings], []
    if block.atoms and entry.group.family not in (SPACE, LAYER):
        warnings.append(
            f"The atoms are left out: they are placed in space and layer groups, and not in {entry.family} groups."
        )
    elif block.atoms and not block.cell:
        warnings.append("The atoms are left out: without the cell's lengths, no distance to a site can be measured.")
    elif block.atoms and block.cell:
        finder = SiteFinder(entry, block.cell.metric, tolerance)
        places = [finder.place(atom.point) for atom in block.atoms]
    sites = [(atom.label, place.position) for atom, place in zip(block.atoms, places)]
    return Identified(path, block.name, entry, str(source), warnings, sites, places=places)


def chemical_atoms(block: DataBlock, stated: Identified) -> list[Atom]:
    """With the occupancy 1 on a full site, whatever the format."""
    return with_chemical_occupancies(block, [position for _, position in stated.sites]).atoms


def identify_file(
    source: Source,
    tolerance: float = DEFAULT_TOLERANCE,
    family: Family | None = None,
    identified: Callable[[str, DataBlock, float], Identified] = as_stated,
) -> Iterator[Identified | FileError]:
    """A fault in one data block does not stop the others."""
    try:
        blocks = blocks_of(source, family)
    except SymatlasError as error:
        blocks = [FileError(error)]
    except MemoryError:
        blocks = [FileError(_OUT_OF_MEMORY)]
    for block in blocks:
        if isinstance(block, FileError):
            yield block
            continue
        try:
            yield identified(name_of(source), block, tolerance)
        except SymatlasError as error:
            yield FileError(f"data_{block.name}: {error}" if block.name else error)
        except MemoryError:
            yield FileError(_OUT_OF_MEMORY)
