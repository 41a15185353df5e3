"""What the tests of magnetic groups share."""

import csv
import random
from fractions import Fraction

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, negative, product
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.magnetic.catalogue import magnetic_type, magnetic_types
from symatlas.magnetic.group import transformed_magnetic


def rows(path):
    with path.open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def listed(bns):
    return MagneticEntry.of_type(magnetic_type(bns))


def sample(count, seed=0):
    return random.Random(seed).sample(magnetic_types(), count)


def elsewhere(known):
    """The group on a random right-handed cell, at a random origin, and the change that led there."""
    chance = random.Random(known.uni)
    basis = ((0,) * 3,) * 3
    while not 0 < determinant(basis) <= 2:
        basis = tuple(tuple(chance.choice([-1, 0, 0, 1, 1]) for _ in range(3)) for _ in range(3))
    if chance.random() < 0.5:
        basis = product(known.group.unprimed.primitive_basis, basis)
    origin = [Fraction(chance.randrange(12), 12) for _ in range(3)]
    change = Affine.of(basis if determinant(basis) > 0 else negative(basis), origin)
    return transformed_magnetic(known.group, change), change
