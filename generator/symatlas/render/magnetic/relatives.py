"""The links from a space group's page to its magnetic groups."""

from symatlas.entry.entry import Entry
from symatlas.groups.family import SPACE
from symatlas.magnetic.catalogue import MagneticType, magnetic_types, types_of_parent
from symatlas.render.links import Links


def magnetic_relatives(entry: Entry, links: Links) -> dict[str, list[MagneticType]]:
    """Those that can be linked to, by how they are related. In type 4 the BNS number goes by the unprimed subgroup."""
    if entry.group.family != SPACE:
        return {}
    own = types_of_parent(entry.number)
    related = {
        "With it as parent": own,
        "Others of its BNS number": [t for t in magnetic_types(entry.number) if t not in own],
    }
    linked = {label: [each for each in types if links.page(each.id)] for label, types in related.items()}
    return {label: types for label, types in linked.items() if types}
