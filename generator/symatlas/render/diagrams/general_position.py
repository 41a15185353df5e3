"""The diagram of the general position."""

from collections.abc import Iterator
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


def _plan(view: View, circles: list[Family], site: Site) -> _Plan:
    """The cell grows, if it must, until all labels find room."""
    for growth in () if view.is_cubic else (1.15, 1.15):
        if found := layout(view, circles, site):
            return _Plan(view, circles, found)
        view = view.zoomed(growth)
        circles = families(view)
    return _Plan(view, circles, layout(view, circles, site) or widest_spread(view, circles, site))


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


def _shrunk(plan: _Plan, centre: Coordinates) -> _Plan:
    """With the same clusters in a cubic cell that just keeps them apart."""
    view, circles, (point, sides) = plan
    shadows = [shadow for family in circles for shadow in family]
    widest = max(text.half.real for family in circles for circle in family.values() for text in circle.labels)
    between = max(_BETWEEN_CLUSTERS, 4 * widest + 25)
    offsets = {shadow(point) - shadow(centre) for shadow in shadows}
    steps = {*view.lattice_edges, *[view.wrapped(shadow(centre) - shadows[0](centre), -0.5) for shadow in shadows]}
    needed = max(
        (2 * max(abs(inner(offset, step)) for offset in offsets) / abs(step) + between) / abs(step)
        for step in steps
        if abs(step) > 1
    )
    factor = min(max(needed, _CUBIC_SIDES[0] / _CUBIC_SIDES[1]), 1)
    view, point = view.zoomed(factor), tuple([c + (x - c) / factor for x, c in zip(point, centre)])
    return _Plan(view, families(view), Layout(point, sides))


def _draw_cell(canvas: Canvas, frame: Frame, view: View) -> None:
    lines = cell_lines(view, quartered=True)
    for line in lines:
        canvas.rule(line)
    name_corners(canvas, view, primed=not frame.has_own_cell)
    draw_outline(canvas, view, lines)


def _draw_cubic(frame: Frame, view: View) -> Canvas:
    """Each cluster that reaches into the cell is whole, if the picture can be so wide."""
    site, view = highest_site(frame), view.zoomed(_CUBIC_SIDES[1] / view.width)
    plan = _shrunk(_plan(view, families(view), site), site.point)
    view, point, images = plan.view, plan.layout.point, list(_images(plan))
    inside = [image for image in images if view.holds(image.shadow(point))]
    centres = [image.shadow(site.point) for image in images]
    reaching = {spot(image.shadow(site.point)) for image in inside}
    clusters = [image for image, at in zip(images, centres) if spot(at) in reaching or view.holds(at)]
    if is_cut := (canvas := _draw_circles(plan, clusters)).size.real > WIDEST:
        canvas = _draw_circles(plan, inside)
    facets = [
        Facet([shadow(p) for p in corners], (shadow(normal) - shadow.origin) / abs(view.lattice_edges[0]), mirrored)
        for corners, normal in faces_at(point, site)
        for shadow, circle, _ in clusters
        for mirrored in circle.mirrored
    ]
    _draw_cell(canvas, frame, view)
    draw_polyhedra(canvas, facets, view.clipped if is_cut else list)
    return canvas


def draw_general_position(frame: Frame, view: View) -> Canvas:
    """In the view's own scale if it can be. A cubic cell is as large as its clusters need."""
    if view.is_cubic:
        return _draw_cubic(frame, view)
    circles = families(view)
    centre = cluster_centre(view, circles, frame.elements)
    plan = _plan(view, circles, Site(centre, []))
    canvas, view = _draw_circles(plan, _shown(plan, centre)), plan.view
    if not view.lattice_edges:  # The section of a rod takes in all its points.
        blots = canvas.room.near(0j, canvas.size)
        farthest = max(abs(complex(abs(b.centre.real), abs(b.centre.imag)) + b.half) + b.radius for b in blots)
        view = view.zoomed(max(1, (farthest + 5) / view.radius))
    _draw_cell(canvas, frame, view)
    return canvas
