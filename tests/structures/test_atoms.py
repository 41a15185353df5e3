import random
from fractions import Fraction

import numpy
import pytest

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.errors import LimitError
from symatlas.groups.closure import transformed
from symatlas.groups.family import SPACE
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.files.structure import Cell

PARAMETERS = (Fraction(83, 1000), Fraction(211, 1000), Fraction(409, 1000))


def invariant_metric(group, seed):
    matrices = numpy.array(group.point_group.matrices, float)
    return sum(w.T @ seed @ w for w in matrices) / len(matrices)


def letter(name, cell, point, tolerance=0.05):
    return SiteFinder(Entry.of_setting(setting(name)), Cell.of(cell).metric, tolerance).position(point).letter


def check_every_position(entry, metric, generator):
    finder, to_fractional = SiteFinder(entry, metric.tolist()), numpy.linalg.inv(numpy.linalg.cholesky(metric).T)
    for position in entry.positions:
        site = generator.choice(entry.group.cell_operations) @ position.orbit.sites[0]
        step = numpy.array([generator.gauss(0, 1) for _ in "xyz"])
        cells = [generator.randint(-2, 2) for _ in "xyz"]
        point = numpy.array(site(PARAMETERS), float) + cells + to_fractional @ step * 0.049 / numpy.linalg.norm(step)
        assert finder.position(tuple(point.tolist())) is position, (entry, position)


def test_an_atom_just_within_the_tolerance_of_every_position():
    generator, seed = random.Random(1), numpy.array(Cell.of([31, 37, 43, 80, 100, 95]).metric)
    for member in settings(SPACE):
        check_every_position(Entry.of_setting(member), invariant_metric(member.group, seed), generator)


@pytest.mark.parametrize("name", ["space:2", "space:15:b1", "space:70:1", "space:141:2", "space:167:H", "space:227:1"])
def test_a_skewed_cell_with_a_moved_origin(name):
    change = Affine.of(parse_basis("a+7b,b,5a+31b+2c"), (Fraction(1, 7), Fraction(3, 11), Fraction(5, 16)))
    basis, group = numpy.array(change.matrix, float), setting(name).group
    metric = basis.T @ invariant_metric(group, numpy.diag([900.0, 1100, 1300])) @ basis
    entry = Entry.of_group(transformed(group, change))
    finder = SiteFinder(entry, metric.tolist())
    listed = SiteFinder(Entry.of_setting(setting(name)), invariant_metric(group, numpy.diag([900.0, 1100, 1300])))
    generator, seen = random.Random(2), set()
    for _ in range(300):
        point = [generator.randrange(8) / 8 + generator.uniform(-0.002, 0.002) for _ in "xyz"]
        moved = numpy.linalg.solve(basis, numpy.array(point) - numpy.array(change.translation, float))
        expected = listed.position(tuple(point)).multiplicity
        assert finder.position(tuple(moved.tolist())).multiplicity == 2 * expected
        seen.add(expected)
    assert len(seen) > 1


def test_the_tolerance_is_a_distance_to_the_site():
    cube = [10, 10, 10, 90, 90, 90]
    assert letter("space:2", cube, (0.005, 0, 0)) == "a"
    assert letter("space:2", cube, (0.0051, 0, 0)) == "i"
    assert letter("space:2", cube, (0.0051, 0, 0), tolerance=0.06) == "a"
    assert letter("space:2", [20, 10, 10, 90, 90, 90], (0.003, 0, 0)) == "i"
    assert letter("space:2", [10, 10, 10, 90, 90, 170], (0.02, 0.02, 0)) == "a"
    # A sixfold turn moves the atom by its distance only, and a threefold one by less than twice that.
    assert letter("space:168", [10, 10, 10, 90, 90, 120], (0.0055, 0, 0.3)) == "d"
    assert letter("space:143", [10, 10, 10, 90, 90, 120], (0.0055, 0, 0.3)) == "d"
    assert letter("space:143", [10, 10, 10, 90, 90, 120], (1 / 3, 2 / 3, 0.3), tolerance=0) == "b"


def test_near_two_mirrors_but_not_their_line_the_nearer_wins():
    cube = [10, 10, 10, 90, 90, 90]
    assert letter("space:25", cube, (0.003, 0.003, 0.2)) == "a"
    assert letter("space:25", cube, (0.004, 0.0045, 0.2)) == "g"
    assert letter("space:25", cube, (0.0045, 0.004, 0.2)) == "e"


def test_a_tolerance_that_spans_many_cells_is_refused():
    with pytest.raises(LimitError):
        letter("space:2", [0.01, 0.01, 0.01, 90, 90, 90], (0, 0, 0))
