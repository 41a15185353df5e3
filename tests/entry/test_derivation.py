"""The working that a page shows is redone from its text alone."""

import re
from functools import reduce

import pytest
import sympy

import symatlas
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply, echelon, subtract
from symatlas.algebra.triplets import format_triplet, parse_form, parse_triplet
from symatlas.catalogue.settings import settings
from symatlas.entry.derivation import extensions, special_positions
from symatlas.entry.entry import Entry
from symatlas.groups.family import FAMILIES
from symatlas.notation import forms, operations
from symatlas.notation.spans import plain

# In the second, the last generator does not normalise the group of the first.
UNLISTED = ["-y+32/77,x+10/77,z+1/2; -x+2/7,-y+6/11,-z+5/8", "y,x,z; z,x,y; -x,y,z", "-x,-y,z; z,x,y"]


def entries(name):
    if name in FAMILIES:
        return [Entry.of_setting(setting) for setting in settings(FAMILIES[name])]
    return [symatlas.from_generators(name)]


def printed(step):
    return plain(operations.product(step.shift, step.factors))


def equations_of(fixing):
    return [plain(forms.equation(*each)) for each in fixing.equations.items()]


def multiplied(entry, step):
    factors = printed(step)
    return reduce(
        Affine.__matmul__,
        (
            Affine.shift(parse_triplet(inside).translation) if t else entry.group.operations[int(inside) - 1]
            for t, inside in re.findall(r"(t?)\(([^)]*)\)", factors)
        ),
    )


@pytest.mark.parametrize("name", [*FAMILIES, *UNLISTED])
def test_the_products_make_each_operation_once(name):
    for entry in entries(name):
        listed, made = entry.positions[0].coordinates, [1]
        for step in extensions(entry.group):
            assert f"({step.number})" in entry.generators
            made += [step.number, *(product.number for product in step.products)]
            assert step.order == len(made)
            for product in step.products:
                assert multiplied(entry, product) == product.operation, entry
                assert format_triplet(product.operation) == listed[product.number - 1]
                assert {int(n) for n in re.findall(r"(?<!t)\((\d+)\)", printed(product))} <= set(made) - {
                    product.number
                }
        assert sorted(made) == list(range(1, len(listed) + 1)), entry


@pytest.mark.parametrize("name", [*FAMILIES, *UNLISTED])
def test_the_first_site_is_the_whole_solution_of_its_equations(name):
    for entry in entries(name):
        letters, periodic = "xyz"[: entry.group.family.dimension], entry.group.family.periodic
        for special in special_positions(entry):
            site, rows = parse_triplet(special.position.coordinates[0]), []
            for fixing in special.generators:
                assert multiplied(entry, fixing) @ site == site, entry
                for equation in equations_of(fixing):
                    (left, _), (right, constant) = (parse_form(side, letters) for side in equation.split("="))
                    rows.append(subtract(left, right))
                    assert apply((rows[-1],), site.translation) == (constant,)
            assert len(echelon(rows)) + len(echelon(site.matrix)) == len(letters), entry
            assert special.position.multiplicity * len(special.stabiliser) == entry.positions[0].multiplicity
            images = [(entry.group.operations[n - 1] @ site).reduced(periodic) for n in special.images]
            assert images == [parse_triplet(text) for text in special.position.coordinates]


def test_the_worked_example_of_p4_over_n():
    """The scanned notes find 1/4,3/4,0 on the fourfold rotoinversion, whose square is a twofold rotation."""
    found = {special.position.letter: special for special in special_positions(symatlas.group("space:85:2"))}
    (fixing,) = found["a"].generators
    assert operations.describe(fixing.operation, FAMILIES["space"]).startswith("-4")
    assert found["a"].stabiliser == (1, 2, 7, 8)
    equations = [sympy.Eq(*map(sympy.sympify, equation.split("="))) for equation in equations_of(fixing)]
    assert list(sympy.linsolve(equations, sympy.symbols("x y z"))) == [(sympy.Rational(1, 4), sympy.Rational(3, 4), 0)]
