"""A search for subgroups in words: what it covers, why it found nothing, and how a position splits."""

from functools import lru_cache
from itertools import groupby

from symatlas.catalogue.settings import Setting
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.notation.spans import Spans, joined, upright, words
from symatlas.notation.symbols import letter, symbol
from symatlas.relations.subgroups.descent import LISTED_INDEX, Descendant
from symatlas.relations.subgroups.occurrence import Absence, Obstacle, class_ratio

Wyckoff = tuple[int, str]
"""A multiplicity and a letter."""
KINDS = {"t": "translationengleiche", "k": "klassengleiche", "i": "isomorphic"}
_FOLDS = {2: "twofold", 3: "threefold", 4: "fourfold", 6: "sixfold"}


def _short(setting: Setting) -> Spans:
    return symbol(setting.short_symbol, setting.family.name)


def type_name(setting: Setting) -> Spans:
    """`Pnma (No. 62)`."""
    return _short(setting) + words(f" (No. {setting.number})")


def wyckoff(position: Wyckoff) -> Spans:
    """`4a`."""
    return upright(str(position[0])) + letter(position[1])


@lru_cache(maxsize=1 << 12)
def split_position(orbits: tuple[Wyckoff, ...], times: str = "x") -> Spans:
    """`2x4a; 8c`: two orbits on 4a and one on 8c."""
    runs = [(position, len(list(same))) for position, same in groupby(orbits)]
    return joined("; ", [(upright(str(n)) + upright(times)) * (n > 1) + wyckoff(position) for position, n in runs])


def step(below: Descendant) -> Spans:
    """`t3`, `k2`, `i5`: the kind and the index of the last step of a chain."""
    return upright(f"{below.kind_in(below.chain[-2])}{below.step.index_in_parent}")


def kind(found: Descendant) -> str:
    """`klassengleiche`; for a subgroup that keeps neither the lattice nor the class, the index of each."""
    if initial := found.kind_in(found.descent.root):
        return KINDS[initial]
    return f"point group index {found.index // found.lattice_index}, lattice index {found.lattice_index}"


def class_size(size: int) -> str:
    """`normal`, `3 conjugates`."""
    return "normal" if size == 1 else f"{size} conjugates"


def class_count(count: int) -> str:
    """`4 conjugacy classes`."""
    return f"{count or 'no'} conjugacy class{'es' * (count != 1)}"


def _elements(kind: int, dimension: int) -> str:
    if kind == -2:
        return "mirror planes" if dimension == 3 else "mirror lines"
    if kind > 0:
        return f"{_FOLDS[kind]} rotation axes" if dimension == 3 else f"{_FOLDS[kind]} rotation points"
    return "centres of inversion" if kind == -1 else f"{_FOLDS[-kind]} rotoinversion axes"


def _lacks(parent: Setting, child: Setting) -> Spans:
    return type_name(parent) + words(" has no subgroup of type ") + type_name(child)


def never(parent: Setting, child: Setting, absence: Absence, parent_class: Symbol, child_class: Symbol) -> Spans:
    """Why a type is no subgroup at any index."""
    if absence.obstacle == Obstacle.POINT_GROUP:
        reason = words("its point group, ") + symbol(parent_class) + words(", has no subgroup ") + symbol(child_class)
    elif absence.obstacle == Obstacle.ELEMENT:
        elements = _elements(absence.kind, child.family.dimension)
        reason = _short(child) + words(f" has {elements}, and ") + _short(parent) + words(" has none")
    else:
        *others, last = map(_short, absence.types)
        types = joined(" or ", filter(None, [joined(", ", others), last]))
        reason = words("each of its proper subgroups in that crystal class is of type ") + types
    return _lacks(parent, child) + words(" at any index: ") + reason + words(".")


def not_at(parent: Setting, child: Setting, index: int, or_less: bool, lowest: int) -> Spans:
    """Why a type that is a subgroup has not been found at this index, or up to it."""
    ratio = class_ratio(parent, child)
    if index % ratio and not or_less:
        reason = f"the index must be a multiple of {ratio}, the ratio of the orders of their point groups, and "
    else:
        reason = "no chain of maximal subgroups to that type has this index, though " * (index > lowest)
    return _lacks(parent, child) + words(
        f" at index {index}{' or less' * or_less}: {reason}the lowest index is {lowest}."
    )


def none_at(parent: Setting, index: int, or_less: bool) -> Spans:
    """Why there is no subgroup of any type."""
    reason = "no chain of maximal subgroups has such an index"
    return type_name(parent) + words(f" has no proper subgroup of index {index}{' or less' * or_less}: {reason}.")


def scope(child: Setting | None, index: int | None, max_index: int | None) -> Spans:
    """What a search covers: `Subgroups of type Pnma (No. 62) of index 24`."""
    if not (child or index or max_index):
        return words(f"Maximal subgroups up to index {LISTED_INDEX}, and the isomorphic ones of lowest index")
    reach = f" of index {index}" if index else f" up to index {max_index}" if max_index else " of lowest index"
    return words("Subgroups") + (words(" of type ") + type_name(child) if child else ()) + words(reach)
