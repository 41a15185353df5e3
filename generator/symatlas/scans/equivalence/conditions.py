"""Lists of conditions that allow the same reflections, for indices of any size."""

from symatlas.algebra.matrices import Matrix, cross, identity, product
from symatlas.algebra.normal_forms import kernel
from symatlas.groups.conditions.residues import passing, period_of, residues
from symatlas.groups.conditions.rules import Condition, class_spanned_by, laue_group
from symatlas.groups.group import Group
from symatlas.scans.conditions import indices_of, parse_class, parse_condition

_LONGEST_PERIOD = 48


def _flats(conditions: list[Condition], laue: tuple[Matrix, ...]) -> set[Matrix]:
    """Integer bases of all reflections, of each class, and of each row where two zones or their images meet.

    Every reflection has an equivalent in general position within one of these.
    """
    classes = {condition.reflections for condition in conditions}
    zones = [each for each in classes if each.equations and len(each.free) == 2]
    normals = {class_spanned_by(product(zone.basis, matrix)).equations[0] for zone in zones for matrix in laue}
    rows = {cross(zone.equations[0], normal) for zone in zones for normal in normals}
    classes |= {class_spanned_by((row,)) for row in rows if any(row)}
    return {identity(len(laue[0])), *(kernel(each.equations) for each in classes if each.equations)}


def _has_the_groups_indices(line: str, group: Group) -> bool:
    """One per periodic axis, so l for a rod and h for a frieze; the fourth, i, needs a threefold axis."""
    reflections = line.partition(":")[0].replace(" ", "")
    letters = "".join(letter for letter, periodic in zip("hkl", group.family.periodic) if periodic)
    hexagonal = group.point_group.crystal_class.system in ("trigonal", "hexagonal")
    return parse_class(reflections)[1] == letters and (hexagonal or len(indices_of(reflections)) < 4)


def same_reflections(ours: list[str], theirs: list[str], group: Group) -> bool:
    """Within each flat a list of conditions is a finite table over residues, so the tables settle it."""
    mine, other = list(map(parse_condition, ours)), list(map(parse_condition, theirs))
    laue, period = laue_group(group), period_of(mine + other)
    if period > _LONGEST_PERIOD or not all(_has_the_groups_indices(line, group) for line in ours + theirs):
        return False
    tables = [(basis, residues(len(basis), period)) for basis in _flats(mine + other, laue)]
    return all(passing(mine, basis, laue, among) == passing(other, basis, laue, among) for basis, among in tables)


def adds_nothing(line: str, others: list[str], group: Group) -> bool:
    """Whether the other conditions imply this one."""
    return same_reflections([*others, line], others, group)
