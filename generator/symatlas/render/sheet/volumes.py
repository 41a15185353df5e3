"""One volume for each family, with the settings that the book prints."""

from collections.abc import Mapping

from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.headline import crystal_system
from symatlas.groups.family import FAMILIES
from symatlas.notation.settings import setting_name
from symatlas.notation.symbols import symbol
from symatlas.render.links import volume_path
from symatlas.render.sheet.pdf import Contents, Line, bound
from symatlas.render.sheet.typesetter import Typeset


def _line(setting: Setting) -> Line:
    short = symbol(setting.short_symbol, setting.family.name)
    return Line(crystal_system(setting).title(), setting.number, short, setting_name(setting))


def volumes(sheets: Mapping[Setting, Typeset]) -> dict[str, bytes]:
    """By their paths in the site. A family that has none of its printed settings among these sheets has no volume."""
    found = {}
    for name, family in FAMILIES.items():
        printed = [setting for setting in settings(family) if setting.printed]
        if held := [setting for setting in printed if setting in sheets]:
            share = f"The {len(printed)}" if held == printed else f"{len(held)} of the {len(printed)}"
            remark = f"{share} settings that the International Tables print in full, derived by symatlas."
            contents = Contents(f"{name.capitalize()} groups", remark, list(map(_line, held)))
            found[volume_path(name)] = bound([sheets[setting] for setting in held], contents=contents)
    return found
