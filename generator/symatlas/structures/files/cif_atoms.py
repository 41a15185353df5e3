"""The atoms of a CIF block."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice, repeat
from sys import intern
from typing import Any

from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.structures.files.cartesian import NO_CRYSTAL, CoordinateMap, is_placeholder
from symatlas.structures.files.cif_axes import cartesian_frame
from symatlas.structures.files.cif_displacements import displacements_of
from symatlas.structures.files.cif_positions import stated_contents, stated_sites, wyckoff_table
from symatlas.structures.files.cif_syntax import Tags, numbers
from symatlas.structures.files.elements import element_of, element_of_symbol, formula_counts, guessed_element
from symatlas.structures.files.structure import Atom, AtomUncertainties, Cell, DataBlock, Point, measured, padded
from symatlas.structures.files.uncertainties import propagated, uncertainty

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


def _some(labels: Iterable[str]) -> str:
    return quoted(", ".join(islice(labels, 30)))


def _details(tags: Tags, cell: Cell, frame: CoordinateMap | None, names: list[str | None]) -> Iterator[dict[str, Any]]:
    """For each row, the fields of `Atom` that only a writer needs."""
    axes = frame.matrix if frame else cell.fractionalisation
    fractional, cartesian = (
        zip(*(padded(tags.column(f"_atom_site_{kind}_{axis}", uncertainty)) for axis in "xyz"))
        for kind in ("fract", "cartn")
    )
    shares = padded(tags.column("_atom_site_occupancy", uncertainty))
    assemblies = padded(tags.column("_atom_site_disorder_assembly", intern))
    for u, point, other, share, assembly in zip(
        displacements_of(tags, cell, axes, names), fractional, cartesian, shares, assemblies
    ):
        if frame and any(other) and not any(point):
            point = tuple(propagated(row, other) for row in axes)
        su = AtomUncertainties(point, share, u.u_iso_su, u.u_aniso_su)
        known = su if su != AtomUncertainties() else None
        yield {"u_iso": u.u_iso, "u_aniso": u.u_aniso, "su": known, "disorder_assembly": assembly or ""}


def _later_models(tags: Tags) -> Iterator[bool]:
    """For each row. The models of an mmCIF are alternatives, and together they would overfill the cell."""
    models = tags.column("_atom_site_pdbx_pdb_model_num", intern)
    if (count := len(set(filter(None, models)))) > 1:
        tags.warnings.append(f"The file has {count} models; took the first.")
    first = next(filter(None, models), None)
    return (model not in (None, first) for model in padded(models))


def _element(label: str, symbol: str | None, formula: dict[str, float]) -> tuple[str, bool]:
    """With whether it is in doubt."""
    if symbol:
        return "" if _is_mixture(symbol) else element_of_symbol(symbol), False
    return guessed_element(label, formula)


def read_atoms(tags: Tags, block: DataBlock, displacements: bool) -> None:
    """Give the block its atoms, stated sites and contents."""
    points, frame = _fractional(tags, block.cell)
    names = _first_column(tags, "label", "id", "type_symbol")
    if names and points and len(names) != len(points):
        raise FileError("The atoms' labels and their x, y and z are not all in one loop.")
    labels = [name or str(count) for count, name in zip(range(1, len(points) + 1), padded(names))]
    counts = formula_counts(tags.first(("_chemical_formula_sum",), str) or "")
    symbols = tags.column("_atom_site_type_symbol", intern)
    shares = tags.column("_atom_site_occupancy", _shared, needed=False)
    flags = tags.column("_atom_site_calc_flag", lambda text: intern(text.lower()))
    groups = tags.column("_atom_site_disorder_group", intern) or tags.column("_atom_site_label_alt_id", intern)
    details: Iterator[dict[str, Any]] = repeat({})
    if displacements and block.cell:
        details = _details(
            tags, block.cell, frame, tags.column("_atom_site_label", str) or names or [None] * len(points)
        )
    rows = zip(labels, points, padded(symbols), padded(shares), padded(flags), padded(groups), details)
    for (label, point, symbol, share, flag, group, more), later in zip(rows, _later_models(tags)):
        if point and not later:
            element, in_doubt = _element(label, symbol, counts)
            atom = Atom(label, point, element, 1.0 if share is None else share, symbol or "")
            if flag or group or in_doubt or more:
                atom = atom._replace(calc_flag=flag or "", disorder_group=group or "", in_doubt=in_doubt, **more)
            block.atoms.append(atom)
    block.site_factors = frame is not None and "_atom_site_id" in tags
    block.stated_sites = [*stated_sites(tags, labels, points), *wyckoff_table(tags)]
    block.contents = stated_contents(tags, counts)
    if dummies := [label for label, point, flag in zip(labels, points, flags) if point and flag == "dum"]:
        tags.warnings.append(f"The file marks {_some(dummies)} as dummies; their sites mean nothing.")
        for label in dummies:
            block.contents.pop(element_of(label), None)
    # SpringerMaterials fills an empty loop with one row of question marks.
    if (not all(points) and (names or len(points) > 1)) or (names and not points):
        unplaced = (label or "?" for label, point in zip(labels or names, padded(points)) if not point)
        tags.warnings.append(f"Atoms without coordinates are left out: {_some(unplaced)}.")
