"""From generators to a group, in sympy's matrices: the book's numbered list, and the centring vectors.

Two operations with one matrix W differ by a lattice translation. So a group is one operation for each W, and a lattice.

1. Each generator in turn extends the list of operations by whole cosets, which gives the book's numbering.
2. Whenever a product has a matrix that is already listed, the difference of the two is a lattice vector.
   By Schreier's lemma these differences and the cell's edges, with their images, span the lattice.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from sympy.polys.matrices import DomainMatrix

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, determinant, is_integral
from symatlas.algebra.seitz import augmented, column, linear_part, modulo_cell, translation_part
from symatlas.algebra.triplets import format_triplet, format_vector
from symatlas.errors import GeneratorError, LimitError
from symatlas.groups.family import Family
from symatlas.groups.group import Group
from symatlas.groups.point_group import LARGEST_ORDER, matrix_closure

MAX_GENERATORS = 1_000
MAX_OPERATIONS = 10_000


class _Listing:
    """The numbered list after some of the generators."""

    def __init__(self, family: Family, generators: tuple[Affine, ...], operations: dict[Matrix, DomainMatrix]) -> None:
        self.family, self.generators = family, generators
        self.operations = operations
        """One for each matrix, in the book's order."""
        self.translations: list[Vector] = []
        """The lattice vectors that products have brought to light."""

    def excess(self, operation: DomainMatrix, matrix: Matrix) -> Vector:
        """The lattice vector by which an operation differs from the listed one with its matrix."""
        return translation_part(modulo_cell(operation - self.operations[matrix], self.family.periodic))

    @cached_property
    def numbered(self) -> tuple[Affine, ...]:
        """The finished list, in the integer encoding."""
        return tuple([Affine.of(matrix, translation_part(op)) for matrix, op in self.operations.items()])


def generate(family: Family, generators: Sequence[Affine]) -> Group:
    """The group made by `generators` and the edges of the cell."""
    listing, translations = _identity_alone(family), []
    for generator in generators:
        if generator.matrix in listing.operations:
            translations.append(listing.excess(augmented(generator), generator.matrix))
        else:
            _check(family, generator)
            listing = _extended(listing, generator)
    translations += listing.translations
    if not all(is_integral(g.matrix) for g in listing.generators):  # The edges' images may then end inside the cell.
        images = [op * column(edge) for op in listing.operations.values() for edge in family.translations]
        translations += [translation_part(modulo_cell(image, family.periodic)) for image in images]
    generating = tuple(g.matrix for g in listing.generators)
    vectors = tuple(dict.fromkeys(filter(any, translations)))
    centring, centring_generators = _centring(family, vectors, generating, len(listing.operations))
    places = tuple(list(listing.operations).index(matrix) for matrix in generating)
    return Group(family, listing.numbered, places, centring, centring_generators)


@lru_cache(maxsize=8)
def _identity_alone(family: Family) -> _Listing:
    identity = augmented(Affine.unit(family.dimension))
    return _Listing(family, (), {linear_part(identity): identity})


@lru_cache(maxsize=1 << 11)  # The book's lists of generators begin alike for many groups.
def _extended(subgroup: _Listing, generator: Affine) -> _Listing:
    """Dimino's algorithm: a generator g extends the list L of a subgroup by the cosets g·L, g²·L, …

    These are all if g normalises L, as the book's generators do. Otherwise the earlier generators lead to more.
    """
    group = _Listing(subgroup.family, (*subgroup.generators, generator), dict(subgroup.operations))
    group.translations += subgroup.translations
    leaders: list[DomainMatrix] = []

    def add_coset(leader: DomainMatrix) -> bool:
        """Unless its matrix is listed already: then it brings a lattice vector."""
        if (matrix := linear_part(leader)) in group.operations:
            group.translations.append(group.excess(leader, matrix))
            return False
        leaders.append(leader)
        for operation in subgroup.operations.values():
            product = modulo_cell(leader * operation, group.family.periodic)
            group.operations[linear_part(product)] = product
        if len(group.operations) > LARGEST_ORDER:
            raise GeneratorError(
                f'"{format_triplet(generator)}" and the generators before it make an infinite point group; '
                "check that they all refer to the same axes."
            )
        return True

    g = power = augmented(generator)
    while add_coset(power):
        power = g * power
    powers = len(leaders)
    for place, leader in enumerate(leaders):  # The list grows until no generator leads out of it.
        for other in subgroup.generators if place < powers else group.generators:
            add_coset(augmented(other) * leader)
    return group


