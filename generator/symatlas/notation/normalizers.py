"""The symbol and the basis of a Euclidean normalizer, as the book's table has them."""

from symatlas.algebra.matrices import primitive
from symatlas.notation.changes import basis_vector
from symatlas.notation.forms import bracketed
from symatlas.notation.spans import Spans, italic, joined, separator, superscript, words
from symatlas.notation.symbols import symbol
from symatlas.relations.normalizer import BasisVector, EuclideanNormalizer


def normalizer_symbol(normalizer: EuclideanNormalizer, family: str) -> Spans:
    """`Pmmm`, or `P^1 4/mmm` with the number of continuous directions."""
    named = normalizer.symbol
    if not normalizer.continuous:
        return symbol(named, family)
    lattice = symbol(named._replace(places=()), family) + superscript(str(len(normalizer.continuous)))
    return lattice + words(" ") + symbol(named._replace(lattice=""))


def _edge(edge: BasisVector) -> Spans:
    if not edge.continuous:
        return basis_vector(edge.vector)
    along = primitive(edge.vector)
    return italic("eps*") + (
        basis_vector(along) if sum(along) == 1 and min(along) == 0 else bracketed(basis_vector(along))
    )


def normalizer_basis(normalizer: EuclideanNormalizer) -> Spans:
    """`1/2a,1/2b,eps*c`, where ε is arbitrarily small."""
    return joined(separator(","), map(_edge, normalizer.basis))
