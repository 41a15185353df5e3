"""The book's phrases for a point: "at" what pins it down, and "on" an axis or a plane."""

from collections.abc import Iterable

from symatlas.algebra.matrices import Matrix, apply
from symatlas.geometry.elements import format_direction, intrinsic_parts
from symatlas.geometry.origin.surroundings import Surroundings, freedom
from symatlas.groups.descriptions import geometry
from symatlas.groups.rotations import positive_direction, rotation
from symatlas.groups.site_symmetry import CUBIC, HEXAGONAL, ORTHORHOMBIC, oriented_symbol


def site_name(point: Surroundings, basis: Matrix) -> str:
    """The site symmetry without dots: `-4`, `centre (-3m1)`, `2[110]`. `basis` converts the direction."""
    rotations = [rotation(matrix) for matrix in point.site]
    kinds, axes = {r.kind for r in rotations}, {r.axis for r in rotations if r.axis}
    symbol = oriented_symbol(point.site, point.directions)
    two_orientations = point.directions == HEXAGONAL and 3 in kinds and symbol.count(".") == 1
    symbol = symbol.replace(".", "1" if two_orientations else "")
    if -1 in kinds:
        return f"centre ({symbol})" if axes else symbol
    one_of_several = len(axes) == 1 and any(axes < set(equivalent) for equivalent in point.directions)
    if one_of_several and min(kinds) > 0:
        return symbol + format_direction(positive_direction(apply(basis, axes.pop())))
    return symbol


def _preposition(point: Surroundings, matrices: Iterable[Matrix]) -> str:
    return "on" if freedom(frozenset(matrices), point.group.family.dimension) else "at"


def describe(point: Surroundings, basis: Matrix) -> str:
    """The site symmetry, then the screw axes and glide planes; empty if there is nothing to name."""
    site = f"{_preposition(point, point.site)} {site_name(point, basis)}" if len(point.site) > 1 else ""
    if point.directions == CUBIC:  # Here the book names the site symmetry alone.
        return site
    if len({rotation(op.matrix).axis for op in point.operations} - {()}) <= 1:
        return _about_one_axis(point, site)
    return _by_places(point, site)


def _about_one_axis(point: Surroundings, site: str) -> str:
    """`on 2 on 4_2`, `at -1 on glide plane c`."""
    others = [matrix for matrix in point.elements if matrix not in point.site]
    spelled = point.group.family.dimension == 3 and point.group.point_group.crystal_class.system == "monoclinic"
    if not others:
        return "on mirror plane m" if spelled and site == "on m" else site
    direction = rotation(others[0]).axis
    if _preposition(point, point.elements) != _preposition(point, point.site):  # An axis pierces a plane.
        return f"at {point.symbol(direction, point.elements)}"
    symbol = point.symbol(direction, others)
    return f"{site} on {'glide plane ' * (spelled and symbol.isalpha())}{symbol}".strip()


def _by_places(point: Surroundings, site: str) -> str:
    """`on 1a2`, `at -1 at nn(n,c)`: one place for each set of symmetry directions."""
    if not point.elements:
        return ""
    places = []
    for equivalent in point.directions:
        symbols = [point.symbol(direction, point.elements) for direction in equivalent]
        places.append(symbols[0] if len(set(symbols)) == 1 else f"({','.join(symbols)})")
    along = [matrix for matrix in point.elements if rotation(matrix).axis]
    elements = f"{_preposition(point, along)} {''.join(places)}"
    kinds = {rotation(matrix).kind for matrix in point.site}
    # In tetragonal and hexagonal groups, a site without the main axis does not tell how it is turned.
    unoriented = len(point.directions[-1]) > 1 and kinds <= {1, -1, 2, -2}
    if point.site.issuperset(point.elements) and (not (along and unoriented)):
        # The book spells out `on 112`, since the twofold axis of mm2 may lie along any edge.
        return elements if point.directions == ORTHORHOMBIC and -1 not in kinds else site
    hidden_by_screw = "_" in places[0] and len(point.directions[-1]) > 1
    return f"{site} {elements}".strip() if -1 in kinds or unoriented or hidden_by_screw else elements


def fix_by_twofold_axes(point: Surroundings, basis: Matrix) -> str:
    """For a listed origin that the elements through it leave free, though three sets of twofold axes do not."""
    group = point.group
    turns = [
        op for op in point.operations if rotation(op.matrix).kind == 2 and (rotation(op.matrix).axis,) in ORTHORHOMBIC
    ]
    if len(turns) < 3 or _preposition(point, point.site) == "at":
        return ""
    if not any(intrinsic_parts(op, group) for op in turns):
        screws = [
            geometry((shift @ turns[0]).reduced(group.family.periodic)).intrinsic for shift in group.centring_shifts
        ]
        pairs = (
            f"at midpoint of three non-intersecting pairs of parallel {'2_1' if all(map(any, screws)) else '2'} axes"
        )
        return f"on {site_name(point, basis)} {pairs}" if len(point.site) > 1 else pairs
    if _preposition(point, point.elements) == "on":
        return "at intersection of 2 with perpendicular plane containing 2_1 axes"
    return ""
