import re
from fractions import Fraction
from itertools import product

import pytest

from engine import TRANSCRIBED, defaults, every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.groups.descriptions import geometry
from symatlas.groups.glides import glide_letter

PROSE = re.findall(
    r"\S+",
    "at on from centre glide mirror plane the listed origin which is arbitrary midpoint of three "
    "non-intersecting pairs parallel axes intersection with perpendicular containing",
)
ONLINE_EDITION = {
    "space:4:b": "on 2_1",
    "space:7:c1": "on glide plane a",
    "space:8:b1": "on mirror plane m",
    "space:11:c": "at -1 on 2_1",
    "space:15:b2": "at -1 on glide plane n",
    "space:18": "at intersection of 2 with perpendicular plane containing 2_1 axes",
    "space:32": "on 112",
    "space:63": "at centre (2/m) at 2/mc2_1",
    "space:67": "at centre (2/m) at 2/m2_1/ae",
    "space:72": "at centre (2/m) at cc2/m",
    "space:109": "on 2mm on 2m1",
    "space:128": "at centre (4/m) at 4/m1n",
    "space:162": "at centre (-31m)",
    "space:166:R": "at centre (-3m)",
    "space:173": "on 3 on 6_3",
    "space:176": "at centre (-3) on 6_3",
    "space:188": "at 3c2",
    "space:194": "at centre (-3m1) at -32/mc",
    "space:198": "on 3[111] at midpoint of three non-intersecting pairs of parallel 2_1 axes",
    "space:224:1": "at -43m, at -1/4,-1/4,-1/4 from centre (-3m)",
    "layer:17:a": "at -1",
    "layer:32": "on m1n",
    "layer:42": "at centre (2/m) at 2/m1n",
    "layer:45": "at -1 on 12_1a",
    "rod:17": "on mc2_1",
    "rod:31": "on 2[100] at 4_1(2,1)1",
    "rod:32": "at 222 at 4_221",
    "rod:48:1": "on 2[210] at 3_21(1,1,2)",
    "plane:8": "at 2",
}


def statement(entry):
    return entry.origin


def site_symmetry(entry, point):
    return entry.position_of(Affine.point(point)).site_symmetry


def letters(symbol):
    """What a site symbol says, apart from its orientation."""
    return sorted(re.findall(r"-1|-?[2-6]|m", re.sub(r"\[.*\]|centre", "", symbol)))


@pytest.mark.parametrize(
    ("entry_id", "printed"), [*((page["id"], page["origin"]) for page in TRANSCRIBED), *ONLINE_EDITION.items()]
)
def test_origins_read_as_printed(entry_id, printed):
    assert statement(Entry.of_setting(setting(entry_id))) == printed


@every_family
def test_the_first_symbol_is_the_site_symmetry_once_screws_and_glides_are_struck_out(family):
    for listed in settings(family):
        entry = Entry.of_setting(listed)
        symbols = [word for word in statement(entry).split() if re.fullmatch(r"[-abcdegmn\d_/(),\[\]]+", word)]
        first = re.sub(r"\d_\d", "", symbols[0]) if symbols and not statement(entry).startswith("at midpoint") else ""
        assert letters(first) == letters(site_symmetry(entry, (0,) * family.dimension)), listed.id
        assert (statement(entry) == "arbitrary") == (len(listed.group.operations) == 1)


@every_family
def test_the_screw_axes_and_glide_planes_named_pass_through_the_origin(family):
    steps = [Affine.shift(t) for t in product(*[(-1, 0, 1) if periodic else (0,) for periodic in family.periodic])]
    for listed in defaults(family):
        words = re.split(r", at |midpoint|intersection", statement(Entry.of_setting(listed)))[0].split()
        named = {part for word in words if word not in PROSE for part in re.findall(r"\d_\d|[abcdegn]", word)}
        there = set()
        for op in (step @ op for op in listed.group.cell_operations for step in steps if named):
            kind, sense, intrinsic, locus, _ = geometry(op)
            if any(locus.numerators) or not any(intrinsic):
                continue
            if kind == -2:
                there.add(glide_letter(intrinsic, locus.matrix) if family.dimension == 3 else "g")
            elif sense >= 0:
                there.add(f"{kind}_{kind * next(filter(None, reversed(intrinsic))) % kind}")
        if len(there & set("abcg")) > 1:
            there.add("e")
        assert named <= there, listed.id


