"""Linear algebra modulo a prime, in sympy's matrices over GF(p). The same few systems recur, so results are cached."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product

from sympy import GF
from sympy.polys.matrices import DomainMatrix

from symatlas.algebra.matrices import Matrix, Vector, apply

Row = tuple[int, ...]
_field = cache(GF)


def modulo(vector: Vector, prime: int) -> Row:
    """The least residues of a vector of integers."""
    return tuple([x.numerator % prime for x in vector])


def apply_modulo(matrix: Matrix, vector: Vector, prime: int) -> Row:
    """The product of a matrix and a column, both of integers."""
    return modulo(apply(matrix, vector), prime)


def echelon_modulo(rows: Iterable[Vector], prime: int) -> dict[int, Row]:
    """The reduced echelon basis of the rows' span, by leading column."""
    return _echelon(frozenset(filter(any, [modulo(row, prime) for row in set(rows)])), prime)


@lru_cache(maxsize=1 << 12)
def _echelon(rows: frozenset[Row], prime: int) -> dict[int, Row]:
    if not rows:
        return {}
    field = _field(prime)
    entries = {i: {j: field(x) for j, x in enumerate(row) if x} for i, row in enumerate(rows)}
    reduced, pivots = DomainMatrix(entries, (len(rows), len(min(rows))), field).rref()
    return {pivot: tuple([int(x) % prime for x in row]) for pivot, row in zip(pivots, reduced.to_list())}


def solutions_modulo(equations: Iterable[Vector], unknowns: int, prime: int) -> Iterator[Row]:
    """Every x with row·(x, 1) ≡ 0 for each row, with that 1 left on its end."""
    basis = echelon_modulo(equations, prime)
    if unknowns in basis:  # The equations add up to 1 ≡ 0.
        return
    free = [column for column in range(unknowns) if column not in basis]
    for values in product(range(prime), repeat=len(free)):
        known = {**dict(zip(free, values)), unknowns: 1}
        yield tuple(
            -sum(basis[i][j] * x for j, x in known.items()) % prime if i in basis else known[i]
            for i in range(unknowns + 1)
        )
