"""What the book names of the symmetry at a point: its site symmetry, and the elements that pass through it."""

from collections.abc import Iterable
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Vector, apply
from symatlas.geometry.elements import intrinsic_parts
from symatlas.geometry.origin.surroundings import Surroundings, freedom
from symatlas.groups.descriptions import geometry
from symatlas.groups.hermann_mauguin import DOT, MIRROR, Places, Symbol
from symatlas.groups.rotations import positive_direction, rotation
from symatlas.groups.site_symmetry import CUBIC, HEXAGONAL, ORTHORHOMBIC, oriented_symbol


class Site(NamedTuple):
    """The site symmetry, without dots."""

    symbol: Symbol
    is_centre: bool = False
    """Whether it has the inversion, and more."""
    direction: Vector = ()
    """Of its only axis, where that is one of several equivalent ones."""


class Elements(NamedTuple):
    """The axes and planes through a point, screws and glides included."""

    places: tuple[Places, ...]
    """For each set of symmetry directions; one for each direction, where they differ."""
    spelled_out: bool = False
    """The book calls the only plane of a monoclinic group by its name."""


class Twofolds(NamedTuple):
    """Twofold axes that locate a point although they miss it."""

    screw: int
    pierce_plane: bool = False
    """Whether an axis pierces their plane at the point. If not, it lies midway between three pairs of them."""


class Landmark(NamedTuple):
    pins: bool
    """Whether it leaves the point no freedom."""
    what: Site | Elements | Twofolds


def site_of(point: Surroundings, basis: Matrix) -> Site:
    """`basis` takes a direction to the group's own axes."""
    rotations = [rotation(matrix) for matrix in point.site]
    kinds, axes = {r.kind for r in rotations}, {r.axis for r in rotations if r.axis}
    symbol = oriented_symbol(point.site, point.directions)
    two_orientations = point.directions == HEXAGONAL and 3 in kinds and symbol.places.count(DOT) == 1
    symbol = symbol.undotted(keep_place=two_orientations)
    one_of_several = len(axes) == 1 and any(axes < set(equivalent) for equivalent in point.directions)
    if one_of_several and min(kinds) > 0:
        return Site(symbol, direction=positive_direction(apply(basis, axes.pop())))
    return Site(symbol, is_centre=-1 in kinds and bool(axes))


def _pins(point: Surroundings, matrices: Iterable[Matrix]) -> bool:
    return not freedom(frozenset(matrices), point.group.family.dimension)


def landmarks(point: Surroundings, basis: Matrix) -> list[Landmark]:
    """The site symmetry, then the screw axes and glide planes; none if there is nothing to name."""
    site = [Landmark(_pins(point, point.site), site_of(point, basis))] if len(point.site) > 1 else []
    if point.directions == CUBIC:  # Here the book names the site symmetry alone.
        return site
    if len({rotation(op.matrix).axis for op in point.operations} - {()}) <= 1:
        return _about_one_axis(point, site)
    return _by_places(point, site)


def _about_one_axis(point: Surroundings, site: list[Landmark]) -> list[Landmark]:
    """`on 2 on 4_2`, `at -1 on glide plane c`."""
    others = [matrix for matrix in point.elements if matrix not in point.site]
    spelled = point.group.family.dimension == 3 and point.group.point_group.crystal_class.system == "monoclinic"
    if not others:
        on_mirror = {rotation(matrix).kind for matrix in point.site} == {1, -2}
        return [Landmark(False, Elements(((MIRROR,),), spelled_out=True))] if spelled and on_mirror else site
    direction = rotation(others[0]).axis
    if _pins(point, point.elements) != _pins(point, point.site):  # An axis pierces a plane.
        return [Landmark(True, Elements(((point.place(direction, point.elements),),)))]
    place = point.place(direction, others)
    return [*site, Landmark(False, Elements(((place,),), spelled and place.is_plane))]


def _by_places(point: Surroundings, site: list[Landmark]) -> list[Landmark]:
    """`on 1a2`, `at -1 at nn(n,c)`: one place for each set of symmetry directions."""
    if not point.elements:
        return []
    places = []
    for equivalent in point.directions:
        each = tuple([point.place(direction, point.elements) for direction in equivalent])
        places.append(each[:1] if len(set(each)) == 1 else each)
    along = [matrix for matrix in point.elements if rotation(matrix).axis]
    elements = [Landmark(_pins(point, along), Elements(tuple(places)))]
    kinds = {rotation(matrix).kind for matrix in point.site}
    # In tetragonal and hexagonal groups, a site without the main axis does not tell how it is turned.
    unoriented = len(point.directions[-1]) > 1 and kinds <= {1, -1, 2, -2}
    if point.site.issuperset(point.elements) and (not (along and unoriented)):
        # The book spells out `on 112`, since the twofold axis of mm2 may lie along any edge.
        return elements if point.directions == ORTHORHOMBIC and -1 not in kinds else site
    hidden_by_screw = places[0][0].screw and len(point.directions[-1]) > 1
    return site + elements if -1 in kinds or unoriented or hidden_by_screw else elements


def fix_by_twofold_axes(point: Surroundings, basis: Matrix) -> list[Landmark]:
    """For a listed origin that the elements through it leave free, though three sets of twofold axes do not."""
    group = point.group
    turns = [
        op for op in point.operations if rotation(op.matrix).kind == 2 and (rotation(op.matrix).axis,) in ORTHORHOMBIC
    ]
    if len(turns) < 3 or _pins(point, point.site):
        return []
    if not any(intrinsic_parts(op, group) for op in turns):
        screws = [
            geometry((shift @ turns[0]).reduced(group.family.periodic)).intrinsic for shift in group.centring_shifts
        ]
        site = [Landmark(False, site_of(point, basis))] if len(point.site) > 1 else []
        return [*site, Landmark(True, Twofolds(screw=int(all(map(any, screws)))))]
    return [] if _pins(point, point.elements) else [Landmark(True, Twofolds(screw=1, pierce_plane=True))]
