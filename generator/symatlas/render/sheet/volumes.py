"""One volume for each family, with the settings that the book prints."""

from collections.abc import Sequence

from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.headline import crystal_system
from symatlas.groups.family import Family
from symatlas.notation.settings import setting_name
from symatlas.notation.symbols import symbol
from symatlas.render.sheet.pdf import Line, TableOfContents


def _line(setting: Setting) -> Line:
    short = symbol(setting.short_symbol, setting.family.name)
    return Line(crystal_system(setting).title(), setting.number, short, setting_name(setting))


def volume(family: Family, built: Sequence[str]) -> tuple[Sequence[str], TableOfContents] | None:
    """Those of these ids that the book prints, and their table of contents. None if there is none."""
    printed = [setting for setting in settings(family) if setting.printed]
    if not (held := [setting for setting in printed if setting.id in built]):
        return None
    share = f"The {len(printed)}" if held == printed else f"{len(held)} of the {len(printed)}"
    remark = f"{share} settings that the International Tables print in full, derived by symatlas."
    contents = TableOfContents(f"{family.name.capitalize()} groups", remark, list(map(_line, held)))
    return [setting.id for setting in held], contents
