"""The groups whose operations all hold within a tolerance, for one lattice of translations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby, islice
from math import hypot, sqrt
from operator import mul
from typing import NamedTuple, TypeVar

from gemmi import Mat33

from symatlas.algebra.matrices import (
    Matrix,
    identity,
    in_basis,
    inverse,
    is_integral,
    minus_identity,
    product,
    transpose,
)
from symatlas.structures.distances import floats, length, minus, plus, times
from symatlas.structures.files.structure import Metric, Point
from symatlas.structures.search.folding import Folding
from symatlas.structures.search.matching import Match, Matcher

T = TypeVar("T")

_UNIT = identity(3)
_MANY_SITES = 64
_MOST_IMAGES = 20_000
"""The sites, times the matches that are kept for one matrix."""
_MOST_TRIALS = 20_000
_ROUNDS, _STEPS = 12, 150


class Holding(NamedTuple):
    """A group that holds."""

    matches: list[Match]
    """One for each matrix."""
    shift: Point
    """From the origin of least squares to one about which no miss exceeds the tolerance."""


def _closure(unit: T, generators: Sequence[T], multiply: Callable[[T, T], T | None], most: int) -> frozenset[T] | None:
    """None if a product is missing, or there are more than `most`."""
    found, queue = {unit}, [unit]
    for element in queue:
        for generator in generators:
            if (new := multiply(generator, element)) is None or len(found) > most:
                return None
            if new not in found:
                found.add(new)
                queue.append(new)
    return frozenset(found) if len(found) <= most else None


@lru_cache(maxsize=1 << 8)
def _table(matrices: tuple[Matrix, ...]) -> list[list[int | None]]:
    place = {matrix: number for number, matrix in enumerate(matrices)}
    return [[place.get(product(left, right)) for right in matrices] for left in matrices]


def _point_groups(matrices: tuple[Matrix, ...]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """The order and generators of each group among the matrices, the largest first. The unit is the first matrix."""
    table, count = _table(matrices), len(matrices)

    def generated(generators: tuple[int, ...]) -> frozenset[int] | None:
        return _closure(0, generators, lambda a, b: table[a][b], count)

    if closed := not any(None in row for row in table):  # Mostly this group holds, and the rest is never asked for.
        few: tuple[int, ...] = ()
        for number in range(count):
            few += (number,) * (number not in (generated(few) or ()))
        yield count, few
    groups: dict[frozenset[int], tuple[int, ...]] = {frozenset([0]): ()}
    for members in (queue := list(groups)):
        tried: set[int | None] = set(members)
        for number in range(count):
            if number not in tried:
                tried.update(table[number][member] for member in members)
                if (larger := generated(generators := (*groups[members], number))) and larger not in groups:
                    groups[larger] = generators
                    queue.append(larger)
    yield from sorted(((len(members), few) for members, few in groups.items()), reverse=True)[closed:]


def _least_worst(misses: list[tuple[Metric, Point]], tolerance: float) -> Point | None:
    """An s with each |r + A·s| within the tolerance, by Lawson's iteration. A weighted mean above it rules all out."""
    weights = [1 / len(misses)] * len(misses)
    columns = [[*zip(*rows), miss] for rows, miss in misses]
    normal = [[[sum(map(mul, c[i], c[j])) for c in columns] for j in range(4)] for i in range(3)]
    best = None
    for _ in range(_STEPS):
        sums = [[sum(map(mul, weights, terms)) for terms in row] for row in normal]
        # The small addition keeps the origin still along a polar axis.
        solver = Mat33([[x + 1e-7 * (i == j) for j, x in enumerate(row[:3])] for i, row in enumerate(sums)]).inverse()
        shift = times(tuple(map(tuple, solver.tolist())), [-row[3] for row in sums])
        sizes = [hypot(*plus(miss, times(rows, shift))) for rows, miss in misses]
        least, total = sqrt(sum(w * x * x for w, x in zip(weights, sizes))), sum(map(mul, weights, sizes))
        if max(sizes) <= tolerance:
            best = shift
        if least > tolerance or not total or 2 * max(sizes) <= tolerance + least:
            break
        weights = [w * x / total for w, x in zip(weights, sizes)]
    return best


