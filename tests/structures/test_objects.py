import gemmi
import numpy as np
import pytest
import spglib
from ase import Atoms
from ase.build import bulk
from ase.spacegroup import crystal
from pymatgen.core import Lattice, Molecule, Structure, SymmOp
from pymatgen.core.operations import MagSymmOp

import symatlas
from structure_files import NAME, atoms, cell

RUTILE = crystal("TiO", [(0, 0, 0), (0.305, 0.305, 0)], spacegroup=136, cellpar=[4.59, 4.59, 2.96, 90, 90, 90])
CELL = (RUTILE.cell[:], RUTILE.get_scaled_positions(), RUTILE.numbers)


def small_structure():
    structure = gemmi.SmallStructure()
    structure.cell, structure.spacegroup_hm = gemmi.UnitCell(4.59, 4.59, 2.96, 90, 90, 90), "P 42/m n m"
    for element, point in (("Ti", (0, 0, 0)), ("O", (0.305, 0.305, 0))):
        site = gemmi.SmallStructure.Site()
        site.label, site.element, site.fract = f"{element}1", gemmi.Element(element), gemmi.Fractional(*point)
        structure.add_site(site)
    return structure


def sites(found):
    return [(label, f"{p.multiplicity}{p.letter}") for label, p in found.sites]


@pytest.mark.parametrize(
    "given",
    [RUTILE, CELL, [x.tolist() for x in CELL], Structure(CELL[0], CELL[2], CELL[1]), small_structure()],
    ids=lambda given: type(given).__name__,
)
def test_rutile_from_each_package(given):
    (found,) = symatlas.identify(given)
    assert (found.number, sites(found), found.warnings) == (136, [("Ti1", "2a"), ("O1", "4f")], [])


def test_mixed_sites_count_by_their_shares():
    points = [(0, 0, 0), (0.5, 0.5, 0.5)]
    for share, number in ((0.5, 229), (0.4, 221)):
        species = [{"Fe": 0.5, "Co": 0.5}, {"Fe": share, "Co": 1 - share}]
        alloy = Atoms("Co2", scaled_positions=points, cell=[3, 3, 3], tags=[0, 1])
        alloy.info["occupancy"] = dict(zip("01", species))
        for given in (Structure(Lattice.cubic(3), species, points), alloy):
            assert symatlas.identify(given)[0].number == number


def test_moments_are_not_ignored_in_silence():
    iron = bulk("Fe")
    iron.set_initial_magnetic_moments([2])
    assert "magnetic moments" in symatlas.identify(iron)[0].warnings[0]


@pytest.mark.parametrize(
    "given",
    [
        None,
        Atoms("H2", [(0, 0, 0), (0, 0, 1)]),
        Atoms(cell=[3, 3, 3]),
        Molecule(["H"], [(0, 0, 0)]),
        (np.eye(3), [(0, 0, np.nan)], [1]),
        (np.eye(3), [(0, 0)], [1]),
        (np.eye(3), [(0, 0, 0)], ["Fe"]),
        (np.eye(3), [(0, 0, 0)], [1, 2]),
        (np.ones((3, 3)), [(0, 0, 0)], [1]),
    ],
)
def test_what_is_no_structure_is_refused(given):
    with pytest.raises(symatlas.FileError):
        symatlas.identify(given)


@pytest.mark.parametrize("hall", [2, 81, 292, 460, 488, 525])
def test_generators_as_pairs_and_as_pymatgen_operations(hall):
    data, number = spglib.get_symmetry_from_database(hall), spglib.get_spacegroup_type(hall).number
    pairs = list(zip(data["rotations"], data["translations"] + 1e-16))
    assert symatlas.from_generators(pairs).number == number
    assert symatlas.from_generators([SymmOp.from_rotation_and_translation(*pair) for pair in pairs]).number == number


def test_a_pair_in_the_plane_and_one_that_does_not_fit():
    assert symatlas.from_generators([([[0, -1], [1, 0]], [0, 0])]).short == "p4"
    with pytest.raises(symatlas.TripletError):
        symatlas.from_generators([(np.eye(3), [0, 0])])


def test_a_lone_pair_and_a_magnetic_operation():
    assert symatlas.from_generators((-np.eye(3), np.zeros(3))).short == "P-1"
    assert symatlas.from_generators([SymmOp.inversion()], family="point").short == "-1"
    assert symatlas.from_generators([MagSymmOp.from_xyzt_str("-x,-y,-z,-1")]).short == "P-1'"


@pytest.mark.parametrize(
    "made",
    [RUTILE, bulk("Mg"), bulk("Si", cubic=True), bulk("ZnO", "wurtzite", 3.25, c=5.2) * (3, 1, 1), bulk("Bi")],
    ids=lambda given: given.get_chemical_formula(),
)
def test_the_operations_that_spglib_finds_about_any_origin(made):
    points = made.get_scaled_positions() + np.random.default_rng(len(made)).random(3)
    data = spglib.get_symmetry((made.cell[:], points, made.numbers))
    pairs = list(zip(data["rotations"], data["translations"]))
    number = spglib.get_spacegroup_type_from_symmetry(data["rotations"], data["translations"], made.cell[:]).number
    for given in (iter(pairs), [SymmOp.from_rotation_and_translation(*pair) for pair in pairs]):
        with pytest.warns(symatlas.SettingNotice, match="origin"):
            found = symatlas.from_generators(given)
        assert (found.number, len(found.group.cell_operations)) == (number, len(pairs))
        for op in found.group.cell_operations:
            gaps = (points @ np.array(op.matrix, float).T + np.array(op.translation, float))[:, None] - points
            assert abs(gaps - gaps.round()).max(axis=2).min(axis=1).max() < 1e-4


def test_measured_operations_that_are_no_group_are_refused():
    with pytest.raises(symatlas.TripletError):
        symatlas.from_generators([(np.eye(3), [0, 0, 0]), (np.diag([-1, -1, 1]), [0, 0, 0.2718281])])


def test_kinds_of_no_element_stay_apart():
    result = symatlas.transform((3 * np.eye(3), [(0, 0, 0), (0.5, 0.5, 0.5)], [2, 1]), own_cell=True)
    assert result.to_spglib()[2] == [2, 1]
    assert len(result.to_pymatgen().composition) == 2
    for given in (result.to_ase(), result.to_pymatgen(), result.to_spglib()):
        assert symatlas.identify(given)[0].number == 221


def test_an_element_that_gemmi_took_from_a_label_is_said_to_be_guessed():
    text = "data_t\n" + cell(5, 6, 7, 90, 90, 90) + NAME("P 21 21 21") + atoms("HO1 .1 .2 .3", "OW1 .3 .1 .2")
    result = symatlas.transform(gemmi.make_small_structure_from_block(gemmi.cif.read_string(text).sole_block()))
    assert "Ho for HO1" in result.warnings[0]
    assert result.contents["O"] == 4


def test_a_trajectory_is_refused_as_such():
    with pytest.raises(symatlas.FileError, match="one at a time"):
        symatlas.identify([RUTILE] * 3)
