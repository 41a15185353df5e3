"""The answers that the worker gives the page."""

import json
import re
from collections.abc import Container
from importlib import import_module
from typing import NamedTuple
from urllib.parse import urlencode

from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.errors import SymatlasError
from symatlas.groups.family import FAMILIES
from symatlas.render import html
from symatlas.render.site.tools.panel import entry_tools
from symatlas.render.solid import has_solid, solid_json
from symatlas.render.templating import render
from symatlas.workbench.queries import Query, entry_of

_LINK = re.compile(r' href="\.\./([^"#]*)([^"]*)"')
_ENTRY_PAGE = re.compile(rf"({'|'.join(FAMILIES)})/(\d+)(?:-(.+))?\.html")


class Format(NamedTuple):
    label: str
    suffix: str


FORMATS = {
    "json": Format("JSON", "json"),
    "cif": Format("CIF", "cif"),
    "latex": Format("LaTeX", "tex"),
    "svg": Format("SVG", "svg"),
    "html": Format("HTML", "html"),
    "text": Format("Text", "txt"),
}
"""Those of `symatlas show`, by the modules that render them."""


class Page(NamedTuple):
    title: str
    html: str


class Download(NamedTuple):
    name: str
    text: str


def _relinked(body: str, built: Container[str]) -> str:
    """The links of an entry's page start one folder down. An entry that the site lacks opens in the workbench."""

    def link(found: re.Match[str]) -> str:
        path, anchor = found.groups()
        if path not in built and (entry := _ENTRY_PAGE.fullmatch(path)):
            path = "workbench.html?" + urlencode({"group": ":".join(filter(None, entry.groups()))}, safe=":")
        return f' href="{path}{anchor}"'

    return _LINK.sub(link, body)


def _entry_page(query: Query) -> Page:
    entry, notice = entry_of(query)
    body = render(
        "workbench/entry.html",
        notice=notice,
        formats=FORMATS,
        on_site=False,
        scene=solid_json(entry) if has_solid(entry) else None,
        neighbours={},
        tools=entry_tools(entry, record(entry)),
        **html.context(entry),
    )
    return Page(html.title(entry), str(body))


def _file_name(entry: Entry, suffix: str) -> str:
    return f"{(entry.id or f'{entry.family}:{entry.number}:unlisted').replace(':', '-')}.{suffix}"


def page(query: Query, built: Container[str] = ()) -> Page:
    """The answer as it stands in the workbench. `built` has the paths of the site's entries."""
    title, body = _entry_page(query)
    return Page(title, _relinked(body, built))


def download(query: Query, form: str) -> Download:
    """The answer as the command prints it with `--format`."""
    entry = entry_of(query).entry
    return Download(_file_name(entry, FORMATS[form].suffix), import_module(f"symatlas.render.{form}").document(entry))


def reply(request: str) -> str:
    """JSON in and out. A `query` and a `format` get a download; a `query` and `built` a page; bad input a `refusal`."""
    asked = json.loads(request)
    query = {field: text for field, text in asked["query"].items() if text.strip()}
    try:
        answer = download(query, asked["format"]) if "format" in asked else page(query, set(asked["built"]))
    except SymatlasError as error:
        return json.dumps({"refusal": str(error)})
    return json.dumps(answer._asdict())
