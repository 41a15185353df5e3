"""The letters of glide planes.

`glide_letter` names one operation. The book names a plane by other rules in a symbol, at the origin and in a
diagram, since a plane has many glide vectors, and a direction many planes.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, add, apply, cross, dot, identity, primitive, scale, subtract
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.groups.descriptions import geometry
from symatlas.groups.rotations import rotation

_HALF = Fraction(1, 2)


def glide_letter(glide: Vector, plane: Matrix) -> str:
    """m, a, b, c, n, d or g, for a glide vector in a plane whose directions are the columns of `plane`."""
    parts = [(axis, max(x, -x)) for axis, x in zip("abc", glide) if x]
    if not parts:
        return "m"
    if len(parts) == 1:
        return parts[0][0] if parts[0][1] * 2 == 1 else "g"
    # n and d run along a diagonal of the plane's mesh, so they move on every axis that the plane spans.
    if len(glide) == 3 and len(parts) == sum(map(any, plane)):
        if all(x * 2 == 1 for _, x in parts):
            return "n"
        if all(x.denominator == 4 for _, x in parts):
            return "d"
    return "g"


def letters_in_use(glide: Vector, reflection: Affine) -> set[str]:
    """Every letter that some edition of the tables gives to this glide."""
    if not any(glide):
        return {"m"}
    if len(glide) == 2:
        return {"g"}
    if sum(x.denominator == 4 for x in glide) < 2:
        return {glide_letter(glide, geometry(reflection).locus.matrix)}
    # On the diagonal of a C cell, the editions of the tables have b, d, g, g_1 and g_2.
    if sum(map(bool, rotation(reflection.matrix).axis)) == 1 or glide[2].denominator == 4:
        return {"d"}
    return {"d", "g", "g2"} if glide[2] else {"d", "g", "g1", "a", "b"}


def letter_at_point(matrix: Matrix, glides: Sequence[Vector]) -> str:
    """Of the one plane through a point, which has these short glide vectors. With two axial ones it is e."""
    plane = geometry(Affine.of(matrix)).locus.matrix
    letters = {glide_letter(glide, plane) for glide in glides}
    if len(matrix) == 2:
        return "g"
    if len(letters & set("abc")) == 2 or ("c" in letters and not all(glide[2] for glide in glides)):
        return "e"
    return min(letters, key="abcndg".index)


@lru_cache(maxsize=1 << 11)
def letter_of_planes(reflection: Affine, lattice: tuple[Vector, ...], preferred: tuple[str, ...]) -> str:
    """For a symbol, of all parallel planes: a preferred letter if there is such a plane, or else the first that is."""
    matrix, glide = reflection.matrix, geometry(reflection).intrinsic
    # A lattice vector adds its component in the plane to the glide vector.
    glides = lattice_basis(scale(_HALF, add(vector, apply(matrix, vector))) for vector in lattice)

    def within(vector: Vector, span: tuple[Vector, ...]) -> bool:
        return lattice_basis([*span, vector]) == lattice_basis(span)

    edges = {name: scale(_HALF, e) for name, e in zip("abc", identity(len(matrix))) if apply(matrix, e) == e}
    if within(glide, glides):
        return "m"
    if len(matrix) == 2:
        return "g"
    present = [name for name in "cab" if name in edges and within(subtract(edges[name], glide), glides)]
    if len(present) == 2 and within(subtract(*edges.values()), lattice):
        return "e"
    body = _HALF, _HALF if rotation(matrix).axis != (1, 1, 0) else -_HALF, _HALF
    present += ["n"] if within(subtract(geometry(Affine.of(matrix, body)).intrinsic, glide), glides) else []
    return next((letter for letter in [*preferred, *present] if letter in present), "d")


@lru_cache(maxsize=1 << 11)
def glide_type(glide: Vector, periods: tuple[Vector, ...], first: Vector, second: Vector) -> str:
    """How a plane glides, in the letters that it would have if two of its directions were a and b."""
    if not any(glide):
        return "m"
    if len(periods) == 1:
        return "b" if any(cross(glide, first)) else "a"
    normal = cross(*periods)

    def parities(vector: Vector) -> list[int]:
        """Of the coordinates of the shortest lattice vector along `vector`."""
        return [n % 2 for n in primitive([dot(cross(vector, period), normal) for period in periods])]

    # Twice a glide is a lattice vector, so these parities tell which glides differ by a lattice vector.
    own, a, b = map(parities, (glide, first, second))
    if a == b:
        return "e" if own == a else "d"
    return "a" if own == a else "b" if own == b else "n"
