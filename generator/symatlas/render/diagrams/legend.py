"""The page that explains the symbols, each drawn by the code that draws it in the diagrams."""

from fractions import Fraction
from math import pi

from markupsafe import Markup

from symatlas.catalogue.settings import setting
from symatlas.entry.entry import Entry
from symatlas.groups.element_types import (
    BAR_3,
    BAR_4,
    BAR_6,
    CENTRE,
    TWOFOLD,
    TWOFOLD_SCREW,
    ElementType,
)
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.canvas import Canvas
from symatlas.render.diagrams.cell import key
from symatlas.render.diagrams.circles import Height, circle_of
from symatlas.render.diagrams.drawing import Band
from symatlas.render.diagrams.frame import frame_of
from symatlas.render.diagrams.inclined import INSERT_RADIUS
from symatlas.render.diagrams.ink import Point, picture, placed
from symatlas.render.diagrams.labels import label, listing
from symatlas.render.diagrams.moments import Arrow, arrow
from symatlas.render.diagrams.polyhedra import Facet, draw_polyhedra
from symatlas.render.diagrams.primes import RED, centre_dot, shading
from symatlas.render.diagrams.view import views
from symatlas.render.templating import render

_AXES = [*[ElementType(order, screw) for order in (2, 3, 4, 6) for screw in range(order)], BAR_3, BAR_4, BAR_6]
_CENTRED = [ElementType(order, screw) for order in (2, 4, 6) for screw in (0, order // 2)]
"""The axes that can have a centre on them."""
_QUARTER, _HALF = Fraction(1, 4), Fraction(1, 2)


def _sample(shape: str, half: Point, name: str) -> Markup:
    """Half as large again as in a diagram."""
    return Markup(picture(placed(shape, 0, stretch="1.5"), -1.5 * half, 3 * half, f"Symbol: {name}"))


def _samples(shapes: dict[str, str], half: Point) -> dict[str, Markup]:
    return {name: _sample(shape, half, name) for name, shape in shapes.items()}


def _general_points() -> dict[str, str]:
    above, below = Height(1, 0, 2, False), Height(-1, _HALF, 2, True)
    return {
        "above": circle_of([above]).at(0, 1),
        "other hand": circle_of([below]).at(0, 1),
        "split": circle_of([above, below]).at(0, 1),
        "split, other way": circle_of([above._replace(mirrored=True), below._replace(mirrored=False)]).at(0, 1),
        "cubic": circle_of([Height(1, _HALF, 0, False)], lettered=True).at(-10, 1),
    }


def _turned() -> str:
    return circle_of([Height(1, 0, 2, False), Height(-1, _HALF, 2, True)]).at(0, -1j)


def _polyhedron() -> str:
    """Three points about a threefold axis."""
    canvas, corners = Canvas(0j), [-8 - 22j, 22 - 2j, -24 + 22j]
    for axis, (at, side) in enumerate(zip(corners, (-1, 1, -1))):
        canvas.add(circle_of([Height(1, 0, 2 - axis, False)], lettered=True).at(at, side), layer=1)
    draw_polyhedra(canvas, [Facet(corners[k:] + corners[:k], 0j, True) for k in range(3)], list)
    return canvas.content()


def _bracket(arrows: str, corner: Point = -12 - 12j, arm: float = 24) -> str:
    """With arrows `d` down, `a` across, or on the diagonals `+` and `-`."""
    ways = {"d": arm * 1j, "a": arm, "+": 18.4 + 18.4j, "-": -18.4 + 18.4j}
    return graphical_symbols.parallel_plane(corner, [ways["d"], ways["a"]], [ways[name] for name in arrows])


def _arc(glide: str) -> str:
    return graphical_symbols.inclined_plane(glide, INSERT_RADIUS, -INSERT_RADIUS * 0.707j, [(18j, 0, pi)])


def _insert() -> str:
    """Four mirror planes and the four threefold axes in which they meet."""
    arcs = [
        graphical_symbols.inclined_plane(
            "m", INSERT_RADIUS * 1j**k, INSERT_RADIUS * 0.707 * 1j ** (k - 1), [(0j, 0, pi)]
        )
        for k in range(4)
    ]
    return "".join(
        arcs
        + [
            graphical_symbols.inclined_axis(ElementType(3), 0j, INSERT_RADIUS * 0.577 * (1 + 1j) * 1j**k)
            for k in range(4)
        ]
    )


def _key() -> str:
    view = views(frame_of(Entry.of_setting(setting("plane:17"))))[0]
    return key(view, primed=False).at(0)


def _primed() -> dict[str, str]:
    shapes = {
        "axis": shading([Band(0, 0, 22)]) + graphical_symbols.end_on(TWOFOLD),
        "centre": shading([Band(0, 0, 13)]) + graphical_symbols.end_on(CENTRE) + centre_dot(0),
        "plane": shading([Band(-10, 10, 7)]) + graphical_symbols.normal_plane("m", [(-10, 10)]),
    }
    arrows = {"rising": (True, False), "sinking": (False, False), "image": (True, True)}
    red = {name: f"<g {RED}>{shape}</g>" for name, shape in shapes.items()}
    return red | {name: arrow(Arrow(0.6 - 0.8j, *marks)) for name, marks in arrows.items()}


def legend_page() -> str:
    """As Markdown."""
    centre = graphical_symbols.end_on(CENTRE)
    end_on = {axis.symbol: graphical_symbols.end_on(axis) for axis in _AXES} | {
        "-1": centre,
        "-3": graphical_symbols.end_on(BAR_3) + centre,
    }
    end_on |= {f"{axis.symbol}/m": graphical_symbols.end_on(axis) + centre for axis in _CENTRED}
    in_page = {axis.symbol: graphical_symbols.axis_in_page(axis, -12, 1) for axis in _AXES}
    inclined = {axis.symbol: graphical_symbols.inclined_axis(axis, -13, 4) for axis in (TWOFOLD, TWOFOLD_SCREW)}
    inclined |= {
        axis.symbol: graphical_symbols.inclined_axis(axis, -10 - 10j, 2 + 2j) for axis in _AXES if axis.order == 3
    }
    inclined["hidden foot"] = placed(
        graphical_symbols.inclined_axis(BAR_3, 7.5 + 7.5j, 19 + 19j) + end_on["-4"], -10 - 10j
    )
    heights = {
        "centre": centre + label(_QUARTER).at(8 - 5j),
        "axis": graphical_symbols.axis_in_page(TWOFOLD, -14, 1) + label(_QUARTER).at(12),
        "inversion points": placed(graphical_symbols.end_on(BAR_4), -10)
        + listing([Fraction(3, 8), Fraction(7, 8)]).at(9),
        "inversion point": graphical_symbols.askew(BAR_4, -4, 1) + label(_QUARTER).at(7),
    }
    normal = {glide: graphical_symbols.normal_plane(glide, [(-36, 36)], [0j] * (glide == "d")) for glide in "mabned"}
    parallel = {name: _bracket(arrows) for name, arrows in zip("maben", ("", "d", "a", "da", "+"))}
    nested = _bracket("-", -6 - 18j, 32) + label(Fraction(3, 8)).at(-30 + 5j)
    nested += _bracket("+", 2 - 10j) + label(Fraction(1, 8)).at(26 + 13j)
    return str(
        render(
            "legend.md.j2",
            end_on=_samples(end_on, 16 + 16j),
            in_page=_samples(in_page, 18 + 18j),
            inclined=_samples(inclined, 20 + 20j),
            heights=_samples(heights, 22 + 16j),
            normal=_samples(normal, 40 + 8j),
            parallel=_samples(parallel, 20 + 20j) | _samples({"nested": nested}, 36 + 24j),
            arcs=_samples({glide: placed(_arc(glide), 0, stretch=".7") for glide in "mabned"}, 40 + 17j),
            insert=_sample(_insert(), 56 + 56j, "insert"),
            key=_sample(_key(), 32 + 24j, "key to the edges"),
            points=_samples(_general_points(), 34 + 12j) | _samples({"turned": _turned()}, 34 + 28j),
            primed=_samples(_primed(), 15 + 15j),
            polyhedron=_sample(_polyhedron(), 44 + 34j, "polyhedron"),
        )
    )
