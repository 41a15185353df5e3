"""The printed conditions, read by a parser of their own, against numerical structure factors and the book."""

import random
import re
import tomllib
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy

from support import ROOT
from symatlas import SymatlasError, from_generators
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity, product
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.groups.family import FAMILIES
from symatlas.scans.conditions import parse_condition

GENERIC = np.sqrt([2, 3, 7]) / np.pi


def printed(entry):
    """The conditions of each position, by letter, the general one first."""
    return {position.letter: position.conditions for position in entry.positions}


def listed(entry_id):
    return Entry.of_setting(setting(entry_id))


@cache
def box(rank, limit):
    return np.indices((2 * limit + 1,) * rank).reshape(rank, -1).T - limit


def value(form, indices):
    terms = re.findall(r"([+-]?)([0-9/]*)([hkil])", form)
    assert "".join(map("".join, terms)) == form or form == "0"
    return sum(float(Fraction(sign + (factor or "1"))) * indices[letter] for sign, factor, letter in terms)


def holds(clause, indices):
    forms, modulus, residue = re.fullmatch(r"(.+)=(\d+)n(\+\d+)?", clause).groups()
    return np.all([value(form, indices) % int(modulus) == int(residue or 0) for form in forms.split(",")], axis=0)


@cache
def passes(condition, laue, letters, limit):
    """A reflection with an equivalent in the class needs one such equivalent to satisfy the rule."""
    name, rule = condition.split(": ")
    forms = name.split(",") if "," in name else re.findall(r"0|-?\d?[hkil]", name)
    equivalents = box(len(letters), limit) @ np.array(laue, float)
    whole = np.all(abs(equivalents - equivalents.round()) < 1e-9, axis=2)
    indices = dict(zip(letters, np.moveaxis(equivalents.round().astype(int), 2, 0)))
    if len(forms) == 4:
        indices["i"], letters = -indices["h"] - indices["k"], "hkil"
    assert len(forms) == len(letters)
    inside = whole & np.all([abs(value(form, indices) - indices[x]) < 1e-9 for form, x in zip(forms, letters)], axis=0)
    indices = {letter: values[inside] for letter, values in indices.items()}
    satisfied = np.zeros_like(inside)
    satisfied[inside] = np.any(
        [np.all([holds(clause, indices) for clause in each.split(" and ")], axis=0) for each in rule.split(" or ")],
        axis=0,
    )
    return ~inside.any(axis=0) | satisfied.any(axis=0)


def present(entry, position, limit):
    """Where the structure factor of the position's points in one cell is not zero."""
    size, axes = entry.group.family.dimension, np.flatnonzero(entry.group.family.periodic)
    sites = position.orbit.sites
    points = np.array([s.matrix for s in sites], float) @ GENERIC[:size] + np.array(
        [s.translation for s in sites], float
    )
    points = (points[:, None] + np.array(entry.group.centring, float)).reshape(-1, size)
    *others, last = [np.exp(2j * np.pi * np.outer(np.arange(-limit, limit + 1), points[:, axis])) for axis in axes]
    waves = np.ones((1, len(points)))
    for factor in others:
        waves = (waves[:, None] * factor).reshape(-1, len(points))
    return abs(waves @ last.T).ravel() > 1e-8


def assert_exact(entry, limit=10, present=present):
    axes = np.flatnonzero(entry.group.family.periodic)
    letters = "".join("hkl"[axis] for axis in axes)
    blocks = {tuple(tuple(op.matrix[i][j] for j in axes) for i in axes) for op in entry.group.operations}
    laue = tuple(sorted(blocks | {tuple(tuple(-x for x in row) for row in block) for block in blocks}))

    def allowed(conditions):
        return np.all(
            [np.ones(len(box(len(axes), limit)), bool), *(passes(c, laue, letters, limit) for c in conditions)], 0
        )

    conditions = printed(entry)
    general = conditions[entry.positions[0].letter]
    for position in entry.positions:
        own = conditions[position.letter]
        expected = present(entry, position, limit)
        wrong = box(len(axes), limit)[allowed(general + own) != expected]
        assert not len(wrong), (entry, position, own, wrong[:3])
        assert all(parse_condition(condition).rule for condition in own)
        if entry.listed and own is not general:
            for left_out in own:
                assert (allowed(general + tuple(c for c in own if c != left_out)) != expected).any(), (entry, left_out)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_conditions_are_the_zeros_of_the_structure_factors_and_none_is_idle(family):
    for each in settings(family):
        assert_exact(Entry.of_setting(each))


