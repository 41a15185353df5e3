"""The magnetic subgroups that go with propagation vectors, up to conjugacy.

A translation t stays if every k·t is whole, and stays primed if every k·t is half-odd. These make the kernel L of
(t, τ) ↦ (k·t + τ/2) modulo 1, where τ is 1 for a primed translation. The operations that keep L make a finite group
modulo L. The subgroups with just the translations L are those of its subgroups that hold no translation.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, add, apply, dot, subtract, tidy
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.errors import LimitError
from symatlas.groups.point_group import point_group
from symatlas.magnetic.group import MagneticGroup, Signed
from symatlas.magnetic.identification import SignedOperations

MAX_CELLS = 100
"""How many of the parent's primitive cells the subgroups' may hold."""
MAX_CLASSES = 2_000

_Step = tuple[Vector, int]
"""A translation with its time sign."""
_Members = frozenset[int]


class Complement(NamedTuple):
    """One subgroup of a conjugacy class."""

    group: SignedOperations
    domains: int
    """The index in the parent."""
    class_size: int
    """Of the conjugates, only those count that have the same translations."""
    above: list[int]
    """The places of the classes that have a member in which this subgroup is maximal."""


class _Cosets:
    """The parent's translations modulo L, numbered from the zero one."""

    def __init__(self, translations: Sequence[_Step], vectors: Sequence[Vector]) -> None:
        self._vectors = vectors
        self._turn = lcm(2, *[Fraction(dot(k, t)).denominator for k in vectors for t, _ in translations])
        self.steps: list[_Step] = [((0, 0, 0), 1)]
        self._place = {self._phases(*self.steps[0]): 0}
        kept = []
        for vector, sign in self.steps:
            for step, own in translations:
                new = tidy(add(vector, step)), sign * own
                place = self._place.setdefault(self._phases(*new), len(self.steps))
                if place < len(self.steps):
                    kept.append(subtract(new[0], self.steps[place][0]))  # Schreier's generators of L.
                elif place < 2 * MAX_CELLS:
                    self.steps.append(new)
                else:
                    raise LimitError(
                        f"The magnetic cell for this k holds more than {MAX_CELLS} primitive cells of the parent, "
                        "which is the limit; an incommensurate k needs a superspace group."
                    )
        self.kept = (
            [(t, -1 if any(self._phases(t, 1)) else 1) for t in lattice_basis(kept)] if vectors else translations
        )
        self.generators = {self.place(*step) for step in translations}
        self.sums = [
            [self._place[tuple([(x + y) % self._turn for x, y in zip(one, other)])] for other in self._place]
            for one in self._place
        ]

    def _phases(self, vector: Vector, sign: int) -> tuple[int, ...]:
        turn = self._turn
        return tuple([(int(dot(k, vector) * turn) + (sign < 0) * turn // 2) % turn for k in self._vectors])

    def place(self, vector: Vector, sign: int) -> int:
        return self._place[self._phases(vector, sign)]


class Propagation:
    """The subgroups of a grey group, or of any other magnetic group, for some propagation `vectors`.

    With n cosets of L, the element n·g + a of the finite group is operation g followed by a translation of coset a.
    Without `vectors`, every translation stays.
    """

    def __init__(self, parent: MagneticGroup, vectors: Sequence[Vector]) -> None:
        operations, translations = parent.numbered, [(t, 1) for t in parent.unprimed.lattice]
        if parent.anti_translation is not None:
            translations.append((parent.anti_translation, -1))
        self._cosets = cosets = _Cosets(translations, vectors)
        self._anti = anti = next((t for t, sign in cosets.kept if sign < 0), None)
        unprimed = [t if sign > 0 else add(t, anti) for t, sign in cosets.kept] if anti else [t for t, _ in cosets.kept]
        self._lattice = lattice_basis(map(tidy, [*unprimed, *([add(anti, anti)] if anti else [])]))
        self._count = len(cosets.steps)
        self._order = len(operations) * self._count
        self._operations = keeping = [
            Signed(op, sign)
            for op, sign in operations
            if not any(cosets.place(apply(op.matrix, t), own) for t, own in cosets.kept)
        ]
        self._point_group = point_group(tuple([op.matrix for op, _ in keeping]))
        self._turned = [[cosets.place(apply(op.matrix, t), sign) for t, sign in cosets.steps] for op, _ in keeping]
        self._excess = [
            [self._coset_between(one, other, keeping[both]) for other, both in zip(keeping, row)]
            for one, row in zip(keeping, self._point_group.table)
        ]
        elements = range(len(keeping) * self._count)
        conjugators = [*(g * self._count for g in self._point_group.generators), *cosets.generators]
        self._conjugations = []
        for by in conjugators:
            back = next(e for e in elements if not self._times(by, e))
            self._conjugations.append([self._times(self._times(by, e), back) for e in elements])

    def _coset_between(self, one: Signed, other: Signed, listed: Signed) -> int:
        """By which a product exceeds the listed operation with its matrix."""
        both, sign = one @ other
        return self._cosets.place(both.offset_from(listed.affine).translation, sign * listed.sign)

    def _times(self, left: int, right: int) -> int:
        (g, a), (h, b), sums = divmod(left, self._count), divmod(right, self._count), self._cosets.sums
        return self._point_group.table[g][h] * self._count + sums[sums[a][self._turned[g][b]]][self._excess[g][h]]

    def _generated(self, generators: tuple[int, ...]) -> _Members | None:
        """None as soon as two members have one matrix: they differ by a translation that does not stay."""
        members, by_matrix = [0], {0: 0}
        for member in members:
            for generator in generators:
                new = self._times(generator, member)
                known = by_matrix.get(new // self._count)
                if known is None:
                    by_matrix[new // self._count] = new
                    members.append(new)
                elif known != new:
                    return None
        return frozenset(members)

    def _conjugates(self, members: _Members) -> set[_Members]:
        found, queue = {members}, [members]
        for known in queue:
            for images in self._conjugations:
                if (new := frozenset([images[e] for e in known])) not in found:
                    found.add(new)
                    queue.append(new)
        return found

    def _generators(self, members: _Members) -> tuple[int, ...]:
        by_matrix = {e // self._count: e for e in members}
        return tuple([by_matrix[g] for g in self._point_group.few_generators(frozenset(by_matrix))])

    def _signed(self, element: int) -> Signed:
        (op, sign), (step, own) = self._operations[element // self._count], self._cosets.steps[element % self._count]
        return Signed(Affine.shift(step) @ op, sign * own)

    def _extensions(self, members: _Members, usable: list[list[int]]) -> Iterator[_Members]:
        """The subgroups that one more element generates."""
        generators = self._generators(members)
        for g in self._point_group.coset_leaders(frozenset([e // self._count for e in members]))[1:]:
            yield from filter(None, (self._generated((e, *generators)) for e in usable[g]))

    def classes(self) -> list[Complement]:
        """The smallest first. Every subgroup is reached from a maximal subgroup of its own by one more element."""
        count = self._count
        usable = [
            [e for e in range(g * count, (g + 1) * count) if self._generated((e,))]
            for g in range(len(self._operations))
        ]
        chosen, sizes = [frozenset([0])], [1]
        place, found = {chosen[0]: 0}, list[Complement]()
        for members in chosen:
            larger = sorted(dict.fromkeys(self._extensions(members, usable)), key=len)
            minimal: list[_Members] = []
            for group in larger:
                if not any(other < group for other in minimal):
                    minimal.append(group)
            for group in (group for group in minimal if group not in place):
                conjugates = self._conjugates(group)
                place |= dict.fromkeys(conjugates, len(chosen))
                chosen.append(min(conjugates, key=sorted))  # The nearest to the parent's own operations.
                sizes.append(len(conjugates))
            if len(chosen) > MAX_CLASSES:
                raise LimitError(
                    f"There are more than {MAX_CLASSES:,} classes for this k, which is the limit; "
                    "start from a lower parent."
                )
            named = SignedOperations(list(map(self._signed, sorted(members))), self._lattice, self._anti)
            above = sorted({place[group] for group in minimal})
            found.append(Complement(named, self._order // len(members), sizes[len(found)], above))
        return found
