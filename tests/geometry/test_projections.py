import re
from fractions import Fraction
from itertools import combinations

import pytest

from engine import EXCERPTS, TRANSCRIBED, defaults, every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply, determinant, identity, inverse, primitive, scale, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.algebra.triplets import parse_form, parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import generate, transformed
from symatlas.groups.family import FRIEZE, PLANE, Family
from symatlas.groups.rotations import rotation


def projections_of(entry):
    return entry.projections


def named_groups():
    """By family and symbol; the plane groups also with a and b exchanged."""
    named = {(s.family.name, s.full.replace(" ", "")): s.group for s in settings(PLANE) + settings(FRIEZE)}
    for listed in settings(PLANE):
        letter, *places = listed.full.split()
        if len(places) == 3 and places[0] in "12":
            turned = transformed(listed.group, Affine.of(((0, -1), (1, 0))))
            named.setdefault(("plane", letter + places[0] + places[2] + places[1]), turned)
    line = Family("line", (True,))
    return named | {("line", "p1"): generate(line, []), ("line", "pm"): generate(line, [parse_triplet("-x")])}


NAMED = named_groups()
POINT_GROUPS = {"1": (1, 0), "m": (1, 1), "211": (2, 0), "3": (3, 0), "4": (4, 0), "6": (6, 0)}
POINT_GROUPS |= {"2mm": (2, 2), "3m": (3, 3), "4mm": (4, 4), "6mm": (6, 6)}
"""The numbers of rotations and of reflections."""


def read_edge(text, size):
    factor, form = re.fullmatch(r"(?:([\d/]+)\()?(.*?)\)?", text.replace("_p", "")).groups()
    return scale(Fraction(factor or 1), parse_form(form, "abc"[:size])[0])


def read_direction(text):
    return tuple(map(int, text[1:-1].split(",") if "," in text else re.findall(r"-?\d", text)))


def assert_true(projection, entry):
    """In the stated basis and at the stated origin, the projected operations are just those of the named group."""
    group, size = entry.group, entry.group.family.dimension
    direction, line = read_direction(projection.direction), parse_triplet(projection.origin)
    assert [primitive(column) for column in transpose(line.matrix) if any(column)] == [direction]
    kept = [op for op in group.operations if apply(op.matrix, direction) in (direction, scale(-1, direction))]
    edges = [read_edge(text, size) for text in projection.basis]
    listed_axes = transpose(entry.reference.change.matrix)
    across = [axis for axis, periodic in zip(listed_axes, group.family.periodic) if not periodic]
    completions = [[], *([axis] for axis in (*across, *listed_axes)), *combinations(listed_axes, 2)]
    frames = (transpose([*edges, *more, direction]) for more in completions if len(edges) + len(more) == size - 1)
    frame = next(frame for frame in frames if determinant(frame))

    def flat(operation):
        matrix, numerators, denominator = operation.in_setting(Affine.of(frame, line.translation))
        return Affine.over(tuple(row[:-1] for row in matrix[:-1]), numerators[:-1], denominator)

    images = [flat(op) for op in kept]
    lattice = [apply(inverse(frame), vector)[:-1] for vector in group.lattice]
    if projection.family == "point":
        kinds = [rotation(matrix).kind for matrix in {op.matrix for op in images}]
        assert (len(kinds) - kinds.count(-2), kinds.count(-2)) == POINT_GROUPS[projection.group]
        assert not any(map(any, lattice + [op.numerators for op in images]))
        return
    named = NAMED[projection.family, projection.group]
    if projection.family == "frieze":  # The axis across a frieze is not stated: any that completes the frame will do.
        skew = next((op.matrix for op in images if determinant(op.matrix) < 0), ((1, 0), (0, -1)))
        upright = Affine.of(((1, Fraction(-skew[0][1], 2 * skew[0][0])), (0, 1)))
        images = [op.in_setting(upright) for op in images]
    lattice += [op.translation for op in images if op.matrix == identity(size - 1)]
    assert lattice_basis(lattice) == named.lattice
    assert {op.matrix for op in images} == set(named.point_group.matrices)
    assert all(op in named for op in images)


