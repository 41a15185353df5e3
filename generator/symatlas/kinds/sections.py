"""The scanning table of each space and layer group, and the same for any plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from symatlas.entry.sections.outline import SECTIONS, Scanned, rows_of
from symatlas.entry.sections.tables import ScanningTable, Sections, scanning_table
from symatlas.kinds import entries
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.notation.layout import Picture
from symatlas.relations.sections.scanning import SECTION_FAMILY
from symatlas.render.json import dumps, dumps_all
from symatlas.render.links import Links, sections_path
from symatlas.render.sections import heights_in_cell

if TYPE_CHECKING:
    from symatlas.render.extras import Extras


class SectionPages(Kind[Scanned]):
    name = "sections"
    subject_type = (ScanningTable, Sections)  # type: ignore[assignment]
    outline = SECTIONS

    def accompanies(self, row: Listed) -> bool:
        return row.default and any(row.family == family.name for family in SECTION_FAMILY)

    def subject(self, page_id: str) -> Scanned:
        return scanning_table(entries.KIND.subject(page_id))

    def id_of(self, subject: Scanned) -> str | None:
        return subject.parent.id

    def path(self, page_id: str) -> str:
        return sections_path(page_id)

    def stem(self, subject: Scanned) -> str:
        return f"{entries.KIND.stem(subject.parent)}-sections"

    def diagrams(self, subject: Scanned) -> Sequence[Picture]:
        return [figure for row in rows_of(subject) if not row.zone and (figure := heights_in_cell(row))]

    def document(self, subject: Scanned, format: str) -> str:
        """The JSON of a table is a list of planes."""
        if format != "json":
            return super().document(subject, format)
        return dumps(subject.record()) if isinstance(subject, Sections) else dumps_all(row.record() for row in subject)

    def body(self, subject: Scanned, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.html import context
        from symatlas.render.templating import render

        page = context(subject, self.outline, links, self.diagrams(subject))
        return render("sections/page.html", **page, entry=subject.parent, extras=extras)

    def finder_rows(self, links: Links) -> Sequence[FinderRow]:
        return entries.rows_beside(self, "sections", links)


KIND = SectionPages()
