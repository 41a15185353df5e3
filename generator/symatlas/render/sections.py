"""The special heights of one orientation, drawn in the cell."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import atan2, cos, radians, sin, sqrt

from symatlas.algebra.matrices import Matrix, Rational, Vector, dot, mean, transpose
from symatlas.algebra.matrices import product as matrix_product
from symatlas.entry.sections.outline import plane_name
from symatlas.entry.sections.tables import Sections
from symatlas.groups.family import SPACE
from symatlas.notation import sections as wording
from symatlas.notation.layout import Figure
from symatlas.notation.spans import plain

_SIZE, _MARGIN = 150, 14
_TURN, _TILT = radians(24), radians(14)
"""Of the viewer, from the a axis. No special plane is then seen quite edge on."""
_MOST_PLANES = 24
_PENS = {
    "solid": 'stroke="#2a6fd0" fill="#2a6fd0" fill-opacity=".13"',
    "dashed": 'stroke="#d2691e" fill="none" stroke-dasharray="4 2.5"',
}
Point = Sequence[float]


def _edges_on_page(matrices: Sequence[Matrix], in_space: bool) -> list[complex]:
    """The images of a, b and c, in a metric that the group keeps. A layer is seen from above, with a down the page."""
    (aa, ab, ac), (_, bb, bc), (*_, cc) = mean([matrix_product(transpose(m), m) for m in matrices])
    # Cholesky's factors give Cartesian edges, with a along x.
    ax = sqrt(aa)
    bx, cx = ab / ax, ac / ax
    by = sqrt(bb - bx * bx)
    cy = (bc - bx * cx) / by
    edges = [(ax, 0.0, 0.0), (bx, by, 0.0), (cx, cy, sqrt(cc - cx * cx - cy * cy))]
    if not in_space:
        return [complex(y, x) for x, y, _ in edges[:2]]
    return [
        complex(y * cos(_TURN) - x * sin(_TURN), (x * cos(_TURN) + y * sin(_TURN)) * sin(_TILT) - z * cos(_TILT))
        for x, y, z in edges
    ]


def _cell_edges(size: int) -> list[tuple[Vector, Vector]]:
    corners = list(product((0, 1), repeat=size))
    return [(p, q) for p in corners for q in corners if p < q and sum(x != y for x, y in zip(p, q)) == 1]


def _cut(normal: Vector, height: Rational) -> Iterator[Point]:
    """Where the plane meets the edges of the cell."""
    for start, end in _cell_edges(len(normal)):
        low, high = dot(normal, start) - height, dot(normal, end) - height
        if low != high and low * high <= 0:
            yield tuple([float(p + (q - p) * low / (low - high)) for p, q in zip(start, end)])


def _around(points: set[complex]) -> list[complex]:
    middle = sum(points) / len(points)
    return sorted(points, key=lambda point: (atan2((point - middle).imag, (point - middle).real), point.real))


def heights_in_cell(found: Sections) -> Figure | None:
    """None if there are no special heights, or too many to see."""
    scan, group = found.scan, found.parent.group
    if not 0 < sum(len(each.heights) for each in scan.special) <= _MOST_PLANES:
        return None
    axes = _edges_on_page(group.point_group.matrices, group.family == SPACE)
    normal = scan.indices[: len(axes)]
    corners = [sum(chosen) for chosen in product(*((0j, axis) for axis in axes))]
    xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
    unit = _SIZE / max(max(xs) - min(xs), max(ys) - min(ys))

    def place(point: Point | Vector) -> complex:
        on_page = (sum(float(x) * axis for x, axis in zip(point, axes)) - complex(min(xs), min(ys))) * unit
        return complex(round(on_page.real + _MARGIN, 1), round(on_page.imag + _MARGIN, 1))

    def path(points: Sequence[complex]) -> str:
        return "M" + " ".join(f"{point.real:g} {point.imag:g}" for point in points)

    outline = "".join(path([place(start), place(end)]) for start, end in _cell_edges(len(axes)))
    marks = [f'<path d="{outline}" fill="none" stroke="currentColor" stroke-opacity=".55" stroke-width=".8"/>']
    # One period of the heights, about the middle of the cell.
    lowest = Fraction(sum(normal) - 1, 2)
    for pen, (heights, _) in zip(_PENS.values(), scan.special):
        for height in heights:
            level = lowest + (height - lowest) % 1
            around = _around(set(map(place, _cut(normal, level))))
            marks.append(f'<path d="{path(around)}{"z" * (len(around) > 2)}" {pen} stroke-width="1.2"/>')
    middle = place([0.5] * len(axes))
    for name, corner in [("0", ()), *zip("abc", ((1,), (0, 1), (0, 0, 1))[: len(axes)])]:
        outward = place(corner) - middle
        at = place(corner) + 8 * outward / abs(outward)
        slant = ' font-style="italic"' * bool(corner)
        marks.append(f'<text x="{at.real:.0f}" y="{at.imag + 4:.0f}"{slant}>{name}</text>')
    width, tall = (round((max(values) - min(values)) * unit) + 2 * _MARGIN for values in (xs, ys))
    keys = [f"{look} {plain(wording.heights(each.heights))}" for look, each in zip(_PENS, scan.special)]
    caption = f"{plain(plane_name(found.parent, (found.plane,)))}: {'; '.join(keys)}".replace(",", ", ")
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {tall}" role="img" aria-label="{caption}"'
        f' font-size="12" font-family="serif" text-anchor="middle" fill="currentColor">{"".join(marks)}</svg>'
    )
    return Figure(caption, svg, width, tall)
