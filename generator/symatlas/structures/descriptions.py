"""The descriptions of a crystal that its group's normalizer makes equivalent, and the choice of one.

The choice rests on nothing but the crystal. In order: the shortest a, then b; the earliest Wyckoff letters; the
heavier elements on the earlier letters; the smallest coordinates, atom by atom.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, cmp_to_key
from itertools import product
from typing import NamedTuple

from gemmi import Element

from symatlas.algebra import matrices
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, determinant, tidy
from symatlas.catalogue.settings import LETTERS
from symatlas.entry.entry import Entry, Position
from symatlas.groups.conventional import lattice_rotations
from symatlas.groups.group import Group
from symatlas.groups.normalizer import NormalizingMaps
from symatlas.structures.distances import Neighbours, Numbers, cell_of, in_basis, lattice_symmetries, moved
from symatlas.structures.files.structure import Atom, Metric, Point

_SAME_LENGTH = 1e-3
"""In ångströms, and for angles in degrees."""
_SAME_COORDINATE = 1e-4
"""Coordinates that differ by less may differ by a file's rounding alone."""
_MOST_ANCHORS = 8
_CONTACT = 3.5
"""In ångströms."""


class Placed(NamedTuple):
    """One of the given atoms in a description."""

    number: int
    """Its place among those given."""
    point: Point
    """On the first triplet of its position, with each parameter as small as it can be."""
    matrix: Matrix
    """Takes a vector at the given point to the same vector at this one."""
    position: Position


class Description(NamedTuple):
    change: Affine
    """(P, p) from the given coordinates. A polar origin is rounded to six decimals here, though not in the points."""
    atoms: list[Placed]
    """The heavier elements first, then by letter and by coordinates."""


def _keeps_family(group: Group, matrix: Matrix) -> bool:
    """A left-handed cell would be read as the mirror image, and a layer keeps its plane."""
    periodic = group.family.periodic
    mixes = any(x for row, p in zip(matrix, periodic) for x, q in zip(row, periodic) if p != q)
    return determinant(matrix) > 0 and not mixes


def equivalent_changes(group: Group, metric: Metric, tolerance: float = _SAME_LENGTH) -> list[Affine]:
    """Each (P, p) that keeps the group, the hand and, within so many ångströms, the cell. The identity is first.

    They are the cosets of the group in the Euclidean normalizer of this metric. A polar origin is left where it is.
    """
    maps, seen, found = NormalizingMaps(group), set[Matrix](), list[Affine]()
    for matrix in lattice_symmetries(metric, tolerance):
        if matrix not in seen and _keeps_family(group, matrix):
            seen.update(matrices.product(matrix, own) for own in group.point_group.matrices)
            found += maps.with_matrix(matrix)
    return found


def _compare(one: Numbers, other: Numbers, same: float = _SAME_COORDINATE) -> int:
    """By the first numbers that differ."""
    return next((1 if x > y else -1 for x, y in zip(one, other) if abs(x - y) > same), 0)


_in_order = cmp_to_key(_compare)


def _shortest_first(group: Group, metric: Metric) -> Affine:
    """The exchange of axes, if the symbol allows one. A triclinic cell is left to its reduction."""
    best, cell, maps = Affine.unit(3), cell_of(metric), NormalizingMaps(group)
    for matrix in lattice_rotations(False) if group.point_group.crystal_class.system != "triclinic" else ():
        other = cell_of(in_basis(metric, matrix))
        shorter = _compare(other.lengths, cell.lengths, _SAME_LENGTH) < 0
        alike = not _compare(sorted(other.angles), sorted(cell.angles), _SAME_LENGTH)
        if shorter and alike and _keeps_family(group, matrix) and (found := maps.with_matrix(matrix)):
            best, cell = found[0], other
    return best


def on_triplet(point: Point, triplet: Affine, periodic: Sequence[bool]) -> Point | None:
    """The point, moved by whole cells so that it reads as the triplet with parameters from 0 to 1."""
    parameters = [0.0] * 3
    for row, x, shift, repeats in reversed(list(zip(triplet.matrix, point, triplet.numerators, periodic))):
        if sorted(row) in ([0, 0, 1], [-1, 0, 0]):
            axis = matrices.leading_axis(row)
            value = (x - shift / triplet.denominator) * float(row[axis])
            parameters[axis] = (value + _SAME_COORDINATE) % 1 - _SAME_COORDINATE if repeats else value
    found = moved(triplet, parameters)
    gaps = [(x - y + 0.5) % 1 - 0.5 if repeats else x - y for x, y, repeats in zip(found, point, periodic)]
    return found if max(map(abs, gaps)) < 1e-7 else None


