"""One of two structures: its group, and its orbits of atoms in a reduced primitive cell."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, product
from symatlas.catalogue.settings import default_setting
from symatlas.entry.entry import Entry, Position
from symatlas.errors import FileError
from symatlas.groups.family import SPACE
from symatlas.groups.group import referred_to
from symatlas.structures.atoms import DEFAULT_TOLERANCE, SiteFinder
from symatlas.structures.contents import Contents, contents_of, on_site
from symatlas.structures.distances import Neighbours, averaged, in_basis, minus, moved, plus, reduced_basis
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Metric, Point
from symatlas.structures.files.symmetry import fits
from symatlas.structures.identified import as_stated, chemical_atoms
from symatlas.structures.search.outcome import searched
from symatlas.structures.search.own_group import OwnGroup, Search

EXACT = 0.002
"""Symmetry that holds within this, in ångströms, is no accident of noise."""

_ROUNDING = 0.01
"""Coordinates such as 0.333 may put an atom this far from its place."""
_LIKE_SIZE = 2
_SAME_POINT = 1e-3


def place(point: Affine) -> Point:
    """The coordinates of an exact point, as floats."""
    return tuple([n / point.denominator for n in point.numerators])


class Occupied(NamedTuple):
    """An orbit of sites, and what lies on each."""

    point: Affine
    """The first, in the coordinates of the listed setting."""
    position: Position
    occupants: list[Atom]

    @property
    def label(self) -> str:
        return "/".join(dict.fromkeys(atom.label for atom in self.occupants))

    @property
    def elements(self) -> tuple[str, ...]:
        """The most abundant first."""
        return tuple(dict.fromkeys(atom.species for atom in sorted(self.occupants, key=lambda atom: -atom.occupancy)))

    @property
    def occupancy(self) -> float:
        return sum(atom.occupancy for atom in self.occupants)


class Listing(NamedTuple):
    """The atoms as the file lists them."""

    entry: Entry
    """The group that makes the others; P1 if the file has them all."""
    atoms: list[Atom]
    contents: Contents


@dataclass(frozen=True, eq=False)
class Phase:
    name: str
    block: DataBlock
    cell: Cell
    listing: Listing
    entry: Entry
    """Its group, in the listed setting that lends the letters."""
    standard: Affine
    """(P, p) from the file's coordinates to that setting."""
    orbits: list[Occupied]
    source: str
    """What gave the group."""
    noise: float
    """How far an atom of the file may be from where the group puts it, in ångströms."""
    warnings: list[str]

    @cached_property
    def to_primitive(self) -> Affine:
        """(P, 0) from the listed setting to a reduced primitive cell, in which the search works."""
        basis = self.entry.group.primitive_basis
        metric = in_basis(self.cell.metric, product(self.standard.matrix, basis))
        return Affine.of(product(basis, reduced_basis(metric)))

    @cached_property
    def metric(self) -> Metric:
        """Of that cell."""
        return in_basis(self.cell.metric, (self.standard @ self.to_primitive).matrix)

    @cached_property
    def operations(self) -> tuple[Affine, ...]:
        """In that cell."""
        return referred_to(self.entry.group.operations, self.to_primitive.matrix)

    @cached_property
    def points(self) -> list[Affine]:
        """The first site of each orbit, in that cell."""
        back = self.to_primitive.inverse()
        return [back @ orbit.point for orbit in self.orbits]

    def images(self, point: Affine) -> dict[Affine, Affine]:
        """The orbit of a point in that cell, each image with an operation that leads to it, whole cells aside."""
        return {(op @ point).reduced(SPACE.periodic): op for op in reversed(self.operations)}

    @cached_property
    def sizes(self) -> list[int]:
        """How many sites of each orbit that cell holds."""
        return [len(orbit.position.orbit.sites) for orbit in self.orbits]

    @property
    def is_chiral(self) -> bool:
        return all(determinant(op.matrix) > 0 for op in self.operations)

    @property
    def operations_per_cell(self) -> tuple[int, int]:
        """The order of the point group, and the sites of a primitive cell: they tell apart two groups of one file."""
        return len(self.operations), sum(self.sizes)


def _is_p1(entry: Entry) -> bool:
    return len(entry.group.operations) == len(entry.group.centring) == 1


def _strained(metric: Metric, own: OwnGroup) -> bool:
    """Whether an edge or a diagonal of the cell is longer than the group allows."""
    ideal = averaged(metric, own.entry.group.point_group.matrices)
    pairs = [(i, j) for i in range(3) for j in range(3)]
    return any(abs(metric[i][j] - ideal[i][j]) > _ROUNDING * (metric[i][i] * metric[j][j]) ** 0.25 for i, j in pairs)


