"""What lies in the cell of each symmetry element."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, add, leading_axis, negative, ratio, scale
from symatlas.geometry.solid.bodies import Body, Cut, section
from symatlas.groups.descriptions import geometry
from symatlas.groups.element_types import (
    BAR_4,
    GLIDE,
    MIRROR,
    ElementType,
)
from symatlas.groups.elements import Element
from symatlas.groups.glides import glide_letter


class ElementFigure(NamedTuple):
    """An axis as a segment, a plane as a polygon, or a centre as a point."""

    element: Element
    symbol: str
    """The element's, but a glide plane has its letter."""
    section: Cut
    glides: tuple[Vector, ...] = ()
    """The glide vector; two of them for a plane e."""


@lru_cache(maxsize=1 << 13)
def _locus(operation: Affine) -> Affine:
    return geometry(operation).locus


@lru_cache(maxsize=1 << 11)
def _glides(plane: Affine, glide: Vector, periods: tuple[Vector, ...]) -> tuple[str, tuple[Vector, ...]]:
    """The plane's letter and its vectors. It is e if lattice vectors lead to glides along two edges."""
    axial = {}
    for counts in product((-1, 0, 1), repeat=len(periods)):
        other = glide
        for count, period in zip(counts, periods):
            other = add(other, scale(count, period))
        if (letter := glide_letter(other, plane.matrix)) in "abc":
            axial[letter] = tuple(max(x, -x) for x in other)
    return ("e", tuple(axial.values())) if len(axial) == 2 else (glide_letter(glide, plane.matrix), (glide,))


def _inversion_points(axis: Element, chord: Cut, cell: Body) -> Iterator[ElementFigure]:
    """Adding a period of the axis to the operation moves its inversion point by half that period."""
    period = axis.periods[0] if axis.periods else None
    counts = range(1)
    if period:
        i = leading_axis(period)
        low, high = sorted(ratio(2 * (end[i] - axis.point[i]), period[i]) for end in chord.corners)
        counts = range(-(-low // 1), high // 1 + 1)
    for count in counts:
        shift = scale(count, period or axis.direction)
        point = add(axis.point, scale(ratio(1, 2), shift))
        if found := section(cell, Affine.point(point)):
            yield ElementFigure(
                axis._replace(operation=Affine.shift(shift) @ axis.operation, point=point), axis.symbol, found
            )


def _rotoinversion(axis: Element, mirrors: dict[Matrix, Affine]) -> Element | None:
    """The axis -4 along an element, if no centre marks its inversion points. In 4_2/m, -4⁺ is m·(4⁺)⁻¹."""
    if axis.type == ElementType(4, 2) and (mirror := mirrors.get(negative((axis.operation @ axis.operation).matrix))):
        operation = mirror @ axis.operation.inverse()
        return axis._replace(type=BAR_4, operation=operation, point=geometry(operation).centre or ())
    return axis if axis.type == BAR_4 else None


def figures(elements: Sequence[Element], cell: Body) -> Iterator[ElementFigure]:
    """Those that do more than graze the cell, and the inversion points of -4, which nothing else marks."""
    mirrors = {element.operation.matrix: element.operation for element in elements if element.type == MIRROR}
    for element in elements:
        locus = _locus(element.operation)
        if not (found := section(cell, locus)):
            continue
        if element.type == GLIDE:
            letter, glides = _glides(Affine.of(locus.matrix), element.intrinsic, element.periods)
            yield ElementFigure(element, letter, found, glides)
        else:
            yield ElementFigure(element, element.symbol, found)
        if axis := _rotoinversion(element, mirrors):
            yield from _inversion_points(axis, found, cell)
