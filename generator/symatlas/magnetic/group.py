"""A magnetic space group: a space group G, and its subgroup H of the operations that do not reverse time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, identity, is_integral, product
from symatlas.algebra.triplets import format_triplet
from symatlas.groups.closure import generate
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group

SignedMatrix = tuple[Matrix, int]
"""A matrix W and a time sign θ, which is -1 where time is reversed."""
SignedMatrices = frozenset[SignedMatrix]
"""A magnetic point group."""


class Signed(NamedTuple):
    """An operation with its time sign."""

    affine: Affine
    sign: int = 1

    def __matmul__(self, other: Signed) -> Signed:
        return Signed(self.affine @ other.affine, self.sign * other.sign)

    def __str__(self) -> str:
        """As magCIF spells it: `-x,y+1/2,-z,+1`."""
        return f"{format_triplet(self.affine)},{self.sign:+}"

    def in_setting(self, change: Affine) -> Signed:
        return Signed(self.affine.in_setting(change), self.sign)

    def reduced(self) -> Signed:
        """Modulo whole cells."""
        return Signed(self.affine.reduced(SPACE.periodic), self.sign)


@dataclass(frozen=True)
class MagneticGroup:
    """Made by `generate_magnetic`. The edges of the cell are unprimed translations, as in the BNS description."""

    space: Group
    """G: all operations, without their signs."""
    unprimed: Group
    """H, of index 1 or 2."""
    grey: bool = False
    """Whether it has every operation with both signs."""

    @cached_property
    def type(self) -> int:
        """1 if nothing is primed and 2 if grey. In type 3, H has all of G's lattice, and in type 4 half of it."""
        if len(self.unprimed.centring) < len(self.space.centring):
            return 4
        return 3 if len(self.unprimed.operations) < len(self.space.operations) else 1 + self.grey

    @cached_property
    def anti_translation(self) -> Vector | None:
        """The plainest primed translation: zero in a grey group, and None in types 1 and 3."""
        primed = [v for v in self.space.centring if self.grey or v not in self.unprimed.centring]
        return min(primed, key=lambda v: (sum(map(bool, v)), v), default=None)

    @property
    def named_after(self) -> Group:
        """The space group whose number and setting the BNS names take."""
        return self.unprimed if self.type == 4 else self.space

    def sign(self, operation: Affine) -> int:
        """Of an operation of G. In a grey group, which has both, it is +1."""
        return 1 if operation in self.unprimed else -1

    def __contains__(self, operation: Signed) -> bool:
        return operation.affine in self.space and (self.grey or self.sign(operation.affine) == operation.sign)

    @cached_property
    def numbered(self) -> tuple[Signed, ...]:
        """One operation for each of G's matrices, in G's order. If a translation is primed, these are unprimed."""
        signed = [Signed(op, self.sign(op)) for op in self.space.operations]
        if self.anti_translation is None:
            return tuple(signed)
        anti = Signed(Affine.shift(self.anti_translation), -1)
        return tuple([op if op.sign > 0 else (anti @ op).reduced() for op in signed])

    @cached_property
    def centring(self) -> tuple[Signed, ...]:
        """The translations inside the cell: the unprimed ones, zero first, and then the primed ones."""
        plain = tuple(map(Signed, self.unprimed.centring_shifts))
        if self.anti_translation is None:
            return plain
        anti = Signed(Affine.shift(self.anti_translation), -1)
        return plain + tuple([(anti @ shift).reduced() for shift in plain])

    @cached_property
    def operations_by_centring(self) -> tuple[tuple[Signed, ...], ...]:
        """The numbered list once for each translation of `centring`."""
        others = [tuple([(shift @ op).reduced() for op in self.numbered]) for shift in self.centring[1:]]
        return self.numbered, *others

    @cached_property
    def cell_operations(self) -> tuple[Signed, ...]:
        """Every operation modulo whole cells."""
        return tuple([op for block in self.operations_by_centring for op in block])

    @cached_property
    def generators(self) -> tuple[Signed, ...]:
        """With the edges of the cell, these generate the group."""
        shifts = [Signed(Affine.shift(vector)) for vector in self.unprimed.centring_generators]
        anti = [] if self.anti_translation is None else [Signed(Affine.shift(self.anti_translation), -1)]
        return *shifts, *(self.numbered[place] for place in self.space.generators), *anti

    @cached_property
    def point_group(self) -> SignedMatrices:
        """It is grey if a translation is primed."""
        signs = (1,) if self.anti_translation is None else (1, -1)
        return frozenset([(op.affine.matrix, op.sign * sign) for op in self.numbered for sign in signs])

    def site_group(self, site: Affine, among: Iterable[int] | None = None) -> SignedMatrices:
        """Of the operations that fix every point of a site. `among` are their places in G, if those are known."""
        found = set()
        for place in range(len(self.numbered)) if among is None else among:
            operation, sign = self.numbered[place]
            if among is None or self.type == 4:
                if product(operation.matrix, site.matrix) != site.matrix:
                    continue
                # The translation that takes the image back to the site completes the operation.
                back = site.offset_from(operation @ site)
                if back not in self.space:
                    continue
                sign *= self.sign(back)
            found.add((operation.matrix, sign))
        return frozenset(found | {(matrix, -1) for matrix, _ in found if self.grey})


def generate_magnetic(generators: Sequence[Signed]) -> MagneticGroup:
    """The group made by `generators` and the unprimed edges of the cell.

    With a primed generator a, Schreier's lemma gives the generators of H: u and a·u·a⁻¹ for each unprimed u,
    and p·a⁻¹ and a·p for each primed p. If H then holds a itself, the group is grey.
    """
    space = generate(SPACE, [op.affine for op in generators])
    primed = [op.affine for op in generators if op.sign < 0]
    if not primed:
        return MagneticGroup(space, space)
    a = next((op for op in primed if op.matrix == identity(3)), primed[0])
    back = a.inverse()
    plain = [op.affine for op in generators if op.sign > 0]
    edges = [] if is_integral(a.matrix) else list(map(Affine.shift, SPACE.translations))
    schreier = [*plain, *(p @ back for p in primed), *(a @ p for p in primed), *(a @ u @ back for u in plain + edges)]
    unprimed = generate(SPACE, list(dict.fromkeys(op.reduced(SPACE.periodic) for op in schreier)))
    return MagneticGroup(space, space, grey=True) if a in unprimed else MagneticGroup(space, unprimed)


def transformed_magnetic(group: MagneticGroup, change: Affine) -> MagneticGroup:
    """In the setting that `change` = (P, p) leads to. The new cell's edges must be unprimed translations."""
    edges = [Signed(Affine.shift(edge)) for edge in SPACE.translations]
    return generate_magnetic([op.in_setting(change).reduced() for op in (*edges, *group.generators)])
