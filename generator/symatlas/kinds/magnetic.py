"""The 1,651 magnetic space groups, and the same page for any operations with a time sign."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from symatlas.entry.lookup import Found
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.lookup import look_up_magnetic
from symatlas.entry.magnetic.outline import MAGNETIC
from symatlas.kinds.kind import FinderRow, Kind, Listed
from symatlas.magnetic.catalogue import FAMILY, magnetic_type, magnetic_types
from symatlas.read.magnetic_names import OLDER_OG_SYMBOLS
from symatlas.read.magnetic_operations import has_time_signs, read_magnetic_generators
from symatlas.render.links import Links, page_path

if TYPE_CHECKING:
    from symatlas.notation.layout import Picture
    from symatlas.render.extras import Extras


class MagneticGroups(Kind[MagneticEntry]):
    name = FAMILY
    subject_type = MagneticEntry
    outline = MAGNETIC
    families = (FAMILY,)
    formats = ("text", "json", "cif", "mcif", "latex", "html", "svg")
    sheets_on_site = False

    def listed(self, family: str) -> Sequence[Listed]:
        return [Listed(each.id, FAMILY, each.bns, "", True, each.symbol, each.uni_symbol) for each in magnetic_types()]

    def subject(self, page_id: str) -> MagneticEntry:
        return MagneticEntry.of_type(magnetic_type(page_id.partition(":")[2]))

    def id_of(self, subject: MagneticEntry) -> str | None:
        return subject.id

    def stem(self, subject: MagneticEntry) -> str:
        return f"{FAMILY}-{subject.bns}" + "-unlisted" * (not subject.listed)

    def look_up(self, name: str, family: str | None) -> Found[MagneticEntry] | None:
        return look_up_magnetic(name, required=bool(family))

    def generated(self, generators: str | Iterable[object], family: str | None) -> MagneticEntry | None:
        if not family and not has_time_signs(generators):
            return None
        return MagneticEntry.of_group(read_magnetic_generators(generators))

    def diagrams(self, subject: MagneticEntry) -> Sequence[Picture]:
        from symatlas.render.diagrams.magnetic import magnetic_diagrams

        return magnetic_diagrams(subject)

    def document(self, subject: MagneticEntry, format: str) -> str:
        if format in ("cif", "mcif"):
            from symatlas.structures.files.written.mcif_symmetry import magnetic_symmetry_lines

            return "\n".join([f"data_{self.stem(subject).replace('-', '_')}", *magnetic_symmetry_lines(subject)]) + "\n"
        if format == "svg":
            from symatlas.render.svg import plate

            assert self.outline.headline
            details = f"magnetic group No. {subject.bns}, {subject.setting_name}"
            return plate(self.outline.headline(subject).short, details, self.diagrams(subject))
        return super().document(subject, format)

    def body(self, subject: MagneticEntry, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.magnetic import html

        return html.body(subject, links, tools=extras is not None, on_site=extras is not None)

    def workbench_body(self, subject: MagneticEntry, links: Links) -> str:
        from symatlas.render.magnetic import html

        return html.body(subject, links, tools=True)

    def files(self, subject: MagneticEntry) -> dict[str, str]:
        return {page_path(subject.standard.id, form): self.document(subject, form) for form in ("json", "mcif")}

    def indexes(self, links: Links, extras: Extras) -> dict[str, str]:
        from symatlas.render.magnetic.index import index

        return {f"{FAMILY}/index.md": index(links)}

    def finder_rows(self, links: Links) -> Sequence[FinderRow]:
        """As on the command line, a bare symbol is first a BNS symbol, and P21' is both P2.1' and P2_1'."""
        symbols = {each.symbol for each in magnetic_types()}
        rows = []
        for each in magnetic_types():
            unmarked = each.symbol.replace("_", "")
            names = [each.id, each.bns, f"bns:{each.bns}", each.og, f"og:{each.og}", f"uni:{each.uni}"]
            names += [each.symbol, f"{FAMILY}:{each.symbol}", each.uni_symbol] + [unmarked] * (unmarked in symbols)
            for og_symbol in (each.og_symbol, OLDER_OG_SYMBOLS.get(each.og, each.og_symbol)):
                names += [f"og:{og_symbol}"] + [og_symbol] * (og_symbol not in symbols)
            words = f"magnetic group {each.bns} (OG {each.og}, UNI {each.uni})"
            rows.append(
                FinderRow(each.id, each.symbol, words, links.if_built(page_path(each.id)), list(dict.fromkeys(names)))
            )
        return rows


KIND = MagneticGroups()
