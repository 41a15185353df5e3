"""Parts of structure files, as they are pasted into the workbench."""

import subprocess
import sys

import pytest

from symatlas.errors import FileError
from symatlas.structures.files.formats import read_blocks
from symatlas.workbench.queries import group_of

CIF = """_chemical_formula_sum 'C2 H6 O'
_space_group_name_H-M_alt 'P 21/c'
_shelx_space_group_comment
;
It's a text field, so loop_ and
_symmetry_equiv_pos_as_xyz '-x, y, z' # are only words.
;
loop_
 _space_group_symop_operation_xyz
 'x, y, z'
 '-x, y+1/2, -z+1/2'
 '-x, -y, -z'
 'x, -y-1/2, z-1/2'

_cell_length_a 5.1(2)
"""
SHELX = """TITL x, y in P2(1)/c
CELL 0.71073 5 6 7 90 100 90
ZERR 4 0.1 0.1 0.1 0 0.1 0
LATT 1
SYMM -X, 0.5+Y, 0.5-Z ! screw
SFAC C H
UNIT 4 4
"""


@pytest.mark.parametrize("text", [CIF, CIF.replace("\n", "\r\n"), SHELX, SHELX.replace("LATT 1\n", "")])
def test_the_operations_are_those_that_the_file_gives(text, tmp_path):
    entry, (notice,) = group_of({"generators": text})
    (tmp_path / "file").write_bytes(text.encode())
    (block,) = read_blocks(str(tmp_path / "file"))
    assert set(entry.group.cell_operations) == {op.reduced((True,) * 3) for op in block.operations}
    assert entry.id == "space:14:b1"
    assert "Only" in notice
    assert ("no LATT" in notice) == ("TITL" in text and "LATT" not in text)


@pytest.mark.parametrize(
    ("text", "words"),
    [(CIF + CIF, "2 loops"), (SHELX + "LATT -1", "differ"), ("TITL a\nCELL 1 2 3 4 90 90 90", "no LATT or SYMM")],
)
def test_what_names_no_one_group_is_refused(text, words):
    with pytest.raises(FileError, match=words):
        group_of({"generators": text})


def test_the_workbench_needs_no_gemmi():
    script = "import sys; sys.modules.update(gemmi=None, moyopy=None); import symatlas.workbench.answers"
    subprocess.run([sys.executable, "-c", script], check=True)
