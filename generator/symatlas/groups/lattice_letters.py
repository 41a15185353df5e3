"""What lattice letters stand for."""

from functools import cache, lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, inverse, product, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.algebra.triplets import parse_triplet
from symatlas.groups.family import FRIEZE, LAYER, PLANE, ROD, SPACE, Family

LETTERS = {SPACE: "pabcifrh", LAYER: "pch", ROD: "p", PLANE: "pch", FRIEZE: "p"}
"""Those of Hermann–Mauguin symbols. Only Hall symbols have s and t."""
SHELX_LETTERS = "PIRFABC"
"""In the order that LATT numbers them."""

_CENTRING = {
    "p": "",
    "a": "0,1/2,1/2",
    "b": "1/2,0,1/2",
    "c": "1/2,1/2,0",
    "i": "1/2,1/2,1/2",
    "f": "0,1/2,1/2 1/2,0,1/2 1/2,1/2,0",
    "r": "2/3,1/3,1/3 1/3,2/3,2/3",
    "s": "1/3,1/3,2/3 2/3,2/3,1/3",
    "t": "1/3,2/3,1/3 2/3,1/3,2/3",
    "h": "2/3,1/3,0 1/3,2/3,0",
}


def centring(letter: str, dimension: int = 3) -> list[Affine]:
    """The centring translations, without zero."""
    return [Affine.shift(parse_triplet(text).translation[:dimension]) for text in _CENTRING[letter.lower()].split()]


@cache
def _letter_by_lattice(family: Family) -> dict[tuple[Vector, ...], str]:
    shifts = {letter: centring(letter, family.dimension) for letter in LETTERS[family]}
    vectors = [(letter, [shift.translation for shift in found]) for letter, found in shifts.items()]
    if family == SPACE:
        vectors.append(("r", [parse_triplet("1/3,2/3,1/3").translation]))  # The reverse setting.
    return {lattice_basis([*family.translations, *found]): letter for letter, found in vectors}


@lru_cache(maxsize=1 << 12)
def lattice_letter(family: Family, lattice: tuple[Vector, ...], cell: Matrix) -> str | None:
    """How a cell of the lattice is centred, if a letter says it."""
    letter = _letter_by_lattice(family).get(lattice_basis(transpose(product(inverse(cell), transpose(lattice)))))
    return letter.upper() if letter and family == SPACE else letter
