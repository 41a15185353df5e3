"""The index of the magnetic groups, by crystal system and by the 122 magnetic point groups."""

from typing import NamedTuple

from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.outline import ALLOWED, free_components
from symatlas.magnetic.catalogue import MagneticType, magnetic_types
from symatlas.notation.magnetic import ROMAN, primed_symbol
from symatlas.notation.spans import Spans
from symatlas.render.links import Links, page_path
from symatlas.render.templating import render


class PointGroupRow(NamedTuple):
    symbol: Spans
    allows: list[str]
    types: list[tuple[MagneticType, dict[str, str]]]
    """Each with the attributes that the filters read."""


def index(links: Links) -> str:
    """The Markdown source of the index of those types that have a page."""
    present = [each for each in magnetic_types() if links.has(page_path(each.id))]
    systems: dict[str, dict[str, PointGroupRow]] = {}
    for listed in present:
        entry = MagneticEntry.of_type(listed)
        rows, name = systems.setdefault(entry.system, {}), entry.point_group
        if name not in rows:
            allows = [known for known, count in free_components(entry).items() if count]
            rows[name] = PointGroupRow(primed_symbol(entry.class_symbol), allows, [])
        facets = {
            "system": entry.system,
            "class": name,
            "type": ROMAN[listed.type],
            "properties": " ".join(rows[name].allows),
        }
        rows[name].types.append((listed, {f"data-{key}": value for key, value in facets.items()}))
    return render(
        "magnetic/index.md",
        links=links,
        systems=systems,
        properties=ALLOWED,
        built=len(present),
        total=len(magnetic_types()),
    )
