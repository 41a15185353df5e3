"""Raman tensors: the maps from a species of mode into the symmetric tensors of rank 2 that commute with the group."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Rational, Vector, echelon, leading_axis, ratio, scale
from symatlas.properties.characters.table import CharacterTable, Species
from symatlas.properties.displacement import PAIRS
from symatlas.properties.tensors.cartesian import CartesianAxes, Surd, frame_of
from symatlas.properties.tensors.invariants import Components, Index, combination, moved


class RamanTensor(NamedTuple):
    """Of one partner of a species. The partners share their parameters."""

    species: Species
    polarization: int | None
    """The axis along which it is polar, if it is."""
    components: dict[Index, tuple[Surd, ...]]
    """For each pair i ≤ j, the factor of each parameter."""


def _square(frame: CartesianAxes, index: Index) -> Rational:
    return prod(frame.squares[i] for i in index)


def _inner(frame: CartesianAxes, one: Components, other: Components) -> Rational:
    return sum(value * other.get(index, 0) * _square(frame, index) for index, value in one.items())


def _partners(
    frame: CartesianAxes, group: Sequence[Matrix], species: Species, units: Sequence[Components]
) -> list[Components]:
    """An orthogonal basis of one copy of the species. The frame has the main axis, so no unit mixes two copies."""

    def orbit(tensor: Components) -> list[Components]:
        return [moved(tensor, w, len(next(iter(tensor)))) for w in group]

    projected = [part for unit in units if (part := combination(zip(species.character, orbit(unit))))]
    copy = orbit(projected[0])
    basis: list[Components] = []
    for tensor in [part for part in projected if any(_inner(frame, part, image) for image in copy)] + copy:
        shares = [(-ratio(_inner(frame, tensor, known), _inner(frame, known, known)), known) for known in basis]
        if len(basis) < species.dimension and (rest := combination([(1, tensor), *shares])):
            basis.append(rest)
    return basis


def raman_tensors(table: CharacterTable) -> list[RamanTensor]:
    """In the `frame_of` the group. For a partner e and a tensor u, the map is r ↦ Σ ⟨W·e, r⟩ W·u."""
    frame = frame_of(table.matrices)
    group, size = list(map(frame.referred, table.matrices)), len(frame.axes)
    pairs = [pair for pair in PAIRS if max(pair) < size]
    vectors: list[Components] = [{(i,): 1} for i in range(size)]
    # With zz first, a cubic E has the usual partners, 2zz − xx − yy and xx − yy.
    squares: list[Components] = [{(i, j): 1, (j, i): 1} for i, j in sorted(pairs, key=lambda pair: pair != (2, 2))]
    orbits = [[moved(u, w, 2) for w in group] for u in squares]
    found = []
    for species in filter(lambda species: species.raman, table.species):
        partners = _partners(frame, group, species, vectors if species.infrared else squares)
        places = [(n, pair) for n in range(len(partners)) for pair in pairs]
        images = [[moved(e, w, len(next(iter(e)))) for w in group] for e in partners]
        weights = [[[_inner(frame, image, r) for image in orbit] for r in partners] for orbit in images]
        maps: list[Vector] = []
        for orbit, rows in product(orbits, weights):
            tensors = [combination(zip(row, orbit)) for row in rows]
            new = tuple(tensors[n].get(pair, 0) for n, pair in places)
            if len(echelon([*maps, new])) > len(maps):
                maps.append(scale(ratio(1, new[leading_axis(new)]), new))
        scales = [Fraction(_square(frame, pair), _inner(frame, partners[n], partners[n])) for n, pair in places]
        parameters = [
            {place: Surd.of(x, s / scales[leading_axis(row)]) for place, x, s in zip(places, row, scales)}
            for row in sorted(maps, key=leading_axis)
        ]
        for n, partner in enumerate(partners):
            axis = next(iter(partner))[0] if species.infrared and len(partner) == 1 else None
            polar = axis if sum(f.degree == 1 for f in species.functions) == species.dimension else None
            found.append(RamanTensor(species, polar, {pair: tuple(p[n, pair] for p in parameters) for pair in pairs}))
    return found
