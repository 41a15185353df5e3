"""Each transformation is tested by expanding both files to all their atoms, with gemmi and numpy."""

import json
import os
from collections import Counter

import gemmi
import numpy as np
import pytest

import symatlas
from crystals import HALL_NUMBERS, expanded, in_space_group
from support import SHARED, assert_refused, in_process, needs_shared
from symatlas.catalogue.settings import types
from symatlas.groups.family import SPACE

PEROVSKITE = ["Sr Sr2+ .5 .5 .5 1", "Ti Ti4+ 0 0 0 .9", "Nb Nb5+ 0 0 0 .1", "O O2- .5 0 0 1"]
PAIRS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))


def cif(path, rows=PEROVSKITE, cell=(3.9, 3.9, 3.9, 90, 90, 90), symmetry="_symmetry_space_group_name_H-M 'P m -3 m'"):
    tags = [f"length_{axis}" for axis in "abc"] + [f"angle_{angle}" for angle in ("alpha", "beta", "gamma")]
    columns = ("label", "type_symbol", "fract_x", "fract_y", "fract_z", "occupancy")
    lines = ["data_t", *(f"_cell_{tag} {x}" for tag, x in zip(tags, cell)), symmetry, "loop_"]
    path.write_text("\n".join([*lines, *(f"_atom_site_{tag}" for tag in columns), *rows]) + "\n")
    return path


def in_group(path, entry, random):
    """An atom on the general position, with a random U, and one on each of three others."""
    matrices = np.array([op.affine.matrix for op in entry.operations], float)
    shape = np.diag([11.0, 12.0, 13.0]) + random.uniform(-1, 1, (3, 3))
    metric = np.mean([w.T @ shape @ shape.T @ w for w in matrices], axis=0)
    lengths = np.sqrt(np.diag(metric))
    angles = [np.degrees(np.arccos(metric[i, j] / lengths[i] / lengths[j])) for i, j in ((1, 2), (0, 2), (0, 1))]
    rows, letters = [], []
    for name, position in zip(["O", "Si", "Ca", "Fe"], [entry.positions[0], *random.permutation(entry.positions)]):
        site = position.orbit.sites[0]
        point = np.array(site.matrix, float) @ random.random(3) + np.array(site.translation, float)
        rows.append(f"{name}1 {name} {' '.join(f'{x:.8f}' for x in point)} {random.integers(1, 11) / 10}")
        letters.append(position.letter)
    rows += ["loop_ _atom_site_aniso_label", *(f"_atom_site_aniso_U_{i + 1}{j + 1}" for i, j in PAIRS)]
    rows.append("O1 .01 .02 .03 .004 -.005 .006")
    operations = "\n".join(["loop_ _space_group_symop_operation_xyz", *map(str, entry.operations)])
    return cif(path, rows, [*lengths, *angles], operations), letters


def cartesian_u(site, rotation, edges, onto):
    """Of an image of the atom, in the Cartesian axes in which its cell has the edges `onto`."""
    stars = np.diag(np.linalg.norm(np.linalg.inv(edges), axis=0))
    turn = onto.T @ rotation @ stars
    return turn @ np.array(site.aniso.as_mat33().tolist()) @ turn.T


def assert_same_crystal(source, out, result, within=1e-4):
    (old_edges, old), (new_edges, new) = expanded(source), expanded(out)
    P, p = np.array(result.change.matrix, float), np.array(result.change.translation, float)
    edges = P.T @ old_edges
    assert np.linalg.det(P) > 0
    assert np.allclose(edges @ edges.T, new_edges @ new_edges.T, atol=1e-2)
    assert len(new) == round(len(old) * np.linalg.det(P))
    points, kinds = np.array([point for *_, point in old]), np.array([f"{s.element.name} {s.occ:.4f}" for s, *_ in old])
    for site, rotation, point in new:
        gaps = np.linalg.norm(((P @ point + p - points + 0.5) % 1 - 0.5) @ old_edges, axis=1)
        (match,) = np.flatnonzero((gaps < within) & (kinds == f"{site.element.name} {site.occ:.4f}"))
        before = cartesian_u(*old[match][:2], old_edges, old_edges)
        assert np.allclose(cartesian_u(site, rotation, new_edges, edges), before, atol=2e-5)
    assert len({(site.label[:2], *np.round(point + 1e-5, 4) % 1) for site, _, point in new}) == len(new)
    table = gemmi.cif.read(str(out)).sole_block().find("_atom_site_", ["label", "symmetry_multiplicity"])
    assert Counter(site.label for site, *_ in new) == {row.str(0): int(row[1]) for row in table}
    (again,) = symatlas.identify(out, tolerance=1e-3)
    assert again.entry.group.same_operations(result.entry.group)
    assert [p.letter for _, p in again.sites] == [p.letter for _, p in result.sites]


