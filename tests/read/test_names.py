import re

import gemmi
import moyopy
import pytest
import spglib

from support import ROOT, assert_refused, little_work, symatlas
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.errors import AmbiguousNameError, SymatlasError, UnknownNameError
from symatlas.groups.family import FAMILIES, LAYER, SPACE
from symatlas.read.names import meanings, read_name
from symatlas.read.parts import name_parts
from symatlas.read.spelling import key
from symatlas.read.symbol_table import symbol_table

SAMPLES = [line.split("\t") for line in (ROOT / "tests/data/names.tsv").read_text("utf-8").splitlines()[1:]]


def ids(name):
    return [found.setting.id for found in meanings(name)]


def operations(triplets):
    return {parse_triplet(text).reduced(SPACE.periodic) for text in triplets}


def gemmi_operations(group):
    return operations(op.triplet().replace("*", "") for op in group)


@pytest.mark.parametrize(("typed", "expected"), SAMPLES)
def test_samples(typed, expected):
    if expected == "refuse":
        with pytest.raises(SymatlasError):
            read_name(typed)
    else:
        assert read_name(typed).setting.id == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("P2~1~/c", "space:14:b1"),
        ("<i>P</i>2<sub>1</sub>/<i>c</i>", "space:14:b1"),
        (r"$\mathrm{P}\,2_1/\mathrm{n}$", "space:14:b2"),
        ("𝑃2₁/𝑐", "space:14:b1"),
        ("P 2 1 / c", "space:14:b1"),
        ("P2_1/c (No. 14)", "space:14:b1"),
        ("P21/n, No. 14", "space:14:b2"),
        ("P21/c #14", "space:14:b1"),
        ("P21/c:b2", "space:14:b2"),
        ("14, unique axis c, cell choice 2", "space:14:c2"),
        ("P 21/b", "space:14:c3"),
        ("B2/b", "space:15:-c1"),
        ("space group 19", "space:19"),
        ("P2₁2₁2₁ (19)", "space:19"),
        ("62:abc", "space:62"),
        ("50:cab", "space:50:2cab"),
        ("Pncb:1", "space:50:1cab"),
        ("Cmmb", "space:67:ba-c"),
        ("A c m m", "space:67:-cba"),
        ("Bbcb:1", "space:68:1bca"),
        ("Abam", "space:64:-cba"),
        ("Cbnn", "space:63"),
        ("I 21/m 21/m 21/b", "space:74:ba-c"),
        ("I 21/b 21/c 21/a", "space:73"),
        ("P4212", "space:90"),
        ("P4222", "space:93"),
        ("P6122", "space:178"),
        ("P6222", "space:180"),
        ("P 31 c", "space:159"),
        ("P1-", "space:2"),
        ("P 1 bar", "space:2"),
        ("P¯1", "space:2"),
        ("P4¯2₁m", "space:113"),
        ("P–4 21 m", "space:113"),
        ("I4-2D", "space:122"),
        ("R3-MR", "space:166:R"),
        ("R-3m (rhombohedral axes)", "space:166:R"),
        ("R\\overline{3}m hex", "space:166:H"),
        ("H -3 m", "space:166:H"),
        ("R3n:R", "space:161:R"),
        ("FD3-MS", "space:227:1"),
        ("P4/NMMZ", "space:129:2"),
        ("Fd-3m (origin choice 1)", "space:227:1"),
        ("F43m", "space:216"),
        ("F 4/m 3 2/m", "space:225"),
        ("D2h16", "space:62"),
        ("D_{2h}^{16}", "space:62"),
        ("D^{16}_{2h}", "space:62"),
        ("C₂ₕ⁵", "space:14:b1"),
        ("Vh^16", "space:62"),
        ("Oh7:1", "space:227:1"),
        ("C31", "space:143"),
        ("layer group 55", "layer:55"),
        ("LAYER:P4MM", "layer:55"),
        ("layer:cmma", "layer:48"),
        ("layer:c2mb", "layer:36:b-ac"),
        ("layer:p411", "layer:49"),
        (r"\wp 4_{2}/mcm", "rod:41:2"),
        (r"frieze:\mathscr{p}2mm", "frieze:6"),
        ("rod:41, second setting", "rod:41:2"),
        ("p4g", "plane:12"),
        ("pgg", "plane:8"),
        ("p6m", "plane:17"),
        ("-P 2ybc", "space:14:b1"),
        ("P 2ac 2ab", "space:19"),
        ("hall:-p_2ybc", "space:14:b1"),
        ("Hall: 'P 32 2\"'", "space:154"),
        ("hall:-P 2ybc (z,x,y)", "space:14:c1"),
        ("P 1 21/c 1 (c,a,b)", "space:14:c1"),
        ("F d -3 m :2 (a-1/8,b-1/8,c-1/8)", "space:227:1"),
        ("P m m n :2 (a+1/4,b+1/4,c)", "space:59:1"),
        ("R -3 c :H (-y+z,x+z,-x+y+z)", "space:167:R"),
        ("Pnma (c,a,b; 0,0,0)", "space:62:cab"),
    ],
)
def test_other_spellings(typed, expected):
    assert read_name(typed).setting.id == expected