class _Crystal:
    """Atoms as exact points, one for each orbit."""

    def __init__(self, entry: Entry, metric: Metric, atoms: Sequence[tuple[Atom, Affine]]) -> None:
        self._group, self._metric = entry.group, metric
        self._points = [point for _, point in atoms]
        self._positions = [entry.position_of(point) for point in self._points]
        kinds = [(-Element(atom.element).atomic_number, atom.species, -round(atom.occupancy, 3)) for atom, _ in atoms]
        ranks = {kind: rank for rank, kind in enumerate(sorted(set(kinds)))}
        self._ranks = [ranks[kind] for kind in kinds]
        by_letter = {position.letter: position for position in entry.positions}
        self._moved = cache(lambda back, letter: entry.position_of(back @ by_letter[letter].orbit.sites[0]))
        self._along = Affine.of(matrices.mean(self._group.point_group.matrices))
        self._anchors = self._scarcest() if any(map(any, self._along.matrix)) else []

    def _scarcest(self) -> list[int]:
        """The atoms that may fix a polar origin: those of the scarcest kind, and of many the closest to others."""
        kinds = [(position.multiplicity, rank) for position, rank in zip(self._positions, self._ranks)]
        counts = Counter(kinds)
        scarcest = min(counts, key=lambda kind: (counts[kind] * kind[0], kind[1], kind[0]))
        found = [number for number, kind in enumerate(kinds) if kind == scarcest]
        if len(found) <= _MOST_ANCHORS:
            return found
        near, places = Neighbours(self._metric, _CONTACT), [moved(point, (0, 0, 0)) for point in self._points]
        for place, operation in product(places, self._group.cell_operations):
            near.add(moved(operation, place), 0)
        contacts = [min((d for d, _ in near.within(places[i]) if d > _SAME_LENGTH), default=_CONTACT) for i in found]
        closest = min(contacts)
        return [number for number, contact in zip(found, contacts) if contact < closest + _SAME_LENGTH]

    def _origins(self, change: Affine) -> Iterator[Affine]:
        """The change, with a polar origin level with each anchor and its images."""
        if not self._anchors:
            yield change
            return
        group, periodic = self._group, self._group.family.periodic
        cells = [Affine.shift([n * x for x in edge]) for edge in group.family.translations for n in range(3)]
        steps = {
            (self._along @ cell @ op).reduced(periodic).translation for op in group.cell_operations for cell in cells
        }
        for anchor, step in product(self._anchors, sorted(steps)):
            level = (self._along @ change.inverse() @ self._points[anchor]).translation
            yield change @ Affine.shift(matrices.add(level, step)).reduced(periodic)

    def _placed(self, number: int, back: Affine, position: Position) -> Placed:
        start, triplet, periodic = back @ self._points[number], position.orbit.sites[0], self._group.family.periodic
        point = moved(start, (0, 0, 0))
        images = [(on_triplet(moved(op, point), triplet, periodic), op) for op in self._group.cell_operations]
        found, operation = min(((x, op) for x, op in images if x), key=lambda image: _in_order(self._size(image[0])))
        return Placed(number, found, matrices.product(operation.matrix, back.matrix), position)

    def _size(self, point: Point) -> Point:
        """Across a layer, an atom above comes before one below."""
        return tuple([x if repeats else -x for x, repeats in zip(point, self._group.family.periodic)])

    def _key(self, atom: Placed) -> Point:
        return self._ranks[atom.number], LETTERS.index(atom.position.letter), *self._size(atom.point)

    def letters(self, change: Affine) -> list[int]:
        """All the letters in order, and then those of each element."""
        back = change.inverse()
        letters = [LETTERS.index(self._moved(back, position.letter).letter) for position in self._positions]
        return sorted(letters) + [letter for _, letter in sorted(zip(self._ranks, letters))]

    def numbers(self, description: Description) -> list[float]:
        return [x for atom in description.atoms for x in self._key(atom)]

    def described(self, change: Affine) -> Description:
        """At the best polar origin."""
        positions = [self._moved(change.inverse(), position.letter) for position in self._positions]
        found = []
        for whole in self._origins(change):
            back = whole.inverse()
            atoms = [self._placed(number, back, position) for number, position in enumerate(positions)]
            found.append(Description(_rounded(whole), sorted(atoms, key=lambda atom: _in_order(self._key(atom)))))
        return min(found, key=lambda description: _in_order(self.numbers(description)))


def _rounded(change: Affine) -> Affine:
    """A measured origin has a denominator that nobody wants to read."""
    shift = [x if Fraction(x).denominator <= 1000 else round(Fraction(x), 6) for x in change.translation]
    return Affine.of(change.matrix, tidy(shift))


def descriptions(
    entry: Entry, metric: Metric, atoms: Sequence[tuple[Atom, Affine]], every: bool = False
) -> list[Description]:
    """The chosen description of a crystal, and with `every` the others that differ in that cell, in the rule's order.

    `entry` is a listed setting. Each atom stands for its orbit, and comes with its exact point on its site.
    """
    crystal, axes = _Crystal(entry, metric, atoms), _shortest_first(entry.group, metric)
    changes = [axes @ change for change in equivalent_changes(entry.group, in_basis(metric, axes.matrix))]
    letters = {change: crystal.letters(change) for change in changes}
    earliest = min(letters.values())
    ranked = [
        (letters[change], crystal.described(change)) for change in changes if every or letters[change] == earliest
    ]
    keyed = sorted(
        ((_in_order([*first, *crystal.numbers(found)]), found) for first, found in ranked), key=lambda x: x[0]
    )
    distinct = [found for place, (key, found) in enumerate(keyed) if not place or key != keyed[place - 1][0]]
    return distinct if every else distinct[:1]
