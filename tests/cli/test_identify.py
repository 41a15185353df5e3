import gzip
import json

import gemmi
import pytest

from support import ROOT, SHARED, assert_refused, in_process, needs_shared, symatlas
from symatlas.errors import FileError
from symatlas.structures.files.decoding import MAX_BYTES
from symatlas.structures.identified import identify_file

SAMPLES = [line.split("\t") for line in (ROOT / "tests/data/files.tsv").read_text("utf-8").splitlines()[1:]]
SAMPLE_SITES = {
    "halite.cif": {"Na": "4a", "Cl": "4b"},
    "diamond.cif": {"C": "8a"},
    "quartz.cif": {"Si1": "3a", "O1": "6c"},
    "brucite.cif": {"O": "2d", "H": "6i"},
    "kaolinite.cif": {"Al1": "2a"},
    "2240189.res": {"FE1": "6b", "CL1'": "18e"},
}

RUTILE = """\
data_rutile
_publ_author_name Müller
_cell_length_a 4.594(1)
_cell_length_b 4.594(1)
_cell_length_c 2.959
_cell_angle_alpha 90.(0)
_symmetry_space_group_name_H-M 'P 42/m n m'
loop_
_atom_site_label
_atom_site_fract_x
_atom_site_fract_y
_atom_site_fract_z
Ti 0 0 0
Oé .3048(2) 0.3048(2) 1/1
"""

SHELX = """\
TITL made up in P2(1)/m
REM LATT -1 =
CELL 0.71073 7 8 9 90 =
   100 90
latt 1 ! a comment
Symm -x, .50000+y, -z
SFAC C O
FVAR 1.0 0.5
  C9 1 0 0 0
SADI_CCF3 0.02 C1 C2
FRAG 17 1 1 1 90 90 90
C8 1 1.2 0.3 0.0
FEND
C1 1 10.5 10.0 -10.5 10.5 0.01 0.01 =
     0.01 0 0 0
RESI CCF3 4
PART -1
C2 1 0.1 20.5 0.3 11
RESI 0
O3 2 0.1 -21.5 0.3
O4 2 0.1 9.75 0.3
Q1 1 0.1 0.2 0.3 11 0.05 0.4
HKLF 4
C7 1 0 0 0
END
"""


def cell(*parameters):
    tags = ["length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"]
    return "".join(f"_cell_{tag} {value}\n" for tag, value in zip(tags, parameters))


def sites(found):
    return {label: f"{position.multiplicity}{position.letter}" for label, position in found.sites}


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "input"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        found = list(identify_file(str(path)))
        return found[0] if len(found) == 1 else found

    return read


@needs_shared
def test_samples():
    result = in_process("identify", "--format", "json", *(SHARED / "inputs/files" / row[0] for row in SAMPLES))
    assert result.returncode == 0
    records = json.loads(result.stdout)
    assert [(str(r["number"]), r["id"] or "") for r in records] == [(row[1], row[2]) for row in SAMPLES]
    for (name, *_), record in zip(SAMPLES, records):
        found = {site["label"]: f"{site['multiplicity']}{site['letter']}" for site in record["sites"]}
        assert SAMPLE_SITES.get(name, {}).items() <= found.items()
        assert bool(record["warnings"]) == (name == "p-31c.res")


@pytest.mark.parametrize(
    "content",
    [
        *(RUTILE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1")),
        *(RUTILE.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " # remark\n  ")),
        RUTILE.replace("_cell_", "_CELL.").replace("loop_", "LOOP_").replace("data_", "DATA_"),
        RUTILE.replace("'P 42/m n m'", "\n;\nP 42/m n m\n;"),
        RUTILE.replace("_symmetry_space_group_name_H-M 'P 42/m n m'", "_space_group_IT_number '136'"),
        RUTILE + "_cell_length_c 2.959\n_space_group_name_Hall '?'\n\x1a",
        RUTILE.removeprefix("data_rutile\n"),
        "From the database:\n" + RUTILE,
        "data_global\n_journal_year 1990\n" + RUTILE,
        RUTILE + "_shelx_res_file\n;\n" + SHELX + ";\n",
        gzip.compress(RUTILE.encode(), mtime=0),
    ],
    ids=lambda _: "",
)
def test_a_file_saved_another_way_gives_the_same(read, content):
    found = read(content)
    assert (found.entry.id, sites(found), found.warnings) == ("space:136", {"Ti": "2a", "Oé": "4f"}, [])


OPERATIONS = "loop_ _symmetry_equiv_pos_as_xyz x,y,z '-x, 1/2+y, -z'\n"
HALL, NAME = "_space_group_name_Hall '{}'\n".format, "_space_group_name_H-M_alt '{}'\n".format


