"""The index of each family, by crystal system and class."""

from collections.abc import Sequence
from typing import NamedTuple

from symatlas.catalogue.settings import Setting, types
from symatlas.entry.headline import crystal_system, schoenflies
from symatlas.groups.family import Family
from symatlas.groups.hermann_mauguin import Schoenflies
from symatlas.render.extras import Extras
from symatlas.render.links import Links, page_path, volume_path
from symatlas.render.templating import render
from symatlas.render.tools.facets import facets


class GroupType(NamedTuple):
    default: Setting
    linked: Setting
    """The default setting, unless only others are built."""
    schoenflies: Schoenflies | None
    settings: Sequence[Setting]
    facets: dict[str, str]

    @property
    def symbols_differ(self) -> bool:
        return len({setting.short for setting in self.settings}) == len(self.settings)


class ClassOfTypes(NamedTuple):
    symbol: str
    types: list[GroupType]

    @property
    def most_settings(self) -> int:
        return max(len(group_type.settings) for group_type in self.types)


def index(family: Family, links: Links, extras: Extras) -> str:
    """The Markdown source of the index of those types that have a page."""
    present = {setting for each in types(family).values() for setting in each if links.has(page_path(setting.id))}
    systems: dict[str, dict[str, ClassOfTypes]] = {}
    for settings in types(family).values():
        if linkable := [setting for setting in (settings[0].default, *settings) if setting in present]:
            default = settings[0].default
            attributes = facets(default)
            symbol = attributes["data-class"]
            crystal_class = systems.setdefault(crystal_system(default), {}).setdefault(symbol, ClassOfTypes(symbol, []))
            crystal_class.types.append(GroupType(default, linkable[0], schoenflies(default), settings, attributes))
    settings_in_all = [setting for settings in types(family).values() for setting in settings]
    return render(
        "site/index.md",
        family=family.name,
        extras=extras,
        links=links,
        volume=volume_path(family.name),
        in_volume=sum(setting.printed for setting in present.intersection(settings_in_all)) if extras.sheets else 0,
        systems=systems,
        type_count=len(types(family)),
        setting_count=len(settings_in_all),
        complete=present.issuperset(settings_in_all),
    )
