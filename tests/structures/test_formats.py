"""The syntax of CIF, SHELX and PDB files, and the limits on their size."""

import gzip
import os
import subprocess
import sys
from math import pi

import gemmi
import pytest

from structure_files import NAME, assert_answer, assert_error, atoms, cell, loop, read, sites
from support import assert_refused, little_work
from symatlas.errors import LimitError
from symatlas.structures.files import cif_syntax
from symatlas.structures.files.decoding import read_text
from symatlas.structures.files.elements import element_of
from symatlas.structures.files.formats import read_blocks
from symatlas.structures.identified import as_stated, chemical_atoms

SALT = "data_salt\n" + cell(5.6, 5.6, 5.6) + NAME("F m -3 m") + atoms("Na 0 0 0", "Cl .5 .5 .5")
SECOND = "#\\#CIF_2.0\n"
SKEWED = (7, 8, 9, 80, 100, 110)


def block_of(folder, text):
    (folder / "input").write_text(text)
    return read_blocks(str(folder / "input"), displacements=True)[0]


@pytest.mark.parametrize("magic", [SECOND, ""])
@pytest.mark.parametrize(
    "more",
    [
        "_a [1 [2 'three ]'] # a ] comment\n {'k':[4] \"l\":'''v'''}]\n",
        "_a {'key': 1\n'text':\n;\n} data_no\n;\n}\n",
        "_a '''it's\n_cell_length_a 1\n; ''' _b \"\"\"\"\"\"\n",
        loop("k.", "id vector", "1 [0 0 1/2]", "2 []"),
        "_a\n;\ndata_inner\n_b [\n;\n",
    ],
)
def test_cif_2(tmp_path, magic, more):
    assert_answer(read(tmp_path, magic + SALT + more), "space:225", "4a 4b")


def test_cif_2_values_and_lines(tmp_path):
    for name in ("'''F m\n-3 m'''", "\n;\\\nF m -\\\n3 m\n;", "\n;>\\\n>F m -3 m\n;"):
        assert_answer(read(tmp_path, SECOND + SALT.replace('"F m -3 m"', name)), "space:225", "4a 4b")
    assert_answer(read(tmp_path, SECOND + SALT + '_a """\ndata_inner\n"""\n'), "space:225", "4a 4b")
    assert_error(read(tmp_path, SECOND + "data_a\n_a [\n1\n2]\n_cell_length_a x\n"), "line 6")
    text = SECOND + SALT.split("loop_")[0] + loop("atom_site.", "label fract_xyz", "Na [0 0. 0(1)]", "H [? ? ?]", "D ?")
    assert_answer(read(tmp_path, text), "space:225", "4a", "H, D")


@pytest.mark.parametrize(
    "fault", ["_a 'open\n", "_a\n;open\n", "_a [1 'x\n", '_a """open\n', "loop_ _a _b 1\n", "x y\n"]
)
def test_a_syntax_error_loses_only_its_block(tmp_path, fault):
    with_text = SALT + '_title\n;\nRock salt\n;\n_b """x"""\n'
    before, broken, after = read(tmp_path, SECOND + with_text + "data_bad\n" + fault + with_text)
    assert_error(broken, "data_bad: line 2")
    assert sites(before) == sites(after) == "4a 4b"


@pytest.mark.parametrize("fault", ["_cell_length_a x\n", "_a 'open\n", "_a\n;open\n"])
def test_errors_cost_in_proportion_to_their_number(tmp_path, monkeypatch, fault):
    parsed, parse = [], cif_syntax.cif.read_string
    monkeypatch.setattr(cif_syntax.cif, "read_string", lambda text, **kw: parsed.append(len(text)) or parse(text, **kw))
    text = f"data_bad\n{fault}" * 1000
    with little_work():
        found = read(tmp_path, text)
    assert len(found) == 1000
    assert sum(parsed) < 8 * len(text)
    assert f"line {text.count(chr(10))}" in str(found[-1]) or ";" in fault


def test_a_reduced_cell_with_an_empty_loop_is_passed_over(tmp_path):
    text = "data_sm\n_symmetry_Int_Tables_number 225\n" + SALT + "data_niggli\n" + cell(4, 4, 4) + atoms("? ? ? ?")
    assert_answer(read(tmp_path, text), "space:225", "4a 4b")
    assert_error(read(tmp_path, "data_a\n" + cell(4, 4, 4)), "no symmetry")
    assert_error(read(tmp_path, SALT + "data_b\n" + cell(4, 4, 4) + atoms("Na 0 0 0"))[1], "no symmetry")


