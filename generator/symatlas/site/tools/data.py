"""The finders' tables, as scripts: a page opened from a folder may load a script, but may not fetch JSON."""

import json
from collections.abc import Sequence
from typing import Any

from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.headline import point_group_symbol
from symatlas.notation.settings import setting_in_words
from symatlas.notation.symbols import format_symbol
from symatlas.render.links import page_path
from symatlas.render.tools.facets import properties
from symatlas.site.tools.absences import absence_tables
from symatlas.site.tools.headings import manual_headings
from symatlas.site.tools.names import name_tables


def _summary(setting: Setting, built: bool) -> dict[str, Any]:
    return {
        "short": setting.short,
        "setting": setting_in_words(setting),
        "standard": setting.parent is None,
        "pointGroup": format_symbol(point_group_symbol(setting)),
        "properties": properties(setting.group.point_group.matrices),
        "page": page_path(setting.id) if built else None,
    }


def data_files(built: Sequence[Setting]) -> dict[str, str]:
    """Texts by their paths in the site. They cover the whole catalogue, and link to the pages that are `built`."""
    pages = set(built)
    tables = {
        "entries": {setting.id: _summary(setting, setting in pages) for setting in settings()},
        "names": name_tables(),
        "headings": manual_headings(),
        "absences": absence_tables(),
    }
    return {
        f"assets/data/{name}.js": f"symatlas.{name} = {json.dumps(table, separators=(',', ':'))};\n"
        for name, table in tables.items()
    }
