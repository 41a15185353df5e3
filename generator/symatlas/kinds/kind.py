"""What is declared of a kind of page.

Templates and Typst are slow to load and most commands need neither, so methods import them when they are called.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple

from symatlas.entry.block import Subject
from symatlas.entry.lookup import Found
from symatlas.entry.outline import Outline
from symatlas.render import documents
from symatlas.render.links import NO_LINKS, Links, page_path

if TYPE_CHECKING:
    from symatlas.notation.layout import Picture
    from symatlas.render.extras import Extras
    from symatlas.render.sheet.content import Content, Keys
    from symatlas.render.sheet.pdf import TableOfContents


class Listed(NamedTuple):
    """A page in `symatlas list` and in the index of an export."""

    id: str
    family: str
    number: int | str
    """Of its type. The settings of one type share most of their work."""
    setting: str
    default: bool
    short: str
    full: str

    def type(self) -> tuple[str, int | str]:
        return self.family, self.number


class FinderRow(NamedTuple):
    id: str
    symbol: str
    words: str
    path: str | None
    """None if the page is not built."""
    names: Sequence[str]


class Kind(Generic[Subject]):
    """A kind has `families` of its own, or its pages accompany those of another kind and go by their ids."""

    name: str
    subject_type: type[Subject]
    outline: Outline[Subject]
    families: tuple[str, ...] = ()
    formats: tuple[str, ...] = documents.FORMATS
    styles: tuple[str, ...] = ()
    """Under `site_src/assets/`, for a page that stands alone."""
    sheets_on_site: bool = True
    """Whether `build --sheets` makes its sheets. `sheet` always does."""

    # Ids and names

    def listed(self, family: str) -> Sequence[Listed]:
        """The pages of one of its families."""
        return ()

    def accompanies(self, row: Listed) -> bool:
        """Whether it has a page beside this page of another kind."""
        return False

    def subject(self, page_id: str) -> Subject:
        raise NotImplementedError

    def id_of(self, subject: Subject) -> str | None:
        """None if the subject has no page on the site."""
        raise NotImplementedError

    def path(self, page_id: str) -> str:
        """In the site, one folder below its root."""
        return page_path(page_id)

    def stem(self, subject: Subject) -> str:
        """The name of a downloaded file."""
        return (self.id_of(subject) or f"{self.name}-unlisted").replace(":", "-")

    def look_up(self, name: str, family: str | None) -> Found[Subject] | None:
        """None if the name is none of this kind's."""
        return None

    def generated(self, generators: str | Iterable[object], family: str | None) -> Subject | None:
        """None if no family is given and the operations do not have this kind's form."""
        return None

    # Exports

    @property
    def schema_file(self) -> str:
        return f"schema-{self.name}.json"

    @property
    def digests_file(self) -> str:
        """In the repository. It pins the JSON of every page."""
        return f"tables-{self.name}.sha256"

    # Documents

    def diagrams(self, subject: Subject) -> Sequence[Picture]:
        """What stands under the headline."""
        return ()

    def document(self, subject: Subject, format: str) -> str:
        """In one of its `formats`."""
        if format == "html":
            from symatlas.render import html

            return html.standalone(self.outline.title(subject), self.body(subject, NO_LINKS), self.styles)
        return documents.document(subject, self.outline, format)

    def body(self, subject: Subject, links: Links, extras: Extras | None = None) -> str:
        """Its HTML. With `extras` it stands on the site."""
        from symatlas.render import html

        return html.blocks(subject, self.outline, links, self.diagrams(subject))

    def workbench_body(self, subject: Subject, links: Links) -> str:
        return self.body(subject, links)

    def notebook_body(self, subject: Subject) -> str:
        """No script runs there."""
        return self.body(subject, NO_LINKS)

    def further_query(self, subject: Subject) -> tuple[str, dict[str, str]] | None:
        """The words and the query of a link from its answer in the workbench."""
        return None

    def sheet(self, subject: Subject, keys: Keys = None) -> Content:
        """What `templates/sheet/` lays out: all, or the blocks with these keys."""
        from symatlas.render.sheet.content import outline_content

        return outline_content(subject, self.outline, self.diagrams(subject), keys)

    # The site

    def page_title(self, subject: Subject) -> str:
        return self.outline.title(subject)

    def files(self, subject: Subject) -> dict[str, str]:
        """What else a page brings to the site, by path."""
        page_id = self.id_of(subject)
        return {page_path(page_id, "json"): self.document(subject, "json")} if page_id and self.families else {}

    def indexes(self, links: Links, extras: Extras) -> dict[str, str]:
        """Markdown sources by their paths, such as `space/index.md`. `mkdocs.yml` puts them in the navigation."""
        return {}

    def finder_rows(self, links: Links) -> Sequence[FinderRow]:
        """The finder loads these only for a name that no entry has."""
        return ()

    def volume(self, family: str, built: Sequence[str]) -> tuple[Sequence[str], TableOfContents] | None:
        """Which of these sheets are bound into the family's volume, and its table of contents."""
        return None