def test_a_long_loop_is_read_in_parts(tmp_path, monkeypatch):
    rows = [f'"O{n}\'" 0.{n} # remark\n 0 {n % 2}' for n in range(100)]
    text = SALT.split("loop_")[0] + atoms(*rows) + "_cell_angle_beta 90\n"
    whole = block_of(tmp_path, text).atoms
    monkeypatch.setattr(cif_syntax, "_CHUNK", 50)
    assert len(whole) == 100
    assert block_of(tmp_path, text).atoms == whole
    assert_error(read(tmp_path, text.replace("0.77 ", "")), "line 6")
    assert_error(read(tmp_path, text.replace("0.77", "0,77")), "line 165")
    assert_error(read(tmp_path, text.replace("beta 90", "beta x")), "line 211")
    monkeypatch.setattr(cif_syntax, "MAX_ATOMS", 99)
    assert_error(read(tmp_path, text), "limit")


@pytest.mark.parametrize("kind", ["Cartn", "fract"])
@pytest.mark.parametrize(
    ("element", "shift"),
    [("_tran_matrix_{}{}", "_tran_vector_{}"), (".{}_transf_matrix[{}][{}]", ".{}_transf_vector[{}]"),
     ("_transform.mat_{}{}", "_transform.vec_{}"), ("_transform.matrix", "_transform.vector")],
)  # fmt: skip
def test_a_file_with_its_own_cartesian_axes(tmp_path, kind, element, shift):
    turn = gemmi.Transform(gemmi.Mat33([[0.6, 0, 0.8], [0.8, 0, -0.6], [0, 1, 0]]), gemmi.Vec3(1, 2, 3))
    to_cartesian = turn.combine(gemmi.UnitCell(*SKEWED).orth)
    stated = to_cartesian if kind == "Cartn" else to_cartesian.inverse()

    def item(pattern, value, *indices):
        tag = pattern.format(kind, *indices) if pattern[0] == "." else f"_{kind}" + pattern.format(*indices)
        return f"_atom_sites{tag} {str(value).replace(',', '')}\n"

    rows, vector = stated.mat.tolist(), stated.vec.tolist()
    items = [item(element, rows), item(shift, vector)] if "{" not in element else [
        *(item(element, rows[i][j], i + 1, j + 1) for i in range(3) for j in range(3)),
        *(item(shift, vector[i], i + 1) for i in range(3)),
    ]  # fmt: skip
    place = " ".join(map(str, to_cartesian.apply(gemmi.Vec3(0.5, 0, 0.5)).tolist()))
    text = "".join(
        ["data_a\n", NAME("P -1"), *items, atoms(f"A ? ? ? {place}", "B 0 0 .5 ? ? ?", more="Cartn_x Cartn_y Cartn_z")]
    )
    assert_answer(read(tmp_path, text + cell(*SKEWED)), "space:2", "1f 1b")
    assert_answer(read(tmp_path, text + cell(8, *SKEWED[1:])), "space:2", "1f 1b", "another cell")


@pytest.mark.parametrize(
    "items",
    [
        "_atom_sites.fract_transf_vector[1] 0.5\n_atom_sites.fract_transf_vector[3] 0.5\n",
        "_cell.orthogonal_matrix [[0 0 9] [0 -8 0] [7 0 0]]\n",
        "_cell.vector_a [0 0 7] _cell.vector_b [0 -8 0] _cell.vector_c [9 0 0]\n",
    ],
)
def test_rarer_statements_of_the_cartesian_axes(tmp_path, items):
    row = "A 0 0 4.5" if "transf" in items else "A 0 0 3.5"
    text = "data_a\n" + NAME("P -1") + cell(7, 8, 9) + loop("atom_site_", "label Cartn_x Cartn_y Cartn_z", row)
    assert_answer(read(tmp_path, text + items), "space:2", "1d")


