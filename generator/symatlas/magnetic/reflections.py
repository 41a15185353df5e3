"""Magnetic reflections. F(h) = Σ m·exp(2πi h·r) is a vector, and neutrons see the part of it across h.

An operation (W, w, θ) with hW = h gives F = exp(2πi h·w)·θ·det(W)·W·F. The mean of these maps projects on the
allowed F. A reflection is absent if that leaves zero, or only the direction of h itself.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product as tuples
from math import lcm
from typing import NamedTuple

from symatlas.algebra.matrices import (
    Matrix,
    Rational,
    Vector,
    add,
    apply,
    dot,
    identity,
    inverse,
    mean,
    minus_identity,
    over_common_denominator,
    product,
    ratio,
    scale,
    transpose,
)
from symatlas.algebra.normal_forms import kernel, lattice_basis
from symatlas.groups.conditions.general import general_condition
from symatlas.groups.conditions.rules import Alternative, Congruence, ReflectionClass, Rule, class_spanned_by, plainest
from symatlas.groups.point_group import PointGroup
from symatlas.groups.rotations import rotation
from symatlas.magnetic.group import MagneticGroup
from symatlas.magnetic.moments import free_components, on_moments, span_of

ALL = class_spanned_by(identity(3))
_ZERO: Matrix = ((0, 0, 0),) * 3
_HALF = Fraction(1, 2)
_POWERS = {4: ((1, 0), (0, 1), (-1, 0), (0, -1)), 3: ((1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1))}
"""The roots of unity in turn, as a + b·ε, for ε = exp(2πi/4) and exp(2πi/3)."""


class StructureFactor(NamedTuple):
    """The allowed F = (real + ε·turned)·(Fx, Fy, Fz), along the cell's edges."""

    real: Matrix = _ZERO
    turned: Matrix = _ZERO
    root: int = 1
    """ε is exp(2πi/root). It enters only along a screw axis of order 3, 4 or 6."""
    along_h: bool = False

    @property
    def absent(self) -> bool:
        return self.along_h or self.real == _ZERO


def _times(x: Rational, matrix: Matrix) -> Matrix:
    return tuple([scale(x, row) for row in matrix])


def _circular(real: Matrix, turned: Matrix, root: int) -> StructureFactor:
    """The one direction of a complex projector, divided by its first component a + b·ε."""
    column = next(pairs for j in range(3) if any(map(any, pairs := [(real[i][j], turned[i][j]) for i in range(3)])))
    lead = next(i for i in range(3) if any(column[i]))
    (a, b), t = column[lead], int(root == 3)  # ε² = −1 − t·ε
    c, d, norm = a - t * b, -b, a * a - t * a * b + b * b
    parts = zip(*[(ratio(x * c - y * d, norm), ratio(x * d + y * c - t * y * d, norm)) for x, y in column])
    real, turned = (transpose([part if j == lead else (0, 0, 0) for j in range(3)]) for part in parts)
    return StructureFactor(real, turned, root)


@lru_cache(maxsize=1 << 12)
def _projected(terms: tuple[tuple[Matrix, int, Rational], ...]) -> StructureFactor:
    """From W, θ and h·w modulo 1 of the operations that keep h."""
    root = 4 if all(4 % phase.denominator == 0 for _, _, phase in terms) else 3
    waves = [(_POWERS[root][int(phase * len(_POWERS[root]))], on_moments(w, sign)) for w, sign, phase in terms]
    real, turned = (mean([_times(wave[part], matrix) for wave, matrix in waves]) for part in (0, 1))
    if turned != _ZERO:
        return _circular(real, turned, root)
    # A rotation that keeps h has its axis along it.
    turns = [w for w, _, _ in terms if rotation(w).kind > 1]
    allowed = span_of(real)
    return StructureFactor(
        allowed, along_h=free_components(allowed) == 1 and any(product(w, real) == real for w in turns)
    )


def _keeping(point_group: PointGroup, reflections: Matrix) -> list[int]:
    return [place for place, matrix in enumerate(point_group.matrices) if product(reflections, matrix) == reflections]


def _passes_lattice(group: MagneticGroup, h: Vector) -> bool:
    """h·t must be whole for an unprimed translation, and half-odd for a primed one."""
    anti = group.anti_translation
    unprimed = all(dot(h, t).denominator == 1 for t in group.unprimed.centring_generators)
    return unprimed and (anti is None or dot(h, anti).denominator == 2)


def _factor(group: MagneticGroup, keeping: Sequence[int], h: Vector) -> StructureFactor:
    operations = [group.numbered[place] for place in keeping]
    return _projected(tuple([(w, sign, ratio(dot(h, shift) % d, d)) for (w, shift, d), sign in operations]))


def magnetic_structure_factor(group: MagneticGroup, h: Vector) -> StructureFactor:
    """Of one reflection, for moments in the general position."""
    return (
        _factor(group, _keeping(group.space.point_group, (h,)), h) if _passes_lattice(group, h) else StructureFactor()
    )


def _congruence(reflections: ReflectionClass, w: Vector, value: Rational) -> Congruence:
    """h·w ≡ value modulo 1, in the free indices of the class."""
    (*form, residue), modulus = over_common_denominator((*apply(reflections.basis, w), value))
    return plainest(Congruence(reflections.spread(form), modulus, residue))


