"""What a search promises of noisy and pseudo-symmetric cells. The operations are checked here with numpy."""

import re

import numpy as np
import pytest
import spglib
from ase.build import bulk, molecule, nanotube
from ase.spacegroup import crystal

import symatlas
from crystals import Made

CORNERS = [(0, 0, 0), (0.5, 0.5, 0.5), (0.5, 0.5, 0), (0.5, 0, 0.5), (0, 0.5, 0.5)]
PEROVSKITE = Made(3.9 * np.eye(3), np.array(CORNERS), [20, 22, 8, 8, 8])
WURTZITE = bulk("ZnO", "wurtzite", a=3.25, c=5.2, u=0.495)
ROOT_2 = [[1, 0, 1], [-1, 0, 1], [0, -2, 0]]
PARENTS = [
    PEROVSKITE,
    PEROVSKITE.in_cell(ROOT_2),
    PEROVSKITE.in_cell(np.diag([1, 1, 2])),
    PEROVSKITE.in_cell(np.diag([2, 2, 2])),
    *(Made(atoms.cell[:], atoms.get_scaled_positions(), atoms.numbers) for atoms in (WURTZITE, bulk("Si", cubic=True))),
]


def identified(made, tolerance=0.05):
    return symatlas.identify((made.edges, made.points, made.elements), tolerance=tolerance)[0]


def size(found):
    return len(found.entry.group.operations) * len(found.entry.group.centring)


def matched(made, rotation, translation):
    """Each atom's partner, and the furthest miss in ångströms."""
    gaps = (made.points @ rotation.T + translation)[:, None] - made.points
    distances = np.linalg.norm((gaps - np.round(gaps)) @ made.edges, axis=2)
    distances[np.not_equal.outer(made.elements, made.elements)] = np.inf
    return distances.argmin(axis=1), distances.min(axis=1).max()


def random_subgroup(made, random):
    """As pairs of a rotation and a translation, closed here in twelfths."""
    data = spglib.get_symmetry((made.edges, made.points, made.elements))
    shifts = np.round(data["translations"] * 12).astype(int)
    found = {(*np.eye(3, dtype=int).flat, 0, 0, 0): None}
    generators = random.integers(len(shifts), size=random.integers(1, 4))
    for element in (queue := list(found)):
        for rotation, shift in zip(data["rotations"][generators], shifts[generators]):
            new = (*(rotation @ np.reshape(element[:9], (3, 3))).flat, *(rotation @ element[9:] + shift) % 12)
            if new not in found:
                found[new] = queue.append(new)
    return [(np.reshape(element[:9], (3, 3)), np.array(element[9:]) / 12) for element in found]


def pseudo_symmetric(seed):
    """A parent, distorted a little into a subgroup, with noise; and the subgroup's operations."""
    random, made = np.random.default_rng(seed), PARENTS[seed % len(PARENTS)]
    operations = random_subgroup(made, random)
    steps, mode = random.normal(size=made.points.shape) @ np.linalg.inv(made.edges), np.zeros(made.points.shape)
    for rotation, translation in operations:
        mode[matched(made, rotation, translation)[0]] += steps @ rotation.T
    mode *= random.uniform(0.01, 0.08) / max(np.linalg.norm(mode @ made.edges, axis=1).max(), 1e-3)
    return made._replace(points=made.points + mode).shaken(random, random.uniform(0.005, 0.025)), operations


