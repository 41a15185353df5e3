"""Nothing of a file changes in silence: its contents, its tensors and its elements."""

import gemmi
import numpy as np
import pytest

import symatlas
from crystals import contents
from structure_files import NAME, atoms, cell, loop
from support import ROOT, assert_refused, in_process
from symatlas.structures.files.elements import element_of, element_of_symbol, guessed_element
from symatlas.structures.occupancies import check_contents

pytestmark = pytest.mark.filterwarnings("ignore::symatlas.SettingNotice")

FOLDER = ROOT / "tests/data/structures"
HEAD = "data_t\n" + cell(5, 6, 7, 90, 100, 90) + NAME("P 1 21/c 1")
U = "label U_11 U_22 U_33 U_12 U_13 U_23"


def transformed(folder, text, *arguments, **options):
    (folder / "in.cif").write_text(text, "utf-8")
    return symatlas.transform(folder / "in.cif", *arguments, **options)


def split_sites(path, entry, random):
    """A general atom, a mixed site, and a site that is split by 0.03 Å with a share that its images can have."""
    shape = np.diag([11.0, 12.0, 13.0]) + random.uniform(-1, 1, (3, 3))
    matrices = np.array([op.affine.matrix for op in entry.operations], float)
    metric = np.mean([w.T @ shape @ shape.T @ w for w in matrices], axis=0)
    lengths = np.sqrt(np.diag(metric))
    angles = [np.degrees(np.arccos(metric[i, j] / lengths[i] / lengths[j])) for i, j in ((1, 2), (0, 2), (0, 1))]
    general, mixed, split = entry.positions[0], *random.choice(entry.positions, 2, replace=False)

    def on(position):
        site = position.orbit.sites[0]
        return np.array(site.matrix, float) @ random.random(3) + np.array(site.translation, float)

    step = random.normal(size=3)
    step *= 0.03 / np.sqrt(step @ metric @ step)
    share, shared = round(0.9 * split.multiplicity / general.multiplicity, 6), on(mixed)
    rows = [("O", on(general), 1), ("Fe", shared, 0.7), ("Co", shared, 0.3), ("Ti", on(split) + step, share)]
    rows = [f"{name}1 {' '.join(f'{x:.7f}' for x in point)} {part} {name}" for name, point, part in rows]
    symmetry = loop("space_group_symop_", "operation_xyz", *entry.operations)
    path.write_text("data_t\n" + cell(*lengths, *angles) + symmetry + atoms(*rows, more="occupancy type_symbol"))
    counts = {"O": general.multiplicity, "Fe": 0.7 * mixed.multiplicity, "Co": 0.3 * mixed.multiplicity}
    return counts | {"Ti": share * general.multiplicity}


@pytest.mark.parametrize("seed", range(16))
def test_every_transformation_keeps_the_atoms_per_volume(seed, tmp_path):
    random, source, out = np.random.default_rng(seed), tmp_path / "in.cif", tmp_path / "out.cif"
    entry = symatlas.group(random.choice([2, 5, 12, 14, 15, 36, 62, 63, 88, 129, 148, 166, 176, 186, 198, 205]))
    counts = split_sites(source, entry, random)
    volume = gemmi.read_small_structure(str(source)).cell.volume
    subgroup = random.choice(np.array(symatlas.subgroups(entry, max_index=3), object))
    for options in ({"to": entry}, {"to": subgroup}, {"primitive": True}, {"search": True}, {"own_cell": True}):
        symatlas.transform(source, out=out, **options)
        ratio = gemmi.read_small_structure(str(out)).cell.volume / volume
        assert dict(contents(out)) == pytest.approx({name: n * ratio for name, n in counts.items()}, rel=1e-4), options


def test_contents_that_change_are_refused(tmp_path):
    (atom, _), *_ = transformed(tmp_path, HEAD + atoms("Fe1 .1 .2 .3"), 14).sites
    with pytest.raises(symatlas.FileError, match=r"Fe8.*Fe4"):
        check_contents([(atom, 4)], 2, {"Fe": 4})


@pytest.mark.parametrize(
    ("group", "rows", "count"),
    [
        ("P 63/m", ["Fe1 .333 .667 .25 .2"], 0.4),
        ("P 63/m", ["Fe1 .33 .67 .25 .2"], 0.4),
        ("P 63/m m c", ["Fe1 .171 .343 .25 .5"], 3),
        ("P 63/m", ["Fe1 .3333 .6667 .254 .5"], 2),
        ("P -3", ["Fe1 .004 0 .003 .167"], 1),
        ("P -3", ["Fe1 .004 0 .003 1"], 1),
        ("P 3", ["Fe1 .006 0 0 .3333", "Fe2 0 .006 0 .3333", "Fe3 -.006 -.006 0 .3333"], 1),
    ],
)
def test_rounding_and_noise_are_no_split(group, rows, count, tmp_path):
    text = "data_t\n" + cell(6, 6, 7, 90, 90, 120) + NAME(group) + atoms(*rows, more="occupancy")
    assert transformed(tmp_path, text, group).contents == pytest.approx({"Fe": count}, abs=1e-3)


