"""The diagram of symmetry elements."""

from symatlas.render.diagrams.attitudes import Attitudes, Pile, attitudes
from symatlas.render.diagrams.axes import draw_axes_in_page, draw_end_on, draw_inversion_point, inversion_points
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.cell import cell_lines, draw_key, draw_outline, name_corners, uncovered
from symatlas.render.diagrams.drawing import Drawing
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.inclined import draw_inclined_axes, draw_inserts, insert_centres
from symatlas.render.diagrams.planes import draw_parallel_planes, draw_trace, place_arrows, traces
from symatlas.render.diagrams.setting_symbols import draw_setting_symbols
from symatlas.render.diagrams.view import View


def _gap(found: Attitudes, row: list[Pile]) -> float:
    """Between the cell and a row of arrows. In a fan, heights beside the arrows need the room farther out."""
    is_fan = len({piles[0].element.direction for piles in found.axes_in_page}) > 2
    if is_fan and len(row) > 1 and any(pile.heights for pile in row):
        return 32
    symbols = [pile.element.symbol for pile in found.normal_axes]
    return 17 if is_fan or any("_" in symbol and symbol != "2_1" for symbol in symbols) else 14 if "2_1" in symbols else 12


def draw_elements(frame: Frame, view: View) -> Canvas:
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
    draw_inclined_axes(drawing, found.inclined_axes)
    draw_inserts(drawing, found.inclined_planes, centres)
    place_arrows(drawing, planes)

    for piles in found.axes_in_page:
        draw_axes_in_page(drawing, piles, _gap(found, piles))
    for point in points:
        draw_inversion_point(drawing, *point)
    canvas.settle_labels()

    is_named = name_corners(canvas, view, primed=not frame.has_own_cell)
    if found.parallel_planes:
        draw_parallel_planes(drawing, found.parallel_planes)
    for trace in planes:
        draw_trace(drawing, trace)
    draw_outline(canvas, view, outline)
    draw_setting_symbols(canvas, frame, view)
    if not is_named:
        draw_key(canvas, view, primed=not frame.has_own_cell)
    return canvas
