"""Hermann–Mauguin symbols of subgroups and supergroups, in the axes of the page that lists them.

The group's own listed symbol says which axis lies along each direction. That holds in any cell; only
the places, the lattice letter and the glide letters depend on the cell, and those are derived anew.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import permutations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, apply, identity, in_basis, in_space, product
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.catalogue.settings import Setting, types
from symatlas.groups.descriptions import geometry
from symatlas.groups.glides import letter_of_planes
from symatlas.groups.hermann_mauguin import NOTHING, Place, Places, Symbol
from symatlas.groups.lattice_letters import lattice_letter
from symatlas.groups.rotations import positive_direction, rotation
from symatlas.groups.site_symmetry import (
    HEXAGONAL,
    ORTHORHOMBIC,
    RECTANGULAR,
    Direction,
    Directions,
    symmetry_directions,
)
from symatlas.groups.subgroups.maximal import Cosets
from symatlas.relations.arithmetic_classes import basis_cost
from symatlas.relations.identification import Placement, placements, simplest_placements
from symatlas.relations.subgroups.stated_cells import parallel_cell


class Stated(NamedTuple):
    symbol: Symbol
    cell: Matrix
    """The basis that the symbol refers to."""


@cache
def _places(setting: Setting) -> Directions:
    """The directions that the places of the setting's full symbol stand for."""
    if setting.family.dimension == 3 and setting.system == "monoclinic":
        return ORTHORHOMBIC
    if setting.family.dimension == 2 and setting.full_symbol.places == (Place(2), NOTHING, NOTHING):
        return RECTANGULAR
    return symmetry_directions(setting.group)[: len(setting.full_symbol.places)]


@cache
def _elements(setting: Setting) -> dict[Direction, Place]:
    """What the full symbol has for each symmetry direction."""
    parts = setting.full_symbol.places
    return {d: part for directions, part in zip(_places(setting), parts) for d in directions if part != NOTHING}


def _shortened(parts: Sequence[Place], system: str, keep_axes: bool) -> Places:
    """Beside a plane the short symbol drops the axis, but for the main one, and for the only one."""
    if keep_axes or system == "monoclinic":
        return tuple(parts)
    main = system in ("tetragonal", "hexagonal")
    return tuple(part if main and i == 0 else part.shortened for i, part in enumerate(parts))


@lru_cache(maxsize=1 << 12)
def _carried_elements(setting: Setting, basis: Matrix) -> dict[Direction, Place]:
    return {positive_direction(apply(in_space(basis), d)): part for d, part in _elements(setting).items()}


def _has_both_axes(cosets: Cosets, direction: Direction) -> bool:
    """Whether twofold rotation and screw axes alternate: a lattice vector then has half a period along them."""
    turns = [op.matrix for op in cosets.operations if rotation(op.matrix)[:2] == (2, direction)]
    along = [geometry(Affine.of(matrix, vector)).intrinsic for matrix in turns for vector in cosets.lattice]
    return lattice_basis([*cosets.lattice, *along]) != lattice_basis(cosets.lattice)


def _symbol(letter: str, cosets: Cosets, placement: Placement, places: Directions, hints: Places = ()) -> Symbol:
    """`hints` are the places of the parent's full symbol, which decide where a direction has elements of two kinds."""
    own, system = placement.setting, placement.setting.system
    if system == "triclinic":
        return Symbol(letter, own.short_symbol.places)
    elements = _carried_elements(own, placement.basis)
    unmoved = placement.basis == identity(len(placement.basis))
    parts = []
    for place, directions in enumerate(places):
        present = [d for d in directions if d in elements]
        if not present:
            parts.append(NOTHING)
            continue
        # A set with all three edges is read along c, as in Pa-3; a fourfold axis outranks the others of its set.
        direction = max(present, key=lambda d: (abs(elements[d].order) == 4, d == (0, 0, 1)))
        part = elements[direction]
        hint = hints[place] if hints else NOTHING
        if part.plane and not (unmoved and places == _places(own)):
            reflection = next(op for op in cosets.operations if rotation(op.matrix)[:2] == (-2, direction))
            part = part._replace(plane=letter_of_planes(reflection, cosets.lattice, (hint.plane, part.plane)))
        if part.order == 2 and hints and _has_both_axes(cosets, direction):
            # A screw that stands alone stays, since it tells I2_12_12_1 from I222.
            screw = (hint.order, hint.screw) == (2, 1) or (part.screw and not part.plane)
            part = part._replace(screw=int(screw))
        parts.append(part)
    # With an empty place the book keeps the axes, as in P2/m12/m, unless the symbol reads as a usual one.
    usual = system == "cubic" or len(places) < 3 or (system == "trigonal" and places == HEXAGONAL)
    return Symbol(letter, _shortened(parts, system, keep_axes=NOTHING in parts and not usual))


