"""What the engine's tests share: every setting, seeded changes of setting, and the printed entries."""

import random
import re
import tomllib
from fractions import Fraction
from pathlib import Path

import pytest

import symatlas.scans
from support import ROOT
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity, product, transpose
from symatlas.algebra.triplets import parse_form
from symatlas.catalogue.settings import settings
from symatlas.groups.family import FAMILIES

EXCERPTS = tomllib.loads((ROOT / "generator/symatlas/scans/excerpts.toml").read_text(encoding="utf-8"))["entry"]
TRANSCRIBED = [
    tomllib.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(symatlas.scans.__file__).parent / "transcribed").glob("*.toml"))
]

every_family = pytest.mark.parametrize("family", FAMILIES.values(), ids=list(FAMILIES))


def defaults(family):
    return [setting for setting in settings(family) if setting.parent is None]


def random_change(family, seed, shears=5, stretch=False):
    """Shears that keep the periodic axes in the lattice, and an origin with awkward denominators."""
    rng, periodic, size = random.Random(seed), family.periodic, family.dimension
    basis = identity(size)
    for _ in range(shears):
        i, j = rng.sample(range(size), 2)
        if periodic[i] or not periodic[j]:
            shear = [list(row) for row in identity(size)]
            shear[i][j] = rng.randint(-2, 2)
            basis = product(basis, tuple(map(tuple, shear)))
    if stretch:
        edge = rng.randrange(size)
        basis = tuple(tuple(2 * x if j == edge else x for j, x in enumerate(row)) for row in basis)
    return Affine.of(basis, [Fraction(rng.randint(-20, 20), rng.choice([7, 11, 16])) for _ in range(size)])


def read_cell(text, size):
    """The matrix of a cell such as `a'=a-b,b'=a+b`."""
    columns = dict(zip("abc", identity(size)))
    for edge, factor, form in re.findall(r"([abc])'=(?:(1/\d+)\()?([^,)]+)", text):
        columns[edge] = tuple(Fraction(factor or 1) * x for x in parse_form(form, "abc"[:size])[0])
    return transpose(columns.values())


def from_floats(rotations, translations):
    """A peer's operations as exact ones."""
    return [
        Affine.of(tuple(tuple(map(int, row)) for row in matrix), [Fraction(x).limit_denominator(48) for x in shift])
        for matrix, shift in zip(rotations, translations)
    ]