@pytest.mark.parametrize("number", [number for number, settings in types(SPACE).items() if len(settings) > 1])
def test_a_change_of_setting_keeps_the_crystal_and_its_letters(number, tmp_path):
    random = np.random.default_rng(number)
    one, other = (symatlas.group(types(SPACE)[number][i].id) for i in random.permutation(len(types(SPACE)[number]))[:2])
    source, letters = in_group(tmp_path / "in.cif", one, random)
    result = symatlas.transform(source, other.id, tolerance=1e-3, out=tmp_path / "out.cif")
    assert (result.entry, result.index, result.warnings) == (other, 1, [])
    assert_same_crystal(source, tmp_path / "out.cif", result)
    if symatlas.identify(source)[0].id == one.id:  # The operations do not tell some settings of Ccce apart.
        moved = [position.letter for _, position in result.sites] != letters
        assert moved == any("moves Wyckoff letters" in note for note in result.notes)
        assert not moved or number <= 15
    read = gemmi.read_small_structure(str(tmp_path / "out.cif"))
    assert read.spacegroup.number == number
    assert not read.check_spacegroup()


@pytest.mark.parametrize(
    "parent", ["space:14:b2", "space:62:cab", "space:141:1", "space:166:R", "space:194", "space:198", "hall:C 4 2"]
)
def test_atoms_split_as_the_subgroups_say(parent, tmp_path):
    random, entry = np.random.default_rng(7), symatlas.group(parent)
    source, letters = in_group(tmp_path / "in.cif", entry, random)
    classes = symatlas.subgroups(entry, max_index=4)
    for found in (classes[i] for i in random.permutation(len(classes))[:3]):
        options = {"change": found.basis_and_origin, "tolerance": 1e-3, "out": tmp_path / "out.cif"}
        result = symatlas.transform(source, found.standard.id, **options)
        assert result.index == found.index
        assert_same_crystal(source, tmp_path / "out.cif", result)
        for element, letter in zip(["O", "Si", "Ca", "Fe"], letters):
            split = [position.letter for atom, position in result.sites if atom.element == element]
            assert sorted(split) == sorted(found.splitting[letter])


@pytest.mark.parametrize("number", [2, 15, 76, 152, 167])
def test_a_searched_supercell_goes_to_its_own_group(number, tmp_path):
    random = np.random.default_rng(number)
    made = in_space_group(number, random)
    cell = [[1, 2, 0], [0, 2, 1], [0, 0, (-1) ** number]]
    supercell = made.in_cell(cell, random.random(3)).shaken(random, 0.008)
    result = in_process("transform", supercell.poscar(tmp_path / "POSCAR"), "--search", "--out", tmp_path / "out.cif")
    assert (result.returncode, "Moved atoms" in result.stderr) == (0, True)
    edges, atoms = expanded(tmp_path / "out.cif")
    written = type(made)(edges, np.array([point for *_, point in atoms]), [site.element.name for site, *_ in atoms])
    assert Counter(written.elements) == Counter(made.elements)
    assert written.spglib(1e-5).hall_number == HALL_NUMBERS[number]
    # The distances from one atom to those nearest it stand for the structure.
    steps = np.stack(np.meshgrid(*[range(-3, 4)] * 3), -1).reshape(-1, 1, 3)
    before, after = (
        np.sort(np.linalg.norm((m.points + steps - m.points[0]) @ m.edges, axis=2), None)[:12] for m in (made, written)
    )
    assert np.allclose(before, after, atol=0.02)


