"""How one structure derives from another."""

import os
from dataclasses import dataclass, fields
from numbers import Integral
from pathlib import Path

from symatlas.entry.display import in_notebook
from symatlas.entry.fields import Record
from symatlas.errors import FileError, LimitError, OutputError, SymatlasError
from symatlas.groups.family import SPACE
from symatlas.notation.measures import measured_change
from symatlas.notation.spans import plain
from symatlas.output.file import write_file
from symatlas.read.spelling import quoted
from symatlas.render import documents
from symatlas.render.json import dumps
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.comparison.fitting import MAX_DISPLACEMENT, MAX_STRAIN, Limits, Progress
from symatlas.structures.comparison.outcome import Derived, NotDerived, check_limits, compared
from symatlas.structures.comparison.outline import DERIVED, NOT_DERIVED
from symatlas.structures.comparison.phases import Readings
from symatlas.structures.comparison.record import record
from symatlas.structures.objects import Source, blocks_of, name_of, path_of
from symatlas.structures.one_block import one_block
from symatlas.structures.search.outcome import check_tolerance

TREES = ("svg", "pdf")
MAX_BETWEEN = 99


def _check_between(between: int) -> None:
    if not isinstance(between, Integral) or not 0 <= between <= MAX_BETWEEN:
        raise LimitError(f"The number of structures in between must be a whole number from 0 to {MAX_BETWEEN}.")


def tree_format(out: Path) -> str | None:
    """If the name of a file asks for the tree, and not for a structure."""
    return next((form for form in TREES if out.suffix.lower() == f".{form}"), None)


def paths_of(out: Path, between: int) -> list[Path]:
    """`start.vasp`, then `start-01.vasp` and so on."""
    _check_between(between)
    if between and tree_format(out):
        raise OutputError(f"{quoted(out.name)} names a tree; structures in between need a name such as path.vasp.")
    return [out, *(out.parent / f"{out.stem}-{number:02}{out.suffix}" for number in range(1, between + 1))]


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Derived):
    """What `symatlas.compare` returns for structures that are related."""

    inputs: tuple[str, ...]
    """The files that were read."""

    def __repr__(self) -> str:
        return (
            f"<Comparison [{self.index}] {self.high.entry.short} to {self.low.entry.short} ({self.basis_and_origin})>"
        )

    def _repr_html_(self) -> str:
        from symatlas.render.comparison import svg

        return in_notebook(self, DERIVED, [svg.figure(self)])

    @property
    def basis_and_origin(self) -> str:
        """`change` in words: `a+b,-a+b,2c; 0,0,0`."""
        return plain(measured_change(self.change))

    def record(self) -> Record:
        """As `symatlas compare --format json` prints it."""
        return record(self)

    def document(self, format: str = "text") -> str:
        """As the command prints it in text, json, latex, html or svg."""
        documents.check_format(format, (*documents.FORMATS, "svg"))
        if format == "svg":
            from symatlas.render.comparison import svg

            return svg.document(self)
        return dumps(self.record()) if format == "json" else documents.document(self, DERIVED, format)

    def pdf(self) -> bytes:
        """The Bärnighausen tree."""
        from symatlas.render.comparison import pdf  # Typst is slow to import.

        return pdf.document(self)

    def write(self, out: str | os.PathLike[str], *, between: int = 0, strained: bool = False) -> list[str]:
        """Write the tree or the higher structure, as `--out` does, and return the notes that the command prints."""
        from symatlas.api.structure_files import check_output
        from symatlas.render.structure_files import structure_file
        from symatlas.structures.comparison.between import structure_at

        paths = paths_of(Path(out), between)
        notes = [note for path in paths for note in check_output(path, self.inputs)]
        if form := tree_format(paths[0]):
            write_file(paths[0], self.pdf() if form == "pdf" else self.document(form))
            return notes
        files = []
        for number, path in enumerate(paths):
            way = f", {number}/{len(paths)} of the way there" * bool(number)
            comment = f"{self.high.name} on the axes of {self.low.name}, by {self.basis_and_origin}{way}"
            files.append(structure_file(structure_at(self, number / len(paths), strained), path.name, [comment]))
        for path, file in zip(paths, files):  # None is written if one is refused.
            write_file(path, file.text)
        notes += dict.fromkeys(warning for file in files for warning in file.warnings)
        if self.vacancies:
            notes.append(f"The sites that are vacant in LOW come last in {paths[0]}.")
        if between and not self.same_contents:
            notes.append(f"{paths[0]} has HIGH's elements and occupancies, and the structures in between have LOW's.")
        return notes


@dataclass(frozen=True, eq=False, repr=False)
class Unrelated(NotDerived):
    """What `symatlas.compare` returns otherwise. It is false, and its `reason` says why."""

    def __repr__(self) -> str:
        return f"<Unrelated: {self.reason}>"

    def _repr_html_(self) -> str:
        return in_notebook(self, NOT_DERIVED)

    def record(self) -> Record:
        """As `symatlas compare --format json` prints it."""
        return record(self)

    def document(self, format: str = "text") -> str:
        """As the command prints it in text, json, latex or html."""
        return dumps(self.record()) if format == "json" else documents.document(self, NOT_DERIVED, format)


def _readings(source: Source, block: str | None, role: str, tolerance: float, search: bool) -> Readings:
    name = name_of(source)
    try:
        readings = Readings(name, one_block(blocks_of(source, SPACE), block, f"--{role}-block"), tolerance)
        readings.first(search)  # Now, while a fault can still be laid to its file.
    except SymatlasError as error:
        raise (LimitError if isinstance(error, LimitError) else FileError)(f"{name}: {error}") from None
    return readings


def compare(
    high: Source,
    low: Source,
    *,
    max_strain: float = MAX_STRAIN,
    max_displacement: float = MAX_DISPLACEMENT,
    search: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    high_block: str | None = None,
    low_block: str | None = None,
    progress: Progress | None = None,
) -> Comparison | Unrelated:
    """How `low` derives from `high`, as `symatlas compare` gives it. Each is a path or an object that `identify` takes.

    `max_strain` limits the change of the cell's shape, and `max_displacement` that of each atom, in ångströms.
    """
    check_tolerance(tolerance)
    check_limits(limits := Limits(max_strain, max_displacement))
    above = _readings(high, high_block, "high", tolerance, search)
    below = _readings(low, low_block, "low", tolerance, search)
    found = compared(above, below, limits, search, progress)
    values = {field.name: getattr(found, field.name) for field in fields(found)}
    if isinstance(found, NotDerived):
        return Unrelated(**values)
    inputs = [*filter(None, map(path_of, (high, low))), *found.high.block.included, *found.low.block.included]
    result = Comparison(**values, inputs=tuple(inputs))
    vars(result).update(vars(found))  # With the proof, which need not be made again.
    return result
