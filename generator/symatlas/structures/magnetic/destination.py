"""The change of setting that leads from a structure's group to the magnetic group that was asked for."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, determinant, dot
from symatlas.algebra.triplets import format_vector
from symatlas.entry.entry import Entry, Position
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.subgroups import MagneticClass
from symatlas.errors import ChangeError
from symatlas.magnetic.group import MagneticGroup, Signed
from symatlas.magnetic.propagation import Propagation
from symatlas.notation.changes import format_change
from symatlas.relations.subgroups.descent import change_cost
from symatlas.structures.magnetic.stated import named

_MOST_ROWS = 40
_AT_ZERO: tuple[Vector, ...] = ((0, 0, 0),)


class Start(NamedTuple):
    """A structure's group, as far as the choice of a destination needs it."""

    group: MagneticGroup
    """Grey, for a structure without moments."""
    name: str
    spatial: Entry
    """Without the primes."""
    axes: Affine
    """From the file's coordinates to the group's. Users give and get changes from the file's."""
    atoms: Sequence[tuple[str, Position]]

    def option(self, change: Affine) -> str:
        return f'--change="{format_change(self.axes @ change)}"'


def generators(group: MagneticGroup) -> list[Signed]:
    """With a basis of the unprimed translations."""
    return [*(Signed(Affine.shift(vector)) for vector in group.unprimed.lattice), *group.generators]


def index_in(parent: MagneticGroup, child: MagneticGroup, change: Affine) -> int:
    return int(len(parent.cell_operations) * determinant(change.matrix) / len(child.cell_operations))


def _for_k(vectors: Sequence[Vector]) -> str:
    return " for k = " + " and ".join(f"({format_vector(k)})" for k in vectors) if vectors else ""


def check_change(start: Start, child: MagneticEntry, change: Affine, vectors: Sequence[Vector]) -> None:
    """That it leads to a subgroup, whose translations do to moments what the `vectors` say."""
    operations = [op.in_setting(change.inverse()) for op in generators(child.group)]
    shifts = [op for op in operations if op.affine.matrix == Affine.unit(3).matrix]
    if determinant(change.matrix) < 0:
        fault = "it makes a left-handed cell"
    elif foreign := next((op for op in operations if op not in start.group), None):
        fault = f"{foreign.in_setting(start.axes.inverse())} is no operation of the structure"
    elif any(dot(k, op.translation) % 1 != Fraction(sign < 0, 2) for k in vectors for op, sign in shifts):
        fault = "its translations are not those of that k"
    else:
        return
    raise ChangeError(
        f'"{format_change(start.axes @ change)}" does not lead from {start.name} to a subgroup '
        f"{named(child.standard.type)}{_for_k(vectors)}, as {fault}; with --k alone, those that do are listed."
    )


def _classes(start: Start, child: MagneticEntry, vectors: Sequence[Vector]) -> list[MagneticClass]:
    order = len(child.group.numbered)
    alike = [each for each in Propagation(start.group, vectors).classes() if len(each.group.by_matrix) == order]
    classes = [MagneticClass(start.spatial, each, not each.above) for each in alike]
    return sorted((each for each in classes if each.bns == child.bns), key=lambda each: change_cost(each.change))


def _row(start: Start, found: MagneticClass, change: Affine) -> str:
    free = {label: found.free_moments[position.letter] for label, position in start.atoms[:12]}
    return f"  {start.option(change)}  free moments: {', '.join(f'{label} {count}' for label, count in free.items())}"


def only_class(start: Start, child: MagneticEntry, vectors: Sequence[Vector]) -> tuple[Affine, str]:
    """(P, p) to the child, and a note. Without `vectors`, a magnetic structure keeps its cell; else k = 0."""
    tries = [vectors] if vectors else [_AT_ZERO] if start.group.grey else [(), _AT_ZERO]
    name, to_own = named(child.standard.type), child.standard.change.inverse()
    for tried in tries:
        if classes := _classes(start, child, tried):
            break
    else:
        advice = "symatlas subgroups --k lists those that it has" if vectors else "give --k or --change"
        if len(start.group.space.cell_operations) == 1:
            advice = "--search starts from the group of the atoms"
        raise ChangeError(f"{start.name} has no subgroup {name}{_for_k(tries[-1])}; {advice}.")
    if len(classes) > 1:
        heading = f"{start.name} has {len(classes)} classes of subgroups {name}{_for_k(tried)}; choose one:"
        rows = [_row(start, each, each.change @ to_own) for each in classes[:_MOST_ROWS]]
        raise ChangeError("\n".join([heading, *rows]))
    change = classes[0].change @ to_own
    return change, f"Took the one class of subgroups {name}{_for_k(tried)}: {start.option(change)}."
