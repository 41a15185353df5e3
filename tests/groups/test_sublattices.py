import itertools

from engine import defaults, every_family
from symatlas.algebra.matrices import apply
from symatlas.groups.subgroups.sublattices import maximal_sublattices


def invariant_subspaces(matrices, periodic, prime):
    """By search: the proper subspaces of T/pT that the matrices keep, each as the set of its vectors."""
    vectors = list(itertools.product(*[range(prime if wraps else 1) for wraps in periodic]))
    spans = {
        frozenset(tuple((i * x + j * y) % prime for x, y in zip(u, v)) for i in range(prime) for j in range(prime))
        for u, v in itertools.combinations_with_replacement(vectors, 2)
    }
    return [
        span
        for span in spans
        if len(span) < len(vectors)
        and all(tuple(x % prime for x in apply(m, v)) in span for m in matrices for v in span)
    ]


@every_family
def test_the_maximal_invariant_sublattices_are_those_of_a_full_search(family):
    by_matrices = {
        frozenset(own.group.primitive_operations[g].matrix for g in own.group.generators): own.group
        for own in defaults(family)
    }
    for (matrices, group), prime in itertools.product(by_matrices.items(), (2, 3)):
        searched = invariant_subspaces(matrices, family.periodic, prime)
        maximal = [sorted(span) for span in searched if not any(span < other for other in searched)]
        vectors = list(itertools.product(*[range(prime if wraps else 1) for wraps in family.periodic]))
        ours = [
            [v for v in vectors if not any(x % prime for x in apply(found.forms, v))]
            for found in maximal_sublattices(group, prime)
        ]
        assert sorted(ours) == sorted(maximal)