def test_cartesian_axes_without_a_matrix_get_a_warning(tmp_path):
    text = (
        "data_a\n"
        + NAME("P -1")
        + cell(*SKEWED)
        + loop("atom_site_", "label Cartn_x Cartn_y Cartn_z", "A 0 0 4.5", "B 3.5 0 0")
    )
    assert_answer(read(tmp_path, text), "space:2", "2i 1d", "x along a")
    assert_answer(
        read(tmp_path, text + "_atom_sites_Cartn_transform_axes 'c parallel to z'"), "space:2", "1b 2i", "z along c"
    )


@pytest.mark.parametrize(
    ("text", "element"),
    [("Fe3+", "Fe"), ("FE1", "Fe"), ("C1a", "C"), ("Ow2", "O"), ("Wat", "O"), ("D2", "D"), ("M1", "")],
)
def test_elements(text, element):
    assert element_of(text) == element


SHELX = "TITL t\nCELL 0.7 7 8 9 90 100 90\nLATT 1\nSYMM -X,0.5+Y,0.5-Z\nSFAC C FE\nFE1 2 0 0 0.5 10.5 0.02\nHKLF 4\n"
SYMM = "SYMM -X,0.5+Y,0.5-Z\n"


@pytest.mark.parametrize(
    ("old", "new", "expected", "positions", "words"),
    [
        ("TITL t", "TITL a = b\n    _job.res\n  loop_ of notes", "space:14:b1", "2c", []),
        (",0.5-Z", ", = LATT -1 ! 2\n  0.5-Z ! = not continued", "space:14:b1", "2c", []),
        ("LATT 1", "LATT 1 = primitive", "space:14:b1", "2c", []),
        ("LATT 1\nSYMM ", "LATT-1\n\x1b[32mSYMM", 4, "2a", []),
        ("LATT 1\n", "", "space:14:b1", "2c", ["no LATT"]),
        ("LATT 1\n" + SYMM, "", "space:2", "1b", ["no LATT"]),
        ("LATT 1\n", "LATT 1\n LATT -1\n", "space:14:b1", "2c", ["line 4", "comment"]),
        ("\n", "\n    ", "space:14:b1", "2c", ["indented"]),
        ("LATT 1\n", "LATT -1\nLATT 1\n", "space:14:b1", "2c", ["differ"]),
        (SYMM, SYMM + "SYMM X,Y,Z\nSYMM X,0.5-Y,0.5+Z\n", "space:14:b1", "2c", []),
        (SYMM, SYMM + "SYMM -X,Y,-Z\n", "space:12:b2", "2b", ["generate 8"]),
        ("HKLF", " O1 1 .1 .2 .3 11 .05\nHKLF", "space:14:b1", "2c", ["O1", "comment"]),
        (SYMM, "SYMM 0.5-X,-Y,-Z\n", 2, "2b", ["LATT -1"]),
        ("HKLF", "+restraints.dfx\nHKLF", "space:14:b1", "2c", ["restraints.dfx", "missing"]),
    ],
)
def test_shelx_syntax(tmp_path, old, new, expected, positions, words):
    assert_answer(read(tmp_path, SHELX.replace(old, new)), expected, positions, *words)


def test_shelx_includes_nest_and_end(tmp_path):
    (tmp_path / "outer").write_text("+inner\nEND\nLATT 7\n")
    (tmp_path / "inner").write_text(SYMM)
    assert_answer(read(tmp_path, SHELX.replace(SYMM, "++outer ! symmetry\n")), "space:14:b1", "2c")
    (tmp_path / "inner").write_text("\nSYMM -X,Y\n+outer\n")
    assert_error(read(tmp_path, SHELX.replace(SYMM, "+outer\n")), "include itself")
    (tmp_path / "inner").write_text("\nLATT 9\n")
    assert_error(read(tmp_path, SHELX.replace(SYMM, "+outer\n")), '"inner", line 2')
    assert_error(read(tmp_path, SHELX.replace(SYMM, "+absent\n")), "line 4", "absent", "missing")


@pytest.mark.skipif(os.name == "nt", reason="makes links")
def test_shelx_includes_stay_in_the_folder(tmp_path):
    (tmp_path / "outside").write_text(SYMM)
    (folder := tmp_path / "job").mkdir()
    (folder / "link").symlink_to(tmp_path / "outside")
    (folder / "circle").symlink_to(folder / "circle")
    os.mkfifo(folder / "pipe")
    for name in ("../outside", "..\\outside", tmp_path / "outside", "link", "..", "circle", "pipe", "x" * 5000):
        assert_error(read(folder, SHELX.replace(SYMM, f"+{name}\n")), "is not read")


