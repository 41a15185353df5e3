"""What a CIF block says about the Wyckoff positions of its atoms, and about their number in the cell."""

import re
from collections.abc import Iterator

from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_triplet
from symatlas.structures.files.cartesian import CoordinateMap
from symatlas.structures.files.cif_syntax import Tags
from symatlas.structures.files.elements import element_of
from symatlas.structures.files.structure import Point, StatedSite, measured, padded

_GENERAL_POINT = (0.0731, 0.1917, 0.3559)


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


def stated_sites(tags: Tags, labels: list[str], points: list[Point | None]) -> Iterator[StatedSite]:
    """Of the atoms that have a letter, a multiplicity or an order."""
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
    rows = zip(labels, points, padded(letters), padded(new), padded(old), padded(orders))
    for (label, point, wyckoff, count, either, order), part, flag in zip(rows, padded(parts), padded(flags)):
        multiplicity, letter = wyckoff or (None, None)
        if point and flag != "dum" and not (part or "").startswith("-") and (wyckoff or count or either or order):
            yield StatedSite(label, point, count or multiplicity, letter, order or None, either or None)


def wyckoff_table(tags: Tags) -> Iterator[StatedSite]:
    """A table of the group's positions tells the origin as well as any atom."""
    sites = tags.column("_space_group_wyckoff_coords_xyz", read_triplet, needed=False)
    counts = tags.column("_space_group_wyckoff_multiplicity", _count, needed=False)
    letters = tags.column("_space_group_wyckoff_letter", _wyckoff, needed=False)
    for site, count, wyckoff in zip(sites, padded(counts), padded(letters)):
        if site and len(site.matrix) == 3:
            frame = CoordinateMap(
                tuple(tuple(map(float, row)) for row in site.matrix), tuple(map(float, site.translation))
            )
            yield StatedSite(
                "a row of the Wyckoff table", frame(*_GENERAL_POINT), count or None, wyckoff and wyckoff[1]
            )


def stated_contents(tags: Tags, formula: dict[str, float]) -> dict[str, float]:
    """Z times the formula, or else the numbers of the atom types."""
    if formula and (z := tags.first(("_cell_formula_units_z",), measured, needed=False)):
        return {element: z * count for element, count in formula.items()}
    contents: dict[str, float] = {}
    counts = tags.column("_atom_type_number_in_cell", measured, needed=False)
    for symbol, count in zip(tags.column("_atom_type_symbol", element_of) if counts else [], counts):
        if symbol and count:
            contents[symbol] = contents.get(symbol, 0) + count
    return contents
