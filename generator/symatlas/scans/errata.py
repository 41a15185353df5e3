"""Which facts a recorded slip of the scan bears on."""

import re

from symatlas.entry.fields import Record
from symatlas.scans.verdicts import Finding, Verdict


def _words(text: str) -> set[str]:
    """Without punctuation around them, and in the singular."""
    return {word.strip(",;:.()").removesuffix("s") for word in text.lower().split()}


def _concerned(erratum: Record, findings: list[Finding]) -> list[int]:
    """The facts at the place that it names, and among them those that share most notation with its correction."""
    where = _words(erratum["where"])
    correction = tuple(word for word in _words(erratum["should_read"]) if len(word) == 1 or re.search("[0-9]", word))
    scores = {
        number: (len(_words(finding.part) & where), sum(word.startswith(correction) for word in _words(finding.scan)))
        for number, finding in enumerate(findings)
        if _words(finding.place) <= where
    }
    return [number for number, score in scores.items() if score == max(scores.values())]


def with_errata(findings: list[Finding], errata: list[Record]) -> list[Finding]:
    """An erratum never excuses a difference: the page must agree with the corrected value."""
    findings = list(findings)
    for erratum in errata:
        for number in _concerned(erratum, findings):
            if findings[number].verdict != Verdict.DIFFERS:
                reason = f"the scan reads {erratum['scan_reads']}"
                findings[number] = findings[number]._replace(verdict=Verdict.ERRATUM, reason=reason)
    return findings
