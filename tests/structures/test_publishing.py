"""Cells, molecules, uncertainties and formats, held against gemmi, ASE, pymatgen and spglib."""

import json
import shutil
import subprocess
from collections import Counter
from itertools import product

import ase.build
import ase.io
import gemmi
import numpy as np
import pytest
import spglib
from shelxfile import Shelxfile

import symatlas
from crystals import contents, expanded, in_space_group
from structure_files import NAME, atoms, cell, loop, operations
from support import SHARED, assert_refused, in_process, needs_shared
from symatlas.catalogue.settings import types
from symatlas.groups.family import SPACE

pytestmark = pytest.mark.filterwarnings("ignore::symatlas.SettingNotice", "ignore:crystal system")

CHEMISTRY = "_chemical_formula_sum 'C2 N O'\n_cell_formula_units_Z 4\n_diffrn_radiation_wavelength 1.54184\n"
MOLECULE = (
    "data_m\n"
    + cell("7.123(2)", "8.2340(10)", "9.345(3)", 90, "101.23(2)", 90)
    + NAME("P 1 21/n 1")
    + CHEMISTRY
    + atoms(
        "C1 .0500(3) .1500(2) .9500(4) C 1 .0213(5) . .",
        "C2 -.1200(3) .2200(2) 1.0100(4) C 1 .03(1) . .",
        "N1 .1900(3) .2600(2) .9000(4) N 1 .04 . .",
        "O1A -.2200(3) .3300(2) .9300(4) O .62(3) .04 A 1",
        "O1B -.1700(3) .1800(2) 1.1300(4) O .38(3) .04 A 2",
        more="type_symbol occupancy U_iso_or_equiv disorder_assembly disorder_group",
    )
    + loop(
        "atom_site_aniso_", "label U_11 U_22 U_33 U_12 U_13 U_23", "C1 .021(1) .022(2) .023(3) .001(1) .004(1) 0.000(1)"
    )
)
PEROVSKITE = (
    "data_p\n"
    + cell(*["3.905(1)"] * 3, 90, 90, 90)
    + NAME("P m -3 m")
    + atoms("Sr1 .5 .5 .5", "Ti1 0 0 0", "O1 .5 0 0")
)


def saved(folder, text):
    (folder / "in.cif").write_text(text)
    return folder / "in.cif"


def column(structure, tag):
    return list(gemmi.cif.read_string(structure.cif).sole_block().find_values(tag))


def separations(structure):
    """Between the atoms as they are written, with no help from symmetry."""
    places = np.array([atom.point for atom, _ in structure.sites]) @ np.array(structure.vectors)
    return np.linalg.norm(places[:, None] - places, axis=2)


def keeps_operations(group, matrix):
    """Whether some origin gives these axes the same operations, by gemmi."""
    for shift in product((0, 6), repeat=3):
        change = gemmi.Op()
        change.rot, change.tran = (24 * matrix).tolist(), shift
        if {(change.inverse() * op * change).wrap().triplet() for op in group} == {op.triplet() for op in group}:
            return True
    return False


@pytest.mark.parametrize("number", range(3, 16))
def test_no_cell_of_the_setting_is_less_oblique(number, tmp_path):
    random = np.random.default_rng(number)
    one, other = (symatlas.group(s.id) for s in random.choice(np.array(types(SPACE)[number], object), 2))
    axis = next(
        i
        for i, op in enumerate(np.diag(one.operations[1].affine.matrix))
        if op != np.median(np.diag(one.operations[1].affine.matrix))
    )
    angles = np.where(np.arange(3) == axis, random.choice([35, 80, 146]), 90)
    symmetry = loop("space_group_symop_", "operation_xyz", *one.operations)
    result = symatlas.transform(
        saved(tmp_path, "data_t\n" + cell(*random.uniform(6, 15, 3), *angles) + symmetry + atoms("O1 .1 .2 .3")), other
    )
    unique, edges = int(np.argmax(result.cell.angles)), np.array(result.vectors)
    group = [gemmi.Op(str(op)).wrap() for op in other.operations]
    plane = np.ix_(*[np.delete(range(3), unique)] * 2)
    assert result.cell.angles[unique] > 90
    for entries in product(range(-3, 4), repeat=4):
        matrix = np.eye(3, dtype=int)
        matrix[plane] = np.reshape(entries, (2, 2))
        if entries[0] * entries[3] - entries[1] * entries[2] == 1:
            shorter = np.prod(np.linalg.norm(matrix.T @ edges, axis=1)) < np.prod(result.cell.lengths) - 1e-6
            assert not (shorter and keeps_operations(group, matrix))


