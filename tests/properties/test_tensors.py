"""Tensors, against averaging over the group in floats, and against the textbooks."""

import csv
import itertools
import json
from functools import cache

import numpy as np
import pytest
import sympy

import symatlas
from engine import defaults, every_family, random_change
from structure_files import atoms, cell, loop
from support import SHARED, assert_refused, in_process, needs_shared
from symatlas.algebra.matrices import all_in_basis
from symatlas.catalogue.settings import settings
from symatlas.groups.family import FAMILIES
from symatlas.magnetic.catalogue import magnetic_type
from symatlas.properties.characters.table import character_table
from symatlas.properties.tensors.cartesian import frame_of
from symatlas.properties.tensors.invariants import tensor_form
from symatlas.properties.tensors.jahn import jahn
from symatlas.properties.tensors.named import PROPERTIES, read_property
from symatlas.properties.tensors.raman import raman_tensors

EXCHANGES = {
    "V": [],
    "eV": [],
    "e[V2]": [((1, 0), 1)],
    "{V2}": [((1, 0), -1)],
    "V[V2]": [((0, 2, 1), 1)],
    "e{V2}V": [((1, 0, 2), -1)],
    "[V2][V2]": [((1, 0, 2, 3), 1), ((0, 1, 3, 2), 1)],
    "[[V2]2]": [((1, 0, 2, 3), 1), ((2, 3, 0, 1), 1)],
    "{[V2]2}": [((1, 0, 2, 3), 1), ((2, 3, 0, 1), -1)],
}
HIGH = {
    "V5": [],
    "e[V3]{V2}": [((1, 0, 2, 3, 4), 1), ((1, 2, 0, 3, 4), 1), ((0, 1, 2, 4, 3), -1)],
    "[[V2]3]": [((1, 0, 2, 3, 4, 5), 1), ((2, 3, 0, 1, 4, 5), 1), ((2, 3, 4, 5, 0, 1), 1)],
    "[(V2)3]": [((2, 3, 0, 1, 4, 5), 1), ((2, 3, 4, 5, 0, 1), 1)],
}
"""Written out by hand: permutations of the indices, with their signs, that generate each symbol's symmetry."""


def real(surd):
    return float(surd.factor) * surd.radicand**0.5


def cartesian(matrices, x, z):
    """The operations in the frame with z along one lattice direction and x along another, for a random metric."""
    matrices = np.array(matrices, float)
    size = len(matrices[0])
    seed = np.random.default_rng(1).normal(size=(size, size))
    edges = np.linalg.cholesky(sum(w.T @ seed.T @ seed @ w for w in matrices)).T
    x = edges @ np.array(x[:size], float)
    if size == 2:
        axes = [x, [-x[1], x[0]]]
    else:
        y = np.cross(edges @ np.array(z, float), x)
        axes = [x, y, np.cross(x, y)]
    turn = np.array([axis / np.linalg.norm(axis) for axis in axes]) @ edges
    return turn @ matrices @ np.linalg.inv(turn)


def assert_is_the_average(matrices, operations, symbol, exchanges):
    """Averages of random tensors must span what the basis spans."""
    form = tensor_form(jahn(symbol), [(w, 1) for w in matrices], len(matrices[0]))
    shape = (len(matrices[0]),) * form.jahn.rank
    basis = np.zeros((form.free, *shape))
    for array, tensor in zip(basis, form.basis.values()):
        for index, value in tensor.items():
            array[index] = real(value)
    tensors = np.random.default_rng(0).normal(size=(form.free + 2, *shape))
    for _ in range(150 * bool(exchanges)):  # Alternating means converge on the projection.
        before = tensors
        for order, sign in exchanges:
            tensors = (tensors + sign * tensors.transpose(0, *(i + 1 for i in order))) / 2
        if np.abs(before - tensors).max() < 1e-13:
            break
    mean = 0
    for w in operations:
        moved = tensors
        for _ in shape:
            moved = np.tensordot(moved, w, (1, 1))
        mean += moved * (np.linalg.det(w) if symbol[0] == "e" else 1)
    mean, basis = mean.reshape(form.free + 2, -1), basis.reshape(form.free, mean[0].size)
    ranks = [np.linalg.matrix_rank(rows, 1e-7) for rows in (mean, np.vstack([mean, basis]))]
    assert ranks == [form.free] * 2, (symbol, matrices)
    assert all(real(tensor[free]) == 1 for free, tensor in form.basis.items())


