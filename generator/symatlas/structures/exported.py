"""A structure as an object of ASE or pymatgen, or as spglib's tuple. Each has every atom in the cell."""

import re
from importlib import import_module
from types import ModuleType
from typing import Any

from gemmi import Element

from symatlas.errors import OutputError
from symatlas.structures.distances import Neighbours
from symatlas.structures.files.structure import Atom
from symatlas.structures.files.written.structure import DescribedStructure
from symatlas.structures.occupancies import listed

SpglibCell = tuple[list[list[float]], list[list[float]], list[int]]

_ONE_SITE = 1e-3
_ROUNDED = 0.002
"""By which rounded occupancies may overfill a site."""
_FIRST_MIXED = 1001
"""spglib's number for the first kind of site that is not one whole atom of an element."""
_AS_LETTERS = str.maketrans("0123456789", "zabcdfghij")
"""A digit in pymatgen's symbol would read as a count, and Xe is an element."""


def _package(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        package = name.partition(".")[0]
        raise OutputError(f"That needs the package {package}; install it with pip install {package}.") from None


def _sites(structure: DescribedStructure) -> list[list[Atom]]:
    """The atoms that share each point."""
    near, sites = Neighbours(structure.cell.metric, _ONE_SITE), list[list[Atom]]()
    for atom in structure.all_atoms():
        if (number := near.nearest(atom.point)) is None:
            near.add(atom.point, len(sites))
            sites.append([atom])
        else:
            sites[number].append(atom)
    return sites


def _shares(site: list[Atom], names: list[Any]) -> dict[Any, float]:
    return {name: sum(atom.occupancy for atom, other in zip(site, names) if other == name) for name in names}


def _unnamed(sites: list[list[Atom]]) -> dict[str, int]:
    """A number for each kind of atom that has no element. X1, X2 and so on keep theirs, if all kinds are such."""
    names = dict.fromkeys(atom.species for site in sites for atom in site if not atom.element)
    own = {name: int(found[1]) for name in names if (found := re.fullmatch("X(0|[1-9][0-9]{0,8})", name))}
    return own if len(own) == len(names) else {name: number for number, name in enumerate(names, 1)}


def _ase_symbol(atom: Atom) -> str:
    return "H" if atom.element == "D" else atom.element or "X"


def to_ase(structure: DescribedStructure) -> Any:
    """As ASE reads a CIF: a mixed site has its main element, and the shares are in `info["occupancy"]`."""
    sites = _sites(structure)
    shares = [_shares(site, [*map(_ase_symbol, site)]) for site in sites]
    atoms = _package("ase").Atoms(
        [max(share, key=share.__getitem__) for share in shares],
        scaled_positions=[site[0].point for site in sites],
        cell=structure.vectors,
        pbc=structure.entry.group.family.periodic,
    )
    if unnamed := _unnamed(sites):
        atoms.set_tags([unnamed.get(site[0].species, 0) for site in sites])
    if any(atom.element == "D" for site in sites for atom in site):
        atoms.set_masses([Element("D").weight if site[0].element == "D" else None for site in sites])
    if any([*share.values()] != [1] for share in shares):
        kinds: dict[tuple[tuple[str, float], ...], int] = {}
        atoms.new_array("spacegroup_kinds", [kinds.setdefault(tuple(s.items()), len(kinds)) for s in shares], int)
        atoms.info["occupancy"] = {str(number): dict(kind) for kind, number in kinds.items()}
    return atoms


def to_pymatgen(structure: DescribedStructure) -> Any:
    """With labels, partial occupancies, and the charges of type symbols such as `Fe3+`."""
    core, sites = _package("pymatgen.core"), _sites(structure)
    unnamed = _unnamed(sites)

    def species(atom: Atom) -> Any:
        if not atom.element:
            return core.DummySpecies("X" + str(unnamed[atom.species]).translate(_AS_LETTERS))
        charge = re.fullmatch(r"[A-Za-z]+([0-9]+(?:\.[0-9]+)?)?([-+])", atom.type_symbol)
        return (
            core.Species(atom.element, float(charge[2] + (charge[1] or "1"))) if charge else core.Element(atom.element)
        )

    shares = [_shares(site, [*map(species, site)]) for site in sites]
    if overfull := next((site for site, share in zip(sites, shares) if sum(share.values()) > 1 + _ROUNDED), None):
        raise OutputError(f"pymatgen takes no site that is more than full, as that of {listed(overfull)} is.")
    shares = [{name: x / max(1, sum(share.values())) for name, x in share.items()} for share in shares]
    lattice = core.Lattice(structure.vectors, pbc=structure.entry.group.family.periodic)
    return core.Structure(lattice, shares, [site[0].point for site in sites], labels=[site[0].label for site in sites])


def to_spglib(structure: DescribedStructure) -> SpglibCell:
    """The numbers are atomic numbers; each kind of mixed or partly filled site has its own, from 1001."""
    sites, kinds, numbers = _sites(structure), dict[frozenset[tuple[str, float]], int](), []
    elements = {site[0].species: Element(site[0].element).atomic_number for site in sites if site[0].element}
    # Kinds of no element get their own numbers back, unless those could be taken for others.
    plain = elements or {name: number for name, number in _unnamed(sites).items() if number < _FIRST_MIXED}
    for site in sites:
        shares = _shares(site, [atom.species for atom in site])
        if [*shares.values()] == [1] and site[0].species in plain:
            numbers.append(plain[site[0].species])
        else:
            numbers.append(kinds.setdefault(frozenset(shares.items()), _FIRST_MIXED + len(kinds)))
    return [list(edge) for edge in structure.vectors], [list(site[0].point) for site in sites], numbers
