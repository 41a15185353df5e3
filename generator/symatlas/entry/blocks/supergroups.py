"""The minimal supergroups of other types."""

from symatlas.entry.block import Block
from symatlas.entry.blocks.subgroups import RELATIVE
from symatlas.entry.entry import Entry
from symatlas.entry.fields import ID, listing, mapping, one_of
from symatlas.entry.rows import Supergroup
from symatlas.notation.layout import Lists
from symatlas.notation.subgroups.relatives import KINSHIP, relative
from symatlas.relations.supergroups import MinimalSupergroup, minimal_supergroups

_TYPES = ("I", "II")
ByType = dict[str, list[MinimalSupergroup]]


def _derive(entry: Entry) -> ByType:
    return {kind: [row for row in entry.derived(minimal_supergroups) if row.type == kind] for kind in _TYPES}


def _rows(by_type: ByType) -> list[Supergroup]:
    return [Supergroup.of(row) for rows in by_type.values() for row in rows]


_SUPERGROUP = mapping({"type": one_of(*_TYPES), **RELATIVE, "id": ID.of(lambda row: row.setting.id)})
SUPERGROUPS = Block(
    key="supergroups",
    heading=lambda entry: f"Minimal {KINSHIP[entry.family].unlike} supergroups",
    derive=_derive,
    fields={"supergroups": listing(_SUPERGROUP).of(_rows)},
    content=lambda by_type: [Lists({kind: list(map(relative, rows)) for kind, rows in by_type.items()})],
    template="entry/supergroups.html",
)
