"""Hermann–Mauguin symbols that no list holds: extended ones, other cells, and subgroups in their parent's axes.

The places of a symbol give matrices, and its letter a lattice. The listed settings of that arithmetic
class are brought to the symbol's axes, and those are kept that have every screw and glide which it names.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, add, negative, scale
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import Setting, types_by_class
from symatlas.errors import GeneratorError
from symatlas.groups.closure import generate, transformed
from symatlas.groups.conventional import lattice_rotations
from symatlas.groups.descriptions import geometry
from symatlas.groups.family import FRIEZE, SPACE, Family
from symatlas.groups.glides import letters_in_use
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import LETTERS, centring
from symatlas.groups.rotations import Rotation, rotation
from symatlas.groups.site_symmetry import Direction, axis_symbol
from symatlas.groups.symbols import MIRROR, NOTHING, Place, Places, Symbol
from symatlas.read.places import CUBIC, HEXAGONAL, RHOMBOHEDRAL, Frame, divisions, frames
from symatlas.read.symbols import of_type, variants
from symatlas.relations.identification import identify


class Reading(NamedTuple):
    """One meaning of a symbol: a listed setting, on the symbol's axes."""

    setting: Setting
    group: Group
    symbol: Symbol
    axes: str


@cache
def _holohedry(hexagonal: bool) -> dict[Rotation, Matrix]:
    return {rotation(m): m for turn in lattice_rotations(hexagonal) for m in (turn, negative(turn))}


def _says_all(group: Group, places: Places, frame: Frame) -> bool:
    """Whether each place names the whole symmetry of its direction, as a short or a full symbol would."""
    rotations = [rotation(op.matrix) for op in group.operations]
    shortened = {Place(2, plane="m"): MIRROR}
    if frame == CUBIC:
        shortened |= {Place(4, plane="m"): MIRROR, Place(-3): Place(3)}
    for place, direction in zip(places, frame.directions):
        found = axis_symbol(r.kind for r in rotations if r.axis == direction)
        named = Place(place.order, 0, "m" if place.plane else "")
        if named not in (found, shortened.get(found)) and (named, len(places)) != (Place(-1), 1):
            return False
    return True


def _symmorphic(family: Family, letter: str, places: Places, frame: Frame) -> Group | None:
    """The group with the symbol's matrices and lattice, if there is one."""
    holohedry, size = _holohedry(frame == HEXAGONAL), family.dimension
    vectors, generators = centring("p" if frame == RHOMBOHEDRAL else letter, size), []
    for place, direction in frame.elements(places):
        for kind in (place.order, -2 if place.plane else 1):
            matrix = holohedry.get(Rotation(kind, direction if abs(kind) > 1 else (), int(abs(kind) > 2)))
            if matrix is None or (size == 2 and matrix[2][2] != 1):
                return None
            generators.append(Affine.of(tuple(row[:size] for row in matrix[:size])))
    try:
        group = generate(family, vectors + generators)
    except GeneratorError:
        return None
    return group if len(group.centring) == len(vectors) + 1 and _says_all(group, places, frame) else None


@lru_cache(maxsize=1 << 10)
def _lattice_parts(matrix: Matrix, vectors: tuple[Vector, ...], periodic: tuple[bool, ...]) -> set[Vector]:
    """What nearby lattice vectors add to the screw or glide part of an operation with this matrix."""
    cells = product(*[(-1, 0, 1) if p else (0,) for p in periodic])
    return {geometry(Affine.of(matrix, add(cell, vector))).intrinsic for cell in cells for vector in vectors}


def _intrinsic_parts(group: Group, kind: int, direction: Direction) -> tuple[Affine, set[Vector]]:
    """The operation of this kind along the direction, and the screw or glide parts in its coset."""
    op = next(op for op in group.operations if rotation(op.matrix) == (kind, direction, int(kind > 2)))
    own = geometry(op).intrinsic
    return op, {add(own, part) for part in _lattice_parts(op.matrix, group.centring, group.family.periodic)}


