"""The group or the subgroups that a query asks for."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from symatlas import kinds
from symatlas.entry.carried import carried
from symatlas.entry.lookup import as_entry, look_up_beside
from symatlas.entry.magnetic.carried import carried_magnetic
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.sections.tables import scanned
from symatlas.entry.subgroups.search import Progress, search
from symatlas.errors import LimitError, SymatlasError, TripletError, UnknownNameError
from symatlas.kinds.magnetic_subgroups import search_for_k
from symatlas.read.changes import change_for
from symatlas.read.names import MAX_LENGTH
from symatlas.read.spelling import plain, quoted
from symatlas.structures.files.pasted import operations_in

Query = Mapping[str, str]
"""The fields of the address that are not empty."""

_FOR_K = ("k", "maximal", "moment_on")
_OPERATIONS = re.compile(r"\n|^[^(]*(?<![a-w])[xyz](?![a-w])[^(]*,", re.IGNORECASE)


class Answer(NamedTuple):
    subject: Any
    """Of any kind of page."""
    notices: list[str]


def _generated(text: str, family: str | None) -> Answer:
    operations, notice = operations_in(text)
    return Answer(kinds.generated(operations, family), [notice] if notice else [])


def _named(name: str, family: str | None) -> Answer:
    subject, notice = kinds.look_up(name, family)
    return Answer(subject, [notice] if notice else [])


def _is_name(text: str, family: str | None) -> bool:
    """In this family or in another."""
    for each in (family, None):
        with suppress(SymatlasError):
            return bool(kinds.look_up(text, each))
    return False


def _generated_or_named(text: str, family: str | None) -> Answer:
    try:
        return _generated(text, family)
    except TripletError:
        if not _is_name(text.strip(), family):
            raise
    return _named(text.strip(), family)


def _named_or_generated(text: str, family: str | None) -> Answer:
    """One box takes both. Text that is neither is refused as what it resembles."""
    if _OPERATIONS.search(text.strip()[:MAX_LENGTH]):
        return _generated_or_named(text, family)
    try:
        return _named(text.strip(), family)
    except (UnknownNameError, LimitError):
        with suppress(TripletError, LimitError):
            return _generated(text, family)
        raise


def _moved(found: Answer, query: Query) -> Answer:
    if "basis" not in query and "origin" not in query:
        return found
    old = found.subject if isinstance(found.subject, MagneticEntry) else as_entry(found.subject)
    group = old.group.unprimed if isinstance(old, MagneticEntry) else old.group
    basis = query.get("basis", ",".join("abc"[: group.family.dimension]))
    change = "; ".join(part.strip() for part in (basis, query.get("origin")) if part)
    if len(change) > MAX_LENGTH:
        raise LimitError(f"{quoted(change)} is longer than {MAX_LENGTH} characters, the limit for a change of basis.")
    step = change_for(group, plain(change))
    new, notices = carried_magnetic(old, step) if isinstance(old, MagneticEntry) else carried(old, step)
    return Answer(new, [*found.notices, *notices])


def group_of(query: Query) -> Answer:
    """Of `generators` or the name of a `group`, perhaps in a `family`, perhaps on another `basis` or `origin`."""
    match [field for field in ("generators", "group", "parent", "sections") if field in query]:
        case ["generators"]:
            return _moved(_generated_or_named(query["generators"], query.get("family")), query)
        case [field]:
            return _moved(_named_or_generated(query[field], query.get("family")), query)
    raise SymatlasError("Give one group, by its name or its generators, as in P2_1/c or -x,-y,z; -y,x,z+1/2.")


def asks_for_subgroups(query: Query) -> bool:
    return any(field in query for field in ("parent", "child", "index", "max_index", *_FOR_K))


def _index(text: str | None) -> int | None:
    if text and not re.fullmatch("[0-9]{1,30}", text.strip()):
        raise SymatlasError(f"{quoted(text)} is no index; write a whole number, 2 or more.")
    return int(text) if text else None


def subgroups_of(query: Query, progress: Progress | None = None) -> Answer:
    """Of a `parent`, perhaps only those like a `child`, of one `index` or up to a `max_index`."""
    found = group_of(query)
    parent, notices = as_entry(found.subject), found.notices
    if any(field in query for field in _FOR_K):
        maximal, by_index = query.get("maximal", "no") not in ("no", "0", "false"), {"index", "max_index"} & set(query)
        options = query.get("child"), query.get("k"), maximal, query.get("moment_on", ())
        return Answer(search_for_k(parent, *options, bool(by_index)), notices)
    child, notice = look_up_beside(query["child"].strip(), parent.group.family) if "child" in query else (None, None)
    index, max_index = _index(query.get("index")), _index(query.get("max_index"))
    classes = search(parent, child, index, max_index, progress)
    return Answer(classes, [*notices, notice] if notice else notices)


def sections_of(query: Query) -> Answer:
    """Of the group that `sections` names, by one `plane` or by all special ones."""
    found = group_of(query)
    sections, notice = scanned(found.subject, query.get("plane"), None)
    return Answer(sections, [*found.notices, notice] if notice else found.notices)


def _answer(query: Query, progress: Progress | None) -> Answer:
    if "sections" in query or "plane" in query:
        return sections_of(query)
    return subgroups_of(query, progress) if asks_for_subgroups(query) else group_of(query)


_latest: dict[frozenset[tuple[str, str]], Answer] = {}


def result_of(query: Query, progress: Progress | None = None) -> Answer:
    """The latest is kept with all that it has derived, for its downloads and its view in space."""
    key = frozenset(query.items())
    if key not in _latest:
        _latest.clear()
        _latest[key] = _answer(query, progress)
    return _latest[key]
