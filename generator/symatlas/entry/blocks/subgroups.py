"""The maximal subgroups, each with its change of setting."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from symatlas.entry.block import Block
from symatlas.entry.entry import Entry
from symatlas.entry.fields import COUNT, STANDARD, TEXT, at_least, listing, mapping, one_of
from symatlas.entry.rows import Subgroup
from symatlas.notation.changes import change_of_setting
from symatlas.notation.layout import Chapter, Item, Register
from symatlas.notation.spans import words
from symatlas.notation.subgroups.relatives import KINSHIP, kept_operations, relative
from symatlas.relations.subgroups.rows import MaximalSubgroup, maximal_subgroups


class SubgroupRows(NamedTuple):
    rows: Sequence[MaximalSubgroup]
    isomorphic_heading: str

    @property
    def chapters(self) -> dict[str, dict[str, list[list[MaximalSubgroup]]]]:
        """By further heading and by type, in sets of conjugates."""
        types = {"": ("I", "IIa", "IIb"), self.isomorphic_heading: ("IIc",)}
        return {heading: {kind: self._conjugates(kind) for kind in kinds} for heading, kinds in types.items()}

    def _conjugates(self, kind: str) -> list[list[MaximalSubgroup]]:
        runs = groupby((row for row in self.rows if row.type == kind), key=lambda row: row.conjugates or object())
        return [list(run) for _, run in runs]


def _derive(entry: Entry) -> SubgroupRows:
    return SubgroupRows(entry.derived(maximal_subgroups), f"Maximal {KINSHIP[entry.family].alike} of lowest index")


def _item(row: MaximalSubgroup) -> Item:
    change = change_of_setting(row.standard.change)
    asides = change, words(row.setting.key)
    return Item(relative(row), kept_operations(row.kept), asides, words(f"to {row.setting.id}: ") + change)


def _content(subgroups: SubgroupRows) -> list[Register]:
    chapters = [
        Chapter(heading, {kind: [list(map(_item, rows)) for rows in sets] for kind, sets in types.items()})
        for heading, types in subgroups.chapters.items()
    ]
    return [Register(("Basis; origin", "Setting"), "to a listed setting: basis; origin", chapters)]


RELATIVE = {"index": at_least(2), "symbol": TEXT, "number": COUNT, "short": TEXT, "basis": listing(TEXT, 1).optional}
"""What the rows of subgroups and supergroups share."""
_SUBGROUP = mapping(
    {
        "type": one_of("I", "IIa", "IIb", "IIc"),
        **RELATIVE,
        "operations": TEXT.optional,
        "conjugates": COUNT.optional,
        "standard": STANDARD,
    },
    oneOf=[{"required": ["operations"]}, {"required": ["basis"]}],
)
SUBGROUPS = Block(
    key="subgroups",
    heading=lambda entry: f"Maximal {KINSHIP[entry.family].unlike} subgroups",
    derive=_derive,
    fields={"subgroups": listing(_SUBGROUP, 1).of(lambda subgroups: map(Subgroup.of, subgroups.rows))},
    content=_content,
    template="entry/subgroups.html",
)
