"""In which groups a layer or rod group is the symmetry of a section."""

from functools import cache

from symatlas.catalogue.settings import Setting, default_setting, types
from symatlas.groups.family import SPACE, Family
from symatlas.relations.sections.orientations import orientations
from symatlas.relations.sections.scanning import SECTION_FAMILY, Scan

_GENERAL_PLANE = (3, 7, 13)
"""In no listed setting does it hold a twofold axis."""


@cache
def _section_types(parent: Setting) -> set[Setting]:
    scans = [case.example for each in orientations(parent.group) for case in each.cases]
    if parent.family == SPACE:
        scans.append(Scan(parent.group, _GENERAL_PLANE))
    return {found.setting for scan in scans for found in (scan.general, *(each.group for each in scan.special))}


def scanned_family(family: Family) -> Family | None:
    """The family whose sections belong to this one."""
    return next((parent for parent, section in SECTION_FAMILY.items() if section == family), None)


def occurrences(section: Setting) -> list[Setting]:
    """The default settings of the types that have such a section. A section's order divides its parent's."""
    family, order = scanned_family(section.family), len(section.group.operations)
    parents = [default_setting(family, number) for number in types(family)] if family else []
    return [
        parent
        for parent in parents
        if len(parent.group.operations) % order == 0 and section.default in _section_types(parent)
    ]
