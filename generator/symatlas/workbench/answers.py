"""The answers that the worker gives the page."""

import json
import re
from collections.abc import Container, Sequence
from importlib import import_module
from typing import NamedTuple
from urllib.parse import quote, urlencode

from markupsafe import Markup

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.entry.subgroups.search import Progress, Subgroups
from symatlas.errors import SymatlasError
from symatlas.groups.family import FAMILIES
from symatlas.render import html
from symatlas.render.extras import NO_EXTRAS
from symatlas.render.solid import solid_json
from symatlas.render.subgroups.html import fragment
from symatlas.render.templating import render
from symatlas.render.tools.panel import entry_tools
from symatlas.workbench.queries import Query, asks_for_subgroups, result_of

_LINK = re.compile(r' href="\.\./([^"#]*)([^"]*)"')
_ENTRY_PAGE = re.compile(rf"({'|'.join(FAMILIES)})/(\d+)(?:-(.+))?\.html")


class Format(NamedTuple):
    label: str
    suffix: str
    of_subgroups: bool = True


FORMATS = {
    "json": Format("JSON", "json"),
    "cif": Format("CIF", "cif", of_subgroups=False),
    "latex": Format("LaTeX", "tex", of_subgroups=False),
    "svg": Format("SVG", "svg"),
    "html": Format("HTML", "html"),
    "text": Format("Text", "txt"),
}
"""Those of `symatlas show` and `symatlas subgroups`, by the modules that render them."""


class Page(NamedTuple):
    title: str
    html: str


class Download(NamedTuple):
    name: str
    text: str


def address(query: Query) -> str:
    """From the site's root."""
    return f"workbench.html?{urlencode(query, safe=',/:', quote_via=quote)}"


def formats(query: Query) -> dict[str, Format]:
    """Those in which the answer can be downloaded."""
    return {name: form for name, form in FORMATS.items() if form.of_subgroups or not asks_for_subgroups(query)}


def _relinked(body: str, built: Container[str]) -> str:
    """The links of the site's pages start one folder down. An entry that the site lacks opens in the workbench."""

    def link(found: re.Match[str]) -> str:
        path, anchor = found.groups()
        if path not in built and (entry := _ENTRY_PAGE.fullmatch(path)):
            path = address({"group": ":".join(filter(None, entry.groups()))})
        return f' href="{path}{anchor}"'

    return _LINK.sub(link, body)


def _as_parent(entry: Entry) -> Query:
    if entry.id:
        return {"parent": entry.id}
    group = entry.group
    operations = [
        *(group.operations[place] for place in group.generators),
        *map(Affine.shift, group.centring_generators),
    ]
    return {"parent": "; ".join(map(format_triplet, operations or group.operations)), "family": entry.family}


def _entry_body(entry: Entry) -> Markup:
    """As `symatlas show --format html` has it, with the look-ups of the site's pages."""
    return render(
        "entry/entry.html",
        on_site=False,
        scene="",  # It can take as long as all the rest, so the page asks for it when the view is opened.
        extras=NO_EXTRAS,
        neighbours={},
        tools=entry_tools(entry, record(entry)),
        **html.context(entry),
    )


def _framed(query: Query, notices: Sequence[str], body: Markup, further: str | None = None) -> str:
    return str(render("workbench/answer.html", notices=notices, formats=formats(query), further=further, body=body))


def page(query: Query, built: Container[str] = (), progress: Progress | None = None) -> Page:
    """The answer as it stands in the workbench. `built` has the paths of the site's entries."""
    found, notices = result_of(query, progress)
    if isinstance(found, Subgroups):
        title, body = f"Subgroups of {html.title(found.parent)}", _framed(query, notices, fragment(found))
    else:
        title, body = html.title(found), _framed(query, notices, _entry_body(found), address(_as_parent(found)))
    return Page(title, _relinked(body, built))


def _stem(entry: Entry) -> str:
    return (entry.id or f"{entry.family}:{entry.number}:unlisted").replace(":", "-")


def download(query: Query, form: str, progress: Progress | None = None) -> Download:
    """The answer as the command prints it with `--format`."""
    found, _ = result_of(query, progress)
    if isinstance(found, Subgroups):
        stem, module = f"{_stem(found.parent)}-subgroups", f"symatlas.render.subgroups.{form}"
    else:
        stem, module = _stem(found), f"symatlas.render.{form}"
    return Download(f"{stem}.{FORMATS[form].suffix}", import_module(module).document(found))


def reply(request: str, progress: Progress | None = None) -> str:
    """JSON in and out. A request has a `query`, and the `format` of a download, or `scene`, or `built` for a page.

    Bad input gets a `refusal`.
    """
    asked = json.loads(request)
    query = {field: text for field, text in asked["query"].items() if text.strip()}
    try:
        if "scene" in asked:
            entry, _ = result_of(query)
            assert isinstance(entry, Entry)
            return json.dumps({"scene": solid_json(entry)})
        if "format" in asked:
            return json.dumps(download(query, asked["format"], progress)._asdict())
        return json.dumps(page(query, set(asked["built"]), progress)._asdict())
    except SymatlasError as error:
        return json.dumps({"refusal": str(error)})
