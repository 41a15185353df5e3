"""Structures from a file or from another package's object, which is known by what it offers and never imported."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from operator import mul
from typing import Any

from gemmi import Element, Mat33

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError
from symatlas.groups.family import SPACE, Family
from symatlas.read.triplets import read_triplet
from symatlas.structures.distances import cell_of, times
from symatlas.structures.files.elements import guessed_element
from symatlas.structures.files.formats import read_blocks
from symatlas.structures.files.structure import MOMENTS_ASIDE, Atom, Cell, DataBlock, Point

Source = object
"""A path, ASE's `Atoms`, pymatgen's `Structure`, gemmi's `SmallStructure`, or spglib's tuple."""

_LARGEST = 1e9
_HEAVIEST = 118


def path_of(source: Source) -> str | None:
    """None for an object."""
    return os.fsdecode(source) if isinstance(source, str | bytes | os.PathLike) else None


def name_of(source: Source) -> str:
    """What messages call it: the path, or the type in angle brackets."""
    return f"<{type(source).__name__}>" if (path := path_of(source)) is None else path


def blocks_of(source: Source, family: Family | None = None, displacements: bool = False) -> list[DataBlock | FileError]:
    """Each structure of a file, as `read_blocks` gives them, or the one that an object is."""
    if (path := path_of(source)) is not None:
        return read_blocks(path, family, displacements)
    if hasattr(source, "get_scaled_positions") and hasattr(source, "arrays"):
        return [_from_ase(source)]
    if hasattr(source, "lattice") and hasattr(source, "sites"):
        return [_from_pymatgen(source)]
    if hasattr(source, "spacegroup_hm") and hasattr(source, "sites"):
        return [_from_gemmi(source)]
    if hasattr(source, "totuple"):  # phonopy's cells.
        source = source.totuple()
    if isinstance(source, tuple | list) and any(hasattr(x, "arrays") or hasattr(x, "sites") for x in source):
        raise FileError(f"This is a {type(source).__name__} of structures; give one at a time.")
    if isinstance(source, tuple | list) and len(source) in (3, 4):
        return [_from_spglib(*source)]
    raise FileError(
        "This is no structure; give a path, ASE Atoms, a pymatgen Structure, a gemmi SmallStructure, "
        "or (lattice, positions, numbers)."
    )


def _rows(rows: Any, what: str) -> list[Point]:
    try:
        found: list[Point] = [(float(x), float(y), float(z)) for x, y, z in rows]
    except (TypeError, ValueError, OverflowError):
        raise FileError(f"The {what} must be rows of three numbers.") from None
    if not all(abs(x) < _LARGEST for row in found for x in row):
        raise FileError(f"A number of the {what} is too large, or is NaN.")
    return found


def _empty_cell(lattice: Any) -> DataBlock:
    """A block that is to list every atom, from the edges as rows."""
    edges = _rows(lattice, "lattice")
    if len(edges) != 3 or not abs(volume := Mat33(edges).determinant()) > 1e-9:
        raise FileError("The lattice needs three edges that span a volume; put a layer or a molecule in a box.")
    cell = Cell.of(cell_of(tuple(times(tuple(edges), edge) for edge in edges)).parameters)
    return DataBlock(family=SPACE, cell=cell, edges=tuple(edges), all_atoms=True, left_handed=volume < 0)


def _numbered(atoms: Iterable[Atom]) -> list[Atom]:
    """Labels get serial numbers as in a POSCAR, unless they all differ and end in one."""
    atoms = list(atoms)
    if len({atom.label for atom in atoms if atom.label[-1:].isdigit() and atom.element}) == len(atoms):
        return atoms
    serial: Counter[str] = Counter()
    found = []
    for atom in atoms:
        name = atom.label
        serial[name] += 1
        found.append(atom._replace(label=f"{name}{'_' * name[-1:].isdigit()}{serial[name]}"))
    return found


def _element(symbol: str) -> str:
    """Nothing for a dummy."""
    return symbol if Element(symbol).atomic_number and Element(symbol).name == symbol else ""


def _add_moments(block: DataBlock, lattice: Any, moments: Sequence[Any]) -> None:
    """One for each of the block's atoms: Cartesian components in the frame of the `lattice`, a number, or None."""
    given = [m.tolist() if hasattr(m, "tolist") else m for m in moments]
    if len(given) != len(block.atoms):
        raise FileError(f"The {len(block.atoms):,} atoms need one moment each.")
    vectors = _rows([m if isinstance(m, Iterable) else (0, 0, m or 0) for m in given], "moments")
    if block.cell and any(map(any, vectors)):
        to_edges = tuple(map(tuple, Mat33(_rows(lattice, "lattice")).inverse().transpose().tolist()))
        on_axes = (tuple(map(mul, times(to_edges, vector), block.cell.lengths)) for vector in vectors)
        block.atoms = [atom._replace(moment=moment) for atom, moment in zip(block.atoms, on_axes)]
        block.collinear = not any(isinstance(m, Iterable) for m in given)
        block.warnings.append(MOMENTS_ASIDE)