@cache
def orientations():
    """Every set of matrices that a listed setting has, with the x and z that the manual promises."""
    found = {}
    for setting in itertools.chain(*map(settings, FAMILIES.values())):
        axes = ((1, -1, 0), (1, 1, 1)) if setting.label == "R" else ((1, 0, 0), (0, 0, 1))
        found.setdefault(frozenset(setting.group.point_group.matrices), (setting.group.point_group.matrices, axes))
    return list(found.values())


@pytest.mark.parametrize("symbol", [*EXCHANGES, "[[V2]3]"])
def test_the_form_is_the_average_over_the_group_in_every_setting(symbol):
    for matrices, axes in orientations()[:: 1 if symbol in EXCHANGES else 4]:
        assert_is_the_average(matrices, cartesian(matrices, *axes), symbol, (EXCHANGES | HIGH)[symbol])


@pytest.mark.parametrize("symbol", HIGH)
@pytest.mark.parametrize("name", ["P-6m2", "P23"])
def test_ranks_5_and_6(symbol, name):
    matrices = symatlas.group(name).group.point_group.matrices
    assert_is_the_average(matrices, cartesian(matrices, (1, 0, 0), (0, 0, 1)), symbol, HIGH[symbol])


@every_family
def test_in_any_basis_the_form_is_the_average_in_the_frame_that_it_states(family):
    for setting in {frozenset(s.group.point_group.matrices): s for s in defaults(family)}.values():
        matrices = all_in_basis(setting.group.point_group.matrices, random_change(family, setting.id, 3).matrix)
        frame = frame_of(matrices)
        z = frame.directions[-1] or [row[-1] for row in frame.cell]
        assert_is_the_average(matrices, cartesian(matrices, frame.directions[0], z), "V[V2]", EXCHANGES["V[V2]"])


def test_raman_tensors_turn_into_one_another_as_their_species_does():
    for matrices, axes in orientations():
        table, operations, size = character_table(matrices), cartesian(matrices, *axes), len(matrices[0])
        parameters = 0
        for species, found in itertools.groupby(raman_tensors(table), lambda tensor: tensor.species):
            partners, arrays = list(found), np.zeros((species.dimension, size, size))
            for array, partner in zip(arrays, partners, strict=True):
                for (i, j), factors in partner.components.items():
                    array[i, j] = array[j, i] = sum(real(x) * np.cos(n) for n, x in enumerate(factors))
            parameters += len(factors) * species.dimension // (1 + sum(r.species == species for r in table.irreps) // 2)
            arrays /= np.linalg.norm(arrays[0])
            for w, character in zip(operations, species.character):
                mixing = np.einsum("aij,bij->ab", arrays, w @ arrays @ w.T)
                assert np.allclose(mixing @ mixing.T, np.eye(len(arrays)))
                assert np.isclose(mixing.trace(), character)
                if None not in (polar := [partner.polarization for partner in partners]):
                    assert np.allclose(mixing, w[np.ix_(polar, polar)])
        assert parameters == size * (size + 1) // 2