def test_shelx_occupancies_are_chemical(tmp_path):
    more = (
        "FVAR 1 0.6\nC1 1 .1 .2 .3 11 .01 .02 .03 .004 0 .006\nH1 1 .2 .2 .3 11 -1.5\nPART 2 -21\nC2 1 .3 .2 .3\nHKLF"
    )
    block = block_of(tmp_path, SHELX.replace("HKLF", more).replace("100", "90"))
    iron, carbon, riding, disordered = chemical_atoms(block, as_stated("", block, 0.05))
    assert (iron.element, iron.occupancy, iron.u_iso) == ("Fe", 1, 0.02)
    assert carbon.u_aniso == (0.01, 0.02, 0.03, 0.006, 0, 0.004)
    assert (riding.u_iso, disordered.occupancy) == pytest.approx((0.03, 0.4))


CRYST1 = "CRYST1{:9.3f}{:9.3f}{:9.3f}{:7.2f}{:7.2f}{:7.2f} {:<11}  12\n".format


def pdb(parameters, name, *points):
    place = gemmi.UnitCell(*parameters).orthogonalize
    row = "HETATM{:5}  O  {}HOH A   1    {:8.3f}{:8.3f}{:8.3f}  0.50 10.00           O\n".format
    rows = [row(n, "AB"[n % 2], *place(gemmi.Fractional(*point)).tolist()) for n, point in enumerate(points, 1)]
    return CRYST1(*parameters, name) + "".join(rows)


TRIGONAL, RHOMBOHEDRAL = (80, 80, 30, 90, 90, 120), (60, 60, 60, 70, 70, 70)
ROD = pdb((40, 50, 30, 90, 110, 90), "P 1 2 1", (0.5, 0.1, 0), (0.2, 0.1, 0))
SCALE = "SCALE1 {} 0.0 {} {}\nSCALE2 0.0 {} 0.0 0.0\nSCALE3 0.0 0.0 {} 0.0\n".format


@pytest.mark.parametrize(
    ("text", "expected", "positions", "words"),
    [
        (pdb(TRIGONAL, "H 3", (1 / 3, 2 / 3, 0.1), (0.1, 0.2, 0.3)), "space:146:H", "3a 9b", []),
        (pdb((40, 50, 30, 90, 90, 90), "P 21/n 21/m 21/a", (0, 0, 0)), "space:62", "4a", []),
        (pdb(TRIGONAL, "R 3 2", (0, 0, 0)), "space:155:H", "3a", []),
        (pdb(RHOMBOHEDRAL, "R 3", (0.2, 0.2, 0.2)), "space:146:R", "1a", []),
        (pdb(RHOMBOHEDRAL, "H 3", (0.2, 0.2, 0.2)), "space:146:R", "1a", ["other axes"]),
        ("HEADER    Müller\nTITLE     _x\n" + ROD, "space:3:b", "1c 2e", []),
        ("CRYST1 40.0 50.0 30.0 90.0 110.0 90.0 P 1 2 1\n" + ROD.split("\n", 1)[1], "space:3:b", "1c 2e", []),
        (ROD + SCALE(0.025, 0.009099, 0.3, 0.02, 0.035473), "space:3:b", "2e 1c", []),
        (ROD.replace("HETATM    2", "END\nHETATM    2"), "space:3:b", "1c", ["1 are left out"]),
        (ROD + SCALE(1.0, 0.0, 0.0, 1.0, 1.0), "space:3:b", "1c 2e", ["no such cell"]),
        (
            "REMARK 290       1555   X,Y,Z\nREMARK 290       2555   -X,Y+1/2,-Z\n" + ROD,
            "space:4:b",
            "2a 2a",
            ["P 1 2 1"],
        ),
        ("".join(f"MODEL        {n}\n{ROD}ENDMDL\n" for n in (1, 2)), "space:3:b", "1c 2e", ["2 models"]),
    ],
    ids=range(12),
)
def test_pdb(tmp_path, text, expected, positions, words):
    assert_answer(read(tmp_path, text), expected, positions, *words)


