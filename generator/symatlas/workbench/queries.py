"""The entry or the subgroups that a query asks for."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.search import Progress, Subgroups, look_up_in, subgroups
from symatlas.errors import LimitError, SymatlasError, TripletError, UnknownNameError
from symatlas.read.changes import changed
from symatlas.read.names import MAX_LENGTH, meanings, read_name
from symatlas.read.spelling import plain, quoted
from symatlas.read.triplets import read_family, read_generators
from symatlas.structures.files.pasted import operations_in

Query = Mapping[str, str]
"""The fields of the address that are not empty."""

_OPERATIONS = re.compile(r"\n|^[^(]*(?<![a-w])[xyz](?![a-w])[^(]*,", re.IGNORECASE)


class Found(NamedTuple):
    entry: Entry
    notices: list[str]


class Searched(NamedTuple):
    classes: Subgroups
    notices: list[str]


def _generated(text: str, family: str | None) -> Found:
    operations, notice = operations_in(text)
    return Found(Entry.of_group(read_generators(operations, family)), [notice] if notice else [])


def _named(name: str, family: str | None) -> Found:
    chosen = read_family(family) if family else None
    named = next(meanings(name, chosen)) if chosen else read_name(name)
    if chosen and named.group.family != chosen:
        kind = named.group.family.name
        raise UnknownNameError(f"{quoted(name)} names a {kind} group, but the chosen family is {chosen.name}.")
    entry = Entry.of_setting(named.setting) if named.setting else Entry.of_group(named.group)
    return Found(entry, [named.notice] if named.notice else [])


def _generated_or_named(text: str, family: str | None) -> Found:
    try:
        return _generated(text, family)
    except TripletError:
        with suppress(SymatlasError):
            return _named(text.strip(), family)
        raise


def _named_or_generated(text: str, family: str | None) -> Found:
    """One box takes both. Text that is neither is refused as what it resembles."""
    if _OPERATIONS.search(text.strip()[:MAX_LENGTH]):
        return _generated_or_named(text, family)
    try:
        return _named(text.strip(), family)
    except (UnknownNameError, LimitError):
        with suppress(TripletError, LimitError):
            return _generated(text, family)
        raise


def _moved(found: Found, query: Query) -> Found:
    if "basis" not in query and "origin" not in query:
        return found
    group = found.entry.group
    basis = query.get("basis", ",".join("abc"[: group.family.dimension]))
    change = "; ".join(part.strip() for part in (basis, query.get("origin")) if part)
    if len(change) > MAX_LENGTH:
        raise LimitError(f"{quoted(change)} is longer than {MAX_LENGTH} characters, the limit for a change of basis.")
    return Found(Entry.of_group(changed(group, plain(change))), found.notices)


def entry_of(query: Query) -> Found:
    """Of `generators` or the name of a `group`, perhaps in a `family`, perhaps on another `basis` or `origin`."""
    match [field for field in ("generators", "group", "parent") if field in query]:
        case ["generators"]:
            return _moved(_generated_or_named(query["generators"], query.get("family")), query)
        case [field]:
            return _moved(_named_or_generated(query[field], query.get("family")), query)
    raise SymatlasError("Give one group, by its name or its generators, as in P2_1/c or -x,-y,z; -y,x,z+1/2.")


def asks_for_subgroups(query: Query) -> bool:
    return any(field in query for field in ("parent", "child", "index", "max_index"))


def _index(text: str | None) -> int | None:
    if text and not re.fullmatch("[0-9]{1,30}", text.strip()):
        raise SymatlasError(f"{quoted(text)} is no index; write a whole number, 2 or more.")
    return int(text) if text else None


def subgroups_of(query: Query, progress: Progress | None = None) -> Searched:
    """Of a `parent`, perhaps only those like a `child`, of one `index` or up to a `max_index`."""
    parent, notices = entry_of(query)
    child, notice = look_up_in(parent.group.family, query["child"].strip()) if "child" in query else (None, None)
    index, max_index = _index(query.get("index")), _index(query.get("max_index"))
    classes = subgroups(parent, child, index=index, max_index=max_index, progress=progress)
    return Searched(classes, [*notices, notice] if notice else notices)


_latest: dict[frozenset[tuple[str, str]], Found | Searched] = {}


def result_of(query: Query, progress: Progress | None = None) -> Found | Searched:
    """The latest is kept with all that it has derived, for its downloads and its view in space."""
    key = frozenset(query.items())
    if key not in _latest:
        _latest.clear()
        _latest[key] = subgroups_of(query, progress) if asks_for_subgroups(query) else entry_of(query)
    return _latest[key]
