import json
from collections import Counter

import moyopy
import numpy as np
import pytest

import symatlas
from crystals import Made, change_of, generated, in_space_group
from support import assert_refused, in_process
from symatlas.structures.contents import MAX_ATOMS
from symatlas.structures.search.outcome import MAX_UNASKED

FACES = np.array([[0, 0, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0]])
ROCK_SALT = Made(5.64 * np.eye(3), np.concatenate([FACES, FACES + 0.5]) % 1, ["Na"] * 4 + ["Cl"] * 4)
MOS2 = Made(
    np.array([[3.16, 0, 0], [-1.58, 3.16 * 3**0.5 / 2, 0], [0, 0, 20]]),
    np.array([[0, 0, 0.5], [1 / 3, 2 / 3, 0.58], [1 / 3, 2 / 3, 0.42]]),
    ["Mo", "S", "S"],
)
CELLS = [
    [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    [[1, 3, -2], [0, 1, 4], [0, 0, 1]],
    [[2, 0, 0], [0, 1, 0], [0, 0, 1]],
    [[0, 1, 1], [1, 0, 1], [1, 1, 0]],
    [[1, 1, 0], [0, 1, 1], [2, 0, 1]],
]


def cif(path, rows, cell=(4, 4, 4, 90, 90, 90), name="P 1"):
    tags = [f"length_{axis}" for axis in "abc"] + [f"angle_{angle}" for angle in ("alpha", "beta", "gamma")]
    lines = ["data_t", *(f"_cell_{tag} {x}" for tag, x in zip(tags, cell))]
    lines += [f"_space_group_name_H-M_alt '{name}'"] if name else []
    lines += ["loop_", *(f"_atom_site_{tag}" for tag in ("label", "fract_x", "fract_y", "fract_z", "occupancy"))]
    path.write_text("\n".join([*lines, *rows]) + "\n")
    return path


def sites(found):
    return [f"{label} {position.multiplicity}{position.letter}" for label, position in found.sites]


def assert_on_their_positions(made, found, within, periodic=(1, 1, 1)):
    """`standard` takes each listed atom to the printed coordinates of its letter, and the orbits hold every atom."""
    record, serial = found.record(), Counter()
    labels = [f"{name}{serial.update([name]) or serial[name]}" for name in made.elements]
    P, p = change_of(record["standard"])
    listed = symatlas.group(record["standard"]["id"])
    assert sorted(label for site in record["sites"] for label in site["equivalent"]) == sorted(labels)
    operations = [op.affine for op in listed.operations]
    rotations, shifts = (
        np.array([getattr(op, part) for op in operations], float) for part in ("matrix", "translation")
    )
    for site in record["sites"]:
        assert site["multiplicity"] == len(site["equivalent"])
        point = np.linalg.solve(P, made.points[labels.index(site["label"])] - p)
        first = next(position for position in listed.positions if position.letter == site["letter"]).orbit.sites[0]
        cells = np.stack(np.meshgrid(*[(-1, 0, 1)] * 3), -1).reshape(-1, 3) * periodic
        images = rotations @ point + shifts
        images = (images - np.floor(images) * periodic)[:, None] + cells - np.array(first.translation, float)
        cartesian = made.edges.T @ P
        span = cartesian @ np.array(first.matrix, float)
        across = (np.eye(3) - span @ np.linalg.pinv(span)) @ cartesian
        assert np.linalg.norm(images @ across.T, axis=2).min() < within, site


@pytest.mark.parametrize("number", range(1, 231))
def test_every_space_group_agrees_with_spglib(number, tmp_path):
    random = np.random.default_rng(number)
    made = in_space_group(number, random)
    cell = CELLS[number % (len(CELLS) if len(made.points) < 150 else 2)]
    made = made.in_cell(cell, random.random(3) * (number % 3 > 0))
    peer, noise = made.spglib(), 0.008 * (number % 2)
    made = made.shaken(random, noise)
    (found,) = symatlas.identify(made.poscar(tmp_path / "POSCAR"))
    assert found.number == peer.number
    orbits = Counter(peer.crystallographic_orbits)
    assert sorted((p.multiplicity, sorted(p.site_symmetry.replace(".", ""))) for _, p in found.sites) == sorted(
        (count, sorted(peer.site_symmetry_symbols[first].replace(".", ""))) for first, count in orbits.items()
    )
    assert_on_their_positions(made, found, 2 * noise + 0.002)
    if cell == CELLS[0] and not number % 3:
        assert found.id


@pytest.mark.parametrize("number", range(1, 81))
def test_every_layer_group_with_its_vacuum_along_any_axis(number, tmp_path):
    random = np.random.default_rng(number)
    operations = moyopy.operations_from_layer_number(number)
    made = generated(operations.rotations, operations.translations, random, periodic=(1, 1, 0))
    made = made._replace(points=made.points + np.array([0, 0, 0.5]))
    peer = moyopy.MoyoLayerDataset(
        moyopy.Cell(made.edges.tolist(), made.points.tolist(), [len(name) + ord(name[0]) for name in made.elements])
    )
    edges = made.edges + np.outer([0, 0, number % 2], [1.234, -0.77, 0])  # A slanting c.
    made = Made(edges, made.points @ made.edges @ np.linalg.inv(edges), made.elements)
    cell = np.roll([[1, 1, 0], [0, 1 + (number % 5 == 0), 0], [0, 0, 1]], number % 3, axis=1)
    made = made.in_cell(cell, random.random(3) * [1, 1, 0.1]).shaken(random, 0.005)
    (found,) = symatlas.identify(made.poscar(tmp_path / "POSCAR"), family="layer")
    assert (found.entry.family, found.number) == ("layer", peer.number)
    assert_on_their_positions(made, found, 0.012, periodic=(1, 1, 0))


@pytest.mark.parametrize("cell", [np.diag([2, 1, 1]), np.diag([4, 4, 4]), [[1, 7, 0], [0, 3, 5], [0, 0, 1]]])
def test_a_supercell_has_the_crystals_group(cell, tmp_path):
    """Some have a lattice of lower symmetry, and one has more operations than a closure may."""
    made = ROCK_SALT.in_cell(cell)
    result = in_process("identify", "--format", "json", made.poscar(tmp_path / "POSCAR"))
    (found,) = json.loads(result.stdout)
    assert (found["id"], found["standard"]["id"], result.stderr) == (None, "space:225", "")
    half = len(made.points) // 2
    assert [(s["multiplicity"], s["letter"]) for s in found["sites"]] == [(half, "a"), (half, "b")]


def test_the_origin_is_given_as_simply_as_the_atoms_allow(tmp_path):
    for origin, p in [((0.123, 0, 1 / 3), ["-123/1000", "0", "1/6"]), ((0.001, 0, 0), ["0", "0", "0"])]:
        (found,) = symatlas.identify(ROCK_SALT.in_cell(CELLS[0], origin).poscar(tmp_path / "POSCAR"))
        assert found.record()["standard"]["p"] == p


def test_a_file_in_p1_keeps_it_with_a_warning(tmp_path):
    rows = [f"{name}{i} {x} {y} {z} 1" for i, (name, (x, y, z)) in enumerate(zip(ROCK_SALT.elements, ROCK_SALT.points))]
    path = cif(tmp_path / "t.cif", rows, (5.64, 5.64, 5.64, 90, 90, 90))
    stated, own = in_process("identify", path), in_process("identify", "--search", path)
    assert (stated.returncode, "space:1\n" in stated.stdout, stated.stdout.count("1a")) == (0, True, 8)
    assert "Fm-3m" in stated.stderr
    assert own.stdout.splitlines()[1:] == [
        "  Fm-3m, No. 225, space:225",
        "  from the atoms, within 0.05 Å",
        "  Na0    4a  m-3m  0,0,0        U11,U11,U11,0,0,0  with Na1 Na2 Na3",
        "  Cl4    4b  m-3m  1/2,1/2,1/2  U11,U11,U11,0,0,0  with Cl5 Cl6 Cl7",
    ]
    assert not own.stderr


def test_a_true_p1_has_no_warning_and_a_large_one_is_not_searched(tmp_path):
    rows = [f"C{i} {x} {y} {z} 1" for i, (x, y, z) in enumerate(np.random.default_rng(0).random((MAX_ATOMS + 1, 3)))]
    cell = (60, 70, 80, 80, 85, 95)
    assert not symatlas.identify(cif(tmp_path / "t.cif", rows[:20], cell))[0].warnings
    assert "not checked" in symatlas.identify(cif(tmp_path / "t.cif", rows[: MAX_UNASKED + 1], cell))[0].warnings[0]
    assert_refused(in_process("identify", "--search", cif(tmp_path / "t.cif", rows, cell)), "10,000 atoms")


@pytest.mark.parametrize(
    ("rows", "number", "expected"),
    [
        (["Fe1 0 0 0 1", "Fe2 .5 .5 .5 1"], 229, ["Fe1 2a"]),
        (["Fe1 0 0 0 1", "Co2 .5 .5 .5 1"], 221, ["Fe1 1a", "Co2 1b"]),
        (["Fe1 0 0 0 1", "Fe2 .5 .5 .5 .9"], 221, ["Fe1 1a", "Fe2 1b"]),
        (["Fe1 0 0 0 .333", "Fe2 .5 .5 .5 .33333"], 229, ["Fe1 2a"]),
        (["Fe1 0 0 0 .3", "Co1 0 0 0 .7", "Co2 .5 .5 .5 .7", "Fe2 .5 .5 .5 .3"], 229, ["Fe1 2a", "Co1 2a"]),
        (["Fe1 0 0 0 .3", "Co1 0 0 0 .7", "Co2 .5 .5 .5 .3", "Fe2 .5 .5 .5 .7"], 221, None),
        (["Fe1 0 0 0 1", "Fe3 1 0 1 1", "Fe2 .5 .5 .5 1"], 229, ["Fe1 2a"]),
        (["M1 0 0 0 1", "T1 .5 .5 .5 1"], 221, ["M1 1a", "T1 1b"]),
    ],
)
def test_elements_and_occupancies_count(rows, number, expected, tmp_path):
    (found,) = symatlas.identify(cif(tmp_path / "t.cif", rows), search=True)
    assert found.number == number
    assert sites(found) == (expected or ["Fe1 1a", "Co1 1a", "Co2 1b", "Fe2 1b"])
    assert any("Fe3" in warning for warning in found.warnings) == ("Fe3 1 0 1 1" in rows)


def test_a_stated_group_makes_the_atoms_and_may_be_too_low(tmp_path):
    rows = ["Sr 0 0 0 1", "Ti .5 .5 .5 1", "O1 .5 .5 0 1", "O2 .5 0.001 .5 1"]
    (found,) = symatlas.identify(cif(tmp_path / "t.cif", rows, name="P 4/m m m"), search=True)
    assert (found.id, sites(found), found.equivalent[2]) == ("space:221", ["Sr 1a", "Ti 1b", "O1 3c"], ("O1", "O2"))
    assert found.warnings == ["The file states P4/mmm (No. 123), but its atoms have Pm-3m (No. 221)."]
    (found,) = symatlas.identify(cif(tmp_path / "t.cif", rows[:2], name=None), search=True)
    assert (found.id, "states no symmetry" in found.warnings[0]) == ("space:221", True)


@pytest.mark.parametrize(("shift", "taken", "other"), [(0.002, 221, "P4mm"), (0.02, 99, "Pm-3m")])
def test_an_answer_that_depends_on_the_tolerance_says_so(shift, taken, other, tmp_path):
    path = cif(
        tmp_path / "t.cif", ["Ba 0 0 0 1", f"Ti .5 .5 {0.5 + shift} 1", "O 0 .5 .5 1", "O .5 0 .5 1", "O .5 .5 0 1"]
    )
    (found,) = symatlas.identify(path, search=True)
    assert found.number == taken
    assert [other in warning and "depends on the tolerance" in warning for warning in found.warnings] == [True]
    assert symatlas.identify(path, search=True, tolerance=0)[0].number == 99


@pytest.mark.parametrize("number", [76, 152, 212, 62])
def test_a_left_handed_cell_keeps_the_crystals_hand(number, tmp_path):
    made = in_space_group(number, np.random.default_rng(1)).in_cell([[0, 1, 0], [1, 0, 0], [0, 0, 1]])
    (found,) = symatlas.identify(made.poscar(tmp_path / "POSCAR"))
    assert (found.number, "left-handed" in found.warnings[0]) == (number, True)
    assert_on_their_positions(made, found, 0.002)


@pytest.mark.parametrize("cell", [CELLS[0], [[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[1, 0, 0], [0, 1, 0], [1, 2, 1]]])
@pytest.mark.parametrize("height", [0, 0.5, 0.53])
def test_a_monolayer_anywhere_in_its_cell(cell, height, tmp_path):
    path = MOS2.in_cell(cell, (0, 0, height)).poscar(tmp_path / "POSCAR")
    (found,) = symatlas.identify(path, family="layer")
    assert (found.standard.id, [p.multiplicity for _, p in found.sites], found.warnings) == ("layer:78", [1, 2], [])
    assert symatlas.identify(path)[0].number == 187


def test_a_cif_gets_its_layer_group_only_if_it_has_vacuum(tmp_path):
    rows = ["C1 .33333 .66667 0 1", "C2 .66667 .33333 0 1"]
    (found,) = symatlas.identify(cif(tmp_path / "t.cif", rows, (2.46, 2.46, 15, 90, 90, 120)), family="layer")
    assert (found.id, sites(found)) == ("layer:80", ["C1 2b"])
    bulk = cif(tmp_path / "t.cif", ["Fe 0 0 0 1"], (2.87, 2.87, 2.87, 90, 90, 90), "I m -3 m")
    (found,) = symatlas.identify(bulk, family="layer")
    assert (found.id, "no slab" in found.warnings[0]) == ("space:229", True)
    assert_refused(in_process("identify", "--search", "--family", "layer", bulk), "no slab")


def test_what_cannot_be_searched_is_refused(tmp_path):
    (tmp_path / "ops").write_text("-x,-y,-z\n")
    assert_refused(in_process("identify", "--search", tmp_path / "ops"), "needs a cell and atoms")
    path = ROCK_SALT.poscar(tmp_path / "POSCAR")
    assert_refused(in_process("identify", "--family", "rod", path), "no rod groups")
    with pytest.raises(symatlas.FileError):
        symatlas.identify(tmp_path / "missing")
    with pytest.raises(symatlas.LimitError):
        symatlas.identify(path, tolerance=float("nan"))


@pytest.mark.parametrize(
    ("cell", "rows", "expected"),
    [
        ((4, 4, 4, 60, 60, 60), ["Na 0 0 0 1", "Cl .5 .5 .5 1"], ["Na 1a", "Cl 1b"]),
        ((6, 6, 6, 90, 90, 90), ["Na 0 0 0 1", "Cl .5 .5 .5 1"], ["Na 4a", "Cl 4b"]),
    ],
)
def test_a_name_beside_a_lone_identity_makes_atoms_only_in_its_own_cell(cell, rows, expected, tmp_path):
    path = cif(tmp_path / "a.cif", [*rows, "_symmetry_equiv_pos_as_xyz x,y,z"], cell, "F m -3 m")
    (found,) = symatlas.identify(path, search=True)
    assert (found.number, sites(found)) == (225, expected)
    assert "x,y,z" in found.warnings[0]


def test_mixtures_that_share_their_first_element_differ(tmp_path):
    path = cif(tmp_path / "a.cif", ["M1 0 0 0 '0.5Fe + 0.5Co'", "M2 .5 .5 .5 '0.5Fe + 0.5Ni'"])
    path.write_text(path.read_text().replace("occupancy", "type_symbol"))
    assert symatlas.identify(path, search=True)[0].number == 221


def test_an_empty_site_counts_and_is_named(tmp_path):
    (found,) = symatlas.identify(cif(tmp_path / "a.cif", ["Fe1 0 0 0 1", "O1 0 0 .3 0"]), search=True)
    assert found.number == 99
    assert any("occupancy 0" in warning and "O1" in warning for warning in found.warnings)