@pytest.mark.parametrize("seed", range(6))
def test_a_triclinic_cell_is_spglibs_reduced_one_unless_the_change_is_given(seed, tmp_path):
    random = np.random.default_rng(seed)
    edges = np.array([[1, 0, 0], [3, 1, 0], [-2, 4, 1]]) @ (np.diag([5, 6, 7]) + random.uniform(-2, 2, (3, 3)))
    given = ase.cell.Cell(edges).cellpar()
    source = saved(tmp_path, "data_t\n" + cell(*given) + NAME("P -1") + atoms("Fe1 .5 0 0", "O1 .1 .2 .3"))
    result = symatlas.transform(source, "P-1")
    assert result.cell.parameters == pytest.approx(ase.cell.Cell(spglib.niggli_reduce(edges)).cellpar())
    assert ("moves Wyckoff letters: d to" in result.notes[0]) == (result.sites[0][1].letter != "d")
    assert symatlas.transform(source, "P-1", change="a,b,c").cell.parameters == pytest.approx(given)


@pytest.mark.parametrize("to", ["P21/c", "P1121/a", "P21/b11"])
def test_a_change_of_setting_keeps_the_molecule_and_what_is_known_of_it(to, tmp_path):
    source = saved(tmp_path, MOLECULE)
    before, after = symatlas.transform(source, "P21/n", change="a,b,c"), symatlas.transform(source, to)
    assert separations(after) == pytest.approx(separations(before))
    for tag in ("label", "occupancy", "U_iso_or_equiv", "disorder_group", "disorder_assembly"):
        assert column(after, f"_atom_site_{tag}") == column(before, f"_atom_site_{tag}")
    assert column(after, "_atom_site_occupancy")[2:] == ["1", "0.62(3)", "0.38(3)"]
    assert (column(after, "_chemical_formula_sum"), after.formula_units, after.dropped) == (["'C2 N O'"], 4, [])


def test_uncertainties_spread_as_random_errors_do(tmp_path):
    source = saved(tmp_path, MOLECULE)
    kept, mixed = (symatlas.transform(source, "P21/n", change="a,b,c"), symatlas.transform(source, "P21/c"))
    assert (column(kept, "_cell_length_b"), column(kept, "_atom_site_fract_z")[1]) == (["8.2340(10)"], "1.0100(4)")
    assert ["correlations" in " ".join(each.notes) for each in (kept, mixed)] == [False, True]
    random, matrix = np.random.default_rng(0), np.array(mixed.change.matrix, float)
    points = random.normal(0, [3e-4, 2e-4, 4e-4], (2000, 3)) @ np.linalg.inv(matrix).T
    assert [*map(float, mixed.sites[0][0].su.point)] == pytest.approx(points.std(axis=0), rel=0.06)
    cells = random.normal(kept.cell.parameters, [0.002, 0.001, 0.003, 0, 0.02, 0], (2000, 6))
    spread = np.std([ase.geometry.cell_to_cellpar(matrix.T @ ase.geometry.cellpar_to_cell(c)) for c in cells], axis=0)
    assert [float(su or 0) for su in mixed.cell_su] == pytest.approx(spread, rel=0.08, abs=1e-9)


def test_what_symmetry_ties_is_one_measurement(tmp_path):
    text = "data_t\n" + cell(*["5.000(1)"] * 3, *["60.00(2)"] * 3) + NAME("R -3 m :R") + "_cell_formula_units_Z 1\n"
    result = symatlas.transform(saved(tmp_path, text + atoms("Bi1" + " .2340(3)" * 3)), "166:H")
    assert [column(result, f"_atom_site_fract_{axis}")[0] for axis in "xyz"] == [*["0.00000000"] * 2, "0.2340(3)"]
    assert ([su is None for su in result.cell_su], result.formula_units) == ([False] * 3 + [True] * 3, 3)


