"""What lies at the origin, and how far it is from another one."""

from __future__ import annotations

from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, Vector, apply, scale
from symatlas.catalogue.settings import Setting, types
from symatlas.geometry.origin.landmarks import Landmark, Site, fix_by_twofold_axes, landmarks, site_of
from symatlas.geometry.origin.surroundings import Surroundings
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard


class Origin(NamedTuple):
    landmarks: list[Landmark]
    """None for an arbitrary origin."""
    offset: Vector = ()
    """From the `other` origin to this one."""
    other: Site | Origin | None = None
    """The site of the other origin choice; or, for a setting that has left it, the listed origin."""


def origin_of(group: Group, reference: Standard) -> Origin:
    """Symbols refer to the axes of the listed setting; vectors and directions are in the group's own."""
    setting, change = reference
    listed = _listed_origin(setting, change.matrix)
    if not any(change.numerators):
        return listed
    here = landmarks(Surroundings(setting.group, change.inverse().translation), change.matrix)
    return Origin(here, scale(-1, change.translation), listed)


def _listed_origin(setting: Setting, basis: Matrix) -> Origin:
    point = _surroundings(setting)
    here = fix_by_twofold_axes(point, basis) or landmarks(point, basis)
    for other in types(setting.family)[setting.number]:
        if other != setting and other.from_default.matrix == setting.from_default.matrix:  # The other origin choice.
            shift = other.from_default.inverse() @ setting.from_default
            return Origin(here, apply(basis, shift.translation), site_of(_surroundings(other), basis))
    return Origin(here)


def _surroundings(setting: Setting) -> Surroundings:
    return Surroundings(setting.group, (0,) * setting.family.dimension)