@pytest.mark.parametrize(
    ("content", "expected", "warning"),
    [
        (OPERATIONS + NAME("P 21") + HALL("P 2yb") + "_space_group_IT_number 4", "space:4:b", None),
        (OPERATIONS + HALL("P 2y"), "space:4:b", "Hall symbol"),
        (OPERATIONS + NAME("P 1 1 21"), "space:4:b", "space:4:c"),
        (OPERATIONS + NAME("unknown"), "space:4:b", "unknown"),
        (OPERATIONS + "_symmetry_Int_Tables_number 5", "space:4:b", "number"),
        (OPERATIONS + cell(5, 6, 7, 90, 90, 100), "space:4:b", "cell"),
        (HALL("-P 2yn") + NAME("P 21/c"), "space:14:b2", "space:14:b1"),
        (HALL("nonsense") + NAME("p 2 2 2"), "space:16", "nonsense"),
        ("loop_ _space_group_symop_operation_xyz -y,x,z", "space:75", "generate 4"),
        ("_symmetry_equiv_pos_as_xyz x,y,z", "space:1", None),
        (NAME("F d -3 m"), "space:227:2", "space:227:1"),
        (NAME("F d -3 m") + "_space_group_IT_coordinate_system_code 1", "space:227:1", None),
        (NAME("R -3 m") + cell(5, 5, 5, 50, 50, 50), "space:166:R", None),
        (NAME("R -3 m") + cell(5, 5, 5, 90, 90, 90), "space:166:R", None),
        (NAME("R 3") + cell(5, 5, 5, 90, 90, 120), "space:146:H", None),
        (NAME("R -3 m"), "space:166:H", "space:166:R"),
        (NAME("R -3 m :H") + cell(5, 5, 5, 50, 50, 50), "space:166:R", "other axes"),
        (NAME("P 21") + cell(5, 6, 7, 90, 90, 100), "space:4:c", None),
        (NAME("P 21") + cell(5, 6, 7, 90, 90, 90), "space:4:b", None),
        (NAME("I 1 21 1"), None, "no listed symbol"),
        (NAME("P 1") + "loop_ _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z 0 0 0", "space:1", "cell"),
        (HALL('-R 3;-2"c'), "space:167:H", None),
        ("_symmetry_space_group_name_H-M P 21/c", "space:14:b1", "line 2"),
        (RUTILE + "H ? ? ?", "space:136", '"H"'),
    ],
)
def test_what_outranks_what(read, content, expected, warning):
    found = read("data_a\n" + content)
    assert found.entry.id == expected
    assert [warning in text for text in found.warnings] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("name", "parameters", "point", "expected"),
    [
        ("H 3", (82.5, 82.5, 34, 90, 90, 120), (1 / 3, 2 / 3, 0.2), "3a"),
        ("R 3", (600, 600, 600, 70, 70, 70), (0.9, 0.9, 0.9), "1a"),
        ("C 1 2 1", (100, 50, 70, 90, 115, 90), (0, 0.3, 0.5), "2b"),
    ],
)
def test_mmcif_with_cartesian_coordinates(read, name, parameters, point, expected):
    unit_cell = gemmi.UnitCell(*parameters)
    lines = ["data_1ABC", f"_symmetry.space_group_name_H-M '{name}'", cell(*parameters).replace("_cell_", "_cell.")]
    for i, row in enumerate(unit_cell.frac.mat.tolist(), 1):
        lines += [f"_atom_sites.fract_transf_matrix[{i}][{j}] {x:.6f}" for j, x in enumerate(row, 1)]
    lines.append("loop_ _atom_site.id _atom_site.Cartn_x _atom_site.Cartn_y _atom_site.Cartn_z")
    x, y, z = unit_cell.orthogonalize(gemmi.Fractional(*point)).tolist()
    found = read("\n".join([*lines, f"1 {x:.3f} {y:.3f} {z:.3f}", f"2 {x + 0.2:.3f} {y:.3f} {z:.3f}"]))
    assert found.warnings == []
    assert sites(found)["1"] == expected
    assert found.sites[1][1] is found.entry.positions[0]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("_space_group_transform_Pp_abc 2a,b,c", "no lattice vectors"),
        (
            "loop_ _atom_site_label _atom_site_calc_flag _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z "
            "H1 dum -1 -1 -1",
            "dummies",
        ),
    ],
)
def test_what_may_mislead_gets_a_warning(tmp_path, lines, words):
    (tmp_path / "a.cif").write_text(f"data_a\n_space_group_name_H-M_ref 'P n m a'\n{lines}\n")
    assert words in in_process("identify", tmp_path / "a.cif").stderr


