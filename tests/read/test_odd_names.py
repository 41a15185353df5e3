"""Names and pasted operations from public bug reports, and others of their kinds."""

import gemmi
import pytest

from support import ROOT
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.ccp4 import ccp4_numbers
from symatlas.catalogue.settings import setting, settings
from symatlas.errors import AmbiguousNameError, SymatlasError
from symatlas.groups.family import LAYER, SPACE
from symatlas.read.names import read_name
from symatlas.read.symbol_table import spellings
from symatlas.read.triplets import read_generators
from symatlas.relations.identification import identify

REPORTED = [line.split("\t") for line in (ROOT / "tests/data/faulty-names.tsv").read_text("utf-8").splitlines()[1:]]


def answer(typed):
    """The id, or the number of the type if the setting is unlisted."""
    found = read_name(typed)
    return found.setting.id if found.setting else str(identify(found.group).setting.number)


@pytest.mark.parametrize(("typed", "expected"), REPORTED)
def test_reported_names(typed, expected):
    if expected == "refuse":
        with pytest.raises(SymatlasError):
            read_name(typed)
    else:
        assert answer(typed) == expected


@pytest.mark.parametrize(
    "typed",
    [
        *("Pnma'", "Pn'ma'", "'Pnma''", "'Pn'ma'", '"Pnma\'"', "Pnma′", "Pnma´", "Pnma’", "Pnma1'", "P n' m a"),
        *(r"$Pnm^{\prime}a$", "P21'/c'", "P 4 2' 2'", "P 3 2' 1", "P 2'", "R 3 2'", "Fd-3m':2", "Pnma' (No. 62)"),
        *("P_c2_1/c", "P_S-1", "C_c2/c", "P_{2a}nma", "P_I4/mnc", "R_I -3 c", "P_c3", "layer:p4'mm", "-P 2ybc 1'"),
        *("62.448", "62.8.509", "BNS 62.448", "Pnma (62.441)", "Pnma.1", "Pnma.1'_c[Pnma]", "Pnma'."),
    ],
)
def test_magnetic_names_are_refused_as_such(typed):
    with pytest.raises(SymatlasError, match="magnetic"):
        read_name(typed)


@pytest.mark.parametrize(
    "typed",
    [
        *("Pnma(00g)0s0", "Pnma(α00)000", "P21/c(a0g)00", "C2/m(0,β,1/2)s0", "P2/m(a,b,0)00", "P-1(abg)0"),
        *(r"Cmcm(0 0 \g)s 0 0", "X4bm(a,a,1/2)", "I4/mmm(0,0,gamma)", r"R-3m(00\gamma)0s", "P1(a,b,g)", "62.1.9.1"),
        *("Pnma(0,0,0.31)000", "P:Pnma:1-1s", "P4(a,0,0)0(0,a,0)0"),
    ],
)
def test_superspace_names_are_refused_as_such(typed):
    with pytest.raises(SymatlasError, match="superspace"):
        read_name(typed)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *[(typed, "space:62") for typed in ("'Pnma'", "‘Pnma’", "``Pnma''", "'Pnma", "\"'Pnma'\"", "'Pnma' (No. 62)")],
        ("P 3 2'", "space:149"),
        ("P_cc2", "space:27"),
        ("P_a3", "space:205"),
        ("C2.1", "space:3:b"),
        ("No.14", "space:14:b1"),
        ("P-1 (2)", "space:2"),
        ("P1 (1)", "space:1"),
        ("P3(2)", "space:145"),
        ("2 (2)", "space:2"),
        ("plane:p2gg (b,a)", "plane:8"),
        ("P 1 21/c 1 (c,a,b) (No. 14)", "space:14:c1"),
        ("P 21 21 21 (a+1/4,b,c) (No. 19)", "19"),
        ("R 3 :R (No. 146)", "space:146:R"),
        ("Hall: -P 2ybc (z,x,y) (No. 14)", "space:14:c1"),
        ("Pncb (origin choice 1)", "space:50:1cab"),
        ("Pnma (origin at centre)", "space:62"),
        ("Fd-3m (origin at -43m)", "space:227:1"),
        ("F d -3 m {origin @ -3m}", "space:227:2"),
        ("Fd-3m (origin at centre (-3m))", "space:227:2"),
        ("Fd-3m (origin at .-3m)", "space:227:2"),
        ("P4/nmm, origin at -4m2/n, at -1/4,1/4,0 from centre (2/m)", "space:129:1"),
        ("Pnnn (origin at 222) (No. 48)", "space:48:1"),
        *[
            (f"Fd-3m ({origin})", "space:227:1")
            for origin in ("choice 1", "227, origin 1", "227:1", "origin at -4 3 m")
        ],
        ("Fd3(1)", "space:203:1"),
        ("227(1)", "space:227:1"),
        ("Oh^7 (1)", "space:227:1"),
        ("Fd-3m(1) (No. 227)", "space:227:1"),
        ("R-3m (obverse)", "space:166:H"),
        *[(typed, "18") for typed in ("P 21 21 2 A", "P21212A", "P 21 21 2 (a)", "P 21 21 2 A (No. 18)", "1018")],
        ("C 2 2 21 A", "20"),
        ("F 41/a d m", "141"),
        ("F41/a", "88"),
        ("C 4/n m m (No. 129)", "129"),
    ],
)
def test_their_neighbours_are_read(typed, expected):
    assert answer(typed) == expected