def _ase_moments(atoms: Any) -> Any:
    """Those that a calculation ended with, or else the initial ones."""
    calculated = getattr(atoms.calc, "results", {}).get("magmoms")
    return atoms.get_initial_magnetic_moments() if calculated is None or len(calculated) != len(atoms) else calculated


def _from_ase(atoms: Any) -> DataBlock:
    block = _empty_cell(atoms.cell)
    points = _rows(atoms.get_scaled_positions(wrap=False), "positions")
    # ASE keeps one element on a mixed site, and the shares apart from it, by the site's kind or tag.
    shares = {str(kind): site for kind, site in atoms.info.get("occupancy", {}).items()}
    kinds = atoms.arrays.get("spacegroup_kinds", atoms.get_tags())
    found, moments = [], []
    rows = zip(atoms.get_chemical_symbols(), points, kinds, atoms.get_tags(), _ase_moments(atoms))
    for symbol, point, kind, tag, moment in rows:
        site = shares.get(str(kind), {})
        unnamed = f"X{tag}" if symbol == "X" and tag else symbol  # Only tags tell apart atoms of no element.
        for name, share in (site if symbol in site else {unnamed: 1}).items():
            found.append(Atom(name, point, _element(name), float(share), name))
            moments.append(moment)
    block.atoms = _numbered(found)
    _add_moments(block, atoms.cell, moments)
    known = ("numbers", "positions", "spacegroup_kinds", "initial_magmoms")
    block.other_items = [name for name in atoms.arrays if name not in known] + ["constraints"] * bool(atoms.constraints)
    return block


def _from_pymatgen(structure: Any) -> DataBlock:
    block = _empty_cell(structure.lattice.matrix)
    found, moments = [], []
    for site, point in zip(structure.sites, _rows(structure.frac_coords, "positions")):
        for species, share in site.species.items():
            name, charge = species.symbol, getattr(species, "oxi_state", 0)
            labelled = site.is_ordered and site.label not in (None, site.species_string)
            symbol = f"{name}{abs(charge):g}{'+-'[charge < 0]}" if charge else name
            found.append(Atom(str(site.label) if labelled else name, point, _element(name), float(share), symbol))
            moment = site.properties.get("magmom")
            moments.append(
                getattr(species, "spin", None) if moment is None else getattr(moment, "global_moment", moment)
            )
    block.atoms = _numbered(found)
    _add_moments(block, structure.lattice.matrix, moments)
    block.other_items = [name for name in structure.site_properties if name != "magmom"]
    return block


def _from_spglib(lattice: Any, positions: Any, numbers: Any, moments: Any = None) -> DataBlock:
    block, points = _empty_cell(lattice), _rows(positions, "positions")
    try:
        kinds = [int(number) for number in numbers if int(number) == number]
    except (TypeError, ValueError, OverflowError):
        kinds = []
    if len(kinds) != len(points):
        raise FileError(f"The {len(points):,} positions need one whole number each, for the kind of atom.")
    # spglib asks only that kinds differ. Helium gives away that they were counted off.
    atomic = all(0 < kind <= _HEAVIEST for kind in kinds) and not {1, 2} <= set(kinds)
    names = [Element(kind).name if atomic else f"X{kind}" for kind in kinds]
    block.atoms = _numbered(Atom(name, point, name * atomic, 1.0, name) for name, point in zip(names, points))
    if isinstance(moments, Iterable):
        _add_moments(block, lattice, list(moments))
    return block


def _operations(structure: Any) -> list[Affine]:
    """Those that were read or, if only its `spacegroup` was set, that group's."""
    group, triplets = structure.spacegroup, structure.symops
    if group and not (triplets or structure.spacegroup_hm or structure.spacegroup_hall):
        triplets = [operation.triplet() for operation in group.operations()]
    return [read_triplet(triplet) for triplet in triplets]


def _from_gemmi(structure: Any) -> DataBlock:
    """Like the CIF that it comes from, it has one atom of each orbit and states its group."""
    if not structure.cell.is_crystal():
        raise FileError("The SmallStructure has no cell.")
    block = DataBlock(structure.name or None, SPACE, _operations(structure), complete=True)
    block.cell = Cell.of(structure.cell.parameters)
    block.symbols = [structure.spacegroup_hm] if structure.spacegroup_hm else []
    block.hall = structure.spacegroup_hall or None
    block.number = str(structure.spacegroup_number) if structure.spacegroup_number else None
    block.all_atoms = not (block.names_group or block.number)
    sites: Sequence[Any] = structure.sites
    for site, point in zip(sites, _rows([site.fract.tolist() for site in sites], "positions")):
        element, u = _element(site.element.name), tuple(site.aniso.elements_pdb()) if site.aniso.nonzero() else None
        atom = Atom(site.label or element, point, element, site.occ, site.type_symbol, site.u_iso or None, u)
        if site.type_symbol == site.label != element:  # gemmi takes the label for a type symbol that the file lacks.
            element, in_doubt = guessed_element(site.label)
            atom = atom._replace(element=element, in_doubt=in_doubt, type_symbol="")
        block.atoms.append(atom._replace(disorder_group=str(site.disorder_group or "")))
    return block