def test_a_search_brings_displacement_parameters_back_from_a_subgroup(tmp_path):
    source, _ = in_group(tmp_path / "in.cif", symatlas.group("P6_3/m"), np.random.default_rng(3))
    symatlas.transform(source, "P2_1", out=tmp_path / "low.cif")
    result = symatlas.transform(tmp_path / "low.cif", search=True, out=tmp_path / "out.cif")
    assert (result.entry.number, len(result.sites)) == (176, 4)
    assert_same_crystal(tmp_path / "low.cif", tmp_path / "out.cif", result)


@needs_shared
@pytest.mark.parametrize(
    ("name", "to"), [("diamond", "227:2"), ("molysite", "148:H"), ("pdo", "131"), ("kaolinite", "1"), ("quartz", "P32")]
)
def test_public_files(name, to, tmp_path):
    source = SHARED / f"inputs/files/{name}.cif"
    result = symatlas.transform(source, to, out=tmp_path / "out.cif")
    edges, atoms = expanded(tmp_path / "out.cif")
    old_edges, old = expanded(source)
    assert len(atoms) / np.linalg.det(edges) == pytest.approx(len(old) / np.linalg.det(old_edges))
    assert "_journal_year" in result.dropped


def test_one_class_of_lowest_index_is_taken_and_several_are_listed(tmp_path):
    source, out = cif(tmp_path / "in.cif"), tmp_path / "out.cif"
    result = in_process("transform", source, "--to", "P4/mmm", "--out", out)
    assert (result.returncode, "lowest index, 3" in result.stderr) == (0, True)
    assert [line.split()[0] for line in result.stdout.splitlines()[3:]] == ["Sr", "Ti", "Nb", "O_1", "O_2"]
    assert [site.type_symbol for site in gemmi.read_small_structure(str(out)).sites][:3] == ["Sr2+", "Ti4+", "Nb5+"]
    assert "by a,b,c; 0,0,0, index 3" in out.read_text()
    out.unlink()
    result = in_process("transform", source, "--to", "Pnma", "--out", out)
    listed = json.loads(in_process("subgroups", "221", "62", "--format", "json").stdout)
    assert (result.returncode, out.exists(), result.stderr.count("--change=")) == (2, False, len(listed))
    for change in result.stderr.split('"')[1::2]:
        assert_same_crystal(source, out, symatlas.transform(source, "Pnma", change=change, out=out))


def test_the_change_settles_a_setting_that_the_name_leaves_open(tmp_path):
    source = cif(tmp_path / "in.cif")
    assert symatlas.transform(source, "R-3m", change="a,b,c").entry.id == "space:166:R"
    with pytest.warns(symatlas.SettingNotice, match="166:R"):
        assert symatlas.transform(source, "R-3m").entry.id == "space:166:H"


def test_an_isomorphic_subgroup_and_labels_that_stay_distinct(tmp_path):
    source = cif(tmp_path / "in.cif", ["O O 0 0 0 1", "O_1 Ca .5 .5 .5 1", '"O\' x" S .5 0 0 1'])
    result = symatlas.transform(source, 221, change="2a,2b,2c; 0,0,0", out=tmp_path / "out.cif")
    assert [atom.label for atom, _ in result.sites][:5] == ["O_2", "O_3", "O_4", "O_5", "O_1"]
    assert result.index == 8
    assert_same_crystal(source, tmp_path / "out.cif", result)


def test_the_enantiomorph_is_a_subgroup_and_never_the_mirror_image(tmp_path):
    source, _ = in_group(tmp_path / "in.cif", symatlas.group("P41"), np.random.default_rng(0))
    result = symatlas.transform(source, "P43", out=tmp_path / "out.cif")
    assert (result.index, "not its mirror image" in result.notes[1]) == (3, True)
    assert_same_crystal(source, tmp_path / "out.cif", result)
    with pytest.raises(symatlas.ChangeError, match="mirror image"):
        symatlas.transform(source, "P43", change="a,b,-c")


