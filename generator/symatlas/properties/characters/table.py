"""Classes, labelled irreducible representations, and the reduction of a character."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Rational, all_in_basis, dot, identity, in_space, transpose
from symatlas.groups.axes import own_axes, simplest_first
from symatlas.groups.point_group import PointGroup, point_group
from symatlas.groups.rotations import rotation
from symatlas.properties.characters.functions import Function, listed_functions, overlaps
from symatlas.properties.characters.irreducible import TURN, higher_characters, linear_characters, real_character
from symatlas.properties.characters.mulliken import Mulliken, label, labelling_rule


class Species(NamedTuple):
    """A representation that is irreducible over the real numbers, as a mode is: a complex pair counts as one."""

    label: Mulliken
    character: tuple[int, ...]
    """For each of the table's `matrices`."""
    functions: tuple[Function, ...]

    @property
    def dimension(self) -> int:
        """The degeneracy."""
        return self.character[0]

    @property
    def infrared(self) -> bool:
        """Whether a vector has a part of this species."""
        return any(function.degree == 1 for function in self.functions)

    @property
    def raman(self) -> bool:
        """Whether a symmetric tensor of rank 2 has a part of this species."""
        return any(function.degree == 2 for function in self.functions)


class Polar(NamedTuple):
    """The number modulus·exp(2πi·twelfths/12). A real number has no angle, and keeps its sign in `modulus`."""

    modulus: int
    twelfths: int = 0


class Irrep(NamedTuple):
    """A row of the table."""

    label: Mulliken
    characters: tuple[Polar, ...]
    """For each class."""
    species: Species
    """Itself, or the complex pair that it belongs to."""


class CharacterTable:
    """Made by `character_table`. Elements are places in `matrices`."""

    def __init__(self, group: PointGroup) -> None:
        self.group, self.matrices = group, group.matrices
        self.axes = own_axes(group.matrices)
        """The directions of x, y and z, to which labels and functions refer."""
        self.rule = labelling_rule(group, self.axes)
        self._linear = linear_characters(group)

    @cached_property
    def classes(self) -> tuple[tuple[int, ...], ...]:
        """The conjugacy classes. Each starts with its element on the simplest axis."""
        group, everything = self.group, range(len(self.matrices))
        found = dict.fromkeys(frozenset().union(*(group.conjugate([g], by) for by in everything)) for g in everything)
        order = [(simplest_first(r.axis), -r.sense) for r in map(rotation, self.matrices)]
        return tuple(tuple(sorted(members, key=order.__getitem__)) for members in found)

    @cached_property
    def species(self) -> tuple[Species, ...]:
        """In the order of the usual tables."""
        group = self.group
        characters = {*map(real_character, self._linear), *higher_characters(group, self._linear)}
        cartesian = all_in_basis(map(in_space, self.matrices), transpose(self.axes))
        listed = listed_functions(group.crystal_class.system, len(self.matrices[0]))
        # The projection of f on a species is zero unless Σ χ(W)·⟨f, W·f⟩ is not.
        overlap = {function: overlaps(function, cartesian) for function in listed}
        found = [
            Species(
                label(character, group, self.rule), character, tuple(f for f in listed if dot(character, overlap[f]))
            )
            for character in characters
        ]
        return tuple(sorted(found))

    @cached_property
    def irreps(self) -> tuple[Irrep, ...]:
        """The square table, with both members of each complex pair."""
        firsts = [members[0] for members in self.classes]
        rows = []
        for species in self.species:
            pair = [turns for turns in self._linear if real_character(turns) == species.character]
            if len(pair) < 2:
                rows.append(Irrep(species.label, tuple(Polar(species.character[g]) for g in firsts), species))
                continue
            for partner, turns in enumerate(sorted(pair, key=lambda turns: -turns[self.rule.main]), 1):
                values = [Polar(-1) if 2 * turns[g] == TURN else Polar(1, turns[g]) for g in firsts]
                rows.append(Irrep(species.label._replace(partner=partner), tuple(values), species))
        return tuple(rows)

    def reduce(self, character: Mapping[Matrix, Rational] | Callable[[Matrix], Rational]) -> dict[Species, int]:
        """How often each species occurs in a real representation, without zeros."""
        values = list(map(character if callable(character) else character.__getitem__, self.matrices))
        counts = {s: int(dot(values, s.character) // dot(s.character, s.character)) for s in self.species}
        rebuilt = [sum(count * s.character[g] for s, count in counts.items()) for g in range(len(values))]
        if rebuilt != values or min(counts.values()) < 0:
            raise ValueError("These values are not the character of a real representation.")
        return {species: count for species, count in counts.items() if count}

    def product(self, first: Species, second: Species) -> dict[Species, int]:
        """The direct product, reduced."""
        return self.reduce({w: a * b for w, a, b in zip(self.matrices, first.character, second.character)})


_table = lru_cache(maxsize=1 << 9)(CharacterTable)


def character_table(matrices: Iterable[Matrix]) -> CharacterTable:
    """Of all the matrices of a point group of space or of the plane, in any basis and order. Repeats are dropped."""
    listed = list(matrices)
    return _table(point_group(tuple(dict.fromkeys([identity(len(listed[0])), *listed]))))
