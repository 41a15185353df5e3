"""Magnetic CIFs read, searched and transformed, against a table of public files, pymatgen and spglib."""

import csv
import json
import random
import warnings

import numpy as np
import pytest
import spglib
from ase.build import bulk
from pymatgen.core import Structure

import symatlas
from support import SHARED, assert_refused, in_process, needs_shared
from symatlas.magnetic.catalogue import by_uni

pytestmark = pytest.mark.filterwarnings("ignore")

FOLDER = SHARED / "inputs/magnetic"
PUBLIC = (
    list(csv.DictReader((FOLDER / "files.tsv").read_text().splitlines(), delimiter="\t")) if FOLDER.is_dir() else []
)
WARNINGS = {
    "swapped": "under the tag",
    "is wrong": "stated transformation",
    "breaks": "breaks the site symmetry",
    "does not fit": "lengths and angles",
}


def cell(*parameters):
    names = ["length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"]
    return "".join(f"_cell_{name} {value}\n" for name, value in zip(names, [*parameters, 90, 90, 90]))


def loop(stem, tags, *rows):
    return "\n".join(["loop_", *(f"_{stem}{tag}" for tag in tags.split()), *rows, ""])


def sites(*rows):
    return loop("atom_site_", "label fract_x fract_y fract_z", *rows)


def operations(*rows):
    return loop("space_group_symop_magn_operation.", "xyz", *rows)


def moments(*rows):
    return loop("atom_site_moment.", "label crystalaxis_x crystalaxis_y crystalaxis_z", *rows)


CELL, ATOMS = cell(5, 6, 7, 90, 100, 90), sites("Mn1 0 0 0", "O1 0.1 0.2 0.3")
TRIPLETS = ["x,y,z", "-x,-y,-z", "-x,y+1/2,-z+1/2", "x,-y+1/2,z+1/2"]
SIGNS = ["+1", "+1", "-1", "-1"]
ON_MOMENTS = ["mx,my,mz", "mx,my,mz", "mx,-my,mz", "mx,-my,mz"]
OPERATIONS, MOMENTS = operations(*map("{},{}".format, TRIPLETS, SIGNS)), moments("Mn1 -1.0 2.0 3.0")
GOOD = "data_a\n" + CELL + OPERATIONS + ATOMS + MOMENTS
PEROVSKITE = (
    "data_a\n_space_group_name_H-M_alt Pnma\n"
    + cell(5.74, 7.66, 5.53)
    + sites("La 0.05 0.25 0.99", "Mn 0 0 0.5", "O1 0.49 0.25 0.07", "O2 0.31 0.04 0.72")
)
ROCK_SALT = "data_a\n_space_group_name_H-M_alt Fm-3m\n" + cell(4.2, 4.2, 4.2) + sites("Ni 0 0 0", "O 0.5 0.5 0.5")


