"""The pages agree with the scans, and the check would notice if they did not."""

import copy
import re
from functools import cache

import pytest

from support import SHARED, needs_shared
from symatlas.catalogue.settings import setting
from symatlas.entry.entry import Entry
from symatlas.render.entry.html import body
from symatlas.scans.comparison import compare
from symatlas.scans.page import read_page
from symatlas.scans.transcriptions import BUNDLED, Transcription, bundled_excerpts, read_folder

SCANS = {scan.setting.id: scan for scan in read_folder(BUNDLED)}


@cache
def html(entry_id):
    return str(body(Entry.of_setting(setting(entry_id))))


@cache
def page(entry_id):
    return read_page(html(entry_id))


def having(verdict, findings):
    return [finding for finding in findings if finding.verdict == verdict]


def altered(entry_id, path, value):
    """The findings after one change to the transcription. None deletes."""
    facts = parent = copy.deepcopy(SCANS[entry_id].facts)
    *steps, last = [int(step) if step.isdigit() else step for step in path.split(".")]
    for step in steps:
        parent = parent[step]
    if value is None:
        del parent[last]
    else:
        assert parent[last] != value
        parent[last] = value
    return compare(page(entry_id), SCANS[entry_id]._replace(facts=facts))


def verdicts(entry_id, **facts):
    return {finding.verdict for finding in compare(page(entry_id), Transcription("", setting(entry_id), facts))}


@pytest.mark.parametrize("entry_id", SCANS)
def test_no_fact_of_a_scan_differs(entry_id):
    findings = compare(page(entry_id), SCANS[entry_id])
    assert having("differs", findings) == []
    assert len(SCANS[entry_id].facts["positions"]) == len(page(entry_id)["positions"])
    reasons = {finding.reason for finding in having("erratum", findings)}
    assert reasons == {f"the scan reads {each['scan_reads']}" for each in SCANS[entry_id].facts.get("errata", ())}


@needs_shared
def test_the_bundled_transcriptions_are_the_original_ones():
    assert [scan.facts for scan in read_folder(SHARED / "scans/transcribed")] == [s.facts for s in SCANS.values()]


def leaves(value, path=""):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if key not in ("id", "scan", "errata"):
                yield from leaves(item, f"{path}.{key}".lstrip("."))
    else:
        yield path, value


@pytest.mark.parametrize("entry_id", ["space:15:b1", "rod:41:2", "layer:55"])
def test_every_value_of_a_transcription_is_compared(entry_id):
    for path, value in leaves(SCANS[entry_id].facts):
        assert having("differs", altered(entry_id, path, value + (1 if isinstance(value, int) else "?"))), path


