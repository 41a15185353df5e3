"""What the pages, the sheets and the LaTeX tables show can be pasted back in."""

import random

import pytest

from symatlas.catalogue.settings import settings
from symatlas.entry.blocks import ENTRY
from symatlas.entry.entry import Entry
from symatlas.entry.headline import schoenflies
from symatlas.groups.family import FAMILIES, SPACE
from symatlas.notation import forms, symbols
from symatlas.notation.subgroups.relatives import relative
from symatlas.read.names import meanings, read_name
from symatlas.read.triplets import read_generators
from symatlas.relations.identification import identify
from symatlas.relations.subgroups.rows import maximal_subgroups
from symatlas.relations.supergroups import minimal_supergroups
from symatlas.render.notation import html, latex


def printed(spans):
    return [html.write(spans).striptags(), latex.write(spans)]


def test_symbols():
    for member in settings():
        prefix = "" if member.family == SPACE else f"{member.family.name}:"
        texts = [
            text
            for s in (member.short_symbol, member.full_symbol)
            for text in printed(symbols.symbol(s, member.family.name))
        ]
        if member.family == SPACE:
            texts += printed(symbols.schoenflies(schoenflies(member)))
        for text in texts:
            assert member in [found.setting for found in meanings(prefix + text)], text


def test_triplets():
    for member in settings():
        for copied in zip(*[printed(forms.triplet(op)) for op in member.group.cell_operations]):
            numbered = " ".join(f"({count}) {text}" for count, text in enumerate(copied, 1))
            assert read_generators(numbered, member.family.name).same_operations(member.group), numbered


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_symbols_of_subgroups(family):
    def number(name):
        found = read_name(f"{family.name}:{name}")
        return (found.setting or identify(found.group).setting).number

    entries = [Entry.of_setting(member) for member in settings(family) if not member.parent]
    rows = {(row.symbol, row.short, row.number, entry.system) for entry in entries for row in entry.subgroups}
    for symbol, short, expected, system in sorted(rows):
        assert number(f"{symbol} ({short}, {expected})") == expected, symbol
        # Without the row's number, a symbol in hexagonal or cubic axes may spell a listed one, as P121 and P21 do.
        plain = not any(word in system for word in ("trigonal", "hexagonal", "cubic"))
        if plain and symbol not in ("P21m", "P21c", "C-42d"):
            assert number(symbol) == expected, symbol


def test_titles():
    for member in settings():
        assert read_name(ENTRY.title(Entry.of_setting(member))).group.same_operations(member.group), member.id


def test_whole_rows_of_subgroups_and_supergroups():
    for member in random.Random(7).sample(settings(SPACE), 25):
        entry = Entry.of_setting(member)
        for row in (*entry.derived(maximal_subgroups), *entry.derived(minimal_supergroups)):
            text = html.write(relative(row)).striptags() + ";"
            assert identify(read_name(text).group).setting.number == row.setting.number, text


def test_a_name_with_named_edges():
    assert read_name("P21/c (a′ = c, b′ = −b, c′ = a)").setting.id == "space:14:b3"
