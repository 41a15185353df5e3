"""Rows of subgroups and supergroups that state the same groups."""

import re
from collections import Counter

from symatlas.algebra.affine import Affine
from symatlas.entry.fields import Record
from symatlas.errors import TripletError
from symatlas.groups.group import Group
from symatlas.scans.equivalence.points import site
from symatlas.scans.equivalence.same_group import paired, same_group

_KEPT = re.compile(r"([0-9]+|\([0-9]+(?:;[0-9]+)*\))(?:(\+)(\([^()]*\))?)?(?:;(?=.)|$)")


def _kept(text: str, group: Group) -> Counter[tuple[int, Affine]]:
    """`1;3;(2;4)+(1/2,1/2,0)` as numbers with centring vectors. A bare + stands for all of the vectors."""
    text, size = text.replace(" ", ""), group.family.dimension
    if _KEPT.sub("", text):
        raise TripletError(f'"{text}" is not a list of operations.')
    found: Counter[tuple[int, Affine]] = Counter()
    for numbers, plus, vectors in _KEPT.findall(text):
        shifts = [Affine.point(vector) for vector in group.centring[: None if plus else 1]]
        if vectors:
            shifts = [site(vector, size).reduced(group.family.periodic) for vector in vectors[1:-1].split(";")]
        found.update((int(number), shift) for number in numbers.strip("()").split(";") for shift in shifts)
    return found


def same_kind(ours: Record, theirs: Record) -> bool:
    """The parts of a row that have one wording only. A scan may leave out the standard symbol and the operations."""
    return all(ours.get(key) == str(theirs[key]) for key in ("type", "index", "number", "short") if key in theirs)


def same_operations(ours: Record, theirs: Record, group: Group) -> bool:
    return "operations" not in theirs or _kept(ours.get("operations", ""), group) == _kept(theirs["operations"], group)


def same_groups(ours: Record, theirs: Record, group: Group) -> bool:
    """Whether the cells pair off so that the symbols give the same groups in the entry's axes."""
    return paired(
        ours.get("basis") or [""],
        theirs.get("basis") or [""],
        lambda mine, other: same_group(ours["symbol"], theirs["symbol"], group.family, mine, other, theirs["number"]),
    )
