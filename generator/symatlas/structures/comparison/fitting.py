"""Every way in which the lower structure's group lies in the higher one's with the atoms near each other.

A cell P must fit the metric and turn each matrix of the subgroup into one of the group's. The origins p are then the
solutions of (W − 1)·p ≡ P·w′ − w. That runs through every class of subgroups of the type and index in each of its
descriptions under the affine normalizer, which no list could do for an oblique cell.
"""

from collections.abc import Callable, Iterator
from enum import IntEnum
from fractions import Fraction
from itertools import combinations
from math import ceil, floor, hypot, sqrt
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.congruences import congruences, end_to_end
from symatlas.algebra.matrices import Matrix, apply, cross, determinant, tidy, transpose
from symatlas.errors import LimitError
from symatlas.groups.family import SPACE
from symatlas.structures.comparison.lattices import Strain, fitting_cells, strain_to, volume
from symatlas.structures.comparison.pairing import Pair, Pairer, Pairing
from symatlas.structures.comparison.phases import Phase

MAX_STRAIN, MAX_DISPLACEMENT = 0.15, 1.0
"""The defaults: of the shape, and in ångströms."""
MAX_LATTICE_INDEX = 512
MAX_SITES = 2_000
"""In the lower structure's primitive cell."""
MAX_STEPS = 5_000_000

_ORDERING = 0.1
"""What it weighs, in ångströms, that one kind of site holds one more element, or vacancies."""
_LEAST_FILLED = 0.6
"""Of the atoms of the higher structure, this share must be left. With fewer, sparse structures fit by chance."""
_CONVINCING = 0.3
"""With a misfit below this, no larger cell with vacancies is tried."""
_OTHER_HAND = 1e-4
_FIRST_STRAIN = 0.04
_STEPS_BETWEEN = 10_000

Progress = Callable[[str, int, int | None], object]


class Limits(NamedTuple):
    strain: float = MAX_STRAIN
    displacement: float = MAX_DISPLACEMENT


class Stage(IntEnum):
    """What stopped the attempt that came furthest."""

    COUNT = 0
    METRIC = 1
    GROUP = 2
    ATOMS = 3
    ELEMENTS = 4
    ELEMENT_LOST = 5


class Fit(NamedTuple):
    change: Affine
    """(P, p) from one primitive cell to the other, such that the one group holds the other exactly."""
    drift: Affine
    """A further shift of the origin, along the polar directions."""
    pairs: list[Pair]
    strain: Strain
    rms: float
    foreign: list[int]
    """The orbits whose element the higher structure has on other sites only."""
    mirrored: bool
    """Whether it is the higher structure's mirror image that fits."""
    misfit: float
    """In ångströms. The least decides."""

    @property
    def lattice_index(self) -> int:
        return abs(int(determinant(self.change.matrix)))


def _rival(misfit: float) -> float:
    """Up to this, another relation fits nearly as well."""
    return 1.25 * misfit + 0.02


def _check_steps(steps: int) -> None:
    if steps > MAX_STEPS:
        raise LimitError(
            f"The search needs more than its limit of {MAX_STEPS:,} steps; allow less strain or displacement, "
            "or raise the tolerance if noise hides the symmetry."
        )


