"""The two ways into the Python interface."""

import warnings
from collections.abc import Iterable

from symatlas.entry.entry import Entry
from symatlas.errors import LimitError, SettingNotice, UnknownNameError
from symatlas.read.names import read_name
from symatlas.read.triplets import read_generators


def look_up(name: str) -> tuple[Entry, str | None]:
    """The entry, and a notice if the name left a choice of setting."""
    named = read_name(name)
    return Entry.of_setting(named.setting) if named.setting else Entry.of_group(named.group), named.notice


def group(name: str | int) -> Entry:
    """The entry with this number, id or symbol: `62`, `"space:126:1"`, `"Fd-3m:2"`, `"layer:p4mm"`.

    If the name fits several origins or axes, a `SettingNotice` warning says which was taken.
    """
    if isinstance(name, int) and name.bit_length() > 64:  # Python refuses even to print the longest.
        raise LimitError("No group has so large a number.")
    entry, notice = look_up(str(name))
    if notice:
        warnings.warn(notice, SettingNotice, stacklevel=2)
    return entry


def entry_of(given: Entry | str | int) -> Entry:
    """For functions that take an entry or its name."""
    return given if isinstance(given, Entry) else group(given)


def entries_of(given: Entry | str | int | Iterable[Entry | str | int]) -> list[Entry]:
    """For functions that take one group or several."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [entry_of(given)]
    if not (entries := [entry_of(each) for each in given]):
        raise UnknownNameError("No group was given.")
    return entries


def from_generators(generators: str | Iterable[object], family: str | None = None) -> Entry:
    """The group that these operations and the edges of the cell generate, in their own setting.

    Without a `family`, triplets make a space group and pairs a plane group.
    """
    return Entry.of_group(read_generators(generators, family))
