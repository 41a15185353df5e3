"""What its site allows an atom, at the point where the file puts it, and whether the file's values keep to that."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import prod, sqrt
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, add, all_in_basis, apply, inverse, product
from symatlas.algebra.triplets import format_triplet
from symatlas.entry.entry import Entry
from symatlas.errors import FileError
from symatlas.groups.point_group import point_group
from symatlas.groups.sites import reparametrised
from symatlas.notation.displacement import format_displacement
from symatlas.properties.displacement import PAIRS, Displacement, allowed_displacement
from symatlas.read.spelling import quoted
from symatlas.structures.atoms import Place
from symatlas.structures.contents import site_group
from symatlas.structures.distances import floats, length, minus, moved, reciprocal, times
from symatlas.structures.files.formats import Abridged
from symatlas.structures.files.structure import Atom, DataBlock, Metric, Point
from symatlas.structures.search.operations import AtomOrbit, mean_map

_MOST_WARNINGS = 10
_SAME_POINT = 1e-3
_UNSEEN = 0.01
"""In ångströms. An atom that is no further from its site is on it."""


class Constraints(NamedTuple):
    """In the file's cell."""

    site: Affine
    """The point, line or plane on which the atom lies, not reduced to the cell."""
    nearest: Affine
    """The map from a point to the nearest one of the site."""
    allowed: Displacement

    @property
    def coordinates(self) -> str:
        return format_triplet(self.site)

    @property
    def displacement(self) -> str:
        return format_displacement(self.allowed)

    def record(self) -> dict[str, str]:
        return {"coordinates": self.coordinates, "displacement": self.displacement}


@lru_cache(maxsize=1 << 12)
def _constraints(entry: Entry, site: Affine, to_file: Affine) -> Constraints:
    """`to_file` takes the entry's coordinates, to which `site` refers, to the file's."""
    group = entry.group
    operations = site_group(group, site)
    matrices = point_group(all_in_basis(group.point_group.matrices, inverse(to_file.matrix)))
    return Constraints(
        reparametrised(to_file @ site, (False,) * 3),
        mean_map(operations).in_setting(to_file.inverse()),
        allowed_displacement(matrices, frozenset([group.point_group.place[op.matrix] for op in operations])),
    )


def _in_orbit(entry: Entry, axes: Matrix, orbit: AtomOrbit, point: Point) -> Constraints:
    """At the orbit's member that is at this point of the file's cell."""
    basis, trials = product(axes, entry.group.primitive_basis), []
    for operation in entry.group.operations:
        gap = minus(point, times(floats(axes), moved(operation, orbit.point)))
        cells = tuple(map(round, gap))  # A slab's copies along c are no translations of its group.
        rest = times(floats(inverse(basis)), minus(gap, cells))
        steps = tuple(map(round, rest))
        trials.append((max(map(abs, minus(rest, steps))), operation, add(cells, apply(basis, steps))))
        if trials[0][0] < _SAME_POINT:
            break
    _, operation, shift = min(trials)
    return _constraints(entry, operation @ orbit.site, Affine.of(axes, shift))


def of_orbits(
    block: DataBlock, entry: Entry, axes: Matrix, orbits: Iterable[tuple[AtomOrbit, Atom]]
) -> tuple[list[Constraints], list[str]]:
    """For one atom of each orbit that a search found, with warnings. It may be an image of the file's atom."""
    assert block.cell
    atoms, warnings = _with_displacements(block)
    uses = Counter(atom.label for atom in atoms)
    given = {atom.label: atom for atom in atoms if uses[atom.label] == 1}
    placed = [(given.get(image.label, image), orbit) for orbit, image in orbits]
    pairs = [(atom, _in_orbit(entry, axes, orbit, atom.point)) for atom, orbit in placed]
    return [found for _, found in pairs], warnings + _broken(pairs, block.cell.metric, points=False)


def as_placed(block: DataBlock, entry: Entry, places: Sequence[Place]) -> tuple[list[Constraints], list[str]]:
    """For each atom of a block in its stated group, with warnings."""
    if not (places and block.cell):
        return [], []
    unit = Affine.unit(3)
    free = _constraints(entry, unit, unit)
    shared = {place: _constraints(entry, place.site, unit) for place in set(places) if place.equations}
    found = [shared.get(place, free) for place in places]
    if not shared:
        return found, []
    atoms, warnings = _with_displacements(block)
    bound = [(atom, each) for atom, each in zip(atoms, found) if each is not free]
    return found, warnings + _broken(bound, block.cell.metric, points=True)


def _with_displacements(block: DataBlock) -> tuple[list[Atom], list[str]]:
    """The block's atoms with their U. A fault in those does not bear on the symmetry, so it is only a warning."""
    again = block.in_full() if isinstance(block, Abridged) else block
    if isinstance(again, FileError):
        return block.atoms, [f"The displacement parameters are not checked: {again}"]
    return again.atoms, []


def _rounding(value: float, coarsest: int, finest: float) -> float:
    """Half the last decimal place. Trailing zeros are lost in reading, so a short number gets the `coarsest`."""
    return max(finest, next((0.5 / 10**n for n in range(coarsest, 7) if value and round(value, n) == value), 0))


def _breaks(u: Point, allowed: Displacement, metric: Metric) -> bool:
    given = dict(zip(PAIRS, u))
    lengths = [sqrt(row[i]) for i, row in enumerate(reciprocal(metric))]
    # Values with many decimals have been converted from B or β, whose rounding is unknown.
    slack = {pair: _rounding(x, 3, 1e-4 if round(x, 6) == x else 3e-4) for pair, x in given.items()}
    for pair, terms in zip(PAIRS, allowed):
        factors = {free: x * sqrt(n) * prod(map(pow, lengths, powers)) for free, (x, n), powers in terms}
        gap = given[pair] - sum(factor * given[free] for free, factor in factors.items())
        if abs(gap) > 1e-9 + slack[pair] + sum(abs(factor) * slack[free] for free, factor in factors.items()):
            return True
    return False


def _off_site(atom: Atom, allowed: Constraints, metric: Metric) -> float:
    """The distance in ångströms, unless the rounding of the coordinates explains it."""
    gap = minus(moved(allowed.nearest, atom.point), atom.point)
    rounded = all(abs(step) <= 2 * _rounding(x, 3, 1e-6) for step, x in zip(gap, atom.point))
    return 0 if rounded else length(metric, gap)


def _faults(pairs: Sequence[tuple[Atom, Constraints]], metric: Metric, points: bool) -> Iterator[str]:
    for atom, allowed in pairs:
        if points and (distance := _off_site(atom, allowed, metric)) > _UNSEEN:
            yield f"{quoted(atom.label)} lies {distance:.2g} Å off its site {allowed.coordinates}; took it to be on it."
        if atom.u_aniso and _breaks(atom.u_aniso, allowed.allowed, metric):
            yield (
                f"The displacement parameters U of {quoted(atom.label)} break its site symmetry: the file gives "
                f"{','.join(f'{round(x, 5):g}' for x in atom.u_aniso)}, and the site allows {allowed.displacement}."
            )


def _broken(pairs: Sequence[tuple[Atom, Constraints]], metric: Metric, points: bool) -> list[str]:
    """Warnings of the atoms whose U, or with `points` whose coordinates, break their constraints."""
    found = list(_faults(pairs, metric, points))
    more = len(found) - _MOST_WARNINGS
    return found[:_MOST_WARNINGS] + [f"{more:,} more values break the symmetry of their sites."] * (more > 0)
