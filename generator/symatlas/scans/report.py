"""The outcome of the check, as text and as a page of the site."""

from collections.abc import Iterator, Mapping, Sequence

from symatlas.catalogue.settings import Setting
from symatlas.render.links import Links, page_path
from symatlas.render.templating import render
from symatlas.scans.comparison import Result, check
from symatlas.scans.transcriptions import bundled_excerpts, bundled_scans
from symatlas.scans.verdicts import Finding, Verdict, printable, tally


def findings_of(results: Sequence[Result]) -> list[Finding]:
    """Those of all the entries, in order."""
    return [finding for result in results for finding in result.findings]


def _counts(findings: list[Finding], choice: bool, zeros: bool = False) -> str:
    counts = tally(findings, choice).items()
    return ", ".join(f"{count} {verdict}" for verdict, count in counts if count or zeros) or "none"


def _lines(finding: Finding) -> Iterator[str]:
    reason = f": {finding.reason}" if finding.reason else ""
    yield f"  {finding.verdict:<10}  {finding.where}{' (a choice)' if finding.choice else ''}{reason}"
    if finding.scan == finding.page:
        yield f"{'':14}both: {finding.page}"
    else:
        yield f"{'':14}scan: {finding.scan}"
        yield f"{'':14}page: {finding.page}"


def _totals(name: str, results: Sequence[Result], where: str = "") -> Iterator[str]:
    yield from ("", f"{name}: {len(results)}")
    yield f"Derived facts{where}: {_counts(findings_of(results), False, zeros=True)}"
    yield f"Choices{where}: {_counts(findings_of(results), True, zeros=True)}"


def report_text(scans: Sequence[Result], excerpts: Sequence[Result] = (), everything: bool = False) -> str:
    """Facts that are the same are only counted, unless `everything` is asked for."""
    lines = []
    for (file, setting, _), findings in [*scans, *excerpts]:
        lines.append(f"{setting.id} {setting.short} ({file})")
        lines.append(f"  derived facts: {_counts(findings, False)}; choices: {_counts(findings, True)}")
        lines += [line for each in findings if everything or each.verdict != Verdict.SAME for line in _lines(each)]
    if excerpts:
        lines += _totals("Excerpts", excerpts, " in excerpts")
    lines += _totals("Entries", scans)
    return "".join(printable(line) + "\n" for line in lines)


def scanned_settings() -> set[Setting]:
    """Those with a bundled scan or excerpt."""
    return {each.setting for each in bundled_scans() + bundled_excerpts()}


def report_page(pages: Mapping[Setting, str]) -> str:
    """The report on these pages of a site, in Markdown. It names the transcriptions that have no page there."""
    scans, excerpts = (
        {
            "results": [check(each, pages[each.setting]) for each in source if each.setting in pages],
            "unbuilt": [each.setting for each in source if each.setting not in pages],
            "transcriptions": source,
        }
        for source in (bundled_scans(), bundled_excerpts())
    )
    links = Links({page_path(setting.id) for setting in pages}, root="")
    helpers = {"verdicts": list(Verdict), "tally": tally, "findings_of": findings_of}
    return str(render("check.md.j2", scans=scans, excerpts=excerpts, links=links, **helpers))
