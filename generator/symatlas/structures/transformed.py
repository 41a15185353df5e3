"""The same crystal in another setting of its group, in a subgroup, or symmetrised in its own cell."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, determinant, product
from symatlas.catalogue.settings import default_setting
from symatlas.entry.entry import Entry, Position
from symatlas.errors import ChangeError, FileError, LimitError
from symatlas.groups.family import SPACE, Family
from symatlas.notation.changes import format_change
from symatlas.relations.subgroups.splitting import coset_images
from symatlas.structures import distances
from symatlas.structures.carrying import Carrier
from symatlas.structures.descriptions import descriptions, on_triplet
from symatlas.structures.destination import Destination, destination, named
from symatlas.structures.dropped import dropped
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Metric, Point
from symatlas.structures.files.uncertainties import propagated
from symatlas.structures.files.written.structure import DescribedStructure, in_cell
from symatlas.structures.files.written.text import distinct_labels
from symatlas.structures.molecules import as_one_body, gathered, joined
from symatlas.structures.occupancies import check_contents, guesses
from symatlas.structures.parent import Parent, SitedAtom, searched_parent, stated_parent
from symatlas.structures.primitive import in_primitive_cell
from symatlas.structures.search.outcome import Searched, searched
from symatlas.structures.symmetrised import symmetrised

MAX_SPLIT = 200_000
"""The number of atoms times the index of a subgroup."""

_UNCORRELATED = "Where numbers mix, their uncertainties are propagated; correlations are unknown, and are ignored."


class Request(NamedTuple):
    """What is asked of a structure."""

    tolerance: float
    children: Sequence[Entry] = ()
    """The settings that the destination's name may mean; with none, it is the group's default one."""
    change: Affine | None = None
    subgroup_index: int | None = None
    search: bool = False
    family: Family = SPACE
    primitive: bool = False
    own_cell: bool = False
    equivalents: bool = False


@dataclass(frozen=True, kw_only=True)
class Transformed(DescribedStructure):
    """A structure in its new description."""

    parent: Entry
    change: Affine
    """(P, p) from the file's coordinates."""
    index: int
    """Of `entry` in `parent`; 1 for another setting of the same group."""
    dropped: list[str]
    """What the file has and this lacks."""
    notes: list[str]
    """What was chosen."""
    warnings: list[str]
    equivalents: Sequence["Transformed"] = ()
    """On request, every description that the normalizer makes equivalent; the first is this one."""


def provenance(structure: Transformed) -> str:
    """`from Pbnm (space:62:cab) by b,c,a; 0,0,0`, and the index of a subgroup."""
    if structure.edges:
        return (
            f"with all atoms of the file's cell, symmetrised in {structure.parent.short}, No. {structure.parent.number}"
        )
    index = f", index {structure.index}" if structure.index > 1 else ""
    return f"from {named(structure.parent)} by {format_change(structure.change)}{index}"


class _Image(NamedTuple):
    """One of the parent's atoms in the new coordinates."""

    source: SitedAtom
    point: Point
    matrix: Matrix
    position: Position

    def after(self, move: Affine) -> "_Image":
        return self._replace(point=distances.moved(move, self.point), matrix=product(move.matrix, self.matrix))


def _orbits(source: SitedAtom, maps: list[Affine], child: Entry) -> Iterator[_Image]:
    """One point of each orbit of the subgroup. A dummy is no atom, and does not split."""
    group, seen = child.group, set[Affine]()
    for image in maps[:1] if source.atom.dummy else maps:
        if (point := image @ source.point).reduced(group.family.periodic) not in seen:
            position = child.position_of(point.reduced(group.family.periodic))
            yield _Image(source, distances.moved(point, (0, 0, 0)), image.matrix, position)
            if len(maps) > 1:
                seen.update((op @ point).reduced(group.family.periodic) for op in group.cell_operations)


def _is_organic(entry: Entry, images: list[_Image]) -> bool:
    """Whether there is carbon, with hydrogen or in general position."""
    carbon = {image.position for image in images if image.source.atom.element == "C"}
    hydrogen = any(image.source.atom.element in ("H", "D") for image in images)
    return entry.positions[0] in carbon or bool(carbon and hydrogen)


