"""The change of setting that leads from a structure's group to the group that was asked for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, identity, negative, transpose
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import types
from symatlas.entry.entry import Entry, Position
from symatlas.entry.subgroups.conjugacy_class import split_positions
from symatlas.entry.subgroups.search import search
from symatlas.errors import ChangeError
from symatlas.notation.changes import format_change
from symatlas.read.spelling import quoted
from symatlas.relations.subgroups.classes import isomorphic_types
from symatlas.structures.distances import in_basis
from symatlas.structures.parent import Parent
from symatlas.structures.reduction import reduction

_MOST_LABELS = 4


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


def _option(start: Parent, change: Affine) -> str:
    """Users give and get changes from the file's coordinates."""
    return f'--change="{format_change(start.axes @ change)}"'


def _advice(start: Parent, child: Entry, given: Affine) -> str:
    """A change that is refused was often made for another setting of the parent or of the child."""
    parent, change = start.entry, start.axes.inverse() @ given
    to_default = _from_default(parent).inverse()
    mended = {"with the axes reversed": change @ Affine.of(negative(identity(3)))}
    for words, above in (("", change), (f"from {parent.reference.setting.default.id} ", to_default @ given)):
        if words:
            mended[words.strip()] = above
        for setting in types(child.group.family)[child.number]:
            if setting != child.listed:
                mended[f"{words}to {setting.id}"] = above @ setting.from_default.inverse() @ _from_default(child)
    for words, other in mended.items():
        if determinant(other.matrix) > 0 and not _foreign(parent, child, other):
            return f"it does lead to one {words}, and for this file and setting that is {_option(start, other)}"
    return "symatlas subgroups lists those that do"


def _by_change(start: Parent, children: Sequence[Entry], given: Affine) -> Destination:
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


def _reduced(start: Parent, child: Entry, change: Affine, keep: bool) -> Affine:
    return change @ reduction(child.group, in_basis(start.metric, change.matrix), keep)


def _free(position: Position) -> str:
    """The parameters of its first triplet."""
    return ",".join(name for name, column in zip("xyz", transpose(position.orbit.sites[0].matrix)) if any(column))


def _with_parameters(parts: Sequence[Position]) -> str:
    """`4c (x,z) + 2 x 8d (x,y,z)`."""
    names = Counter(f"{part.multiplicity}{part.letter}" + f" ({_free(part)})" * bool(_free(part)) for part in parts)
    return " + ".join(f"{times} x " * (times > 1) + name for name, times in names.items())


def _class_lines(start: Parent, child: Entry, change: Affine, with_name: bool) -> Iterator[str]:
    """How to ask for a class, and what becomes of the file's atoms in it."""
    splitting, labels = dict(split_positions(start.entry, child, change)), dict[Position, list[str]]()
    for source in start.atoms:
        if not source.atom.dummy:
            labels.setdefault(start.entry.position_of(source.point), []).append(source.atom.label)
    free = sum(
        len(names) * sum(map(str.isalpha, _free(p))) for whole, names in labels.items() for p in splitting[whole]
    )
    name = f"--to {child.id} " * with_name
    yield f"  {name}{_option(start, change)}  {child.short}, {free} free parameter{'s' * (free != 1)}"
    for whole, names in labels.items():
        shown = " ".join(quoted(label, 20)[1:-1] for label in names[:_MOST_LABELS])
        more = f" and {len(names) - _MOST_LABELS:,} more" * (len(names) > _MOST_LABELS)
        yield f"      {shown}{more}: {whole.multiplicity}{whole.letter} -> {_with_parameters(splitting[whole])}"


def _by_search(start: Parent, child: Entry | None, index: int | None, keep: bool) -> Destination:
    parent = start.entry
    classes = search(parent, child, index)
    if not classes:
        raise ChangeError(str(classes.reason))
    first, changes = classes[0], [_reduced(start, found.subgroup, found.change, keep) for found in classes]
    what = f"subgroups {child.short}" if child else "subgroups"
    if len(classes) > 1:
        at = f"index {index}" if index else f"the lowest index, {first.index}"
        rows = (_class_lines(start, found.subgroup, change, not child) for found, change in zip(classes, changes))
        raise ChangeError(
            "\n".join([f"{named(parent)} has {len(classes)} classes of {what} at {at}; choose one:", *chain(*rows)])
        )
    at = f"index {index}" if index else f"lowest index, {first.index}"
    notes = [f"Took the one class of {what} of {at}: {_option(start, changes[0])}."]
    if (
        first.standard.setting.default in isomorphic_types(parent.reference.setting.default)
        and first.number != parent.number
    ):
        notes.append(f"This is the same crystal in a larger cell, and not its mirror image in {first.short}.")
    return Destination(
        first.subgroup,
        changes[0],
        first.index,
        notes + _reduction_notes(start, first.subgroup, first.change, changes[0]),
    )


def _reduction_notes(start: Parent, child: Entry, usual: Affine, taken: Affine) -> list[str]:
    if taken == usual:
        return []
    cell = "reduced cell" if child.system == "triclinic" else f"least oblique cell that {child.short} allows"
    before, after = ([parts for _, parts in split_positions(start.entry, child, change)] for change in (usual, taken))
    occupied = {start.entry.position_of(source.point) for source in start.atoms if not source.atom.dummy}
    moves = [
        f"{'+'.join(p.letter for p in old)} to {'+'.join(p.letter for p in new)}"
        for whole, old, new in zip(reversed(start.entry.positions), before, after)
        if whole in occupied and old != new
    ]
    letters = f", which moves Wyckoff letters: {', '.join(moves)}" * bool(moves)
    return [f"Took the {cell}{letters}; {_option(start, usual)} gives the unreduced one."]


def destination(
    start: Parent, children: Sequence[Entry], change: Affine | None, index: int | None, keep: bool = True
) -> Destination:
    """Where a structure goes. `children` are the settings that the name may mean, the usual one first.

    Without a change or an index, a group of the same type is another setting of the structure's own, and no name is
    its default setting. A change is taken as given; any other cell is reduced, and `keep` is as in `reduction`.
    """
    parent, own = start.entry, [Entry.of_setting(start.entry.reference.setting.default)]
    child = (children or own)[0]
    if child.family != parent.family:
        raise ChangeError(f"{named(child)} is a {child.family} group, but the structure has a {parent.family} group.")
    if change:
        found = _by_change(start, children or own, change)
        if index not in (None, found.index):
            raise ChangeError(f"That change leads to a subgroup of index {found.index}, and not {index}.")
        return found
    if index == 1 and child.number != parent.number:
        raise ChangeError(f"The index 1 keeps the group {parent.short}, and {child.short} is another.")
    if index not in (None, 1) or child.number != parent.number:
        return _by_search(start, children[0] if children else None, index, keep)
    usual = _from_default(parent).inverse() @ _from_default(child)
    taken = _reduced(start, child, usual, keep)
    return Destination(child, taken, 1, _reduction_notes(start, child, usual, taken) if keep else [])
