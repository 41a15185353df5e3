"""Stated multiplicities, Wyckoff letters and cell contents, held against the positions that we find."""

from collections.abc import Iterator

from symatlas.catalogue.settings import LETTERS
from symatlas.entry.entry import Position
from symatlas.entry.lookup import entry_of
from symatlas.groups.family import SPACE
from symatlas.read.names import Named
from symatlas.read.spelling import quoted
from symatlas.read.symbol_table import of_type
from symatlas.structures.atoms import DEFAULT_TOLERANCE, SiteFinder
from symatlas.structures.files.claims import Evidence, in_words, number_of
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Point, StatedSite
from symatlas.structures.files.symmetry import Symmetry, Tests, fits, symmetry_of

_ROUNDED = 0.05
"""The share by which a formula may be off and still fit."""
_GROSS = 4 / 3
"""Formulas are idealised or count unlocated solvent. A wrong setting changes a multiplicity by at least this factor."""
_FULL = 0.02
"""A full site of order 3 may have the factor 0.33 or 0.34."""
_SHOWN = 3


def occupancy(block: DataBlock, atom: Atom, position: Position) -> float:
    """The chemical one. SHELX and the PDB divide it by the order of the site symmetry, unless it would then pass 1."""
    order = position.entry.positions[0].multiplicity // position.multiplicity
    share = atom.occupancy * order
    if not block.site_factors or order == 1 or share > 1 + 2 * _FULL:
        return atom.occupancy
    return 1.0 if share > 1 - _FULL / 1.5 else round(share, 4)


def _stated(site: StatedSite) -> str:
    count = site.multiplicity or site.multiplicity_or_order
    if site.letter:
        return f"{count or 'position '}{site.letter}"
    return f"multiplicity {count}" if count else f"a site symmetry of order {site.order}"


def _fits(site: StatedSite, position: Position, as_order: bool) -> bool:
    entry = position.entry
    order = entry.positions[0].multiplicity // position.multiplicity
    # The letters of an unlisted setting depend on the change that is chosen to a listed one.
    letters = (None, position.letter, position.letter.upper()) if position.letter != LETTERS[-1] else (None, "A")
    return (
        (site.letter in letters or not entry.listed)
        and site.multiplicity in (None, position.multiplicity)
        and site.order in (None, order)
        and site.multiplicity_or_order in (None, order if as_order else position.multiplicity)
    )


class _Trial:
    """The block's atoms in one setting."""

    def __init__(self, block: DataBlock, cell: Cell, named: Named, tolerance: float) -> None:
        self._block, self._finder = block, SiteFinder(entry_of(named), cell.metric, tolerance)
        self._positions: dict[Point, Position] = {}

    def _position(self, point: Point) -> Position:
        if point not in self._positions:
            self._positions[point] = self._finder.position(point)
        return self._positions[point]

    def misplaced(self) -> list[tuple[StatedSite, Position]]:
        """The old tag holds multiplicities throughout a file, or orders throughout."""
        pairs = [(site, self._position(site.point)) for site in self._block.stated_sites]
        readings = (False,) if any(site.letter for site, _ in pairs) else (False, True)
        return min(([pair for pair in pairs if not _fits(*pair, as_order)] for as_order in readings), key=len)

    def counts(self) -> dict[str, tuple[float, float]]:
        """For each element that both have, the stated number in the cell and ours. Hydrogen is often not located."""
        stated, found = self._block.contents, dict[str, float]()
        if not stated or any(not atom.element for atom in self._block.atoms):
            return {}
        for atom in self._block.atoms:
            if stated.get(atom.element, 0) > 0 and atom.element not in ("H", "D"):
                position = self._position(atom.point)
                share = occupancy(self._block, atom, position) * position.multiplicity
                found[atom.element] = found.get(atom.element, 0) + share
        return {element: (stated[element], count) for element, count in found.items()}

    def miscounted(self) -> dict[str, tuple[float, float]]:
        return {
            e: (said, ours) for e, (said, ours) in self.counts().items() if abs(ours - said) > _ROUNDED * (said + 1)
        }

    def is_grossly_miscounted(self) -> bool:
        """Too many of one element, or too few of all."""
        off = self.miscounted().values()
        too_few = len(off) == len(self.counts()) > 0 and all(said >= _GROSS * ours for said, ours in off)
        return too_few or any(ours >= _GROSS * said for said, ours in off)


class _Trials:
    def __init__(self, block: DataBlock, cell: Cell, tolerance: float) -> None:
        self._block, self._cell, self._tolerance = block, cell, tolerance
        self._made: dict[Named, _Trial] = {}

    def _in(self, named: Named) -> _Trial:
        if named not in self._made:
            self._made[named] = _Trial(self._block, self._cell, named, self._tolerance)
        return self._made[named]

    def tests(self) -> Tests:
        return {
            Evidence.SITES: lambda named: len(self._in(named).misplaced()),
            Evidence.CONTENTS: lambda named: bool(self._in(named).miscounted()),
        }

    def _fitting(self, symmetry: Symmetry) -> Named | None:
        """A setting that the cell, the stated positions and the contents all allow; best, the other origin."""
        members = [Named(s.group, s, None) for s in of_type(SPACE, number_of(symmetry.named))]
        own = symmetry.named.setting.axes if symmetry.named.setting else ""
        members.sort(key=lambda named: bool(named.setting and named.setting.axes != own))
        rivals = (r for r in [*members, *symmetry.rivals] if r.group.family == SPACE and fits(self._cell, r.group))
        sound = [rival for rival in rivals if not self._in(rival).misplaced()]
        counted = (rival for rival in sound if not self._in(rival).miscounted())
        return next(counted, sound[0] if sound and self._in(symmetry.named).misplaced() else None)

    def contradictions(self, symmetry: Symmetry) -> Iterator[str]:
        trial = self._in(symmetry.named)
        misplaced, miscounted = trial.misplaced(), trial.miscounted()
        if not (misplaced or miscounted):
            return
        fitting = self._fitting(symmetry)
        here = in_words(symmetry.named)
        advice = f" That would fit {in_words(fitting)}." if fitting else ""
        if misplaced:
            shown = misplaced[:_SHOWN]
            said = ", ".join(f"{_stated(site)} for {quoted(site.label)}" for site, _ in shown)
            ours = ", ".join(f"{position.multiplicity}{position.letter}" for _, position in shown)
            more = f" So for {len(misplaced) - _SHOWN} more." if misplaced[_SHOWN:] else ""
            yield f"The file states {said}, but in {here} the coordinates give {ours}.{more}{advice}"
        if miscounted and (trial.is_grossly_miscounted() or (fitting and not self._in(fitting).miscounted())):
            said, ours = (" ".join(f"{e}{round(pair[i], 2):g}" for e, pair in miscounted.items()) for i in (0, 1))
            advice = advice if fitting and not self._in(fitting).miscounted() else ""
            yield f"By Z and the formula the cell holds {said}, but in {here} the atoms make {ours}.{advice}"


def stated_symmetry(block: DataBlock, tolerance: float = DEFAULT_TOLERANCE) -> Symmetry:
    """The group that a block states, with all its evidence weighed."""
    if not block.cell or block.family != SPACE or not (block.stated_sites or block.contents):
        return symmetry_of(block)
    trials = _Trials(block, block.cell, tolerance)
    symmetry = symmetry_of(block, trials.tests())
    return symmetry._replace(warnings=[*symmetry.warnings, *trials.contradictions(symmetry)])
