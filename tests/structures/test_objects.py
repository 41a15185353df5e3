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
        atoms = Atoms("Co2", scaled_positions=points, cell=[3, 3, 3], tags=[0, 1])
        atoms.info["occupancy"] = dict(zip("01", species))
        for given in (Structure(Lattice.cubic(3), species, points), atoms):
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
