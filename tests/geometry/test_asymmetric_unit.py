"""A region is an asymmetric unit if it has the right volume and no image overlaps it: then its images tile space."""

import re
from fractions import Fraction
from itertools import product
from math import lcm

import numpy as np
import pytest

from engine import EXCERPTS, TRANSCRIBED, defaults, every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.algebra.polyhedra import Polyhedron
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed


def unit_of(entry_id):
    entry = Entry.of_setting(setting(entry_id))
    return entry


def volume(faces):
    """Lasserre's recursion over the faces n·x + c ≥ 0 of a bounded polyhedron. It needs no vertices."""
    tightest = {}
    for *normal, constant in faces:
        lead = next((abs(x) for x in normal if x), None)
        if lead is None and constant < 0:
            return 0
        if lead:
            key, constant = tuple(Fraction(x) / lead for x in normal), Fraction(constant) / lead
            tightest[key] = min(constant, tightest.get(key, constant))
    size = len(next(iter(tightest)))
    if size == 1:
        return max(0, tightest[(1,)] + tightest[(-1,)])
    faces, total = [(*normal, constant) for normal, constant in tightest.items()], 0
    for face in faces:
        if face[-1]:
            axis = next(i for i, x in enumerate(face) if x)
            section = [[x - other[axis] * face[axis] * y for x, y in zip(other, face)] for other in faces]
            total += face[-1] * volume([row[:axis] + row[axis + 1 :] for row in section])
    return total / size


def walls(group):
    """They end the non-periodic directions, in a way that the group respects."""
    rows = {row for op in group.operations for row, periodic in zip(op.matrix, group.family.periodic) if not periodic}
    return sorted({(*[sign * x for x in row], 1) for row in rows for sign in (1, -1)})


def share_of_cell(unit, group):
    edges = group.family.translations
    cell = [(*edge, 0) for edge in edges] + [(*[-x for x in edge], 1) for edge in edges]
    return volume([*unit.faces, *walls(group)]) / volume(cell + walls(group))


