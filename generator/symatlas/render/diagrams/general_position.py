"""The diagram of the general position."""

from collections.abc import Sequence
from math import remainder
from typing import NamedTuple

from symatlas.render.diagrams.canvas import WIDEST, Canvas
from symatlas.render.diagrams.cell import cell_lines, draw_outline
from symatlas.render.diagrams.circles import Circle, Coordinates, Family, Shadow, families
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.general_point import Layout, cluster_centre, layout, widest, widest_spread
from symatlas.render.diagrams.ink import Point, inner, spot
from symatlas.render.diagrams.polyhedra import Facet, Site, draw_polyhedra, faces_at, highest_site
from symatlas.render.diagrams.room import Blot, InkKind
from symatlas.render.diagrams.view import View

_CUBIC_SIDES = (280.0, 720.0)
"""The least and the greatest side of what is shown of a cubic cell."""
_ARROW_RADII = {1: 7.5, 2: 10.8}
"""The room for one arrow, and for a pair."""
_BETWEEN_CLUSTERS, _FROM_EDGE = 64.0, 2 + 2j


class _Plan(NamedTuple):
    view: View
    site: Site
    """About which the circles gather."""
    layout: Layout


class Image(NamedTuple):
    """One circle of the picture."""

    at: Point
    centre: Point
    """Of its cluster."""
    shadow: Shadow
    """Up to a lattice vector."""
    circle: Circle
    side: Point


def _families(frame: Frame, view: View) -> list[Family]:
    found = families(view, frame.operations_by_centring)
    if not frame.is_magnetic:
        return found
    return [{s: c._replace(radius=_ARROW_RADII[len(c.mirrored)]) for s, c in family.items()} for family in found]


def _circles(frames: Sequence[Frame], view: View) -> list[Family]:
    """Those of the first frame, with the widest labels that any frame has in their places."""
    first, *others = (_families(frame, view) for frame in frames)
    return [
        {shadow: widest([circle, *(c for twin in twins for c in twin.values())]) for shadow, circle in family.items()}
        if twins
        else family
        for family, *twins in zip(first, *others)
    ]


def _plan(frames: Sequence[Frame], view: View, site: Site | None = None) -> _Plan:
    """The cell grows, if it must, until all labels find room."""
    circles = _circles(frames, view)
    site = site or Site(cluster_centre(view, circles, frames[0].elements), [])
    for growth in () if view.is_cubic else (1.15, 1.15):
        if found := layout(view, circles, site):
            return _Plan(view, site, found)
        view = view.zoomed(growth)
        circles = _circles(frames, view)
    plan = _Plan(view, site, layout(view, circles, site) or widest_spread(view, circles, site))
    return _shrunk(plan, circles) if view.is_cubic else plan


def _images(frame: Frame, plan: _Plan) -> list[Image]:
    """Those in the cell and in the cells round it."""
    view, (centre, _), (point, sides) = plan
    circles = _families(frame, view)
    steps, images = [0j], []
    for edge in view.lattice_edges:
        steps = [step + count * edge for step in steps for count in (0, 1, -1)]
    for family, side in zip(circles, sides):
        for shadow, circle in family.items():
            at = view.wrapped(unwrapped := shadow(point))
            inward = shadow(centre) - unwrapped
            images += [Image(at + step, at + step + inward, shadow, circle, side) for step in steps]
    return images


def _draw_circles(view: View, images: list[Image]) -> Canvas:
    canvas = Canvas(view.middle)
    for image in images:
        at, _, _, circle, side = image
        canvas.add(circle.at(at, side), layer=1, shows=image)
        canvas.occupy(Blot(at, 0j, circle.radius - 1, owner=at))
        for offset, half in circle.boxes(side):
            canvas.occupy(Blot(at + offset, half, kind=InkKind.LABEL))
    return canvas