@every_family
def test_every_projection_is_that_of_the_operations(family):
    for listed in settings(family):
        entry = Entry.of_setting(listed)
        assert len({projection.direction for projection in projections_of(entry)}) == family.dimension
        for projection in projections_of(entry):
            assert_true(projection, entry)


@every_family
def test_so_it_is_in_any_basis_and_at_any_origin(family):
    for seed, listed in enumerate(defaults(family)):
        entry = Entry.of_group(transformed(listed.group, random_change(family, seed, stretch=seed % 3 == 0)))
        for projection in projections_of(entry):
            assert_true(projection, entry)


@pytest.mark.parametrize(
    "wrong", [{"group": "p2gm"}, {"basis": ("b", "1/2c")}, {"basis": ("2b", "c")}, {"origin": "x,0,0"}], ids=str
)
def test_the_proof_rejects_a_wrong_statement(wrong):
    entry = Entry.of_setting(setting("space:18"))
    with pytest.raises(AssertionError):
        assert_true(projections_of(entry)[1]._replace(**wrong), entry)


@pytest.mark.parametrize("page", [p for p in TRANSCRIBED + EXCERPTS if "projections" in p], ids=lambda page: page["id"])
def test_projections_read_as_printed(page):
    printed = [(p["direction"], p["group"], tuple(p["basis"]), p["origin"]) for p in page["projections"]]
    assert [p[:4] for p in projections_of(Entry.of_setting(setting(page["id"])))][: len(printed)] == printed


@pytest.mark.parametrize(
    ("entry_id", "printed"),
    [
        ("space:5:b1", "c1m1 a_p b 0,0,z; p11m 1/2b c_p x,0,0; p2 c 1/2a 0,y,0"),
        ("space:18", "p2gg a b 0,0,z; p2mg b c x,1/4,0; p2gm c a 1/4,y,0"),
        ("space:109", "p4gm 1/2(a-b) 1/2(a+b) 1/4,1/4,z; c1m1 b c x,0,0; c1m1 1/2(-a+b) 1/2c x,x,0"),
        (
            "space:160:H",
            "p31m 1/3(2a+b) 1/3(-a+b) 0,0,z; p1 1/2(a+2b) 1/3(-a-2b+c) x,0,0; p1m1 1/2b 1/3c x,1/2x,0",
        ),
        (
            "space:166:R",
            "p6mm 1/3(2a-b-c) 1/3(-a+2b-c) x,x,x; p2 1/2(a+b-2c) c x,-x,0; p2mm 1/2(b-c) 1/3(a+b+c) 2x,-x,-x",
        ),
        ("space:199", "c2mm a b 1/4,0,z; p3 1/3(2a-b-c) 1/3(-a+2b-c) x,x,x; p1m1 1/2(-a+b) 1/2c x,x+1/4,0"),
        ("layer:7:c1", "p2 1/2a b 0,0,z; p2mm b_p x,0,0; p2mg a_p 0,y,0"),
        ("layer:18:a", "c2mm a b_p 0,0,z; p211 1/2b x,0,0; p2mm 1/2a 0,y,0"),
        ("layer:32", "c1m1 a b 0,0,z; p11g b x,0,0; p2mg a 1/4,y,0"),
        ("rod:11", "211 0,0,z; p2mm c x,0,0; p2mm c 0,y,0"),
        ("rod:31", "4mm 0,0,z; p2mg c x,0,0; p2mg c x,x,1/8"),
        ("rod:48:1", "3m 0,0,z; p1m1 c x,0,1/3; p211 c x,1/2x,0"),
    ],
)
def test_further_pages_of_the_online_edition(entry_id, printed):
    found = projections_of(Entry.of_setting(setting(entry_id)))
    assert "; ".join(" ".join((p.group, *p.basis, p.origin)) for p in found) == printed