class Readings:
    """The groups in which one structure may be taken."""

    def __init__(self, name: str, block: DataBlock, tolerance: float) -> None:
        block = replace(block, atoms=[atom for atom in block.atoms if not atom.dummy])
        if not block.cell or not block.atoms:
            raise FileError("There is no structure to compare: that needs a cell and atoms.")
        self._name, self._block, self._cell, self._tolerance = name, block, block.cell, tolerance

    def first(self, search: bool) -> Phase:
        """The one to try first."""
        return self.exact if search else self.stated or self.exact

    @cached_property
    def _as_stated(self) -> tuple[Listing, str, list[str]] | None:
        """None if the file has all atoms, whatever group it names."""
        block = self._block
        if block.all_atoms or not (block.names_group or block.number):
            return None
        found = as_stated(self._name, block, self._tolerance)
        if found.entry.group.family != SPACE:
            raise FileError(f"Structures are compared in space groups only, and this has a {found.entry.family} group.")
        atoms = chemical_atoms(block, found)
        contents = contents_of(found.entry, self._cell.metric, atoms, self._tolerance)
        if block.operations == [Affine.unit(3)] and (contents.repeated or not fits(self._cell, found.entry.group)):
            return None
        return Listing(found.entry, atoms, contents), found.source, found.warnings

    @cached_property
    def stated(self) -> Phase | None:
        """In the group that the file states, unless that is P1."""
        if not self._as_stated or _is_p1(self._as_stated[0].entry):
            return None
        listing, source, warnings = self._as_stated
        setting, change = listing.entry.reference
        entry, back, metric = Entry.of_setting(setting), change.inverse(), self._cell.metric
        finder, seen = SiteFinder(listing.entry, metric, _SAME_POINT), Neighbours(metric, _SAME_POINT)
        orbits, given = [], {atom.label: atom.point for atom in listing.atoms}
        for point, occupants in zip(listing.contents.crystal.points, listing.contents.occupants):
            if seen.nearest(point) is None:
                for op in listing.entry.group.cell_operations:
                    seen.add(moved(op, point), 0)
                # In the cell where the file has it, so that a tree shows the file's numbers.
                point = plus(point, [round(x) for x in minus(given[occupants[0].label], point)])
                exact = on_site(entry.group, back @ finder.site(point), moved(back, point))
                orbits.append(Occupied(exact, entry.position_of(exact), occupants))
        noise = 2 * self._tolerance + _SAME_POINT
        return Phase(self._name, self._block, self._cell, listing, entry, change, orbits, source, noise, warnings)

    def _of_atoms(self, contents: Contents, own: OwnGroup, warnings: list[str]) -> Phase:
        p1 = Entry.of_setting(default_setting(SPACE, 1))
        listing = self._as_stated[0] if self._as_stated else Listing(p1, self._block.atoms, contents)
        setting, change = own.entry.reference
        entry, back, orbits = Entry.of_setting(setting), change.inverse(), []
        for orbit, _ in own.orbits:
            exact = on_site(entry.group, back @ orbit.site, moved(back, orbit.point))
            orbits.append(Occupied(exact, entry.position_of(exact), contents.occupants[orbit.members[0]]))
        source, standard = f"the atoms, within {own.tolerance:.3g} Å", Affine.of(own.axes) @ change
        noise = own.deviation + (2 * self._tolerance if self._as_stated else own.tolerance)
        return Phase(self._name, self._block, self._cell, listing, entry, standard, orbits, source, noise, warnings)

    @cached_property
    def _searched(self) -> tuple[Contents, OwnGroup, list[str]]:
        found = searched(self._name, self._block, self._tolerance)
        return found.contents, found.own, found.warnings

    @cached_property
    def loose(self) -> Phase:
        """In the group of its atoms, as `identify --search` finds it."""
        return self._of_atoms(*self._searched)

    def _by_chance(self, search: Search, own: OwnGroup) -> bool:
        """Whether what the group leaves out is about as large as what keeps a larger group from holding."""
        most = _LIKE_SIZE * own.deviation
        wider = search.own_group(max(2 * most, self._tolerance))  # An atom and another's image may both be off.
        return len(wider.entry.group.cell_operations) > len(own.entry.group.cell_operations) and wider.deviation < most

    @cached_property
    def exact(self) -> Phase:
        """The same, unless the usual tolerance hides a small distortion. One who raises it means to.

        Noise leaves no symmetry. So if a smaller group than that holds exactly, the departure from it is real.
        If none does, the tolerance may yet cut through the displacements, and keep some operations by chance.
        """
        contents, own, warnings = self._searched
        if self._tolerance <= EXACT:
            return self.loose
        with suppress(FileError):
            search = Search(contents.crystal, SPACE, self._block.left_handed)
            tight = search.own_group(EXACT)
            phase = self._of_atoms(contents, tight, warnings)
            if phase.operations_per_cell == self.loose.operations_per_cell:
                return self._of_atoms(contents, tight._replace(tolerance=own.tolerance), warnings)
            if self._tolerance > DEFAULT_TOLERANCE:
                return self.loose
            name, usual, symmetric = phase.entry.short, self.loose.entry.short, len(phase.operations) > 1
            displaced = own.deviation > _ROUNDING
            # Noise in the cell alone leaves the centres of inversion.
            if (displaced and symmetric) or (_strained(self._cell.metric, own) and phase.entry.number > 2):
                note = f"Took {name}, which holds exactly; the tolerance would hide that distortion."
                return replace(phase, warnings=[*warnings, note])
            if displaced and self._by_chance(search, own):
                note = f"Took {name}, as {usual} fits by chance; if the displacements are noise, raise the tolerance."
                return replace(phase, warnings=[*warnings, note])
            if phase.entry.number > 2:
                note = (
                    f"Took {usual}, and {own.deviation:.1g} Å for rounding; "
                    f"{name} holds exactly, and a tolerance of {EXACT} takes it."
                )
                return replace(self.loose, warnings=[*warnings, note])
        return self.loose
