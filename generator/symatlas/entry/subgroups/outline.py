"""The classes of a search, in the shapes that every format lays out."""

from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.headline import title
from symatlas.entry.entry import Entry
from symatlas.entry.outline import Outline
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.entry.subgroups.search import Subgroups
from symatlas.notation.changes import change_of_setting
from symatlas.notation.layout import Card, Labelled, Part, Prose, Series
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.subgroups import search as wording
from symatlas.notation.symbols import symbol


def _name(entry: Entry) -> Spans:
    """`Pbnm (No. 62), axes cab   space:62:cab`."""
    name = joined(", ", filter(None, [wording.type_name(entry.reference.setting), setting_name(entry.listed)]))
    return name + words(f"   {entry.id}" if entry.id else "")


def _chain(found: ConjugacyClass) -> list[Spans]:
    first, *others = [symbol(setting.short_symbol, found.parent.family) for setting in found.settings]
    steps = [wording.step(below) for below in found.descendant.chain[1:]]
    return [first, *(words("-") + step + words("-> ") + name for step, name in zip(steps, others))]


def _splitting(found: ConjugacyClass) -> list[Spans]:
    digits = max(len(str(multiplicity)) for (multiplicity, _), _ in found.wyckoff_table)
    return [
        words(" " * (digits - len(str(position[0]))))
        + wording.wyckoff(position)
        + words(" -> ")
        + wording.split_position(parts)
        for position, parts in found.wyckoff_table
    ]


def _card(serial: int, found: ConjugacyClass) -> Card:
    size = words(f"{wording.kind(found.descendant)}; {wording.class_size(found.class_size)}")
    if other := found.enantiomorph:
        size += words(", half of them ") + wording.type_name(other)
    listed = [change_of_setting(found.standard.change), words(f"  leads to {found.standard.id}")]
    lines = [
        Labelled("Class", [size]),
        Labelled("Chain", _chain(found)),
        Labelled("(P, p)", [change_of_setting(found.change)]),
        *([] if found.subgroup.id else [Labelled("Listed", listed)]),
        Labelled("Splitting", _splitting(found), in_columns=True),
    ]
    return Card(words(f"({serial}) [{found.index}] ") + _name(found.subgroup), lines)


def parent_lines(parent: Entry) -> list[Part]:
    """Its name, and where an unlisted setting has its letters from."""
    reference = parent.reference
    letters = words(f"Letters are those of {reference.id}, reached by ") + change_of_setting(reference.change)
    return [Prose(_name(parent)), *([] if parent.id else [Prose(letters)])]


def _scope(found: Subgroups) -> list[Part]:
    return [*parent_lines(found.parent), Prose(found.heading + words(f": {wording.class_count(len(found))}"))]


def _classes(found: Subgroups) -> list[Part]:
    """Or the reason why there is none."""
    return [_card(serial, each) for serial, each in enumerate(found, 1)] or [Series([found.explanation])]


SUBGROUP_CLASSES: Outline[Subgroups] = Outline(
    lambda found: f"Subgroups of {title(found.parent)}",
    [Block("scope", "", whole, content=_scope), Block("classes", "", whole, content=_classes)],
)
