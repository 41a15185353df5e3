"""What a file says about one structure, whatever its format."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from itertools import chain, repeat
from math import isfinite, prod
from typing import NamedTuple, TypeVar

from gemmi import Mat33, UnitCell

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.family import Family
from symatlas.read.spelling import quoted

Point = tuple[float, ...]
Metric = tuple[Point, ...]
Uncertainties = tuple[Decimal | None, ...]
"""Standard uncertainties. A decimal keeps the place of its last digit; None stands beside a number that has none."""
T = TypeVar("T")

MAX_ATOMS = 5_000_000
"""In one file."""

MOMENTS_ASIDE = "The structure also has magnetic moments or time reversal, which this answer leaves aside."
"""Readers warn of this, and what does use the moments takes the warning back."""

_MEASURED = re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?) ?(?:\([0-9.]*\))?")
_FRACTION = re.compile(r"([+-]?[0-9]{1,9})/([1-9][0-9]{0,8})")
_LARGEST = 1e9


class AtomUncertainties(NamedTuple):
    point: Uncertainties = (None,) * 3
    occupancy: Decimal | None = None
    u_iso: Decimal | None = None
    u_aniso: Uncertainties = (None,) * 6


class Atom(NamedTuple):
    label: str
    point: Point
    """Fractional coordinates."""
    element: str = ""
    """As in `Fe`, from the type symbol or else the label; empty if neither names one."""
    occupancy: float = 1.0
    type_symbol: str = ""
    """As the file has it, as in `Fe3+`; empty if it has none."""
    u_iso: float | None = None
    """Isotropic or equivalent, in Å². Like `u_aniso`, it is read only on request."""
    u_aniso: Point | None = None
    """U11, U22, U33, U12, U13 and U23 in Å², as in core CIF: on the reciprocal axes, scaled to unit length."""
    su: AtomUncertainties | None = None
    """Read on request too."""
    disorder_group: str = ""
    """SHELX's PART, or the PDB's alternative location. A negative one is bonded to none of its images."""
    disorder_assembly: str = ""
    calc_flag: str = ""
    """CIF's `d`, `calc` or `dum`."""
    in_doubt: bool = False
    """Whether the element is a guess from a label that can be read otherwise, as `HO1` can."""
    moment: Point | None = None
    """In Bohr magnetons, along unit vectors on the cell's edges, as magCIF's `crystalaxis` has it."""
    run: int = 0
    """Which of a POSCAR's species it is listed under. Two may have one name, to get different spins or potentials."""

    @property
    def dummy(self) -> bool:
        """Whether it is no atom, but a mark such as the centre of a ring."""
        return self.calc_flag == "dum"

    @property
    def species(self) -> str:
        """The element; where the file names none, the type symbol, or the label less its number."""
        return self.element or self.type_symbol or self.label.rstrip("0123456789_")


class StatedSite(NamedTuple):
    """What a file says about the Wyckoff position of a point."""

    label: str
    point: Point
    multiplicity: int | None = None
    letter: str | None = None
    order: int | None = None
    """Of the site symmetry."""
    multiplicity_or_order: int | None = None
    """SHELXL-97 wrote the order under the old tag for the multiplicity."""


class Trait(Enum):
    """What a file may say about its group without naming it."""

    SYSTEM = "crystal system"
    POINT_GROUP = "point group"
    LAUE_CLASS = "Laue class"
    PATTERSON = "Patterson symmetry"
    BRAVAIS = "Bravais type"
    CENTRING = "centring"
    MULTIPLICITY = "number of operations"


class Cell(NamedTuple):
    lengths: Point
    """In ångströms."""
    angles: Point
    """In degrees."""

    @staticmethod
    def of(parameters: Sequence[float]) -> "Cell":
        """From a, b, c, α, β and γ. Refuses those that span no volume."""
        cell = Cell(tuple(parameters[:3]), tuple(parameters[3:]))
        in_range = min(cell.lengths) >= 1e-3 and all(1e-6 < angle < 180 - 1e-6 for angle in cell.angles)
        # The volume is NaN where the angles cannot meet at a corner.
        if not (in_range and UnitCell(*parameters).volume >= 1e-6 * prod(cell.lengths)):
            raise FileError(f"No cell has the parameters {' '.join(f'{x:g}' for x in parameters)}.")
        return cell

    @property
    def parameters(self) -> Point:
        """a, b, c, α, β and γ."""
        return (*self.lengths, *self.angles)

    @property
    def metric(self) -> Metric:
        """The scalar products of the edges."""
        return _rows(UnitCell(*self.lengths, *self.angles).metric_tensor().as_mat33())

    @property
    def fractionalisation(self) -> Metric:
        """From Cartesian coordinates as the PDB has them: x along a, and y in the plane of a and b."""
        return _rows(UnitCell(*self.lengths, *self.angles).frac.mat)

    @property
    def orthogonalisation(self) -> Metric:
        """To those Cartesian coordinates."""
        return _rows(UnitCell(*self.lengths, *self.angles).orth.mat)


