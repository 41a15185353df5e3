"""The labels that pick a setting: `b2`, `cab`, `o1` for an origin choice, `@-43m` for the symmetry at the origin."""

from functools import cache

from symatlas.algebra.matrices import identity, negative
from symatlas.catalogue.settings import Setting
from symatlas.groups.point_group import crystal_class
from symatlas.read.symbol_table import of_type

REVERSE, SHIFTED = "hr", ("rs", "hs")
"""ICSD's suffixes for the reverse setting on hexagonal axes, and for an origin that may not be the book's."""


@cache
def labels(setting: Setting) -> frozenset[str]:
    """All that fit the setting. A label may give the origin, the cell choice or the axes alone."""
    choice, axes = setting.choice, setting.axes.lower() or "abc"
    found = {choice, axes, choice + axes, axes + choice}
    if setting.origin_choice:
        found |= {f"o{choice}", f"o{choice}{axes}"}
    found |= {label for label in (REVERSE, *SHIFTED) if label[0] == axes}
    group = setting.group
    at_origin = [op.matrix for op in group.operations if op.translation in group.centring]
    found |= {"@" + crystal_class(at_origin).symbol, "@-1" * (negative(identity(3)) in at_origin)}
    return frozenset(found - {""})


def reach(fits: list[Setting]) -> list[Setting]:
    """The settings that a label may pick after a symbol that fits these. The standard symbol stands for its type."""
    return fits if fits[0].parent else of_type(fits[0].family, fits[0].number)


def labelled(fits: list[Setting], label: str, pool: list[Setting]) -> list[Setting]:
    """Those of `fits` that have the label, or else those of the wider `pool`."""
    for members in (fits, pool):
        exact = [member for member in members if label and member.label.lower() == label]
        if found := exact or [member for member in members if label in labels(member)]:
            return found
    return []
