"""An asymmetric unit: a closed convex region whose images fill space and share only their boundaries."""

from typing import NamedTuple

from symatlas.geometry.asymmetric_unit.choice import unit_of
from symatlas.geometry.asymmetric_unit.wording import inequalities, vertices
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard


class AsymmetricUnit(NamedTuple):
    inequalities: tuple[str, ...]
    vertices: tuple[str, ...]
    """Empty for a box, and for a unit without end."""


def asymmetric_unit(group: Group, reference: Standard) -> AsymmetricUnit:
    unit = unit_of(group, reference)
    return AsymmetricUnit(inequalities(unit, group.family), vertices(unit))
