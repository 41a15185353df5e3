"""What the indexes are filtered by."""

from collections.abc import Sequence
from functools import lru_cache

from symatlas.algebra.matrices import Matrix, determinant, identity, negative
from symatlas.catalogue.settings import Setting, types
from symatlas.entry.headline import crystal_system, point_group_symbol
from symatlas.notation.symbols import format_symbol


@lru_cache(maxsize=1 << 9)
def properties(matrices: Sequence[Matrix]) -> tuple[str, ...]:
    """Which of centrosymmetric, polar and Sohncke a point group is."""
    holds = {
        "centrosymmetric": negative(identity(len(matrices[0]))) in matrices,
        # The mean trace counts the independent directions that every matrix keeps.
        "polar": sum(row[i] for matrix in matrices for i, row in enumerate(matrix)) > 0,
        "sohncke": all(determinant(matrix) > 0 for matrix in matrices),
    }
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
