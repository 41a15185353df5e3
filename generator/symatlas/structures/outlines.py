"""What `identify` and `transform` found, in the shapes that every format lays out."""

from collections.abc import Iterator, Sequence
from functools import cache

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry, Position
from symatlas.entry.outline import Outline
from symatlas.notation.changes import change_of_setting
from symatlas.notation.displacement import displacement
from symatlas.notation.forms import triplet
from symatlas.notation.layout import Part, Tabular
from symatlas.notation.measures import decimal
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.subgroups.search import wyckoff
from symatlas.notation.symbols import symbol
from symatlas.structures.constraints import Constraints
from symatlas.structures.identified import Identified
from symatlas.structures.transformed import Transformed, provenance
from symatlas.structures.transformed_fields import FIELDS

_MOST_LABELS = 8


def heading(found: Identified) -> str:
    return f"{found.file}: data_{found.block}" if found.block else found.file


def _group(entry: Entry) -> Spans:
    """The symbol, the number and the setting."""
    name = symbol(entry.reference.setting.short_symbol, entry.family)
    return joined(
        ", ", filter(None, [name, words(f"No. {entry.number}"), setting_name(entry.listed), words(entry.id or "")])
    )


def _lines(*lines: Spans) -> Tabular:
    """These hold a file's own words, which must not be wrapped."""
    return Tabular((), [[line] for line in lines if line], "l")


def _others(labels: Sequence[str]) -> Spans:
    if len(labels) > _MOST_LABELS:
        return words(f"with {' '.join(labels[: _MOST_LABELS - 2])} and {len(labels) - _MOST_LABELS + 2:,} more")
    return words(f"with {' '.join(labels)}" if labels else "")


def _position(position: Position) -> tuple[Spans, Spans]:
    """With room for three digits, so that the tables of several files line up."""
    room = words(" " * (3 - len(str(position.multiplicity))))
    return room + wyckoff((position.multiplicity, position.letter)), symbol(position.site_symbol)


def _sites(
    sites: Sequence[tuple[str, Position]],
    equivalent: Sequence[Sequence[str]] = (),
    constraints: Sequence[Constraints] = (),
    standard: Sequence[int] | None = None,
) -> Tabular:
    """Each label with its position, what that allows, and the other atoms of its orbit."""
    named = cache(_position)
    others = [_others(labels[1:]) for labels in equivalent] or [()] * len(sites)
    allowed: list[tuple[Spans, ...]] = [(triplet(each.site), displacement(each.allowed)) for each in constraints]
    rows = zip(sites, allowed or [()] * len(sites), others)
    cells = [(words(label), *named(position), *free, rest) for (label, position), free, rest in rows]
    if standard:
        listed = [words("standard ") + wyckoff((count, p.letter)) for count, (_, p) in zip(standard, sites)]
        cells = [(*row[:3], cell, *row[3:]) for row, cell in zip(cells, listed)]
    return Tabular((), cells, "lrll" + "ll" * bool(allowed) + "l" * bool(standard))


def _identified(found: Identified) -> list[Part]:
    setting, change = found.standard
    listed = () if found.entry.listed else words(f"to {setting.id} by ") + change_of_setting(change)
    return [
        _lines(_group(found.entry), words(f"from {found.source}"), listed),
        _sites(found.sites, found.equivalent, found.constraints, found.standard_multiplicities),
    ]


def _transformed(structure: Transformed) -> list[Part]:
    sites = [(atom.label, position) for atom, position in structure.sites]
    return [_lines(_group(structure.entry), words(provenance(structure))), _sites(sites), *_equivalents(structure)]


def _equivalents(structure: Transformed) -> Iterator[Part]:
    for serial, other in enumerate(structure.equivalents, 1):
        title = words(f"Description {serial} of {len(structure.equivalents)}, by ")
        yield _lines(title + change_of_setting(other.change))
        rows = [(words(a.label), *_position(p), *(decimal(x, 5) for x in a.point)) for a, p in other.sites]
        yield Tabular((), rows, "lrlrrr")


IDENTIFIED: Outline[Identified] = Outline(heading, [Block("sites", "", whole, content=_identified)])
TRANSFORMED: Outline[Transformed] = Outline(
    lambda structure: structure.name or "Structure", [Block("sites", "", whole, FIELDS, _transformed)]
)
