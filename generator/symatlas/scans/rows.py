"""Verdicts on the lists of subgroups and supergroups."""

from collections.abc import Iterator

from symatlas.entry.fields import Record
from symatlas.groups.group import Group
from symatlas.scans.equivalence.relatives import same_groups, same_kind, same_operations
from symatlas.scans.verdicts import MISSING, Finding, Verdict, applies, judge

_RULES = {
    "symbol": "another symbol for the same group in the same axes",
    "basis": "another basis of the same lattice",
    "operations": "the same operations in another order",
}


def _text(row: Record) -> str:
    cells = f" ({' or '.join(row['basis'])})" if row.get("basis") else ""
    return f"[{row['index']}] {row['symbol']}{cells} ({row['number']}) {row.get('operations', '')}".strip()


def _reworded(ours: Record, theirs: Record) -> list[str]:
    """The parts whose text is not the same."""
    stated = [key for key in _RULES if key in theirs or key == "basis"]
    return [key for key in stated if (ours.get(key) or None) != (theirs.get(key) or None)]


def _matches(page: list[Record], scan: list[Record], group: Group) -> dict[int, int]:
    """For the scan's rows, the places of the page's. Rows with the same text are paired first."""

    def same(ours: Record, theirs: Record) -> bool:
        return not _reworded(ours, theirs)

    def equivalent(ours: Record, theirs: Record) -> bool:
        return applies(same_operations, ours, theirs, group) and applies(same_groups, ours, theirs, group)

    found: dict[int, int] = {}
    for fits in (same, equivalent):
        for number, theirs in enumerate(scan):
            for place, ours in enumerate(page):
                if (
                    number not in found
                    and place not in found.values()
                    and same_kind(ours, theirs)
                    and fits(ours, theirs)
                ):
                    found[number] = place
    return found


def compare_rows(
    key: str, page: list[Record] | None, scan: list[Record], group: Group, partial: bool
) -> Iterator[Finding]:
    """A list is whole unless the scan is `partial`, so a row that only the page has is a difference too."""
    rows = page or []
    matches = _matches(rows, scan, group)
    for number, theirs in enumerate(scan):
        finding = Finding(f"{key} {theirs['type']}", "", _text(theirs), MISSING, Verdict.DIFFERS)
        if number in matches:
            ours = rows[matches[number]]
            reason = ", and ".join(_RULES[part] for part in _reworded(ours, theirs))
            finding = finding._replace(
                page=_text(ours), verdict=Verdict.EQUIVALENT if reason else Verdict.SAME, reason=reason
            )
        yield finding
    for place, ours in enumerate(rows):
        if place not in matches.values() and not partial:
            yield Finding(f"{key} {ours.get('type')}", "", MISSING, _text(ours), Verdict.DIFFERS)
    if len(matches) > 1:
        order = [f"{matches[number] + 1}" for number in sorted(matches)]
        rules = {"the same rows in another order": lambda ours, theirs: sorted(ours) == sorted(theirs)}
        yield judge(f"order of the {key}", "", sorted(order, key=int), order, rules)
    if not scan and not rows:
        yield judge(key, "", page, scan)
