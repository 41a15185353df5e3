"""Where pages are, and what becomes of links to those that are not there."""

import re
from collections.abc import Container

from symatlas.groups.family import FAMILIES

_TO_AN_ENTRY = re.compile(rf' href="(?:\.\./)*(?:subgroups/)?({"|".join(FAMILIES)})[-/](\d[^"#]*)[^"]*"')


def page_path(entry_id: str, suffix: str = "html") -> str:
    """`space/126-1.html` for `space:126:1`."""
    family, _, name = entry_id.partition(":")
    return f"{family}/{name.replace(':', '-')}.{suffix}"


def subgroups_path(entry_id: str) -> str:
    """`subgroups/space-126-1.html`: the page of an entry's maximal subgroups, which is built whenever the entry is."""
    return f"subgroups/{entry_id.replace(':', '-')}.html"


def volume_path(family: str) -> str:
    """`space/space-groups.pdf`: a family's sheets in one file."""
    return f"{family}/{family}-groups.pdf"


def without_dead_links(html: str, built: Container[str]) -> str:
    """A link to an entry whose path is not in `built` loses its address, and so reads as plain text."""
    return _TO_AN_ENTRY.sub(lambda link: link[0] if f"{link[1]}/{link[2]}" in built else "", html)