def _has_plane(group: Group, name: str, normal: Direction) -> bool:
    op, glides = _intrinsic_parts(group, -2, normal)
    names = {name for glide in glides if all(-1 < x < 1 for x in glide) for name in letters_in_use(glide, op)}
    return len(names & set("abc")) > 1 and "g1" not in names if name == "e" else name in names


def _has_axis(group: Group, place: Place, axis: Direction) -> bool:
    size = group.family.dimension
    periods = [scale(Fraction(1, n), axis[:size]) for n in (3, 2, 1)]
    period = next((vector for vector in periods if group.is_lattice_vector(vector)), (0,) * size)
    pitch = scale(Fraction(place.screw, place.order), period)
    return any(pitch) == bool(place.screw) and pitch in _intrinsic_parts(group, place.order, axis)[1]


def _has(group: Group, place: Place, direction: Direction) -> bool:
    has_axis = place.order < 2 or _has_axis(group, place, direction)
    return has_axis and (not place.plane or _has_plane(group, place.plane, direction))


def _arithmetic_class(group: Group) -> tuple[set[Matrix], set[Vector]]:
    return set(group.point_group.matrices), set(group.centring)


def _on_axes_of(symmorphic: Group) -> Iterator[list[tuple[Setting, Group]]]:
    """The listed settings of an arithmetic class on its axes, and then the same after a quarter turn."""
    family = symmorphic.family
    target, change = identify(symmorphic)
    members = [
        setting
        for default in types_by_class(family)[symmorphic.point_group.crystal_class]
        for setting in of_type(family, default.number)
        if setting.lattice_letter == target.lattice_letter
        and _arithmetic_class(setting.group) == _arithmetic_class(target.group)
    ]
    turn = Affine.of(parse_basis("b,-a,c" if family.dimension == 3 else "b,-a"))
    for back in [change.inverse()] + [turn @ change.inverse()] * (family != FRIEZE):
        moved = [(s, s.group if back == Affine.unit(family.dimension) else transformed(s.group, back)) for s in members]
        yield [(s, group) for s, group in moved if _arithmetic_class(group) == _arithmetic_class(symmorphic)]


def _on_screw_axis(group: Group) -> Group:
    """A group with a twofold axis alone has its origin on the kind that is named: I2_1 on the screw axis."""
    screws = (geometry(op) for _, op in group.operations_by_centring if any(geometry(op).intrinsic))
    origin = next(screws).locus.translation
    return transformed(group, Affine.shift(origin)) if any(origin) else group


def _in_frame(family: Family, letter: str, places: Places, frame: Frame, number: int | None) -> list[Reading]:
    symmorphic = _symmorphic(family, letter, places, frame)
    symbol = Symbol(letter.upper() if family == SPACE else letter, places, spaced=True)
    elements = frame.elements(places)
    for candidates in _on_axes_of(symmorphic) if symmorphic else ():
        fits = [(s, g) for s, g in candidates if number in (None, s.number) and all(_has(g, *e) for e in elements)]
        # I222 and I2_12_12_1 have the same kinds of element, as have Imma and Immb: there the wording decides.
        words = {place.shortened for place, _ in elements} - {NOTHING}
        worded = [fit for fit in fits if any(set(name.places) - {NOTHING} == words for name in variants(fit[0]))]
        if fits:
            moved = words == {Place(2, 1)} and len(fits[0][1].operations) == 2
            return [Reading(s, _on_screw_axis(g) if moved else g, symbol, frame.name) for s, g in worded or fits]
    return []


def readings(family: Family, symbol: str, number: int | None = None) -> list[Reading]:
    """For each division of the symbol into places, what it means on the likeliest axes. The type may be known."""
    letter, rest = symbol[:1].lower(), symbol[1:].strip().lower()
    found: list[Reading] = []
    for places in divisions(rest) if rest and letter in LETTERS[family] else ():
        in_frames = (_in_frame(family, letter, places, frame, number) for frame in frames(family, letter, places))
        found += next(filter(None, in_frames), [])
    # I21 is I2_1 sooner than I 2 1, the orthorhombic subgroup of I23.
    return [reading for reading in found if reading.symbol.places[1:] != (NOTHING,)] or found
