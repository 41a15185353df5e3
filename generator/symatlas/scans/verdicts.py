"""What the check says of one fact."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from enum import StrEnum
from typing import Any, NamedTuple

from symatlas.errors import SymatlasError

MISSING = "nothing"


class Verdict(StrEnum):
    SAME = "same"
    EQUIVALENT = "equivalent"
    ERRATUM = "erratum"
    DIFFERS = "differs"


class Finding(NamedTuple):
    place: str
    """The block or row, as an erratum would name it: `position 8f`."""
    part: str
    scan: str
    page: str
    verdict: Verdict
    reason: str = ""
    """The rule of equivalence, or what the scan misreads."""
    choice: bool = False
    """Whether the catalogue holds the fact, so that agreement proves nothing about the engine."""

    @property
    def where(self) -> str:
        return f"{self.place}, {self.part}" if self.part else self.place


Rules = Mapping[str, Callable[[Any, Any], bool]]
"""By name. Each takes the page's value and then the scan's."""


def shown(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(value) or "none"
    return MISSING if value is None else str(value)


def printable(text: str) -> str:
    """With control characters as escapes, since a file's text must not steer the terminal."""
    return "".join(c if c.isprintable() else " " if c == "\xa0" else ascii(c)[1:-1] for c in text)


def applies(rule: Callable[..., bool], *arguments: object) -> bool:
    """No rule applies to text that cannot be read."""
    with suppress(SymatlasError):
        return rule(*arguments)
    return False


def judge(
    place: str, part: str, page: object, scan: object, rules: Rules | None = None, choice: bool = False
) -> Finding:
    """`page` is None where the page lacks the fact."""
    finding = Finding(place, part, shown(scan), shown(page), Verdict.DIFFERS, choice=choice)
    if page is None or scan is None:
        return finding
    if page == (str(scan) if isinstance(scan, int) else scan):
        return finding._replace(verdict=Verdict.SAME)
    for name, rule in (rules or {}).items():
        if applies(rule, page, scan):
            return finding._replace(verdict=Verdict.EQUIVALENT, reason=name)
    return finding


def tally(findings: Iterable[Finding], choice: bool) -> dict[Verdict, int]:
    """Of the choices, or of the derived facts."""
    counts = Counter(finding.verdict for finding in findings if finding.choice == choice)
    return {verdict: counts[verdict] for verdict in Verdict}
