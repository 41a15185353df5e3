"""Everything that the view of one entry shows, in exact coordinates."""

from dataclasses import dataclass
from functools import cached_property
from math import prod

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, determinant
from symatlas.entry.entry import Entry, Position
from symatlas.geometry.asymmetric_unit import asymmetric_unit
from symatlas.geometry.solid.bodies import Body
from symatlas.geometry.solid.cell import cell_of, closed_off, corner_of, metric_of
from symatlas.geometry.solid.figures import ElementFigure, figures
from symatlas.geometry.solid.orbits import Orbits, Points
from symatlas.groups.family import SPACE
from symatlas.relations.identification import Standard
from symatlas.render.diagrams.frame import Frame, frame_of

_MOST_POINTS = 400
_MOST_ELEMENTS = 700
_LONGEST_EDGE = 8
"""In units of the shortest."""
_LEAST_VOLUME = 0.1
"""In units of the volume of a box with the same edges."""


@dataclass(frozen=True)
class Scene:
    """In the coordinates of the frame."""

    frame: Frame

    @cached_property
    def _back(self) -> Affine:
        return self.frame.change.inverse()

    @cached_property
    def metric(self) -> Matrix:
        """The scalar products of the edges."""
        setting, change = self.frame.entry.reference
        return metric_of(self.frame.group, Standard(setting, self._back @ change))

    @cached_property
    def cell(self) -> Body:
        """The part of space that is shown."""
        return cell_of(self.frame.group)

    @cached_property
    def corner(self) -> Vector:
        """Where the edges a, b and c start."""
        return corner_of(self.frame.group)

    @cached_property
    def unit(self) -> Body:
        """The asymmetric unit that the page states, which may reach out of the cell."""
        stated = self.frame.entry.derived(asymmetric_unit).region
        return closed_off(stated.in_setting(self.frame.change), self.frame.group)

    @cached_property
    def figures(self) -> list[ElementFigure]:
        """The symmetry elements."""
        return list(figures(self.frame.elements, self.cell))

    @cached_property
    def orbits(self) -> list[tuple[Position, Points]]:
        """One for each Wyckoff position. The points name operations by their places in the page's list."""
        entry, orbits = self.frame.entry, Orbits(self.frame.group, self.metric, self.cell, self.corner)
        operations = [self._back @ operation @ self.frame.change for operation in entry.group.operations]
        found = []
        for position in entry.positions:
            leaders = entry.group.point_group.coset_leaders(position.orbit.stabiliser)
            site = self._back @ position.orbit.sites[0]
            found.append((position, orbits.of(site, {place: operations[place] for place in leaders})))
        return found

    @property
    def is_legible(self) -> bool:
        """Whether the cell is neither a needle, nor a sliver, nor overfull."""
        squares = [self.metric[axis][axis] for axis in range(3)]
        return (
            len(self.frame.group.cell_operations) <= _MOST_POINTS
            and max(squares) <= _LONGEST_EDGE**2 * min(squares)
            and determinant(self.metric) / prod(squares) >= _LEAST_VOLUME**2
            and len(self.frame.elements) <= _MOST_ELEMENTS
        )


def scene_of(entry: Entry) -> Scene:
    """A space group is shown in its own cell if that can be read; anything else in the cell of the flat diagrams."""
    flat = frame_of(entry)
    if entry.group.family == SPACE and not flat.has_own_cell:
        own = Scene(Frame(entry, entry.group, Affine.unit(3)))
        if own.is_legible:
            return own
    return Scene(flat)
