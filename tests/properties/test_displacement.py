"""Displacement parameters, against averaging a tensor over the operations that fix a point."""

import json
import re

import numpy as np
import pytest

import symatlas
from engine import defaults, random_change
from structure_files import NAME, atoms, cell, loop
from support import in_process
from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.groups.family import LAYER, SPACE

NAMES = ["U11", "U22", "U33", "U12", "U13", "U23"]
ROWS, COLUMNS = [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]


def assert_is_the_average(entry):
    random = np.random.default_rng(0)
    matrices = np.array([op.matrix for op in entry.group.cell_operations], float)
    shifts = np.array([op.translation for op in entry.group.cell_operations], float)
    seeds = random.normal(size=(8, 3, 3))
    seeds = seeds @ seeds.transpose(0, 2, 1)
    star = np.sqrt(np.einsum("gij,jk,gik->i", matrices, seeds[0], matrices))
    for position in entry.positions:
        site = position.orbit.sites[0]
        point = np.array(site.matrix, float) @ [0.1234, 0.2717, 0.4159] + np.array(site.translation, float)
        steps = matrices @ point + shifts - point
        fixing = matrices[np.abs(steps - np.round(steps) * entry.group.family.periodic).max(1) < 1e-9]
        means = (fixing @ seeds[1:, None] @ fixing.transpose(0, 2, 1)).sum(1)
        u = (means / np.outer(star, star))[:, ROWS, COLUMNS]
        values = dict(zip(NAMES, u.T)) | dict(zip(["astar", "bstar", "cstar"], star), sqrt=np.sqrt)
        stated = eval(re.sub(r"(\d)([Us(])", r"\1*\2", position.displacement), values)
        assert all(np.allclose(one, other) for one, other in zip(stated, u.T, strict=True)), (entry, position)
        assert np.linalg.matrix_rank(u) == len(set(re.findall(r"U\d\d", position.displacement))), (entry, position)


@pytest.mark.parametrize("family", [SPACE, LAYER], ids=["space", "layer"])
def test_every_position_of_every_setting(family):
    for setting in settings(family):
        assert_is_the_average(Entry.of_setting(setting))


def test_in_any_cell_the_reciprocal_lengths_enter_where_they_must():
    found = [Entry.of_group(transformed(s.group, random_change(SPACE, s.id, 3))) for s in defaults(SPACE)[9::15]]
    for entry in found:
        assert_is_the_average(entry)
    assert any("star" in position.displacement for entry in found for position in entry.positions)


def test_only_space_and_layer_groups_have_the_key():
    assert symatlas.record(symatlas.group(194))["positions"][-1]["displacement"] == "U11,U11,U33,U11/2,0,0"
    assert "displacement" not in symatlas.record(symatlas.group("plane:17"))["positions"][0]


def identified(folder, text, *options):
    (folder / "input").write_text(text, "utf-8")
    (record,) = json.loads(in_process("identify", folder / "input", "--format", "json", *options).stdout)
    return [(site["coordinates"], site["displacement"]) for site in record["sites"]], record["warnings"]


def hexagonal(point, u):
    aniso = loop("atom_site_aniso_", "label U_11 U_22 U_33 U_12 U_13 U_23", f"O1 {u}")
    return "data_a\n" + NAME("P 63/m m c") + cell(6, 6, 9, 90, 90, 120) + atoms(f"O1 {point}") + aniso


@pytest.mark.parametrize(
    ("point", "u", "coordinates", "allowed"),
    [
        ("0.17 0.34 0.25", ".02 .013 .03 .006 0 0", "x,2x,1/4", "U11,U22,U33,U22/2,0,0"),
        ("0.34 0.17 -0.25", ".0130 .02 .03 .0065 0 0", "2x,x,-1/4", "U11,U22,U33,U11/2,0,0"),
        ("0.17 0.83 0.6", ".02 .02 .03 .004 .0012 -.0012", "x,-x+1,z", "U11,U11,U33,U12,U13,-U13"),
        ("0.333 0.667 0.6", ".02 .02 .03 .01 0 0", "1/3,2/3,z", "U11,U11,U33,U11/2,0,0"),
    ],
)
@pytest.mark.parametrize("options", [(), ("--search",)])
def test_identify_speaks_of_the_point_where_the_file_puts_the_atom(tmp_path, point, u, coordinates, allowed, options):
    sites, warnings = identified(tmp_path, hexagonal(point, u), *options)
    assert sites == [(coordinates, allowed)]
    assert not [text for text in warnings if "O1" in text]
    _, warnings = identified(tmp_path, hexagonal(point, ".02 .013 .03 .002 0 0"), *options)
    assert any("O1" in text and allowed in text for text in warnings)


def test_an_atom_beside_its_site_and_an_unreadable_u_are_warned_of(tmp_path):
    assert "0.036 Å off" in identified(tmp_path, hexagonal("0.17 0.34 0.254", ".02 .02 .03 .01 0 0"))[1][0]
    sites, warnings = identified(tmp_path, hexagonal("0 0 0", ".02 .02 .03 oops 0 0"))
    assert sites[0][0] == "0,0,0"
    assert "oops" in warnings[0]


def test_a_slab_across_a_is_described_in_the_files_cell(tmp_path):
    text = "s\n1\n20 0 0\n0 3 0\n0 0 3\nFe Se\n1 2\nDirect\n0 0 0\n0.07 0.5 0.5\n0.93 0.5 0.5\n"
    sites, _ = identified(tmp_path, text, "--family", "layer")
    assert sites == [("0,0,0", "U11,U22,U22,0,0,0"), ("x,1/2,1/2", "U11,U22,U22,0,0,0")]
