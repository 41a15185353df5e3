import numpy as np
import pytest

import symatlas
from support import SHARED, assert_refused, in_process, needs_shared
from symatlas.structures.files.formats import read_blocks

EDGES = "1 0 0\n0 1.5 0\n0.5 0 2\n"
DIRECT = "0 0 0\n0.25 0.5 0.5\n0.5 0.5 0.125\n"
CARTESIAN = "0 0 0\n0.5 0.75 1\n0.5625 0.75 0.25\n"
PLAIN = f"title\n4\n{EDGES}Ti O\n1 2\nDirect\n{DIRECT}"

SPELLINGS = {
    "VASP 5": PLAIN,
    "no title, no last line end": PLAIN.removeprefix("title").rstrip(),
    "CRLF": PLAIN.replace("\n", "\r\n"),
    "a title like another format's": PLAIN.replace("title", "data_CELL"),
    "a title like a card": PLAIN.replace("title", "CELL 1"),
    "a volume": PLAIN.replace("\n4\n", "\n-192.0\n"),
    "three factors": "t\n2 1 4\n2 0 0\n0 6 0\n1 0 2\nTi O\n1 2\ncart\n0 0 0\n1 3 1\n1.125 3 .25\n",
    "Cartesian": f"t\n4.0D0\n{EDGES}Ti O\n1 2\nKartesisch\n{CARTESIAN}",
    "Cartesian with a volume": f"t\n-192\n{EDGES}Ti O\n1 2\n  Cartesian\n{CARTESIAN}",
    "selective dynamics": f"t\n4\n{EDGES}Ti O\n1 2\nSelective dynamics\nd\n" + DIRECT.replace("\n", " T F T O\n"),
    "comments": PLAIN.replace("\n", " ! 1 2 3\n"),
    "VASP 6": PLAIN.replace("Ti O", "Ti_sv/5f1e0a O/b2"),
    "names and counts over several lines": PLAIN.replace("Ti O\n1 2", "Ti O\nO\n1 1\n1"),
    "VASP 4": PLAIN.replace("Ti O\n", "").replace("title", "Ti1 O2 relaxed"),
    "VASP 4 with elements after the atoms": f"t\n4\n{EDGES}1 2\nD\n"
    + DIRECT.replace("\n", " O\n").replace("O", "Ti", 1),
    "an empty line for Direct": PLAIN.replace("Direct", ""),
    "CONTCAR": PLAIN + "\n" + "0.1E-02 0.0E+00 0.3E-02\n" * 3 + "\n1\n2.0\n",
    "lattice velocities": PLAIN + "Lattice velocities and vectors\n1\n" + EDGES * 2,
}


def read(tmp_path, text):
    (tmp_path / "file").write_bytes(text.encode())
    (block,) = read_blocks(str(tmp_path / "file"))
    return block


@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_is_the_same_structure(name, tmp_path):
    block = read(tmp_path, SPELLINGS[name])
    assert block.cell.parameters == pytest.approx((4, 6, 68**0.5, 90, np.degrees(np.arctan(4)), 90))
    assert [(atom.label, atom.element) for atom in block.atoms] == [("Ti1", "Ti"), ("O1", "O"), ("O2", "O")]
    assert np.allclose([atom.point for atom in block.atoms], [[0, 0, 0], [0.25, 0.5, 0.5], [0.5, 0.5, 0.125]])
    assert (len(block.warnings), block.left_handed) == (name == "VASP 4", False)


@pytest.mark.parametrize("title", ["Cubic cell", "BCC", "In Situ", ""])
def test_unnamed_runs_of_atoms_are_different_elements(title, tmp_path):
    (tmp_path / "POSCAR").write_text(f"{title}\n4\n1 0 0\n0 1 0\n0 0 1\n1 1\nDirect\n0 0 0\n.5 .5 .5\n")
    (found,) = symatlas.identify(tmp_path / "POSCAR")
    assert (found.number, [label for label, _ in found.sites]) == (221, ["X1_1", "X2_1"])
    assert "names no elements" in found.warnings[0]


@pytest.mark.parametrize("names", ["Fe_up Fe_dn", "Fe1 Fe2", "H1.25 H.75", "Fe Fe", "Fe_pv Fe"])
def test_species_of_one_element_are_not_merged_in_silence(names, tmp_path):
    (tmp_path / "POSCAR").write_text(f"t\n4\n1 0 0\n0 1 0\n0 0 1\n{names}\n1 1\nDirect\n0 0 0\n.5 .5 .5\n")
    (found,) = symatlas.identify(tmp_path / "POSCAR")
    assert found.number == 229
    shown = "Fe1, Fe2" if names.endswith(" Fe") else names.replace(" ", ", ")
    assert [shown in warning for warning in found.warnings] == [True]


def test_rows_past_the_count_are_not_passed_over_in_silence(tmp_path):
    assert "More rows" in read(tmp_path, PLAIN + "0.1 0.2 0.3\n").warnings[0]
    assert "first step" in read(tmp_path, PLAIN + "Direct configuration= 2\n" + DIRECT).warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("1 2\n", "1 999999999\n", "ends after line 11"),
        ("1 2\n", "1 2 3\n", "2 elements, but 3 numbers"),
        ("1 2\n", "0 0\n", "numbers of atoms"),
        ("1 2\nDirect\n", "", "numbers of atoms"),
        ("Direct\n", "", "line 8"),
        ("\n4\n", "\n0\n", "line 2"),
        ("\n4\n", "\n1 -1 1\n", "line 2"),
        ("\n4\n", "\n1e-300\n", "No cell"),
        ("0.5 0 2", "1 3 0", "one plane"),
        ("0.25 0.5 0.5", "0.25 0.5", "line 10"),
        ("0.25 0.5 0.5", "0.25 NaN 0.5", "line 10"),
    ],
)
def test_a_bad_poscar_is_refused(old, new, words, tmp_path):
    (tmp_path / "POSCAR").write_text(PLAIN.replace(old, new))
    assert_refused(in_process("identify", tmp_path / "POSCAR"), words)


@needs_shared
def test_the_reported_faults():
    (poscar,), (stated,), (own,) = (
        symatlas.identify(SHARED / "inputs/faults" / name, search=search)
        for name, search in (("POSCAR", False), ("p1-rocksalt.cif", False), ("p1-rocksalt.cif", True))
    )
    assert (poscar.id, [position.multiplicity for _, position in poscar.sites]) == ("space:221", [1, 1])
    assert (stated.id, "Fm-3m" in stated.warnings[0], own.id) == ("space:1", True, "space:225")
