"""What lies at the origin, in the book's words: `at centre (2/m) at 2/mc2_1`."""

from symatlas.algebra.matrices import Matrix, apply, scale
from symatlas.algebra.triplets import format_vector
from symatlas.catalogue.settings import Setting, types
from symatlas.geometry.origin.surroundings import Surroundings
from symatlas.geometry.origin.wording import describe, fix_by_twofold_axes, site_name
from symatlas.groups.group import Group
from symatlas.relations.identification import Standard


def origin_statement(group: Group, reference: Standard) -> str:
    """Symbols refer to the axes of the listed setting; vectors and directions are in the group's own."""
    setting, change = reference
    listed = _listed_origin(setting, change.matrix)
    if not any(change.numerators):
        return listed
    here = describe(Surroundings(setting.group, change.inverse().translation), change.matrix)
    offset = f"at {format_vector(scale(-1, change.translation))} from the listed origin, which is {listed}"
    return f"{here}, {offset}" if here else offset


def _listed_origin(setting: Setting, basis: Matrix) -> str:
    origin = _origin_of(setting)
    statement = fix_by_twofold_axes(origin, basis) or describe(origin, basis) or "arbitrary"
    for other in types(setting.family)[setting.number]:
        if other != setting and other.from_default.matrix == setting.from_default.matrix:  # The other origin choice.
            shift = other.from_default.inverse() @ setting.from_default
            offset = format_vector(apply(basis, shift.translation))
            return f"{statement}, at {offset} from {site_name(_origin_of(other), basis)}"
    return statement


def _origin_of(setting: Setting) -> Surroundings:
    return Surroundings(setting.group, (0,) * setting.family.dimension)
