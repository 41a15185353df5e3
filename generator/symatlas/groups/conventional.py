"""Conventional cells of a lattice, from the symmetry axes of its point group.

Groups of the plane are treated as groups in space with a non-periodic c.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import permutations

from symatlas.algebra.congruences import congruences
from symatlas.algebra.matrices import (
    Matrix,
    Vector,
    apply,
    determinant,
    dot,
    identity,
    in_basis,
    in_space,
    integer_form,
    negative,
    product,
    scale,
    subtract,
    transpose,
)
from symatlas.algebra.triplets import parse_basis
from symatlas.groups.family import ROD, SPACE, Family
from symatlas.groups.group import adapted_basis
from symatlas.groups.point_group import crystal_class, matrix_closure
from symatlas.groups.rotations import rotation


def _reduced(vectors: Sequence[Vector], metric: Matrix, periodic: Sequence[bool]) -> list[Vector]:
    """Lagrange's reduction: take from each vector the nearest multiple of another, while that shortens it.

    Periodic and non-periodic vectors are kept apart.
    """
    vectors = list(vectors)
    kinds = [any(x for x, p in zip(vector, periodic) if p) for vector in vectors]
    pairs = [(i, j) for i, j in permutations(range(len(vectors)), 2) if kinds[i] == kinds[j]]
    while True:
        before = list(vectors)
        for i, j in pairs:
            image = apply(metric, vectors[j])
            overlap, length = dot(vectors[i], image), dot(vectors[j], image)
            if not -length <= 2 * overlap <= length:
                steps = round(Fraction(overlap, length))
                vectors[i] = subtract(vectors[i], scale(steps, vectors[j]))
        if vectors == before:
            return vectors


def _total(matrices: Iterable[Matrix]) -> Matrix:
    return tuple(tuple(map(sum, zip(*rows))) for rows in zip(*matrices))


@lru_cache(maxsize=1 << 12)
def _shortest_across(turn: Matrix, metric: Matrix, periodic: tuple[bool, ...]) -> list[Vector]:
    """A reduced basis of the lattice plane across a rotation W of order n, in a primitive basis; shortest first.

    That plane is the kernel of 1 + W + … + Wⁿ⁻¹. Lengths are measured in the sum of (Wᵏ)ᵀ·G·Wᵏ, which W keeps
    whatever the metric G is.
    """
    powers = matrix_closure((turn,), 3) or ()
    invariant = _total(product(transpose(power), product(metric, power)) for power in powers)
    # The solver takes 1 from its matrix.
    plane = congruences((_total([*powers, identity(3)]),), periodic).directions
    return sorted(_reduced(plane, invariant, periodic), key=lambda v: dot(v, apply(invariant, v)))


def conventional_basis(family: Family, matrices: tuple[Matrix, ...], lattice: tuple[Vector, ...]) -> Matrix:
    """One right-handed cell along the symmetry directions; `other_cells` leads from it to the rest.

    Its edges are found in a primitive basis, where the shortest lattice vector along an axis is its [uvw]. Where
    symmetry leaves a choice, they are short in the metric that makes the caller's own cell a unit cube.
    """
    system = crystal_class(matrices).system
    periodic = (*family.periodic, False)[:3]
    primitive = in_space(adapted_basis(family, matrices, lattice))
    whole, _ = integer_form(primitive)
    metric = product(transpose(whole), whole)

    def turns(order: int) -> Iterator[Matrix]:
        """The rotations and rotoinversions of this order, each made proper."""
        for matrix in matrices:
            if abs(kind := rotation(matrix).kind) == order:
                turn = in_basis(in_space(matrix), whole)
                yield turn if kind > 0 else negative(turn)

    if system == "triclinic":
        edges = _reduced(identity(3), metric, periodic)
    elif system in ("orthorhombic", "cubic"):
        edges = sorted({rotation(turn).axis for turn in list(turns(4)) or turns(2)})
    else:
        turn = next(turns({"monoclinic": 2, "tetragonal": 4}.get(system, 3)))
        a, b = _shortest_across(turn, metric, periodic)
        edges = [a, b if system == "monoclinic" else apply(turn, a), rotation(turn).axis]
    if determinant(whole) * determinant(tuple(edges)) < 0:
        edges[2] = scale(-1, edges[2])
    return product(primitive, transpose(edges))


def lattice_rotations(hexagonal: bool) -> tuple[Matrix, ...]:
    """The group 622 on hexagonal axes, or 432 on cubic ones."""
    generators = ("a+b,-a,c", "b,a,-c") if hexagonal else ("b,-a,c", "b,c,a")
    return matrix_closure(tuple(map(parse_basis, generators)), 3) or ()


@cache
def other_cells(family: Family, system: str) -> tuple[Matrix, ...]:
    """The changes of basis that lead from `conventional_basis` to every cell that a listed setting may have."""
    hexagonal = system in ("trigonal", "hexagonal")
    turns = lattice_rotations(hexagonal)
    cells = ["a,b,c"]
    if system in ("triclinic", "monoclinic"):
        cells += ["a,a+b,c", "a,-a+b,c", "a+b,b,c", "a-b,b,c"]
    elif family == ROD and (hexagonal or system == "tetragonal"):
        cells.append("a-b,a+2b,c" if hexagonal else "a-b,a+b,c")
    found = [product(parse_basis(cell), turn) for cell in cells for turn in turns]
    if family == SPACE and system == "trigonal":
        rhombohedral = parse_basis("2/3a+1/3b+1/3c,-1/3a+1/3b+1/3c,-1/3a-2/3b+1/3c")
        found += [product(turn, rhombohedral) for turn in turns]
    return tuple(found)
