"""The 760 entries, and the same page for any generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.blocks import ENTRY
from symatlas.entry.entry import Entry
from symatlas.entry.lookup import Found, look_up
from symatlas.groups.family import FAMILIES
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.notation.changes import format_change
from symatlas.read.triplets import read_generators
from symatlas.render.links import Links, page_path

if TYPE_CHECKING:
    from symatlas.render.extras import Extras
    from symatlas.render.sheet.content import Content, Keys
    from symatlas.render.sheet.pdf import TableOfContents


class Entries(Kind[Entry]):
    name = "entries"
    subject_type = Entry
    outline = ENTRY
    families = tuple(FAMILIES)
    formats = ("text", "json", "cif", "latex", "html", "svg")
    schema_file = "schema.json"
    digests_file = "tables.sha256"

    def listed(self, family: str) -> Sequence[Listed]:
        return [
            Listed(found.id, family, found.number, found.label, found.parent is None, found.short, found.full)
            for found in settings(FAMILIES[family])
        ]

    def subject(self, page_id: str) -> Entry:
        return Entry.of_setting(setting(page_id))

    def id_of(self, subject: Entry) -> str | None:
        return subject.id

    def stem(self, subject: Entry) -> str:
        return (subject.id or f"{subject.family}:{subject.number}:unlisted").replace(":", "-")

    def look_up(self, name: str, family: str | None) -> Found[Entry]:
        return look_up(name, FAMILIES[family] if family else None)

    def generated(self, generators: str | Iterable[object], family: str | None) -> Entry:
        return Entry.of_group(read_generators(generators, family))

    def document(self, subject: Entry, format: str) -> str:
        """Its LaTeX is the table of positions alone, and its HTML carries the view in space."""
        if format in ("text", "json"):
            return super().document(subject, format)
        return str(import_module(f"symatlas.render.entry.{format}").document(subject))

    def body(self, subject: Entry, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.entry import html

        return html.on_site(subject, links, extras) if extras else html.body(subject, links)

    def workbench_body(self, subject: Entry, links: Links) -> str:
        from symatlas.render.entry import html

        return html.in_workbench(subject, links)

    def notebook_body(self, subject: Entry) -> str:
        from symatlas.render.entry import html

        return html.in_notebook(subject)

    def further_query(self, subject: Entry) -> tuple[str, dict[str, str]]:
        group = subject.group
        generators = [*(group.operations[g] for g in group.generators), *map(Affine.shift, group.centring_generators)]
        unlisted = {"parent": "; ".join(map(format_triplet, generators or group.operations)), "family": subject.family}
        if subject.lender:
            unlisted = {"parent": f"{subject.lender.id} ({format_change(subject.lender.change.inverse())})"}
        return "Its subgroups, class by class", {"parent": subject.id} if subject.id else unlisted

    def sheet(self, subject: Entry, keys: Keys = None) -> Content:
        from symatlas.render.sheet.content import entry_content

        return entry_content(subject, keys)

    def files(self, subject: Entry) -> dict[str, str]:
        from symatlas.render.solid import has_solid, solid_script
        from symatlas.render.tools.panel import entry_json

        assert subject.id
        solid = {page_path(subject.id, "solid.js"): solid_script(subject)} if has_solid(subject) else {}
        return {page_path(subject.id, "json"): entry_json(subject), **solid}

    def indexes(self, links: Links, extras: Extras) -> dict[str, str]:
        from symatlas.render.entry.indexes import index

        return {f"{name}/index.md": index(family, links, extras) for name, family in FAMILIES.items()}

    def volume(self, family: str, built: Sequence[str]) -> tuple[Sequence[str], TableOfContents] | None:
        from symatlas.render.sheet.volumes import volume

        return volume(FAMILIES[family], built)


KIND = Entries()


def rows_beside(kind: Kind[Any], words: str, links: Links) -> list[FinderRow]:
    """For a kind whose pages accompany the entries: one row for each type, found as `sections of Pnma`."""
    return [
        FinderRow(
            row.id,
            row.short,
            f"{words} of {row.family} group {row.number}",
            links.if_built(kind.path(row.id)),
            [
                f"{kind.name} {word}{name}"
                for name in (row.short, row.id, *[row.number] * (row.family == "space"))
                for word in ("", "of ")
            ],
        )
        for family in KIND.families
        for row in KIND.listed(family)
        if row.default and kind.accompanies(row)
    ]
