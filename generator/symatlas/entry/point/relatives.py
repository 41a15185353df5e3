"""A point group's subgroups with the correlation of their species, its supergroups, and the groups of its class."""

from typing import NamedTuple

from symatlas.algebra.matrices import in_basis, inverse
from symatlas.catalogue.points import PointSetting
from symatlas.catalogue.settings import Setting, types_by_class
from symatlas.entry.block import Block
from symatlas.entry.fields import COUNT, ID, TEXT, Field, at_least, listing, mapping, one_of
from symatlas.entry.point.characters import COUNTS
from symatlas.entry.point.entry import PointEntry
from symatlas.entry.point.headline import POINT_ID, POINT_STANDARD
from symatlas.groups.family import FAMILIES
from symatlas.notation.changes import basis
from symatlas.notation.characters import format_mulliken, mulliken, species_sum
from symatlas.notation.forms import number
from symatlas.notation.layout import Linked, Part, Series, Tabular, prose
from symatlas.notation.points import full_symbol, type_symbol
from symatlas.notation.spans import Spans, joined, plain, separator, words
from symatlas.notation.symbols import symbol
from symatlas.properties.characters import Species, character_table
from symatlas.relations.points import PointStandard, Step, maximal_point_subgroups, steps_up


class MaximalRow(NamedTuple):
    """One maximal subgroup."""

    group_index: int
    numbers: list[int]
    """Of the operations that it keeps."""
    standard: PointStandard
    conjugates: int | None
    """A number that rows share if their subgroups are conjugate."""
    correlation: dict[Species, dict[Species, int]]
    """What each species becomes, labelled as in the listed setting."""


def _correlation(entry: PointEntry, standard: PointStandard) -> dict[Species, dict[Species, int]]:
    table, listed = entry.character_table, character_table(standard.setting.group.point_group.matrices)
    place = {matrix: table.group.place[in_basis(matrix, inverse(standard.P))] for matrix in listed.matrices}
    return {species: listed.reduce({w: species.character[g] for w, g in place.items()}) for species in table.species}


def _maximal(entry: PointEntry) -> list[list[MaximalRow]]:
    sets = maximal_point_subgroups(entry.group.point_group)
    return [
        [
            MaximalRow(
                index,
                [g + 1 for g in sorted(members)],
                standard,
                sum(len(earlier) > 1 for earlier in sets[: place + 1]) if rows[1:] else None,
                _correlation(entry, standard),
            )
            for index, members, standard in rows
        ]
        for place, rows in enumerate(sets)
    ]


def _linked(setting: PointSetting) -> Linked:
    """A monoclinic symbol shows its unique axis."""
    named = full_symbol(setting)._replace(spaced=False) if setting.label in ("b", "c") else setting.short_symbol
    return Linked(symbol(named), setting.id)


def _kept(row: MaximalRow) -> Spans:
    return joined(separator(";"), map(number, row.numbers))


def _subgroups(sets: list[list[MaximalRow]]) -> list[Part]:
    rows = [
        [words(f"[{row.group_index}]"), _linked(row.standard.setting), basis(row.standard.P), _kept(row), remark]
        for each in sets
        for row in each
        for remark in [words(f"one of {len(each)} conjugates" * (len(each) > 1))]
    ]
    heads = list(map(words, ["Index", "Subgroup", "Its axes", "Operations", ""]))
    return [Tabular(heads, rows, "lllll") if rows else prose("none")]


def _correlations(sets: list[list[MaximalRow]]) -> list[Part]:

    if not (firsts := [each[0] for each in sets]):
        return []
    heads = [(), *(_linked(row.standard.setting) for row in firsts)]
    axes = [words("Axes"), *(basis(row.standard.P) for row in firsts)]
    rows = [
        [mulliken(species.label), *(species_sum(row.correlation[species], "+") for row in firsts)]
        for species in firsts[0].correlation
    ]
    remark = "Each subgroup's labels are those of its own page, on the axes given. One stands for all its conjugates."
    return [Tabular(heads, [axes, *rows], "l" + "c" * len(firsts)), prose(remark)]


_CORRELATION = Field(
    {"type": "object", "additionalProperties": COUNTS.schema},
    lambda rows: {format_mulliken(species.label): COUNTS.convert(counts) for species, counts in rows.items()},
)
_RELATIVE = {"type": one_of("I").of(lambda _: "I"), "index": at_least(2).of(lambda row: row.group_index)}
_SUBGROUP = {
    **_RELATIVE,
    **dict.fromkeys(["symbol", "short"], TEXT.of(lambda row: row.standard.setting.short)),
    "operations": TEXT.of(lambda row: ";".join(map(str, row.numbers))),
    "conjugates": COUNT.optional,
    "standard": POINT_STANDARD,
    "correlation": _CORRELATION,
}
SUBGROUPS = Block(
    key="subgroups",
    heading="Maximal subgroups",
    derive=_maximal,
    fields={"subgroups": listing(mapping(_SUBGROUP)).of(lambda sets: [row for each in sets for row in each])},
    content=_subgroups,
)
CORRELATION = Block("correlation", "Correlation with the maximal subgroups", _maximal, content=_correlations)


def _supergroups(steps: list[Step]) -> list[Part]:
    items = [Linked(words(f"[{s.group_index}] ") + type_symbol(s.supergroup), s.supergroup.id) for s in steps]
    return [Series([*items] or [words("none that is crystallographic")])]


_SUPERGROUP = {
    **_RELATIVE,
    **dict.fromkeys(["symbol", "short"], TEXT.of(lambda step: plain(type_symbol(step.supergroup)))),
    "id": POINT_ID.of(lambda step: step.supergroup.id),
}
SUPERGROUPS: Block[PointEntry, list[Step]] = Block(
    key="supergroups",
    heading="Minimal supergroups",
    derive=lambda entry: steps_up(entry.reference.setting),
    fields={"supergroups": listing(mapping(_SUPERGROUP)).of(list)},
    content=_supergroups,
)


def _of_its_class(entry: PointEntry) -> dict[str, tuple[Setting, ...]]:
    crystal_class, size = entry.group.point_group.crystal_class, entry.group.family.dimension
    alike = [family for family in FAMILIES.values() if family.dimension == size]
    return {family.name: found for family in alike if (found := types_by_class(family).get(crystal_class))}


def _members(by_family: dict[str, tuple[Setting, ...]]) -> list[Part]:
    def linked(setting: Setting) -> Linked:
        return Linked(symbol(setting.short_symbol, setting.family.name) + words(f" ({setting.number})"), setting.id)

    heading = prose("By family, each with its number.")
    return [
        heading,
        *(Series(list(map(linked, each)), f"{name.capitalize()} groups") for name, each in by_family.items()),
    ]


_MEMBER = mapping({"id": ID, "number": COUNT, "short": TEXT})


def _family_field(name: str) -> Field:
    return listing(_MEMBER).optional.of(lambda by_family: by_family.get(name))


CLASS_MEMBERS = Block(
    key="class",
    heading="Groups of this class",
    derive=_of_its_class,
    fields={f"{name}_groups": _family_field(name) for name in FAMILIES},
    content=_members,
)