@pytest.mark.parametrize("to", ["P21", "Pc", "P1"])
def test_a_molecule_on_a_centre_is_joined_in_a_subgroup(to, tmp_path):
    ring = [f"C{n} {1.39 * np.cos(n * np.pi / 3) / 9:.5f} {1.39 * np.sin(n * np.pi / 3) / 10:.5f} 0" for n in range(3)]
    result = symatlas.transform(
        saved(tmp_path, "data_t\n" + cell(9, 10, 11, 90, 95, 90) + NAME("P 21/c") + atoms(*ring)), to
    )
    assert set(np.sum(abs(separations(result) - 1.39) < 0.01, axis=1)) == {2}


@pytest.mark.parametrize("number", [5, 38, 70, 88, 166, 227])
def test_every_format_holds_the_same_crystal(number, tmp_path):
    made = in_space_group(number, np.random.default_rng(number)) if number != 227 else None
    source = made.poscar(tmp_path / "in.vasp") if made else ase.build.bulk("Si", cubic=True)
    result = symatlas.transform(source, out=tmp_path / "out.cif")
    counts = {name: round(count) for name, count in result.contents.items()}
    assert contents(tmp_path / "out.cif") == counts
    for name, options in product(("out.cif", "POSCAR", "out.vasp"), ({}, {"primitive": True})):
        written = symatlas.transform(source, out=tmp_path / name, **options)
        read = ase.io.read(tmp_path / name)
        crystal = read.cell[:], read.get_scaled_positions(), read.numbers
        assert Counter(read.symbols) == written.contents
        assert spglib.get_symmetry_dataset(crystal, 1e-4).number == number
        assert not options or len(spglib.find_primitive(crystal, 1e-4)[1]) == len(read)
    symatlas.transform(source, out=tmp_path / "out.res")
    again = symatlas.transform(tmp_path / "out.res", result.entry, change="a,b,c")
    assert (again.parent, again.contents) == (result.entry, pytest.approx(counts))
    assert separations(again) == pytest.approx(separations(result), abs=1e-4)
    assert spglib.get_symmetry_dataset(result.to_spglib(), 1e-6).number == number
    assert Counter(result.to_ase().symbols) == counts


def test_shelx_keeps_parts_tensors_and_short_names(tmp_path):
    first = symatlas.transform(saved(tmp_path, MOLECULE), "P21", out=tmp_path / "out.ins")
    text = (tmp_path / "out.ins").read_text()
    again = symatlas.transform(tmp_path / "out.ins", "P21")
    assert max(map(len, text.splitlines())) <= 80
    assert [atom.label for atom, _ in again.sites][:3] == ["C1A", "C1B", "C2A"]
    assert len({atom.label.upper()[:4] for atom, _ in again.sites}) == 10
    for (one, _), (other, _) in zip(first.sites, again.sites, strict=True):
        assert (one.disorder_group, one.occupancy) == (other.disorder_group, pytest.approx(other.occupancy))
        assert other.u_aniso == (one.u_aniso and pytest.approx(one.u_aniso, abs=1e-5))
    assert (again.formula_units, again.formulas, again.wavelength) == (4, {"sum": "C2 N O"}, 1.54184)
    assert "the atoms' uncertainties" in first.dropped


@needs_shared
@pytest.mark.parametrize("name", ["2240189.res", "p-31c.res"])
def test_a_refined_structure_goes_through_shelx_and_back(name, tmp_path):
    first = symatlas.transform(SHARED / "inputs/files" / name, out=tmp_path / "out.res")
    again = symatlas.transform(tmp_path / "out.res")
    assert again.contents == pytest.approx(first.contents, rel=1e-3)
    assert separations(again) == pytest.approx(separations(first), abs=1e-3)


