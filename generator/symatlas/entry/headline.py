"""What a page's headline derives from a setting."""

from symatlas.algebra.matrices import Matrix, negative
from symatlas.catalogue.settings import Setting, types_by_class
from symatlas.groups.family import FRIEZE, LAYER, ROD, SPACE
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import DOT, NOTHING, Schoenflies, Symbol
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import (
    HEXAGONAL,
    ORTHORHOMBIC,
    RECTANGULAR,
    C,
    Directions,
    oriented_symbol,
    symmetry_directions,
)


def schoenflies(setting: Setting) -> Schoenflies | None:
    """Space groups are counted within their crystal class; the other families have no such symbol."""
    if setting.family != SPACE:
        return None
    crystal_class = setting.group.point_group.crystal_class
    return Schoenflies(crystal_class.schoenflies, types_by_class(SPACE)[crystal_class].index(setting.default) + 1)


def net(group: Group) -> str:
    """The kind of two-dimensional lattice that a layer, plane or frieze group, or a point group of the plane, needs."""
    system = group.point_group.crystal_class.system
    if system in ("trigonal", "hexagonal"):
        return "hexagonal"
    if system == "tetragonal":
        return "square"
    return "oblique" if all(rotation(op.matrix).axis in ((), C) for op in group.operations) else "rectangular"


def crystal_system(setting: Setting) -> str:
    """For layer and monoclinic rod groups, with the kind of lattice after a stroke."""
    system = setting.system
    if setting.family == ROD and system == "monoclinic":
        # The book names these by the angle between the rod and the plane across the unique axis.
        return f"{system}/{'rectangular' if symmetry_directions(setting.group) == ((C,),) else 'oblique'}"
    if setting.family in (SPACE, ROD):
        return system
    return f"{system}/{net(setting.group)}" if setting.family == LAYER else net(setting.group)


def point_group_symbol(setting: Setting) -> Symbol:
    """The crystal class as the setting orients it: `-4m2`, `321`, `m2m`. In the plane, 3m has one symbol."""
    group = setting.group
    directions = symmetry_directions(group)
    symbol = _symbol(frozenset(group.point_group.matrices), directions)
    named = tuple(place for place in symbol.places if place != NOTHING)
    return symbol._replace(places=named) if named and group.family.dimension == 2 else symbol


def patterson_symbol(setting: Setting) -> Symbol:
    """The symmorphic group of the Laue class, on the same lattice."""
    group = setting.group
    laue = frozenset(m for matrix in group.point_group.matrices for m in (matrix, negative(matrix)))
    if group.family.dimension == 3 and setting.system == "monoclinic":
        symbol = oriented_symbol(laue, ORTHORHOMBIC).undotted(keep_place=True)
    elif group.family == FRIEZE and len(laue) == 2:
        symbol = oriented_symbol(laue, RECTANGULAR).undotted(keep_place=True)
    else:
        symbol = _symbol(laue, (((C,),) if group.family.dimension == len(laue) == 2 else symmetry_directions(group)))
    return symbol._replace(lattice=setting.lattice_letter)


def _symbol(matrices: frozenset[Matrix], directions: Directions) -> Symbol:
    """Only the trigonal classes with two orientations show their empty place, as 1."""
    symbol = oriented_symbol(matrices, directions)
    return symbol.undotted(keep_place=directions == HEXAGONAL and symbol.places.count(DOT) == 1)
