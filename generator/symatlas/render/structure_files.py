"""A structure in the format that a file's name asks for."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

from gemmi import Mat33

from symatlas.render import latex
from symatlas.structures.distances import minus
from symatlas.structures.files.written import cif, poscar, shelx
from symatlas.structures.files.written.structure import DescribedStructure, Written, lacking
from symatlas.structures.files.written.table import ATOM_TABLE, TABULATED
from symatlas.structures.files.written.text import comment

Writer = Callable[[DescribedStructure, Sequence[str]], Written]


def _table(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    lines = [line for text in comments for line in comment(text, "%", 100)]
    # Narrower gaps let eight columns with uncertainties fit an article's page.
    lines += [r"\begingroup\setlength{\tabcolsep}{3.5pt}", latex.document(structure, ATOM_TABLE) + r"\par\endgroup", ""]
    return Written("\n".join(lines), lacking(structure, *TABULATED))


def _magnetic(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    from symatlas.structures.files.written import mcif  # Only this format pays for the magnetic catalogue.

    return mcif.written(structure, comments)


_BY_SUFFIX: dict[str, Writer] = {
    ".cif": cif.written,
    ".mcif": _magnetic,
    **dict.fromkeys((".res", ".ins"), shelx.written),
    **dict.fromkeys((".vasp", ".poscar", ".contcar"), poscar.written),
    ".tex": _table,
}


def _writer(name: str) -> Writer:
    path = PurePath(name.lower())
    return _BY_SUFFIX.get(path.suffix) or (poscar.written if re.search("poscar|contcar", path.name) else cif.written)


def structure_file(structure: DescribedStructure, name: str, comments: Sequence[str] = ()) -> Written:
    """SHELX for .res and .ins, a POSCAR for .vasp or that word, magCIF for .mcif, LaTeX for .tex, and otherwise CIF."""
    writer = _writer(name)
    if writer is poscar.written or Mat33(structure.vectors).determinant() > 0:
        return writer(structure, comments)
    # Lengths and angles are read as a right-handed cell. Only P1 comes with edges, and inversion keeps that group.
    sites = [(atom._replace(point=minus((1, 1, 1), atom.point)), position) for atom, position in structure.sites]
    found = writer(replace(structure, sites=sites, edges=None), comments)
    turned = "The cell is left-handed; wrote it on the axes -a, -b, -c, which keep the crystal's hand."
    return found._replace(warnings=[*found.warnings, turned])