WRONG = [
    ("space:77", "family", "layer"),
    ("space:77", "short", "P4_1"),
    ("space:55", "short", "Pbma"),
    ("space:55", "full", "P 2/b 2_1/a 2/m"),
    ("space:126:1", "setting", "2"),
    ("space:77", "schoenflies", "C4^2"),
    ("space:77", "point_group", "-4"),
    ("space:77", "system", "cubic"),
    ("space:77", "patterson", "P4/mmm"),
    ("space:77", "origin", "on 2 on 4_1"),
    ("space:55", "origin", "at centre"),
    ("space:85:2", "origin", "at -1 on n, at 1/4,1/4,0 from -4"),
    ("space:85:2", "origin", "at -1 on n"),
    ("space:77", "asymmetric_unit.2", "0<=z<=1/2"),
    ("space:77", "asymmetric_unit.2", None),
    ("layer:55", "asymmetric_unit.2", "y<=x"),
    ("space:77", "generators.5", "(4)"),
    ("space:15:b1", "centring.1", "0,1/2,1/2"),
    ("space:15:b1", "operations.1.1", "2(0,1/2,0) 1/4,y,0"),
    ("space:15:b1", "operations.1.3", "n(1/2,0,1/2) x,0,z"),
    ("space:15:b1", "operations.1", None),
    ("space:77", "operations.0.2", "4-(0,0,1/2) 0,0,z"),
    ("space:77", "operations.0.2", "4+(0,0,1/2) 0,0,-z"),
    ("space:85:2", "operations.0.7", None),
    ("space:77", "positions.1.multiplicity", 4),
    ("space:77", "positions.1.letter", "b"),
    ("space:77", "positions.1.letter", "q"),
    ("space:77", "positions.1.site_symmetry", "..2"),
    ("space:77", "positions.1.coordinates.1", "1/2,0,z"),
    ("space:77", "positions.1.coordinates.1", None),
    ("space:77", "positions.0.coordinates", ["x,y,z", "-x,-y,z", "y,-x,z+1/2", "-y,x,z+1/2"]),
    ("space:77", "positions.0.conditions.0", "00l: l=4n"),
    ("space:77", "positions.1.conditions.0", "hkl: h+k=2n"),
    ("space:77", "positions.1.conditions.0", "hk0: h+k=2n"),
    ("space:77", "positions.1.conditions.0", "hkl: h+k+l=2n or h=101n"),
    ("space:77", "positions.1.conditions", ["hkl: h+k+l=2n", "h,11h,l: l=4n"]),
    ("space:77", "positions.1.conditions.0", None),
    ("space:55", "positions.1.conditions", ["hkl: l=2n"]),
    ("space:15:b1", "positions.0.conditions.6", None),
    ("space:85:2", "positions.0.conditions.0", "hkl: h+k=2n"),
    ("space:77", "projections.1.direction", "[010]"),
    ("space:77", "projections.1.group", "p11m"),
    ("space:15:b1", "projections.1.group", "p2mg"),
    ("space:15:b1", "projections.1.basis", ["c_p", "1/2b"]),
    ("space:77", "projections.0.basis", ["2a", "2b"]),
    ("space:15:b1", "projections.0.basis.0", "a"),
    ("space:85:2", "projections.0.origin", "0,0,z"),
    ("space:85:2", "projections.0.origin", "1/4,1/4,0"),
    ("rod:41:1", "projections.0.origin", "1/2,0,z"),
    ("rod:41:1", "projections.0.group", "4"),
    ("rod:41:1", "projections.2.basis", ["c"]),
    ("rod:41:1", "projections.1.origin", "x,0,1/4"),
    ("layer:55", "projections.1.group", "p11m"),
    ("space:77", "subgroups.0.type", "IIa"),
    ("space:77", "subgroups.0.symbol", "P121"),
    ("space:77", "subgroups.0.operations", "1;3"),
    ("space:15:b1", "subgroups.0.operations", "1;4"),
    ("space:15:b1", "subgroups.3.symbol", "P12_1/c1"),
    ("space:15:b1", "subgroups.3.operations", "1;3;2;4"),
    ("space:15:b1", "subgroups.9.basis.2", None),
    ("space:55", "subgroups.1.symbol", "P2_1am"),
    ("space:55", "subgroups.7.basis", ["a'=2a"]),
    ("space:55", "subgroups.7.basis", ["a'=b,b'=-a,c'=2c"]),
    ("space:55", "subgroups.7.basis", None),
    ("space:85:2", "subgroups.5.basis.1", "a'=a+2b,b'=-2a+b"),
    ("space:77", "subgroups.3", None),
    ("layer:55", "subgroups.3.symbol", "c4mm"),
    ("space:77", "supergroups.0", None),
    ("space:77", "supergroups.0.symbol", "P4_2/n"),
    ("space:77", "supergroups.9.basis", ["c'=1/3c"]),
    ("space:15:b1", "supergroups.8.symbol", "I4/a"),
]


@pytest.mark.parametrize(("entry_id", "path", "value"), WRONG)
def test_a_plausible_but_wrong_fact_differs(entry_id, path, value):
    assert having("differs", altered(entry_id, path, value))


REWORDED = [
    ("space:55", "full", "P 2_1/b 2_1/a m", "another symbol"),
    ("space:15:b1", "origin", "at centre on c", "other words"),
    ("space:55", "origin", "at 2/m", "other words"),
    ("space:85:2", "origin", "at centre on n, at -1/4,1/4,0 from -4", "other words"),
    ("space:126:2", "origin", "at -1 at nn(c,n), at 1/4,1/4,1/4 from 422", "other words"),
    ("layer:55", "asymmetric_unit", ["0<=x<=y", "2y<=1"], "same region"),
    ("space:126:1", "operations.0.14", "c x,-x+1/2,z", "same axis or plane"),
    ("space:77", "operations.0.2", "4-(0,0,1/2) 0,0,-z", "same axis or plane"),
    ("space:15:b1", "positions.2.coordinates", ["1/4,3/4,0", "1/4,1/4,1/2"], "same points"),
    ("space:15:b1", "positions.2.conditions", ["hkl: h+l=2n"], "same reflections"),
    ("space:126:1", "positions.5.conditions", ["hkl: h,l=2n and h+k=2n", "00l: l=2n"], "same reflections"),
    ("space:77", "positions.0.conditions", ["00l: l=4n or l=4n+2"], "same reflections"),
    ("space:85:2", "positions.0.conditions", ["hk0: h+k=2n", "0k0: k=2n"], ""),
    ("space:77", "projections.0.basis", ["b", "-a"], "another basis"),
    ("space:15:b1", "projections.2.basis", ["1/2a", "1/2(a+c)"], "another basis"),
    ("space:85:2", "projections.0.origin", "3/4,1/4,z", "another origin"),
    ("rod:41:1", "projections.1.origin", "x,0,1/2", "another origin"),
    ("space:55", "supergroups.2.symbol", "Acam", "another symbol"),
    ("layer:55", "subgroups.3.symbol", "c4mg", "another symbol"),
    ("space:15:b1", "subgroups.3.operations", "3;1;(4;2)+(1/2,1/2,0)", "same operations"),
    ("space:85:2", "subgroups.5.basis", ["a'=2a+b,b'=-a+2b", "a'=2a-b,b'=a+2b"], "another basis"),
]


