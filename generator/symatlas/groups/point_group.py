"""A finite group of matrices: its multiplication table, subgroups and crystal class."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, apply, from_sympy, identity, integer_form, to_sympy
from symatlas.groups.rotations import rotation

LARGEST_ORDER = 48
"""No finite group of rational 3×3 matrices is larger than m-3m."""

Members = frozenset[int]
"""A subgroup, as places in the list of matrices."""


class CrystalClass(NamedTuple):
    """One of the 32 geometric classes."""

    symbol: str
    schoenflies: str
    system: str
    order: int


# Each class is named by its rotation group, with improper operations turned proper, and then by
# whether it has only rotations, has the inversion, or else by its number of mirrors.
_CLASSES: dict[tuple[int, int], tuple[str, dict[str | int, str]]] = {
    (1, 1): ("triclinic", {"rotations": "1 C1", "centre": "-1 Ci"}),
    (2, 2): ("monoclinic", {"rotations": "2 C2", "centre": "2/m C2h", 1: "m Cs"}),
    (4, 2): ("orthorhombic", {"rotations": "222 D2", "centre": "mmm D2h", 2: "mm2 C2v"}),
    (4, 4): ("tetragonal", {"rotations": "4 C4", "centre": "4/m C4h", 0: "-4 S4"}),
    (8, 4): ("tetragonal", {"rotations": "422 D4", "centre": "4/mmm D4h", 4: "4mm C4v", 2: "-42m D2d"}),
    (3, 3): ("trigonal", {"rotations": "3 C3", "centre": "-3 C3i"}),
    (6, 3): ("trigonal", {"rotations": "32 D3", "centre": "-3m D3d", 3: "3m C3v"}),
    (6, 6): ("hexagonal", {"rotations": "6 C6", "centre": "6/m C6h", 1: "-6 C3h"}),
    (12, 6): ("hexagonal", {"rotations": "622 D6", "centre": "6/mmm D6h", 6: "6mm C6v", 4: "-6m2 D3h"}),
    (12, 3): ("cubic", {"rotations": "23 T", "centre": "m-3 Th"}),
    (24, 4): ("cubic", {"rotations": "432 O", "centre": "m-3m Oh", 6: "-43m Td"}),
}


def crystal_class(matrices: Iterable[Matrix]) -> CrystalClass:
    """The geometric class of a group of matrices, as a group in space."""
    kinds = Counter(rotation(matrix).kind for matrix in matrices)
    system, names = _CLASSES[kinds.total() // (1 + kinds[-1]), max(map(abs, kinds))]
    symbol, schoenflies = names["centre" if kinds[-1] else "rotations" if min(kinds) > 0 else kinds[-2]].split()
    return CrystalClass(symbol, schoenflies, system, kinds.total())


class Subgroup(NamedTuple):
    """A subgroup of a point group, with few generators."""

    members: Members
    generators: tuple[int, ...]


class PointGroup:
    """Elements are places in `matrices`, whose first is the identity."""

    def __init__(self, matrices: tuple[Matrix, ...]) -> None:
        self.matrices = matrices
        self.place = {matrix: i for i, matrix in enumerate(matrices)}
        self._coset_leaders: dict[Members, tuple[int, ...]] = {}

    @cached_property
    def crystal_class(self) -> CrystalClass:
        """The geometric class, as a group in space."""
        return crystal_class(self.matrices)

    @cached_property
    def table(self) -> list[list[int]]:
        """`table[i][j]` is the product of elements i and j."""
        # A vector that only the identity fixes tells the elements apart, at a third of a product's cost.
        base = 2 * max(abs(int(x)) for m in self.matrices for row in integer_form(m)[0] for x in row) + 1
        probe = [(base * base) ** k for k in range(len(self.matrices[0]))]
        images = [apply(matrix, probe) for matrix in self.matrices]
        place = {image: i for i, image in enumerate(images)}
        return [[place[apply(matrix, image)] for image in images] for matrix in self.matrices]

    @cached_property
    def inverses(self) -> list[int]:
        """The place of each element's inverse."""
        return [row.index(0) for row in self.table]

    def generated(self, generators: Iterable[int]) -> Members:
        """The subgroup that these elements generate."""
        rows = [self.table[g] for g in generators]
        members, queue = {0}, [0]
        for element in queue:
            for row in rows:
                if row[element] not in members:
                    members.add(row[element])
                    queue.append(row[element])
        return frozenset(members)

    def conjugate(self, members: Iterable[int], by: int) -> Members:
        """The subgroup g·H·g⁻¹, where g is `by`."""
        table, back = self.table, self.inverses[by]
        return frozenset([table[table[by][m]][back] for m in members])

    def coset_leaders(self, members: Members) -> tuple[int, ...]:
        """The first element of each left coset g·H."""
        if members not in self._coset_leaders:
            leaders, seen = [], set[int]()
            for g, row in enumerate(self.table):
                if g not in seen:
                    leaders.append(g)
                    seen.update([row[m] for m in members])
            self._coset_leaders[members] = tuple(leaders)
        return self._coset_leaders[members]

    @cached_property
    def _conjugacy(self) -> tuple[list[Subgroup], dict[Members, tuple[int, int]]]:
        classes = [Subgroup(frozenset([0]), ())]
        found = {classes[0].members: (0, 0)}
        for known in classes:  # Breadth first, so each class gets as few generators as it can have.
            for g in self.coset_leaders(known.members)[1:]:
                members = self.generated((*known.generators, g))
                if members not in found:
                    for by in self.coset_leaders(members):
                        found.setdefault(self.conjugate(members, by), (len(classes), by))
                    classes.append(Subgroup(members, (*known.generators, g)))
        return classes, found

    @property
    def subgroup_classes(self) -> list[Subgroup]:
        """One subgroup of each conjugacy class, the trivial one first."""
        return self._conjugacy[0]

    @property
    def subgroups(self) -> dict[Members, tuple[int, int]]:
        """For every subgroup, its class and an element that conjugates the class's own subgroup to it."""
        return self._conjugacy[1]

    def few_generators(self, members: Members) -> tuple[int, ...]:
        """Of a subgroup. Each is the first that enlarges it most."""
        chosen: list[int] = []
        while self.generated(chosen) != members:
            chosen.append(max(sorted(members), key=lambda g: len(self.generated([*chosen, g]))))
        return tuple(chosen)

    @cached_property
    def generators(self) -> tuple[int, ...]:
        """A few elements that generate the whole group."""
        return self.few_generators(frozenset(range(len(self.matrices))))


point_group = lru_cache(maxsize=1 << 11)(PointGroup)


@lru_cache(maxsize=1 << 11)
def matrix_closure(generators: tuple[Matrix, ...], dimension: int) -> tuple[Matrix, ...] | None:
    """All products of `generators`, or None once there are more than a crystallographic point group has."""
    found = [identity(dimension)]
    seen = set(found)
    for element in found:
        for generator in generators:
            if (new := _times(generator, element)) not in seen:
                seen.add(new)
                found.append(new)
                if len(found) > LARGEST_ORDER:
                    return None
    return tuple(found)


@lru_cache(maxsize=1 << 12)
def _times(left: Matrix, right: Matrix) -> Matrix:
    """In sympy. All point groups on conventional axes lie in m-3m or 6/mmm, so few products are new."""
    return from_sympy(to_sympy(left) * to_sympy(right))