def symbol_with_same_lattice(parent: Setting, cosets: Cosets) -> Symbol:
    """With as many places as the parent's symbol, and its lattice letter."""
    placement = min(simplest_placements(parent.family, *cosets), key=lambda found: any(found.mismatch.numerators))
    return _symbol(parent.lattice_letter, cosets, placement, _places(parent), parent.full_symbol.places)


def _listed_symbol(setting: Setting) -> Symbol:
    return setting.full_symbol._replace(spaced=False) if setting.system == "monoclinic" else setting.short_symbol


@cache
def _even_shears(setting: Setting) -> tuple[Matrix, ...]:
    """Adding twice one edge to another within an oblique net changes no symbol."""
    size, periodic, matrices = setting.family.dimension, setting.family.periodic, setting.group.point_group.matrices
    shears = [
        tuple(
            tuple(step if (row, column) == (i, j) else int(row == column) for column in range(size))
            for row in range(size)
        )
        for i, j in permutations(range(size), 2)
        for step in (2, -2)
        if periodic[i] and periodic[j]
    ]
    return identity(size), *(s for s in shears if all(in_basis(m, s) == m for m in matrices))


@lru_cache(maxsize=1 << 12)
def _obliquity(cell: Matrix) -> tuple[object, ...]:
    """The book keeps each new edge on the side of the old one with its name."""
    return sum(row[i] <= 0 for i, row in enumerate(cell)), basis_cost(cell)


@lru_cache(maxsize=1 << 12)
def _least_oblique(basis: Matrix, shears: tuple[Matrix, ...]) -> Matrix:
    return min([product(basis, shear) for shear in shears], key=_obliquity)


def _on_own_oblique_cell(parent: Setting, cosets: Cosets) -> Stated:
    shears = _even_shears(parent)
    cells = [_least_oblique(found.basis, shears) for found in placements(parent.family, *cosets, only=parent)]
    return Stated(_listed_symbol(parent), min(cells, key=_obliquity))


def _treats_edges_alike(cell: Matrix) -> bool:
    return len({(i == j, x) for i, row in enumerate(cell) for j, x in enumerate(row)}) == 2


def _has_usual_glide(setting: Setting) -> bool:
    """That of cell choice 1, which the book prefers where the origin leaves a choice: I12/c1 to I12/a1."""
    first = f"{setting.unique_axis or setting.axes}1"
    others = types(setting.family)[setting.number]
    return all(other.full_symbol.places == setting.full_symbol.places for other in others if other.label == first)


def _on_listed_cell(parent: Setting, cosets: Cosets) -> Stated:
    """Rhombohedral axes stay rhombohedral if they can."""
    found = list(placements(parent.family, *cosets))
    fitting = [p for p in found if p.setting.label == parent.label] or [p for p in found if p.setting.parent is None]
    # The book gives a rhombohedral cell as b+c, a+c, a+b, which treats the three edges alike.
    placement = min(fitting, key=lambda p: p.setting.label == "R" and not _treats_edges_alike(p.basis))
    return Stated(_listed_symbol(placement.setting), placement.basis)


def stated_with_same_class(parent: Setting, cosets: Cosets, isomorphic: bool = False) -> Stated:
    """On a cell parallel to the parent's where a letter describes it, and else on a listed setting's cell."""
    if isomorphic and parent.system in ("triclinic", "monoclinic"):
        return _on_own_oblique_cell(parent, cosets)
    cell = parallel_cell(parent.family, cosets.lattice)
    letter = lattice_letter(parent.family, cosets.lattice, cell)
    if letter is None or (parent.lattice_letter == "R" and (letter != "P" or len(parent.group.centring) == 1)):
        return _on_listed_cell(parent, cosets)
    cosets = cosets.in_setting(Affine.of(cell))
    nearest = simplest_placements(parent.family, *cosets)
    placement = min(nearest, key=lambda found: (found.setting != parent, not _has_usual_glide(found.setting)))
    if placement.basis == identity(len(cell)):
        return Stated(_listed_symbol(placement.setting), cell)
    return Stated(_symbol(letter, cosets, placement, _places(parent)[: len(_places(placement.setting))]), cell)
