import json
from fractions import Fraction

import gemmi
import numpy as np
import pytest
from ase.build import molecule
from ase.geometry import cellpar_to_cell
from ase.spacegroup import crystal

import symatlas
from crystals import Made, in_space_group
from support import assert_refused, in_process
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import mean
from symatlas.groups.normalizer import NormalizingMaps
from symatlas.structures.descriptions import descriptions, equivalent_changes
from symatlas.structures.distances import averaged, in_basis
from symatlas.structures.files.structure import Atom, Cell

pytestmark = pytest.mark.filterwarnings("ignore::symatlas.SettingNotice")
GENERAL = Cell((7.1, 8.3, 9.7), (95.0, 101.0, 104.0)).metric


def atoms_of(**points):
    return [(Atom(name, (), name), Affine.point([Fraction(x) for x in p.split()])) for name, p in points.items()]


def table(description, atoms):
    return [(atoms[a.number][0].label, a.position.letter, pytest.approx(a.point, abs=1e-8)) for a in description.atoms]


@pytest.mark.parametrize(
    ("number", "index"), [(2, 8), (14, 8), (19, 8), (62, 8), (136, 4), (194, 2), (225, 2), (229, 1)]
)
def test_the_changes_are_as_many_as_the_normalizers_index(number, index):
    """Of the 16 of P2₁2₁2₁, half make the mirror image."""
    group = symatlas.group(number).group
    assert len(equivalent_changes(group, averaged(GENERAL, group.point_group.matrices))) == index


def test_perovskite_takes_the_earlier_letters():
    atoms = atoms_of(Ti="0 0 0", Sr="1/2 1/2 1/2", O="0 0 1/2")
    first, second = descriptions(symatlas.group(221), Cell((4, 4, 4), (90, 90, 90)).metric, atoms, every=True)
    assert table(first, atoms) == [("Sr", "a", (0, 0, 0)), ("Ti", "b", (0.5, 0.5, 0.5)), ("O", "c", (0, 0.5, 0.5))]
    assert [atom.position.letter for atom in second.atoms] == ["b", "a", "d"]


@pytest.mark.parametrize("name", [*range(1, 231, 3), 146, "space:160:R", *(f"layer:{n}" for n in range(1, 81, 9))])
def test_every_start_leads_to_one_description(name):
    entry, random = symatlas.group(name), np.random.default_rng(0)
    group, maps = entry.group, NormalizingMaps(entry.group)
    cell = GENERAL if all(group.family.periodic) else Cell((7.1, 8.3, 20), (90, 90, 104)).metric
    metric = averaged(cell, group.point_group.matrices)

    def anywhere():
        return [Fraction(int(n), 9973) for n in random.integers(9973, size=3)]

    sites = [entry.positions[i].orbit.sites[0] for i in (0, 0, *random.integers(len(entry.positions), size=2))]
    atoms = [(Atom(name, (), name), site @ Affine.point(anywhere())) for name, site in zip("OOSU", sites)]
    (wanted,) = descriptions(entry, metric, atoms)
    moves = [move for move in (*maps.generators, *maps.affine_generators()) if np.abs(move.matrix).sum() == 3]
    moves = [move for move in moves if np.linalg.det(np.array(move.matrix, float)) > 0 and entry.number > 15]
    change = Affine.shift(Affine.of(mean(group.point_group.matrices))(anywhere()))
    for move in (*moves, *maps.translations[-1:]):
        change @= move
    others = [(atom, group.cell_operations[-1] @ change.inverse() @ point) for atom, point in reversed(atoms)]
    (found,) = descriptions(entry, in_basis(metric, change.matrix), others)
    assert [(others[a.number][0].label, a.position.letter, a.point) for a in found.atoms] == table(wanted, atoms)
    for placed in found.atoms:
        start = found.change.inverse() @ others[placed.number][1]
        gaps = np.array([(op @ start).translation for op in group.cell_operations], float) - placed.point
        assert np.abs((gaps + 0.5) % 1 - 0.5).max(axis=1).min() < 1e-5


