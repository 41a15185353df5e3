"""The conjugacy classes of a group's subgroups."""

from typing import Any

from symatlas.api.groups import entry_of
from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.search import Progress, search


def subgroups(
    parent: Entry | str | int,
    child: object = None,
    *,
    index: int | None = None,
    max_index: int | None = None,
    k: object = None,
    maximal: bool = False,
    moment_on: object = (),
    progress: Progress | None = None,
) -> Any:
    """The conjugacy classes of proper subgroups with this index, or up to that one, and of the child's type.

    With a child alone, those of the lowest index at which its type occurs. With nothing but the parent, the maximal
    subgroups up to index 4 and the isomorphic ones of lowest index. An empty answer has its `reason`.

    With `k`, as in `"1/2,0,0"` or a list of such vectors, the magnetic subgroups: all, or the `maximal` ones, or those
    that allow a moment on each of the positions `moment_on`, or those of the type of a magnetic `child`.
    """
    above = entry_of(parent)
    if k is not None or maximal or moment_on:
        from symatlas.kinds.magnetic_subgroups import search_for_k  # Only they pay for the magnetic catalogue.

        return search_for_k(above, child, k, maximal, moment_on, (index, max_index) != (None, None))
    return search(above, None if child is None else entry_of(child, beside=above), index, max_index, progress)
