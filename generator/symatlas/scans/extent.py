"""Rows that only the page has. A scan may list few positions or projections, and still tell which there are."""

from collections.abc import Iterator
from string import ascii_lowercase

from symatlas.entry.fields import Record
from symatlas.groups.group import Group
from symatlas.scans.verdicts import Finding, Verdict, shown

_LETTERS = [*ascii_lowercase, "A"]


def _is_general(position: Record, group: Group) -> bool:
    return (
        position.get("site_symmetry") == "1"
        or position.get("coordinates", [])[:1] in (["x,y,z"], ["x,y"])
        or position.get("multiplicity") == len(group.cell_operations)
    )


def _letters(page: Record, scan: Record, group: Group) -> Iterator[Finding]:
    """They run from the general position's down to a, so that one row of a scan gives them all."""
    ours = [row.get("letter", "") for row in page["positions"]]
    last = [row["letter"] for row in scan.get("positions", ()) if _is_general(row, group) and row["letter"] in _LETTERS]
    theirs = _LETTERS[: _LETTERS.index(last[0]) + 1 if last else len(ours)][::-1]
    if ours != theirs:
        yield Finding("positions", "letters", shown(theirs), shown(ours), Verdict.DIFFERS)


def _directions(page: Record, scan: Record, group: Group) -> Iterator[Finding]:
    """The book projects along one direction per dimension, so a scan with that many has them all."""
    ours, count = [row.get("direction", "") for row in page["projections"]], group.family.dimension
    if not len(ours) == len(set(ours)) == count:
        theirs = [row["direction"] for row in scan.get("projections", ())]
        expected = shown(theirs) if len(theirs) == count else f"{count} different directions"
        yield Finding("projections", "directions", expected, shown(ours), Verdict.DIFFERS)


def extent_faults(page: Record, scan: Record, group: Group) -> list[Finding]:
    """Positions and projections that are invented, repeated, lost or out of order."""
    return [*_letters(page, scan, group), *_directions(page, scan, group)]
