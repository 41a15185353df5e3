"""An asymmetric unit: a closed convex region whose images fill space and share only their boundaries."""

from typing import NamedTuple

from symatlas.algebra.matrices import Vector
from symatlas.algebra.polyhedra import Inequality, Polyhedron
from symatlas.geometry.asymmetric_unit.bounds import inequalities, vertices
from symatlas.geometry.asymmetric_unit.choice import unit_of
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard


class AsymmetricUnit(NamedTuple):
    region: Polyhedron
    inequalities: tuple[Inequality, ...]
    vertices: tuple[Vector, ...]
    """Empty for a box, and for a unit without end."""


def asymmetric_unit(group: Group, reference: Standard) -> AsymmetricUnit:
    """The book's unit where the catalogue has it, and else the simplest that is derived."""
    unit = unit_of(group, reference)
    return AsymmetricUnit(unit, inequalities(unit, group.family), vertices(unit))