@pytest.mark.parametrize("number", [1, 2, 5, 14, 15, 19, 38, 43, 70, 88, 92, 148, 152, 161, 194, 205, 220])
def test_shelx_is_read_by_shelxfile_and_expanded_by_gemmi_as_ase_reads_the_cif(number, tmp_path):
    """gemmi reads no SHELX, and ASE only the dialect of AIRSS, which has no symmetry and no labels."""
    entry, random = symatlas.group(number), np.random.default_rng(number)
    shape = (9, 9, 11, 90, 90, 120) if 142 < number < 195 else (9, 10, 11, 90, 90 + 9 * (number < 16), 90)
    shape = (12, 12, 12, 90, 90, 90) if number > 194 else (9, 9, 11, 90, 90, 90) if 74 < number < 143 else shape
    special = entry.positions[-1].orbit.sites[0]
    points = random.random(3), np.array(special.matrix, float) @ random.random(3) + np.array(special.translation, float)
    rows = [f"{label} {x:.8f} {y:.8f} {z:.8f}" for label, (x, y, z) in zip(("O1", "Fe1"), points)]
    source = saved(tmp_path, "data_t\n" + cell(*shape) + operations(*entry.operations) + atoms(*rows))
    for name in ("out.res", "out.cif"):
        symatlas.transform(source, out=tmp_path / name)
    shelx, expected = Shelxfile(), ase.io.read(tmp_path / "out.cif")
    shelx.read_file(str(tmp_path / "out.res"))
    lines = (tmp_path / "out.res").read_text().splitlines()
    listed = [gemmi.Op(line[5:]) for line in lines if line.startswith("SYMM")]
    group = gemmi.GroupOps([gemmi.Op(), *listed])
    group.cen_ops = gemmi.symops_from_hall(f"{'PIRFABC'[abs(shelx.latt.N) - 1]} 1").cen_ops
    if shelx.latt.N > 0:
        group.add_inversion()
    assert gemmi.find_spacegroup_by_ops(group).number == number
    assert list(shelx.cell) == pytest.approx(expected.cell.cellpar())
    for atom in shelx.atoms:
        places = expected.get_scaled_positions()[expected.symbols == atom.element]
        gaps = np.array([op.apply_to_xyz(list(atom.frac_coords)) for op in group])[:, None] - places
        assert abs(gaps - gaps.round()).max(axis=2).min(axis=0).max() < 1e-5
        assert atom.occupancy * len(group) == pytest.approx(len(places), rel=1e-4)
    assert sum(shelx.unit.values) == len(expected)
    assert len(shelx.atoms) == 2


def test_a_poscar_refuses_partial_occupancies(tmp_path):
    assert_refused(in_process("transform", saved(tmp_path, MOLECULE), "--to", 14, "--out", tmp_path / "POSCAR"), "O1A")
    assert not (tmp_path / "POSCAR").exists()