def lattice_indices(high: Phase, low: Phase, strain: float) -> list[int]:
    """The ratio of the numbers of sites; then, for sites that are left empty, those that the volumes allow."""
    above, below = sum(high.sizes), sum(low.sizes)
    atoms = sum(size * min(1, orbit.occupancy) for size, orbit in zip(high.sizes, high.orbits))
    ratio = volume(low.metric) / volume(high.metric)
    first = max(below // above + 1, ceil(ratio / (1 + strain) ** 3))
    last = min(floor(below / max(_LEAST_FILLED * atoms, 1e-3)), floor(ratio / (1 - strain) ** 3), MAX_LATTICE_INDEX)
    return [below // above] * (below % above == 0) + sorted(range(first, last + 1), key=lambda k: abs(k - ratio))


class Fitter:
    """One search, from the least strain upwards, until the strain alone rules out the rest."""

    def __init__(self, high: Phase, low: Phase, limits: Limits, progress: Progress | None = None) -> None:
        self._high, self._low, self._limits, self._progress = high, low, limits, progress
        self._by_matrix = {op.matrix: op for op in high.operations}
        self._generators = [low.operations[g] for g in low.entry.group.point_group.generators]
        self._steps = 0
        self._found: list[Fit] = []
        self._bound = float("inf")
        self.stage = Stage.COUNT

    def _tick(self, steps: int) -> None:
        before, self._steps = self._steps, self._steps + steps
        _check_steps(self._steps)
        if self._progress and before // _STEPS_BETWEEN < self._steps // _STEPS_BETWEEN:
            self._progress("Trying cells and origins", self._steps, None)

    def _turned(self, basis: Matrix) -> list[Affine] | None:
        """The group's operations with the matrices P·W′·P⁻¹ of the subgroup's generators."""
        a, b, c = transpose(basis)
        adjugate, size = transpose((cross(b, c), cross(c, a), cross(a, b))), determinant(basis)
        found = []
        for generator in self._generators:
            columns = transpose(generator.matrix)
            rows = [apply(adjugate, apply(columns, row)) for row in basis]
            matrix = tuple([tuple([x // size for x in row]) for row in rows])
            if any(x % size for row in rows for x in row) or matrix not in self._by_matrix:
                return None
            found.append(self._by_matrix[matrix])
        return found

    def _origins(self, basis: Matrix, above: list[Affine]) -> Iterator[Affine]:
        """Each (P, p), once modulo the group's lattice and the polar directions."""
        cell = Affine.of(basis)
        gaps = [(cell @ below).offset_from(op) for below, op in zip(self._generators, above)]
        if not gaps:
            yield cell
            return
        for origin in congruences(tuple([op.matrix for op in above]), SPACE.periodic).solutions(*end_to_end(gaps)):
            yield origin.nearest(SPACE.periodic)._replace(matrix=basis)

    def _orderings(self, pairs: list[Pair], index: int) -> int | None:
        """The pairs of a kind of site and an occupant, beyond the fewest possible; None if it is no ordering."""
        high, low = self._high, self._low
        filled = [0] * len(high.orbits)
        held: dict[frozenset[str], set[str]] = {}
        for pair, orbit, size in zip(pairs, low.orbits, low.sizes):
            filled[pair.parent] += size
            held.setdefault(frozenset(high.orbits[pair.parent].elements), set()).add(orbit.elements[0])
        # Two kinds of site that both hold the same two elements belong to another ordering of the same places.
        if any(len((held[one] & held[other]) - (one & other)) > 1 for one, other in combinations(held, 2)):
            return None
        shares = [
            (frozenset(orbit.elements), count / (index * size))
            for orbit, size, count in zip(high.orbits, high.sizes, filled)
            if orbit.occupancy > 0.99
        ]
        if any(kind not in held for kind, _ in shares):
            self.stage = Stage.ELEMENT_LOST
            return None
        # With both ordering and most of a site gone, any close packing would be the parent of a perovskite.
        if any(len(elements) > len(kind) for kind, elements in held.items()) and any(0 < x < 0.5 for _, x in shares):
            return None
        fewest = max(len(held), len(set[str]().union(*held.values())))
        return sum(map(len, held.values())) - fewest + len({kind for kind, share in shares if share < 1})

    def _keep(self, pairer: Pairer, change: Affine, strain: Strain, least: float, pairing: Pairing) -> None:
        drift, pairs = pairing
        self.stage = max(self.stage, Stage.ELEMENTS)
        if (orderings := self._orderings(pairs, abs(int(determinant(change.matrix))))) is None:
            return
        rms = sqrt(sum(weight * pair.distance**2 for weight, pair in zip(pairer.weights, pairs)))
        penalty = max(pairer.penalty(orbit, pair.parent) for orbit, pair in enumerate(pairs))
        mirrored = self._high.is_chiral and determinant(change.matrix) < 0
        misfit = hypot(rms, least) + penalty + _ORDERING * orderings + _OTHER_HAND * mirrored
        foreign = [orbit for orbit, pair in enumerate(pairs) if pairer.is_foreign(orbit, pair.parent)]
        shift = Affine.shift(tidy([Fraction(round(x * 10**9), 10**9) for x in drift]))
        self._found.append(Fit(change, shift, pairs, strain, rms, foreign, mirrored, misfit))
        self._bound = min(self._bound, _rival(misfit))

    def _with_index(self, index: int, strains: tuple[float, float]) -> None:
        """Try the cells whose strain is above the first figure, and up to the second."""
        high, low = self._high, self._low
        vacant = index * sum(high.sizes) > sum(low.sizes)
        size = abs((volume(low.metric) / (index * volume(high.metric))) ** (1 / 3) - 1)
        limit = min(strains[1], self._bound) + 1e-7
        self.stage = max(self.stage, Stage.METRIC)
        if limit <= strains[0] or (vacant and size > limit):
            return
        if vacant and any(fit.lattice_index != index and fit.misfit < _CONVINCING for fit in self._found):
            return
        cells = []
        for basis in fitting_cells(high.metric, list(self._by_matrix), low.metric, index, limit, self._tick):
            above = self._turned(basis)
            if above is not None or self.stage == Stage.METRIC:
                self._tick(3)
                strain = strain_to(high.metric, basis, low.metric)
                # Only where sites are empty must the size help to tell the index.
                least = max(strain.shape, size * vacant)
                if strains[0] + 1e-7 < least <= limit:
                    self.stage = max(self.stage, Stage.GROUP)
                    cells += [(least, strain, basis, above)] if above is not None else []
        pairer = Pairer(high, low, index, self._limits, self._tick) if cells else None
        for least, strain, basis, above in sorted(cells):
            if not pairer or least > self._bound:
                break
            for change in self._origins(basis, above):
                self.stage = max(self.stage, Stage.ATOMS)
                for pairing in pairer.pairings(change, self._bound):
                    self._keep(pairer, change, strain, least, pairing)

    def fits(self) -> list[Fit]:
        """The best, and then those that fit nearly as well."""
        high, low, most = self._high, self._low, self._limits.strain
        if len(high.operations) % len(low.operations):
            return []
        indices = lattice_indices(high, low, most)
        if indices and (indices[0] > MAX_LATTICE_INDEX or sum(low.sizes) > MAX_SITES):
            raise LimitError(
                f"A primitive cell of {low.name} holds {sum(low.sizes):,} sites and {indices[0]:,} of {high.name}; "
                f"the limits are {MAX_SITES:,} and {MAX_LATTICE_INDEX}. If noise hides symmetry, raise the tolerance."
            )
        for index in indices:
            self._with_index(index, (-1.0, min(_FIRST_STRAIN, most)))
        start = self._steps
        for done, index in enumerate(indices, 1):
            self._with_index(index, (_FIRST_STRAIN, most))
            if not self._found:  # Then nothing shortens the rest, and each index costs about as much as the last.
                _check_steps(start + (self._steps - start) * len(indices) // done)
        return sorted((fit for fit in self._found if fit.misfit <= self._bound), key=lambda fit: fit.misfit)
