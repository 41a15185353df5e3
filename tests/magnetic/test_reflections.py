"""Magnetic reflections, against a table made by brute force, and against sums over random moments."""

import itertools

import numpy as np
import pytest

from magnetic_groups import elsewhere, listed, rows, sample
from support import ROOT
from symatlas import SymatlasError
from symatlas.algebra.matrices import dot
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.magnetic.reflections import StructureFactor, lattice_rule, magnetic_structure_factor

SCREWS = ("76.7", "76.9", "80.29", "144.4", "145.9", "169.113", "171.123", "178.157", "198.9", "213.65", "146.12")
INDICES = [h for h in itertools.product(range(-2, 3), repeat=3) if any(h)]
INDICES += [h for n in range(3, 13) for h in ((0, 0, n), (0, n, 0), (n, n, n), (n, -n, 0), (0, 1, n))]


def groups(count):
    types = [*(listed(bns).listed for bns in SCREWS), *sample(count)]
    return [*(known.group for known in types), *(elsewhere(known)[0] for known in types[::2])]


def test_the_reference_table():
    for row in rows(ROOT / "tests/data/magnetic/reflections.tsv"):
        found = listed(row["bns"]).reflection(map(int, row["hkl"].split(",")))
        assert found == (row["structure_factor"], row["absent"] == "yes"), row


def check_sums(group):
    chance = np.random.default_rng(0)
    operations = group.cell_operations
    w = np.array([op.affine.matrix for op in operations], float)
    shifts = np.array([op.affine.translation for op in operations], float)
    turns = w * (np.linalg.det(w) * [op.sign for op in operations])[:, None, None]
    points = np.einsum("gij,aj->agi", w, chance.random((6, 3))) + shifts
    moments = np.einsum("gij,aj->agi", turns, chance.normal(size=(6, 3)))
    seed = chance.normal(size=(3, 3))
    metric = np.einsum("gki,kl,glj->ij", w, seed @ seed.T, w)
    sums = np.einsum("hag,agi->hai", np.exp(2j * np.pi * np.einsum("hi,agi->hag", INDICES, points)), moments)
    for h, factors in zip(INDICES, sums):
        found = magnetic_structure_factor(group, h)
        span = np.array(found.real, float) + np.exp(2j * np.pi / found.root) * np.array(found.turned, float)
        ranks = {np.linalg.matrix_rank(each, 1e-7) for each in (factors, span, np.vstack([factors, span.T]))}
        assert len(ranks) == 1, h
        along = np.linalg.solve(metric, h)
        assert found.absent == (abs(np.cross(factors, along / np.linalg.norm(along))).max() < 1e-7), h


def test_the_structure_factors_span_what_random_moments_give():
    for group in groups(12):
        check_sums(group)


def check_conditions(group):
    def holds(rule, h):
        return any(all(dot(c.form, h) % c.modulus == c.residue for c in alternative) for alternative in rule)

    classes, lattice = MagneticEntry.of_group(group).special_classes[::-1], lattice_rule(group)
    for h in INDICES:
        stated = [StructureFactor()]
        if holds(lattice, h):
            within = (cases for each, _, cases in classes if not any(dot(form, h) for form in each.equations))
            cases = next(within, None)
            general = [StructureFactor(((1, 0, 0), (0, 1, 0), (0, 0, 1)))]
            stated = [factor for rule, factor in cases if holds(rule, h)] if cases else general
        assert stated == [magnetic_structure_factor(group, h)], h


def test_the_printed_conditions_say_the_same_of_each_reflection():
    for group in groups(30):
        check_conditions(group)


@pytest.mark.parametrize("indices", [(1, 0), (0, 0, 0), (0.5, 0, 1), "100"])
def test_what_is_no_reflection_is_refused(indices):
    with pytest.raises(SymatlasError, match="three whole"):
        listed("62.448").reflection(indices)
