import re
from fractions import Fraction

import numpy as np

from engine import EXCERPTS, defaults, every_family, random_change
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.groups.closure import transformed
from symatlas.notation.operations import describe

DESCRIPTION = re.compile(r"(-?\d|[a-z])([+-]?)(?:\((\S+)\))?(?: ([^;]+))?(?:; (\S+))?")


def numbers(text):
    return np.array([float(Fraction(x)) for x in text.split(",")])


def in_space(values, size):
    return np.pad(np.array(values, dtype=float), (0, 3 - size))


def parsed_back(description, group):
    """The matrix and translation that the words mean, built in Cartesian axes with Rodrigues' formula."""
    size = group.family.dimension
    matrices = [np.eye(3) for _ in group.operations]
    for padded, op in zip(matrices, group.operations):
        padded[:size, :size] = op.matrix
    cartesian = np.linalg.cholesky(sum(m.T @ m for m in matrices)).T
    kind, sense, vector, locus, centre = DESCRIPTION.fullmatch(description).groups()
    shift = np.zeros(3)
    if vector:
        shift = in_space(numbers(vector), size) if "," in vector else np.array([0, 0, numbers(vector)[0]])
    elif kind in "abc":
        shift["abc".index(kind)] = 0.5
    if locus is None:
        return np.eye(size), shift[:size]
    site = parse_triplet(locus)
    point = in_space(site.translation, size)
    spans = [cartesian @ in_space(column, size) for column in zip(*site.matrix) if any(column)]
    spans += [cartesian[:, 2]] * (3 - size)
    if kind == "-1":
        turn = -np.eye(3)
    elif kind.isalpha():
        normal = np.cross(*spans) / np.linalg.norm(np.cross(*spans))
        turn = np.eye(3) - 2 * np.outer(normal, normal)
    else:
        (axis,) = spans
        cross = np.cross(np.eye(3), axis / np.linalg.norm(axis))
        angle = (-2 if sense == "-" else 2) * np.pi / abs(int(kind))
        turn = np.sign(int(kind)) * (np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross)
    if centre:
        assert np.allclose(np.cross(cartesian @ (numbers(centre) - point), axis), 0)
        point = numbers(centre)
    matrix = np.linalg.inv(cartesian) @ turn @ cartesian
    assert np.allclose(matrix @ shift, shift)
    return matrix[:size, :size], (point - matrix @ point + shift)[:size]


@every_family
def test_each_description_parsed_back_gives_its_operation(family):
    sheared = [transformed(own.group, random_change(family, own.id)) for own in defaults(family)[::3]]
    for group in [*(own.group for own in settings(family)), *sheared]:
        for op in group.cell_operations:
            matrix, translation = parsed_back(describe(op, family), group)
            assert np.allclose(matrix, np.array(op.matrix, dtype=float)), describe(op, family)
            assert np.allclose(translation, np.array(op.translation, dtype=float)), describe(op, family)


def test_descriptions_are_the_books_word_for_word():
    printed = [(setting(e["id"]).family, *pair) for e in EXCERPTS for pair in e.get("descriptions", {}).items()]
    assert len(printed) > 500
    assert [(text, describe(parse_triplet(op), family)) for family, op, text in printed] == [
        (text, text) for _, _, text in printed
    ]
