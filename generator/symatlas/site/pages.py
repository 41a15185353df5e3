"""The pages of one id, as they go into the theme's frame."""

from typing import TYPE_CHECKING, Any, NamedTuple

from symatlas.kinds import kind_of_family, kinds
from symatlas.kinds.kind import Kind, Listed
from symatlas.render.extras import Extras
from symatlas.render.links import Links, page_path

if TYPE_CHECKING:
    from symatlas.render.sheet.typesetter import Typeset


class Page(NamedTuple):
    path: str
    title: str
    body: str


class Pages(NamedTuple):
    framed: list[Page]
    """The id's own page, and then those that accompany it."""
    files: dict[str, bytes]
    """What else they bring to the site, by path from the site's root."""
    sheet: "Typeset | None"
    """For the family's volume, if there are sheets."""


def kinds_with(row: Listed) -> list[Kind[Any]]:
    """Those that have a page for this id, its own first."""
    return [kind_of_family(row.family), *(kind for kind in kinds() if kind.accompanies(row))]


def pages_of(row: Listed, links: Links, extras: Extras) -> Pages:
    """In one job, since they share most of what is derived."""
    framed, sheet = [], None
    files: dict[str, bytes] = {}
    for kind in kinds_with(row):
        subject = kind.subject(row.id)
        framed.append(Page(kind.path(row.id), kind.page_title(subject), str(kind.body(subject, links, extras))))
        files |= {path: text.encode() for path, text in kind.files(subject).items()}
        if extras.sheets and kind.families and kind.sheets_on_site:
            # Slow to import, and of no use to a plain site.
            from symatlas.render.sheet.pdf import bound
            from symatlas.render.sheet.typesetter import typeset_sheet

            sheet = typeset_sheet(kind.sheet(subject))
            files[page_path(row.id, "pdf")] = bound([sheet])
    return Pages(framed, files, sheet)