@lru_cache(maxsize=1 << 8)
def _centring(
    family: Family, translations: tuple[Vector, ...], matrices: tuple[Matrix, ...], order: int
) -> tuple[tuple[Vector, ...], tuple[Vector, ...]]:
    """The lattice vectors in one cell, and those among them that generate the rest.

    They are the sums of `translations` and of their images under the generating `matrices`, modulo the cell.
    `order` is that of the point group.
    """
    zero: Vector = (0,) * family.dimension
    found, generators = {zero: column(zero)}, []
    queue = list(translations)
    for vector in queue:
        if vector in found:
            continue
        if any(x for x, periodic in zip(vector, family.periodic) if not periodic):
            raise GeneratorError(
                f"The generators make the translation t({format_vector(vector)}), but {_periodicity(family)}."
            )
        generators.append(vector)
        translation = column(vector)
        for new in _new_cosets(dict(found), translation, family):
            found[translation_part(new)] = new
            if len(found) * order > MAX_OPERATIONS:
                raise LimitError(
                    f"The generators make more than {MAX_OPERATIONS:,} operations per cell, which is the limit; "
                    "look for a mistyped or rounded translation."
                )
        images = [modulo_cell(augmented(Affine.of(m)) * translation, family.periodic) for m in matrices]
        queue += map(translation_part, images)
    return tuple(found), tuple(generators)


def _new_cosets(known: dict[Vector, DomainMatrix], translation: DomainMatrix, family: Family) -> Iterator[DomainMatrix]:
    """For a group T of translations and one more, t: the members of t + T, 2t + T, … until T comes round again."""
    multiple = translation
    while translation_part(multiple) not in known:
        for vector in known.values():
            yield modulo_cell(multiple + vector, family.periodic)
        multiple = modulo_cell(multiple + translation, family.periodic)


def transformed(group: Group, change: Affine) -> Group:
    """The group in the setting that `change` = (P, p) leads to. The new cell's edges must be lattice vectors."""
    vectors = group.family.translations + group.centring_generators
    shifts = {Affine.shift(v).in_setting(change).reduced(group.family.periodic) for v in vectors}
    ordered = sorted(shifts, key=lambda shift: shift.translation)
    return generate(group.family, [*ordered, *(group.operations[g].in_setting(change) for g in group.generators)])


def check_count(count: int) -> None:
    """Refuse too many generators. For readers, before they parse anything."""
    if count > MAX_GENERATORS:
        raise LimitError(f"There are {count:,} generators, and the limit is {MAX_GENERATORS:,}.")


def _check(family: Family, generator: Affine) -> None:
    def refuse(fault: str) -> GeneratorError:
        return GeneratorError(f'"{format_triplet(generator)}" {fault}.')

    matrix, periodic = generator.matrix, family.periodic
    if len(matrix) != family.dimension:
        raise refuse(f"has {len(matrix)} coordinates, but a {family.name} group needs {family.dimension}")
    if any(generator.numerators) and not family.translations:
        raise refuse("moves the origin, which a point group keeps; leave out the translation")
    if determinant(matrix) == 0:
        raise refuse("has a singular matrix, so it is no symmetry operation")
    if abs(determinant(matrix)) != 1:
        raise refuse(f"changes volumes (its determinant is {determinant(matrix)}), so it is no symmetry operation")
    if any(x for row, p in zip(matrix, periodic) if not p for x, q in zip(row, periodic) if q):
        raise refuse(f"turns a lattice direction away from the lattice: {_periodicity(family)}")
    if matrix_closure((matrix,), family.dimension) is None:
        raise refuse("has a matrix of infinite order, so it makes an infinite group in every cell")


def _periodicity(family: Family) -> str:
    if not family.translations:
        return "a point group has none"
    return f"a {family.name} group is periodic along {family.periodic_axes} only"