@pytest.mark.parametrize("number", [212, 214, 220, 230])
def test_rules_modulo_eight_hold_further_out(number):
    assert_exact(listed(f"space:{number}"), limit=13)


def present_by_expression(entry, position, limit):
    """Where the position's own `structure_factor` is not zero."""
    axes = np.flatnonzero(entry.group.family.periodic)
    indices = np.zeros((3, len(box(len(axes), limit))))
    indices[axes] = box(len(axes), limit).T
    function = sympy.lambdify(sympy.symbols("h k l x y z"), position.structure_factor, "numpy", docstring_limit=0)
    assert function(0, 0, 0, *GENERIC) == pytest.approx(position.multiplicity)
    return np.broadcast_to(abs(function(*indices, *GENERIC)) > 1e-8, indices[0].shape)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_symbolic_structure_factor_vanishes_as_the_conditions_say(family):
    for each in random.Random(0).sample(settings(family), 7):
        assert_exact(Entry.of_setting(each), limit=6, present=present_by_expression)


@pytest.mark.parametrize("name", ["space:70:2", "space:88:1", "space:161:H", "space:199"])
def test_the_symbolic_structure_factor_takes_in_the_centring(name):
    assert_exact(listed(name), limit=6, present=present_by_expression)


def test_structure_factors_are_the_textbooks():
    h, k, l, x, y, z = sympy.symbols("h k l x y z")
    turn = 2 * sympy.pi
    general = listed("space:14:b1").positions[0].structure_factor
    expected = 4 * sympy.cos(turn * (h * x + l * z + (k + l) / 4)) * sympy.cos(turn * (k * y - (k + l) / 4))
    for reflection in [(1, 2, 3), (2, 1, 1), (1, 1, 0), (0, 3, 0)]:
        values = dict(zip((h, k, l, x, y, z), (*reflection, *GENERIC)))
        assert complex(general.subs(values)) == pytest.approx(complex(expected.subs(values)))
    diamond = listed("space:227:1").positions[-1].structure_factor
    moduli = [abs(complex(diamond.subs(zip((h, k, l), hkl)))) for hkl in [(1, 1, 1), (2, 0, 0), (2, 2, 0), (2, 2, 2)]]
    assert moduli == pytest.approx([32**0.5, 0, 8, 0])
    # Across a layer the index is continuous, and a mirror makes the sum a cosine of it.
    layer = listed("layer:4:c").positions[0].structure_factor.subs({h: 0, k: 0, l: sympy.Rational(1, 3)})
    assert sympy.simplify(layer - 2 * sympy.cos(turn * z / 3)) == 0
    assert listed("frieze:2").positions[0].structure_factor.free_symbols == {h, k, x, y}


def in_random_cell(group, chance):
    """Sheared, perhaps multiplied along a lattice direction, and at an origin with odd denominators."""
    size, periodic = group.family.dimension, group.family.periodic
    basis = identity(size)
    for _ in range(4):
        i, j = chance.randrange(size), chance.randrange(size)
        step = [list(row) for row in identity(size)]
        if i != j and periodic[i] == periodic[j]:
            step[i][j] = chance.choice([-2, -1, 1, 2])
        elif i == j and periodic[i]:
            step[i][i] = chance.choice([-1, 2, 3])
        basis = product(basis, tuple(map(tuple, step)))
    origin = [Fraction(chance.randrange(d), d) for d in (7, 11, 16)[:size]]
    return Entry.of_group(transformed(group, Affine.of(basis, origin)))


def test_conditions_are_exact_in_sheared_and_multiplied_cells():
    chance = random.Random(2)
    hard = [setting(f"space:{n}") for n in ("70:2", "98", "141:2", "167:H", "167:R", "178", "180", "212", "220")]
    for each in [*hard, *chance.sample(settings(), 70)]:
        assert_exact(in_random_cell(each.group, chance), limit=6)


def test_a_shift_of_the_origin_changes_no_word():
    chance = random.Random(3)
    for each in chance.sample(settings(), 80):
        origin = [Fraction(chance.randrange(1, d), d) for d in (7, 11, 16)[: each.family.dimension]]
        shifted = printed(Entry.of_group(transformed(each.group, Affine.shift(origin))))
        assert sorted(shifted.values()) == sorted(printed(Entry.of_setting(each)).values()), each.id


