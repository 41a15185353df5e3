"""A transcription and the page as it was read back, each against the other."""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.catalogue.settings import types
from symatlas.entry.fields import Record
from symatlas.errors import FileError
from symatlas.groups.group import Group
from symatlas.notation.settings import setting_in_words
from symatlas.scans.equivalence.conditions import adds_nothing, same_reflections
from symatlas.scans.equivalence.origins import same_origin
from symatlas.scans.equivalence.points import same_element, same_points, site
from symatlas.scans.equivalence.projections import same_projection
from symatlas.scans.equivalence.regions import same_region
from symatlas.scans.equivalence.same_group import paired, same_group
from symatlas.scans.errata import with_errata
from symatlas.scans.extent import extent_faults
from symatlas.scans.layout import layout_faults
from symatlas.scans.page import read_page
from symatlas.scans.rows import compare_rows
from symatlas.scans.transcriptions import Transcription
from symatlas.scans.verdicts import Finding, Rules, applies, judge, printable


class Result(NamedTuple):
    transcription: Transcription
    findings: list[Finding]


def _reordered(ours: list[str], theirs: list[str]) -> bool:
    return sorted(ours) == sorted(theirs)


def _single_facts(page: Record, transcription: Transcription) -> Iterator[Finding]:
    _, setting, scan = transcription
    group = setting.group
    symbol = {"another symbol for the same group in the same axes": partial(same_group, family=group.family)}
    points = {"the same points in another order": _reordered}
    facts: list[tuple[str, str, str, bool, Rules]] = [
        ("family", "family", "", True, {}),
        ("number", "number", "", True, {}),
        ("short", "symbol", "short", True, symbol),
        ("full", "symbol", "full", True, symbol),
        ("schoenflies", "Schoenflies symbol", "", False, {}),
        ("point_group", "point group", "", False, {}),
        ("system", "crystal system", "", False, {}),
        ("patterson", "Patterson symmetry", "", False, symbol),
        ("origin", "origin", "", False, {"the same origin facts in other words": partial(same_origin, group=group)}),
        ("asymmetric_unit", "asymmetric unit", "", True, {"the same region by other inequalities": same_region}),
        ("vertices", "vertices", "", True, points),
        ("generators", "generators", "", True, {}),
        ("centring", "centring", "", True, {}),
    ]
    for key, place, part, choice, rules in facts:
        if key in scan:
            yield judge(place, part, page.get(key), scan[key], rules, choice)
    if "setting" in scan:
        # A page names its setting in words.
        labels = {setting_in_words(other): other.label for other in types(setting.family)[setting.number]}
        yield judge("setting", "", labels.get(page.get("setting_name", "")), scan["setting"], choice=True)


def _description(page: Record, triplet: str, group: Group) -> str | None:
    """What the page says of the operation with this triplet."""
    size, periodic = group.family.dimension, group.family.periodic
    general = page["positions"][0]["coordinates"] if page["positions"] else []

    def is_at(point: str, vector: str) -> bool:
        moved = Affine.shift(site(vector, size).translation) @ site(point, size)
        return moved.reduced(periodic) == site(triplet, size)

    for vector, block in zip(page["centring"], page["operations"]):
        for point, description in zip(general, block):
            if applies(is_at, point, vector):
                return str(description)
    return None


def _operations(page: Record, scan: Record, group: Group) -> Iterator[Finding]:
    rules = {"the same axis or plane, written from another point": partial(same_element, group=group)}
    missing: list[str] = []
    pairs = zip_longest(page["operations"], scan["operations"], fillvalue=missing) if "operations" in scan else ()
    for count, (our_block, their_block) in enumerate(pairs, 1):
        for number, (ours, theirs) in enumerate(zip_longest(our_block, their_block), 1):
            if theirs is not None or not scan.get("partial"):
                yield judge(f"operation ({number})", f"set {count}" if count > 1 else "", ours, theirs, rules)
    for triplet, theirs in scan.get("descriptions", {}).items():
        yield judge(f"operation {triplet}", "", _description(page, triplet, group), theirs, rules)


