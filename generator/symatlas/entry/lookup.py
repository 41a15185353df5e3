"""The one way from a name to an entry."""

from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from symatlas.entry.carried import carried
from symatlas.entry.entry import Entry
from symatlas.errors import LimitError, SymatlasError, UnknownNameError
from symatlas.groups.family import FAMILIES, Family
from symatlas.groups.group import Group
from symatlas.read.names import Named, meanings, read_name
from symatlas.read.spelling import quoted

Subject = TypeVar("Subject")


class Found(NamedTuple, Generic[Subject]):
    subject: Subject
    notice: str | None = None
    """Which of several settings was taken, and how to get the others."""


def as_text(name: object) -> str:
    """A name may be given as a number."""
    if isinstance(name, int) and name.bit_length() > 64:  # Python refuses even to print the longest.
        raise LimitError("No group has so large a number.")
    return str(name)


@lru_cache(maxsize=1 << 8)
def _unlisted(group: Group) -> Entry:
    return Entry(group, None)


def entry_of(named: Named) -> Entry:
    return Entry.of_setting(named.setting) if named.setting else _unlisted(named.group)


def _found(named: Named) -> Found[Entry]:
    if not named.source:
        return Found(entry_of(named), named.notice)
    group, change = named.source
    entry, notices = carried(Entry.of_group(group), change)
    return Found(entry, " ".join(filter(None, [named.notice, *notices])) or None)


def as_entry(subject: object) -> Entry:
    """Refuse a group of another kind."""
    if not isinstance(subject, Entry):
        raise SymatlasError("This needs a space, layer, rod, plane or frieze group.")
    return subject


def look_up(name: str | int, family: Family | None = None) -> Found[Entry]:
    """With a `family`, the name must be one of its groups."""
    text = as_text(name)
    named = next(meanings(text, family)) if family else read_name(text)
    if family and named.group.family != family:
        own = named.group.family.name
        raise UnknownNameError(f"{quoted(text)} names a {own} group, but the chosen family is {family.name}.")
    return _found(named)


def look_up_beside(name: str | int, family: Family) -> Found[Entry]:
    """A lower-case symbol may fit several families: it is read in this one. Other names keep their meaning."""
    text = as_text(name)
    if text[:1].islower() and text.partition(":")[0] not in FAMILIES:
        return _found(next(meanings(text, family)))
    return look_up(text)


def candidates(name: str | int) -> Found[list[Entry]]:
    """Every setting that a name may mean, and the notice that goes with taking the first."""
    first, notice = look_up(name)
    return Found([_found(named).subject for named in meanings(as_text(name))] if notice else [first], notice)
