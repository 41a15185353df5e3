"""The page of one entry, as it goes into the theme's frame."""

from typing import TYPE_CHECKING, NamedTuple

from symatlas.catalogue.settings import Setting, default_setting, types
from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.render import html
from symatlas.render.extras import NO_EXTRAS, Extras
from symatlas.render.json import dumps
from symatlas.render.links import page_path, subgroups_path
from symatlas.render.solid import has_solid, solid_script
from symatlas.render.subgroups.html import maximal_page
from symatlas.render.templating import render
from symatlas.render.tools.panel import entry_tools

if TYPE_CHECKING:
    from symatlas.render.sheet.typesetter import Typeset


class Page(NamedTuple):
    """What goes into the frame, and where."""

    path: str
    title: str
    body: str


class EntryPage(NamedTuple):
    title: str
    body: str
    files: dict[str, bytes]
    """What else the entry brings to the site, by path from the site's root."""
    subgroups: Page
    """Its maximal subgroups, class by class."""
    sheet: "Typeset | None"
    """For its family's volume, if there are sheets."""


def _neighbours(entry: Entry) -> dict[str, Setting]:
    """The types before and after. A type's other settings are reached by the switch."""
    family = entry.group.family
    numbers = {"prev": entry.number - 1, "next": entry.number + 1}
    return {side: default_setting(family, number) for side, number in numbers.items() if number in types(family)}


def entry_page(entry: Entry, extras: Extras = NO_EXTRAS) -> EntryPage:
    page = record(entry)
    body = render(
        "entry/entry.html",
        on_site=True,
        extras=extras,
        neighbours=_neighbours(entry),
        tools=entry_tools(entry, page),
        **html.context(entry),
    )
    assert entry.id
    files = {page_path(entry.id, "json"): dumps(page).encode()}
    if has_solid(entry):
        files[page_path(entry.id, "solid.js")] = solid_script(entry).encode()
    sheet = None
    if extras.sheets:
        from symatlas.render.sheet.pdf import bound, sheet_of  # Slow to import, and of no use to a plain site.

        sheet = sheet_of(entry)
        files[page_path(entry.id, "pdf")] = bound([sheet])
    title = html.title(entry)
    subgroups = Page(subgroups_path(entry.id), f"Maximal subgroups of {title}", str(maximal_page(entry)))
    return EntryPage(title, str(body), files, subgroups, sheet)