@pytest.fixture
def saved(tmp_path):
    def save(text, name="in.mcif"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@needs_shared
@pytest.mark.parametrize("row", PUBLIC, ids=lambda row: row["file"])
def test_public_files(row):
    result = in_process("identify", FOLDER / row["file"], "--format", "json")
    if not row["bns"]:
        assert result.returncode == 2
        assert "5..88848" in result.stderr
        return
    (record,) = json.loads(result.stdout)
    assert record["bns"] == row["bns"]
    for column, key in (
        ("sites", "label"),
        ("multiplicities", "multiplicity"),
        ("free_moment_components", "free_moments"),
    ):
        assert row[column] in ("", " ".join(str(site[key]) for site in record["sites"]))
    assert all((word in result.stderr) == (note in row["notes"]) for note, word in WARNINGS.items())


@pytest.mark.parametrize(
    "text",
    [
        GOOD,
        GOOD.replace("_space_group_symop_magn_operation.xyz", "_SPACE_GROUP_SYMOP.MAGN_OPERATION_XYZ"),
        GOOD.replace("_space_group_symop_magn_operation.xyz", "_symmetry_equiv_pos_as_xyz"),
        GOOD.replace("-x", "\u2212x").replace("-1.0", "\u20131.0"),
        GOOD.replace(",", ", "),
        GOOD.replace(",+1", ",m").replace(",-1", ",-m"),
        GOOD.replace("_cell", "_magnetic_cell").replace("_atom_site", "_magnetic_atom_site"),
        GOOD.replace("2.0 3.0", "2.0(1 3.0."),
        GOOD + "_space_group_magn.name_BNS “P 2_1’/c’”\n_space_group_magn.transform_BNS_Pp_abc 'a,b,c;0,0,0\n",
        GOOD + 'loop_\n_citation_author_name\n"A. Author\n"B. Other",\n_journal_year 2001\nstray words\n',
        "#\\#CIF_2.0\n" + GOOD.replace(MOMENTS, loop("atom_site_moment.", "label crystalaxis", "Mn1 [-1 2 3]")),
        GOOD.replace(MOMENTS, loop("atom_site_moment.", "label Cartn_x Cartn_y Cartn_z", "MN1 -1.52094 2 2.95442")),
        GOOD.replace(
            MOMENTS,
            loop(
                "atom_site_moment.",
                "label spherical_modulus spherical_polar spherical_azimuthal",
                "Mn1 3.8784 40.38 127.252",
            ),
        ),
        GOOD.replace(OPERATIONS, "_space_group_magn.number_BNS 14.79\n"),
        GOOD.replace(
            OPERATIONS,
            loop(
                "",
                "space_group_symop_operation_xyz magnetic_space_group_symop_operation_timereversal",
                *map("{} {}".format, TRIPLETS, SIGNS),
            ),
        ),
        GOOD.replace(
            OPERATIONS,
            loop("space_group_symop.magn_operation_", "xyz mxmymz", *map("{} {}".format, TRIPLETS, ON_MOMENTS)),
        ),
    ],
    ids=range(16),
)
def test_dialects_and_slips_give_one_structure(saved, text):
    found = symatlas.transform(saved(text))
    assert (found.bns, found.index) == ("14.79", 1)
    assert found.sites[0][0].moment == pytest.approx((-1, 2, 3), abs=1e-3)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        (GOOD + "_space_group_magn.number_BNS 14.75\n", "P2_1/c (14.75)"),
        (GOOD + '_space_group_magn.name_BNS "P 2_1\'/c"\n', "(14.77)"),
        (GOOD + "_space_group_magn.transform_BNS_Pp_abc 'a,b,c;1/4,0,0'\n", "stated transformation"),
        (GOOD.replace("-x,-y,-z,+1", "-x,-y,-z,-1").replace("z+1/2,-1\nloop", "z+1/2,+1\nloop"), "site symmetry"),
        (GOOD.replace("Mn1 -1.0", "Mn2 -1.0"), "Mn2"),
        (GOOD.replace("-x,-y,-z,+1\n", ""), "make a group of 4"),
    ],
    ids=range(6),
)
def test_disagreements_are_warned_of(saved, text, word):
    assert not symatlas.identify(saved(GOOD))[0].warnings
    assert word in " ".join(symatlas.identify(saved(text))[0].warnings)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        (GOOD + "_cell_modulation_dimension 1\n", "incommensurate"),
        (GOOD + loop("space_group_symop_magn_ssg_operation.", "algebraic", "x1,x2,x3,x4,+1"), "superspace"),
        (GOOD + loop("space_group_symop_magn_OG_centering.", "xyz", "x,y,z,+1"), "OG description"),
        (GOOD + loop("space_group_symop_magn_centering.", "xyz", "x,y,z,+1", "x+1,y,z,-1"), "OG description"),
        (GOOD + loop("space_group_symop_magn_centering.", "xzy", "x,y,z+1/2,-1"), "xzy"),
        (GOOD.replace("-x,-y,-z,+1", "-x,-y,-z,-1"), "contradict"),
        (GOOD.replace("-x,-y,-z,+1", "-x,-y,-z+1/2,+1") + "_space_group_magn.number_BNS 14.79\n", "mistyped"),
        (GOOD.replace("0.2 0.3", "0..2 0.3"), "not a number"),
    ],
    ids=range(8),
)
def test_what_could_give_a_wrong_group_is_refused(saved, text, word):
    assert_refused(in_process("identify", saved(text)), word)


def arrangement(uni, seed):
    """Two general orbits with moments, made from spglib's operations, as spglib's tuple."""
    chance, data = np.random.default_rng(seed), spglib.get_magnetic_symmetry_from_database(uni)
    turns, edges = data["rotations"], chance.normal(size=(3, 3)) + 3 * np.eye(3)
    lattice = 4 * np.linalg.cholesky(np.mean([w.T @ edges @ edges.T @ w for w in turns], axis=0))
    points, kinds, spins = [], [], []
    for kind in (25, 26, 27):
        point, spin = chance.random(3), chance.normal(size=3) / 4
        for w, t, reverses in zip(turns, data["translations"], data["time_reversals"]):
            points.append(w @ point + t)
            kinds.append(kind)
            spins.append((1 - 2 * int(reverses)) * np.linalg.det(w) * w @ spin @ lattice)
    return lattice, np.array(points), kinds, np.array(spins)


@pytest.mark.parametrize("uni", random.Random(1).sample([n for n in range(1, 1250) if by_uni(n).type != 2], 10))
def test_a_search_finds_the_group_that_made_the_moments(uni):
    lattice, points, kinds, spins = arrangement(uni, uni)
    noisy = spins + np.random.default_rng(0).normal(size=spins.shape) * 0.003
    (found,) = symatlas.identify((lattice, points, kinds, noisy), tolerance=0.001)
    assert (found.entry.uni, len(found.sites)) == (uni, 3)


