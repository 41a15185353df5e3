"""What every page of the book has, and so no transcription states: its headings, labels, numbers and letters.

The words are the book's, kept here apart from the templates so that a slip in those cannot agree with itself.
"""

import re
from collections.abc import Iterator
from itertools import zip_longest

from symatlas.catalogue.settings import Setting, types
from symatlas.entry.fields import Record
from symatlas.notation.settings import setting_in_words
from symatlas.scans.equivalence.regions import are_corners
from symatlas.scans.verdicts import MISSING, Finding, Verdict, applies, shown

_VOLUME_A = ("space", "plane")
_CONTEXT = 4
_MOST_SHOWN = 24


def _numbered(gap: str, count: int) -> str:
    return " ".join(f"({number}) {gap}" for number in range(1, count + 1))


def _headline(setting: Setting) -> str:
    schoenflies, family = ("‹schoenflies›", "") if setting.family.name == "space" else ("", "‹family› group")
    return (
        f"‹short› {schoenflies} ‹point_group› ‹system› {family} No. ‹number› ‹full› Patterson symmetry ‹patterson›"
        + " ‹setting_name›" * bool(setting_in_words(setting))
    )


def _positions(page: Record, setting: Setting) -> Iterator[str]:
    yield "Positions Multiplicity, Wyckoff letter, Site symmetry Coordinates Reflection conditions"
    if len(page["centring"]) > 1:
        yield "(‹vector›)+ " * len(page["centring"])
    if page.get("system") == "cubic":
        yield "h,k,l cyclically permutable" if page.get("point_group") in ("23", "m-3") else "h,k,l permutable"
    yield "General:"
    for place, row in enumerate(page["positions"]):
        if place == 1:
            above = setting.family.name in _VOLUME_A or page["positions"][0]["conditions"]
            yield "Special: as above, plus" if above else "Special:"
        yield "‹multiplicity› ‹letter› ‹site_symmetry›"
        yield "‹point› " * len(row["coordinates"]) if place else _numbered("‹point›", len(row["coordinates"]))
        yield "‹condition› " * len(row["conditions"]) or ("no extra conditions" if place else "no conditions")


def _operations(page: Record) -> Iterator[str]:
    """One for each point of the general position, once per centring vector."""
    yield "Symmetry operations"
    for vector in page["centring"]:
        if len(page["centring"]) > 1:
            yield f"For ({vector})+ set"
        yield from (_numbered("‹operation›", len(row["coordinates"])) for row in page["positions"][:1])


def _projections(page: Record) -> Iterator[str]:
    yield "Symmetry of special projections"
    for projection in page["projections"]:
        axes = " ".join(f"{name}'=‹axis›" for name, _ in zip("ab", projection["basis"]))
        yield f"Along ‹direction› ‹group› {axes} Origin at ‹origin›"


def _relatives(page: Record, family: str) -> dict[str, str]:
    def rows(key: str, *kinds: str) -> Iterator[str]:
        for kind in kinds:
            row = "‹name› (‹type›) " + "‹kept› " * (key == "subgroups" and kind in ("I", "IIa"))
            yield f"{kind} {row * sum(each['type'] == kind for each in page.get(key, ())) or 'none'}"

    alike = "isomorphic" if family in _VOLUME_A else "isotypic"
    unlike = f"non-{alike}" + " non-enantiomorphic" * (family == "rod")
    lowest = f"Maximal {alike} subgroups {'and enantiomorphic subgroups ' * (family == 'rod')}of lowest index"
    return {
        "subgroups": " ".join(
            [f"Maximal {unlike} subgroups", *rows("subgroups", "I", "IIa", "IIb"), lowest, *rows("subgroups", "IIc")]
        ),
        "supergroups": " ".join([f"Minimal {unlike} supergroups", *rows("supergroups", "I", "II")]),
    }


def _wording(page: Record, setting: Setting) -> dict[str, str]:
    """How the book would word each block around this page's facts."""
    vertices = "Vertices " + "‹vertex› " * len(page["vertices"]) if page["vertices"] else ""
    return {
        "headline": _headline(setting),
        "origin": "Origin ‹origin›",
        "asymmetric-unit": "Asymmetric unit " + "‹inequality› " * len(page["asymmetric_unit"]) + vertices,
        "generators": "Generators selected " + "‹generator› " * len(page["generators"]),
        "positions": " ".join(_positions(page, setting)),
        "operations": " ".join(_operations(page)),
        "projections": " ".join(_projections(page)),
        **_relatives(page, setting.family.name),
    }


def _wording_faults(page: Record, setting: Setting) -> Iterator[Finding]:
    """Each is shown from a little before the first word that differs."""
    for block, expected in _wording(page, setting).items():
        both = [re.findall(r"‹\w+›|\w+|\S", text) for text in (expected, page["wording"][block])]
        if both[0] != both[1]:
            start = max([one == other for one, other in zip_longest(*both)].index(False) - _CONTEXT, 0)
            book, ours = (" ".join(words[start : start + _MOST_SHOWN]) or MISSING for words in both)
            yield Finding(block.replace("-", " "), "wording", book, ours, Verdict.DIFFERS)


def _contradictions(page: Record, setting: Setting) -> Iterator[Finding]:
    """Text that a scan may leave out, but that follows from text beside it."""
    for row in page["positions"]:
        count = str(len(row["coordinates"]) * len(page["centring"]))
        if count != row.get("multiplicity"):
            place = f"position {row.get('multiplicity', '')}{row.get('letter', '')}"
            yield Finding(place, "number of points", shown(row.get("multiplicity")), count, Verdict.DIFFERS)
    size = setting.family.dimension
    if page["vertices"] and not applies(are_corners, page["vertices"], page["asymmetric_unit"], size):
        yield Finding("vertices", "", "the corners of the asymmetric unit", shown(page["vertices"]), Verdict.DIFFERS)
    symbols = {str(number): [each.short for each in found] for number, found in types(setting.family).items()}
    for key in ("subgroups", "supergroups"):
        for row in page.get(key, ()):
            if row["short"] not in (known := symbols.get(row["number"], [])):
                part = f"symbol of No. {row['number']}"
                yield Finding(f"{key} {row['type']}", part, shown(known[:1]), row["short"], Verdict.DIFFERS)


def layout_faults(page: Record, setting: Setting) -> list[Finding]:
    """Differences only: a sound layout is no fact about the group, and is not counted."""
    return [*_wording_faults(page, setting), *_contradictions(page, setting)]
