"""The search for subgroups as users ask for it: by type and index, within stated limits."""

from collections.abc import Callable, Iterable, Sequence
from numbers import Integral
from typing import Self

from symatlas.entry.display import Displayed
from symatlas.entry.entry import Entry
from symatlas.entry.headline import point_group_symbol
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.errors import LimitError, SymatlasError
from symatlas.notation.spans import Spans, plain
from symatlas.notation.subgroups import search as wording
from symatlas.relations.subgroups.descent import Descendant, Descent, change_cost
from symatlas.relations.subgroups.occurrence import MAX_CLASSES, TooManyClasses, absence, lowest_index

MAX_INDEX = 5_000
MAX_RANGE = 200
"""The highest index for all types at once. Beyond it a search would only work its way to the limit on classes."""
MAX_INDEX_SUM = 500_000
"""Over all the classes of an answer. A position can split into as many orbits as the index."""

Progress = Callable[[str, int, int | None], object]
"""Is told the stage of the work, how many classes it has done, and of how many, once that is known."""


class Subgroups(tuple[ConjugacyClass, ...], Displayed):
    """The classes that a search found, by rising index and then falling number."""

    parent: Entry
    heading: Spans
    """What the search covered."""
    explanation: Spans
    """Why there are none, if there are none."""

    def __new__(cls, classes: Iterable[ConjugacyClass], parent: Entry, heading: Spans, explanation: Spans = ()) -> Self:
        found = super().__new__(cls, classes)
        vars(found).update(parent=parent, heading=heading, explanation=explanation)
        return found

    def __getnewargs__(self) -> tuple[object, ...]:
        return tuple(self), self.parent, self.heading, self.explanation

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot assign to {name!r}")

    @property
    def scope(self) -> str:
        """The `heading` as text."""
        return plain(self.heading)

    @property
    def reason(self) -> str | None:
        """The `explanation` as text."""
        return plain(self.explanation) or None


def _indices(index: int | None, max_index: int | None, any_type: bool) -> Sequence[int]:
    if index is not None and max_index is not None:
        raise SymatlasError("Give either an index or a highest index, not both.")
    highest = max_index if index is None else index
    if highest is None:
        return ()
    if not isinstance(highest, Integral) or highest < 2:
        raise SymatlasError("The index of a proper subgroup is a whole number, 2 or more.")
    if any_type and max_index and max_index > MAX_RANGE:
        raise LimitError(
            f"The limit on the highest index is {MAX_RANGE}; ask for a lower one or for a single index, "
            "or name the subgroup's type."
        )
    if highest > MAX_INDEX:
        raise LimitError(
            f"The limit on the index is {MAX_INDEX:,}; ask for a lower one, "
            "or descend in two searches, with a subgroup from the first as the parent of the second."
        )
    return [int(highest)] if index else range(2, highest + 1)


def _descend(descent: Descent, indices: Sequence[int], child: Entry | None) -> list[Descendant]:
    """A refusal says how far the search can go."""
    found: list[Descendant] = []
    total = 0
    for index in indices:
        try:
            more = descent.of_index(index, child.reference.setting.default if child else None)
            total += index * len(more)
            passed = f"classes whose indices add up to {MAX_INDEX_SUM:,}" if total > MAX_INDEX_SUM else None
        except TooManyClasses:
            passed = f"{MAX_CLASSES:,} classes, those along the chains included"
        if passed:
            lower = f"stop at index {found[-1].index}" if found else "ask for a lower index"
            other = "start from a lower parent" if child else "name the subgroup's type"
            raise LimitError(f"At index {index} the search passes its limit of {passed}; {lower}, or {other}.")
        found += more
    return found


def _order(found: ConjugacyClass) -> tuple[object, ...]:
    return found.index, found.lattice_index, -found.number, change_cost(found.change)


def _described(
    parent: Entry, child: Entry | None, found: list[Descendant], progress: Progress | None
) -> list[ConjugacyClass]:
    classes = [ConjugacyClass(parent, each, child) for each in found]
    if progress:  # What is left to be derived on first use would take its time unseen.
        for done, each in enumerate(classes, 1):
            _ = each.splitting
            progress("Splitting positions", done, len(classes))
    return sorted(classes, key=_order)


def search(
    parent: Entry,
    child: Entry | None = None,
    index: int | None = None,
    max_index: int | None = None,
    progress: Progress | None = None,
) -> Subgroups:
    """As `symatlas.subgroups`, of entries."""
    indices, or_less = _indices(index, max_index, child is None), max_index is not None
    above, below = parent.reference.setting, child.reference.setting if child else None
    scope = wording.scope(below, index, max_index)
    descent = Descent(parent.group, parent.reference, progress and (lambda count: progress("Searching", count, None)))
    if not (child and below):
        found = _descend(descent, indices, None) if indices else descent.maximal()
        reason = () if found else wording.none_at(above, indices[-1], or_less)
        return Subgroups(_described(parent, None, found, progress), parent, scope, reason)
    if child.family != parent.family:
        raise SymatlasError(
            f"{below.id} is a {child.family} group, but a subgroup of finite index in a {parent.family} group "
            f"is a {parent.family} group; write {parent.family}:NAME."
        )
    lowest = None if indices else lowest_index(above.default, below.default)
    if found := _descend(descent, [lowest] if lowest else indices, child):
        return Subgroups(_described(parent, child, found, progress), parent, scope)
    if lowest := lowest_index(above.default, below.default):
        return Subgroups((), parent, scope, wording.not_at(above, below, indices[-1], or_less, lowest))
    why = absence(above.default, below.default)
    reason = wording.never(above, below, why, point_group_symbol(above), point_group_symbol(below))
    return Subgroups((), parent, scope, reason)