def test_our_own_symbols_in_every_setting():
    for member in settings():
        entry = Entry.of_setting(member)
        prefix = "" if member.family == SPACE else f"{member.family.name}:"
        assert read_name(member.id)[:3] == (member.group, member, None)
        assert read_name(f"{prefix}{member.number} ({entry.setting_name})".removesuffix(" ()")).setting == member
        for symbol in (member.short, member.full, member.full.replace("_", ""), key(member.short).upper()):
            assert member.id in ids(prefix + symbol), symbol
            assert not member.label or ids(f"{prefix}{symbol}:{member.label}") == [member.id]


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_each_key_fits_one_type_and_reads_as_its_first_setting(family):
    for name, fits in symbol_table(family).items():
        assert len({member.number for member, _ in fits}) == 1, name
        assert key(name_parts(name).symbol) == name
        assert read_name(f"{family.name}:{name}").setting == fits[0][0]


def test_spglibs_names():
    for number, member in enumerate(settings(SPACE), 1):
        known = spglib.get_spacegroup_type(number)
        assert member.id in ids(known.international_full)
        assert member.id in ids(known.international), known.international
        assert member.id in ids(known.schoenflies)
        assert read_name(known.international_short).setting.number == member.number
        assert read_name(f"hall:{known.hall_symbol}").group.same_operations(member.group), known.hall_symbol


def test_ibca_and_imma_are_printed_with_screws_and_read_with_either_axis():
    members = [member for member in settings(SPACE) if member.number in (73, 74)]
    assert len(members) == 8
    for member in members:
        assert member.full == "I 2_1/{} 2_1/{} 2_1/{}".format(*member.short[1:])
        for symbol in (member.full, member.full.replace("_1", ""), member.full.replace("_1", "").replace(" ", "")):
            assert read_name(symbol)[:3] == (member.group, member, None)


def test_gemmis_names_and_hall_symbols_give_gemmis_operations():
    for known in gemmi.spacegroup_table():
        expected = gemmi_operations(known.operations())
        assert set(read_name(f"hall:{known.hall}").group.cell_operations) == expected, known.hall
        found = read_name(known.xhm())
        assert Entry.of_group(found.group).number == known.number
        assert set(found.group.cell_operations) == expected, known.xhm()
        if known.ccp4 > 230:
            assert set(read_name(str(known.ccp4)).group.cell_operations) == expected, known.ccp4


@pytest.mark.parametrize("symbol", ["-P 4c 2 (x,y+1/2,z)", "P 61 2 (1 2 5)", "-C 2yc (x+y,-x+y,z)", "P 3 (x-1/3,y,z)"])
def test_a_hall_symbols_change_of_basis_is_gemmis(symbol):
    assert set(read_name(f"hall:{symbol}").group.cell_operations) == gemmi_operations(gemmi.symops_from_hall(symbol))


def test_cctbx_writes_one_change_in_two_ways():
    by_axes, by_coordinates = read_name("P 1 21/c 1 (a-1/4,b,c)"), read_name("hall:-P 2ybc (x+1/4,y,z)")
    assert by_axes.setting is None
    assert by_axes.group.same_operations(by_coordinates.group)


def test_moyopys_layer_names():
    for number, member in enumerate(settings(LAYER), 1):
        known = moyopy.LayerHallSymbolEntry(number)
        assert member.id in ids(f"layer:{known.hm_short}")
        assert member.id in ids(f"layer:{known.hm_full}")
        assert read_name(f"layer:hall:{known.hall_symbol}").setting == member


@pytest.mark.parametrize(
    ("typed", "number", "operation"),
    [
        ("C4_2", 77, "-y+1/2,x+1/2,z+1/2"),
        ("F4_1", 80, "x+1/2,y,z+1/2"),
        ("C-1", 2, "-x+1/2,-y+1/2,-z"),
        ("F12/m1", 12, "x,-y+1/2,z+1/2"),
        ("B2_1/m", 11, "-x,y+1/2,-z"),
        ("I 1 21 1", 5, "-x,y+1/2,-z"),
        ("Pb-3", 205, "-x+1/2,y+1/2,-z"),
        ("H3m1", 157, "x+2/3,y+1/3,z"),
        ("P 2 1 c", 37, "y,x,z+1/2"),
        ("I2_12_11 (I2_12_12_1, 24)", 24, "x+1/2,y+1/2,z+1/2"),
        ("P121 (C2, 5)", 5, "x-y,-y,-z"),
        ("layer:c4md", 56, "x+1/2,y+1/2,z"),
        ("layer:p21m", 26, "y,x,z"),
        ("rod:p2/m12/c", 21, "y,x,z+1/2"),
        ("plane:p11g", 4, "x+1/2,-y"),
        ("plane:p2gm", 7, "-x,y+1/2"),
    ],
)
def test_symbols_on_other_axes(typed, number, operation):
    found = read_name(typed)
    assert Entry.of_group(found.group).number == number
    assert parse_triplet(operation) in found.group
    assert "no listed symbol" in found.notice


