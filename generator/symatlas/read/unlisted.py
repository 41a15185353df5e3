"""Hermann–Mauguin symbols that no list holds: extended ones, other cells, and subgroups in their parent's axes.

The places of a symbol give matrices, and its letter a lattice. The listed settings of that arithmetic
class are brought to the symbol's axes, and those are kept that have every screw and glide which it names.
"""

from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, add, negative, scale
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import Setting, settings, types_by_class
from symatlas.errors import GeneratorError
from symatlas.groups.closure import generate, transformed
from symatlas.groups.conventional import lattice_rotations
from symatlas.groups.descriptions import geometry
from symatlas.groups.family import FRIEZE, SPACE, Family
from symatlas.groups.glides import letters_in_use
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import MIRROR, NOTHING, Place, Places, Symbol
from symatlas.groups.lattice_letters import LETTERS, centring
from symatlas.groups.rotations import Rotation, rotation
from symatlas.groups.site_symmetry import Direction, axis_symbol
from symatlas.read.places import CUBIC, HEXAGONAL, ORTHORHOMBIC, RHOMBOHEDRAL, SymbolAxes, divisions, frames
from symatlas.read.symbol_table import of_type, preference, spaced_short, variants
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


def _says_all(group: Group, places: Places, frame: SymbolAxes) -> bool:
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


def _symmorphic(family: Family, letter: str, places: Places, frame: SymbolAxes) -> Group | None:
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


@lru_cache(maxsize=1 << 10)
def _intrinsic_parts(op: Affine, vectors: tuple[Vector, ...], periodic: tuple[bool, ...]) -> set[Vector]:
    """The screw or glide parts in the operation's coset."""
    own = geometry(op).intrinsic
    return {add(own, part) for part in _lattice_parts(op.matrix, vectors, periodic)}


def _along(group: Group, kind: int, direction: Direction) -> Affine:
    return next(op for op in group.operations if rotation(op.matrix) == (kind, direction, int(kind > 2)))


def _plane_letters(group: Group, normal: Direction) -> set[str]:
    return _letters_in_coset(_along(group, -2, normal), group.centring, group.family.periodic)


@lru_cache(maxsize=1 << 10)
def _letters_in_coset(op: Affine, vectors: tuple[Vector, ...], periodic: tuple[bool, ...]) -> set[str]:
    glides = _intrinsic_parts(op, vectors, periodic)
    names = {name for glide in glides if all(-1 < x < 1 for x in glide) for name in letters_in_use(glide, op)}
    return (names - {"e"}) | ({"e"} if len(names & set("abc")) > 1 and "g1" not in names else set())


def _has_axis(group: Group, place: Place, axis: Direction) -> bool:
    size = group.family.dimension
    periods = [scale(Fraction(1, n), axis[:size]) for n in (3, 2, 1)]
    period = next((vector for vector in periods if group.is_lattice_vector(vector)), (0,) * size)
    pitch = scale(Fraction(place.screw, place.order), period)
    parts = _intrinsic_parts(_along(group, place.order, axis), group.centring, group.family.periodic)
    return any(pitch) == bool(place.screw) and pitch in parts


def _has(group: Group, place: Place, direction: Direction) -> bool:
    has_axis = place.order < 2 or _has_axis(group, place, direction)
    return has_axis and (not place.plane or place.plane in _plane_letters(group, direction))


def _arithmetic_class(group: Group) -> tuple[set[Matrix], set[Vector]]:
    return set(group.point_group.matrices), set(group.centring)


@lru_cache(maxsize=1 << 8)
def _on_axes_of(
    family: Family, letter: str, places: Places, frame: SymbolAxes, turned: bool
) -> list[tuple[Setting, Group]]:
    """The listed settings of a symmorphic symbol's arithmetic class on its axes, or the same after a quarter turn."""
    symmorphic = _symmorphic(family, letter, places, frame)
    if not symmorphic or (turned and family == FRIEZE):
        return []
    target, change = identify(symmorphic)
    members = [
        setting
        for default in types_by_class(family)[symmorphic.point_group.crystal_class]
        for setting in of_type(family, default.number)
        if setting.lattice_letter == target.lattice_letter
        and _arithmetic_class(setting.group) == _arithmetic_class(target.group)
    ]
    turn = Affine.of(parse_basis("b,-a,c" if family.dimension == 3 else "b,-a"))
    back = turn @ change.inverse() if turned else change.inverse()
    moved = [(s, s.group if back == Affine.unit(family.dimension) else transformed(s.group, back)) for s in members]
    return [(s, group) for s, group in moved if _arithmetic_class(group) == _arithmetic_class(symmorphic)]


