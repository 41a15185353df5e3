"""The page of an entry's maximal subgroups, and the same for any search."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from symatlas.entry.subgroups.outline import SUBGROUP_CLASSES
from symatlas.entry.subgroups.search import Subgroups, search
from symatlas.kinds import entries
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.render.links import Links, subgroups_path

if TYPE_CHECKING:
    from symatlas.render.extras import Extras


class SubgroupPages(Kind[Subgroups]):
    name = "subgroups"
    subject_type = Subgroups
    outline = SUBGROUP_CLASSES
    formats = ("text", "json", "latex", "html", "svg")
    styles = ("subgroups.css",)

    def accompanies(self, row: Listed) -> bool:
        return row.family in entries.KIND.families

    def subject(self, page_id: str) -> Subgroups:
        return search(entries.KIND.subject(page_id))

    def id_of(self, subject: Subgroups) -> str | None:
        return subject.parent.id

    def path(self, page_id: str) -> str:
        return subgroups_path(page_id)

    def stem(self, subject: Subgroups) -> str:
        return f"{entries.KIND.stem(subject.parent)}-subgroups"

    def document(self, subject: Subgroups, format: str) -> str:
        """Its JSON is a list of classes, and its SVG their tree."""
        if format in ("json", "svg"):
            return str(import_module(f"symatlas.render.subgroups.{format}").document(subject))
        return super().document(subject, format)

    def body(self, subject: Subgroups, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.subgroups import html

        return html.maximal_page(subject, links) if extras else html.fragment(subject, links)

    def page_title(self, subject: Subgroups) -> str:
        return f"Maximal subgroups of {entries.KIND.outline.title(subject.parent)}"

    def finder_rows(self, links: Links) -> Sequence[FinderRow]:
        return entries.rows_beside(self, "maximal subgroups", links)


KIND = SubgroupPages()
