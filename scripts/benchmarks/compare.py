"""Cubic and tilted perovskite, beside pymatgen's `StructureMatcher` with supercells."""

import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from timing import SYMATLAS, compared, in_sympy_imports, measure

_CUBIC = "P m -3 m", (3.905, 3.905, 3.905), ["Sr .5 .5 .5", "Ti 0 0 0", "O .5 0 0"]
_TILTED = (
    "P n m a",
    (5.4423, 7.6401, 5.3796),
    ["Ca .036 .25 .9932", "Ti .5 0 0", "O1 .4838 .25 .0714", "O2 .2888 .0371 .7108"],
)
_PYMATGEN = """
import sys
from pymatgen.analysis.structure_matcher import FrameworkComparator, StructureMatcher
from pymatgen.core import Structure
high, low = map(Structure.from_file, sys.argv[1:])
matcher = StructureMatcher(primitive_cell=False, attempt_supercell=True, comparator=FrameworkComparator())
print("found" * bool(matcher.get_transformation(low, high)))
"""


def write_cif(path: Path, symbol: str, lengths: tuple[float, ...], atoms: list[str]) -> str:
    lines = [f"data_{path.stem}", f"_symmetry_space_group_name_H-M '{symbol}'"]
    lines += [f"_cell_length_{edge} {length}" for edge, length in zip("abc", lengths)]
    lines += [f"_cell_angle_{angle} 90" for angle in ("alpha", "beta", "gamma")]
    lines += ["loop_", "_atom_site_label", *(f"_atom_site_fract_{axis}" for axis in "xyz"), *atoms, ""]
    path.write_text("\n".join(lines), encoding="utf-8")
    return str(path)


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [write_cif(Path(folder, "SrTiO3.cif"), *_CUBIC), write_cif(Path(folder, "CaTiO3.cif"), *_TILTED)]
        in_sympy_imports(["compare", *files], "index 24", at_most=10, aim=3, name="compare, SrTiO3 and CaTiO3")
        if not find_spec("pymatgen"):
            print("    pymatgen is not installed, so its StructureMatcher is not timed.")
            return
        ours = measure("compare, the same again", [*SYMATLAS, "compare", *files], "index 24", runs=3)
        peer = measure("pymatgen's StructureMatcher, that pair", [sys.executable, "-c", _PYMATGEN, *files], "found", 3)
        compared(ours.seconds / peer.seconds, "of pymatgen's time", "it gives the cell and the pairing, and no group")
