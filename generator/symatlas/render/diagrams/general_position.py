"""The diagram of the general position."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from symatlas.render.diagrams.canvas import WIDEST, Canvas
from symatlas.render.diagrams.cell import cell_lines, draw_outline, name_corners
from symatlas.render.diagrams.circles import Circle, Coordinates, Family, Shadow, families
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.general_point import Layout, cluster_centre, layout, widest_spread
from symatlas.render.diagrams.ink import Point, inner, spot
from symatlas.render.diagrams.polyhedra import Facet, Site, draw_polyhedra, faces_at, highest_site
from symatlas.render.diagrams.room import Blot, Kind
from symatlas.render.diagrams.symbols import POINT_RADIUS
from symatlas.render.diagrams.view import View

_CUBIC_SIDES = (280.0, 720.0)
"""The least and the greatest side of what is shown of a cubic cell."""
_BETWEEN_CLUSTERS = 64.0


class _Plan(NamedTuple):
    view: View
    circles: list[Family]
    layout: Layout


class _Image(NamedTuple):
    """One circle of the picture."""

    shadow: Shadow
    circle: Circle
    side: Point


def _plan(views: list[View], site: Site) -> _Plan:
    """In the first view in which all labels find room."""
    for view in views:
        circles = families(view)
        if found := layout(view, circles, site):
            return _Plan(view, circles, found)
    return _Plan(view, circles, widest_spread(view, circles, site))


def _images(plan: _Plan) -> Iterator[_Image]:
    """Those in the cell and in the cells round it."""
    view, circles, (point, sides) = plan
    steps = [0j]
    for edge in view.lattice_edges:
        steps = [step + count * edge for step in steps for count in (0, 1, -1)]
    for family, side in zip(circles, sides):
        for shadow, circle in family.items():
            origin = shadow.origin + view.wrapped(shadow(point)) - shadow(point)
            yield from [_Image(Shadow(*shadow[:3], origin + step), circle, side) for step in steps]


def _shown(plan: _Plan, centre: Coordinates) -> list[_Image]:
    """The points in the cell, and whole clusters whose centre is."""
    view, point = plan.view, plan.layout.point
    if not view.lattice_edges:
        return list(_images(plan))
    return [image for image in _images(plan) if view.holds(image.shadow(point)) or view.holds(image.shadow(centre))]


def _draw_circles(plan: _Plan, images: list[_Image]) -> Canvas:
    canvas = Canvas(plan.view.middle)
    for shadow, circle, side in images:
        at = shadow(plan.layout.point)
        canvas.add(circle.at(at, side), layer=1)
        canvas.occupy(Blot(at, 0j, POINT_RADIUS - 1, owner=at))
        for offset, half in circle.boxes(side):
            canvas.occupy(Blot(at + offset, half, kind=Kind.LABEL))
    return canvas


def _with_side(view: View, side: float) -> View:
    return replace(view, zoom=view.zoom * side / abs(view.outline[1] - view.outline[0]))


def _closest_side(plan: _Plan, centre: Coordinates) -> float:
    """The side of a cubic cell in which these clusters just keep apart."""
    view, shadows = plan.view, [shadow for family in plan.circles for shadow in family]
    offsets = {shadow(plan.layout.point) - shadow(centre) for shadow in shadows}
    steps = {*view.lattice_edges, *[view.wrapped(shadow(centre) - shadows[0](centre), -0.5) for shadow in shadows]}
    shrinking = max(
        (2 * max(abs(inner(offset, step)) for offset in offsets) / abs(step) + _BETWEEN_CLUSTERS) / abs(step)
        for step in steps
        if abs(step) > 1
    )
    return min(max(round(shrinking * abs(view.outline[1] - view.outline[0])), _CUBIC_SIDES[0]), _CUBIC_SIDES[1])


def _draw_cubic(frame: Frame, view: View) -> tuple[Canvas, View]:
    """The cell is as large as its clusters need. Each that reaches into it is whole, if the picture can be so wide."""
    site, widest = highest_site(frame), _with_side(view, _CUBIC_SIDES[1])
    plan = _plan([_with_side(view, _closest_side(_plan([widest], site), site.point)), widest], site)
    view, point, images = plan.view, plan.layout.point, list(_images(plan))
    inside = [image for image in images if view.holds(image.shadow(point))]
    centres = [image.shadow(site.point) for image in images]
    reaching = {spot(image.shadow(site.point)) for image in inside}
    clusters = [image for image, at in zip(images, centres) if spot(at) in reaching or view.holds(at)]
    if is_cut := (canvas := _draw_circles(plan, clusters)).size.real > WIDEST:
        canvas = _draw_circles(plan, inside)
    facets = [
        Facet(list(map(shadow, corners)), (shadow(normal) - shadow.origin) / abs(view.lattice_edges[0]), mirrored)
        for corners, normal in faces_at(point, site)
        for shadow, circle, _ in clusters
        for mirrored in circle.mirrored
    ]
    draw_polyhedra(canvas, facets, view.clipped if is_cut else list)
    return canvas, view


def draw_general_position(frame: Frame, view: View) -> Canvas:
    """In the view's own scale, or a larger one if the heights need it."""
    if view.is_cubic:
        canvas, view = _draw_cubic(frame, view)
    else:
        centre = cluster_centre(view, frame.elements)
        plan = _plan([view, *[replace(view, zoom=view.zoom * k) for k in (1.15, 1.3)]], Site(centre, []))
        canvas, view = _draw_circles(plan, _shown(plan, centre)), plan.view
    lines = cell_lines(view, quartered=True)
    for line in lines:
        canvas.rule(line)
    name_corners(canvas, view, primed=not frame.has_own_cell)
    draw_outline(canvas, view, lines)
    return canvas
