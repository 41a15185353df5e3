"""What a Bärnighausen tree says: for each group of the chain, the orbits into which the atoms have split so far."""

from math import gcd
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, inverse, mean
from symatlas.catalogue.settings import Setting
from symatlas.entry.entry import Entry, Position
from symatlas.groups.family import SPACE
from symatlas.relations.subgroups.chains import Step
from symatlas.structures.comparison.phases import Phase, place
from symatlas.structures.comparison.relation import Part, Relation, rounded
from symatlas.structures.contents import site_group
from symatlas.structures.distances import floats, minus, moved, times
from symatlas.structures.files.structure import Point


class Box(NamedTuple):
    """One orbit of one group."""

    name: str
    """Empty for a vacant site."""
    position: Position
    point: Vector
    free: tuple[bool, ...]
    """For each coordinate, whether the site leaves it free."""
    above: int = 0
    """The place of the box from which it comes."""
    ideal: Point | None = None
    """In the last row, where `point` is the observed one."""


class Level(NamedTuple):
    setting: Setting
    step: Step | None
    """From the level above."""
    boxes: list[Box]
    formula: dict[str, float]
    """Of the structure that has this group, if one has."""


def _formula(phase: Phase) -> dict[str, float]:
    counts: dict[str, float] = {}
    for orbit, size in zip(phase.orbits, phase.sizes):
        for atom in orbit.occupants:
            counts[atom.species] = counts.get(atom.species, 0) + size * atom.occupancy
    whole = [round(count) for count in counts.values() if abs(count - round(count)) < 1e-3]
    units = gcd(*whole) or gcd(*phase.sizes)
    return {name: count / units for name, count in counts.items()}


def _to_first_site(position: Position, point: Affine) -> Affine:
    """The operation that takes a point to the first of the book's coordinates of its position."""
    site, operations = position.orbit.sites[0], position.entry.group.cell_operations
    projector = site @ Affine.shift(site.translation).inverse()

    def inside(operation: Affine) -> Affine:
        return (operation @ point).reduced(SPACE.periodic).offset_from(operation @ point) @ operation

    fitting = (op for op in operations if (projector @ op @ point).offset_from(op @ point).denominator == 1)
    return inside(next(fitting, operations[0]))


def _box(name: str, entry: Entry, point: Affine, above: int = 0, ideal: Point | None = None, keep: bool = False) -> Box:
    """With `keep`, the point stays the one that a file lists."""
    position = entry.position_of(point)
    if not keep:
        operation = _to_first_site(position, point)
        point, ideal = operation @ point, ideal and moved(operation, ideal)
    free = mean([op.matrix for op in site_group(entry.group, point)])
    return Box(name, position, point.translation, tuple(map(any, free)), above, ideal)


def _is_as_listed(phase: Phase) -> bool:
    return phase.standard == Affine.unit(3) and phase.listing.entry == phase.entry


def _last_box(found: Relation, part: Part, above: int) -> Box:
    low = found.low
    if part.orbit is None:
        return _box("", low.entry, found.drift.inverse() @ part.site, above)
    orbit, to_listed = low.orbits[part.orbit], low.to_primitive @ Affine.of(inverse(found.fit.change.matrix))
    ideal = minus(place(orbit.point), times(floats(to_listed.matrix), found.fit.pairs[part.orbit].vector))
    return _box(orbit.label, low.entry, orbit.point, above, ideal, _is_as_listed(low))


def levels(found: Relation) -> list[Level]:
    """From the higher structure down. The boxes of a level are in the order of those above them."""
    high, (*steps, last) = found.high, found.steps
    boxes = [_box(orbit.label, high.entry, orbit.point, keep=_is_as_listed(high)) for orbit in high.orbits]
    rows = [Level(high.entry.reference.setting, None, boxes, _formula(high))]
    parts, change = [(part.parent, part) for part in found.parts], Affine.unit(3)
    for step in steps:
        entry, change, boxes = Entry.of_setting(step.setting), change @ step.change, []
        to_level, box_of, below = change.inverse() @ found.embedding, dict[Affine, int](), []
        for above, part in parts:
            if (point := (to_level @ part.site).reduced(SPACE.periodic)) not in box_of:
                box_of |= {(op @ point).reduced(SPACE.periodic): len(boxes) for op in entry.group.cell_operations}
                boxes.append(_box(high.orbits[part.parent].label, entry, point, above))
            below.append((box_of[point], part))
        parts = sorted(below, key=lambda each: each[0])
        rows.append(Level(step.setting, step, boxes, {}))
    last = last._replace(change=rounded(last.change @ found.drift))
    boxes = [_last_box(found, part, above) for above, part in parts]
    return [*rows, Level(last.setting, last, boxes, _formula(found.low))]