def _split(parent: Parent, to: Destination, metric: Metric) -> list[_Image]:
    if to.index > 1 and to.index * len(parent.atoms) > MAX_SPLIT:
        raise LimitError(f"The index {to.index:,} times the number of atoms passes {MAX_SPLIT:,}, which is the limit.")
    group, maps = to.entry.group, [to.change.inverse()]
    if to.index > 1:
        maps = coset_images(parent.entry.group, group, to.change)
    images = [image for source in parent.atoms for image in _orbits(source, maps, to.entry)]
    atoms = [image.source.atom._replace(point=image.point) for image in images]
    if parent.scattered and _is_organic(to.entry, images):
        moves = joined(group, metric, atoms, {})
    else:
        moves = (gathered if to.index > 1 else as_one_body)(group, metric, atoms)
    return [*map(_Image.after, images, moves)]


def _with_whole_molecules(entry: Entry, metric: Metric, images: list[_Image]) -> list[_Image]:
    """Each atom stays on its position's first triplet."""
    atoms, general = [image.source.atom._replace(point=image.point) for image in images], entry.positions[0]
    periodic = entry.group.family.periodic
    bound: dict[int, Callable[[Point], object]] = {
        number: partial(on_triplet, triplet=image.position.orbit.sites[0], periodic=periodic)
        for number, image in sorted(enumerate(images), key=lambda pair: pair[1].position.multiplicity)
        if image.position != general
    }
    return [*map(_Image.after, images, joined(entry.group, metric, atoms, bound))]


def _described(parent: Parent, to: Destination, every: bool) -> Iterator[tuple[Destination, list[_Image]]]:
    """The one description that the crystal has, wherever the file's origin lay; with `every`, then the others.

    Elements keep the file's order, on which a POTCAR depends.
    """
    back, metric = to.change.inverse(), distances.in_basis(parent.metric, to.change.matrix)
    species = [*dict.fromkeys(source.atom.species for source in parent.atoms)]
    for change, placed in descriptions(to.entry, metric, [(s.atom, back @ s.point) for s in parent.atoms], every):
        images = [_Image(parent.atoms[n], point, product(turn, back.matrix), place) for n, point, turn, place in placed]
        if _is_organic(to.entry, images):
            images = _with_whole_molecules(to.entry, distances.in_basis(metric, change.matrix), images)
        yield replace(to, change=to.change @ change), sorted(images, key=lambda i: species.index(i.source.atom.species))


def _in_primitive_cell(to: Destination) -> tuple[Destination, Affine]:
    entry, step = in_primitive_cell(to.entry)
    return replace(to, entry=entry, change=to.change @ step), step


def _images(parent: Parent, to: Destination, request: Request, by_rule: bool) -> list[tuple[Destination, list[_Image]]]:
    """One description, unless all the equivalent ones are asked for."""
    if by_rule:
        found = _described(parent, to, request.equivalents)
        return [_in_primitive(*each) if request.primitive else each for each in found]
    if request.equivalents:
        raise ChangeError("Equivalent descriptions are listed in a setting of the atoms' own group, without a change.")
    to = _in_primitive_cell(to)[0] if request.primitive else to
    return [(to, _split(parent, to, distances.in_basis(parent.metric, to.change.matrix)))]


def _in_primitive(to: Destination, images: list[_Image]) -> tuple[Destination, list[_Image]]:
    if len(to.entry.group.centring) == 1:
        return to, images
    to, step = _in_primitive_cell(to)
    periodic, back = to.entry.group.family.periodic, step.inverse()
    images = [image.after(back) for image in images]
    positions = {p: to.entry.position_of(back @ p.orbit.sites[0]) for p in {image.position for image in images}}
    return to, [i._replace(point=in_cell(i.point, periodic), position=positions[i.position]) for i in images]


def _moved_letters(parent: Parent, images: list[_Image]) -> Iterator[str]:
    """Where the description that was chosen has other letters than `identify` gives."""
    before = {source.point: parent.entry.position_of(source.point).letter for source in parent.atoms}
    pairs = ((before[i.source.point], i.position.letter) for i in images if not i.source.atom.dummy)
    if moves := sorted({f"{old} to {new}" for old, new in pairs if old != new}):
        yield f"This description moves Wyckoff letters from those of the file's cell: {', '.join(moves)}."


def _growth(change: Affine) -> float:
    return abs(float(determinant(change.matrix)))


def _labelled(sites: list[tuple[Atom, Position]]) -> list[tuple[Atom, Position]]:
    labels = distinct_labels([atom.label for atom, _ in sites])
    return [(atom._replace(label=label), position) for (atom, position), label in zip(sites, labels)]


def _lost_in_search(block: DataBlock) -> list[str]:
    uncertain = any(block.cell_su) or any(atom.su for atom in block.atoms)
    return ["standard uncertainties"] * uncertain + ["dummy atoms"] * any(atom.dummy for atom in block.atoms)


