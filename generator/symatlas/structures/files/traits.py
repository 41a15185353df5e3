"""Whether a group has the crystal system, point group or lattice that a file states beside its name."""

import re
from functools import cache

from symatlas.algebra.matrices import identity, negative
from symatlas.catalogue.settings import default_setting, types_by_class
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import centring, lattice_letter
from symatlas.groups.point_group import crystal_class
from symatlas.structures.files.structure import Trait

# Files say any of the last three for a trigonal group.
_FAMILIES = {"triclinic": "a", "monoclinic": "m", "orthorhombic": "o", "tetragonal": "t", "cubic": "c"} | dict.fromkeys(
    ("hexagonal", "trigonal", "rhombohedral"), "h"
)


def _class_key(symbol: str) -> tuple[str, ...]:
    """The same for each orientation of a point group."""
    symbol = {"m3": "m-3", "m3m": "m-3m"}.get(symbol, symbol)
    return tuple(sorted(place for place in re.findall("-?[0-9](?:/m)?|.", symbol) if place != "1"))


@cache
def _class_keys() -> set[tuple[str, ...]]:
    return {_class_key(found.symbol) for found in types_by_class(SPACE)}


def _is_class(text: str, symbol: str) -> bool:
    return _class_key(text) == _class_key(symbol) or _class_key(text) not in _class_keys()


def _is_centring(text: str, group: Group) -> bool:
    own = lattice_letter(SPACE, group.lattice, identity(3))
    if own == "R" and text in ("r", "rrev"):
        return (centring("r")[0] in group) == (text == "r")
    # Files keep the R of the symbol on rhombohedral axes.
    on_rhombohedral_axes = own == "P" and group.point_group.crystal_class.system == "trigonal"
    return text.upper() == own or (text == "r" and on_rhombohedral_axes) or not re.fullmatch("[pabcifrh]|rrev", text)


def has_trait(group: Group, number: int, trait: Trait, text: str) -> bool:
    """A value that the dictionary does not know contradicts nothing."""
    text, own = text.lower().replace(" ", ""), group.point_group.crystal_class
    if trait is Trait.SYSTEM:
        return _FAMILIES.get(text) in (None, _FAMILIES[own.system])
    if trait is Trait.POINT_GROUP:
        return _is_class(text, own.symbol)
    if trait is Trait.CENTRING:
        return _is_centring(text, group)
    if trait is Trait.MULTIPLICITY:
        return not text.isdigit() or text == str(len(group.cell_operations))
    letter = default_setting(SPACE, number).lattice_letter.lower()
    letters = "sabci" if letter in "ac" and own.system == "monoclinic" else "sabc" if letter in "ac" else letter
    if trait is Trait.BRAVAIS:
        return len(text) != 2 or (text[0] == _FAMILIES[own.system] and text[1] in letters)
    laue = crystal_class({m for matrix in group.point_group.matrices for m in (matrix, negative(matrix))})
    return (
        _is_class(text, laue.symbol)
        if trait is Trait.LAUE_CLASS
        else text[0] in letters and _is_class(text[1:], laue.symbol)
    )
