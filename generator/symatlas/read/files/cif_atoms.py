"""The atoms of a CIF block, and what the block says about their positions and number."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat
from sys import intern
from typing import TypeVar

from symatlas.errors import FileError
from symatlas.read.files.cartesian import NO_CRYSTAL, Frame, c_along_z, checked, is_placeholder
from symatlas.read.files.cif_syntax import Tags
from symatlas.read.files.displacements import B_PER_U, PAIRS, as_u, from_cartesian
from symatlas.read.files.elements import element_of, formula_counts
from symatlas.read.files.structure import Atom, Block, Cell, Metric, Point, StatedSite, measured
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_triplet

T = TypeVar("T")


def _map_tags(kind: str, whole: str = "", element: str = "", shift: str = "") -> tuple[tuple[str, ...], ...]:
    """Of the matrix, its elements, the vector and its elements: in the old core, in mmCIF and in the new core."""
    stem = f"_atom_sites_{kind}_"
    return (
        (stem + "transform_matrix", whole),
        (stem + "tran_matrix_{}{}", stem + "transf_matrix[{}][{}]", stem + "transform_mat_{}{}", element),
        (stem + "transform_vector",),
        (stem + "tran_vector_{}", stem + "transf_vector[{}]", stem + "transform_vec_{}", shift),
    )


_MAPS = {
    "fract": _map_tags("fract", "", "_database_pdb_matrix_scale[{}][{}]", "_database_pdb_matrix_scale_vector[{}]"),
    "cartn": _map_tags("cartn", "_cell_orthogonal_matrix"),
}
_GENERAL_POINT = (0.0731, 0.1917, 0.3559)
_shared = lru_cache(maxsize=1 << 10)(measured)
"""For columns with few different values, which then take no memory."""


def numbers(text: str, count: int) -> Point:
    """Of a list or matrix of CIF 2.0, by rows."""
    words = re.findall(r"[^\s\[\],]+", text)
    if len(words) != count:
        raise FileError(f"{quoted(text)} is not a list of {count} numbers.")
    return tuple(map(measured, words))


def _padded(column: Sequence[T]) -> Iterator[T | None]:
    return chain(column, repeat(None))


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


def _stated_map(tags: Tags, kind: str, usual: Metric) -> Frame | None:
    """The map to `fract` or to `cartn` coordinates. A shift alone goes with the `usual` matrix."""
    whole, elements, vector, shifts = _MAPS[kind]
    matrix = tags.first(whole, lambda text: numbers(text, 9)) or [
        tags.first(tuple(tag.format(i, j) for tag in elements), measured) for i in "123" for j in "123"
    ]
    shift = tags.first(vector, lambda text: numbers(text, 3)) or [
        tags.first(tuple(tag.format(i) for tag in shifts), measured) for i in "123"
    ]
    if any(matrix) and None in matrix:
        tags.warnings.append("The file's Cartesian matrix lacks elements; took them as zero.")
    rows = tuple(tuple(x or 0.0 for x in matrix[i : i + 3]) for i in (0, 3, 6)) if any(matrix) else usual
    return Frame(rows, tuple(x or 0.0 for x in shift)) if any(matrix) or any(shift) else None


def _frame(tags: Tags, cell: Cell) -> Frame:
    """The file's own, or else the PDB's."""
    if own := _stated_map(tags, "fract", cell.fractionalisation):
        return checked(own, cell, tags.warnings)
    if back := _stated_map(tags, "cartn", cell.orthogonalisation):
        return checked(back.inverse(), cell, tags.warnings)
    if len(edges := tags.given([f"_cell_vector_{axis}" for axis in "abc"], lambda text: numbers(text, 3))) == 3:
        return checked(Frame(tuple(zip(*edges))).inverse(), cell, tags.warnings)
    axes = tags.first(("_atom_sites_cartn_transform_axes", "_atom_sites_fract_transform_axes"), str) or ""
    upright = re.match(r"(?i)c ?(?:\|\||//|along|parallel(?: to)?) ?z", axes)
    # The core dictionary's default is c along z, but most programs follow the PDB.
    if axes or ("_atom_site_id" not in tags and cell.angles != (90, 90, 90)):
        took = "z along c, and y in the plane of b and c" if upright else "x along a, and y in the plane of a and b"
        said = f"only {quoted(axes)}" if axes else "no matrix"
        tags.warnings.append(f"For its Cartesian axes the file gives {said}; took {took}, so the sites may be wrong.")
    return c_along_z(cell) if upright else Frame(cell.fractionalisation)


def _fractional(tags: Tags, cell: Cell | None) -> tuple[list[Point | None], Frame | None]:
    """Cartesian coordinates stand in where the fractional ones are missing."""
    points = _points(tags, "fract")
    cartesian = [] if points and all(points) else _points(tags, "cartn")
    frame = None
    if cell and any(cartesian):
        if is_placeholder(cell):
            raise FileError(NO_CRYSTAL)
        frame = _frame(tags, cell)
        for count, point in enumerate(cartesian):  # In place, to spare memory.
            cartesian[count] = point and frame(*point)
    return _merged(points, cartesian), frame


def _count(text: str) -> int:
    if (value := measured(text)) != int(value) or value < 0:
        raise FileError(f"{quoted(text)} is not a count.")
    return int(value)


def _wyckoff(text: str) -> tuple[int | None, str]:
    """Of `a`, `8a`, or SpringerMaterials' `.8a`."""
    found = re.fullmatch(r"\.?([0-9]{0,5}) ?\(?([a-zA-Zα@]|\\a|alpha)\)?", text)
    if not found:
        raise FileError(f"{quoted(text)} is no Wyckoff letter.")
    return int(found[1] or 0) or None, found[2] if len(found[2]) == 1 and found[2] not in "α@" else "A"


