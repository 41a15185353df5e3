"""The point groups against the book's table, and against theorems."""

import csv
import random
from collections import Counter
from pathlib import Path

import pytest

import symatlas
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import all_in_basis, apply, determinant, in_basis, transpose
from symatlas.algebra.triplets import format_triplet, parse_triplet
from symatlas.catalogue.points import form_types, point_settings
from symatlas.catalogue.settings import settings
from symatlas.entry.point.positions import forms_of
from symatlas.relations.points import identify_point_group, maximal_point_subgroups, steps_down

IN_SPACE, IN_PLANE = symatlas.entries("point"), symatlas.entries("point2d")
TYPES = [entry for entry in IN_SPACE if entry.listed == entry.listed.siblings[0]]


def in_random_basis(entry, rng):
    size, basis = entry.group.family.dimension, None
    while not basis or not determinant(basis):
        basis = tuple(tuple(rng.randint(-2, 2) for _ in range(size)) for _ in range(size))
    matrices = list(all_in_basis(entry.group.point_group.matrices, basis))
    rng.shuffle(matrices)
    return symatlas.from_generators([format_triplet(Affine.of(matrix)) for matrix in matrices], entry.family)


@pytest.fixture(scope="module")
def unlisted():
    rng = random.Random(20)
    return [(entry, in_random_basis(entry, rng)) for entry in IN_SPACE + IN_PLANE]


