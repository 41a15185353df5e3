"""Sets of reflections within one class, as tables over the residues of its free indices.

A table is an integer with one bit for each residue, so that `&` and `|` combine conditions.
"""

from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import product as tuples
from math import lcm

from sympy import cyclotomic_poly

from symatlas.algebra.matrices import Matrix, apply, dot, product
from symatlas.groups.conditions.rules import Condition, Congruence, ReflectionClass, Rule

Table = int
_BASE = 1 << 16


@cache
def _cyclotomic(order: int) -> int:
    """Φ(`_BASE`), for the cyclotomic polynomial Φ of this order."""
    return int(cyclotomic_poly(order, polys=True).rep.eval(_BASE))


class Residues:
    """The values of `rank` free indices modulo `period`."""

    def __init__(self, rank: int, period: int) -> None:
        self.rank, self.period = rank, period
        self.points = list(tuples(range(period), repeat=rank))
        self.everything: Table = (1 << len(self.points)) - 1
        self._values: dict[tuple[int, ...], list[int]] = {}
        self._tables: dict[Congruence, Table] = {}

    def _values_of(self, form: tuple[int, ...]) -> list[int]:
        """The form's value at each of `points`."""
        if form not in self._values:
            values = [0]
            for coefficient in form:
                values = [(value + coefficient * x) % self.period for value in values for x in range(self.period)]
            self._values[form] = values
        return self._values[form]

    def satisfying(self, congruences: Iterable[Congruence]) -> Table:
        """Where all the congruences hold. Their moduli must divide the period."""
        table = self.everything
        for congruence in congruences:
            if congruence not in self._tables:
                form, modulus, residue = congruence
                self._tables[congruence] = _table(value % modulus == residue for value in self._values_of(form))
            table &= self._tables[congruence]
        return table

    def cancelling(self, offsets: Iterable[tuple[int, ...]]) -> Table:
        """Where the waves from points at `offsets` / period sum to zero.

        With ζ = exp(2πi/period), the sum is S(ζ) for the polynomial S = Σ xᵏ over the phases k. The minimal polynomial
        of ζ is the cyclotomic Φ, so S(ζ) = 0 exactly when Φ divides S. The remainder has small coefficients and a
        lower degree than Φ. So at an x far above them (Kronecker's substitution), Φ(x) divides S(x) only if it is zero.
        """
        powers, divisor = [_BASE**k for k in range(self.period)], _cyclotomic(self.period)
        phases = zip(*[self._values_of(offset) for offset in offsets])
        return _table(sum([powers[k] for k in phase]) % divisor == 0 for phase in phases)

    def orbits(self, matrices: Iterable[Matrix]) -> list[Table]:
        """The sets of residues that a group of matrices permutes."""
        bit = {point: 1 << place for place, point in enumerate(self.points)}
        images = [zip(*[self._values_of(tuple(map(int, column))) for column in zip(*matrix)]) for matrix in matrices]
        return sorted({sum(bit[point] for point in orbit) for orbit in set(map(frozenset, zip(*images)))})


def _table(bits: Iterable[bool]) -> Table:
    return int("".join(["1" if bit else "0" for bit in bits])[::-1], 2)


residues = lru_cache(maxsize=64)(Residues)


def period_of(conditions: Iterable[Condition]) -> int:
    """The least modulus that decides all the conditions."""
    return lcm(*[congruence.modulus for _, rule in conditions for each in rule for congruence in each])


@lru_cache(maxsize=1 << 12)
def _images_within(basis: Matrix, reflections: ReflectionClass, laue: tuple[Matrix, ...]) -> list[Matrix]:
    """The Laue images of a class's basis that lie wholly in `reflections`."""
    images = {product(basis, matrix) for matrix in laue}
    return [image for image in images if not any(dot(row, form) for row in image for form in reflections.equations)]


def _satisfying(rule: Rule, basis: Matrix, among: Residues) -> Table:
    """Which integer sums of the rows of `basis` satisfy a rule."""
    table = 0
    for alternative in rule:
        table |= among.satisfying(c._replace(form=tuple(map(int, apply(basis, c.form)))) for c in alternative)
    return table


@lru_cache(maxsize=1 << 12)
def _passing(condition: Condition, basis: Matrix, laue: tuple[Matrix, ...], among: Residues) -> Table:
    """A reflection passes if no equivalent lies in the condition's class, or if one that does satisfies the rule."""
    images = _images_within(basis, condition.reflections, laue)
    table = 0 if images else among.everything
    for image in images:
        table |= _satisfying(condition.rule, image, among)
    return table


def passing(conditions: Iterable[Condition], basis: Matrix, laue: tuple[Matrix, ...], among: Residues) -> Table:
    """Which integer sums of the rows of `basis` pass all the conditions, leaving aside its own zones and rows."""
    table = among.everything
    for condition in conditions:
        table &= _passing(condition, basis, laue, among)
    return table
