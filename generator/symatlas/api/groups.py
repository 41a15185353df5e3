"""Groups by their names or their generators."""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from symatlas import kinds
from symatlas.algebra.triplets import format_triplet
from symatlas.entry.entry import Entry
from symatlas.entry.lookup import as_entry, look_up_beside
from symatlas.errors import SettingNotice, TripletError, UnknownNameError
from symatlas.groups.closure import MAX_GENERATORS

Groups = object | Iterable[object]
"""A group, its name, a family's name, or several of those."""
_PACKAGE = str(Path(__file__).parents[1])


def warn_of_choice(notice: str) -> None:
    """As a warning from the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(notice, SettingNotice, stacklevel=level)


def group(name: str | int) -> Any:
    """The group with this number, id or symbol: `62`, `"space:126:1"`, `"Fd-3m:2"`, `"layer:p4mm"`.

    If the name fits several origins or axes, a `SettingNotice` warning says which was taken.
    """
    return subject_of(name)


def from_generators(generators: str | Iterable[object], family: str | None = None) -> Any:
    """The group that these operations and the edges of the cell generate, in their own setting.

    Without a `family`, triplets make a space group and pairs a plane group. All the operations that spglib or
    pymatgen find in a cell are taken wherever its origin lies; a `SettingNotice` says if that had to be rounded.
    """
    if isinstance(generators, Iterator):
        generators = [*islice(generators, MAX_GENERATORS + 1)]
    try:
        return kinds.generated(generators, family)
    except TripletError:
        from symatlas.structures.search.measured import DECIMALS, about_rounded_origin  # Slow to import.

        if not (isinstance(generators, list | tuple) and (exact := about_rounded_origin(generators))):
            raise
    found = kinds.generated([*map(format_triplet, exact)], family)
    warn_of_choice(f"The translation parts are no simple fractions; took the origin to {DECIMALS} decimals.")
    return found


def entries(family: str | None = None) -> tuple[Any, ...]:
    """The 760 listed entries in the book's order, or the groups of one family."""
    rows = kinds.listed(kinds.default_families() if family is None else [kinds.read_family(family)])
    return tuple([kinds.kind_of_family(row.family).subject(row.id) for row in rows])


def subject_of(given: Any, notify: Callable[[str], object] = warn_of_choice) -> Any:
    """For functions that take a group of any kind, or its name."""
    if kinds.kind_of(given):
        return given
    subject, notice = kinds.look_up(given)
    if notice:
        notify(notice)
    return subject


def subjects_of(given: Groups, notify: Callable[[str], object] = warn_of_choice) -> list[Any]:
    """For functions that take one group or several."""
    several = (
        given if isinstance(given, Iterable) and not isinstance(given, str) and not kinds.kind_of(given) else [given]
    )
    found: list[Any] = []
    notices: list[str] = []
    for each in several:
        found += entries(family) if (family := kinds.family_named(each)) else [subject_of(each, notices.append)]
    if not found:
        raise UnknownNameError("No group was given.")
    for notice in notices:  # Not before a refusal, which stands alone.
        notify(notice)
    return found


def entry_of(given: object, beside: Entry | None = None, notify: Callable[[str], object] = warn_of_choice) -> Entry:
    """For functions that take one of the 760 entries' families only. A name is read in the family of `beside`."""
    if beside and isinstance(given, str | int):
        found, notice = look_up_beside(given, beside.group.family)
        if notice and found.family == beside.family:
            notify(notice)
        return found
    return as_entry(subject_of(given, notify))
