"""The two symbols that the book sets beside each view of an orthorhombic space group."""

from symatlas.groups.family import SPACE
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.notation.symbols import symbol
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.frame import Frame
from symatlas.render.diagrams.labels import heading
from symatlas.render.diagrams.view import View


def _with_edges(frame: Frame, edges: tuple[int, int, int]) -> Symbol | None:
    """The group's symbol if these edges of the drawn cell were a, b and c. An enlarged cell has none."""
    setting, change = frame.entry.reference
    basis = (frame.change.inverse() @ change).matrix
    if any(sorted(row) not in ([0, 0, 1], [-1, 0, 0]) for row in basis):
        return None
    old = [next(axis for axis in range(3) if basis[edge][axis]) for edge in edges]
    letters = "".join("abc"[old.index(axis)] for axis in range(3))
    lattice, places, _ = setting.short_symbol
    turned = tuple(places[axis].turned(letters) for axis in old)
    return Symbol(lattice.translate(str.maketrans("ABC", letters.upper())), turned)


def draw_setting_symbols(canvas: Canvas, frame: Frame, view: View) -> None:
    """Each names the setting that has a down the page and b across it, when the page is turned to read that symbol."""
    if frame.group.family != SPACE or frame.group.point_group.crystal_class.system != "orthorhombic":
        return
    down, across = view.axes
    for edges, is_turned in (((down, across, view.along), False), ((across, down, view.along), True)):
        if named := _with_edges(frame, edges):
            text = heading(symbol(named)).turned() if is_turned else heading(symbol(named))
            outward, reach = (-1, canvas.left) if is_turned else (-1j, canvas.top)
            # From outside the picture it moves in, until it comes near to any ink.
            edge = abs(view.edges[across if is_turned else down]) / 2
            distance = reach + 16
            while (
                distance > edge + 24 and canvas.room.clearance(view.middle + (distance - 4) * outward, text.half, 9) > 8
            ):
                distance -= 4
            canvas.write(canvas.add("", 'class="setting"'), text, view.middle + distance * outward)
