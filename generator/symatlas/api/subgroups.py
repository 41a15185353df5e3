"""The conjugacy classes of a group's subgroups."""

from symatlas.api.groups import entry_of
from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.search import Progress, Subgroups, search


def subgroups(
    parent: Entry | str | int,
    child: Entry | str | int | None = None,
    *,
    index: int | None = None,
    max_index: int | None = None,
    progress: Progress | None = None,
) -> Subgroups:
    """The conjugacy classes of proper subgroups with this index, or up to that one, and of the child's type.

    With a child alone, those of the lowest index at which its type occurs. With nothing but the parent, the maximal
    subgroups up to index 4 and the isomorphic ones of lowest index. An empty answer has its `reason`.
    """
    above = entry_of(parent)
    return search(above, None if child is None else entry_of(child, beside=above), index, max_index, progress)