def _shrunk(plan: _Plan, circles: list[Family]) -> _Plan:
    """With the same clusters in a cubic cell that just keeps them apart, and if it can, off its edges."""
    view, (centre, _), (point, sides) = plan
    shadows = [shadow for family in circles for shadow in family]
    longest = max(text.half.real for family in circles for circle in family.values() for text in circle.labels)
    between = max(_BETWEEN_CLUSTERS, 4 * longest + 25)
    offsets = {shadow(point) - shadow(centre) for shadow in shadows}
    steps = {*view.lattice_edges, *view.nearest([shadow(centre) - shadows[0](centre) for shadow in shadows])}
    needed = max(
        (2 * max(abs(inner(offset, step)) for offset in offsets) / abs(step) + between) / abs(step)
        for step in steps
        if abs(step) > 1
    )
    least = min(max(needed, _CUBIC_SIDES[0] / _CUBIC_SIDES[1]), 1)
    boxes = [
        (shadow(centre), shadow(point) - shadow(centre) + offset, half + _FROM_EDGE)
        for family, side in zip(circles, sides)
        for shadow, circle in family.items()
        for offset, half in [(0j, circle.radius * (1 + 1j)), *circle.boxes(side)]
    ]

    def on_edges(factor: float) -> int:
        side, places = factor * view.width, [(factor * at + offset, half) for at, offset, half in boxes]
        return sum(abs(remainder(p.real, side)) < h.real or abs(remainder(p.imag, side)) < h.imag for p, h in places)

    factor = min([min(least * growth, 1) for growth in (1, 1.1, 1.2, 1.3, 1.4)], key=on_edges)
    view, point = view.zoomed(factor), tuple([c + (x - c) / factor for x, c in zip(point, centre)])
    return _Plan(view, plan.site, Layout(point, sides))


def _draw_cell(canvas: Canvas, view: View) -> None:
    """As in the book it bears no names, which could pass for heights. It lies as in the first view."""
    lines = cell_lines(view, quartered=True)
    for line in lines:
        canvas.rule(line)
    draw_outline(canvas, view, lines)


def _facets(images: list[Image], point: Coordinates, site: Site, edge: float) -> list[Facet]:
    """Each circle brings the faces that meet in it. `edge` is the length of the cell's edge."""
    faces, facets = faces_at(point, site), []
    for at, _, shadow, circle, _ in images:
        shift = at - shadow(point)
        for corners, normal in faces:
            rim, tilt = [shadow(corner) + shift for corner in corners], (shadow(normal) - shadow.origin) / edge
            facets += [Facet(rim, tilt, mirrored) for mirrored in circle.mirrored]
    return facets


def _draw_cubic(frame: Frame, plan: _Plan) -> Canvas:
    """Each cluster that reaches into the cell is whole, if the picture can be so wide."""
    view, images = plan.view, _images(frame, plan)
    inside = [image for image in images if view.holds(image.at)]
    reaching = {spot(image.centre) for image in inside}
    clusters = [image for image in images if view.holds(image.centre) or spot(image.centre) in reaching]
    if is_cut := (canvas := _draw_circles(view, clusters)).size.real > WIDEST:
        canvas = _draw_circles(view, inside)
    _draw_cell(canvas, view)
    facets = _facets(clusters, plan.layout.point, plan.site, abs(view.lattice_edges[0]))
    draw_polyhedra(canvas, facets, view.clipped if is_cut else list)
    return canvas


def _draw(frame: Frame, plan: _Plan) -> Canvas:
    view, images = plan.view, _images(frame, plan)
    if view.lattice_edges:  # The points in the cell, and whole clusters whose centre is.
        canvas = _draw_circles(view, [image for image in images if view.holds(image.at) or view.holds(image.centre)])
    else:  # The section of a rod takes in all its points.
        canvas = _draw_circles(view, images)
        blots = canvas.room.near(0j, canvas.size)
        farthest = max(abs(complex(abs(b.centre.real), abs(b.centre.imag)) + b.half) + b.radius for b in blots)
        view = view.zoomed(max(1, (farthest + 5) / view.radius))
    _draw_cell(canvas, view)
    return canvas


def draw_general_position(frames: Sequence[Frame], view: View) -> list[Canvas]:
    """The images of one point, in frames that differ by their shifts.

    It is in the view's own scale if it can be. A cubic cell is as large as its clusters need.
    """
    if view.is_cubic:
        plan = _plan(frames, view.zoomed(_CUBIC_SIDES[1] / view.width), highest_site(frames[0]))
        return [_draw_cubic(frame, plan) for frame in frames]
    plan = _plan(frames, view)
    return [_draw(frame, plan) for frame in frames]
