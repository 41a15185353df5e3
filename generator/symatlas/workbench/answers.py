"""The answers that the worker gives the page."""

import json
from collections.abc import Container
from typing import NamedTuple
from urllib.parse import quote, urlencode

from markupsafe import Markup

from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.search import Progress
from symatlas.errors import SymatlasError
from symatlas.kinds import owner
from symatlas.render.links import Links
from symatlas.render.solid import solid_json
from symatlas.render.templating import render
from symatlas.workbench.queries import Query, result_of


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
"""Each kind of page has some of these."""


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
    offered = owner(result_of(query).subject).formats
    return {name: form for name, form in FORMATS.items() if name in offered}


def page(query: Query, built: Container[str] = (), progress: Progress | None = None) -> Page:
    """The answer as it stands in the workbench. A group whose path is not among the `built` opens here too."""
    subject, notices = result_of(query, progress)
    kind, links = owner(subject), Links(built, "", lambda page_id: address({"group": page_id}))
    words, further = kind.further_query(subject) or ("", None)
    answer = render(
        "workbench/answer.html",
        notices=notices,
        formats=formats(query),
        further=further and (words, address(further)),
        body=Markup(kind.workbench_body(subject, links)),
    )
    return Page(kind.outline.title(subject), str(answer))


def download(query: Query, form: str, progress: Progress | None = None) -> Download:
    """The answer as the command prints it with `--format`."""
    subject, _ = result_of(query, progress)
    kind = owner(subject)
    return Download(f"{kind.stem(subject)}.{FORMATS[form].suffix}", kind.document(subject, form))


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