def _stated_sites(tags: Tags, labels: list[str], points: list[Point | None]) -> Iterator[StatedSite]:
    letters = tags.column("_atom_site_wyckoff_symbol", _wyckoff, needed=False) or tags.column(
        "_atom_site_wyckoff_label", _wyckoff, needed=False
    )
    new, old, orders = (
        tags.column(f"_atom_site_{name}", _count, needed=False)
        for name in ("site_symmetry_multiplicity", "symmetry_multiplicity", "site_symmetry_order")
    )
    if not (any(letters) or any(new) or any(old) or any(orders)):
        return
    # SHELXL counts an atom in a negative PART as general wherever it lies.
    parts, flags = tags.column("_atom_site_disorder_group", str), tags.column("_atom_site_calc_flag", str.lower)
    rows = zip(labels, points, _padded(letters), _padded(new), _padded(old), _padded(orders))
    for (label, point, wyckoff, count, either, order), part, flag in zip(rows, _padded(parts), _padded(flags)):
        multiplicity, letter = wyckoff or (None, None)
        if point and flag != "dum" and not (part or "").startswith("-") and (wyckoff or count or either or order):
            yield StatedSite(label, point, count or multiplicity, letter, order or None, either or None)


def _wyckoff_table(tags: Tags) -> Iterator[StatedSite]:
    """A table of the group's positions tells the origin as well as any atom."""
    sites = tags.column("_space_group_wyckoff_coords_xyz", read_triplet, needed=False)
    counts = tags.column("_space_group_wyckoff_multiplicity", _count, needed=False)
    letters = tags.column("_space_group_wyckoff_letter", _wyckoff, needed=False)
    for site, count, wyckoff in zip(sites, _padded(counts), _padded(letters)):
        if site and len(site.matrix) == 3:
            frame = Frame(tuple(tuple(map(float, row)) for row in site.matrix), tuple(map(float, site.translation)))
            yield StatedSite(
                "a row of the Wyckoff table", frame(*_GENERAL_POINT), count or None, wyckoff and wyckoff[1]
            )


def _contents(tags: Tags, formula: dict[str, float]) -> dict[str, float]:
    if formula and (z := tags.first(("_cell_formula_units_z",), measured, needed=False)):
        return {element: z * count for element, count in formula.items()}
    contents: dict[str, float] = {}
    counts = tags.column("_atom_type_number_in_cell", measured, needed=False)
    for symbol, count in zip(tags.column("_atom_type_symbol", element_of) if counts else [], counts):
        if symbol and count:
            contents[symbol] = contents.get(symbol, 0) + count
    return contents


def _tensors(tags: Tags, cell: Cell, frame: Frame | None, labels: list[str]) -> dict[str | None, Point]:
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
    tags: Tags, cell: Cell, frame: Frame | None, labels: list[str]
) -> Iterator[tuple[float | None, Point | None]]:
    tensors = _tensors(tags, cell, frame, labels)
    columns = [_padded(tags.column(f"_atom_site_{kind}_iso_or_equiv", measured)) for kind in "ub"]
    for label, u, b in zip(labels, *columns):
        yield u if u is not None or b is None else b / B_PER_U, tensors.get(label)


def _some(labels: Iterator[str]) -> str:
    return quoted(", ".join(islice(labels, 30)))


def read_atoms(tags: Tags, block: Block, displacements: bool) -> None:
    """Give the block its atoms, stated sites and contents."""
    points, frame = _fractional(tags, block.cell)
    names = _first_column(tags, "label", "id", "type_symbol")
    if names and points and len(names) != len(points):
        raise FileError("The atoms' labels and their x, y and z are not all in one loop.")
    labels = [name or str(count) for count, name in zip(range(1, len(points) + 1), _padded(names))]
    formula = tags.first(("_chemical_formula_sum",), str) or ""
    counts = formula_counts(formula)
    symbols = tags.column("_atom_site_type_symbol", intern)
    shares = tags.column("_atom_site_occupancy", _shared, needed=False)
    motions = _displacements(tags, block.cell, frame, labels) if displacements and block.cell else repeat((None, None))
    for label, point, symbol, share, motion in zip(labels, points, _padded(symbols), _padded(shares), motions):
        if point:
            element = element_of(symbol or label)
            # CA1 is a carbon if the formula has no calcium.
            if not symbol and label.isupper() and element not in counts and element[:1] in counts:
                element = element[:1]
            block.atoms.append(Atom(label, point, element, 1.0 if share is None else share, symbol or "", *motion))
    block.site_factors = frame is not None and "_atom_site_id" in tags
    block.stated_sites = [*_stated_sites(tags, labels, points), *_wyckoff_table(tags)]
    block.contents = _contents(tags, counts)
    flags = tags.column("_atom_site_calc_flag", str.lower)
    if dummies := [label for label, point, flag in zip(labels, points, flags) if point and flag == "dum"]:
        tags.warnings.append(f"The file marks {_some(iter(dummies))} as dummies; their sites mean nothing.")
        for label in dummies:
            block.contents.pop(element_of(label), None)
    # SpringerMaterials fills an empty loop with one row of question marks.
    if (not all(points) and (names or len(points) > 1)) or (names and not points):
        unplaced = (label or "?" for label, point in zip(labels or names, _padded(points)) if not point)
        tags.warnings.append(f"Atoms without coordinates are left out: {_some(unplaced)}.")
