"""When a file's atoms are searched for their group, and what is said of the outcome."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity, negative
from symatlas.catalogue.settings import default_setting
from symatlas.entry.entry import Entry, Position
from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.groups.family import LAYER, SPACE, Family
from symatlas.groups.group import Group
from symatlas.read.spelling import quoted
from symatlas.structures import constraints
from symatlas.structures.contents import Contents, contents_of
from symatlas.structures.files.structure import Atom, Cell, DataBlock
from symatlas.structures.files.symmetry import fits
from symatlas.structures.identified import Identified, as_stated
from symatlas.structures.occupancies import copies_among, guesses, with_chemical_occupancies
from symatlas.structures.search.operations import AtomOrbit
from symatlas.structures.search.own_group import GroupType, OwnGroup, Search
from symatlas.structures.search.slabs import NoVacuumError

MAX_TOLERANCE = 1.0
"""In ångströms."""
TIGHTER, LOOSER = 0.1, 4
"""The search is repeated at these multiples of the tolerance, for a warning."""
MAX_UNASKED = 1_000
"""A file that states P1 is searched, for a warning, if it has no more atoms than this."""


class Searched(NamedTuple):
    contents: Contents
    own: OwnGroup
    warnings: list[str]


def _p1() -> Entry:
    return Entry.of_setting(default_setting(SPACE, 1))


def _is_p1(entry: Entry) -> bool:
    return entry.group.family == SPACE and len(entry.group.operations) == len(entry.group.centring) == 1


def _in_words(found: GroupType, beside: GroupType) -> str:
    """Two groups of one type differ in their lattice."""
    name, points = f"{found.setting.short} (No. {found.setting.number})", found.lattice_points
    if found.setting == beside.setting and points != beside.lattice_points:
        return f"{name} with {points:,} lattice point{'s' * (points > 1)} in the cell"
    return name


def _type(entry: Entry) -> GroupType:
    return GroupType(entry.standard.setting.default, len(entry.group.centring))


def _filled(path: str, block: DataBlock, cell: Cell, tolerance: float) -> tuple[Contents, Entry | None, list[str]]:
    """All the atoms in the cell, the stated group if that made them, and warnings."""
    why = "" if block.all_atoms else "The file states no symmetry"
    if block.names_group or block.number:
        found = as_stated(path, block, tolerance)
        stated = found.entry
        if stated.group.family != SPACE:
            raise FileError(f"The file states a {stated.family} group, and a search starts from a cell in space.")
        atoms, merging = with_chemical_occupancies(block, [position for _, position in found.sites])
        contents = contents_of(stated, cell.metric, atoms, tolerance)
        # Programs that write every atom of a primitive cell or a supercell often keep the name of the group.
        named_only = block.operations == [Affine.unit(3)] and not _is_p1(stated)
        if not named_only or (fits(cell, stated.group) and not contents.repeated):
            return contents, stated, [*found.warnings, *merging]
        why = f"The only operation listed is x,y,z, and {stated.short} does not suit the cell or repeats atoms"
    notes = [f"{why}; took its atoms for all that the cell holds."] if why else []
    return contents_of(_p1(), cell.metric, block.atoms, tolerance), None, [*block.warnings, *notes]


def _taken_as_alike(contents: Contents, own: OwnGroup) -> Iterator[str]:
    """The names that the file gives to equivalent atoms, where they differ: charges, spins, or labels of no element."""
    for orbit, _ in own.orbits:
        for atoms in _by_species(contents, orbit):
            names = dict.fromkeys(atom.type_symbol or atom.element or atom.label for atom in atoms)
            yield from names if len(names) > 1 else ()


def _by_species(contents: Contents, orbit: AtomOrbit) -> Iterable[list[Atom]]:
    found: dict[str, list[Atom]] = {}
    for member in orbit.members:
        for atom in contents.occupants[member]:
            found.setdefault(atom.species, []).append(atom)
    return found.values()


def _merely_unsorted(atoms: list[Atom]) -> bool:
    """Zn O Zn O, as ASE writes a cell: every name comes again, and none follows itself."""
    names = list({atom.run: atom.type_symbol for atom in atoms}.values())
    return min(Counter(names).values()) > 1 and all(one != other for one, other in pairwise(names))


def _species_taken_as_alike(contents: Contents, own: OwnGroup) -> Iterator[str]:
    """The first atom of each of a POSCAR's species, where several of one name share an orbit."""
    for orbit, _ in own.orbits:
        for atoms in _by_species(contents, orbit):
            firsts = {atom.run: atom for atom in reversed(atoms)}
            if len({atom.type_symbol for atom in atoms}) < len(firsts):
                yield from (firsts[run].label for run in sorted(firsts))


def _other_answers(
    search: Search, own: OwnGroup, tolerance: float, anew: Callable[[float], Search | None]
) -> Iterator[str]:
    """What a tighter and a looser search find, where that is another group. `anew` has it if the sites differ there."""
    taken = _type(own.entry)
    for other in (float(f"{min(tolerance * factor, MAX_TOLERANCE):.3g}") for factor in (TIGHTER, LOOSER)):
        with suppress(SymatlasError):  # No answer there casts no doubt on this one.
            if other != tolerance and (found := (anew(other) or search).group_type(other)) != taken:
                yield f"{_in_words(found, taken)} within {other:g} Å"


