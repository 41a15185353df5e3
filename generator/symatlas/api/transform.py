"""From a structure file to a CIF of the same crystal in another description."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from symatlas import kinds
from symatlas.algebra.affine import Affine
from symatlas.api.groups import warn_of_choice
from symatlas.api.structure_files import check_output, write_structure
from symatlas.entry.display import Results, in_notebook
from symatlas.entry.entry import Entry
from symatlas.entry.fields import Record
from symatlas.entry.lookup import candidates, look_up
from symatlas.entry.outline import Outline
from symatlas.errors import ChangeError, FileError, TripletError
from symatlas.groups.family import LAYER, SPACE, Family
from symatlas.read.changes import read_change
from symatlas.read.names import MAX_LENGTH
from symatlas.read.spelling import plain, quoted
from symatlas.read.triplets import read_family
from symatlas.render.structure_files import structure_file
from symatlas.structures import exported
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.magnetic.options import DEFAULT_MOMENT_TOLERANCE, MomentOptions
from symatlas.structures.objects import Source, blocks_of, name_of, path_of
from symatlas.structures.one_block import one_block
from symatlas.structures.outlines import TRANSFORMED
from symatlas.structures.search.outcome import check_tolerance
from symatlas.structures.transformed import Request, Transformed, provenance, transformed

if TYPE_CHECKING:
    from symatlas.entry.magnetic.entry import MagneticEntry

_PLANAR = re.compile(r"\s*[pc]")
"""Such a symbol is no magnetic one, and is read in the family that is asked for."""


@dataclass(frozen=True, kw_only=True)
class TransformedStructure(Transformed):
    """What `symatlas.transform` returns."""

    def _repr_html_(self) -> str:
        return in_notebook(self, self.outline)

    @property
    def cif(self) -> str:
        """The text of that file."""
        return structure_file(self, "", comments_on(self)).text

    @property
    def text(self) -> str:
        """Of the file that holds all of it."""
        return self.cif

    @property
    def outline(self) -> Outline[Any]:
        return TRANSFORMED

    def record(self) -> Record:
        """As `transform --format json` prints it."""
        return TRANSFORMED.record(self)

    def to_ase(self) -> Any:
        """ASE `Atoms`, with every atom in the cell."""
        return exported.to_ase(self)

    def to_pymatgen(self) -> Any:
        """A pymatgen `Structure`, with every atom in the cell."""
        return exported.to_pymatgen(self)

    def to_spglib(self) -> exported.SpglibCell:
        """spglib's `(lattice, positions, numbers)`."""
        return exported.to_spglib(self)


def comments_on(structure: Transformed) -> list[str]:
    """What a written file says of its making."""
    comments = [f"Transformed by symatlas {provenance(structure)}"]
    comments += ["The change is (P, p): (a',b',c') = (a,b,c) P, and x' = P^-1 (x - p)"] * (not structure.edges)
    comments += [*(f"Note: {note}" for note in structure.notes), *(f"Warning: {text}" for text in structure.warnings)]
    return comments + [f"Dropped: {', '.join(structure.dropped)}"] * bool(structure.dropped)


def _destinations(to: Entry | str | int, family: Family | None) -> tuple[list[Entry], str | None]:
    """Every setting that a name may mean, and the notice that goes with taking the first."""
    if isinstance(to, Entry):
        return [to], None
    if family != LAYER:
        return candidates(to)
    entry, notice = look_up(to, LAYER)
    return [entry], notice


def _typed_change(text: str) -> Affine:
    """(P, p) as `subgroups` prints it, or as it is pasted from a page."""
    try:
        if len(text) > MAX_LENGTH or not re.search("[a-cx-z]", text.lower()):
            raise TripletError('write it as "a-b,a+b,2c; 0,0,1/2"')
        return read_change(plain(text).strip("'\"() \n"), 3)
    except TripletError as fault:
        raise TripletError(f"{quoted(text)} is no change of setting: {fault}.") from None


def request_of(
    to: Entry | str | int | None,
    *,
    change: str | Affine | None,
    index: int | None,
    search: bool,
    tolerance: float,
    family: str | None,
    primitive: bool,
    own_cell: bool,
    equivalents: bool,
) -> tuple[Request, str | None]:
    """The options, checked, and a notice if the name leaves a choice of setting."""
    check_tolerance(tolerance)
    if own_cell and (primitive or equivalents or any(option is not None for option in (to, change, index))):
        raise ChangeError(
            "--own-cell keeps the cell, so it goes with no --to, --change, --index, --primitive or --equivalents."
        )
    chosen = read_family(family) if family else None
    children, notice = ([], None) if to is None else _destinations(to, chosen)
    chosen = children[0].group.family if children else chosen or SPACE
    if chosen not in (SPACE, LAYER):
        raise ChangeError(f"Structures are transformed in space and layer groups, and not in {chosen.name} groups.")
    given = _typed_change(change) if isinstance(change, str) else change
    return Request(tolerance, children, given, index, search, chosen, primitive, own_cell, equivalents), notice