@pytest.mark.parametrize(("entry_id", "path", "value", "rule"), REWORDED)
def test_the_same_fact_in_other_words_is_equivalent_by_a_named_rule(entry_id, path, value, rule):
    findings = altered(entry_id, path, value)
    assert having("differs", findings) == []
    assert not rule or any(rule in finding.reason for finding in having("equivalent", findings))


def test_a_symbol_and_a_basis_may_change_together():
    turned = {"direction": "[100]", "group": "p2mg", "basis": ["c_p", "1/2b"], "origin": "x,0,0"}
    assert verdicts("space:15:b1", projections=[turned]) == {"same", "equivalent"}
    row = {"type": "IIb", "index": 2, "symbol": "Pnnm", "number": 58, "basis": ["a'=b,b'=-a,c'=2c"]}
    assert verdicts("space:55", subgroups=[row], partial=True) == {"equivalent"}


def test_rows_in_another_order():
    assert verdicts("space:77", supergroups=SCANS["space:77"].facts["supergroups"][::-1]) == {"same", "equivalent"}


def test_the_books_longer_rule_allows_the_same_reflections():
    rule = "hkl: h,k=2n and h+k+l=4n or h,k=2n+1 and l=4n+2 or h=8n and k=8n+4 and h+k+l=4n+2"
    assert verdicts("space:230", positions=[{"letter": "c", "conditions": [rule]}]) == {"same", "equivalent"}
    wrong = rule.replace("8n+4", "4n")
    assert verdicts("space:230", positions=[{"letter": "c", "conditions": [wrong]}]) == {"same", "differs"}


def test_a_scan_that_is_cut_short_is_checked_as_far_as_it_goes():
    facts = {"operations": [["1", "2 0,0,z"]], "positions": [{"letter": "d", "coordinates": ["x,y,z", "-x,-y,z"]}]}
    assert verdicts("space:77", partial=True, **facts) == {"same"}
    assert verdicts("space:77", **facts) == {"same", "differs"}


def test_descriptions_by_triplet():
    assert verdicts("space:15:b1", descriptions={"-x+1/2,y+1/2,-z+1/2": "2(0,1/2,0) 1/4,y,1/4"}) == {"same"}
    assert verdicts("space:15:b1", descriptions={"-x,y,-z": "2 0,y,0"}) == {"differs"}


def test_excerpts_are_scan_files_too():
    excerpts = {scan.setting.id: scan for scan in bundled_excerpts()}
    for entry_id in ("space:186", "layer:45", "rod:56", "plane:15"):
        findings = compare(page(entry_id), excerpts[entry_id])
        assert len(findings) > 5
        assert [finding for finding in having("differs", findings) if not finding.choice] == []


@pytest.mark.parametrize(
    "block", ["origin", "asymmetric-unit", "generators", "positions", "operations", "projections", "subgroups"]
)
def test_a_block_that_is_missing_or_hidden_differs(block):
    text = html("space:77")
    removed = re.sub(f'<section id="{block}".*?</section>', "", text, flags=re.DOTALL)
    for damaged in (removed, text.replace(f'<section id="{block}"', f'<section hidden id="{block}"')):
        assert having("differs", compare(read_page(damaged), SCANS["space:77"]))


@pytest.mark.parametrize(
    ("entry_id", "markup", "damaged"),
    [
        ("space:77", ' class="bar"', ""),
        ("space:77", ' class="frac"', ""),
        ("space:77", "sub>", "span>"),
        ("space:77", ">(3)<", ">(4)<"),
        ("space:15:b1", ">For ", ">Not for "),
        ("rod:41:1", "𝓅", "p"),
    ],
)
def test_what_counts_is_what_a_reader_sees(entry_id, markup, damaged):
    assert markup in html(entry_id)
    assert having("differs", compare(read_page(html(entry_id).replace(markup, damaged)), SCANS[entry_id]))