def test_the_table_of_atoms(tmp_path):
    symatlas.transform(
        saved(tmp_path, PEROVSKITE.replace("Sr1", "Sr_1%\\x")),
        "I4/mcm",
        change="a-b,a+b,2c; 0,0,0",
        out=tmp_path / "t.tex",
    )
    text = (tmp_path / "t.tex").read_text("utf-8")
    assert r"{}Ti1 & $4c$ & $4/m..$ & $0$ & $0$ & $0$ \\" in text
    if shutil.which("pdflatex"):
        (tmp_path / "paper.tex").write_text(r"\documentclass{article}\begin{document}\input{t}\end{document}")
        subprocess.run(["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, check=True, capture_output=True)


@pytest.mark.parametrize("hand", [1, -1])
def test_the_files_own_cell_and_order(hand, tmp_path):
    random = np.random.default_rng(4)
    made = (
        in_space_group(76, random).in_cell([[1, 1, 0], [0, 2, 1], [0, 0, hand]], random.random(3)).shaken(random, 0.01)
    )
    order, turn = random.permutation(len(made.points)), np.linalg.qr(random.normal(size=(3, 3)))[0]
    made = type(made)(
        made.edges @ turn * np.linalg.det(turn), made.points[order] + 1, [made.elements[i] for i in order]
    )
    for name in ("CONTCAR", "out.cif"):
        symatlas.transform(made.poscar(tmp_path / "in.vasp"), own_cell=True, out=tmp_path / name)
        read = ase.io.read(tmp_path / name)
        assert list(read.symbols) == made.elements
        assert spglib.get_symmetry_dataset((read.cell, read.get_scaled_positions(), read.numbers), 1e-5).number == 76
    read = ase.io.read(tmp_path / "CONTCAR")
    assert np.allclose(read.cell, made.edges, atol=1e-6)
    assert np.allclose(read.positions, made.points @ made.edges, atol=0.03)


def test_an_index_and_the_classes_with_the_files_atoms(tmp_path):
    source = saved(tmp_path, PEROVSKITE)
    refusal = in_process("transform", source, "--to", "P4mm", "--index", 12, "--out", "-").stderr
    assert refusal.count("--change") == len(symatlas.subgroups(221, "P4mm", index=12)) > 1
    for row in refusal.split("--change=")[1:]:
        result = symatlas.transform(source, "P4mm", change=row.split('"')[1], index=12)
        free = sum(np.linalg.matrix_rank(np.array(p.orbit.sites[0].matrix, float)) for _, p in result.sites)
        assert (f"{free} free parameters" in row, "Ti1: 1a -> " in row) == (True, True)
    assert symatlas.transform(source, 221, index=27).cell.lengths == pytest.approx([3 * 3.905] * 3)
    assert_refused(
        in_process("transform", source, "--to", "P4/mmm", "--change=a,b,c", "--index", 2, "--out", "-"), "index 3"
    )


def test_a_monolayer_goes_to_its_layer_group_and_on_to_a_subgroup(tmp_path):
    sheet = ase.build.mx2("MoS2", vacuum=8, size=(2, 1, 1))
    sheet.set_cell(sheet.cell[[2, 0, 1]])
    sheet.translate([0.3, 0.2, 9])
    result = symatlas.transform(sheet, family="layer", out=tmp_path / "out.cif")
    assert (result.entry.id, result.contents) == ("layer:78", {"Mo": 1, "S": 2})
    lower = symatlas.transform(tmp_path / "out.cif", "layer:p3m1")
    assert (lower.index, sorted(round(atom.point[2] * lower.cell.lengths[2], 3) for atom, _ in lower.sites)) == (
        2,
        [-1.595, 0, 1.595],
    )
    assert (lower.warnings, [p.letter for _, p in symatlas.identify(tmp_path / "out.cif")[0].sites]) == (
        [],
        [p.letter for _, p in result.sites],
    )
    assert list(lower.to_ase().pbc) == [True, True, False]
    assert len(expanded(tmp_path / "out.cif")[1]) == len(ase.io.read(tmp_path / "out.cif")) == 3


def test_mixed_sites_reach_ase_and_pymatgen(tmp_path):
    rows = atoms("Fe1 0 0 0 Fe3+ .7", "Co1 0 0 0 Co2+ .3", "O1 .5 .5 .5 O2- 1", more="type_symbol occupancy")
    result = symatlas.transform(
        saved(tmp_path, "data_t\n" + cell(4.3, 4.3, 4.3, 90, 90, 90) + NAME("F m -3 m") + rows), 225
    )
    assert result.to_pymatgen().composition.as_dict() == pytest.approx({"Fe3+": 2.8, "Co2+": 1.2, "O2-": 4})
    for made in (result.to_ase(), result.to_pymatgen()):
        assert symatlas.transform(made).contents == pytest.approx(result.contents)
    assert spglib.get_symmetry_dataset(result.to_spglib()).number == 225


def test_json(tmp_path):
    record = json.loads(in_process("transform", saved(tmp_path, MOLECULE), "--to", "P21/c", "--format", "json").stdout)
    assert record == symatlas.transform(tmp_path / "in.cif", "P21/c").record()
    assert (record["id"], record["parent"]["id"], record["contents"]["C"]) == ("space:14:b1", "space:14:b2", 8)
    assert [record["sites"][3][key] for key in ("label", "letter", "disorder_group")] == ["O1A", "e", "1"]
