"""Of the many equivalent places for a unit, the one that reads most naturally: it starts at zero."""

from collections.abc import Iterable, Iterator

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import fixed_sites
from symatlas.algebra.matrices import Rational, add
from symatlas.algebra.polyhedra import Polyhedron, taxicab
from symatlas.groups.group import Group


def _awkwardness(unit: Polyhedron) -> tuple[Rational, ...]:
    """All zero for a box with its first corner at the origin."""
    upside_down = sum(low is None and high is not None for low, high in unit.ranges)
    offset = taxicab(low or 0 for low, _ in unit.ranges)
    faces_past_the_origin = sum(face[-1] < 0 for face in unit.faces)
    return upside_down, len(unit.slanted_faces), offset, faces_past_the_origin


def simplest(units: Iterable[Polyhedron]) -> Polyhedron:
    """The first of the least awkward."""
    seen = []
    for unit in units:
        if not any(_awkwardness(unit)):
            return unit
        seen.append(unit)
    return min(seen, key=_awkwardness)


def carried(unit: Polyhedron, source: Group, change: Affine) -> Polyhedron:
    """A unit of `source`, in the coordinates that `change` maps its points to."""
    return simplest(_images(unit, source, change))


def _images(unit: Polyhedron, source: Group, change: Affine) -> Iterator[Polyhedron]:
    """The image under each operation, moved to its best place by a translation that normalises the group."""
    back, periodic = change.inverse(), source.family.periodic
    yield unit.in_setting(back)
    linear = [Affine.of(source.primitive_operations[g].matrix) for g in source.generators]
    from_primitive, to_target = Affine.of(source.primitive_basis), Affine.of(change.matrix)
    sites = [from_primitive @ site for site in fixed_sites(linear, periodic)]
    shifts = [(to_target @ centring @ site).translation for centring in source.centring_shifts for site in sites]
    for operation in source.operations:
        image = unit.in_setting(operation @ back)
        start = tuple(low or 0 for low, _ in image.ranges)
        moves = []
        for shift in shifts:
            moved = add(start, shift)
            cells = tuple(-((2 * x + 1) // 2) if repeats else 0 for x, repeats in zip(moved, periodic))
            moves.append((taxicab(add(moved, cells)), add(shift, cells)))
        yield image.in_setting(Affine.shift(min(moves, key=lambda move: move[0])[1]).inverse())
