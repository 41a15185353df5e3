"""The finders' tables, as scripts: a page opened from a folder may load a script, but may not fetch JSON."""

import json
from typing import Any

from symatlas.catalogue.settings import Setting, settings
from symatlas.entry.headline import point_group_symbol
from symatlas.kinds import kinds
from symatlas.notation.settings import setting_in_words
from symatlas.notation.symbols import format_symbol
from symatlas.render.links import Links, page_path
from symatlas.render.tools.facets import properties
from symatlas.site.tools.absences import absence_tables
from symatlas.site.tools.headings import manual_headings
from symatlas.site.tools.names import name_tables


def _summary(setting: Setting, links: Links) -> dict[str, Any]:
    return {
        "short": setting.short,
        "setting": setting_in_words(setting),
        "standard": setting.parent is None,
        "pointGroup": format_symbol(point_group_symbol(setting)),
        "properties": properties(setting.group.point_group.matrices),
        "page": links.if_built(page_path(setting.id)),
    }


def data_files(links: Links) -> dict[str, str]:
    """Texts by their paths in the site. They cover the whole catalogue, and link to the pages that are built."""
    rows = {kind.name: found for kind in kinds() if (found := kind.finder_rows(links))}
    tables = {
        "entries": {setting.id: _summary(setting, links) for setting in settings()},
        "names": name_tables(),
        "headings": manual_headings(),
        "absences": absence_tables(),
        "kinds": list(rows),
    }
    return {
        f"assets/data/{name}.js": f"symatlas.{owner}{name} = {json.dumps(table, separators=(',', ':'))};\n"
        for owner, named in (("", tables), ("rows.", rows))
        for name, table in named.items()
    }
