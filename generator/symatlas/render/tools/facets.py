"""What the indexes are filtered by."""

from collections.abc import Sequence
from functools import lru_cache

from symatlas.algebra.matrices import Matrix
from symatlas.catalogue.settings import Setting, types
from symatlas.entry.headline import crystal_system, point_group_symbol
from symatlas.notation.symbols import format_symbol
from symatlas.properties.classes import allowed


@lru_cache(maxsize=1 << 9)
def properties(matrices: Sequence[Matrix]) -> tuple[str, ...]:
    """Which of centrosymmetric, polar and Sohncke a point group is."""
    found = allowed(matrices)
    holds = {"centrosymmetric": found.centrosymmetric, "polar": found.polar, "sohncke": found.chiral}
    return tuple(name for name, value in holds.items() if value)


def facets(setting: Setting) -> dict[str, str]:
    """The attributes of a group's row in an index. It has the lattices of all its settings."""
    lattices = dict.fromkeys(each.lattice_letter for each in (setting, *types(setting.family)[setting.number]))
    point_group = setting.group.point_group
    return {
        "data-system": crystal_system(setting),
        "data-class": point_group.crystal_class.symbol
        if setting.family.dimension == 3
        else format_symbol(point_group_symbol(setting)),
        "data-lattice": "|".join(lattices),
        "data-properties": " ".join(properties(point_group.matrices)),
    }
