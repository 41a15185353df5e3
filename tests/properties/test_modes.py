"""Modes, against measured spectra, and against counting the atoms that stay in place."""

import json
import re

import numpy as np
import pytest

import symatlas
from structure_files import NAME, atoms, cell
from support import assert_refused, in_process
from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.groups.family import LAYER, SPACE
from symatlas.properties.modes import site_modes

RUTILE = "data_rutile\n" + NAME("P 42/m n m") + cell(4.594, 4.594, 2.959, 90, 90, 90)
MOS2 = "MoS2\n1\n3.16 0 0\n-1.58 2.736640 0\n0 0 20\nMo S\n1 2\nDirect\n"
MOS2 += "0 0 .5\n.333333 .666667 .578\n.333333 .666667 .422\n"
SILICON = ([[0, 2.7, 2.7], [2.7, 0, 2.7], [2.7, 2.7, 0]], [[0, 0, 0], [0.25, 0.25, 0.25]], [14, 14])


@pytest.mark.parametrize(
    ("group", "positions", "raman", "infrared", "silent"),
    [
        ("P4_2/mnm", "2a 4f", {"A1g": 1, "B1g": 1, "B2g": 1, "Eg": 1}, {"A2u": 1, "Eu": 3}, {"A2g": 1, "B1u": 2}),
        ("R-3c:H", "6b 6a 18e", {"A1g": 1, "Eg": 4}, {"A2u": 3, "Eu": 5}, {"A2g": 3, "A1u": 2}),
        ("R-3c:R", "2b 2a 6e", {"A1g": 1, "Eg": 4}, {"A2u": 3, "Eu": 5}, {"A2g": 3, "A1u": 2}),
        ("layer:p-6m2", "1a 2e", {"A1'": 1, "E'": 1, "E''": 1}, {"E'": 1, "A2''": 1}, {}),
        ("Fd-3m:2", "8a 16d 32e", {"A1g": 1, "Eg": 1, "T2g": 3}, {"T1u": 4}, {"T1g": 1, "A2u": 2, "Eu": 2, "T2u": 2}),
        ("Pa-3", "4a 8c", {"Ag": 1, "Eg": 1, "Tg": 3}, {"Tu": 5}, {"Au": 2, "Eu": 2}),
        ("P3_121", "3a 6c", {"A1": 4, "E": 8}, {"A2": 4, "E": 8}, {}),
    ],
    ids=["rutile", "calcite", "calcite-R", "MoS2", "spinel", "pyrite", "quartz"],
)
def test_known_spectra(group, positions, raman, infrared, silent):
    found = symatlas.modes(group, positions)
    assert (found.raman, found.infrared, found.silent) == (raman, infrared, silent)


@pytest.mark.parametrize("family", [SPACE, LAYER], ids=["space", "layer"])
def test_the_characters_count_the_atoms_that_stay_in_place(family):
    for setting in settings(family)[::3]:
        group = setting.group
        matrices = np.array([op.matrix for op in group.operations], float)
        shifts = np.array([op.translation for op in group.operations], float)
        to_primitive = np.linalg.inv(np.array(group.primitive_basis, float))
        for position in Entry.of_setting(setting).positions:
            points = np.array([site((1, 3, 9)) for site in position.orbit.sites], float)
            points -= np.array([site.matrix for site in position.orbit.sites], float) @ [0.9123, 2.7717, 8.5841]
            steps = (points @ matrices.transpose(0, 2, 1) + shifts[:, None] - points) @ to_primitive.T
            staying = (np.abs(steps - np.round(steps) * family.periodic).max(2) < 1e-9).sum(1)
            modes = site_modes(group.point_group, position.orbit.stabiliser)
            character = sum(count * np.array(species.character) for species, count in modes.items())
            assert np.array_equal(character, staying * matrices.trace(axis1=1, axis2=2)), (setting.id, position)


@pytest.mark.parametrize("options", [(), ("--search",)])
def test_atoms_that_share_a_site_count_once(tmp_path, options):
    rows = ["Ti 0 0 0 0.7", "Sn 0.5 0.5 0.5 0.3", "O 0.305 0.305 0 1"]
    (tmp_path / "a.cif").write_text(RUTILE + atoms(*rows, more="occupancy"))
    result = in_process("modes", tmp_path / "a.cif", "--format", "json", *options)
    record = json.loads(result.stdout)
    assert [(site["label"], site["letter"]) for site in record["sites"]] == [("Ti/Sn", "a"), ("O", "f")]
    assert (record["point_group"], record["total"]) == ("4/mmm", symatlas.modes(136, "2a", "4f").total)
    assert not result.stderr


def test_a_partly_occupied_site_is_warned_of(tmp_path):
    (tmp_path / "a.cif").write_text(RUTILE + atoms("Ti 0 0 0.1 0.5", "O 0.305 0.305 0 1", more="occupancy"))
    assert "Partly occupied" in symatlas.modes(tmp_path / "a.cif").warnings[0]


def test_a_monolayer_a_primitive_cell_and_a_supercell(tmp_path):
    (tmp_path / "POSCAR").write_text(MOS2)
    assert "Raman      A1' + E' + E''\n" in in_process("modes", tmp_path / "POSCAR", "--family", "layer").stdout
    assert symatlas.tensor(tmp_path / "POSCAR", "piezoelectric", family="layer").free == 1
    lattice, points, _ = map(np.array, SILICON)
    doubled = (lattice * [[2], [1], [1]], np.vstack([points, points + np.eye(3)[0]]) / [2, 1, 1], [14] * 4)
    assert symatlas.modes(SILICON).total == symatlas.modes(doubled).total == {"T2g": 1, "T1u": 1}
    assert symatlas.tensor(SILICON, "elastic").matrix == symatlas.tensor("Oh", "elastic").matrix


def test_anatase_in_a_primitive_cell_has_the_labels_and_the_frame_of_the_conventional_one():
    lattice = np.array([[-1, 1, 1], [1, -1, 1], [1, 1, -1]]) * [1.892, 1.892, 4.757]
    heights = [(0, z) for z in (0, 0.208, -0.208)] + [(0.5, 0.25 + z) for z in (0, 0.208, -0.208)]
    points = np.array([[0, 3.784 * y, 9.514 * z] for y, z in heights]) @ np.linalg.inv(lattice)
    anatase = (lattice, points, [22, 8, 8] * 2)
    assert symatlas.modes(anatase).raman == {"A1g": 1, "B1g": 2, "Eg": 3}
    assert re.search(r"x along -?[ab][-+]c,", symatlas.tensor(anatase, "elastic").frame)


def test_a_fixed_position_is_occupied_once():
    found = symatlas.modes("Pnma", "4a", "4a", "4c", "4c")
    assert ([site.label for site in found.sites], len(found.warnings)) == (["4a", "4c", "4c"], 1)


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ("Pnma 4e", "4a, 4b, 4c or 8d"),
        ("227 4a", "8a"),
        ("P 21/c 4e 2x", '"2x"'),
        ("Pnma", "occupied positions"),
        ("rod:p4 1a", "space and layer"),
        ("D4h 1o", "point group"),
        ("absent.cif", "absent.cif"),
        ("Pnma 4a --search", "structure"),
    ],
)
def test_bad_input_gets_one_sentence(arguments, word):
    assert_refused(in_process("modes", *arguments.split()), word)
