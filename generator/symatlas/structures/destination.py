"""The change of setting that leads from a structure's group to the group that was asked for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, identity, negative
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import types
from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.entry.subgroups.search import search
from symatlas.errors import ChangeError
from symatlas.groups.family import SPACE
from symatlas.notation.changes import format_change
from symatlas.relations.subgroups.classes import isomorphic_types


class Start(NamedTuple):
    """A structure's group, as far as the choice of a destination needs it."""

    entry: Entry
    axes: Affine
    """From the file's coordinates to the entry's. Users give and get changes from the file's."""
    letters: frozenset[str]
    """Of the positions that atoms occupy."""


@dataclass(frozen=True)
class Destination:
    entry: Entry
    change: Affine
    """(P, p) from the coordinates of the structure's group."""
    index: int
    notes: list[str]


def named(entry: Entry) -> str:
    """`Pbnm (space:62:cab)`."""
    return f"{entry.short} ({entry.id or f'No. {entry.number} in an unlisted setting'})"


def _from_default(entry: Entry) -> Affine:
    """(P, p) from the default setting of the entry's type. It keeps the Wyckoff letters."""
    setting, change = entry.reference
    return setting.from_default @ change.inverse()


def _foreign(parent: Entry, child: Entry, change: Affine) -> Affine | None:
    """A generator of the child that, in the parent's coordinates, is no operation of the parent."""
    group, back = child.group, change.inverse()
    generators = [*map(Affine.shift, group.lattice), *(group.operations[g] for g in group.generators)]
    return next((moved for op in generators if (moved := op.in_setting(back)) not in parent.group), None)


def _index(parent: Entry, child: Entry, change: Affine) -> int:
    """The ratio of the numbers of operations in one volume."""
    above, below = (len(entry.group.operations) * len(entry.group.centring) for entry in (parent, child))
    return int(above * determinant(change.matrix) / below)


def _option(start: Start, change: Affine) -> str:
    return f'--change="{format_change(start.axes @ change)}"'


def _advice(start: Start, child: Entry, given: Affine) -> str:
    """A change that is refused was often made for another setting of the parent or of the child."""
    parent, change = start.entry, start.axes.inverse() @ given
    to_default = _from_default(parent).inverse()
    mended = {"with the axes reversed": change @ Affine.of(negative(identity(3)))}
    for words, above in (("", change), (f"from {parent.reference.setting.default.id} ", to_default @ given)):
        if words:
            mended[words.strip()] = above
        for setting in types(SPACE)[child.number]:
            if setting != child.listed:
                mended[f"{words}to {setting.id}"] = above @ setting.from_default.inverse() @ _from_default(child)
    for words, other in mended.items():
        if determinant(other.matrix) > 0 and not _foreign(parent, child, other):
            return f"it does lead to one {words}, and for this file and setting that is {_option(start, other)}"
    return "symatlas subgroups lists those that do"


def _by_change(start: Start, children: Sequence[Entry], given: Affine) -> Destination:
    """Of the settings that a name may mean, the first to which the change leads."""
    parent, change = start.entry, start.axes.inverse() @ given
    if determinant(change.matrix) < 0:
        fault = "it makes a left-handed cell, which programs would read as the mirror image"
    else:
        lacking = []
        for child in children:
            if not (foreign := _foreign(parent, child, change)):
                return Destination(child, change, _index(parent, child, change), [])
            lacking.append(foreign.in_setting(start.axes.inverse()))
        fault = f"{format_triplet(lacking[0])} is no operation of the structure"
    raise ChangeError(
        f'"{format_change(given)}" does not lead from {named(parent)} to a subgroup {named(children[0])}, '
        f"as {fault}; {_advice(start, children[0], given)}."
    )


def _row(start: Start, found: ConjugacyClass) -> str:
    parts = [
        f"{whole.multiplicity}{whole.letter} -> {'+'.join(f'{part.multiplicity}{part.letter}' for part in parts)}"
        for whole, parts in found.split_positions
        if whole.letter in start.letters
    ]
    return f"  {_option(start, found.change)}  {', '.join(parts)}"


def _of_lowest_index(start: Start, child: Entry) -> Destination:
    parent = start.entry
    classes = search(parent, child)
    if not classes:
        raise ChangeError(str(classes.reason))
    first = classes[0]
    if len(classes) > 1:
        heading = (
            f"{named(parent)} has {len(classes)} classes of subgroups {child.short} at the lowest index, "
            f"{first.index}; choose one:"
        )
        raise ChangeError("\n".join([heading, *(_row(start, found) for found in classes)]))
    notes = [
        f"Took the one class of subgroups {child.short} of lowest index, {first.index}: {_option(start, first.change)}."
    ]
    if child.reference.setting.default in isomorphic_types(parent.reference.setting.default):
        notes.append(f"This is the same crystal in a larger cell, and not its mirror image in {child.short}.")
    return Destination(child, first.change, first.index, notes)


def destination(start: Start, children: Sequence[Entry], change: Affine | None) -> Destination:
    """Where a structure goes. `children` are the settings that the name may mean, the usual one first.

    Without a change, a group of the same type is another setting of the structure's own.
    """
    if change:
        return _by_change(start, children, change)
    if children[0].number == start.entry.number:
        return Destination(children[0], _from_default(start.entry).inverse() @ _from_default(children[0]), 1, [])
    return _of_lowest_index(start, children[0])