def test_a_negative_part_stays_beside_its_symmetry_element(tmp_path):
    result = transformed(tmp_path, HEAD + atoms("C1 .005 0 0 .5 -1", more="occupancy disorder_group"), 14)
    assert ([(a.point, p.letter) for a, p in result.sites], result.contents) == ([((0.005, 0, 0), "e")], {"C": 2})


def test_a_dummy_neither_counts_nor_lowers_the_symmetry(tmp_path):
    rows = atoms("Fe1 0 0 0 d", "Cg1 .1 .2 .3 dum", more="calc_flag")
    text = "data_t\n" + cell(4, 4, 4, 90, 90, 90) + NAME("P 1") + rows
    found = transformed(tmp_path, text, search=True)
    assert (found.entry.number, found.contents, found.dropped) == (221, {"Fe": 1}, ["dummy atoms"])
    assert [atom.dummy for atom, _ in transformed(tmp_path, HEAD + rows, "P1").sites] == [False, False, True]


def test_identify_warns_of_symmetry_copies():
    assert (
        'symmetry copies of others are counted once: "C1A, N1A"'
        in symatlas.identify(FOLDER / "repeated-molecule.cif")[0].warnings[0]
    )


def test_joined_poscars_are_a_trajectory_and_velocities_are_not(tmp_path):
    step = "Fe\n1.0\n3 0 0\n0 3 0\n0 0 3\nFe\n1\nDirect\n0 0 0\n"
    for text, steps in (
        (step * 2, True),
        (step.replace("Fe\n1.0", "1 Fe\n1.0") * 2, True),
        (step + "\n0 0 0\n", False),
    ):
        (tmp_path / "POSCAR").write_text(text)
        assert ("trajectory" in " ".join(symatlas.identify(tmp_path / "POSCAR")[0].warnings)) == steps


def test_elements():
    assert [*map(element_of_symbol, ["Fm", "FM", "Fm3+", "No", "NO3", "Og", "F1-"])] == [
        *["Fm"] * 3,
        "No",
        "N",
        "Og",
        "F",
    ]
    assert [*map(element_of, ["Fm1", "Md2", "Nh1", "Cn1"])] == ["Fm", "Md", "N", "C"]
    assert [guessed_element(label)[1] for label in ("Ho1", "C1A", "HO1", "CA1", "Wat1")] == [False, False, *[True] * 3]
    assert guessed_element("HO1", {"C", "H", "O"}) == ("H", False)


@pytest.mark.parametrize(
    ("labels", "tensors", "expected", "warned"),
    [
        (["Fe1", "O1"], ["o1 .02", "FE1 .01"], [0.01, 0.02], False),
        (["C1a", "C1A"], ["C1A .02", "C1a .01"], [0.01, 0.02], False),
        (["O", "o"], ["O .01"], [0.01, None], False),
        (["O", "O"], ["O .01", "O .02"], [0.01, 0.02], False),
        (["O", "O"], ["O .0295"], [None, 0.0295], False),
        (["O", "O"], ["O .07"], [None, None], True),
        (["O1", "O2"], ["O3 .01", "O2 .02"], [None, 0.02], True),
        ([".", "."], [". .01", ". .02"], [0.01, 0.02], False),
        (["O1", "O2"], ["O1 ?", "O2 ."], [None, None], False),
    ],
)
def test_each_atom_has_its_own_tensor(labels, tensors, expected, warned, tmp_path):
    rows = atoms(f"{labels[0]} .1 .2 .3 O .05", f"{labels[1]} .4 .1 .2 O .03", more="type_symbol U_iso_or_equiv")
    rows += loop("atom_site_aniso_", U, *(f"{row} {row.split()[1]} {row.split()[1]} . 0 ." for row in tensors))
    result = transformed(tmp_path, HEAD + rows, 14)
    assert [atom.u_aniso and round(atom.u_aniso[0], 6) for atom, _ in result.sites] == expected
    assert bool(result.warnings) == warned


def test_what_is_dropped_fills_one_short_line(tmp_path):
    tags = [f"_{name}_item_{n}" for name in ("journal", "publ", "refine_ls", "diffrn", "exptl") for n in range(15)]
    (tmp_path / "in.cif").write_text(HEAD + "".join(f"{tag} x\n" for tag in tags) + atoms("O1 .1 .2 .3"))
    result = in_process("transform", tmp_path / "in.cif", "--to", "14", "--out", "-")
    line = "note: Dropped _refine_ls* (15), _diffrn_item* (15), _exptl_item* (15), 30 bibliographic items."
    assert (result.stderr.splitlines()[-1], all(tag in result.stdout for tag in tags)) == (line, True)