@pytest.mark.parametrize(("name", "parameters"), [("P 31 2 1", TRIGONAL), ("C 1 2 1", (400, 50, 30, 90, 110, 90))])
def test_smtry_matrices_stand_in_for_triplets(tmp_path, name, parameters):
    rows, group = [], gemmi.SpaceGroup(name)
    for count, op in enumerate(group.operations(), 1):
        cartesian = gemmi.UnitCell(*parameters).op_as_transform(op)
        for i, (row, shift) in enumerate(zip(cartesian.mat.tolist(), cartesian.vec.tolist()), 1):
            rows.append("REMARK 290   SMTRY{}{:4}{:10.6f}{:10.6f}{:10.6f}{:15.5f}\n".format(i, count, *row, shift))
    found = read(tmp_path, "".join(rows) + CRYST1(*parameters, ""))
    assert (found.number, found.id is not None, found.warnings) == (group.number, True, [])
    assert "SMTRY" in read(tmp_path, "".join(rows[:-1]) + CRYST1(*parameters, name)).warnings[0]


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("1 x,y,z,+1\n2 -x,-y,z,-1\n", "magnetic"),
        ("x1,x2,x3,x4\n", "superspace"),
        (" \n", "empty"),
        (pdb((1, 1, 1, 90, 90, 90), "P 1", (3, 4, 5)), "placeholder"),
        (
            "data_a\n" + NAME("P 1") + cell(1, 1, 1) + loop("atom_site.", "id Cartn_x Cartn_y Cartn_z", "1 3 4 5"),
            "placeholder",
        ),
        (ROD.split("\n", 1)[1], "no symmetry"),
        (ROD.replace("P 1 2 1", " " * 7), "no symmetry"),
        (ROD.replace("40.000", " 0.000"), "line 1: No cell"),
        (ROD.replace("20.000", "******"), "line 2"),
        (ROD[:-35], "line 3"),
        ("2\nwater\nO 0 0 0\n", "CIF nor SHELX nor PDB nor POSCAR"),
    ],
    ids=range(11),
)
def test_refusals(tmp_path, text, word):
    assert_error(read(tmp_path, text), word)


def test_displacements_agree_in_every_convention(tmp_path):
    """A sphere has U11 = U and U13 = U cos β*."""
    parameters, u = (40, 50, 30, 90, 120, 90), 0.05
    star = gemmi.UnitCell(*parameters).reciprocal()
    sphere = [u, u, u, 0, u / 2, 0]
    products = [star.a**2, star.b**2, star.c**2, 0, star.a * star.c, 0]
    start = "data_a\n" + NAME("P 1") + cell(*parameters) + atoms("1 0 0 0")
    texts = [
        start
        + loop(
            "atom_site_aniso_", "label " + " ".join(kind + ij for ij in ("11", "22", "33", "12", "13", "23")), 1, *row
        )
        for kind, row in [
            ("U_", sphere),
            ("B_", [8 * pi**2 * x for x in sphere]),
            ("beta_", [2 * pi**2 * x * y for x, y in zip(sphere, products)]),
        ]
    ]
    texts.append(
        pdb(parameters, "P 1", (0, 0, 0)) + "ANISOU    1  O  BHOH A   1      500    500    500      0      0      0\n"
    )
    texts.append(gemmi.read_pdb_string(texts[-1]).make_mmcif_document().as_string())
    for text in texts:
        assert block_of(tmp_path, text).atoms[0].u_aniso == pytest.approx(sphere, abs=1e-6)


def test_gzip_is_held_to_the_limit(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b" " * 3_000_000))
    with pytest.raises(LimitError, match="2 MB"):
        read_text(str(tmp_path / "a.gz"), 2_000_000)


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space")
def test_running_out_of_memory_is_bad_input(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"data_a\n" + b" " * 1_000_000) * 250)
    script = (
        "import psutil, resource, sys; from symatlas.cli import run; import symatlas.cli.identify\n"
        "cap = psutil.Process().memory_info().vms + 50_000_000\n"
        "resource.setrlimit(resource.RLIMIT_AS, (cap, cap)); sys.exit(run(sys.argv[1:]))"
    )
    command = [sys.executable, "-c", script, "identify", tmp_path / "a.gz"]
    assert_refused(subprocess.run(command, capture_output=True, text=True), "not enough memory")
