"""The catalogue's Hall symbols make the settings that they are listed for."""

from symatlas.catalogue.hall import hall_symbols
from symatlas.catalogue.settings import settings
from symatlas.entry.lookup import look_up
from symatlas.groups.family import LAYER, SPACE
from symatlas.read.hall import read_hall


def test_each_symbol_closes_to_its_setting():
    assert list(hall_symbols()) == settings(SPACE) + settings(LAYER)
    for member, symbols in hall_symbols().items():
        assert symbols
        for symbol in symbols:
            assert read_hall(symbol, member.family).same_operations(member.group), symbol


def test_only_a_left_handed_change_gets_a_notice():
    entry, notice = look_up("hall:P 4w (y,x,z)")
    assert entry.id == "space:78"
    assert "P4_1 becomes its enantiomorph P4_3" in notice
    assert look_up("hall:P 4w (y,x,-z)") == look_up("P4_1")
