"""The name reader's rules, and its answers as tables, for the finder's script.

A setting stands as its place in the catalogue. A choice is the settings of one type that a symbol fits: the place
of the first, and a row of `labels`, which has the distances from there to the settings that each label leaves.
"""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from functools import cache
from itertools import chain
from typing import Any, TypeVar

from symatlas.algebra.affine import Affine
from symatlas.catalogue.ccp4 import ccp4_numbers
from symatlas.catalogue.hall import hall_symbols
from symatlas.catalogue.settings import Setting, setting, settings, types
from symatlas.errors import UnknownNameError
from symatlas.groups.family import FAMILIES, LAYER, SPACE, Family
from symatlas.notation.symbols import format_symbol
from symatlas.read import hall, parts, spelling, symbol_table
from symatlas.read.labels import REVERSE, labelled, labels, reach
from symatlas.read.names import MAX_LENGTH
from symatlas.read.points import NOT_CRYSTALLOGRAPHIC
from symatlas.read.unlisted import extended_symbols

T = TypeVar("T", bound=Hashable)

_OPERATIONS = r"^(?:loop_|_s[yp]|symm|latt)|^(?!i|[0-9:]+ ?\()(?=.*,)[^a-hj-suw]*$"
"""Tells the workbench's generators from its names."""

_SPACE_ONLY = "^(?:[abif]|c.*c)"
"""No other family has these lattices, or a c glide on a centred one. So such a symbol needs no capital."""

_HALL_WORDS = r"""^(?:-?(?:[12346][1-5]?[xyz]|2[xyz]['"]|3[xyz]\*)[abcnuvwd]*(?: |$))+$"""
"""A symbol with such words may be Hall's, even if it also spells a listed name. Only a closure can tell."""

_EXACT: spelling.Rules = ((" (?![0-9_])|(?<![0-9_]) ", ""),)
"""The key of a number or an extended symbol, in which a space parts digits."""


def _place(value: T, places: dict[T, int]) -> int:
    """Its place in a list of distinct values, to which it is added if it is new."""
    return places.setdefault(value, len(places))


def _symbols(family: Family) -> dict[str, list[Setting]]:
    """By marked key."""
    table: dict[str, list[Setting]] = {}
    for fits in symbol_table.symbol_table(family).values():
        for member, spelled in fits:
            for name in symbol_table.marked_keys(spelled):
                table.setdefault(name, []).append(member)
    if family == SPACE:
        table |= {
            name: symbol_table.of_type(SPACE, number) for name, number in symbol_table.schoenflies_table().items()
        }
    return table


def _exact(family: Family) -> dict[str, list[Setting]]:
    """Numbers and extended symbols."""
    table = {str(number): symbol_table.of_type(family, number) for number in types(family)}
    if family == SPACE:
        table |= {number: [setting(f"space:{name}")] for number, name in ccp4_numbers().items() if name[0].isdigit()}
        for symbol, members in extended_symbols().items():
            spaced = format_symbol(symbol).lower()
            if len({member.number for member in members}) == 1 and spelling.key(
                spaced
            ) not in symbol_table.symbol_table(SPACE):
                forms = (spelling.rewritten(spaced, _EXACT)[0], spaced.replace(" ", ""))
                table |= {name: members for form in forms for name in (form, form.replace("_", ""))}
    return table


def _by_label(fits: list[Setting]) -> dict[str, list[Setting]]:
    """The labels that lead to listed settings. The symmetry at the origin is kept only where it chooses one."""
    pool = reach(fits)
    known = {label for member in pool for label in labels(member)} - {REVERSE}
    known = {label for label in known if not label.startswith("@") or known & {"o1", "o2"}}
    return {"": fits} | {f":{label}": labelled(fits, label, pool) for label in sorted(known)}


def _hall_key(symbol: str) -> str:
    """With every axis written out, so that it is the same for all spellings of one symbol."""
    words, found = spelling.rewritten(symbol.lower(), hall.EXPLICIT)
    return "".join([found.get("inversion", ""), found["lattice"], words, found.get("change", "")])


def _hall_table(family: Family, places: dict[Setting, int]) -> dict[str, list[int]]:
    """The settings that each usual symbol makes. A layer group counts even if it is unlisted, as a second meaning."""
    members: dict[frozenset[Affine], list[int]] = {}
    for member in sorted(settings(family), key=symbol_table.preference):
        members.setdefault(frozenset(member.group.cell_operations), []).append(places[member])
    table = {}
    for symbol in chain.from_iterable(hall_symbols().values()):
        with suppress(UnknownNameError):
            fits = members.get(frozenset(hall.read_hall(symbol, family).cell_operations), [])
            if fits or family == LAYER:
                table[_hall_key(symbol)] = fits
    return table


def _rules() -> dict[str, list[tuple[str, str]]]:
    """For JavaScript's flags `iu`, with `$` before the number of a group."""
    stages = {
        **{"marks": spelling.MARKS, "notation": spelling.NOTATION, "name": parts.NAME},
        **{"hall": parts.HALL, "explicit": hall.EXPLICIT, "marked": symbol_table.MARKED, "spaced": symbol_table.SPACED},
        "exact": _EXACT,
    }
    return {stage: [(old, new.replace("\\", "$")) for old, new in rules] for stage, rules in stages.items()}


@cache
def name_tables() -> dict[str, Any]:
    """All that the finder knows of names."""
    places = {member: place for place, member in enumerate(settings())}
    choices: dict[tuple[Setting, ...], int] = {}

    def indexed(table: dict[str, list[Setting]]) -> dict[str, int]:
        return {name: _place(tuple(dict.fromkeys(fits)), choices) for name, fits in table.items()}

    def distances(first: Setting, members: Iterable[Setting]) -> tuple[int, ...]:
        return tuple(places[member] - places[first] for member in members)

    families = {
        name: {
            "symbols": indexed(_symbols(family)),
            "exact": indexed(_exact(family)),
            "beginnings": {
                start: [places[member] for member in dict.fromkeys(members)]
                for start, members in symbol_table.beginnings(family).items()
                if spelling.key(start) in symbol_table.symbol_table(family) or family == SPACE
            },
        }
        for name, family in FAMILIES.items()
    }
    rows: dict[tuple[tuple[str, tuple[int, ...]], ...], int] = {}
    pairs = []
    for fits in choices:
        row = tuple((label, distances(fits[0], members)) for label, members in _by_label(list(fits)).items())
        pairs.append((places[fits[0]], _place(row, rows)))
    return {
        "rules": _rules(),
        "cut": spelling.CUT,
        "longest": MAX_LENGTH,
        "foreign": parts.FOREIGN,
        "notCrystallographic": NOT_CRYSTALLOGRAPHIC,
        "operations": _OPERATIONS,
        "spaceOnly": _SPACE_ONLY,
        "prefixes": symbol_table.PREFIXES,
        "families": families,
        "choices": pairs,
        "labels": [dict(row) for row in rows],
        "hall": {family.name: _hall_table(family, places) for family in (SPACE, LAYER)},
        "hallWords": _HALL_WORDS,
    }
