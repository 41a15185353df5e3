"""Magnetic names and operations as people type them."""

import sqlite3
from contextlib import closing
from importlib.resources import files

import pytest

import symatlas
from magnetic_groups import listed, rows, sample
from support import ROOT, assert_refused, in_process
from symatlas import kinds
from symatlas.entry.magnetic.lookup import look_up_magnetic
from symatlas.magnetic.catalogue import magnetic_types
from symatlas.read.magnetic_names import with_symbol

TWO_READINGS = {"P21'", "P41'", "I41'", "P61'"}


def test_every_type_is_found_by_its_three_numbers_and_symbols():
    for known in sample(200):
        names = [known.id, known.bns, known.og, f"og:{known.og}", f"uni:{known.uni}", f"uni:{known.uni_symbol}"]
        if known.symbol not in TWO_READINGS:
            names += [f"magnetic:{known.symbol}", f"og:{known.og_symbol}", f"{known.symbol} ({known.bns})"]
        assert {kinds.look_up(name).subject.id for name in names} == {known.id}


def test_a_bns_symbol_that_is_another_groups_og_symbol_comes_with_a_notice():
    found = {known: look_up_magnetic(known.symbol) for known in magnetic_types() if known.type == 4}
    assert all(each.subject.listed == known for known, each in found.items())
    assert sum(bool(each.notice) for each in found.values()) == 28 + 5  # Five are older OG symbols.
    assert "og:25.7.161" in in_process("show", "P_Cmm2").stderr


def test_every_og_symbol_in_pymatgens_table_is_read():
    with closing(sqlite3.connect(files("pymatgen.symmetry") / "symm_data_magnetic.sqlite")) as table:
        theirs = table.execute("select OG_label, BNS1 || '.' || BNS2 from space_groups").fetchall()
    assert len(theirs) == 1651
    assert [symbol for symbol, bns in theirs if bns not in [each.bns for each in with_symbol(symbol, "og")]] == []


@pytest.mark.parametrize(
    ("typed", "bns"),
    [
        *[(name, "62.448") for name in ("P n' m a'", "Pn′ma′", "\"Pn'ma'\"", "BNS 62.448", "#62.448", "og:509")],
        *[(name, "62.448") for name in ("Pn'ma' (No. 62)", r"$Pn^{\prime}ma^{\prime}$", "Magnetic:pn'ma'")],
        *[("P_b2", "3.5"), ("P_C2", "3.6"), ("P 2 1'", "3.2"), ("P2.1'", "3.2"), ("P2_1'", "4.9"), ("P 21'", "4.9")],
        *[("P 4_2'", "77.15"), ("P 3_1 2' 1", "152.35"), ("P4₂′/mnm′", "136.499"), ("Fd3m'", "227.131")],
        *[("P_{2a}2_1/c", "14.80"), ("Pnma.1'_c", "62.452"), ("Pnma.1", "62.441"), ("2.4", "2.4"), ("15.90", "15.90")],
        *[("Cm'c'e", "64.474"), ("P 1 21'/c' 1", "14.79"), ("R_I -3 c", "167.108"), ("F_s-43m", "216.77")],
        *[("P[c]21/c", "14.82"), ("P[C]21/c", "14.84"), ("og:P_I222", "22.48"), ("P_I222", "16.6")],
        *[
            ("Pm'3m'", "221.96"),
            ("F d' 3 m", "227.130"),
            ("Ia'3", "206.39"),
            ("m'3m", "221.94"),
            ("P_2c3_121", "152.36"),
        ],
        *[("1'", "1.2"), ("2.1'", "3.2"), ("mmm.1'", "47.250")],
    ],
)
def test_spellings(typed, bns):
    assert kinds.look_up(typed).subject.id == f"magnetic:{bns}"


