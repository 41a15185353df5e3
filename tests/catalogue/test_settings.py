from collections import Counter

from engine import every_family
from symatlas.catalogue.settings import setting, settings, types
from symatlas.entry.entry import Entry
from symatlas.groups.closure import generate, transformed
from symatlas.groups.family import FAMILIES, ROD, SPACE


def test_the_catalogue_has_every_type_and_setting():
    counts = Counter(own.family.name for own in settings())
    assert counts == {"space": 530, "layer": 116, "rod": 90, "plane": 17, "frieze": 7}
    assert [list(types(family)) for family in FAMILIES.values()] == [
        list(range(1, n + 1)) for n in (230, 80, 75, 17, 7)
    ]


@every_family
def test_each_change_of_setting_carries_the_operations_and_keeps_the_letters(family):
    for own in settings(family):
        assert transformed(own.default.group, own.from_default).same_operations(own.group), own.id
        for position in Entry.of_setting(own).positions:
            same = Entry.of_setting(own.default).position_of(own.from_default @ position.orbit.sites[0])
            assert same.letter == position.letter, own.id


def test_rod_groups_have_the_type_of_the_space_group_with_their_symbol():
    by_symbol = {own.full: own for own in settings(SPACE)}
    for own in settings(ROD):
        twin = Entry.of_setting(by_symbol["P" + own.full[1:]])
        periodic = Entry.of_group(generate(SPACE, own.group.operations))
        assert (periodic.number, periodic.short) == (twin.number, twin.short), own.id


def test_the_frieze_p2mm_has_jmols_letters():
    positions = Entry.of_setting(setting("frieze:6")).positions
    assert [(p.letter, p.coordinates[0]) for p in positions[1:4]] == [("e", "1/2,y"), ("d", "0,y"), ("c", "x,0")]
