import cmath
import random
from itertools import product

import pytest
import sympy

from symatlas.algebra.matrices import all_in_basis, determinant, trace
from symatlas.catalogue.settings import setting, settings
from symatlas.notation.characters import format_character, format_mulliken, function, labelling
from symatlas.notation.spans import plain
from symatlas.properties.characters import character_table
from symatlas.properties.characters.table import Polar


@pytest.fixture(scope="module")
def tables():
    """Of every setting's point group, and of each again in a random basis."""
    listed = list({frozenset(m): m for s in settings() if (m := s.group.point_group.matrices)}.values())
    rng, oblique = random.Random(20), []
    for matrices in listed:
        size, basis = len(matrices[0]), None
        while not basis or not determinant(basis):
            basis = tuple(tuple(rng.randint(-2, 2) for _ in range(size)) for _ in range(size))
        oblique.append(all_in_basis(matrices, basis))
    return [character_table(matrices) for matrices in listed + oblique]


def number(value):
    return value.modulus * cmath.exp(2j * cmath.pi * value.twelfths / 12)


def test_rows_are_orthonormal_and_as_many_as_the_classes(tables):
    for table in tables:
        assert len({irrep.label for irrep in table.irreps}) == len(table.classes)
        for a, b in product(table.irreps, repeat=2):
            terms = zip(table.classes, a.characters, b.characters)
            total = sum(len(members) * number(x) * number(y).conjugate() for members, x, y in terms)
            assert total == pytest.approx(len(table.matrices) * (a == b), abs=1e-9)


def test_functions_span_the_vector_its_square_and_the_rotations(tables):
    for table in tables:
        square = dict(zip(table.matrices, (table.matrices[row[g]] for g, row in enumerate(table.group.table))))
        characters = {
            1: trace,
            2: {w: (trace(w) ** 2 + trace(w2)) // 2 for w, w2 in square.items()},
            0: {w: (trace(w) ** 2 - trace(w2)) // 2 for w, w2 in square.items()},
        }
        for degree, character in characters.items():
            listed = {s: n for s in table.species if (n := sum(f.degree == degree for f in s.functions))}
            assert listed == {s: n * s.dimension for s, n in table.reduce(character).items()}
        assert plain(labelling(table)).endswith(".")


def test_a_class_has_the_same_labels_in_every_basis(tables):
    labels = {}
    for table in tables:
        found = [irrep.label for irrep in table.irreps]
        assert labels.setdefault(table.group.crystal_class, found) == found


def test_labels_and_characters_are_phonopys():
    theirs = pytest.importorskip("phonopy.phonon.character_table").character_table
    assert len(theirs) == 32
    for symbol, variants in theirs.items():
        for variant in variants:
            names = variant["rotation_list"]
            column = {w: list(names).index(name) for name, ws in variant["mapping_table"].items() for w in ws}
            table = character_table(column)
            expected = {
                label: tuple((row if isinstance(row, tuple) else (row,))[column[w]] for w in table.matrices)
                for label, row in variant["character_table"].items()
            }
            assert {format_mulliken(s.label): s.character for s in table.species} == expected, symbol


@pytest.mark.parametrize(
    ("entry", "label", "listed"),
    [
        ("space:25", "B1", ["x", "Ry", "xz"]),
        ("space:25:bca", "B1", ["x", "Rz", "xy"]),
        ("space:25:cab", "B1", ["y", "Rz", "xy"]),
        ("space:123", "B1g", ["x^2-y^2"]),
        ("space:115", "B1", ["xy"]),
        ("space:166:R", "Eg", ["Rx", "Ry", "x^2-y^2", "xy", "xz", "yz"]),
        ("space:216", "T2", ["x", "y", "z", "xy", "xz", "yz"]),
        ("layer:78", "E''", ["Rx", "Ry", "xz", "yz"]),
        ("plane:11", "E", ["x", "y"]),
    ],
)
def test_functions_are_the_textbooks(entry, label, listed):
    table = character_table(setting(entry).group.point_group.matrices)
    (species,) = [s for s in table.species if format_mulliken(s.label) == label]
    assert [plain(function(f)) for f in species.functions] == listed


def test_sympy_reads_every_value():
    for value in [Polar(-2), *(Polar(1, k) for k in (2, 3, 4, 8, 9, 10))]:
        assert complex(sympy.sympify(format_character(value))) == pytest.approx(number(value))


def test_only_a_character_is_reduced():
    table = character_table(setting("space:47").group.point_group.matrices)
    with pytest.raises(ValueError, match="not the character"):
        table.reduce(lambda w: int(trace(w) == 3))
