"""The atoms of a CIF block."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice, repeat
from sys import intern

from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.structures.files.cartesian import NO_CRYSTAL, CoordinateMap, is_placeholder
from symatlas.structures.files.cif_axes import cartesian_frame
from symatlas.structures.files.cif_positions import stated_contents, stated_sites, wyckoff_table
from symatlas.structures.files.cif_syntax import Tags, numbers
from symatlas.structures.files.displacements import B_PER_U, PAIRS, as_u, from_cartesian
from symatlas.structures.files.elements import element_of, formula_counts
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Point, measured, padded

_shared = lru_cache(maxsize=1 << 10)(measured)
"""For columns with few different values, which then take no memory."""


@lru_cache(maxsize=1 << 10)
def _is_mixture(symbol: str) -> bool:
    """SpringerMaterials writes `0.5Fe + 0.5Co`."""
    return bool(re.search(r"\+ *[0-9.]*[A-Z]", symbol))


def _first_column(tags: Tags, *names: str) -> list[str | None]:
    return next(filter(any, (tags.column(f"_atom_site_{name}", str) for name in names)), [])


def _vector(text: str) -> Point | None:
    return None if re.search(r"[?.](?<![0-9]\.)(?![0-9])", text) else numbers(text, 3)


def _points(tags: Tags, kind: str) -> list[Point | None]:
    columns = [tags.column(f"_atom_site_{kind}_{axis}", measured) for axis in "xyz"]
    if len({len(column) for column in columns}) > 1:
        raise FileError("The atoms' x, y and z are not all in one loop.")
    points = [None if x is None or y is None or z is None else (x, y, z) for x, y, z in zip(*columns)]
    return _merged(list(points), tags.column(f"_atom_site_{kind}_xyz", _vector))


def _merged(one: list[Point | None], other: list[Point | None]) -> list[Point | None]:
    if one and other and len(one) != len(other):
        raise FileError("The atoms' coordinates are not all in one loop.")
    return [p or q for p, q in zip(one, other)] if one and other else one or other


def _fractional(tags: Tags, cell: Cell | None) -> tuple[list[Point | None], CoordinateMap | None]:
    """Cartesian coordinates stand in where the fractional ones are missing."""
    points = _points(tags, "fract")
    cartesian = [] if points and all(points) else _points(tags, "cartn")
    frame = None
    if cell and any(cartesian):
        if is_placeholder(cell):
            raise FileError(NO_CRYSTAL)
        frame = cartesian_frame(tags, cell)
        for count, point in enumerate(cartesian):  # In place, to spare memory.
            cartesian[count] = point and frame(*point)
    return _merged(points, cartesian), frame


def _tensors(tags: Tags, cell: Cell, frame: CoordinateMap | None, labels: list[str]) -> dict[str | None, Point]:
    """U by the atom's label. The core refers its tensors to the cell, and mmCIF to the Cartesian axes."""
    found: dict[str | None, Point] = {}
    axes = frame.matrix if frame else cell.fractionalisation
    for kind in ("beta", "b", "u"):
        for pattern, names in (
            ("_atom_site_aniso_{}_{}{}", _first_column(tags, "aniso_label") or labels),
            ("_atom_site_aniso_{}[{}][{}]", labels),
            ("_atom_site_anisotrop_{}[{}][{}]", _first_column(tags, "anisotrop_id")),
        ):
            columns = [tags.column(pattern.format(kind, i + 1, j + 1), measured) for i, j in PAIRS]
            for name, row in zip(names, zip(*columns)):
                if len(tensor := [x for x in row if x is not None]) == len(PAIRS):
                    u = as_u(kind, tensor, cell)
                    found[name] = from_cartesian(u, axes) if "[" in pattern else u
        matrices = tags.column(f"_atom_site_aniso_matrix_{kind}", lambda text: numbers(text, 9))
        for name, matrix in zip(_first_column(tags, "aniso_label") or labels, matrices):
            if matrix:
                found[name] = as_u(kind, [matrix[3 * i + j] for i, j in PAIRS], cell)
    return found


def _displacements(
    tags: Tags, cell: Cell, frame: CoordinateMap | None, labels: list[str]
) -> Iterator[tuple[float | None, Point | None]]:
    tensors = _tensors(tags, cell, frame, labels)
    columns = [padded(tags.column(f"_atom_site_{kind}_iso_or_equiv", measured)) for kind in "ub"]
    for label, u, b in zip(labels, *columns):
        yield u if u is not None or b is None else b / B_PER_U, tensors.get(label)


def _some(labels: Iterable[str]) -> str:
    return quoted(", ".join(islice(labels, 30)))


def read_atoms(tags: Tags, block: DataBlock, displacements: bool) -> None:
    """Give the block its atoms, stated sites and contents."""
    points, frame = _fractional(tags, block.cell)
    names = _first_column(tags, "label", "id", "type_symbol")
    if names and points and len(names) != len(points):
        raise FileError("The atoms' labels and their x, y and z are not all in one loop.")
    labels = [name or str(count) for count, name in zip(range(1, len(points) + 1), padded(names))]
    formula = tags.first(("_chemical_formula_sum",), str) or ""
    counts = formula_counts(formula)
    symbols = tags.column("_atom_site_type_symbol", intern)
    shares = tags.column("_atom_site_occupancy", _shared, needed=False)
    motions = _displacements(tags, block.cell, frame, labels) if displacements and block.cell else repeat((None, None))
    for label, point, symbol, share, motion in zip(labels, points, padded(symbols), padded(shares), motions):
        if point:
            element = "" if symbol and _is_mixture(symbol) else element_of(symbol or label)
            # CA1 is a carbon if the formula has no calcium.
            if not symbol and label.isupper() and element not in counts and element[:1] in counts:
                element = element[:1]
            block.atoms.append(Atom(label, point, element, 1.0 if share is None else share, symbol or "", *motion))
    block.site_factors = frame is not None and "_atom_site_id" in tags
    block.stated_sites = [*stated_sites(tags, labels, points), *wyckoff_table(tags)]
    block.contents = stated_contents(tags, counts)
    flags = tags.column("_atom_site_calc_flag", str.lower)
    if dummies := [label for label, point, flag in zip(labels, points, flags) if point and flag == "dum"]:
        tags.warnings.append(f"The file marks {_some(dummies)} as dummies; their sites mean nothing.")
        for label in dummies:
            block.contents.pop(element_of(label), None)
    # SpringerMaterials fills an empty loop with one row of question marks.
    if (not all(points) and (names or len(points) > 1)) or (names and not points):
        unplaced = (label or "?" for label, point in zip(labels or names, padded(points)) if not point)
        tags.warnings.append(f"Atoms without coordinates are left out: {_some(unplaced)}.")
