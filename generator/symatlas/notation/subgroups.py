"""A search for subgroups in words: what it covers, why it found nothing, and how a position splits."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from symatlas.catalogue.settings import Setting
from symatlas.notation.spans import Spans, joined, upright
from symatlas.notation.symbols import letter
from symatlas.relations.occurrence import Absence, Obstacle, class_ratio

Wyckoff = tuple[int, str]
"""A multiplicity and a letter."""
TIMES = "x"
_FOLDS = {2: "twofold", 3: "threefold", 4: "fourfold", 6: "sixfold"}


def type_name(setting: Setting) -> str:
    """`Pnma (No. 62)`."""
    return f"{setting.short} (No. {setting.number})"


def wyckoff(position: Wyckoff) -> Spans:
    """`4a`."""
    return upright(str(position[0])) + letter(position[1])


@lru_cache(maxsize=1 << 12)
def split_position(orbits: tuple[Wyckoff, ...]) -> Spans:
    """`2x4a; 8c`: two orbits on 4a and one on 8c."""
    runs = [(position, len(list(same))) for position, same in groupby(orbits)]
    return joined("; ", [(upright(str(n)) + upright(TIMES)) * (n > 1) + wyckoff(position) for position, n in runs])


def _listed(items: Iterable[str], last: str) -> str:
    *others, final = items
    return f"{', '.join(others)} {last} {final}" if others else final


def _elements(kind: int, dimension: int) -> str:
    if kind == -2:
        return "mirror planes" if dimension == 3 else "mirror lines"
    if kind > 0:
        return f"{_FOLDS[kind]} rotation axes" if dimension == 3 else f"{_FOLDS[kind]} rotation points"
    return "centres of inversion" if kind == -1 else f"{_FOLDS[-kind]} rotoinversion axes"


def never(parent: Setting, child: Setting, absence: Absence, point_groups: tuple[str, str]) -> str:
    """Why a type is no subgroup at any index. The point groups are the parent's and the child's."""
    if absence.obstacle == Obstacle.POINT_GROUP:
        reason = "its point group, {}, has no subgroup {}".format(*point_groups)
    elif absence.obstacle == Obstacle.ELEMENT:
        reason = f"{child.short} has {_elements(absence.kind, child.family.dimension)}, and {parent.short} has none"
    else:
        others = _listed([other.short for other in absence.types], "or")
        reason = f"each of its subgroups in that crystal class is of type {others}"
    return f"{type_name(parent)} has no subgroup of type {type_name(child)} at any index: {reason}."


def not_at(parent: Setting, child: Setting, index: int, or_less: bool, lowest: int) -> str:
    """Why a type that is a subgroup has not been found at this index, or up to it."""
    start = f"{type_name(parent)} has no subgroup of type {type_name(child)} at index {index}{' or less' * or_less}"
    ratio = class_ratio(parent, child)
    if or_less or (index < lowest and index % ratio == 0):
        return f"{start}: the lowest index is {lowest}."
    if index % ratio:
        reason = f"the index must be a multiple of {ratio}, the ratio of the orders of their point groups"
    else:
        reason = "no chain of maximal subgroups to that type has this index"
    return f"{start}: {reason}. The lowest index is {lowest}."


def none_at(parent: Setting, index: int, or_less: bool) -> str:
    """Why there is no subgroup of any type."""
    return (
        f"{type_name(parent)} has no proper subgroup of index {index}{' or less' * or_less}: "
        "no chain of maximal subgroups has such an index."
    )


def scope(child: Setting | None, index: int | None, max_index: int | None) -> str:
    """What a search covers: `Subgroups of type Pnma (No. 62) of index 24`."""
    if not (child or index or max_index):
        return "Maximal subgroups up to index 4, and the isomorphic ones of lowest index"
    reach = f"of index {index}" if index else f"up to index {max_index}" if max_index else "of lowest index"
    return f"Subgroups of type {type_name(child)} {reach}" if child else f"Subgroups {reach}"
