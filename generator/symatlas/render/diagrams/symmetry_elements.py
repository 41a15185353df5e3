"""The diagram of symmetry elements."""

from symatlas.render.diagrams.attitudes import Attitudes, attitudes
from symatlas.render.diagrams.axes import draw_axes_in_page, draw_end_on, draw_inversion_point, inversion_points
from symatlas.render.diagrams.canvas import WIDEST, Canvas
from symatlas.render.diagrams.cell import cell_lines, draw_key, draw_outline, name_corners, uncovered
from symatlas.render.diagrams.drawing import Drawing
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.graphical_symbols import room_end_on
from symatlas.render.diagrams.inclined import draw_inclined_axes, draw_inserts, insert_centres
from symatlas.render.diagrams.ink import spot
from symatlas.render.diagrams.planes import draw_parallel_planes, draw_trace, place_arrows, traces
from symatlas.render.diagrams.setting_symbols import draw_setting_symbols
from symatlas.render.diagrams.view import View


def _is_fan(found: Attitudes) -> bool:
    return len({piles[0].element.direction for piles in found.axes_in_page}) > 2


def _gap(view: View, found: Attitudes) -> float:
    """Between the cell and its arrows, which begin beyond the symbols on its edges, and the heights in a fan."""
    on_edges = [pile for pile in found.normal_axes if not view.holds(pile.at, -1)]
    if any(pile.heights for pile in on_edges):
        return 24
    blots = [blot for each in {pile.element.type for pile in on_edges} for blot in room_end_on(each, 0j)]
    return max([16 if _is_fan(found) else 12, *[abs(b.centre) + b.half.imag + b.radius + 3 for b in blots]])


def _draw(frame: Frame, view: View) -> Canvas:
    """What has a fixed place comes first, and what can give way later. Lines come last, and break for the rest."""
    found, drawing = attitudes(view, frame.elements), Drawing(frame, view)
    canvas, planes = drawing.canvas, traces(view, found.normal_planes)
    outline = uncovered(cell_lines(view, quartered=False), [trace.line for trace in planes])
    for line in [*outline, *[trace.line for trace in planes]]:
        canvas.rule(line)

    draw_end_on(drawing, found.normal_axes + found.centres)
    points = inversion_points(drawing, found.axes_in_page)
    centres = insert_centres(view, found.inclined_planes)
    drawing.inserts = list(dict.fromkeys(at for own in centres for at in own))
    draw_inclined_axes(drawing, found.inclined_axes, {spot(pile.at) for pile in found.centres})
    draw_inserts(drawing, found.inclined_planes, centres)
    place_arrows(drawing, planes)

    gap, is_fan = _gap(view, found), _is_fan(found)
    for piles in found.axes_in_page:
        # In a fan, a height that stands beside its arrow needs the room farther out.
        draw_axes_in_page(drawing, piles, 32 if is_fan and any(pile.heights for pile in piles[:-1]) else gap)
    for point in points:
        draw_inversion_point(drawing, *point)
    canvas.settle_labels()

    is_named = name_corners(canvas, view, primed=not frame.has_own_cell)
    if found.parallel_planes:
        draw_parallel_planes(drawing, found.parallel_planes)
    for trace in planes:
        draw_trace(drawing, trace)
    draw_outline(canvas, view, outline)
    if not frame.is_magnetic:
        draw_setting_symbols(canvas, frame, view)
    if not is_named:
        draw_key(canvas, view, primed=not frame.has_own_cell)
    return canvas


def draw_elements(frame: Frame, views: list[View]) -> tuple[list[View], list[Canvas]]:
    """All views to one scale, which grows until everything finds room, but not beyond the width of a sheet."""
    for growths in (3, 2, 1, 0):
        canvases = [_draw(frame, view) for view in views]
        spare = min((WIDEST - c.size.real) / v.width for c, v in zip(canvases, views))
        if spare < 0:
            views = [view.zoomed(0.99 + max(spare, -0.3)) for view in views]
            return views, [_draw(frame, view) for view in views]
        if not growths or spare < 0.05 or not any(canvas.faults for canvas in canvases):
            break
        views = [view.zoomed(1 + min(0.14, spare - 0.02)) for view in views]
    return views, canvases