def _on_screw_axis(group: Group) -> Group:
    """A group with a twofold axis alone has its origin on the kind that is named: I2_1 on the screw axis."""
    screws = (geometry(op) for _, op in group.operations_by_centring if any(geometry(op).intrinsic))
    origin = next(screws).locus.translation
    return transformed(group, Affine.shift(origin)) if any(origin) else group


def _is_worded(setting: Setting, words: set[Place]) -> bool:
    """I222 and I2_12_12_1 have the same kinds of element, as have Imma and Immb: there the wording decides."""
    return any(set(name.places) - {NOTHING} == words for name in variants(setting))


def _in_frame(family: Family, letter: str, places: Places, frame: SymbolAxes, number: int | None) -> list[Reading]:
    unglided = tuple(Place(place.order, 0, "m" if place.plane else "") for place in places)
    symbol = Symbol(letter.upper() if family == SPACE else letter, places, spaced=True)
    elements = frame.elements(places)
    for turned in (False, True):
        candidates = _on_axes_of(family, letter, unglided, frame, turned)
        fits = [(s, g) for s, g in candidates if number in (None, s.number) and all(_has(g, *e) for e in elements)]
        words = {place.shortened for place, _ in elements} - {NOTHING}
        worded = [fit for fit in fits if _is_worded(fit[0], words)]
        if fits:
            moved = words == {Place(2, 1)} and len(fits[0][1].operations) == 2
            return [Reading(s, _on_screw_axis(g) if moved else g, symbol, frame.name) for s, g in worded or fits]
    return []


def _on_doubled_cell(letter: str, places: Places) -> list[Places]:
    """ICSD's F4_1/adc keeps the glide letter of the standard cell, whose axes are the diagonals of this one."""
    plane = {("f", "a"): "d", ("c", "n"): "a"}.get((letter, places[0].plane))
    return [(places[0]._replace(plane=plane), *places[1:])] if plane and places[0].order == 4 else []


def readings(family: Family, symbol: str, number: int | None = None) -> list[Reading]:
    """For each division of the symbol into places, what it means on the likeliest axes. The type may be known."""
    letter, rest = symbol[:1].lower(), symbol[1:].strip().lower()
    found: list[Reading] = []
    typed = list(divisions(rest)) if rest and letter in LETTERS[family] else []
    for places in typed + [other for each in typed for other in _on_doubled_cell(letter, each)]:
        in_frames = (_in_frame(family, letter, places, frame, number) for frame in frames(family, letter, places))
        found += next(filter(None, in_frames), [])
    # I21 is I2_1 sooner than I 2 1, the orthorhombic subgroup of I23.
    return [reading for reading in found if reading.symbol.places[1:] != (NOTHING,)] or found


def _other_names(group: Group, place: Place, direction: Direction) -> list[Place]:
    """The place, and those that name the other planes and twofold axes which centring puts along its direction."""
    planes = sorted(_plane_letters(group, direction) & set("mabcnde")) if place.plane else [""]
    twofold = place.order == 2
    screws = [n for n in (0, 1) if _has_axis(group, Place(2, n), direction)] if twofold else [place.screw]
    return [place._replace(screw=screw, plane=plane) for screw in screws for plane in planes]


def extended_symbols() -> dict[Symbol, list[Setting]]:
    """The short symbols with other glide planes, such as Ccam for Ccmm, and the listed settings that `readings` gives.

    They cover the centred monoclinic and orthorhombic space groups. Making them so is much quicker than reading each.
    """
    table: dict[Symbol, list[Setting]] = {}
    for member in sorted(settings(SPACE), key=preference):
        own = spaced_short(member)
        low = len(own.places) == 3 and all(abs(place.order) < 3 for place in member.full_symbol.places)
        if low and own.lattice != "P" and any(place.plane for place in own.places):
            choices = [_other_names(member.group, *element) for element in ORTHORHOMBIC.elements(own.places)]
            for places in product(*choices):
                table.setdefault(own._replace(places=places), []).append(member)
    for symbol, members in table.items():
        words = {place.shortened for place in symbol.places} - {NOTHING}
        table[symbol] = [member for member in members if len(members) > 1 and _is_worded(member, words)] or members
    return table