@pytest.mark.parametrize(
    ("typed", "bns", "operation"),
    [
        ("Pb'n'm", "62.448", "x,y,-z+1/2,+1"),
        ("P2_1/n'", "14.78", "x+1/2,-y+1/2,z+1/2,-1"),
        ("Fd-3m':1", "227.131", "-x+1/4,-y+1/4,-z+1/4,+1"),
        ("R-3'c':R", "167.106", "z,x,y,+1"),
        ("mm'm'", "47.252", "-x,y,z,+1"),
    ],
)
def test_a_symbol_on_other_axes_keeps_them_and_says_so(typed, bns, operation):
    entry, notice = kinds.look_up(typed)
    assert (entry.bns, entry.id) == (bns, None)
    assert operation in entry.magnetic_operations
    assert bns in notice


def test_each_primed_point_group_leads_to_a_group_of_its_class():
    for symbol in {listed(row["first_bns"]).point_group for row in rows(ROOT / "tests/data/magnetic/point-groups.tsv")}:
        assert "'" not in symbol or look_up_magnetic(symbol).subject.point_group == symbol


def test_the_letters_of_another_listed_setting_are_kept():
    sites = {position.letter: position.coordinates[0] for position in kinds.look_up("Fd-3m':1").subject.positions}
    assert (sites["a"], sites["c"]) == ("0,0,0", "1/8,1/8,1/8")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        *[(name, ["may be"]) for name in sorted(TWO_READINGS)],
        ("15.9", ["15.85", "15.91"]),
        ("uni:1652", ["1651"]),
        ("magnetic:62", ["uni:62"]),
        ("P4'mm", ["P4'm'm"]),
        ("Pn'ma' (62.446)", ["contradicts"]),
        ("P 43 21", ["cut short", "P4_32_12"]),
        ("P 32 1", ["P321", "P3_212"]),
        ("Pnma 63", ["names no group"]),
        ("layer:p4'mm", ["magnetic"]),
        ("Pnma1'(00g)000s", ["superspace"]),
        ("62.1.9.1", ["superspace"]),
    ],
)
def test_refusals(typed, words):
    assert_refused(in_process("show", typed), *words)


def test_a_bare_name_keeps_its_ordinary_meaning():
    assert [kinds.look_up(name).subject.family for name in ("Pnma", "C2.1", "P_cc2")] == ["space"] * 3


@pytest.mark.parametrize(
    "typed",
    [
        "-x,y+1/2,-z+1/2,-1; -x,-y,-z,+1",
        "-X, 0.5+Y, 1/2-Z, -1\n-x,-y,-z",
        "1 x,y,z,+1 2 -x,y+1/2,-z+1/2,-1 3 -x,-y,-z,1",
        "loop_\n_space_group_symop_magn_operation.id\n_space_group_symop_magn_operation.xyz\n"
        "1 '-x,y+1/2,-z+1/2,-1'\n2 '-x,-y,-z,+1'",
        "1 -x,y+1/2,-z+1/2,-1 mx,-my,mz\n2 -x,-y,-z,+1 mx,my,mz",
        ["-x,y+1/2,-z+1/2,-1", "(-x,-y,-z,+1)"],
    ],
)
def test_operations_with_a_time_sign(typed):
    assert symatlas.from_generators(typed).id == "magnetic:14.79"


def test_a_groups_own_operations_make_it_again():
    entry = listed("167.108")
    assert symatlas.from_generators(entry.operations) == symatlas.from_generators(entry.magnetic_operations) == entry
    assert symatlas.from_generators("-x,-y,-z", "magnetic").bns == "2.4"
    assert symatlas.from_generators("-y,x-y,z,-1").bns == "143.2"  # The cube of 3' is 1'.


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        ("x,y,z+1,-1", "OG"),
        ("x,y,z,-1; -x,y,z,2", "time sign"),
        ("x,x,z,-1", "singular"),
        ("x1,x2,x3,x4,-1", "superspace"),
    ],
)
def test_bad_operations_are_refused(typed, word):
    assert_refused(in_process("show", f"--generators={typed}"), word)
