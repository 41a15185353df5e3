"""The manual's headings, for the finder."""

import html
import re
from collections.abc import Iterator
from typing import Any

from symatlas.resources import SITE_SOURCE

_FENCED = re.compile(r"^(`{3,}).*?^\1", re.MULTILINE | re.DOTALL)


def _flattened(tokens: list[Any]) -> Iterator[tuple[str, str]]:
    for token in tokens:
        yield html.unescape(token["name"]), token["id"]
        yield from _flattened(token["children"])


def manual_headings() -> list[tuple[str, str, str]]:
    """Each heading, its page's title and its address. A page's own row has no heading."""
    from markdown import Markdown

    rows = []
    parser = Markdown(extensions=["attr_list", "toc"])  # The extensions that give the site's pages their anchors.
    for path in sorted((SITE_SOURCE / "manual").glob("*.md")):
        lines = re.findall("^#+ .*", _FENCED.sub("", path.read_text(encoding="utf-8")), re.MULTILINE)
        parser.reset().convert("\n".join(lines))
        (title, _), *headings = _flattened(parser.toc_tokens)
        page = f"manual/{path.stem}.html"
        rows += [("", title, page), *((heading, title, f"{page}#{anchor}") for heading, anchor in headings)]
    return rows