def test_objects_with_moments():
    iron = bulk("Fe", cubic=True)
    assert symatlas.identify(iron)[0].number == 229
    assert symatlas.identify(iron, search=True)[0].bns == "139.537"
    assert symatlas.identify(iron.repeat((1, 2, 3)), search=True)[0].bns == "139.537"
    iron.set_initial_magnetic_moments(None)
    iron.set_initial_magnetic_moments([[1, 1, 1]] * 2)
    assert symatlas.identify(iron)[0].bns == "166.101"
    (ordinary,) = symatlas.identify(iron, ignore_moments=True)
    assert (ordinary.id, ordinary.warnings) == ("space:229", [])
    swapped = Structure(iron.cell[[1, 0, 2]], ["Fe"] * 2, [[0] * 3, [0.5] * 3], site_properties={"magmom": [2, -2]})
    assert symatlas.identify(swapped, search=True)[0].bns == "128.410"


def test_moments_below_the_tolerance_leave_a_grey_group():
    faint = np.eye(3) * 3, [(0, 0, 0)], [26], [(0, 0, 0.01)]
    (found,) = symatlas.identify(faint)
    assert found.bns == "221.93"
    assert "grey" in found.warnings[0]
    assert symatlas.identify(faint, moment_tolerance=0.001)[0].bns == "123.345"


def invariants(path):
    """By pymatgen's reading: for each magnetic atom, its distance and angle to the moments of those near it."""
    with warnings.catch_warnings(action="ignore"):
        structure = Structure.from_file(path)
    spins = [np.array(moment.moment) for moment in structure.site_properties["magmom"]]
    found = set()
    for site, spin in zip(structure, spins):
        for other in structure.get_neighbors(site, 6) if np.linalg.norm(spin) > 0.1 else ():
            bond, far = other.coords - site.coords, spins[other.index]
            found.add((other.nn_distance, spin @ far, abs(spin @ bond)))
    return np.array(sorted(found)), len(structure) / structure.volume


@needs_shared
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("0.1_LaMnO3", {"to": "Pbnm"}),
        ("0.1_LaMnO3", {"to": "2.4"}),
        ("0.199_Mn3Sn", {}),
        ("0.199_Mn3Sn", {"primitive": True}),
        ("MnO", {"to": "15.90"}),
        ("MnO", {"to": "2.7"}),
        ("1.34_HoAuGe", {"search": True}),
        ("0.15_MnF2", {"to": "1.1", "change": "a+b,-a+b,a+3c"}),
    ],
)
def test_moments_are_carried(tmp_path, name, options):
    found = symatlas.transform(FOLDER / f"{name}.mcif", out=tmp_path / "out.mcif", **options)
    (again,) = symatlas.identify(tmp_path / "out.mcif")
    assert (again.bns, len(again.warnings)) == (found.bns, found.bns == "1.1")
    (before, density), (after, same) = invariants(FOLDER / f"{name}.mcif"), invariants(tmp_path / "out.mcif")
    gaps = np.abs(before[:, None] - after[None]).max(axis=2)
    assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 0.02
    assert same == pytest.approx(density)
    assert symatlas.identify(found.to_pymatgen())[0].bns == symatlas.identify(FOLDER / f"{name}.mcif")[0].bns


def test_each_class_for_k_gives_a_model_with_its_free_moments(saved, tmp_path):
    for chosen in symatlas.subgroups("Pnma", k="1/2,0,0"):
        symatlas.transform(saved(PEROVSKITE, "in.cif"), chosen, out=tmp_path / "model.mcif")
        (model,) = symatlas.identify(tmp_path / "model.mcif")
        assert (model.id, model.warnings) == (f"magnetic:{chosen.bns}", [])
        assert sum(site.free_moments for label, site in model.sites if "Mn" in label) == chosen.free_moments["b"]


def test_the_starting_model(saved):
    text = in_process("transform", saved(PEROVSKITE, "in.cif"), "--to", "62.448", "--out", "-").stdout
    assert [row.split()[-1] for row in text.splitlines()[-4:]] == ["0,my,0", "mx,my,mz", "0,my,0", "mx,my,mz"]


def test_several_classes_are_listed_to_choose_from(saved):
    command = "transform", saved(ROCK_SALT, "in.cif"), "--to", "15.90", "--out", "-"
    assert_refused(in_process(*command), "--k")
    assert_refused(in_process(*command, "--change", "a,b,c"), "no operation")
    rows = in_process(*command, "--k", "1/2,1/2,1/2").stderr.splitlines()[1:]
    assert sorted(row.partition("moments: ")[2] for row in rows) == ["Ni 0, O 2", "Ni 2, O 0"]
    change = rows[0].split('"')[1]
    assert in_process(*command, "--k", "1/2,1/2,1/2", "--change", change).returncode == 0
    assert_refused(in_process(*command, "--k", "0,0,1/2", "--change", change), "translations")


def test_moments_are_not_dropped_in_silence(saved, tmp_path):
    assert "moments" in in_process("transform", saved(GOOD), "--to", "14.79", "--out", tmp_path / "POSCAR").stderr