@pytest.mark.parametrize(
    "typed",
    [
        *("P21/c (2)", "P21/c (origin choice 2)", "C 1 2/c 1 S", "Pnma(2)", "Fd-3m(3)", "Fd-3m (origin at 222)"),
        *("P212121 (origin at centre)", "Pnma HR", "P 3 RS", "I 2 3 (y+z,x+z,x+y) (No. 199)", "-P 2ybc (No. 13)"),
        *("1018 (No. 19)", "1002", "layer:1003", "C 4/n m m"),
    ],
)
def test_a_suffix_that_does_not_fit_is_refused(typed):
    with pytest.raises(SymatlasError):
        read_name(typed)


def test_an_origin_in_brackets_in_every_setting_that_has_one():
    members = [m for m in settings() if m.family in (SPACE, LAYER) and m.label[:1] in ("1", "2")]
    for member in members:
        choice = member.label[0]
        ordinal, word = {"1": ("first", "one"), "2": ("second", "two")}[choice]
        suffixes = [f"({choice})", f" [{choice}]", f" (origin {choice})", f" ({ordinal} origin)", f" (origin {word})"]
        suffixes += [f" (Origin choice no. {choice})", *[" (origin at the centre of symmetry)"] * (choice == "2")]
        for suffix in suffixes:
            found = read_name(f"{member.family.name}:{member.short}{suffix}").setting
            assert (found.short, found.label[0]) == (member.short, choice), member.short + suffix


@pytest.mark.parametrize("member", [m for m in settings(SPACE) if m.label == "H"], ids=lambda member: member.short)
def test_icsds_rhombohedral_suffixes(member):
    for symbol in (member.full, member.short.upper()):
        for suffix in (" HR", "HR", " :hr", " (reverse setting)", " (hexagonal axes, reverse)"):
            group = read_name(symbol + suffix).group
            assert identify(group).setting.number == member.number
            assert parse_triplet("x+1/3,y+2/3,z+1/3") in group
        shifted = read_name(symbol + " RS")
        assert shifted.setting.id == f"space:{member.number}:R"
        assert "origin" in shifted.notice


def test_ccp4s_numbers_are_gemmis():
    assert set(ccp4_numbers()) == {str(known.ccp4) for known in gemmi.spacegroup_table() if known.ccp4 > 230}


def test_a_symbol_without_its_last_place_is_refused_with_candidates():
    whole = {symbol.replace("_", "") for member in settings(SPACE) for symbol in spellings(member)}
    for cut in {symbol.rpartition(" ")[0] for symbol in whole if symbol.count(" ") == 3} - whole:
        with pytest.raises(AmbiguousNameError, match="cut short"):
            read_name(cut)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *[(typed, "P4_32_12") for typed in ("P 43 21", "P4321", "p 43 21", "P 4_3 2_1", "P 43 21 (No. 96)")],
        ("P2121", "P2_12_12_1"),
        ("P 63/m m", "P6_3/mmc"),
        ("Pmc2", "Pmc2_1"),
    ],
)
def test_the_candidates_hold_what_was_meant(typed, meant):
    with pytest.raises(AmbiguousNameError, match=meant):
        read_name(typed)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("Fd-3m", "origin choice 2"), ("R-3m", "hexagonal axes"), ("14", "unique axis b"), ("rod:41", "first setting")],
)
def test_the_notice_has_the_setting_in_words(typed, words):
    assert words in read_name(typed).notice


@pytest.mark.parametrize(
    "text",
    [
        "1 x,y,z; 2 -x,1/2+y,1/2-z; 3 -x,-y,-z; 4 x,1/2-y,1/2+z",
        "1 x,y,z 2 -x,1/2+y,1/2-z 3 -x,-y,-z 4 x,-y+1/2,z+1/2",
        "1 x, y, z 2 -x, y + 1/2, -z + 1/2 3 -x, -y, -z",
        "  1\t+X,+Y,+Z\r\n  2\t-X,1/2+Y,1/2-Z\r\n -1\t-X,-Y,-Z\r\n -2\t+X,1/2-Y,1/2+Z\r\n",
        "4 x,1/2-y,1/2+z\n\n3 -x,-y,-z\n101 x,y,z",
        "-x,-y,-z\n4 x,1/2-y,1/2+z",
        "loop_\n _space_group_symop_id\n _space_group_symop_operation_xyz\n 1 x,y,z\n 3 -x,-y,-z\n 4 x,1/2-y,1/2+z\n",
        "loop_ _symmetry_equiv_pos_site_id _symmetry_equiv_pos_as_xyz 1 'x,y,z' 2 '-x,-y,-z' 4 'x,1/2-y,1/2+z'",
        ["3 -x,-y,-z", "4 x,1/2-y,1/2+z"],
    ],
)
def test_serial_numbers_are_no_part_of_an_operation(text):
    assert read_generators(text).same_operations(setting("space:14:b1").group)


def test_a_number_that_may_belong_to_the_operation_stays():
    assert parse_triplet("1-x,-y,z") in read_generators("1 -x,-y,z", "rod")
    assert parse_triplet("-x,-y,z") in read_generators("1 x,y,z; 2 -x,-y,z", "rod")
    assert parse_triplet("2x-3y,x-2y,z") in read_generators("2 x-3y,x-2y,z")
    assert parse_triplet("1/2-x,-y,z") in read_generators("2 1/2-x,-y,z")


@pytest.mark.parametrize(
    ("text", "kind"),
    [("1 x,y,z,+1\n2 -x,-y,-z,-1", "magnetic"), ("x,y,z,+1; -x,-y,-z,-1", "magnetic"), ("-x1,-x2,x3,x4", "superspace")],
)
def test_operations_of_other_kinds_of_group_are_refused_as_such(text, kind):
    with pytest.raises(SymatlasError, match=kind):
        read_generators(text)