class MagneticRequest(NamedTuple):
    """What is asked of the moments."""

    child: "MagneticEntry | None" = None
    k: object = None
    moments: MomentOptions = MomentOptions()


def magnetic_request(to: Any, k: object, ignore_moments: bool, moment_tolerance: float) -> MagneticRequest:
    """With the destination as its `child`, if that is a magnetic group or names one."""
    child = kinds.look_up(to).subject if isinstance(to, str) and not _PLANAR.match(to) else to
    child = child if getattr(child, "family", None) == "magnetic" else None
    if k is not None and not child:
        raise ChangeError("A propagation vector goes with a magnetic group as the destination, such as 62.448.")
    return MagneticRequest(child, k, MomentOptions(ignore_moments, moment_tolerance).checked())


def _public(structure: Transformed) -> TransformedStructure:
    return replace(TransformedStructure(**vars(structure)), equivalents=Results(map(_public, structure.equivalents)))


def _carried(
    name: str, block: DataBlock, request: Request, asked: MagneticRequest, out: Path | None
) -> TransformedStructure:
    in_space = request.family == SPACE and not (request.own_cell or request.equivalents)
    if asked.child and not in_space:
        raise ChangeError("A magnetic group goes with no --own-cell, --equivalents or layer group.")
    if asked.child or (in_space and asked.moments.count_in(block, request.search)):
        from symatlas.api.magnetic_transform import carry_moments  # Slow to import.

        return carry_moments(name, block, request, asked, out)
    return _public(transformed(name, asked.moments.left_aside(block), request))


def carry(
    source: Source, request: Request, magnetic: MagneticRequest, block: str | None, out: Path | None
) -> TransformedStructure:
    """The structure, written if `out` is given. What that format loses is added to what was dropped."""
    name, inputs = name_of(source), [*filter(None, [path_of(source)])]
    if out:
        check_output(out, inputs)
    try:
        chosen = one_block(blocks_of(source, SPACE, displacements=True), block)
        if out:
            check_output(out, chosen.included)
        structure = _carried(name, chosen, request, magnetic, out)
    except FileError as error:
        raise FileError(f"{name}: {error}") from None
    except MemoryError:
        raise FileError(f"{name}: There is not enough memory to transform this file.") from None
    if not out:
        return structure
    written, notes = write_structure(structure, out, [*inputs, *chosen.included], comments_on(structure))
    return replace(
        structure,
        dropped=[*written.dropped, *structure.dropped],
        notes=[*structure.notes, *notes],
        warnings=[*structure.warnings, *written.warnings],
    )


def transform(
    file: Source,
    to: Any = None,
    *,
    k: object = None,
    change: str | Affine | None = None,
    index: int | None = None,
    search: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    family: str | None = None,
    primitive: bool = False,
    own_cell: bool = False,
    equivalents: bool = False,
    ignore_moments: bool = False,
    moment_tolerance: float = DEFAULT_MOMENT_TOLERANCE,
    block: str | None = None,
    out: str | os.PathLike[str] | None = None,
) -> TransformedStructure:
    """The crystal of a file or an object in another description, as `symatlas transform` gives it.

    `to` is a name, an entry, or a class from `symatlas.subgroups`, which brings its `change`. Without it, the
    structure goes to the default setting of its own group. It is written to `out`, whose name chooses the format.

    With a magnetic group as `to`, and the propagation vector `k` if it is not zero, it is the starting model.
    Moments are carried, unless `ignore_moments` is set.
    """
    if hasattr(to, "class_size"):  # Ordinary or magnetic.
        change, to = change or to.change, to.subgroup
    magnetic = magnetic_request(to, k, ignore_moments, moment_tolerance)
    request, notice = request_of(
        None if magnetic.child else to,
        change=change,
        index=index,
        search=search,
        tolerance=tolerance,
        family=family,
        primitive=primitive,
        own_cell=own_cell,
        equivalents=equivalents,
    )
    result = carry(file, request, magnetic, block, None if out is None else Path(out))
    if notice and result.entry is request.children[0]:
        warn_of_choice(notice)
    return result
