"""Where pages are, and the links between them."""

from collections.abc import Callable, Container
from typing import NamedTuple


def page_path(page_id: str, suffix: str = "html") -> str:
    """`space/126-1.html` for `space:126:1`."""
    family, _, name = page_id.partition(":")
    return f"{family}/{name.replace(':', '-')}.{suffix}"


def subgroups_path(entry_id: str) -> str:
    """`subgroups/space-126-1.html`: the page of an entry's maximal subgroups, which is built whenever the entry is."""
    return f"subgroups/{entry_id.replace(':', '-')}.html"


def sections_path(entry_id: str) -> str:
    """`sections/space-126-2.html`: the scanning table of a default setting."""
    return f"sections/{entry_id.replace(':', '-')}.html"


def volume_path(family: str) -> str:
    """`space/space-groups.pdf`: a family's sheets in one file."""
    return f"{family}/{family}-groups.pdf"


class Links(NamedTuple):
    """What a page can link to. Templates write `<a{{ links.page(id) | href }}>`, which without an address is text."""

    built: Container[str] | None = None
    """The paths of the site's pages; None if it has them all."""
    root: str = "../"
    elsewhere: Callable[[str], str] | None = None
    """From an id to an address that stands in for its page, if that is not built."""

    def has(self, path: str) -> bool:
        return self.built is None or path in self.built

    def if_built(self, path: str) -> str | None:
        return path if self.has(path) else None

    def to(self, path: str) -> str | None:
        return self.root + path if self.has(path) else None

    def page(self, page_id: str) -> str | None:
        return self.to(page_path(page_id)) or (self.elsewhere(page_id) if self.elsewhere else None)


ALL_LINKS, NO_LINKS = Links(), Links(built=())
