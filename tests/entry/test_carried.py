"""A group on another basis or origin, typed as the pages print these."""

import random

import pytest

import symatlas
from symatlas.algebra.matrices import determinant
from symatlas.catalogue.settings import settings
from symatlas.entry.carried import carried
from symatlas.entry.entry import Entry
from symatlas.errors import SettingNotice, TripletError, UnknownNameError
from symatlas.groups.family import FAMILIES
from symatlas.kinds import kind_of, look_up
from symatlas.notation.changes import cell, change_of_setting, new_edges
from symatlas.notation.spans import joined
from symatlas.read.changes import read_change
from symatlas.read.spelling import plain
from symatlas.render.notation import html, latex

CHANGES = {
    "space": ["a,b,c; 0,0,1/4", "c,-b,a; 1/8,1/2,0", "b,c,a; 3/4,0,1/3", "a+b,b,2c; 1/2,1/2,1/2", "a,b,c; 1/2,0,0"],
    "layer": ["b,-a,c; 1/4,1/2,0", "a,b,c; 1/2,0,0"],
    "rod": ["a,b,c; 0,0,1/4", "-a,b,-c; 0,0,1/3"],
    "plane": ["b,-a; 1/4,3/4"],
    "frieze": ["a,b; 1/4,0"],
}


@pytest.mark.parametrize("family", CHANGES)
def test_letters_go_with_the_points_or_the_notice_names_each_that_does_not(family):
    rng = random.Random(19)
    for setting in rng.sample(settings(FAMILIES[family]), 30 if family == "space" else 6):
        old, change = Entry.of_setting(setting), read_change(rng.choice(CHANGES[family]), setting.family.dimension)
        new, notices = carried(old, change)
        for position in old.positions:
            moved = new.position_of(change.inverse() @ position.orbit.sites[0])
            if moved.letter != position.letter:
                assert new.listed
                assert f"{position.letter} is now {moved.multiplicity}{moved.letter}" in notices[0]
        if new.lender:
            again = look_up(kind_of(new).further_query(new)[1]["parent"]).subject
            assert [again.position_of(p.orbit.sites[0]).letter for p in new.positions] == [
                p.letter for p in new.positions
            ]


def test_a_name_with_a_change_keeps_its_letters_and_warns_of_the_hand():
    assert symatlas.group("P21/c (a,b,c; 0,0,1/4)").positions[-1].coordinates[0] == "0,0,3/4"
    with pytest.warns(SettingNotice, match="left-handed.*P4_1 becomes its enantiomorph P4_3"):
        assert symatlas.group("P41 (b,a,c)").number == 78


def test_every_printed_form_of_a_change_reads_back():
    for change in {setting.from_default for setting in settings() if setting.family.dimension == 3}:
        assert determinant(change.matrix) > 0
        for write in (lambda spans: html.write(spans).striptags(), latex.write):
            assert read_change(plain(write(change_of_setting(change))), 3) == change
            for spans in (cell(change.matrix), joined(", ", new_edges(change.matrix))):
                assert read_change(plain(write(spans)), 3).matrix == change.matrix


@pytest.mark.parametrize(
    "text",
    [
        "(1/2a-1/2b, 1/2a+1/2b, c); (0,0,1/4)",
        "Change of setting to space:5:b1: 1/2a-1/2b,1/2a+1/2b,c; 0,0,1/4",
        "1/2a-1/2b, 1/2a+1/2b, c; 0,0,1/4 to 5:b1",
        "new coordinates x-y,x+y,z-1/4.",
        "a'=1/2(a-b), b'=(a+b)/2; 0 0 0.25",
        "b'=1/2a+1/2b; a'=1/2a-1/2b; origin 0,0,1/4,",
        "Change to the default setting C2: a'=1/2a-1/2b, b'=1/2a+1/2b, c'=c; new origin at 0,0,1/4; new coordinates",
    ],
)
def test_a_change_as_people_paste_it(text):
    assert read_change(text, 3) == read_change("1/2a-1/2b,1/2a+1/2b,c;0,0,1/4", 3)


@pytest.mark.parametrize("text", ["a'=b, a'=c", "a, b'=c, c'=-b", "a,b,c; 0,0", "a,b,c; 0,0,z", "(a,b),c"])
def test_a_doubtful_change_is_refused(text):
    with pytest.raises(TripletError):
        read_change(text, 3)


@pytest.mark.parametrize(
    ("name", "family", "own"), [("Pnma", "layer", "space"), ("p4gm", "rod", "plane"), ("Pmma", "rod", "space or layer")]
)
def test_a_name_of_another_family_is_called_that(name, family, own):
    with pytest.raises(UnknownNameError, match=f"names a {own} group, but the chosen family is {family}"):
        look_up(name, family)
