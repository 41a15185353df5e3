"""The settings that a file states apart from any symbol: by a code, or by the change to the default setting."""

import re

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import Setting, default_setting
from symatlas.errors import FileError, TripletError
from symatlas.groups.closure import transformed
from symatlas.groups.family import SPACE
from symatlas.read.changes import read_change
from symatlas.read.names import Named, named
from symatlas.read.symbol_table import has_label, label_parts, of_type

_ORTHORHOMBIC = ("ba-c", "cab", "-cba", "bca", "a-cb")
_REVERSED = {"-a": "-acb", "-b": "c-ba", "-c": "ba-c"}
"""The axes that a minus in a monoclinic code stands for."""


def _listed(settings: list[Setting]) -> list[Named]:
    return [Named(setting.group, setting, None) for setting in settings]


def on_axes(setting: Setting, axes: str) -> Named:
    """On axes such as `ba-c`."""
    return named(transformed(setting.group, Affine.of(parse_basis(",".join(re.findall("-?[abc]", axes))))))


def by_code(number: int, text: str) -> list[Named]:
    """Of `_space_group_IT_coordinate_system_code`. The catalogue omits settings whose operations repeat another's."""
    members, code = of_type(SPACE, number), text.lower().replace(" ", "").lstrip(":")
    code = {"hexagonal": "h", "rhombohedral": "r"}.get(code, code)
    (choice, axes), first = label_parts(code), members[0]
    if (choice == "1" and not first.choice) or (first.system == "monoclinic" and not first.choice):
        code, choice = axes, ""  # The type has one origin, or one cell choice.
    if found := [member for member in members if has_label(member, code)]:
        return _listed(found)
    if first.system == "orthorhombic" and axes in _ORTHORHOMBIC:
        bases = [member for member in members if has_label(member, choice + "abc")]
    elif first.system == "monoclinic" and axes in _REVERSED:
        bases, axes = [member for member in members if has_label(member, axes[1] + choice)], _REVERSED[axes]
    else:
        bases = members if code == "h" and first.system in ("trigonal", "hexagonal") else []
        axes = "abc"
    if not bases:
        raise FileError(f"No. {number} has no such setting.")
    return [on_axes(base, axes) for base in bases]


def by_ase_number(number: int, text: str) -> list[Named]:
    """ASE's 2 is the second origin, rhombohedral axes, cell choice 2 or, where there is none, unique axis c."""
    first = default_setting(SPACE, number)
    labels = {"H": ("h", "r"), "b": ("b", "c"), "b1": ("b1", "b2")}.get(first.label, ("1", "2"))
    return by_code(number, {"1": labels[0], "2": labels[1]}.get(text, text))


def by_change(number: int, text: str) -> list[Named]:
    """Of `transform_Pp_abc` or `transform_Qq_xyz`. Both lead from the file's setting to the default one."""
    group = default_setting(SPACE, number).group
    try:
        back = read_change(text, 3).inverse()
    except TripletError as fault:
        raise FileError(f"It is no change of setting: {fault}.") from None
    if not all(group.is_lattice_vector(apply(back.matrix, edge)) for edge in SPACE.translations):
        raise FileError(f"By it the file's cell edges are no lattice vectors of No. {number}.")
    return [named(transformed(group, back))]
