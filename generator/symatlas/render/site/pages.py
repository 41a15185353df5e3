"""The page of one entry, as it goes into the theme's frame."""

from typing import NamedTuple

from symatlas.catalogue.settings import Setting, default_setting, types
from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.render import html
from symatlas.render.json import dumps
from symatlas.render.site.tools import entry_tools
from symatlas.render.templating import render


class EntryPage(NamedTuple):
    title: str
    body: str
    json: str


def _neighbours(entry: Entry) -> dict[str, Setting]:
    """The types before and after. A type's other settings are reached by the switch."""
    family = entry.group.family
    numbers = {"prev": entry.number - 1, "next": entry.number + 1}
    return {side: default_setting(family, number) for side, number in numbers.items() if number in types(family)}


def entry_page(entry: Entry) -> EntryPage:
    page = record(entry)
    body = render(
        "entry/entry.html",
        on_site=True,
        neighbours=_neighbours(entry),
        tools=entry_tools(entry, page),
        **html.context(entry),
    )
    return EntryPage(html.title(entry), str(body), dumps(page))
