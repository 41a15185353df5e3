"""The splitting of Wyckoff positions, against brute force, the sum of the multiplicities and PyXtal's tables."""

import json
import random
from collections import Counter
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

import pytest

import symatlas
from cosets import lies_in, split_generic_point
from engine import every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import subtract
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import default_setting, settings
from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.conjugacy_class import split_positions
from symatlas.groups.closure import transformed
from symatlas.groups.family import SPACE

PYXTAL = find_spec("pyxtal")
PYXTAL_ERRORS = {(208, 214, "c"), (210, 212, "d")}


def assert_as_brute_force(found):
    for position in found.parent.positions:
        letters = split_generic_point(position, found.subgroup, found.change)
        assert Counter(found.splitting[position.letter]) == letters, (found, position.letter)
        assert_one_point_of_each_orbit(found, position)


def assert_one_point_of_each_orbit(found, position):
    """Each is an image of the old point, lies on the stated position, and is no image of another."""
    parent, child = found.parent.group, found.subgroup.group
    values = [Fraction(n, 1009) for n in (101, 367, 593)[: parent.family.dimension]]
    old, orbits = position.orbit.sites[0](values), set()
    for letter, text in zip(found.splitting[position.letter], found.split_coordinates[position.letter], strict=True):
        new = parse_triplet(text)(values)
        assert any(parent.is_lattice_vector(subtract(op(old), found.change(new))) for op in parent.operations)
        assert found.subgroup.position_of(Affine.point(new)).letter == letter
        orbits.add(frozenset((op @ Affine.point(new)).reduced(child.family.periodic) for op in child.cell_operations))
    assert len(orbits) == len(found.splitting[position.letter])


@every_family
def test_generic_points_fall_into_the_stated_orbits(family):
    for seed, setting in enumerate(random.Random(3).sample(settings(family), 6)):
        group = transformed(setting.group, random_change(family, seed)) if seed % 2 else setting.group
        found = symatlas.subgroups(Entry.of_group(group), max_index=6)
        for each in random.Random(seed).sample(found, min(len(found), 5)):
            assert_as_brute_force(each)


@pytest.mark.parametrize(
    ("parent", "child"),
    [("Pm-3m", "Pbnm"), ("Fd-3m:1", "R-3m:R"), ("C2/m", "C-1"), ("P4_232", "I4_132"), ("F4_132", "P4_332")],
)
@pytest.mark.filterwarnings("ignore::symatlas.SettingNotice")
def test_the_letters_are_those_of_the_named_setting(parent, child):
    assert_as_brute_force(symatlas.subgroups(parent, child)[-1])


def test_the_tilted_perovskite_has_the_sites_of_gadolinium_orthoferrite():
    """With B at the origin: B on a centre of inversion, A on the mirror, and the anions on 4c and 8d."""
    tilted = [each.splitting for each in symatlas.subgroups("Pm-3m", "Pnma") if each.splitting["a"] != ("c",)]
    assert [(letters["b"], letters["d"]) for letters in tilted] == [(("c",), ("c", "d"))]


@every_family
def test_the_multiplicities_add_up_in_the_maximal_subgroups_of_every_setting(family):
    for setting in settings(family):
        for found in symatlas.subgroups(Entry.of_setting(setting)):
            cells = Fraction(
                found.index * len(found.subgroup.group.cell_operations), len(setting.group.cell_operations)
            )
            for (multiplicity, _), parts in found.wyckoff_table:
                assert sum(part for part, _ in parts) == multiplicity * cells, found


def pyxtal_rows():
    for name in ("t_subgroup.json", "k_subgroup.json"):
        tables = json.loads((Path(PYXTAL.origin).parent / "database" / name).read_text())
        for number, table in tables.items():
            for row in zip(table["subgroup"], table["index"], table["transformation"], table["relations"]):
                yield int(number), *row


@pytest.mark.skipif(not PYXTAL, reason="needs the tables of PyXtal, which is not installed")
def test_the_splittings_are_pyxtals_but_for_its_known_errors():
    differing = set()
    for number, child_number, index, transformation, relations in pyxtal_rows():
        if index <= 4:
            parent, child = (Entry.of_setting(default_setting(SPACE, n)) for n in (number, child_number))
            rows = [[Fraction(x).limit_denominator(48) for x in row] for row in transformation["data"]]
            change = Affine.of(tuple(tuple(row[:3]) for row in rows), [row[3] for row in rows])
            assert lies_in(parent.group, child.group, change)
            for (whole, parts), theirs in zip(split_positions(parent, child, change), relations, strict=True):
                if sorted(f"{part.multiplicity}{part.letter}" for part in parts) != sorted(theirs):
                    differing.add((number, child_number, whole.letter))
    assert differing == PYXTAL_ERRORS
