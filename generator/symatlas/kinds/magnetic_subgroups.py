"""The magnetic subgroups for a propagation vector. They have no pages on the site, but the workbench shows them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symatlas import kinds
from symatlas.entry.entry import Entry
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.subgroups import MagneticSubgroups, magnetic_subgroups
from symatlas.entry.magnetic.subgroups_outline import MAGNETIC_CLASSES
from symatlas.errors import SymatlasError
from symatlas.kinds import entries
from symatlas.kinds.kind import Kind
from symatlas.magnetic.catalogue import FAMILY
from symatlas.render.json import dumps_all
from symatlas.render.links import Links

if TYPE_CHECKING:
    from symatlas.render.extras import Extras


class MagneticSearches(Kind[MagneticSubgroups]):
    name = "magnetic-subgroups"
    subject_type = MagneticSubgroups
    outline = MAGNETIC_CLASSES
    formats = ("text", "json", "latex", "html", "svg")
    styles = ("subgroups.css",)

    def id_of(self, subject: MagneticSubgroups) -> None:
        return None

    def stem(self, subject: MagneticSubgroups) -> str:
        return f"{entries.KIND.stem(subject.parent)}-{self.name}"

    def document(self, subject: MagneticSubgroups, format: str) -> str:
        """Its JSON is a list of classes, and its SVG their graph."""
        if format == "svg":
            from symatlas.render.magnetic_subgroups import graph
            from symatlas.render.subgroups.svg import as_file

            return as_file(graph(subject, "#fff"))
        return dumps_all(each.record() for each in subject) if format == "json" else super().document(subject, format)

    def body(self, subject: MagneticSubgroups, links: Links, extras: Extras | None = None) -> str:
        from symatlas.render.magnetic_subgroups import graph

        figure = f'<figure class="tree" tabindex="0" aria-label="Graph of the subgroups">{graph(subject)}</figure>'
        return f'{super().body(subject, links)}<div class="subgroup-classes">{figure}</div>'


def search_for_k(
    parent: Entry, child: object, k: object, maximal: bool, moment_on: object, by_index: bool
) -> MagneticSubgroups:
    """The options that the command, the function and the workbench share. `child` is a magnetic group or its name."""
    if k is None:
        raise SymatlasError("The maximal subgroups and those with a moment are chosen for a k; give one, as 0,0,0.")
    if by_index:
        raise SymatlasError("Give either a propagation vector or an index, not both.")
    named = kinds.look_up(child, FAMILY).subject if isinstance(child, str | int) else child
    if named is not None and not isinstance(named, MagneticEntry):
        raise SymatlasError("With a propagation vector, the subgroup is a magnetic group, such as 62.448.")
    return magnetic_subgroups(parent, k, maximal, moment_on, named)


KIND = MagneticSearches()
