"""The answer to "how does this structure derive from that one?", or the reason why it does not."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from symatlas.entry.headline import point_group_symbol
from symatlas.errors import FileError, LimitError
from symatlas.notation.spans import plain
from symatlas.notation.subgroups import search as wording
from symatlas.read.spelling import quoted
from symatlas.relations.subgroups.descent import change_cost
from symatlas.relations.subgroups.occurrence import absence, lowest_index, occurs
from symatlas.structures.comparison.fitting import Fitter, Limits, Progress, Stage, lattice_indices
from symatlas.structures.comparison.phases import EXACT, Occupied, Phase, Readings
from symatlas.structures.comparison.relation import Relation

MOST_STRAIN, MOST_DISPLACEMENT = 0.5, 3.0
"""The highest limits that may be asked for."""
MOST_RIVALS = 5

_SAME_STRAIN, _SAME_DISPLACEMENT, _SAME_OCCUPANCY = 0.02, 0.1, 0.02
"""Two determinations of one structure differ by less."""


class Verdict(StrEnum):
    SAME = "same"
    MIRROR_IMAGE = "mirror image"
    ISOTYPIC = "isotypic"
    DERIVED = "derived"


def _of_files(*phases: Phase) -> list[str]:
    return list(dict.fromkeys(f"{phase.name}: {warning}" for phase in phases for warning in phase.warnings))


def _same_contents(one: Occupied, other: Occupied) -> bool:
    def share(orbit: Occupied, name: str) -> float:
        return sum(atom.occupancy for atom in orbit.occupants if atom.species == name)

    return all(abs(share(one, name) - share(other, name)) <= _SAME_OCCUPANCY for name in one.elements + other.elements)


@dataclass(frozen=True, eq=False)
class Derived(Relation):
    """The relation that fits best."""

    alternatives: list[Relation]
    """Those that fit nearly as well."""
    limits: Limits
    related = True

    @cached_property
    def same_contents(self) -> bool:
        """Whether each site keeps its elements and their occupancies."""
        pairs = zip(self.fit.pairs, self.low.orbits)
        return not self.vacancies and all(_same_contents(self.high.orbits[p.parent], orbit) for p, orbit in pairs)

    @property
    def warnings(self) -> list[str]:
        """Of the files, and of what is unusual in the relation."""
        notes = _of_files(self.high, self.low)
        if foreign := ", ".join(self.low.orbits[orbit].label for orbit in self.fit.foreign):
            notes.append(f"These atoms take the sites of other elements than their own: {quoted(foreign)}.")
        if self.alternatives:
            notes.append("Another relation fits nearly as well; the text and the JSON list it.")
        return notes

    @property
    def relation(self) -> Verdict:
        """At a higher index, two structures are the same only if the lower group is no more than stated."""
        strain, displacement = (_SAME_STRAIN, _SAME_DISPLACEMENT) if self.index == 1 else (EXACT / 10, EXACT)
        if self.same_contents and self.strain <= strain and self.largest <= displacement:
            return Verdict.MIRROR_IMAGE if self.mirror_image else Verdict.SAME
        return Verdict.ISOTYPIC if self.index == 1 else Verdict.DERIVED


@dataclass(frozen=True, eq=False)
class NotDerived:
    high: Phase
    low: Phase
    reason: str
    wrong_order: bool
    """Whether the first structure derives from the second."""
    limits: Limits
    related = False

    @property
    def warnings(self) -> list[str]:
        return _of_files(self.high, self.low)

    def __bool__(self) -> bool:
        return False


def check_limits(limits: Limits) -> None:
    """Refuse what is not positive, too large or no number."""
    if not 0 < limits.strain <= MOST_STRAIN:
        raise LimitError(f"The limit on the strain must be above 0 and at most {MOST_STRAIN:g}; 0.1 means 10%.")
    if not 0 < limits.displacement <= MOST_DISPLACEMENT:
        raise LimitError(f"The limit on the displacement must be above 0 and at most {MOST_DISPLACEMENT:g} Å.")


def _reason(high: Phase, low: Phase, stage: Stage, limits: Limits) -> str:
    """The plainest obstacle: in the groups, the numbers of atoms, the cells, and only then the atoms' places."""
    above, below = high.entry.reference.setting.default, low.entry.reference.setting.default
    names = [plain(wording.type_name(setting)) for setting in (above, below)]
    if above != below and not lowest_index(above, below):
        why = absence(above, below)
        return plain(wording.never(above, below, why, point_group_symbol(above), point_group_symbol(below)))
    counts = f"The numbers of sites in the primitive cells are {sum(high.sizes):,} and {sum(low.sizes):,}"
    if not (cells := lattice_indices(high, low, limits.strain)):
        return f"{counts}: the second is no multiple of the first, and their volumes leave no room for vacancies."
    indices = [k * len(high.operations) // len(low.operations) for k in cells]
    at = f"index {indices[0]}" if len(indices) == 1 else f"an index from {min(indices)} to {max(indices)}"
    if stage < Stage.ATOMS and max(cells) <= 16 and not any(occurs(above, below, index) for index in indices):
        return f"{counts}, which asks for {at}, and there {names[0]} has no subgroup of type {names[1]}."
    subgroup, strain = f"subgroup {names[1]} of {names[0]} at {at}", f"{100 * limits.strain:g}%"
    if indices == [1]:
        subgroup = f"setting of {names[0]}"
    if stage < Stage.ATOMS:
        return f"No {subgroup} has a cell whose shape is within a strain of {strain}; --max-strain sets that limit."
    if stage == Stage.ATOMS:
        return (
            f"In no {subgroup} whose cell fits within {strain} does each atom lie within {limits.displacement:g} Å of "
            "a site of its own with its symmetry; --max-displacement and --max-strain set those limits."
        )
    if stage == Stage.ELEMENT_LOST:
        return (
            f"The atoms fit, but an element of {high.name} would lose all its sites; "
            "take it out of that file to compare the frameworks."
        )
    return "The atoms fit the same places, but the elements are in another order, or too many sites of one are empty."


def _order(found: Relation) -> tuple[object, ...]:
    """Relations tie if the atoms have more symmetry than is stated."""
    return round(found.fit.misfit, 5), change_cost(found.change)


class _Attempts:
    """The stated groups come first. A file may state less than its atoms have, and noise may hide their symmetry."""

    def __init__(self, limits: Limits, progress: Progress | None) -> None:
        self._limits, self._progress = limits, progress
        self.stages: dict[tuple[tuple[int, int], ...], Stage] = {}

    def __call__(self, high: Phase, low: Phase) -> Derived | None:
        if (key := (high.operations_per_cell, low.operations_per_cell)) in self.stages:
            return None
        fitter = Fitter(high, low, self._limits, self._progress)
        fits = fitter.fits()
        self.stages[key] = fitter.stage
        if not fits:
            return None
        best, *rivals = sorted((Relation(high, low, fit) for fit in fits[: MOST_RIVALS + 1]), key=_order)
        found = Derived(high, low, best.fit, rivals, self._limits)
        for relation in (found, *rivals):
            relation.carrier  # noqa: B018  Nothing is returned unproved.
        return found


def _pairs(high: Readings, low: Readings, search: bool) -> Iterator[tuple[Phase, Phase]]:
    yield high.first(search), low.first(search)
    with suppress(FileError, LimitError):  # A file that is too large to search has still been tried as it stands.
        yield high.exact, low.exact
        yield high.loose, low.exact
        yield high.loose, low.loose


def compared(
    high: Readings, low: Readings, limits: Limits, search: bool = False, progress: Progress | None = None
) -> Derived | NotDerived:
    """How the second structure derives from the first."""
    forwards, backwards = _Attempts(limits, progress), _Attempts(limits, progress)
    tried: list[tuple[Phase, Phase]] = []
    for above, below in _pairs(high, low, search):
        if found := forwards(above, below):
            return found
        tried.append((above, below))
        # The order is judged by the atoms' exact groups: a looser search could make two phases one.
        for first, second in tried if len(tried) == 2 else ():
            if (other := _reversed(backwards, first, second)) is not None:
                return other
    above, below = tried[0]
    if (other := _reversed(backwards, above, below)) is not None:
        return other
    stage = forwards.stages[above.operations_per_cell, below.operations_per_cell]
    return NotDerived(above, below, _reason(above, below, stage, limits), False, limits)


def _reversed(attempt: _Attempts, first: Phase, second: Phase) -> NotDerived | None:
    with suppress(LimitError):
        if found := attempt(second, first):
            reason = (
                f"The structures are in the wrong order: {first.name} derives from {second.name}, "
                f"at index {found.index}. Give the one of higher symmetry first."
            )
            return NotDerived(first, second, reason, True, found.limits)
    return None