def searched(path: str, block: DataBlock, tolerance: float, family: Family = SPACE) -> Searched:
    """The group of all the atoms in the cell. The group that the file states only serves to make them."""
    if family not in (SPACE, LAYER):
        raise FileError(f"A search finds space and layer groups, and no {family.name} groups.")
    if not block.cell or all(atom.dummy for atom in block.atoms):
        raise FileError("A search needs a cell and atoms.")
    cell = block.cell
    contents, stated, notes = _filled(path, block, cell, tolerance)
    search = Search(contents.crystal, family, block.left_handed)
    own = search.own_group(tolerance)
    notes += [*search.warnings, *guesses(block.atoms)[1]]
    if contents.repeated:
        notes.append(f"Atoms that repeat others are counted once: {quoted(', '.join(contents.repeated))}.")
    if absent := ", ".join(atom.label for atom in block.atoms if atom.occupancy == 0):
        notes.append(f"Atoms of occupancy 0 count as sites, and may lower the symmetry: {quoted(absent)}.")
    if alike := ", ".join(dict.fromkeys(_taken_as_alike(contents, own))):
        notes.append(
            f"Atoms of different names share an orbit, as only elements and occupancies count: {quoted(alike)}."
        )
    if not _merely_unsorted(block.atoms) and (alike := ", ".join(_species_taken_as_alike(contents, own))):
        notes.append(f"Species that the file lists apart share an orbit, as only elements count: {quoted(alike)}.")
    if block.left_handed:
        notes.append(
            "The cell is left-handed; the group is named on the axes -a, -b, -c, which keep the crystal's hand."
        )
    if stated and stated.group.same_operations(own.entry.group):
        # Some settings of Ccce have the same operations, and only the file tells them apart.
        own = own._replace(entry=stated, orbits=[(orbit, stated.position_of(orbit.site)) for orbit, _ in own.orbits])
    elif stated and family == SPACE and not _is_p1(stated):
        one, other = _type(stated), _type(own.entry)
        notes.append(f"The file states {_in_words(one, other)}, but its atoms have {_in_words(other, one)}.")
    if not own.complete:
        notes.append("Too many operations lie near the tolerance to try every group; a larger one may hold.")

    def anew(other: float) -> Search | None:
        crystal = _filled(path, block, cell, other)[0].crystal
        return None if crystal == contents.crystal else Search(crystal, family, block.left_handed)

    if others := list(_other_answers(search, own, tolerance, anew)):
        notes.append(f"The answer depends on the tolerance: the atoms have {', and '.join(others)}.")
    return Searched(contents, own, notes)


def _kept_by_inversion(group: Group) -> bool:
    """Whether the operations read the same on the axes −a, −b, −c."""
    return all(op.in_setting(Affine.of(negative(identity(3)))) in group for op in group.operations)


def _from_atoms(path: str, block: DataBlock, tolerance: float, family: Family) -> Identified:
    contents, own, notes = searched(path, block, tolerance, family)
    sites: list[tuple[str, Position]] = []
    equivalent, firsts = [], []
    for orbit, position in own.orbits:
        for atoms in _by_species(contents, orbit):
            sites.append((atoms[0].label, position))
            firsts.append((orbit, atoms[0]))
            equivalent.append(tuple(dict.fromkeys(atom.label for atom in atoms)))
    entry = own.entry
    if own.axes != identity(3) and not (own.axes == negative(identity(3)) and _kept_by_inversion(entry.group)):
        entry = Entry(entry.group, None)  # An id speaks of the file's own axes.
    source = f"the atoms, within {own.tolerance:.3g} Å"
    allowed, faults = constraints.of_orbits(block, own.entry, own.axes, firsts)
    found = Identified(path, block.name, entry, source, notes + faults, sites, equivalent, Affine.of(own.axes))
    return found._replace(constraints=allowed, orbits=[orbit.members[0] for orbit, _ in firsts])


def _hint(stated: Entry, block: DataBlock, tolerance: float) -> Iterator[str]:
    """Programs write P1 for want of looking."""
    if not (_is_p1(stated) and block.cell) or all(atom.dummy for atom in block.atoms):
        return
    if len(block.atoms) > MAX_UNASKED:
        yield f"With more than {MAX_UNASKED:,} atoms, P1 is not checked; --search finds the atoms' own group."
        return
    try:
        crystal = contents_of(stated, block.cell.metric, block.atoms, tolerance).crystal
        found = Search(crystal, SPACE).group_type(tolerance)
    except SymatlasError as error:
        yield f"P1 is not checked against the atoms: {error}"
        return
    if found != _type(stated):
        name = _in_words(found, _type(stated))
        yield f"The file states P1, but within {tolerance:g} Å its atoms have {name}; --search takes that group."


def examined(path: str, block: DataBlock, tolerance: float, family: Family | None, search: bool) -> Identified:
    """What `identify` says of one structure."""
    if search or block.all_atoms:
        return _from_atoms(path, block, tolerance, family or SPACE)
    stated = as_stated(path, block, tolerance)
    if family == LAYER and stated.entry.group.family == SPACE and stated.sites:
        try:
            return _from_atoms(path, block, tolerance, LAYER)
        except (NoVacuumError, LimitError) as error:  # The option may be meant for another file's operations.
            stated.warnings.append(f"{error} Took the space group that the file states.")
    positions = [position for _, position in stated.sites]
    allowed, faults = constraints.as_placed(block, stated.entry, stated.places)
    stated.warnings.extend([*faults, *copies_among(block, positions), *_hint(stated.entry, block, tolerance)])
    return stated._replace(constraints=allowed)


def check_tolerance(tolerance: float) -> None:
    """Refuse a distance that is negative, too large or no number."""
    if not 0 <= tolerance <= MAX_TOLERANCE:
        raise LimitError(f"The tolerance must be from 0 to {MAX_TOLERANCE:g} Å.")
