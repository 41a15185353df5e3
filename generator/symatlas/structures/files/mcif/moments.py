"""The moments of a block's atoms."""

from collections import Counter
from math import cos, radians, sin

from symatlas.read.spelling import quoted
from symatlas.structures.files.cif_syntax import Tags, numbers
from symatlas.structures.files.structure import Cell, DataBlock, Point, measured, padded

_STEM = "_atom_site_moment_"


def _vectors(tags: Tags, kind: str, parts: tuple[str, ...] = ("x", "y", "z")) -> list[Point | None]:
    """From three columns, or from one of lists. A row with a broken number has none."""
    columns = [tags.column(f"{_STEM}{kind}_{part}", measured, needed=False) for part in parts]
    rows: list[Point | None] = [None if x is None or y is None or z is None else (x, y, z) for x, y, z in zip(*columns)]
    return rows or tags.column(f"{_STEM}{kind}", lambda text: numbers(text, 3), needed=False)


def _from_angles(modulus: float, polar: float, azimuth: float) -> Point:
    across = modulus * sin(radians(polar))
    return across * cos(radians(azimuth)), across * sin(radians(azimuth)), modulus * cos(radians(polar))


def _on_axes(cell: Cell, cartesian: Point) -> Point:
    """The dictionary has x along a and z along c*."""
    rows = zip(cell.fractionalisation, cell.lengths)
    return tuple([length * sum(a * b for a, b in zip(row, cartesian)) for row, length in rows])


def _moments(tags: Tags, cell: Cell) -> list[Point | None]:
    if any(found := _vectors(tags, "crystalaxis")):
        return found
    spherical = [row and _from_angles(*row) for row in _vectors(tags, "spherical", ("modulus", "polar", "azimuthal"))]
    return [row and _on_axes(cell, row) for row in next(filter(any, (_vectors(tags, "cartn"), spherical)), found)]


def read_moments(tags: Tags, block: DataBlock) -> None:
    """Give the block's atoms their moments. Atoms that share a label take its rows in turn."""
    moments = _moments(tags, block.cell) if block.cell else []
    if not moments:
        return
    labels = tags.column(f"{_STEM}label", str)
    if not labels and len(moments) == len(block.atoms):  # They stand in the atoms' own loop.
        labels = [atom.label for atom in block.atoms]
    known = {atom.label.lower(): atom.label for atom in block.atoms} | {atom.label: atom.label for atom in block.atoms}
    rows: dict[str, list[Point | None]] = {}
    strays = []
    for label, moment in zip(padded(labels), moments):
        if own := known.get(label or "") or known.get((label or "").lower()):
            rows.setdefault(own, []).append(moment)
        elif moment and any(moment):
            strays.append(label or "?")
    taken = Counter[str]()
    for place, atom in enumerate(block.atoms):
        if given := rows.get(atom.label):
            block.atoms[place] = atom._replace(moment=given[min(taken[atom.label], len(given) - 1)])
            taken[atom.label] += 1
    if strays:
        tags.warnings.append(f"Moments whose label is no atom's are left out: {quoted(', '.join(strays))}.")
    if twice := [label for label, given in rows.items() if len(set(given)) > taken[label]]:
        tags.warnings.append(f"Took the first of several moments for {quoted(', '.join(twice))}.")