def _rows(matrix: Mat33) -> Metric:
    return tuple(map(tuple, matrix.tolist()))


class MagneticClaims(NamedTuple):
    """What a file says about its magnetic group. An operation has the sign −1 if it reverses time."""

    operations: list[tuple[Affine, int]]
    centrings: list[tuple[Affine, int]]
    names: list[tuple[str, str]]
    """Numbers and symbols, each after the prefix of its system, such as `og:`."""
    change: str | None
    """From the file's setting to the BNS setting."""


@dataclass
class DataBlock:
    """One data block of a CIF, or all of another file."""

    name: str | None = None
    family: Family | None = None
    operations: list[Affine] = field(default_factory=list)
    complete: bool = False
    """Whether the operations claim to be all of the group's, and not just generators."""
    generators: list[Affine] = field(default_factory=list)
    hall: str | None = None
    symbols: list[str] = field(default_factory=list)
    type_symbols: list[str] = field(default_factory=list)
    """Names of the group's type, which say nothing of axes or origin."""
    number: str | None = None
    setting: str | None = None
    """A label that the file gives apart from the symbol."""
    ase_setting: str | None = None
    """ASE numbers the settings of a type 1 and 2."""
    changes: list[str] = field(default_factory=list)
    """From the file's setting to the type's default one, as new axes or new coordinates."""
    traits: list[tuple[Trait, str]] = field(default_factory=list)
    title_symbol: str | None = None
    """What free text says the group is. It never decides."""
    cell: Cell | None = None
    cell_su: Uncertainties = ()
    """Of the six parameters, or empty."""
    volume_su: Decimal | None = None
    edges: Metric | None = None
    """As Cartesian rows, where the file gives them so."""
    atoms: list[Atom] = field(default_factory=list)
    all_atoms: bool = False
    """Whether the format lists every atom in the cell, and has no way to state symmetry."""
    left_handed: bool = False
    """Of the edges, where the file gives them as vectors."""
    stated_sites: list[StatedSite] = field(default_factory=list)
    contents: dict[str, float] = field(default_factory=dict)
    """How many atoms of each element the file says that the cell holds: Z times the formula."""
    formulas: dict[str, str] = field(default_factory=dict)
    """By the ends of CIF's tags: `sum`, `moiety`, `weight` and so on."""
    formula_units: float | None = None
    """Z."""
    wavelength: float | None = None
    included: list[str] = field(default_factory=list)
    """The paths of other files that were read for this one."""
    site_factors: bool = False
    """Whether the occupancies are divided by the order of the site symmetry, as in SHELX and the PDB."""
    magnetic: MagneticClaims | None = None
    """Then `generators` are its operations without their signs."""
    collinear: bool = False
    """Whether the moments were given as bare numbers, and so were laid along z."""
    other_items: list[str] = field(default_factory=list)
    """The tags, cards or records whose content is not in this object, for a writer to say what it drops."""
    warnings: list[str] = field(default_factory=list)

    @property
    def has_moments(self) -> bool:
        return any(atom.moment and any(atom.moment) for atom in self.atoms)

    @property
    def names_group(self) -> bool:
        """Whether it has operations or a symbol; a bare number is less."""
        return bool(self.operations or self.generators or self.hall or self.symbols or self.type_symbols)


def measured(text: str) -> float:
    """A number, less its standard uncertainty."""
    if len(text) < 10 and text.isascii() and text.removeprefix("-").replace(".", "", 1).isdigit():  # Most are.
        return float(text)
    if number := _MEASURED.fullmatch(text):
        value = float(number[1].lower().replace("d", "e"))
        if isfinite(value) and abs(value) < _LARGEST:
            return value
        raise FileError(f"{quoted(text)} is too large for a cell or a coordinate.")
    if fraction := _FRACTION.fullmatch(text):
        return int(fraction[1]) / int(fraction[2])
    raise FileError(f"{quoted(text)} is not a number.")


def padded(column: Sequence[T]) -> Iterator[T | None]:
    """For a column that may be missing."""
    return chain(column, repeat(None))


def at_line(line: int, error: SymatlasError | str) -> FileError:
    return FileError(f"line {line}: {error}")