def test_shelx(read):
    found = read(SHELX)
    assert (found.entry.id, found.warnings) == ("space:11:b", [])
    assert sites(found) == {"C1": "2d", "C2_4": "2e", "O3": "2e", "O4": "2e"}


@pytest.mark.parametrize(
    ("lattice", "expected"),
    [(-1, "space:16"), (2, "space:71"), (-4, "space:22"), (5, "space:65:cab"), (-6, "space:21:bca"), (7, "space:65")],
)
def test_latt(read, lattice, expected):
    assert read(f"LATT {lattice}\nSYMM -X,-Y,Z\nSYMM X,-Y,-Z\nSYMM -X,Y,-Z").entry.id == expected


def test_a_plain_list(read):
    assert read("# P4_2\n1 x,y,z\n2 -x,-y,z ! twofold\n\n3 -y,x,z+1/2\n").entry.id == "space:77"
    assert read('```\n"-x","-y","z"\n-y;x;z+1/2\n```').entry.id == "space:77"
    result = symatlas("identify", "-", "--family", "rod", input="-y,x,z+1/2")
    assert "rod:25" in result.stdout


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no symmetry"),
        ("data_a\n_title none", "no symmetry"),
        (RUTILE.replace("'P 42/m n m'", "?"), "no symmetry"),
        ("TITL in P-1\nCELL 1 5 5 5 90 90 90\n", "no symmetry"),
        (RUTILE.replace("P 42/m n m", "P 42/q"), "did you mean"),
        (RUTILE.replace("Ti 0 0 0", "Ti 0 0,5 0"), 'line 13: "0,5" is not a number'),
        (RUTILE.replace("Ti 0 0 0", "Ti 0 nan 0"), "line 13"),
        (RUTILE.replace("Ti 0 0 0", "Ti 0 1e999 0"), "line 13"),
        (RUTILE.replace("Ti 0 0 0", "Ti 0 0"), "line 8"),
        (RUTILE.replace("n m'", "n m"), "line 7"),
        (RUTILE.replace("90.(0)", "180"), "No cell"),
        *(
            ("data_a\n" + NAME("P 1") + cell(5, 5, 5, *angles), "No cell")
            for angles in [(120, 120, 120), (30, 40, 100), (90, 90, 0), (1e-300, 90, 90), (170, 170, 170)]
        ),
        (RUTILE + "_cell_length_c 3", "line 15: _cell_length_c is given twice"),
        ("data_a\nloop_\n_symmetry_equiv_pos_as_xyz\nx,y,z\n-x,-y,w\n", "line 5"),
        ("data_a\nloop_ _symmetry_equiv_pos_as_xyz x,y,z x+y,y,z", "infinite"),
        (SHELX.replace("latt 1", "LATT 8"), "line 5"),
        (SHELX.replace("20.5", "30.5"), "line 18: 30.5 refers to free variable 3"),
        (SHELX.replace("-21.5 0.3", "0.3"), "line 20"),
        ("data_a\nloop_ _space_group_symop_magn_operation.xyz x,y,z", "magnetic"),
        (RUTILE.replace("2.959", "2 959"), '"2 959" is not a number'),
        ("x,y,z\n-x,-y\n", "same number"),
        ("Dear colleague,\n", "line 1: This is neither CIF nor SHELX"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (gzip.compress(RUTILE.encode(), mtime=0)[:50], "cut short"),
        (RUTILE.encode("utf-16")[:-1], "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_refusals(read, content, words):
    refusal = read(content)
    assert isinstance(refusal, FileError)
    assert words in str(refusal)


def test_one_bad_file_or_block_does_not_stop_the_others(tmp_path):
    (tmp_path / "joined.cif").write_text(RUTILE + "data_flat\n" + cell(5, 5, 5, 0) + RUTILE, "utf-8")
    result = symatlas("identify", "missing.cif", ".", "joined.cif", "--format", "json", cwd=tmp_path)
    assert result.returncode == 2
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["missing.cif", ".", "joined.cif"]
    assert [(r["file"], r["block"], r["id"]) for r in json.loads(result.stdout)] == [
        ("joined.cif", "rutile", "space:136")
    ] * 2


def test_the_size_limit(tmp_path):
    with open(tmp_path / "huge.cif", "wb") as sparse:
        sparse.truncate(MAX_BYTES + 1)
    assert_refused(in_process("identify", tmp_path / "huge.cif"), "300 MB")


def test_the_tolerance_option():
    text = RUTILE.replace("Ti 0 0 0", "Ti 0 0 0.03")
    assert "Ti    4e" in symatlas("identify", "-", input=text).stdout
    assert "Ti    2a" in symatlas("identify", "-", "--tolerance", "0.1", input=text).stdout
    assert_refused(symatlas("identify", "-", "--tolerance", "nan", input=text), "--tolerance")