def test_the_reflections_of_a_layer_lie_in_it_however_c_leans():
    leaning = Entry.of_group(transformed(setting("layer:45").group, Affine.of(parse_basis("a,b,1/3a+c"))))
    assert sorted(printed(leaning).values()) == sorted(printed(listed("layer:45")).values())


def test_cells_with_thousands_of_operations():
    entry = from_generators(["-x,y+1/2,-z", "-x,-y,-z", "x+1/2477,y,z+5/2477"])
    assert printed(entry)[entry.positions[0].letter][0] == "hkl: h+5l=2477n"
    assert_exact(entry, limit=5)


def test_a_doubled_cell_is_stated_in_its_own_indices():
    entry = Entry.of_group(transformed(setting("space:77").group, Affine.of(parse_basis("a,b,2c"))))
    conditions = printed(entry)
    assert conditions["d"] == ("hkl: l=2n", "0kl: l=2n", "hhl: l=2n", "00l: l=4n")
    assert conditions["a"] == ("hkl: l=4n",)


def test_every_transcribed_list_agrees_word_for_word():
    excerpts = tomllib.loads((ROOT / "generator/symatlas/scans/excerpts.toml").read_text(encoding="utf-8"))["entry"]
    scans = (ROOT / "generator/symatlas/scans/transcribed").glob("*.toml")
    compared = 0
    for page in [*excerpts, *(tomllib.loads(path.read_text(encoding="utf-8")) for path in scans)]:
        ours = printed(listed(page["id"]))
        for position in page.get("positions", ()):
            if "conditions" in position:
                assert list(ours[position["letter"]]) == position["conditions"], (page["id"], position["letter"])
                compared += 1
    assert compared > 200


@pytest.mark.parametrize(
    ("entry_id", "letter", "expected"),
    [
        ("space:43", "a", ["hkl: h=2n+1 or h+k+l=4n"]),
        ("space:70:2", "c", ["hkl: h=2n+1 or h,k,l=4n+2 or h,k,l=4n"]),
        ("space:141:2", "a", ["hkl: l=2n+1 or 2h+l=4n"]),
        ("space:141:2", "c", ["hkl: l=2n+1 or h,k=2n and h+k+l=4n"]),
        ("space:141:2", "f", ["hkl: l=2n+1 or h=2n"]),
        ("space:180", "c", ["hkil: h=2n+1 or k=2n+1 or l=3n"]),
        ("space:208", "i", ["hkl: h=2n", "hhl: l=2n"]),
        ("space:212", "a", ["hkl: h,k=2n+1 or h=2n+1 and k=4n and l=4n+2 or h,k,l=4n+2 or h,k,l=4n"]),
        ("space:227:2", "a", ["hkl: h=2n+1 or h+k+l=4n"]),
        ("space:230", "b", ["hkl: h,k=2n+1 and l=4n+2 or h,k,l=4n"]),
        ("space:230", "e", ["hkl: h=2n+1 or h+k+l=4n"]),
    ],
)
def test_rules_with_alternatives_are_in_the_words_of_the_book(entry_id, letter, expected):
    assert list(printed(listed(entry_id))[letter]) == expected


def test_a_condition_as_plain_data():
    reflections, rule = parse_condition("h-h0l: h+l=3n and l=2n or h=4n-1")
    assert reflections.equations in (((1, 1, 0),), ((-1, -1, 0),))
    assert rule == ((((1, 0, 1), 3, 0), ((0, 0, 1), 2, 0)), (((1, 0, 0), 4, 3),))
    assert parse_condition("l: l=2n") == (((0,), ((1,),)), ((((1,), 2, 0),),))
    assert parse_condition("h,-2/3h,l: l=2n").reflections.equations in (((2, 3, 0),), ((-2, -3, 0),))


@pytest.mark.parametrize(
    "text",
    ["", "hkl", "hkl: ", "abc: h=2n", "000: h=2n", "khl: h=2n", "hhhl: l=2n", "hk: l=2n", "hkl: h=0n", "hkl: h=2"],
)
def test_malformed_conditions_are_refused(text):
    with pytest.raises(SymatlasError):
        parse_condition(text)