def check_one_description(number, seed=0):
    random = np.random.default_rng([number, seed])
    made = in_space_group(number, random)
    made = made._replace(elements=[gemmi.Element(name).atomic_number for name in made.elements])
    cells = [[[1, 3, -2], [0, 1, 4], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 1, 1], [1, 0, 1], [1, 1, 0]]]
    other = made.in_cell(cells[(number + seed) % (3 if len(made.points) < 100 else 2)], random.random(3))
    order = random.permutation(len(other.points))
    found = []
    for given in (made, (other.edges, other.points[order], np.array(other.elements)[order])):
        structure = symatlas.transform(given, search=True)
        sites = sorted(structure.sites, key=lambda site: site[0].element)
        numbers = [*structure.cell.parameters, *(x for atom, _ in sites for x in atom.point)]
        found.append(([(atom.element, position.letter) for atom, position in sites], numbers))
    assert found[0] == (found[1][0], pytest.approx(found[1][1], abs=1e-4))


@pytest.mark.parametrize("number", [1, 2, 5, 7, 9, 14, 15, 19, 33, 47, 61, 76, 146, 186, 205])
def test_a_search_gives_one_description_whatever_the_origin_the_cell_and_the_order(number):
    check_one_description(number)


def test_the_equivalent_descriptions_are_listed(tmp_path):
    path = Made(3.9 * np.eye(3), np.array([(0.1, 0.2, 0.3), (0.6, 0.7, 0.8)]), ["Cl", "Cs"]).poscar(tmp_path / "POSCAR")
    found = json.loads(in_process("transform", path, "--equivalents", "--format", "json").stdout)
    assert [[site["letter"] for site in other["sites"]] for other in found["equivalents"]] == [["b", "a"], ["a", "b"]]
    assert "Description 2 of 2" in in_process("transform", path, "--equivalents").stdout
    assert_refused(in_process("transform", path, "--equivalents", "--to", "P4/mmm"), "own group")


@pytest.mark.parametrize(
    ("number", "shape", "place", "rows"),
    [
        (14, (14, 15, 16, 90, 105, 90), (0.95, 0.17, 0.13), 9),
        (148, (30, 30, 16, 90, 90, 120), (0.95, 0.17, 0.13), 9),
        (33, (13, 14, 15, 90, 90, 90), (0.02, 0.3, 0.98), 9),
        (62, (13, 14, 15, 90, 90, 90), (0.02, 0.25, 0.3), 7),
    ],
)
def test_a_search_leaves_molecules_whole_wherever_the_origin_lay(number, shape, place, rows):
    """Ethanol's own mirror is normal to b, and in Pnma it lies on the crystal's."""
    ethanol, random, found = molecule("CH3CH2OH"), np.random.default_rng(number), []
    points = ethanol.positions[:, [0, 2, 1]] @ np.linalg.inv(cellpar_to_cell(shape)) + place
    made = crystal(list(ethanol.symbols), points, spacegroup=number, cellpar=shape, onduplicates="keep")
    for _ in range(2):
        made = made[random.permutation(len(made))]
        made.translate(random.random(3) @ made.cell)
        made.wrap()
        result = symatlas.transform(made)
        points = np.array([atom.point for atom, _ in result.sites])
        assert (result.entry.number, len(points)) == (number, rows)
        cartesian = points @ np.array(result.vectors)
        assert np.linalg.norm(cartesian[:, None] - cartesian, axis=2).max() < ethanol.get_all_distances().max() + 1e-6
        assert all(atom.point[1] == pytest.approx(0.25) for atom, p in result.sites if p.site_symmetry != "1")
        found.append(np.array(sorted(points.round(5).tolist())))
    assert found[0] == pytest.approx(found[1], abs=1e-4)


@pytest.mark.parametrize(("options", "molecules"), [({"to": "Cc"}, 2), ({"to": 15, "change": "a,b,c; 0,0,0"}, 1)])
def test_molecules_are_whole_in_a_subgroup_or_a_given_cell_after_a_search(options, molecules):
    ethanol, shape = molecule("CH3CH2OH"), (24, 15, 16, 90, 105, 90)
    points = ethanol.positions @ np.linalg.inv(cellpar_to_cell(shape)) + (0.95, 0.17, 0.13)
    made = crystal(list(ethanol.symbols), points, spacegroup=15, cellpar=shape)
    result = symatlas.transform(made[np.random.default_rng(0).permutation(len(made))], **options)
    cartesian = np.array([atom.point for atom, _ in result.sites]) @ np.array(result.vectors)
    bonds = np.triu(np.linalg.norm(cartesian[:, None] - cartesian, axis=2) < 1.6, 1)
    assert bonds.sum() == 8 * molecules