def _in_own_cell(block: DataBlock, cell: Cell, search: Searched) -> Transformed:
    metric, edges, atoms, warnings = symmetrised(block, cell.metric, search)
    p1, group = Entry.of_setting(default_setting(SPACE, 1)), search.own.entry.group
    structure = Transformed(
        parent=search.own.entry,
        entry=p1,
        change=Affine.unit(3),
        index=len(group.operations) * len(group.centring),
        cell=distances.cell_of(metric),
        edges=edges,
        sites=_labelled([(atom, p1.positions[0]) for atom in atoms]),
        dropped=_lost_in_search(block),
        notes=[],
        warnings=warnings,
    )
    check_contents([(atom, 1) for site in search.contents.occupants for atom in site], 1, structure.contents)
    return structure


def _destination(parent: Parent, request: Request, search: bool) -> Destination:
    try:
        return destination(parent, request.children, request.change, request.subgroup_index, keep=not search)
    except ChangeError as error:
        if search or len(parent.entry.group.operations) > 1:
            raise
        raise ChangeError(f"{error} The file states P1; --search starts from the group of its atoms.") from None


def _in_other_cell(block: DataBlock, cell: Cell, parent: Parent, request: Request, search: bool) -> Transformed:
    to = _destination(parent, request, search)
    by_rule = search and to.index == 1 and not request.change and to.entry.listed is not None
    described = _images(parent, to, request, by_rule)
    found = [_structure(block, cell, parent, *each, search) for each in described]
    notes = [*to.notes, *(_moved_letters(parent, described[0][1]) if by_rule else ()), *found[0].notes]
    if request.primitive and not search and len(parent.entry.group.operations) == 1:
        notes.append("The file states P1; --search finds the primitive cell of its atoms.")
    return replace(found[0], notes=notes, equivalents=found if request.equivalents else ())


def _structure(
    block: DataBlock, cell: Cell, parent: Parent, to: Destination, images: list[_Image], search: bool
) -> Transformed:
    metric, change = distances.in_basis(parent.metric, to.change.matrix), parent.axes @ to.change
    carrier = Carrier(parent.metric, metric)
    sites = [(carrier.atom(image.source, image.point, image.matrix), image.position) for image in images]
    tied = parent.entry.system not in ("triclinic", "monoclinic", "orthorhombic")
    cell_su = () if search else carrier.cell(cell, block.cell_su, change.matrix, tied)
    structure = Transformed(
        parent=parent.entry,
        entry=to.entry,
        change=change,
        index=to.index,
        cell=distances.cell_of(metric),
        cell_su=cell_su,
        volume_su=None if search else propagated([_growth(change)], (block.volume_su,)),
        sites=_labelled(sites),
        dropped=_lost_in_search(block) if search else [],
        notes=[_UNCORRELATED] * carrier.mixed,
        warnings=parent.warnings,
    )
    check_contents(parent.counted, _growth(change), structure.contents)
    return structure


def _with_chemistry(structure: Transformed, block: DataBlock) -> Transformed:
    """And with all else that needs no geometry. Z grows with the cell, and is dropped if it is then no whole number."""
    given = block.formula_units
    z = given and given * _growth(structure.change)
    lost = bool(z and given and given % 1 == 0 and abs(z - round(z)) > 1e-6)
    notes, warnings = guesses(block.atoms)
    return replace(
        structure,
        name=block.name,
        equivalents=[_with_chemistry(other, block) for other in structure.equivalents],
        formulas=block.formulas,
        formula_units=None if lost else z,
        wavelength=block.wavelength,
        dropped=[*structure.dropped, *["Z, which would be a fraction"] * lost, *dropped(block.other_items)],
        notes=[*structure.notes, *notes],
        warnings=list(dict.fromkeys([*structure.warnings, *warnings])),
    )


def transformed(path: str, block: DataBlock, request: Request) -> Transformed:
    """The cell's contents are counted before and after, and must agree."""
    if not (cell := block.cell) or all(atom.dummy for atom in block.atoms):
        raise FileError("There is no structure to transform: that needs a cell and atoms.")
    other_family = request.family not in (SPACE, block.family)
    if not (request.search or request.own_cell or request.equivalents or block.all_atoms or other_family):
        parent = stated_parent(path, block, cell.metric, request.tolerance)
        return _with_chemistry(_in_other_cell(block, cell, parent, request, False), block)
    search = searched(path, block, request.tolerance, request.family)
    if request.own_cell:
        return _with_chemistry(_in_own_cell(block, cell, search), block)
    return _with_chemistry(_in_other_cell(block, cell, searched_parent(cell.metric, search), request, True), block)
