"""The entry that a query asks for."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from symatlas.entry.entry import Entry
from symatlas.errors import SymatlasError, TripletError, UnknownNameError
from symatlas.read.changes import changed
from symatlas.read.names import meanings, read_name
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_family, read_generators
from symatlas.workbench.loops import operations_in

Query = Mapping[str, str]
"""The fields of the address that are not empty."""


class Found(NamedTuple):
    entry: Entry
    notice: str | None


def _generated(text: str, family: str | None) -> Found:
    operations, notice = operations_in(text)
    return Found(Entry.of_group(read_generators(operations, family)), notice)


def _named(name: str, family: str | None) -> Found:
    chosen = read_family(family) if family else None
    named = next(meanings(name, chosen)) if chosen else read_name(name)
    group = named.group
    if chosen and group.family != chosen:
        raise UnknownNameError(f"{quoted(name)} names a {group.family.name} group, but the family is {chosen.name}.")
    return Found(Entry.of_setting(named.setting) if named.setting else Entry.of_group(group), named.notice)


def _typed(query: Query) -> Found:
    """One box takes both names and operations, so text that is not what its field says is tried as the other."""
    family = query.get("family")
    if "generators" in query:
        if "group" in query:
            raise SymatlasError("Give either a group or generators.")
        try:
            return _generated(query["generators"], family)
        except TripletError:
            with suppress(SymatlasError):
                return _named(query["generators"].strip(), family)
            raise
    if "group" not in query:
        raise SymatlasError("Name a group, as in P2_1/c or 14.")
    try:
        return _named(query["group"].strip(), family)
    except UnknownNameError:
        with suppress(TripletError):
            return _generated(query["group"], family)
        raise


def entry_of(query: Query) -> Found:
    """Of `generators` or the name of a `group`, perhaps in a `family`, perhaps on another `basis` or `origin`."""
    found = _typed(query)
    if "basis" not in query and "origin" not in query:
        return found
    group = found.entry.group
    basis = query.get("basis", ",".join("abc"[: group.family.dimension]))
    change = "; ".join(filter(None, [basis, query.get("origin")]))
    return Found(Entry.of_group(changed(group, change)), found.notice)