def _condition_rules(general: list[str] | None, group: Group) -> Rules:
    """`general` is None for the general position, whose list must name the implied classes too."""

    def same_line(ours: str, theirs: str) -> bool:
        return same_reflections([ours], [theirs], group)

    def same_effect(ours: list[str], theirs: list[str]) -> bool:
        if general is None:
            return paired(ours, theirs, same_line)
        # A line that only the page has must earn its place.
        unmatched = [place for place, line in enumerate(ours) if ours.count(line) > theirs.count(line)]
        return same_reflections(general + ours, general + theirs, group) and not any(
            adds_nothing(ours[place], general + ours[:place] + ours[place + 1 :], group) for place in unmatched
        )

    return {"the same rows in another order": _reordered, "conditions that allow the same reflections": same_effect}


def _position(page: Record, theirs: Record, group: Group, cut_short: bool) -> Iterator[Finding]:
    ours: Record = next((row for row in page["positions"] if row.get("letter") == theirs["letter"]), {})
    general = bool(ours) and ours is page["positions"][0]
    place = f"position {theirs.get('multiplicity', ours.get('multiplicity', ''))}{theirs['letter']}"
    yield judge(place, "letter", ours.get("letter"), theirs["letter"], choice=True)
    for key in ("multiplicity", "site_symmetry"):
        if key in theirs:
            yield judge(place, key.replace("_", " "), ours.get(key), theirs[key])
    if "coordinates" in theirs:
        # The order of the general points is the numbering of the operations, and so a fact.
        rules = {} if general else {"the same points in another order or cell": partial(same_points, group=group)}
        # The first point is the catalogue's, so a position of one point has nothing derived.
        choice = len(theirs["coordinates"]) == 1
        points = ours["coordinates"][: len(theirs["coordinates"]) if cut_short else None] if ours else None
        yield judge(place, "coordinates", points, theirs["coordinates"], rules, choice)
    if "conditions" in theirs:
        stated = None if general or not ours else page["positions"][0].get("conditions", [])
        where = ("general conditions", "") if general else (place, "conditions")
        yield judge(*where, ours.get("conditions"), theirs["conditions"], _condition_rules(stated, group))


def _projection(page: Record, theirs: Record, group: Group) -> Iterator[Finding]:
    ours: Record = next((row for row in page["projections"] if row.get("direction") == theirs["direction"]), {})
    place = f"projection {theirs['direction']}"

    def same_operations(*_: object) -> bool:
        return {"group", "origin"} <= ours.keys() and same_projection(ours, ours | theirs, group)

    reasons = {
        "group": "another symbol for the same group",
        "basis": "another basis of the same lattice",
        "origin": "another origin that gives the same operations",
    }
    for key in [key for key in reasons if key in theirs] or ["direction"]:
        yield judge(place, key, ours.get(key), theirs[key], {reasons[key]: same_operations} if key in reasons else {})


def compare(page: Record, transcription: Transcription) -> list[Finding]:
    """The setting's group serves only the proofs of equivalence. Every value that is compared comes from `page`."""
    scan, group = transcription.facts, transcription.setting.group
    findings = list(_single_facts(page, transcription))
    for position in scan.get("positions", ()):
        findings += _position(page, position, group, scan.get("partial", False))
    findings += _operations(page, scan, group)
    for projection in scan.get("projections", ()):
        findings += _projection(page, projection, group)
    for key in ("subgroups", "supergroups"):
        if key in scan:
            findings += compare_rows(key, page.get(key), scan[key], group, scan.get("partial", False))
    if not findings:
        raise FileError(printable(f"{transcription.file}: {transcription.setting.id} states no fact to check."))
    faults = extent_faults(page, scan, group) + layout_faults(page, transcription.setting)
    return with_errata(findings, scan.get("errata", [])) + faults


def check(transcription: Transcription, html: str) -> Result:
    """Read the entry's page back and compare."""
    return Result(transcription, compare(read_page(html), transcription))
