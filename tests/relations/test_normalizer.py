"""Normalizers against a table made with cctbx and GAP, against brute force, and against their definition."""

import csv
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest

import symatlas
from engine import defaults, random_change
from support import ROOT
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import settings
from symatlas.entry.blocks.normalizer import NORMALIZER
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.groups.family import FAMILIES, ROD
from symatlas.render.entry import html

families = pytest.mark.parametrize("family", [f for f in FAMILIES.values() if f != ROD], ids=lambda f: f.name)
GRID = 24


def test_the_reference_table():
    with (ROOT / "tests/data/normalizers.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == 115
    for row in rows:
        found = NORMALIZER.record(symatlas.group(row["id"]))["normalizer"]
        sets = [" ".join(map("".join, found[key])) for key in ("euclidean_sets", "wyckoff_sets")]
        ours = [str(len(found["continuous"])), str(found["index"]), found["symbol"], found["basis"], *sets]
        assert ours == list(row.values())[1:], row["id"]


def normalizes(operation, group):
    generators = [*map(Affine.shift, group.lattice), *(group.operations[g] for g in group.generators)]
    return all(op.in_setting(each) in group for op in generators for each in (operation, operation.inverse()))


@families
def test_generators_normalize_the_group_and_permute_just_the_euclidean_sets(family):
    moved = [transformed(s.group, random_change(family, s.id, stretch=s.number % 2)) for s in defaults(family)[::3]]
    for entry in [*map(Entry.of_setting, settings(family)), *map(Entry.of_group, moved)]:
        found = entry.normalizer
        generators = list(map(parse_triplet, found.generators))
        shifts = [Affine.shift([Fraction(x, 7) for x in parse_triplet(v).translation]) for v in found.continuous]
        assert all(normalizes(operation, entry.group) for operation in generators + shifts), entry
        assert not any(operation in entry.group for operation in generators), entry
        sites = {position.letter: position.orbit.sites[0] for position in entry.positions}
        for letters in found.euclidean_sets:
            orbit = [letters[0]]
            for letter in orbit:
                images = {entry.position_of(operation @ sites[letter]).letter for operation in generators}
                orbit += images.difference(orbit)
            assert sorted(orbit) == list(letters), entry
            assert any(set(letters) <= set(wider) for wider in found.wyckoff_sets), entry
        assert sorted(letter for letters in found.wyckoff_sets for letter in letters) == sorted(sites), entry


@cache
def small_matrices(size):
    matrices = np.array(list(product((-1, 0, 1), repeat=size * size))).reshape(-1, size, size)
    return matrices[abs(np.linalg.det(matrices).round()) == 1]


def brute_force_index(group):
    """Count the isometries of a random allowed metric, with translations on a grid, that map the group to itself."""
    periodic, size = np.array(group.family.periodic), group.family.dimension
    matrices = np.array(group.point_group.matrices)
    seed = np.random.default_rng(0).random((size, size))
    metric = sum(w.T @ (seed @ seed.T * (periodic[:, None] == periodic)) @ w for w in matrices)
    turns = small_matrices(size)
    turns = turns[abs(turns.transpose(0, 2, 1) @ metric @ turns - metric).max(axis=(1, 2)) < 1e-9]
    own = {w.tobytes(): np.array(op.translation) * GRID for w, op in zip(matrices, group.operations)}
    centring = (np.array(group.centring) * GRID).astype(int)
    is_centring = np.zeros((GRID,) * size, bool)
    is_centring[tuple(centring.T)] = True
    free = abs(matrices.mean(axis=0)).sum(axis=0) > 1e-9
    grid = np.indices([GRID if wraps and not moves else 1 for wraps, moves in zip(periodic, free)]).reshape(size, -1).T
    count, seen = 0, set()
    for turn in turns:
        if turn.tobytes() not in seen and is_centring[tuple((centring @ turn.T % GRID).T)].all():
            seen.update((turn @ w).tobytes() for w in matrices)
            shifts = grid
            for w in matrices[list(group.generators)]:
                image = (turn @ w @ np.linalg.inv(turn)).round().astype(int)
                if image.tobytes() not in own:
                    shifts = shifts[:0]
                    break
                excess = (turn @ own[w.tobytes()] - own[image.tobytes()]).astype(int)
                shifts = shifts[is_centring[tuple(((excess + shifts - shifts @ image.T) % GRID).T)]]
            count += len(shifts)
    return count // len({tuple(vector * ~free) for vector in centring})


@families
def test_the_index_is_that_of_brute_force(family):
    for own in defaults(family):
        assert Entry.of_setting(own).normalizer.index == brute_force_index(own.group), own.id


def test_rod_groups_have_no_such_block():
    rod = symatlas.group("rod:41:1")
    assert rod.normalizer is None
    assert "normalizer" not in (html.body(rod) + symatlas.show(rod) + str(symatlas.record(rod))).lower()


def test_only_a_sohncke_group_is_warned_of_the_mirror_image():
    warned = [name for name in ("P2_12_12_1", "P4_1", "Pna2_1") if "mirror image" in html.body(symatlas.group(name))]
    assert warned == ["P2_12_12_1"]
