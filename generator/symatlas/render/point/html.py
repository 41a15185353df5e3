"""A point group's page, and the index of a family."""

from markupsafe import Markup

from symatlas.catalogue.points import PointSetting, point_types
from symatlas.entry.point.entry import PointEntry
from symatlas.entry.point.headline import system_of
from symatlas.entry.point.outline import POINT_ENTRY
from symatlas.entry.point.positions import forms_of
from symatlas.groups.family import Family
from symatlas.notation.points import class_name, point_setting_name, type_symbol
from symatlas.properties.classes import allowed
from symatlas.render.extras import Extras
from symatlas.render.html import context
from symatlas.render.links import Links, page_path
from symatlas.render.point.graph import graph
from symatlas.render.point.solids import solid
from symatlas.render.point.stereograms import stereograms
from symatlas.render.templating import render


def body(entry: PointEntry, links: Links, extras: Extras | None) -> Markup:
    """With `extras` it stands on the site, and has links to its parts and to the type's other settings."""
    return render(
        "point/page.html",
        **context(entry, POINT_ENTRY, links, stereograms(entry.group)),
        solids=[solid(entry, form) for _, form in forms_of(entry)],
        extras=extras,
        point_setting_name=point_setting_name,
    )


def index(family: Family, links: Links) -> str:
    """The Markdown source. It lists every type, and links to those that are built."""
    types = point_types(family).values()
    systems: dict[str, list[tuple[PointSetting, ...]]] = {}
    for settings in types:
        systems.setdefault(system_of(settings[0]), []).append(settings)
    built = [links.has(page_path(setting.id)) for settings in types for setting in settings]
    return render(
        "point/index.md",
        in_space=family.dimension == 3,
        links=links,
        systems=systems,
        type_count=len(types),
        built=built,
        graph=Markup(graph(family, links)) if any(built) else None,
        allowed=lambda setting: allowed(setting.group.point_group.matrices),
        class_name=class_name,
        point_setting_name=point_setting_name,
        type_symbol=type_symbol,
    )
