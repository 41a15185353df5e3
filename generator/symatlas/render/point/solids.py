"""A face form as a solid, in the crystallographers' usual view. Dashed planes close an open form."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, hypot, radians, sin, tan

from symatlas.algebra.matrices import apply
from symatlas.entry.point.entry import FaceForm, PointEntry
from symatlas.notation.layout import Figure
from symatlas.properties.forms import on_indices
from symatlas.render.diagrams.ink import Point, bounds, path, picture, through
from symatlas.render.point.cartesian import Cartesian, Triple, across, inner, mixed, opposite, outer, unit

SIZE = 150.0
_TURN, _TILT = radians(20), radians(17)
_EYE = (cos(_TILT) * cos(_TURN), cos(_TILT) * sin(_TURN), sin(_TILT))
_RIGHT, _UP = across(_EYE)
_LIGHT = unit((0.7, -0.35, 0.65))
_STEEPNESS = tan(radians(62))
"""Of a face that is neither upright nor level. The ratio c/a is free, and is chosen to give this."""
_FAR, _ZERO = 50.0, 1e-7

Plane = tuple[Triple, float]
"""An outward unit normal, and the distance from the origin."""


def _normals(entry: PointEntry, form: FaceForm) -> list[Triple]:
    group = entry.reference.setting.group.point_group
    frame = Cartesian(group.matrices)
    normals = [
        frame.normal(face) for face in dict.fromkeys(apply(on_indices(w), form.form.sample) for w in group.matrices)
    ]
    x, y, z = normals[0]
    if group.crystal_class.system == "cubic" or min(hypot(x, y), abs(z)) < _ZERO:
        return normals
    return [unit((u, v, w * hypot(x, y) / abs(z) / _STEEPNESS)) for u, v, w in normals]


def _lids(normals: Sequence[Triple]) -> list[Plane]:
    """Planes across each direction in which the form is open."""
    first, total = normals[0], tuple(map(sum, zip(*normals)))
    base = [(opposite(unit(total)), 0.0)] if hypot(*total) > _ZERO else []
    crossed = [unit(edge) for normal in normals if hypot(*(edge := outer(first, normal))) > _ZERO]
    sides = [v for v in crossed[:1] or across(first) if all(abs(inner(v, normal)) < _ZERO for normal in normals)]
    return base + [(side, 1.3) for v in sides for side in (v, opposite(v))]


def _polygon(plane: Plane, planes: Sequence[Plane]) -> list[Triple]:
    """What the other planes leave of a large square in this one, by Sutherland and Hodgman's clipping."""
    normal, distance = plane
    u, v = across(normal)
    corners = [mixed(distance, normal, _FAR, mixed(a, u, b, v)) for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    for other, reach in planes:
        heights = [(corner, inner(other, corner) - reach) for corner in corners]
        corners = []
        for (p, s), (q, t) in pairwise([*heights, *heights[:1]]):
            if s < _ZERO:
                corners.append(p)
            if min(s, t) < -_ZERO and max(s, t) > _ZERO:
                corners.append(mixed(t / (t - s), p, s / (s - t), q))
    return corners


def polygons(entry: PointEntry, form: FaceForm) -> tuple[dict[Triple, list[Triple]], list[list[Triple]]]:
    """The corners of each face by its normal, and those of the lids."""
    faces = [(normal, 1.0) for normal in _normals(entry, form)]
    lids = _lids([normal for normal, _ in faces])
    return {face[0]: _polygon(face, faces + lids) for face in faces}, [_polygon(lid, faces + lids) for lid in lids]


def _seen(corner: Triple) -> Point:
    return complex(inner(corner, _RIGHT), -inner(corner, _UP))


def solid(entry: PointEntry, form: FaceForm) -> Figure:
    """Faces that turn towards the reader are shaded and have full edges."""
    faces, lids = polygons(entry, form)
    centre, half = bounds([_seen(corner) for polygon in (*faces.values(), *lids) for corner in polygon])
    scale = (SIZE / 2 - 5) / max(half.real, half.imag)

    def outline(polygon: list[Triple]) -> str:
        return through((_seen(corner) - centre) * scale for corner in polygon) + "z"

    # The inside of an open form can be seen, so its far faces have a tint too.
    tint = "0.06" if lids else "0"
    far = "".join(outline(polygon) for normal, polygon in faces.items() if inner(normal, _EYE) <= 0)
    content = path("".join(map(outline, lids)), 'fill="none" stroke-width=".5" stroke-dasharray="2 3"') if lids else ""
    content += path(far, f'fill-opacity="{tint}" stroke-width=".6" stroke-opacity=".35"') if far else ""
    for normal, polygon in faces.items():
        if inner(normal, _EYE) > 0:
            shade = 0.24 - 0.19 * inner(normal, _LIGHT)
            content += path(outline(polygon), f'fill-opacity="{shade:.2f}" stroke-width="1.1"')
    size = SIZE * (1 + 1j)
    return Figure(form.name, picture(content, -size / 2, size, form.name), SIZE, SIZE)
