"""A structure in a magnetic group: a starting model, or moments carried to another setting or to a subgroup."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, inverse
from symatlas.entry.entry import Entry
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.subgroups import grey
from symatlas.errors import ChangeError, FileError
from symatlas.groups.family import SPACE
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic, transformed_magnetic
from symatlas.structures.destination import named as named_entry
from symatlas.structures.distances import Neighbours, floats, moved, times
from symatlas.structures.files.structure import Atom, Cell, DataBlock
from symatlas.structures.files.written.mcif import MagneticallyDescribed
from symatlas.structures.magnetic.destination import Start, check_change, generators, index_in, only_class
from symatlas.structures.magnetic.options import MomentOptions
from symatlas.structures.magnetic.reading import magnetic_structure
from symatlas.structures.magnetic.stated import named
from symatlas.structures.magnetic.structure import all_atoms, forbidden_moments, on_edges, on_unit_vectors, sites_of
from symatlas.structures.parent import searched_parent, stated_parent
from symatlas.structures.primitive import in_primitive_cell
from symatlas.structures.search.outcome import searched
from symatlas.structures.transformed import Request, Transformed, transformed

ON_SITE = 1e-4
"""In ångströms. Transformed atoms lie exactly on their positions."""


@dataclass(frozen=True, kw_only=True)
class MagneticTransformed(Transformed, MagneticallyDescribed):
    """Its `index` is that of the magnetic group, in a parent that is grey if it had no moments."""


class _Origin(NamedTuple):
    """What is transformed."""

    start: Start
    block: DataBlock
    request: Request
    """With `block`, it gives the atoms."""
    own: MagneticEntry | None = None
    atoms: Sequence[Atom] = ()
    """All in the cell, with their moments."""


def _without_moments(path: str, block: DataBlock, cell: Cell, request: Request) -> _Origin:
    if request.search or block.all_atoms:
        parent = searched_parent(cell.metric, searched(path, block, request.tolerance))
    else:
        parent = stated_parent(path, block, cell.metric, request.tolerance)
    if parent.entry.group.family != SPACE:
        raise ChangeError(f"A magnetic model starts from a space group, and this is a {parent.entry.family} group.")
    atoms = [(site.atom.label, parent.entry.position_of(site.point)) for site in parent.atoms]
    return _Origin(
        Start(grey(parent.entry), named_entry(parent.entry), parent.entry, parent.axes, atoms), block, request
    )


def _with_moments(path: str, block: DataBlock, request: Request, tolerance: float) -> _Origin:
    entry, plain, _, _, axes = magnetic_structure(path, block, request.search, request.tolerance, tolerance)
    assert plain.cell
    sites, spatial = sites_of(entry, plain.cell, plain.atoms, request.tolerance), Entry.of_group(entry.group.space)
    plain.warnings += [f"{text} That part is left out." for text in forbidden_moments(sites, plain.cell, tolerance)]
    labelled = [(site.atom.label, spatial.position_of(site.point)) for site in sites]
    start = Start(entry.group, named(entry.standard.type), spatial, axes, labelled)
    return _Origin(start, plain, request._replace(search=False), entry, all_atoms(entry.group, plain.cell, sites))


def _change_to(origin: _Origin, child: MagneticEntry, vectors: Sequence[Vector]) -> tuple[Affine, list[str]]:
    start, own, given = origin.start, origin.own, origin.request.change
    if given:
        check_change(start, child, change := start.axes.inverse() @ given, vectors)
        return change, []
    if own and own.bns == child.bns and not vectors:
        return own.standard.change @ child.standard.change.inverse(), []
    change, note = only_class(start, child, vectors)
    return change, [note]


def _inherited(start: Start, spatial: Entry, change: Affine) -> MagneticEntry:
    """A subgroup of the group without primes, with the primes that its operations have in the structure."""
    back = change.inverse()
    if any(start.group.sign(Affine.shift(edge).in_setting(back)) < 0 for edge in SPACE.translations):
        raise ChangeError(
            f"An edge of the cell of {named_entry(spatial)} reverses the moments; "
            "name a magnetic group, or leave them behind with --ignore-moments."
        )
    unsigned = [op.affine for op in generators(MagneticGroup(spatial.group, spatial.group))]
    signed = [Signed(op, start.group.sign(op.in_setting(back))) for op in unsigned]
    reversal = [Signed(Affine.unit(3), -1)] * start.group.grey
    return MagneticEntry.of_group(generate_magnetic(signed + reversal))


def _carried_moments(origin: _Origin, structure: Transformed, change: Affine) -> list[Atom]:
    """Each new atom has the moment of the old one at its place, on the new axes."""
    atoms, old = [atom._replace(moment=(0, 0, 0)) for atom, _ in structure.sites], origin.block.cell
    if not origin.atoms or not old:
        return atoms
    near = {atom.species: Neighbours(old.metric, 2 * origin.request.tolerance + 0.01) for atom in origin.atoms}
    for number, atom in enumerate(origin.atoms):
        near[atom.species].add(atom.point, number)
    for place, atom in enumerate(atoms):
        if (source := near[atom.species].nearest(moved(change, atom.point))) is None:
            raise ArithmeticError("A transformed atom is no atom of the structure.")
        moment = times(floats(inverse(change.matrix)), on_edges(origin.atoms[source].moment, old))
        atoms[place] = atom._replace(moment=on_unit_vectors(moment, structure.cell))
    return atoms


def _in_magnetic_group(path: str, origin: _Origin, child: MagneticEntry, change: Affine) -> Transformed:
    request = origin.request._replace(
        children=[Entry.of_group(child.group.space)],
        change=change if origin.own else origin.start.axes @ change,
        subgroup_index=None,
        primitive=False,
    )
    return transformed(path, origin.block, request)


def magnetic_transformed(
    path: str,
    block: DataBlock,
    request: Request,
    child: MagneticEntry | None,
    vectors: Sequence[Vector],
    moments: MomentOptions,
) -> MagneticTransformed:
    """To the magnetic group `child`; or to the request's ordinary one, with the structure's primes; or to BNS axes."""
    if not block.cell or not block.atoms:
        raise FileError("There is no structure to transform: that needs a cell and atoms.")
    if moments.count_in(block, request.search):
        origin = _with_moments(path, block, request, moments.tolerance)
    else:
        origin = _without_moments(path, moments.left_aside(block), block.cell, request)
    start, notes = origin.start, list[str]()
    if child and child.type == 2 and start.group.grey and not vectors:  # Time reversal stays, so no k is needed.
        origin = origin._replace(request=origin.request._replace(children=[Entry.of_group(child.group.space)]))
    elif not (child or request.children or request.subgroup_index) and origin.own:
        child = MagneticEntry.of_type(origin.own.standard.type)
    if child and not origin.request.children:
        change, notes = _change_to(origin, child, vectors)
        if request.subgroup_index not in (None, index := index_in(start.group, child.group, change)):
            raise ChangeError(f"That subgroup has the index {index}, and not {request.subgroup_index}.")
        if request.primitive:
            step = in_primitive_cell(Entry.of_group(child.group.unprimed))[1]
            child, change = MagneticEntry.of_group(transformed_magnetic(child.group, step)), change @ step
        structure = _in_magnetic_group(path, origin, child, change)
    else:
        given = request.change and (start.axes.inverse() @ request.change if origin.own else request.change)
        structure = transformed(path, origin.block, origin.request._replace(change=given))
        change = structure.change if origin.own else start.axes.inverse() @ structure.change
        child = _inherited(start, structure.entry, change)
    atoms = _carried_moments(origin, structure, change)
    sites = sites_of(child, structure.cell, atoms, ON_SITE)
    allowed = [(site.position, site.allowed) for site in sites]
    return replace(
        MagneticTransformed(**vars(structure), magnetic=child, magnetic_sites=allowed),
        sites=[(atom, position) for atom, (_, position) in zip(atoms, structure.sites)],
        change=start.axes @ change,
        index=index_in(start.group, child.group, change),
        notes=[*notes, *structure.notes],
    )
