"""From the name of a point group to its setting."""

import re
from functools import cache
from itertools import permutations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity, transpose
from symatlas.catalogue.points import PointSetting, point_settings, point_types
from symatlas.errors import UnknownNameError
from symatlas.groups.closure import transformed
from symatlas.groups.family import POINT, POINT_2D, Family
from symatlas.groups.group import Group
from symatlas.groups.site_symmetry import ORTHORHOMBIC, RECTANGULAR, oriented_symbol
from symatlas.notation.points import full_symbol, point_setting_name
from symatlas.notation.spans import plain as ascii_of
from symatlas.notation.symbols import format_symbol
from symatlas.read.spelling import either, key, plain, quoted

_PREFIX = re.compile(r"(?i)point ?(2d)?(?:[ -]?group)?(?: ?: ?| )")
_OLDER = {
    "Ci": "S2",
    "Cs": "C1h C1v S1",
    "D2": "V",
    "D2h": "Vh",
    "D2d": "Vd",
    "C2v": "mm",
    "C3i": "S6",
    "D3d": "-32/m",
    "C3h": "S3 3/m",
    "D4": "42",
    "D6": "62",
    "Th": "m3 2/m3",
    "O": "43",
    "Oh": "m3m 4/m32/m",
    "2mm": "mm mm2",
}
"""Other names that are in use, by type."""
_NOT_IN_CRYSTALS = (
    r"(?:[cd](?:5|[7-9]|1[0-2]|∞|inf|\\infty|oo|\*)|s(?:5|[7-9]|1[0-9]|2[0-4]))[hvdi]?|[cd][1-9][0-9]+[hvdi]|d[46]d"
    r"|[iyk]h|i|(?:m|2/m)-?3-?5|-?5-?3(?:m|2/m)|-?(?:5|[7-9]|1[02]|∞|inf)(?:/m|2?m|2/m)[m2/]*|-(?:5|[7-9]|1[02])"
)
_NUMERIC_NOT_IN_CRYSTALS = r"235|532|(?:5|[7-9]|10|12|∞|inf)2{0,2}"
NOT_CRYSTALLOGRAPHIC = (
    f"^(?:{_NOT_IN_CRYSTALS}|point(?:2d)?(?:-?group)?:?(?:{_NOT_IN_CRYSTALS}|{_NUMERIC_NOT_IN_CRYSTALS}))$",
    "is not a crystallographic point group: no lattice has its symmetry",
)
"""The keys of such names, and what is said of them. A number is one only after a prefix. The finder uses both."""


class NamedPointGroup(NamedTuple):
    group: Group
    notice: str | None = None


@cache
def spellings(family: Family) -> dict[str, tuple[PointSetting, ...]]:
    """Each name with the settings that it fits, the default first. A name of the type fits them all."""
    found: dict[str, tuple[PointSetting, ...]] = {}
    for name, settings in point_types(family).items():
        crystal_class = settings[0].group.point_group.crystal_class
        for setting in settings:
            for symbol in dict.fromkeys([setting.short, format_symbol(full_symbol(setting)).replace(" ", "")]):
                found[symbol] = (*found.get(symbol, ()), setting)
        # -42m and -6m2 name one setting, but 32, 3m and -3m are more often the type than its rhombohedral setting.
        shared = [crystal_class.symbol] * (crystal_class.system == "trigonal")
        found |= dict.fromkeys([name, crystal_class.schoenflies, *shared, *_OLDER.get(name, "").split()], settings)
    return found


@cache
def _reoriented(family: Family) -> dict[str, Group]:
    """The groups with twofold axes or mirrors along other edges than the listed ones: `m2m`, `2/m11`, `11m`."""
    found = {}
    for setting in point_settings().values():
        if setting.family == family and len(setting.group.operations) in (2, 4):
            for edges in permutations(identity(family.dimension)):
                group = transformed(setting.group, Affine.of(transpose(edges)))
                if group.point_group.crystal_class.system in ("monoclinic", "orthorhombic"):
                    directions = ORTHORHOMBIC if family == POINT else RECTANGULAR
                    symbol = oriented_symbol(frozenset(group.point_group.matrices), directions)
                    found[format_symbol(symbol.undotted(keep_place=True))] = group
    return found


def _notice(text: str, taken: PointSetting, *others: PointSetting) -> str | None:
    if not others:
        return None
    named, ids = f"{taken.id} ({taken.short}, {ascii_of(point_setting_name(taken))})", [other.id for other in others]
    return f"{quoted(text)} fits {1 + len(ids)} settings; took {named}. For another, write {either(ids)}."


def _labelled(text: str, settings: tuple[PointSetting, ...], label: str) -> tuple[PointSetting, ...]:
    """H stands for either setting on hexagonal axes."""
    hexagonal = label == "h" and any(other.label == "R" for other in settings[0].siblings)
    fitting = tuple(s for s in settings if s.label.lower() == label or (hexagonal and s.label != "R"))
    if not fitting:
        ids = either([setting.id for setting in settings[0].siblings])
        raise UnknownNameError(f"{quoted(text)} names no setting of that point group; write {ids}.")
    return fitting


def read_point_name(text: str, family: Family | None = None) -> NamedPointGroup | None:
    """Without a prefix or a family the group is one in space, and a name that is no point group's gives None."""
    name = plain(text[:200]).strip()
    if prefix := _PREFIX.match(name):
        stated = POINT_2D if prefix[1] else POINT
        if family not in (None, stated):
            return None
        family, name = stated, name[prefix.end() :]
    symbol, _, label = key(name).partition(":")
    if not family and re.fullmatch(r"c ?[0-9]|[0-9]{1,2}", name):
        return None  # A centred layer or plane group, or a number.
    chosen = family or POINT
    if settings := {key(name): each for name, each in spellings(chosen).items()}.get(symbol):
        fitting = _labelled(text, settings, label) if label else settings
        if not family and symbol.isdigit():
            notice = f"No space group has the number {symbol}; took the point group {fitting[0].id}."
            return NamedPointGroup(fitting[0].group, notice)
        return NamedPointGroup(fitting[0].group, _notice(text, *fitting))
    if (
        not label
        and re.fullmatch("[12m/]{3,5}", symbol)
        and (family or "m" in symbol)
        and symbol in _reoriented(chosen)
    ):
        return NamedPointGroup(_reoriented(chosen)[symbol])
    pattern, fault = NOT_CRYSTALLOGRAPHIC
    if re.match(pattern, f"point:{symbol}" if family else symbol):
        count = len(point_types(chosen))
        raise UnknownNameError(f"{quoted(text)} {fault}, and these tables hold the {count} that crystals can have.")
    if family:
        where, example = ("", "point:4/mmm or point:D4h") if family == POINT else (" of the plane", "point2d:4mm")
        raise UnknownNameError(f"{quoted(text)} names no point group{where}; write a symbol, as in {example}.")
    return None