def _plainest_of(congruences: Iterable[Congruence]) -> Congruence:
    return min(congruences, key=lambda c: (sum(map(bool, c.form)), c.modulus, sum(map(abs, c.form)), c.form))


def lattice_rule(group: MagneticGroup) -> Rule:
    """What every magnetic reflection obeys. A grey group has no alternative, and so no reflection."""
    if group.grey:
        return ()
    centred = general_condition(ALL, frozenset(group.unprimed.centring_generators))
    anti = [_congruence(ALL, shift.translation, _HALF) for shift, sign in group.centring if sign < 0]
    return ((*(centred.rule[0] if centred else ()), *([_plainest_of(anti)] if anti else ())),)


class ReflectionCase(NamedTuple):
    rule: Rule
    """Among the reflections of its class that obey the `lattice_rule`. One empty alternative takes them all."""
    factor: StructureFactor


class SpecialClass(NamedTuple):
    """A zone or a row that some operation keeps."""

    reflections: ReflectionClass
    listed: bool
    """Whether it stands for the classes that are equivalent to it."""
    cases: tuple[ReflectionCase, ...]


def _plainness(reflections: ReflectionClass) -> tuple[object, ...]:
    """Zones before rows, and then as in the book: 0kl, h0l, hk0, hhl; h00, 0k0, 00l."""
    entries = [x for row in reflections.basis for x in row]
    order = reflections.equations[0] if reflections.free[1:] else reflections.basis[0]
    return -len(reflections.free), dot(entries, entries), sum(x < 0 for x in entries), [not x for x in order], entries


@lru_cache(maxsize=1 << 8)
def _classes(point_group: PointGroup) -> list[tuple[ReflectionClass, bool, list[int]]]:
    """Each with whether it is the first of its kind, and the operations that keep it."""
    fixed = [kernel(transpose(minus_identity(matrix))) for matrix in point_group.matrices[1:]]
    found, seen = [], set[ReflectionClass]()
    for each in sorted({class_spanned_by(vectors) for vectors in fixed if vectors}, key=_plainness):
        found.append((each, each not in seen, _keeping(point_group, each.basis)))
        seen.update(class_spanned_by(product(each.basis, matrix)) for matrix in point_group.matrices)
    return found


@lru_cache(maxsize=1 << 11)
def _steps(reflections: ReflectionClass, lattice: tuple[Vector, ...]) -> tuple[Vector, ...]:
    """A basis of the class's reflections that lie in the reciprocal lattice."""
    reciprocal = inverse(transpose(lattice))
    within = kernel(product(reflections.equations, transpose(reciprocal)))
    return lattice_basis(product(within, reciprocal))


def _zone_cases(group: MagneticGroup, zone: ReflectionClass, keeping: list[int]) -> Iterator[ReflectionCase]:
    """The mirror or glide has h·w ≡ 0 or 1/2, and which of the two depends on h modulo twice the reciprocal lattice."""
    steps, w = transpose(_steps(zone, group.unprimed.lattice)), group.numbered[keeping[1]].affine.translation
    samples = [h for counts in tuples((0, 1), repeat=2) if _passes_lattice(group, h := apply(steps, counts))]
    by_phase = {dot(h, w) % 1: h for h in samples}
    for phase, h in sorted(by_phase.items()):
        ways = (_congruence(zone, add(w, t.translation), phase + _HALF * (sign < 0)) for t, sign in group.centring)
        yield ReflectionCase(((_plainest_of(ways),) if len(by_phase) > 1 else (),), _factor(group, keeping, h))


def _progressions(chosen: set[int], possible: set[int], period: int) -> Iterator[tuple[int, int]]:
    """Few moduli and residues that single out the chosen residues among the possible ones."""
    left = set(chosen)
    for modulus in (m for m in range(1, period + 1) if period % m == 0):
        for residue in range(modulus):
            members = {n for n in possible if n % modulus == residue}
            if members & left and members <= chosen:
                left -= members
                yield modulus, residue


def _row_cases(group: MagneticGroup, row: ReflectionClass, keeping: list[int]) -> Iterator[ReflectionCase]:
    """The phases repeat along the row, after as many steps as the order of its axis, or twice that."""
    (step,) = _steps(row, group.unprimed.lattice)
    step = scale(1 if step[row.free[0]] > 0 else -1, step)
    size = int(step[row.free[0]])
    period = lcm(2, *[max(rotation(group.numbered[place].affine.matrix).kind, 1) for place in keeping])
    possible = {n for n in range(period) if _passes_lattice(group, scale(n, step))}
    by_factor: defaultdict[StructureFactor, set[int]] = defaultdict(set)
    for n in sorted(possible):
        by_factor[_factor(group, keeping, scale(n, step))].add(n)

    def alternative(modulus: int, residue: int) -> Alternative:
        return (Congruence(row.spread([1]), modulus * size, residue * size),) * (modulus > 1)

    for factor, chosen in by_factor.items():
        yield ReflectionCase(tuple([alternative(*each) for each in _progressions(chosen, possible, period)]), factor)


def special_classes(group: MagneticGroup) -> list[SpecialClass]:
    """All those that have reflections which obey the `lattice_rule`, zones first. A row overrules its zones."""
    found = [
        SpecialClass(each, listed, tuple((_zone_cases if each.free[1:] else _row_cases)(group, each, keeping)))
        for each, listed, keeping in _classes(group.space.point_group)
    ]
    return [special for special in found if special.cases]