def test_an_atom_just_off_a_special_position_is_put_on_it(tmp_path):
    source = cif(tmp_path / "in.cif", ["Ti Ti 0.005 0 0 1"])
    result = symatlas.transform(source, "P4/mmm")
    assert ([atom.point for atom, _ in result.sites], "0.019" in result.warnings[0]) == ([(0, 0, 0)], True)
    assert [p.multiplicity for _, p in symatlas.transform(source, "P4/mmm", tolerance=0.001).sites] == [4, 2]


def test_what_is_dropped_is_named(tmp_path):
    source = cif(tmp_path / "in.cif", ["O O 0.2512(3) 0 0 1", "_exptl_crystal_colour red"])
    result = in_process("transform", source, "--to", "221", "--out", "-")
    for text in (result.stdout, result.stderr):
        assert "_exptl_crystal_colour" in text
    assert not in_process("transform", cif(source), "--to", "221", "--out", "-").stderr


def test_a_block_is_chosen_by_name(tmp_path):
    text = cif(tmp_path / "in.cif").read_text()
    (tmp_path / "in.cif").write_text(f"data_global\n_publ_author_name A\n{text}{text.replace('data_t', 'data_u')}")
    arguments = ("transform", tmp_path / "in.cif", "--to", "221", "--out", "-")
    assert_refused(in_process(*arguments), "2 structures", '--block "t" or "u"')
    assert_refused(in_process(*arguments, "--block", "v"), 'named "v"')
    assert in_process(*arguments, "--block", "U").stdout.startswith("data_u\n")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--to", "P4/mmm", "--change=a,b,c; 1/4,0,0"], "no operation of the structure"),
        (["--to", "P1", "--change=1/2a,b,c"], "x+1/2,y,z is no operation"),
        (["--to", "Fm-3m", "--change=a,b,c"], "no operation"),
        (["--to", "Pbnm", "--change=-a+b,2c,a+b; 0,0,0"], 'that is --change="a+b,-a+b,2c; 0,0,0"'),
        (["--to", "P4/mmm", "--change=b,a,c"], "left-handed"),
        (["--to", "P1", "--change=a,a,c"], "singular"),
        (["--to", "P1", "--change=__import__('os')"], "no change of setting"),
        (["--to", "P1", "--change="], "no change of setting"),
        (["--to", "P1", "--change=900a,900b,900c"], "limit"),
        (["--to", "P6/mmm"], "no subgroup"),
        (["--to", "layer:p4mm"], "no slab"),
        (["--to", "rod:p4mm"], "space and layer groups"),
        ([], "--to"),
    ],
)
def test_refusals_leave_the_output_alone(options, words, tmp_path):
    (tmp_path / "out.cif").write_text("mine")
    assert_refused(in_process("transform", cif(tmp_path / "in.cif"), *options, "--out", tmp_path / "out.cif"), words)
    assert (tmp_path / "out.cif").read_text() == "mine"


def test_a_file_in_p1_needs_the_search(tmp_path):
    source = cif(
        tmp_path / "in.cif", ["A Fe 0 0 0 1", "B Fe .5 .5 .5 1"], symmetry="_space_group_symop_operation_xyz x,y,z"
    )
    assert_refused(in_process("transform", source, "--to", "Im-3m", "--out", "-"), "--search")
    result = symatlas.transform(source, "Im-3m", search=True, out=tmp_path / "out.cif")
    assert_same_crystal(source, tmp_path / "out.cif", result)


def test_the_input_is_never_overwritten(tmp_path):
    source = cif(tmp_path / "in.cif")
    text = source.read_text()
    (tmp_path / "soft.cif").symlink_to(source)
    os.link(source, tmp_path / "hard.cif")
    for out in ("in.cif", "soft.cif", "hard.cif", "missing/../in.cif"):
        assert_refused(in_process("transform", source, "--to", "P4/mmm", "--out", f"{tmp_path}/{out}"), "the input")
    assert source.read_text() == text
