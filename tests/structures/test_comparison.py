"""Comparing: planted distortions proved by carrying the atoms, and transitions that textbooks describe."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise, permutations, product

import numpy as np
import pytest

import symatlas
from crystals import Made, expanded, in_space_group
from distortions import assert_carried, disguised, in_type, planted, write_known
from symatlas.algebra.affine import Affine
from symatlas.entry.entry import Entry
from symatlas.groups.subgroups.maximal import Cosets
from symatlas.relations.subgroups.conjugacy import Conjugacy
from symatlas.structures.comparison.assignment import least_cost
from symatlas.structures.comparison.carrying import Carrier
from symatlas.structures.comparison.tree import levels

CHANGES = ["", "order", "vacate", "rename"]
ALL_SYSTEMS = [1, 2, 4, 9, 14, 19, 33, 62, 76, 92, 99, 123, 144, 152, 160, 166, 169, 178, 186, 194, 198, 212]


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    folder = write_known(tmp_path_factory.mktemp("known"))
    return lambda name: folder / f"{name}.cif"


def whole_cell(path):
    edges, atoms = expanded(path)
    return Made(edges, np.array([point for _, _, point in atoms]) % 1, [site.element.name for site, _, _ in atoms])


def compare_made(high, low, folder):
    return symatlas.compare(high.poscar(folder / "high.vasp"), low.poscar(folder / "low.vasp"))


def assert_found(pair, folder):
    found = compare_made(pair.high, pair.low, folder)
    assert found, found.reason
    assert_carried(found.record(), pair.high, pair.low)
    assert (found.index, found.mirror_image) == (pair.index, False)
    assert found.rms <= pair.rms + 1e-4
    return found


@pytest.mark.parametrize("number", ALL_SYSTEMS)
def test_a_planted_distortion_is_found_and_its_change_carries_the_atoms(number, tmp_path):
    assert_found(in_type(number, 0, CHANGES[ALL_SYSTEMS.index(number) % 4]), tmp_path)


@pytest.mark.parametrize(("name", "change"), list(product(["SrTiO3", "halite", "alpha"], CHANGES[:3])))
def test_so_it_is_in_dense_structures_and_the_tree_loses_no_site(name, change, known, tmp_path):
    pair = planted(whole_cell(known(name)), np.random.default_rng([len(name), len(change), 1]), change)
    tree = levels(assert_found(pair, tmp_path))
    for above, below in pairwise(tree):
        ratio, counts = abs(np.linalg.det(np.array(below.step.change.matrix, float))), Counter()
        for box in below.boxes:
            counts[box.above] += box.position.multiplicity
            old = above.boxes[box.above]
            carried = np.array(below.step.change.matrix, float) @ np.array(box.ideal or box.point, float)
            carried += np.array(below.step.change.translation, float)
            images = np.array([op(old.point) for op in old.position.entry.group.cell_operations], float)
            assert np.abs((images - carried + 0.5) % 1 - 0.5).max(axis=1).min() < 1e-4
        assert counts == {i: round(ratio * box.position.multiplicity) for i, box in enumerate(above.boxes)}


@pytest.mark.parametrize(
    ("high", "low", "relation", "t", "k"),
    [
        ("SrTiO3", "CaTiO3", "derived", 6, 4),
        ("SrTiO3", "BaTiO3", "derived", 6, 1),
        ("SrTiO3", "Sr2FeMoO6", "derived", 1, 2),
        ("beta", "alpha", "derived", 2, 1),
        ("rutile", "CaCl2", "derived", 2, 1),
        ("alloy", "Cu3Au", "derived", 1, 4),
        ("periclase", "NbO", "derived", 1, 4),
        ("fluorite", "bixbyite", "derived", 2, 16),
        ("rutile", "cassiterite", "isotypic", 1, 1),
        ("halite", "periclase", "isotypic", 1, 1),
        ("alpha", "left", "mirror image", 1, 1),
        ("CaTiO3", "CaTiO3", "same", 1, 1),
    ],
)
def test_known_relations_and_their_chains_of_maximal_subgroups(high, low, relation, t, k, known):
    found = symatlas.compare(known(high), known(low))
    assert (found.relation, found.point_group_index, found.lattice_index) == (relation, t, k)
    assert not found.alternatives
    above, change = found.high.entry, Affine.unit(3)
    for setting, step, kind, index in found.steps if found.index > 1 else []:
        maximal = {(each.number, each.kind, each.index) for each in symatlas.subgroups(above)}
        assert (setting.number, kind, index) in maximal
        assert all(op.in_setting(step.inverse()) in above.group for op in setting.group.cell_operations)
        above, change = Entry.of_setting(setting), change @ step
    assert found.index == 1 or change == found.embedding


def test_the_class_is_one_that_subgroups_lists(known):
    found = symatlas.compare(known("SrTiO3"), known("CaTiO3"))
    letters = {site["letter"]: sorted(p["letter"] for p in site["into"]) for site in found.record()["splitting"]}
    assert letters == {"a": ["b"], "b": ["c"], "d": ["c", "d"]}
    listed, group = symatlas.subgroups("Pm-3m", "Pbnm"), found.low.entry.group
    own = Conjugacy(found.high.entry.group).canonical(Cosets(group.operations, group.lattice), found.change)
    [same] = [each for each in listed if each.descendant.canonical.key == own.key]
    assert (same.class_size, same.splitting["b"], same.splitting["d"]) == (found.class_size, ("c",), ("c", "d"))


def test_a_metal_takes_the_site_of_a_metal(known):
    found = symatlas.compare(known("halite"), known("periclase"))
    assert {move.label: move.parent for move in found.atoms} == {"Mg": "Na", "O": "Cl"}


@pytest.mark.parametrize("number", [1, 4, 19, 76, 152, 198])
def test_a_chiral_structure_is_told_from_its_mirror_image_on_axes_of_either_hand(number, tmp_path):
    random = np.random.default_rng(number)
    one = in_space_group(number, random)
    other = disguised(one, random)
    for edges, points, relation in [(1, -1, "mirror image"), (-1, -1, "same"), (-1, 1, "mirror image")]:
        low = Made(edges * other.edges, points * other.points, other.elements)
        found = compare_made(one, low, tmp_path)
        assert found.relation == relation
        assert_carried(found.record(), one, low)


def test_the_other_hand_of_quartz_derives_from_the_mirror_image(known):
    assert [symatlas.compare(known("beta"), known(low)).mirror_image for low in ("alpha", "left")] == [False, True]


def test_along_a_polar_axis_the_mean_displacement_is_zero(known):
    atoms = symatlas.compare(known("SrTiO3"), known("BaTiO3")).record()["atoms"]
    assert sum(atom["multiplicity"] * atom["vector"][2] for atom in atoms) == pytest.approx(0, abs=1e-5)


def test_a_distortion_below_the_tolerance_counts_if_it_is_exact_and_noise_does_not(known, tmp_path):
    cubic, random = whole_cell(known("SrTiO3")), np.random.default_rng(0)
    polar = cubic._replace(points=cubic.points + np.outer(np.array(cubic.elements) == "Ti", (0, 0, 0.005)))
    assert compare_made(cubic, polar, tmp_path).index == 6
    assert symatlas.compare(tmp_path / "high.vasp", tmp_path / "low.vasp", tolerance=0.1).index == 1
    assert compare_made(cubic, disguised(cubic, random).shaken(random, 0.01), tmp_path).relation == "same"


@pytest.mark.parametrize("seed", range(6))
def test_displacements_as_large_as_the_tolerance_give_no_group_by_chance(seed, known, tmp_path):
    cubic = whole_cell(known("SrTiO3"))
    steps = np.random.default_rng(seed).normal(size=(5, 3))
    steps *= 0.035 / np.linalg.norm(steps, axis=1)[:, None]
    found = compare_made(cubic, cubic._replace(points=cubic.points + steps @ np.linalg.inv(cubic.edges)), tmp_path)
    assert found.index == 48
    assert any("by chance" in warning for warning in found.warnings)
    assert symatlas.compare(tmp_path / "high.vasp", tmp_path / "low.vasp", tolerance=0.15).index == 1


def test_a_distortion_well_above_the_noise_keeps_its_group(known, tmp_path):
    cubic = whole_cell(known("SrTiO3"))
    polar = cubic._replace(points=cubic.points + np.outer(np.array(cubic.elements) == "Ti", (0, 0, 0.02)))
    for random in map(np.random.default_rng, range(4)):
        assert compare_made(cubic, disguised(polar, random).shaken(random, 0.02), tmp_path).index == 6


def test_a_distortion_that_is_taken_for_rounding_is_named(known, tmp_path):
    cubic = whole_cell(known("SrTiO3"))
    polar = cubic._replace(points=cubic.points + np.outer(np.array(cubic.elements) == "Ti", (0, 0, 0.002)))
    found = compare_made(cubic, polar, tmp_path)
    assert found.index == 1
    assert any("P4mm holds exactly, and a tolerance of 0.002" in warning for warning in found.warnings)
    assert symatlas.compare(tmp_path / "high.vasp", tmp_path / "low.vasp", tolerance=0.002).index == 6


def test_a_framework_without_its_guest_is_told_what_is_lost(known, tmp_path):
    cubic = whole_cell(known("SrTiO3"))
    kept = np.array(cubic.elements) != "Sr"
    framework = Made(cubic.edges, cubic.points[kept], list(np.array(cubic.elements)[kept]))
    assert "would lose all its sites" in compare_made(cubic, framework, tmp_path).reason


def test_a_search_that_would_pass_its_limit_is_refused_long_before(known):
    liquid, told = (np.eye(3) * 13.0, np.random.default_rng(0).random((125, 3)), [29] * 125), [0]
    with pytest.raises(symatlas.SymatlasError, match="5,000,000 steps"):
        symatlas.compare(known("alloy"), liquid, progress=lambda stage, done, total: told.append(done))
    assert told[-1] < 500_000


@pytest.mark.parametrize(("high", "low"), [("SrTiO3", "CaTiO3"), ("SrTiO3", "BaTiO3"), ("beta", "alpha")])
def test_twin_laws_keep_the_higher_structures_intensities_and_give_different_orientations(high, low, known, tmp_path):
    found = symatlas.compare(known(high), known(low))
    found.write(tmp_path / "ideal.cif")
    ideal, real = whole_cell(tmp_path / "ideal.cif"), whole_cell(known(low))
    indices = 2 * np.array(list(product(range(-2, 3), repeat=3)))

    def intensities(made, law):
        factors = [ord(name[0]) + 1j * len(name) for name in made.elements]  # Complex, so that Friedel's law fails.
        return np.abs(np.exp(2j * np.pi * (indices @ law.T) @ made.points.T) @ factors)

    domains = found.record()["domains"]
    laws = [np.eye(3), *(np.vectorize(lambda x: float(Fraction(x)))(twin["hkl"]) for twin in domains["twins"])]
    assert all(np.allclose(intensities(ideal, law), intensities(ideal, laws[0]), atol=1e-3) for law in laws)
    assert len({intensities(real, law).round(2).tobytes() for law in laws}) == len(laws) == domains["orientations"]
    assert len(laws) * (len(domains["translations"]) + 1) == domains["number"] == found.index


def test_another_relation_that_fits_as_well_is_listed(tmp_path):
    """The atom lies nearly halfway between two descriptions of the higher structure, which a mirror exchanges."""
    edges, elements = np.diag([4.0, 5.0, 6.0]), ["Ti", "Ti", "O", "O"]

    def made(x):
        return Made(edges, np.array([(0.25, 0.1, 0), (-0.25, -0.1, 0), (x, 0.3, 0.3), (-x, -0.3, -0.3)]), elements)

    found = compare_made(made(0.15), made(0.26), tmp_path)
    assert [round(each.largest, 3) for each in (found, *found.alternatives)] == [0.36, 0.44]


def test_a_wrong_change_does_not_pass_the_proof(known):
    found = symatlas.compare(known("SrTiO3"), known("CaTiO3"))
    for shift in (Fraction(1, 2), Fraction(1, 10)):
        with pytest.raises(ArithmeticError):
            Carrier(found.high, found.low, found.fit, Affine.shift((shift,) * 3) @ found.change).prove(0)


def test_the_assignment_is_that_of_brute_force():
    random = np.random.default_rng(0)
    for _ in range(100):
        rows = [{column: random.random() for column in range(5) if random.random() < 0.5} for _ in range(4)]
        fitting = [each for each in permutations(range(5), 4) if all(map(dict.__contains__, rows, each))]
        best = min(fitting, key=lambda each: sum(map(dict.get, rows, each)), default=None)
        assert least_cost(rows) == (best and list(best))


def test_objects_are_compared_as_files_are(known):
    high, low = (whole_cell(known(name)) for name in ("rutile", "CaCl2"))
    cells = [(made.edges, made.points, [3 + made.elements.index(e) for e in made.elements]) for made in (high, low)]
    assert symatlas.compare(*cells).index == symatlas.compare(known("rutile"), cells[1]).index == 2
