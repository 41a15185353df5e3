"""The space groups by their systematic absences: one table for each Laue class on each kind of axes."""

from dataclasses import dataclass, field
from typing import Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, identity, in_basis
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.headline import patterson_symbol
from symatlas.groups.closure import transformed
from symatlas.groups.conditions import ReflectionConditions
from symatlas.groups.conditions.classes import reflection_classes
from symatlas.groups.conditions.rules import Condition, ReflectionClass, Rule, laue_group
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.notation.conditions import reflection_class, rule
from symatlas.notation.settings import setting_parts
from symatlas.notation.spans import plain
from symatlas.notation.symbols import format_symbol
from symatlas.render.tools.conditions import condition_data

_REINDEXINGS = {"trigonal": ("-h,-k,l", "-a,-b,c"), "cubic": ("k,-h,l", "b,-a,c")}
"""Data may come indexed the other way round from any listed setting: reverse for obverse, Pb-3 for Pa-3."""

Conditions = tuple[Condition, ...]


@dataclass
class _Row:
    ids: list[str] = field(default_factory=list)
    reindexing: str = ""


def _general(group: Group) -> Conditions:
    return ReflectionConditions(group, group, identity(3)).general()


def _rows(members: list[Setting], laue: tuple[Matrix, ...]) -> dict[Conditions, _Row]:
    rows: dict[Conditions, _Row] = {}
    for member in members:
        rows.setdefault(_general(member.group), _Row()).ids.append(member.id)
    if turn := _REINDEXINGS.get(members[0].group.point_group.crystal_class.system):
        reindexing, basis = turn[0], parse_basis(turn[1])
        if {in_basis(matrix, basis) for matrix in laue} == set(laue):
            for row in list(rows.values()):
                first = next(member for member in members if member.id == row.ids[0])
                turned = transformed(first.group, Affine.of(basis).inverse())
                rows.setdefault(_general(turned), _Row(row.ids, reindexing))
    return rows


def _telling_classes(group: Group, rows: list[dict[ReflectionClass, Rule]]) -> list[ReflectionClass]:
    """The classes of reflections that tell rows apart which the wider classes do not."""

    def kinds(classes: list[ReflectionClass]) -> int:
        return len({tuple(map(row.get, classes)) for row in rows})

    kept: list[ReflectionClass] = []
    for reflections in reflection_classes(SPACE, group.point_group):
        if kinds([*kept, reflections]) > kinds(kept):
            kept.append(reflections)
    return kept


def _table(laue: tuple[Matrix, ...], members: list[Setting]) -> dict[str, Any]:
    rows, group = _rows(members, laue), members[0].group
    letters = ReflectionConditions(group, group, identity(3)).letters
    classes = _telling_classes(group, list(map(dict, rows)))
    listed = [
        {"rules": [plain(rule(dict(conditions).get(reflections, ()), letters)) for reflections in classes], **vars(row)}
        for conditions, row in rows.items()
    ]
    # As in the book: by lattice first, and the fewest absences first.
    listed.sort(key=lambda row: [(len(rule), rule) for rule in row["rules"]])
    return {
        "symbol": format_symbol(patterson_symbol(members[0])._replace(lattice="")),
        "axes": "".join(map(plain, setting_parts(members[0])[:1])),
        "laue": laue,
        "classes": [plain(reflection_class(reflections, letters)) for reflections in classes],
        "bases": [reflections.basis for reflections in classes],
        "conditions": condition_data([condition for conditions in rows for condition in conditions], letters),
        "rows": listed,
    }


def absence_tables() -> list[dict[str, Any]]:
    by_laue_group: dict[tuple[Matrix, ...], list[Setting]] = {}
    for setting in settings(SPACE):
        by_laue_group.setdefault(laue_group(setting.group), []).append(setting)
    return [_table(laue, members) for laue, members in by_laue_group.items()]
