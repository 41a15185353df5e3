"""The point groups of space and of the plane, and the same page for any generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from symatlas.catalogue.points import point_settings
from symatlas.entry.block import Block
from symatlas.entry.lookup import Found
from symatlas.entry.point.entry import PointEntry
from symatlas.entry.point.headline import title
from symatlas.entry.point.outline import POINT_ENTRY
from symatlas.entry.point.positions import FORMS, forms_of
from symatlas.groups.family import POINT, POINT_FAMILIES
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.notation.layout import Figures, Picture
from symatlas.notation.points import full_symbol
from symatlas.notation.symbols import format_symbol
from symatlas.read.points import read_point_name, spellings
from symatlas.read.triplets import read_generators
from symatlas.render.links import Links, page_path

if TYPE_CHECKING:
    from symatlas.render.extras import Extras
    from symatlas.render.sheet.content import Content, Keys


class PointGroups(Kind[PointEntry]):
    name = "points"
    subject_type = PointEntry
    outline = POINT_ENTRY
    families = tuple(POINT_FAMILIES)
    styles = ("point.css",)

    def listed(self, family: str) -> Sequence[Listed]:
        return [
            Listed(s.id, family, s.type, s.label, s == s.siblings[0], s.short, format_symbol(full_symbol(s)))
            for s in point_settings().values()
            if s.family.name == family
        ]

    def subject(self, page_id: str) -> PointEntry:
        return PointEntry.of_setting(point_settings()[page_id])

    def id_of(self, subject: PointEntry) -> str | None:
        return subject.id

    def stem(self, subject: PointEntry) -> str:
        return (subject.id or f"{subject.family}:{subject.reference.setting.type}:unlisted").replace(":", "-")

    def look_up(self, name: str, family: str | None) -> Found[PointEntry] | None:
        if name in point_settings() and family in (None, point_settings()[name].family.name):
            return Found(self.subject(name))
        named = read_point_name(name, POINT_FAMILIES[family] if family else None)
        return Found(PointEntry.of_group(named.group), named.notice) if named else None

    def generated(self, generators: str | Iterable[object], family: str | None) -> PointEntry | None:
        return PointEntry.of_group(read_generators(generators, POINT_FAMILIES[family])) if family else None

    def diagrams(self, subject: PointEntry) -> Sequence[Picture]:
        from symatlas.render.point.stereograms import stereograms

        return stereograms(subject.group)

    def body(self, subject: PointEntry, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.point.html import body

        return body(subject, links, extras)

    def sheet(self, subject: PointEntry, keys: Keys = None) -> Content:
        """The solids stand together, before the forms."""
        from symatlas.render.point.solids import solid
        from symatlas.render.sheet.content import outline_content

        solids = [Figures([solid(subject, form) for _, form in forms_of(subject)])] * bool(forms_of(subject))
        forms: Block[PointEntry, PointEntry] = replace(FORMS, content=lambda entry: [*solids, *FORMS.content(entry)])
        outline = replace(self.outline, blocks=[forms if block is FORMS else block for block in self.outline.blocks])
        return outline_content(subject, outline, self.diagrams(subject), keys)

    def indexes(self, links: Links, extras: Extras) -> dict[str, str]:
        from symatlas.render.point.html import index

        return {f"{name}/index.md": index(family, links) for name, family in POINT_FAMILIES.items()}

    def finder_rows(self, links: Links) -> Sequence[FinderRow]:
        rows = []
        for setting in point_settings().values():
            family = setting.family
            own = [name for name, fitting in spellings(family).items() if setting in fitting]
            prefixes = (f"{family.name}:", f"{family.name} ", *("", "point group ") * (family == POINT))
            labelled = [f"{name}:{setting.label}" for name in own if setting.label]
            names = [prefix + name for name in own + labelled for prefix in prefixes]
            described = title(self.subject(setting.id)).removeprefix(f"{setting.short}, ")
            rows.append(FinderRow(setting.id, setting.short, described, links.if_built(page_path(setting.id)), names))
        return rows


KIND = PointGroups()