def test_positions_and_forms_are_the_books():
    """The table is model-transcribed from Volume A. Within one place of a site symbol the book's order varies."""
    with (Path(__file__).parents[1] / "data/point-groups.tsv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file, delimiter="\t"))[1:]
    derived = [
        [entry.id, p.letter, str(p.multiplicity), p.site_symmetry.replace("m.2m", "m.m2"), "; ".join(written)]
        for entry in map(symatlas.group, dict.fromkeys(row[0] for row in rows))
        for p in entry.positions
        for written in [
            [f"{f'({f.number})' if f.limiting else f.number} {f.face} {f.condition}".strip() for f in p.forms]
        ]
    ]
    assert derived == [[*row[:3], row[3].replace("m.2m", "m.m2"), row[4]] for row in rows]


def test_all_47_forms_occur_and_only_the_origin_has_none():
    assert (len(IN_SPACE), len(TYPES), len(IN_PLANE)) == (45, 32, 11)
    assert {form.number for entry in IN_SPACE for _, form in forms_of(entry)} == set(range(1, 48))
    assert all(bool(p.forms) == (p.letter != "o") for entry in IN_SPACE for p in entry.positions)


def test_a_form_has_one_face_for_each_point_in_any_basis(unlisted):
    for entry in [entry for pair in unlisted for entry in pair]:
        for position, form in forms_of(entry):
            assert len(form.faces) == position.multiplicity == form_types()[form.number - 1].faces
        if entry.family == "point2d":
            assert all(len(p.edges) == p.multiplicity for p in entry.positions if p.letter != "o")


def test_another_basis_changes_no_fact_of_the_type(unlisted):
    def facts(entry):
        return (
            entry.reference.setting.type,
            entry.properties,
            Counter((p.multiplicity, tuple(sorted((f.number, f.limiting) for f in p.forms))) for p in entry.positions),
            Counter(
                row.standard.setting.type for rows in maximal_point_subgroups(entry.group.point_group) for row in rows
            ),
        )

    for listed, moved in unlisted:
        setting, basis = moved.reference
        assert determinant(basis) > 0
        assert set(all_in_basis(moved.group.point_group.matrices, basis)) == set(setting.group.point_group.matrices)
        assert facts(moved) == facts(listed)


def test_indices_keep_their_product_with_the_coordinates(unlisted):
    """The nth face is the first under the operation that gives the nth point, so hx + ky + lz stays."""
    for _, entry in unlisted[: len(IN_SPACE)]:
        general = entry.positions[0]
        for face, site in zip(general.forms[0].orbit, general.orbit.sites, strict=True):
            assert [apply(transpose(site.matrix), row) for row in transpose(face.matrix)] == [
                apply(transpose(general.orbit.sites[0].matrix), row)
                for row in transpose(general.forms[0].orbit[0].matrix)
            ]


def test_the_textbooks_counts_of_classes():
    counts = Counter(name for entry in TYPES for name, holds in entry.properties._asdict().items() if holds)
    assert counts == {"centrosymmetric": 11, "polar": 10, "chiral": 11, "piezoelectric": 20, "optically_active": 15}
    assert len({entry.laue_class for entry in TYPES}) == 11
    assert sorted(row.number for entry in TYPES for row in entry.space_groups) == list(range(1, 231))


def test_maximal_subgroups_are_those_of_the_symmorphic_groups():
    """Those of type I, which another part of the engine finds."""
    steps = [step for entry in TYPES for step in steps_down(entry.listed)]
    for entry in TYPES:
        crystal = symatlas.group(entry.space_groups[0].id)
        kept = [row.standard.setting.group for row in crystal.subgroups if row.type == "I"]
        assert Counter(symatlas.group(row.standard.id).schoenflies for row in entry.subgroups) == Counter(
            group.point_group.crystal_class.schoenflies for group in kept
        )
        above = {(step.group_index, step.supergroup.id) for step in steps if step.subgroup == entry.listed}
        assert {(row.index, row.id) for row in entry.supergroups} == above


@pytest.mark.parametrize(
    ("group", "subgroup", "species", "becomes"),
    [
        ("Oh", "point:D4h", "T2g", {"B2g": 1, "Eg": 1}),
        ("Oh", "point:D4h", "Eg", {"A1g": 1, "B1g": 1}),
        ("Oh", "point:Td", "T1u", {"T2": 1}),
        ("Td", "point:C3v:R", "T2", {"A1": 1, "E": 1}),
        ("D4h", "point:C4v", "A2u", {"A1": 1}),
        ("D6h", "point:D3h:2", "E2g", {"E'": 1}),
    ],
)
def test_correlations_are_the_textbooks(group, subgroup, species, becomes):
    row = next(row for row in symatlas.group(group).record()["subgroups"] if row["standard"]["id"] == subgroup)
    assert row["correlation"][species] == becomes


def test_a_subgroups_axes_take_its_operations_to_its_listed_setting():
    for entry in IN_SPACE + IN_PLANE:
        for row in entry.subgroups:
            basis = tuple(tuple(map(int, line)) for line in row.standard.P)
            kept = [entry.group.operations[int(number) - 1].matrix for number in row.operations.split(";")]
            listed = point_settings()[row.standard.id].group.point_group.matrices
            assert {in_basis(matrix, basis) for matrix in kept} == set(listed)


def test_products_are_the_textbooks():
    products = {tuple(row["factors"]): row["product"] for row in symatlas.group("Oh").record()["products"]}
    assert products["T1u", "T2u"] == {"A2g": 1, "Eg": 1, "T1g": 1, "T2g": 1}
    assert products["Eg", "Eu"] == {"A1u": 1, "A2u": 1, "Eu": 1}


def test_classes_hold_every_operation_once():
    for entry in IN_SPACE + IN_PLANE:
        classes = entry.characters.classes
        assert Counter(parse_triplet(op) for each in classes for op in each.operations) == Counter(
            entry.group.operations
        )
        assert len({each.symbol for each in classes}) == len(classes)


def test_every_setting_of_an_entry_has_a_point_group_with_its_symbol():
    """Where the point group has that orientation at all, and the lattice does not shorten the symbol."""
    for setting in settings():
        found = identify_point_group(setting.group.point_group.matrices).setting
        assert found.family.dimension == setting.family.dimension
        assert found.group.point_group.crystal_class == setting.group.point_group.crystal_class
        if setting.family.dimension == 3 and setting.system in ("tetragonal", "hexagonal", "trigonal", "cubic"):
            stated = symatlas.group(setting.id).point_group
            assert found.short == stated or (setting.label == "H" and found.short == stated + "1")
