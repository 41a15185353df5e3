"""The name reader's rules, and its answers as tables, for the finder's script.

A setting stands as its place in the catalogue. A choice is the settings of one type that a symbol fits: the place
of the first, and a row of `labels`, which has the distances from there to the settings that each label leaves.
"""

from collections.abc import Hashable, Iterable
from functools import cache
from typing import Any, TypeVar

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, parse_triplet
from symatlas.catalogue.ccp4 import ccp4_numbers
from symatlas.catalogue.settings import Setting, setting, settings, types
from symatlas.groups.family import FAMILIES, SPACE, Family
from symatlas.groups.lattice_letters import centring
from symatlas.notation.symbols import format_symbol
from symatlas.read import hall, parts, spelling, symbol_table
from symatlas.read.labels import REVERSE, labelled, labels, reach
from symatlas.read.names import MAX_LENGTH
from symatlas.read.unlisted import extended_symbols

T = TypeVar("T", bound=Hashable)

_OPERATIONS = r"^(?:loop_|_s[yp]|symm|latt)|^(?!i|[0-9:]+ ?\()(?=.*,)[^a-hj-suw]*$"
"""Tells the workbench's generators from its names."""

_SPACE_ONLY = "^(?:[abif]|c.*c)"
"""No other family has these lattices, or a c glide on a centred one. So such a symbol needs no capital."""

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


def _hall_tables(places: dict[Setting, int]) -> dict[str, Any]:
    """A Hall symbol names the setting that has as many operations as it makes, and whose generators it makes."""
    operations: dict[Affine, int] = {}
    groups = []
    for member in sorted(settings(), key=symbol_table.preference):
        if (group := member.group).family.dimension == 3:
            generators = [*group.centring_shifts[1:], *(group.operations[g] for g in group.generators)]
            order = len(group.operations) * len(group.centring)
            groups.append([places[member], order, *(_place(op, operations) for op in generators)])
    shifts = {letter: Affine.shift(parse_triplet(text).translation) for letter, text in hall.TRANSLATIONS.items()}
    return {
        "turns": {word: format_triplet(hall.turn(word)) for word in hall.TURNS},
        "translations": {letter: format_triplet(shift) for letter, shift in shifts.items()},
        "centring": {letter: [*map(format_triplet, centring(letter))] for letter in "pabcifr"},
        "periodic": {name: family.periodic for name, family in FAMILIES.items()},
        "triplets": [*map(format_triplet, operations)],
        "groups": groups,
    }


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
        "operations": _OPERATIONS,
        "spaceOnly": _SPACE_ONLY,
        "prefixes": symbol_table.PREFIXES,
        "families": families,
        "choices": pairs,
        "labels": [dict(row) for row in rows],
        "hall": _hall_tables(places),
    }