def test_an_included_file_is_never_overwritten_and_a_replaced_one_is_named(tmp_path):
    for name in ("includes.ins", "atoms.txt"):
        (tmp_path / name).write_bytes((FOLDER / name).read_bytes())
    arguments = ("transform", tmp_path / "includes.ins", "--to", "2", "--out")
    assert_refused(in_process(*arguments, tmp_path / "atoms.txt"), "never overwritten")
    assert (tmp_path / "atoms.txt").read_bytes() == (FOLDER / "atoms.txt").read_bytes()
    assert ["Replaced" in in_process(*arguments, tmp_path / "out.cif").stderr for _ in range(2)] == [False, True]


@pytest.mark.parametrize("word", ["Cα", "a\x07b", "\x9b1m", 'x\' "y" z', "data_x", "#1", "[1]", "$a", ";", "é" * 3000])
def test_any_word_gives_valid_cif_and_a_quiet_terminal(word, tmp_path):
    field = f"\n;{word}\n;\n"
    text = HEAD.replace("data_t", "data_\x1b]0;t") + f"_chemical_formula_moiety{field}_x\x07y 1\n" * (
        "\x07" not in word
    )
    rows = atoms(f"{field} .1 .2 .3 {field} {field}", "Cβ .3 .1 .1 C 1", more="type_symbol disorder_group")
    for content in (text + rows, text.replace("\x1b]0;", "").replace("_x\x07y 1\n", "") + rows):
        (tmp_path / "in.cif").write_text(content, "utf-8")
        result = in_process("transform", tmp_path / "in.cif", "--to", "P-1", "--out", tmp_path / "out.cif")
        assert all(line.isprintable() for line in (result.stdout + result.stderr).split("\n"))
    written = (tmp_path / "out.cif").read_text("ascii")
    assert all(line.isprintable() and len(line) <= 2048 for line in written.split("\n"))
    assert len({site.label for site in gemmi.read_small_structure(str(tmp_path / "out.cif")).sites}) == 4


@pytest.mark.parametrize("option", ["search", "own_cell"])
def test_two_halves_become_one_atom_with_a_word(option, tmp_path):
    rows = atoms("Fe1 .004 0 0 FE .5", "Fe2 .996 0 0 FE .5", "Fm1 .5 .5 .5 FM 1", more="type_symbol occupancy")
    result = transformed(tmp_path, "data_t\n" + cell(5, 6, 7, 90, 90, 90) + NAME("P 1") + rows, **{option: True})
    assert ([atom.occupancy for atom, _ in result.sites], '"Fe2"' in result.warnings[0]) == ([1, 1], True)
    assert list(gemmi.cif.read_string(result.cif)[0].find_values("_atom_site_type_symbol")) == ["Fe", "Fm"]


MIRRORED = "data_t\n" + cell(6, 7, 8, 90, 90, 90) + NAME("P n m a")


def test_a_split_site_that_would_overfill_is_warned_of(tmp_path):
    result = transformed(tmp_path, MIRRORED + atoms("La1 .1 .254 .3 .6", more="occupancy"), 62)
    assert "overfill" in result.warnings[0]


@pytest.mark.parametrize("option", ["search", "own_cell"])
def test_a_search_tells_of_the_shift_to_a_position_of_the_stated_group(option, tmp_path):
    result = transformed(tmp_path, MIRRORED + atoms("La1 .1 .255 .3", "O1 .2 .1 .4"), **{option: True})
    assert any("Moved atoms by up to 0.035 Å" in warning for warning in result.warnings)


def test_identify_says_when_it_does_not_look_for_copies(tmp_path):
    rows = [f"C{n} {x} {y} {z}" for n, (x, y, z) in enumerate(np.random.default_rng(1).random((105, 3)))]
    (tmp_path / "in.cif").write_text("data_t\n" + cell(90, 90, 90, 90, 90, 90) + NAME("F m -3 m") + atoms(*rows))
    assert "not checked for symmetry copies" in " ".join(symatlas.identify(tmp_path / "in.cif")[0].warnings)


def test_a_shelx_atom_whose_factor_overfills_its_site_is_warned_of(tmp_path):
    text = "CELL .7 7 8 9 90 100 90\nLATT 1\nSFAC O\nO1 1 0 .5 .5 10.5 .03\nO2 1 .5 .5 .5 11 .03\nHKLF 4\n"
    result = transformed(tmp_path, text, 2)
    assert result.contents == {"O": 2}
    assert result.warnings == ['The images of "O2" would overfill the site where they merge, and count once.']
