"""In the written pages, a link to what a build leaves out becomes plain text."""

from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.treeprocessors import Treeprocessor

from symatlas.render.extras import Extras
from symatlas.render.links import Links

_BEFORE_MKDOCS = 1
"""Its own processor, which turns the paths of sources into those of pages, has priority 0."""
_WORKBENCH = ("../workbench.md", "./workbench.md")
"""As the manual and the home page write it. Bare, it is the manual's own page."""


class DeadLinks(Extension, Treeprocessor):
    def __init__(self, links: Links, extras: Extras) -> None:
        Extension.__init__(self)
        self._links, self._extras = links, extras

    def extendMarkdown(self, md: Markdown) -> None:
        md.treeprocessors.register(self, "dead_links", _BEFORE_MKDOCS)

    def _is_dead(self, target: str) -> bool:
        if target.startswith(_WORKBENCH):
            return not self._extras.workbench
        # Written pages are linked by their sources, so what ends in .html is a table.
        return target.endswith(".html") and ":" not in target and not self._links.has(target.removeprefix("../"))

    def run(self, root: Element) -> None:
        for link in root.iter("a"):
            if self._is_dead(link.get("href", "").partition("#")[0]):
                link.tag = None  # type: ignore[assignment]  # Only its content is then written.
