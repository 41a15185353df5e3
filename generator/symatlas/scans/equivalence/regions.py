"""Two sets of inequalities for one region, by Fourier–Motzkin elimination."""

from itertools import combinations, pairwise

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector, add, apply, determinant, dot, inverse, primitive, ratio, scale, subtract
from symatlas.algebra.triplets import parse_form
from symatlas.errors import TripletError
from symatlas.scans.equivalence.points import site

_MOST_INEQUALITIES = 30


def _inequalities(chains: list[str]) -> set[Vector]:
    """Each as (a, b, c, d), for ax + by + cz + d ≥ 0."""
    found: list[Vector] = []
    for chain in chains:
        forms = [parse_form(part) for part in chain.replace(" ", "").split("<=")]
        bounds = [subtract((*high, b), (*low, a)) for (low, a), (high, b) in pairwise(forms)]
        if not bounds or not all(any(bound[:3]) for bound in bounds):
            raise TripletError(f'"{chain}" bounds no coordinate.')
        found += map(primitive, bounds)
    if not len(found) == len(set(found)) <= _MOST_INEQUALITIES:
        raise TripletError("The inequalities repeat themselves, or are too many.")
    return set(found)


def _has_interior(inequalities: set[Vector]) -> bool:
    """Whether some point satisfies them all strictly."""
    for axis in range(3):
        lower = [each for each in inequalities if each[axis] > 0]
        upper = [each for each in inequalities if each[axis] < 0]
        inequalities = {each for each in inequalities if not each[axis]}
        if axis == 2 and lower and upper:  # On the last axis, only the tightest bounds matter.
            lower, upper = (
                [min(side, key=lambda each: ratio(each[3], max(each[2], -each[2])))] for side in (lower, upper)
            )
        inequalities |= {primitive(add(scale(-v[axis], u), scale(u[axis], v))) for u in lower for v in upper}
    return all(each[3] > 0 for each in inequalities)


def _implies(region: set[Vector], others: set[Vector]) -> bool:
    return not any(_has_interior(region | {scale(-1, each)}) for each in others - region)


def same_region(ours: list[str], theirs: list[str]) -> bool:
    mine, other = _inequalities(ours), _inequalities(theirs)
    return _has_interior(mine) and _has_interior(other) and _implies(mine, other) and _implies(other, mine)


def are_corners(vertices: list[str], chains: list[str], dimension: int) -> bool:
    """Whether these are the region's vertices, each once."""
    faces, corners = _inequalities(chains), set()
    for meeting in combinations(faces, dimension):
        normals = tuple(face[:dimension] for face in meeting)
        if determinant(normals):
            point = apply(inverse(normals), tuple(-face[3] for face in meeting))
            if all(dot(face[:dimension], point) + face[3] >= 0 for face in faces):
                corners.add(Affine.point(point))
    return sorted(site(vertex, dimension) for vertex in vertices) == sorted(corners)