class Groups:
    """Among the maps that take the clouds of a folding to one another."""

    def __init__(self, folding: Folding, rough: Folding, tolerance: float) -> None:
        self._folding, self._tolerance = folding, tolerance
        count = len(folding.members)
        # The best origin is not that of least squares, but the mean of many atoms' noise is small.
        self._limit = tolerance * min(2, 1 + 2 / sqrt(count))
        self._most = max(2, _MOST_IMAGES // count)
        self._matcher = cache(lambda reach: Matcher(folding.centres, reach, self._limit))
        self._rough = None
        if count > _MANY_SITES and rough.lattice_points > folding.lattice_points:
            classes = [rough.sites[same[0]] for same in folding.members]
            self._rough = Folding(folding.centres, product(inverse(folding.basis), rough.basis), classes)
            self._rough_matcher = Matcher(self._rough.centres, 2 * self._limit, self._limit)
        self._matches = {_UNIT: [Match(_UNIT, (0.0, 0.0, 0.0), list(range(count)), [(0.0, 0.0, 0.0)] * count, 0.0)]}
        self._trials = 0
        self.near_misses = 0
        """How many matrices suit the centres and not the clouds. They may hold with fewer translations."""
        self.complete = True
        """Whether every choice was tried."""

    def _translations(self, matrix: Matrix, rough: Folding) -> Iterator[Point]:
        """In a crystal that is nearly a supercell, the site furthest from its place must go to one about as far."""
        anchor = max(range(len(rough.sites)), key=rough.radii.__getitem__)
        site = rough.sites[anchor]
        start = times(floats(matrix), plus(rough.centres.points[site], rough.cells[anchor]))
        for match in self._rough_matcher.matches(matrix):
            for other in rough.clouds[match.images[site]] if match.miss <= self._limit else ():
                if rough.radii[anchor] - rough.radii[other] > self._limit + match.miss:
                    break
                end = plus(rough.centres.points[match.images[site]], rough.cells[other])
                yield times(floats(rough.basis), minus(minus(end, start), match.misses[site]))

    def _proposed(self, matrix: Matrix) -> Iterable[Match]:
        if (rough := self._rough) and is_integral(turn := in_basis(matrix, rough.basis)):
            matcher = self._matcher(self._limit)
            return filter(None, (matcher.match(matrix, shift) for shift in self._translations(turn, rough)))
        return self._matcher(2 * self._limit).matches(matrix)

    def _worst(self, match: Match, shift: Point, least: float) -> tuple[float, Point] | None:
        """The length and the vector of the worst miss, if it is over `least` when the origin moves by `shift`."""
        folding, rows, found = self._folding, floats(match.matrix), None
        step = minus(times(rows, shift), shift)
        if match.miss + length(folding.centres.metric, step) + 2 * max(folding.radii) <= least:
            return None
        for site, (image, miss) in enumerate(zip(match.images, match.misses)):
            least, one, other = folding.furthest(match.matrix, site, image, plus(miss, step), least)
            if one >= 0:
                found = least, plus(miss, minus(folding.offsets[other], times(rows, folding.offsets[one])))
        return found

    def try_matrix(self, matrix: Matrix) -> None:
        """Keep the maps with this matrix that may be in a group that holds."""
        found = list(islice(self._proposed(matrix), self._most + 1))
        self.complete &= len(found) <= self._most
        near = [match for match in found if match.miss <= self._limit]
        if kept := [match for match in near if not self._worst(match, (0, 0, 0), self._limit)]:
            self._matches[matrix] = sorted(kept, key=lambda match: match.miss)
        elif near:
            self.near_misses += 1

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        """Of the maps that are kept."""
        return tuple(self._matches)

    def _origin(self, matches: list[Match]) -> Point | None:
        """The shift of the origin that lets all hold. Only the worst misses bear on it, so they join as they show."""
        cartesian = self._folding.to_cartesian
        shift: Point = (0.0, 0.0, 0.0)
        binding: list[tuple[Metric, Point]] = []
        for _ in range(_ROUNDS):
            over = [(worst, match.matrix) for match in matches if (worst := self._worst(match, shift, self._tolerance))]
            if not over:
                return shift
            for (_, miss), matrix in sorted(over, reverse=True)[:8]:
                columns = [times(cartesian, column) for column in floats(transpose(minus_identity(matrix)))]
                binding.append((tuple(zip(*columns)), times(cartesian, miss)))
            if (found := _least_worst(binding, self._tolerance)) is None:
                break
            shift = found
        return None

    def _lifts(self, order: int, generators: tuple[int, ...]) -> Iterator[list[Match]]:
        """The groups of matches with these matrices. A match is known by its matrix and the first site's image."""
        table = _table(self.matrices)
        known = {(m, match.images[0]): match for m, same in enumerate(self._matches.values()) for match in same}

        def multiply(left: tuple[int, int], right: tuple[int, int]) -> tuple[int, int] | None:
            both = table[left[0]][right[0]] or 0, known[left].images[right[1]]
            return both if both in known else None

        def extended(chosen: list[tuple[int, int]]) -> Iterator[list[Match]]:
            self._trials += 1
            members = _closure((0, 0), chosen, multiply, order)
            if members and len(chosen) == len(generators):
                yield [known[member] for member in sorted(members)]
            elif members:
                for key in (key for key in known if key[0] == generators[len(chosen)]):
                    yield from extended([*chosen, key])
                    if self._trials > _MOST_TRIALS:
                        self.complete = False
                        break

        return extended([])

    def largest_first(self, more_than: int) -> Iterator[Holding]:
        """Those of an order over `more_than`. Of equal ones, the closer fit comes first."""
        for order, same in groupby(_point_groups(self.matrices), lambda group: group[0]):
            if order <= more_than:
                return
            lifts = [matches for _, generators in same for matches in self._lifts(order, generators)]
            for matches in sorted(lifts, key=lambda matches: sum(match.miss for match in matches)):
                if (shift := self._origin(matches)) is not None:
                    yield Holding(matches, shift)
