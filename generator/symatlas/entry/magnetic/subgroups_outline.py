"""The magnetic subgroups for a propagation vector, in the shapes that every format lays out."""

from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.headline import title
from symatlas.entry.magnetic.subgroups import MagneticClass, MagneticSubgroups, Scope
from symatlas.entry.outline import Outline
from symatlas.entry.subgroups.outline import parent_lines
from symatlas.notation.changes import change_of_setting
from symatlas.notation.forms import bracketed, vector
from symatlas.notation.layout import Card, Labelled, Linked, Part, Prose, prose
from symatlas.notation.magnetic import listed_symbol
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.subgroups.search import class_count, split_position, wyckoff

_KEY = (
    "In brackets is the index in the parent with time reversal. (P, p) leads from the parent's coordinates to the BNS "
    "setting. Conjugates are counted if they have the same translations. Moments counts the free components on all "
    "the orbits of a position."
)


def scope_in_words(scope: Scope) -> Spans:
    """`Maximal magnetic subgroups for k = (1/2,0,0) that allow a moment on 4b`."""
    start = words("Maximal magnetic subgroups" if scope.maximal else "Magnetic subgroups")
    of_type = words(" of type ") + listed_symbol(scope.child.short) if scope.child else ()
    vectors = joined(" and ", [bracketed(vector(k)) for k in scope.vectors])
    carriers = joined(" and ", [wyckoff((position.multiplicity, position.letter)) for position in scope.carriers])
    return start + of_type + words(" for k = ") + vectors + (carriers and words(" that allow a moment on ") + carriers)


def _scope(found: MagneticSubgroups) -> list[Part]:
    maximal = sum(each.maximal for each in found)
    count = class_count(len(found)) + f", {maximal} of them maximal" * (0 < maximal < len(found))
    return [*parent_lines(found.parent), Prose(scope_in_words(found.scope) + words(f": {count}")), prose(_KEY)]


def _card(serial: int, found: MagneticClass) -> Card:
    digits = len(str(found.parent.positions[0].multiplicity))
    splitting, moments = [], []
    for position, parts in found.split_positions:
        room = words(" " * (digits - len(str(position.multiplicity))))
        label = room + wyckoff((position.multiplicity, position.letter))
        splitting.append(label + words(" -> ") + split_position(tuple([(p.multiplicity, p.letter) for p in parts])))
        moments.append(label + words(f": {found.free_moments[position.letter]}"))
    facts = ["maximal"] * found.maximal + [f"{found.domains} domains"]
    facts += [f"{found.class_size} conjugates"] * (found.class_size > 1)
    lines = [
        Labelled("Class", [words("; ".join(facts))]),
        Labelled("(P, p)", [change_of_setting(found.change)]),
        Labelled("Splitting", splitting, in_columns=True),
        Labelled("Moments", moments, in_columns=True),
    ]
    name = words(f"({serial}) [{found.index}] ") + listed_symbol(found.short) + words(f" (No. {found.bns})")
    return Card(Linked(name, found.standard.id), lines)


def _classes(found: MagneticSubgroups) -> list[Part]:
    return [_card(serial, each) for serial, each in enumerate(found, 1)] or [prose(found.reason or "")]


MAGNETIC_CLASSES: Outline[MagneticSubgroups] = Outline(
    lambda found: f"Magnetic subgroups of {title(found.parent)}",
    [Block("scope", "", whole, content=_scope), Block("classes", "", whole, content=_classes)],
)
MAGNETIC_CLASS: Outline[MagneticClass] = Outline(
    lambda found: f"A magnetic subgroup of {title(found.parent)}",
    [Block("class", "", whole, content=lambda found: [_card(1, found)])],
)