def overlapping(unit, group):
    """The operations, other than the identity, whose image of the unit shares some volume with it."""
    unit = Polyhedron.of(unit.dimension, [*unit.faces, *walls(group)])
    points = unit.vertices
    scale = lcm(*[x.denominator for point in points for x in point], *[op.denominator for op in group.cell_operations])
    corners, faces = np.array([[int(x * scale) for x in point] for point in points]), np.array(unit.faces)
    found = []
    for operation in group.cell_operations:
        image = corners @ np.array(operation.matrix).T + [int(x * scale) for x in operation.translation]
        reach = zip(corners.min(0) - image.max(0), corners.max(0) - image.min(0), group.family.periodic)
        steps = [range(low // scale + 1, -(-high // scale)) if periodic else [0] for low, high, periodic in reach]
        for step in product(*steps):
            outside = (image + np.array(step) * scale) @ faces[:, :-1].T + faces[:, -1] * scale <= 0
            moved = Affine.shift([int(n) for n in step]) @ operation
            if outside.all(0).any() or moved == group.operations[0]:
                continue
            if volume(unit.faces + unit.in_setting(moved).faces):
                found.append(moved)
    return found


def assert_asymmetric_unit(unit, listed):
    assert share_of_cell(unit, listed.group) == Fraction(1, len(listed.group.cell_operations)), listed.id
    assert overlapping(unit, listed.group) == [], listed.id


@every_family
def test_every_unit_has_the_right_volume_and_tiles(family):
    for listed in settings(family):
        assert_asymmetric_unit(Polyhedron.parse(family.dimension, unit_of(listed.id).asymmetric_unit), listed)


@every_family
def test_so_has_the_unit_in_any_basis_and_at_any_origin(family):
    for seed, listed in enumerate(defaults(family)):
        change = random_change(family, seed, shears=4 * (seed % 2), stretch=seed % 3 == 0)
        entry = Entry.of_group(transformed(listed.group, change))
        unit = Polyhedron.parse(family.dimension, entry.asymmetric_unit)
        assert_asymmetric_unit(unit.in_setting(change.inverse()), listed)


def test_the_proof_rejects_wrong_units():
    group = setting("space:11:b").group
    assert share_of_cell(Polyhedron.parse(3, ["0<=x<=1", "0<=y<=1/2", "0<=z<=1"]), group) == Fraction(1, 2)
    right_volume = Polyhedron.parse(3, ["0<=x<=1/2", "0<=y<=1/2", "0<=z<=1"])
    assert share_of_cell(right_volume, group) == Fraction(1, 4)
    assert parse_triplet("x,-y+1/2,z") in overlapping(right_volume, group)


def test_three_units_of_the_online_edition_are_not_units():
    for entry_id, printed in [("layer:7:c1", "0<=x<=1/2 0<=y<=1/2 0<=z"), ("layer:7:c2", "0<=x<=1/4 0<=y<=1 0<=z")]:
        assert share_of_cell(Polyhedron.parse(3, printed.split()), setting(entry_id).group) == Fraction(1, 8)
    assert overlapping(Polyhedron.parse(3, ["0<=x", "0<=y", "0<=z<=1/2"]), setting("rod:48:1").group)


def test_units_read_as_in_the_scans():
    for page in TRANSCRIBED:
        assert list(unit_of(page["id"]).asymmetric_unit) == page["asymmetric_unit"]


def test_units_are_the_regions_of_the_excerpts():
    pages = [page for page in EXCERPTS if "asymmetric_unit" in page]
    reworded = [page for page in pages if list(unit_of(page["id"]).asymmetric_unit) != page["asymmetric_unit"]]
    assert len(reworded) <= 1 < len(pages)
    for page in reworded:
        ours, printed = (Polyhedron.parse(3, c) for c in (unit_of(page["id"]).asymmetric_unit, page["asymmetric_unit"]))
        group = setting(page["id"]).group
        assert share_of_cell(Polyhedron(3, ours.faces + printed.faces), group) == share_of_cell(printed, group)


@pytest.mark.parametrize(
    ("entry_id", "printed"),
    [
        ("space:164", "0,0,0 1/2,0,0 2/3,1/3,0 0,0,1 1/2,0,1 2/3,1/3,1"),
        ("space:160:H", "0,0,0 2/3,1/3,0 1/3,2/3,0 0,0,1/3 2/3,1/3,1/3 1/3,2/3,1/3"),
        ("space:188", "0,0,0 1/2,0,0 2/3,1/3,0 1/3,2/3,0 0,1/2,0 0,0,1/4 1/2,0,1/4 2/3,1/3,1/4 1/3,2/3,1/4 0,1/2,1/4"),
        ("space:166:R", "0,0,0 1,0,0 1,1,0 1/2,1/2,1/2"),
        ("space:197", "0,0,0 1,0,0 1/2,1/2,0 1/2,1/2,1/2"),
        ("space:62", ""),
        ("layer:55", ""),
    ],
)
def test_vertices_are_the_printed_ones(entry_id, printed):
    assert unit_of(entry_id).vertices == tuple(printed.split())


@every_family
def test_vertices_are_given_for_all_but_boxes_and_span_the_ranges(family):
    for listed in settings(family):
        unit = unit_of(listed.id)
        slanted = any(len(set(re.findall("[xyz]", chain))) > 1 for chain in unit.asymmetric_unit)
        assert bool(unit.vertices) == (slanted and all(family.periodic)), listed.id
        columns = zip(*[map(Fraction, vertex.split(",")) for vertex in unit.vertices])
        for letter, column, chain in zip("xyz", columns, unit.asymmetric_unit):
            assert chain == f"{min(column)}<={letter}<={max(column)}"


@pytest.mark.parametrize(
    ("entry_id", "change", "expected"),
    [
        ("space:2", Affine.of(parse_basis("a-b,a+b,c")), ("0<=x<=1/2", "0<=y<=1", "0<=z<=1/2")),
        (
            "space:47",
            Affine.of(identity(3), (Fraction(-1, 7), 0, 0)),
            ("1/7<=x<=9/14", "0<=y<=1/2", "0<=z<=1/2"),
        ),
    ],
)
def test_an_unlisted_setting_keeps_a_box_where_it_can(entry_id, change, expected):
    entry = Entry.of_group(transformed(setting(entry_id).group, change))
    assert (entry.asymmetric_unit, entry.vertices) == (expected, ())
