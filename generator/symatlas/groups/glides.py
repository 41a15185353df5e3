"""The letters of glide planes."""

from functools import lru_cache

from symatlas.algebra.matrices import Matrix, Vector, cross, dot, primitive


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