@pytest.mark.parametrize(
    ("group", "name", "place", "entry"),
    [
        ("P3_121", "piezoelectric", (1, 5), "-2*d11"),
        ("P3_121", "second-harmonic", (1, 5), "-d11"),
        ("R3c:R", "piezoelectricity", (0, 5), "-2*d22"),
        ("R3c:H", "electro-optic", (5, 0), "-r22"),
        ("P6_3/mmc", "elastic", (5, 5), "(c11-c12)/2"),
        ("P6_3/mmc", "compliance", (5, 5), "2*(s11-s12)"),
        ("R-3m:H", "compliance", (4, 5), "2*s14"),
        ("R-3m:H", "photoelastic", (4, 5), "p41"),
        ("R-3m:H", "piezo-optic", (4, 5), "2*q41"),
        ("I-42d", "optical activity", (1, 1), "-g11"),
    ],
)
def test_the_factors_of_2_are_nyes(group, name, place, entry):
    assert sympy.expand(symatlas.tensor(group, name).matrix[place] - sympy.sympify(entry)) == 0


def test_the_counts_of_third_order_elastic_constants_are_bruggers():
    laue = {2: 56, 10: 32, 47: 20, 83: 16, 123: 12, 147: 20, 164: 14, 175: 12, 191: 10, 200: 8, 221: 6}
    assert {
        number: symatlas.tensor(defaults(FAMILIES["space"])[number - 1].id, "third-order elastic").free
        for number in laue
    } == laue


@needs_shared
def test_the_122_magnetic_point_groups():
    with open(SHARED / "reference/magnetic/point-groups.tsv", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            group = magnetic_type(row["first_bns"]).group.point_group
            for name in list(row)[4:]:
                assert tensor_form(read_property(name).jahn, group).free == int(row[name]), (row["first_bns"], name)


def test_chromia_is_magnetoelectric_by_its_name_and_by_its_file(tmp_path):
    generators = ["-y,x-y,z,+1", "y,x,-z+1/2,+1", "-x,-y,-z,-1", "x+2/3,y+1/3,z+1/3,+1"]
    operations = symatlas.from_generators(generators).group.cell_operations
    text = (
        "data_a\n" + cell(4.96, 4.96, 13.6, 90, 90, 120) + loop("space_group_symop_magn_operation.", "xyz", *operations)
    )
    (tmp_path / "a.mcif").write_text(text + atoms("Cr 0 0 0.3476"))
    for group in ("R-3'c'", tmp_path / "a.mcif"):
        assert symatlas.tensor(group, "magnetoelectric").basis == [{"11": "1", "22": "1"}, {"33": "1"}]
    assert not symatlas.tensor(tmp_path / "a.mcif", "magnetoelectric", ignore_moments=True).free


def test_every_name_leads_to_its_own_property():
    for known in PROPERTIES:
        assert {read_property(name.upper().replace(" ", "_")) for name in (known.name, *known.aliases)} == {known}


def test_the_command():
    record = json.loads(in_process("tensor", "P", "4", "m", "m", "V[V²]", "--format", "json").stdout)
    assert (record["jahn"], record["rank"], record["free"]) == ("V[V2]", 3, 3)
    assert record["basis"][0] == {"113": "1", "131": "1", "223": "1", "232": "1"}
    text = in_process("tensor", "D3", "thermal", "expansion").stdout
    assert all(part in text for part in ("a33", "x along a", "z along c", "no factors of 2"))
    assert "c111=" not in in_process("tensor", "--generators=-y,x,z", "third-order", "elastic").stdout
    assert "c222=c111" in in_process("tensor", "--generators=-y,x,z", "[[V2]3]").stdout.replace("T", "c")
    assert "reverse time" in in_process("tensor", "P4", "aeV2").stdout


@pytest.mark.parametrize(
    ("text", "word"),
    [
        *[(text, "Jahn") for text in ("V[V2", "V2]", "[V2}", "[]", "[V[V2]]", "V0", "eeV", "", "2V", "V2*")],
        *[(text, "limit of 6") for text in ("V7", "[[V2]4]", "V" + "9" * 5000, "V" * 5000)],
        ("elastik", "photoelastic"),
        ("Raman", "no property"),
    ],
    ids=lambda text: text[:12],
)
def test_a_bad_property_gets_one_sentence(text, word):
    assert_refused(in_process("tensor", "227", text), word)