def test_just_the_origin_choices_give_an_offset_and_the_named_site_lies_there():
    for listed in settings():
        entry = Entry.of_setting(listed)
        offset = re.search(r", at (\S+) from (.*)", statement(entry))
        assert bool(offset) == (listed.label[:1].isdigit() and listed.family.name != "rod"), listed.id
        if offset:
            point = [-Fraction(x) for x in offset[1].split(",")]
            assert letters(offset[2]) == letters(site_symmetry(entry, point)), listed.id


def test_the_pairs_of_axes_lie_on_both_sides_of_the_origin():
    checked = 0
    for listed in settings():
        if kind := re.search(r"pairs of parallel (\S+) axes", statement(Entry.of_setting(listed))):
            translates = [
                Affine.shift(t) @ op for t in product((-1, 0), repeat=3) for op in listed.group.cell_operations
            ]
            axes = [g for g in map(geometry, translates) if g.kind == 2 and any(g.intrinsic) == (kind[1] == "2_1")]
            for i, letter in enumerate("xyz"):
                along = parse_triplet(",".join(letter if j == i else "0" for j in range(3))).matrix
                places = {g.locus.translation for g in axes if g.locus.matrix == along}
                assert (0, 0, 0) not in places
                assert any(tuple(-x for x in place) in places for place in places)
            checked += 1
    assert checked >= 4


@every_family
def test_a_moved_origin_gives_the_offset_from_a_point_like_the_listed_origin(family):
    for seed, listed in enumerate(defaults(family)[1:]):
        entry = Entry.of_group(transformed(listed.group, random_change(family, seed)))
        offset = re.search(r"at (\S+) from the listed origin", statement(entry))
        point = [-Fraction(x) for x in offset[1].split(",")] if offset else [0] * family.dimension
        there = transformed(entry.group, Affine.of(entry.reference.change.matrix, point))
        assert all(op in entry.reference.setting.group for op in there.operations), listed.id


@pytest.mark.parametrize(
    ("entry_id", "change", "expected"),
    [
        ("space:2", "x+1/7,y,z", "at 1/7,0,0 from the listed origin, which is at -1"),
        ("space:14:b1", "x,y+1/4,z", "on glide plane c, at 0,-1/4,0 from the listed origin, which is at -1"),
        ("space:83", "x,y,z+1/8", "on 4, at 0,0,1/8 from the listed origin, which is at centre (4/m)"),
        (
            "space:200",
            "x+1/9,y+1/9,z+1/9",
            "on 3[111], at 1/9,1/9,1/9 from the listed origin, which is at centre (m-3)",
        ),
    ],
)
def test_a_moved_origin_says_what_lies_there(entry_id, change, expected):
    assert statement(Entry.of_group(transformed(setting(entry_id).group, parse_triplet(change)))) == expected


def test_vectors_are_in_the_given_cell():
    doubled = transformed(setting("space:227:2").group, Affine.of(parse_basis("2a,2b,2c")))
    assert statement(Entry.of_group(doubled)) == "at centre (-3m), at 1/16,1/16,1/16 from -43m"


@every_family
def test_every_origin_on_a_grid_gets_a_statement_in_the_grammar(family):
    """Quarters and thirds put the origin on the axes and planes that listed origins avoid."""
    shifts = [(Fraction(1, 4), 0, 0), (Fraction(1, 3), Fraction(1, 6), 0), (0, Fraction(1, 4), Fraction(1, 4))]
    for seed, listed in enumerate(defaults(family)):
        change = Affine.of(identity(family.dimension), shifts[seed % 3][: family.dimension])
        for word in statement(Entry.of_group(transformed(listed.group, change))).split():
            assert word.rstrip(",") in PROSE or re.fullmatch(r"(?:[-abcdegmn\d/(),\[\]]|_[1-5](?!/\d))+", word)