def check_pseudo_symmetric(seed, tolerances):
    made, operations = pseudo_symmetric(seed)
    needed = max(matched(made, *operation)[1] for operation in operations) * 1.001
    sizes = []
    for tolerance in sorted([needed, *tolerances]):
        found = identified(made, tolerance)
        sizes.append(size(found))
        assert size(found) >= len(operations) or tolerance < needed
        for op in found.entry.group.cell_operations[:: 1 + size(found) // 24]:
            # The origin that is printed may be simpler than the best, by half of the tolerance or the atoms' shift.
            assert matched(made, np.array(op.matrix, float), np.array(op.translation, float))[1] <= 3 * tolerance
    assert sizes == sorted(sizes)


@pytest.mark.parametrize("seed", range(12, 24))
def test_what_holds_is_found_and_a_wider_tolerance_finds_no_less(seed):
    check_pseudo_symmetric(seed, [0.05])


def tilted_catio3():
    sites = [(0.0357, 0.25, 0.9932), (0, 0, 0.5), (0.4838, 0.25, 0.0714), (0.2888, 0.0371, 0.7108)]
    atoms = crystal(["Ca", "Ti", "O", "O"], sites, spacegroup=62, cellpar=[5.44, 7.64, 5.38, 90, 90, 90])
    return Made(atoms.cell[:], atoms.get_scaled_positions(), atoms.numbers)


def test_catio3_only_gains_and_its_warnings_are_true():
    made, sizes = tilted_catio3(), []
    for tolerance in (0.05, 0.15, 0.3, 0.6, 1):
        found = identified(made, tolerance)
        sizes.append(size(found))
        for number, other in re.findall(r"No\. (\d+)\)[^(]*? within ([0-9.]+) Å", " ".join(found.warnings)):
            assert identified(made, float(other)).number == int(number)
    assert sizes == sorted(sizes)
    assert (sizes[0], found.number) == (8, 221)


@pytest.mark.parametrize("order", [[0, 1, 2], [2, 1, 0]])
def test_a_close_pair_is_one_site_at_its_middle(order):
    points = np.array([(0, 0, 0), (0.5, 0.5, 0.503), (0.5, 0.5, 0.497)])[order]
    found = identified(Made(np.diag([4, 4, 5]), points, np.array([55, 35, 35])[order]))
    assert (found.number, "depends" in " ".join(found.warnings)) == (123, False)


@pytest.mark.parametrize(("defect", "number"), [(0.04, 225), (0.1, 99), (1.0, 99), (None, 221)])
def test_one_defect_among_many_atoms(defect, number):
    atoms = bulk("Cu", cubic=True).repeat(3)
    if defect:
        atoms.positions[7, 2] += defect
    else:
        del atoms[7]
    assert symatlas.identify(atoms)[0].number == number


def test_vacuum_round_a_tube_or_a_molecule_is_named():
    for atoms, word in ((nanotube(5, 0, vacuum=5), "tube"), (molecule("C6H6", vacuum=4), "molecule")):
        assert any("vacuum" in warning and word in warning for warning in symatlas.identify(atoms)[0].warnings)
    assert not symatlas.identify(bulk("Cs"))[0].warnings


@pytest.mark.parametrize("silicon", [bulk("Si"), bulk("Si", cubic=True).repeat((2, 1, 1))])
def test_another_cell_also_gives_the_standard_multiplicity(silicon):
    (site,) = symatlas.identify(silicon)[0].record()["sites"]
    assert (site["multiplicity"], site["standard_multiplicity"]) == (len(silicon), 8)


def test_two_species_of_a_poscar_that_share_an_orbit_are_named(tmp_path):
    for species, warned in (("Fe Fe\n1 1", True), ("Fe\n2", False)):
        (tmp_path / "POSCAR").write_text(f"t\n3\n1 0 0\n0 1 0\n0 0 1\n{species}\nDirect\n0 0 0\n.5 .5 .5\n")
        (found,) = symatlas.identify(tmp_path / "POSCAR")
        assert (found.number, ["Fe1, Fe2" in warning for warning in found.warnings]) == (229, [True] * warned)
    WURTZITE.write(tmp_path / "POSCAR")  # As Zn O Zn O.
    assert not symatlas.identify(tmp_path / "POSCAR", tolerance=0.001)[0].warnings


def test_a_tolerance_as_long_as_the_edges_is_answered():
    assert identified(Made(np.eye(3), np.zeros((1, 3)), [26]), 1).number == 221
