"""The Cartesian axes of a CIF block."""

import re

from symatlas.read.spelling import quoted
from symatlas.structures.files.cartesian import CoordinateMap, c_along_z, checked
from symatlas.structures.files.cif_syntax import Tags, numbers
from symatlas.structures.files.structure import Cell, Metric, measured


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


def _stated_map(tags: Tags, kind: str, usual: Metric) -> CoordinateMap | None:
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
    return CoordinateMap(rows, tuple(x or 0.0 for x in shift)) if any(matrix) or any(shift) else None


def cartesian_frame(tags: Tags, cell: Cell) -> CoordinateMap:
    """The file's own, or else the PDB's."""
    if own := _stated_map(tags, "fract", cell.fractionalisation):
        return checked(own, cell, tags.warnings)
    if back := _stated_map(tags, "cartn", cell.orthogonalisation):
        return checked(back.inverse(), cell, tags.warnings)
    if len(edges := tags.given([f"_cell_vector_{axis}" for axis in "abc"], lambda text: numbers(text, 3))) == 3:
        return checked(CoordinateMap(tuple(zip(*edges))).inverse(), cell, tags.warnings)
    axes = tags.first(("_atom_sites_cartn_transform_axes", "_atom_sites_fract_transform_axes"), str) or ""
    upright = re.match(r"(?i)c ?(?:\|\||//|along|parallel(?: to)?) ?z", axes)
    # The core dictionary's default is c along z, but most programs follow the PDB.
    if axes or ("_atom_site_id" not in tags and cell.angles != (90, 90, 90)):
        took = "z along c, and y in the plane of b and c" if upright else "x along a, and y in the plane of a and b"
        said = f"only {quoted(axes)}" if axes else "no matrix"
        tags.warnings.append(f"For its Cartesian axes the file gives {said}; took {took}, so the sites may be wrong.")
    return c_along_z(cell) if upright else CoordinateMap(cell.fractionalisation)