def test_a_choice_of_origin_or_axes_is_never_silent():
    assert re.fullmatch(r'"Fd-3m" fits 2 settings; took space:227:2 .* space:227:1\.', read_name("Fd-3m").notice)
    for name in ("R-3m", "14", "62", "Cmme", "B2/b", "Oh^7", "rod:41", "layer:p4/n", "50:cab"):
        taken, other, *_ = meanings(name)
        assert taken.setting.id in taken.notice
        assert other.setting.id in taken.notice
    for name in ("Fd-3m:2", "H3", "P21/c", "Pnma", "Cmma", "225", "space:62", "rod:p42/mmc"):
        assert read_name(name).notice is None


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("p4mm", ["plane:p4mm", "layer:p4mm", "rod:p4mm", "P4mm"]),
        ("𝓅2mm", ["rod:p2mm", "frieze:p2mm"]),
        ("P 3 2", ["P3_2", "P321"]),
        ("P 42 2", ["P422", "P4_222"]),
        ("P21c", ["P2_1/c", "P 2 1 c"]),
        ("C42", ["C4^2", "C 4_2"]),
        ("C-42d", ["117", "118"]),
        ("hall:p 4 -2", ["layer:hall:", "space:hall:"]),
    ],
)
def test_ambiguous_names_are_refused_with_their_meanings(typed, words):
    with pytest.raises(AmbiguousNameError) as refusal:
        read_name(typed)
    assert all(word in str(refusal.value) for word in words)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("P63mmc", "P6_3/mmc"),
        ("Pnmq", "Pnma"),
        ("P4gm", "plane:p4gm"),
        ("P3_21", "P321"),
        ("D2h^29", "D2h^2"),
        ("P21/c (No. 15)", "No. 14"),
        ("Pbnm:bca", "space:62:cab"),
        ("Pnma:2", "space:62"),
        ("227:", "space:227:1"),
        ("P2 (a/2,b,c)", "lattice vectors"),
        ("P2 (a,a,c)", "singular"),
        ("hall:P 2 4", "needs an axis"),
        ("hall:P 6 2x 3", "Hall"),
        ("hall:P 4x1 4z", "Hall"),
        ("rod:hall:c 2", "periodic"),
    ],
)
def test_unknown_names_say_what_to_do(typed, words):
    with pytest.raises(UnknownNameError, match=re.escape(words)):
        read_name(typed)


@pytest.mark.parametrize(
    "typed",
    [
        *("", " ", ":", "P", "-14", "1.5", "١٤", "P\x00", "hall:", "=", "space:", "P4/mmmm", "Pmm", "Fm-3m-3m"),
        *("9" * 199, "9" * 10**6, "(" * 199, "{" * 10**6, "P" + "1" * 199, "P1 (" + "a," * 90 + ")", ", " * 99),
        *("P1 (999999a,999999b,c)", "hall:P" + " 1u" * 60, "space:" * 30, "P 1 = " * 30 + "P 2"),
    ],
    ids=lambda typed: ascii(typed[:12]),
)
def test_nonsense_is_refused_at_once_in_one_short_line(typed):
    symbol_table(SPACE)
    with little_work(), pytest.raises(SymatlasError) as refusal:
        read_name(typed)
    assert str(refusal.value).isprintable()
    assert len(str(refusal.value)) < 300


def test_a_number_builds_no_table_of_symbols():
    symbol_table.cache_clear()
    assert read_name("227").setting == read_name("space:227:2").setting == setting("space:227:2")
    assert symbol_table.cache_info().currsize == 0


def test_the_command_refuses():
    assert_refused(symatlas("show", "P21/q"), "P2_1/c")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("P_21/c", "space:14:b1"),
        ("P_1_21/n_1", "space:14:b2"),
        ("P_21_21_21", "space:19"),
        ("F_m_-3_m", "space:225"),
        ("D2h.16", "space:62"),
        ("C2.3", "space:5:b1"),
        ("62 Pbnm", "space:62:cab"),
        ("LG 55", "layer:55"),
        ("I 21/b 21/c 21/a", "space:73"),
        ("I 21/m 21/m 21/a", "space:74"),
    ],
)
def test_names_from_scripts_and_lists(name, expected):
    assert read_name(name).setting.id == expected
