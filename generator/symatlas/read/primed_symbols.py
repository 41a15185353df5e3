"""A magnetic symbol on the axes of any listed setting, such as Pb'n'm, P2_1'/n or Fd-3m':1."""

import re
from collections.abc import Iterator

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import Setting
from symatlas.errors import AmbiguousNameError, UnknownNameError
from symatlas.groups.family import SPACE
from symatlas.groups.hermann_mauguin import DOT, NOTHING, Place, Symbol
from symatlas.groups.lattice_letters import centring
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import oriented_places, symmetry_directions
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic
from symatlas.read.names import Named, meanings

_PARTS = re.compile(r"([A-Z])(?:_([abcABCIS]))?([^:(]*)(:.*)?")
_HALF_EDGES = {"a": "1/2,0,0", "b": "0,1/2,0", "c": "0,0,1/2", "S": "0,0,1/2"}


def _shape(places: str) -> str:
    """Where the primes stand. Glide letters and bars vary between editions, and the setting has settled them."""
    return re.sub("[a-z]", "m", re.sub("[-_ /]", "", places))


def _spelled(symbol: Symbol, setting: Setting, primed: set[tuple[int, tuple[int, ...]]]) -> str:
    """With a prime on each axis and plane whose kind and direction are among the `primed`."""
    group = setting.group
    oriented = oriented_places(frozenset(group.point_group.matrices), symmetry_directions(group))
    directions = iter([along for place, along in oriented if place != DOT])

    def spell(place: Place) -> str:
        along = () if place == NOTHING else next(directions)
        axis = "" if place.is_plane else f"{place.order}{place.screw or ''}" + "'" * ((place.order, along) in primed)
        return axis + (place.plane + "'" * ((-2, along) in primed) if place.plane else "")

    return "".join(map(spell, symbol.places))


def _with_primes(setting: Setting, places: str) -> Iterator[list[Signed]]:
    """Each subgroup of index 2 in the point group leaves some places primed."""
    group = setting.group
    for members in group.point_group.subgroups:
        if 2 * len(members) == len(group.operations):
            signed = [Signed(op, 1 if g in members else -1) for g, op in enumerate(group.operations)]
            primed = {rotation(op.matrix)[:2] for op, sign in signed if sign < 0}
            spellings = [_spelled(symbol, setting, primed) for symbol in (setting.short_symbol, setting.full_symbol)]
            if _shape(places) in map(_shape, spellings):
                yield [signed[g] for g in group.generators]


def _named(text: str) -> Named | None:
    try:
        found = next(meanings(text, SPACE))
    except (UnknownNameError, AmbiguousNameError):
        return None
    return found if found.setting and found.setting.family == SPACE else None


def primed_readings(symbol: str) -> Iterator[tuple[MagneticGroup, Setting]]:
    """The groups that the symbol may mean, each with the setting of the space group that it is written in."""
    if not (parts := _PARTS.fullmatch(symbol)):
        return
    lattice, anti, places, label = parts.groups("")
    places = places.strip()
    trials = [(places.replace("'", ""), False), *[(places[:-2], True)] * (places.endswith("1'") and not anti)]
    for unprimed, grey in trials:
        if not (found := _named(f"{lattice} {unprimed.strip()}{label}")) or not (setting := found.setting):
            continue
        group = setting.group
        shifts = [Signed(Affine.shift(vector)) for vector in group.centring_generators]
        plain = [Signed(group.operations[g]) for g in group.generators]
        if "'" in places[: len(places) - 2 * grey]:
            ways = [] if grey or anti else list(_with_primes(setting, places))
        elif anti:
            vector = parse_triplet(_HALF_EDGES[anti]) if anti in _HALF_EDGES else centring(anti)[0]
            ways = [[*plain, Signed(Affine.shift(vector.translation), -1)]]
        else:
            ways = [plain + [Signed(Affine.unit(3), -1)] * grey]
        for generators in ways:
            magnetic = generate_magnetic([*shifts, *generators])
            if magnetic.named_after.same_operations(group) and (magnetic.type == 4) == bool(anti):
                yield magnetic, setting
