"""The shortest rule, in the book's vocabulary, that tells present reflections from absent ones.

This is a weighted set cover, as in the Quine–McCluskey method: list the alternatives that admit no absent reflection,
drop those that a shorter one makes idle, and choose the shortest list that admits every present reflection.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from operator import add
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, identity, negative
from symatlas.groups.conditions.residues import Residues, Table
from symatlas.groups.conditions.rules import Alternative, Congruence, Rule, in_reading_order

# What the book says of several indices at once, by the number of free indices.
_PAIRS = [Congruence(form, 2) for form in ((1, 1, 0), (1, 0, 1), (0, 1, 1))]
_SUMS: dict[int, list[Alternative]] = {
    1: [],
    2: [(Congruence((1, 1), 2),), (Congruence((1, 1), 4),), (Congruence((2, 1), 4),)],
    3: [
        *[(pair,) for pair in _PAIRS],
        tuple(_PAIRS),
        *[(Congruence((1, 1, 1), modulus, residue),) for modulus, residue in ((2, 0), (4, 0), (4, 2))],
        (Congruence((2, 0, 1), 4),),
        *[(Congruence((1, -1, 0), 3, residue),) for residue in (1, 2)],
    ],
}


class _Length(NamedTuple):
    """How long an alternative or a whole rule is. The fields count in this order."""

    clauses: int = 0
    """h,k=2n and l=4n has two."""
    letters: int = 0
    moduli: int = 0
    """Their sum."""
    zero_residues: int = 0
    """The book has l=2n+1 or h=2n rather than h=2n or k=2n."""

    def plus(self, other: "_Length") -> "_Length":
        return _Length(*map(add, self, other))


class _Candidate(NamedTuple):
    """An alternative, behind what ranks it: the least is the one that the book would print."""

    length: _Length
    residues: tuple[int, ...]
    indices: Matrix
    """Ranks the choice of letters, where the centring makes several equivalent."""
    alternative: Alternative


def _alternatives(among: Residues, present: Table, absent: Table) -> Iterator[tuple[Alternative, Table]]:
    """Those that admit some present reflection and no absent one. Each index is given at most one residue."""
    moduli = [m for m in range(2, among.period + 1) if among.period % m == 0]
    sums = [each for each in _SUMS[among.rank] if each[0].modulus in moduli]
    partial = [(each, among.satisfying(each)) for each in [(), *sums]]
    for index in identity(among.rank):
        choices = [Congruence(tuple(map(int, index)), m, residue) for m in moduli for residue in range(m)]
        tables = [(choice, among.satisfying([choice])) for choice in choices]
        partial += [
            ((*alternative, choice), table & narrower)
            for alternative, table in partial
            if table & absent or len(alternative) < among.rank
            for choice, narrower in tables
            if table & narrower & present
        ]
    return ((alternative, table & present) for alternative, table in partial if table & present and not table & absent)


def _letters(alternative: Alternative) -> int:
    return sum([bool(x) for congruence in alternative for x in congruence.form])


def _clauses(alternative: Alternative) -> int:
    """Congruences with one modulus and one residue share a clause: h,k=2n."""
    return len({(congruence.modulus, congruence.residue) for congruence in alternative})


def _is_idiomatic(congruences: Alternative, rank: int) -> bool:
    """Several clauses spell out every index, as in h,k=2n+1 and l=4n+2. The sum 2h+l stands alone."""
    leaves_an_index_out = _clauses(congruences) > 1 and len(congruences) < rank
    joins_a_doubled_index = len(congruences) > 1 and 2 in congruences[0].form
    return not (leaves_an_index_out or joins_a_doubled_index)


def _candidate(congruences: Alternative) -> _Candidate:
    """The alternative in reading order, ranked among those that admit the same reflections."""
    alternative = in_reading_order(congruences)
    forms, moduli, residues = zip(*alternative)
    length = _Length(_clauses(alternative), _letters(alternative), sum(moduli), residues.count(0))
    # The book takes the first letter for one index (h=2n), and the last letters for an even pair (k+l=2n).
    is_even_pair = length.letters == 2 and (moduli[0], residues[0]) == (2, 0)
    return _Candidate(length, residues, forms if is_even_pair else negative(forms), alternative)


def _cheapest_cover(candidates: list[tuple[Table, _Candidate]], wanted: Table) -> list[_Candidate]:
    """The shortest list of candidates whose tables hold all of `wanted`.

    Some candidate must admit the first wanted residue. Each is tried, and what it leaves is covered in the same way.
    """

    @cache
    def cover(rest: Table) -> tuple[_Length, list[_Candidate]]:
        if not rest:
            return _Length(), []
        first = rest & -rest
        options = [(cover(rest & ~table), candidate) for table, candidate in candidates if table & first]
        return min((length.plus(new.length), sorted([*others, new])) for (length, others), new in options)

    return cover(wanted)[1]


def _place(alternative: Alternative) -> tuple[object, ...]:
    """The book starts with the lowest modulus, and puts h=2n+1 before h=2n, and h=4n+2 before h=4n."""
    last = alternative[-1]
    residues = [congruence.residue or congruence.modulus for congruence in alternative]
    return last.modulus, -_letters(alternative), residues, [not x for x in last.form], alternative


@lru_cache(maxsize=1 << 10)
def shortest_rule(among: Residues, present: Table, absent: Table, permutations: tuple[Matrix, ...]) -> Rule:
    """In the free indices. An alternative also stands for its images under `permutations`, if any are given."""
    plainest: dict[Table, _Candidate] = {}
    for congruences, table in _alternatives(among, present, absent):
        if _is_idiomatic(congruences, among.rank):
            candidate = _candidate(congruences)
            plainest[table] = min(candidate, plainest.get(table, candidate))
    orbits = [orbit for orbit in among.orbits(permutations) if orbit & present]
    useful: list[tuple[Table, _Candidate]] = []
    for table, candidate in sorted(plainest.items(), key=lambda item: item[1]):
        reach = sum([orbit for orbit in orbits if orbit & table]) if permutations else table
        if all(reach & ~cheaper for cheaper, _ in useful):
            useful.append((reach, candidate))
    return tuple(sorted((candidate.alternative for candidate in _cheapest_cover(useful, present)), key=_place))
