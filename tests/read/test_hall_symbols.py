"""The catalogue's Hall symbols make the settings that they are listed for."""

from symatlas.catalogue.hall import hall_symbols
from symatlas.catalogue.settings import settings
from symatlas.groups.family import LAYER, SPACE
from symatlas.read.hall import read_hall


def test_each_symbol_closes_to_its_setting():
    assert list(hall_symbols()) == settings(SPACE) + settings(LAYER)
    for member, symbols in hall_symbols().items():
        assert symbols
        for symbol in symbols:
            assert read_hall(symbol, member.family).same_operations(member.group), symbol
