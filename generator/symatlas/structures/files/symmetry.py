"""The group of a block: what its strongest statement means, narrowed by the others, and by the cell and the atoms."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from math import sqrt
from typing import NamedTuple

from symatlas.catalogue.settings import types
from symatlas.errors import SymatlasError
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.read.names import Named
from symatlas.read.spelling import either, quoted
from symatlas.structures.files.claims import Claim, Evidence, Source, agree, claims_of, in_words, meanings_of, number_of
from symatlas.structures.files.codes import on_axes
from symatlas.structures.files.structure import Cell, DataBlock, Trait
from symatlas.structures.files.traits import has_trait

# Of the metric, relative to the edges: 0.1 % in a length or 0.1° in an angle.
_MISFIT = 0.002

Tests = dict[Evidence, Callable[[Named], int]]
"""For each further kind of evidence, how many of its statements a setting contradicts."""


class Symmetry(NamedTuple):
    named: Named
    source: Source
    """What decided."""
    warnings: list[str]
    rivals: tuple[Named, ...] = ()
    """What the block's other statements may mean."""


def fits(cell: Cell, group: Group) -> bool:
    """Whether the group's operations keep the cell's lengths and angles."""
    metric, axes = cell.metric, range(group.family.dimension)
    pairs = list(product(axes, repeat=2))
    return all(
        abs(sum(w[k][i] * metric[k][l] * w[l][j] for k, l in pairs) - metric[i][j])
        <= _MISFIT * sqrt(metric[i][i] * metric[j][j]) * max(1, sum(bool(w[k][i] * w[l][j]) for k, l in pairs))
        for w in (group.operations[g].matrix for g in group.generators)
        for i, j in pairs
    )


def _on_either_axes(found: Named) -> list[Named]:
    """Both settings of a rhombohedral group."""
    if not found.setting or found.setting.label not in ("H", "R"):
        return []
    return [Named(other.group, other, None) for other in types(SPACE)[found.setting.number]]


class _Choices:
    """What the strongest claim may still mean, the preferred first."""

    def __init__(self, claim: Claim) -> None:
        self.source, self.left = claim.source, claim.meanings

    def narrow(self, allows: Callable[[Named], bool], evidence: Evidence | None = None) -> None:
        """Evidence that rules out every choice is left for a warning."""
        if len(self.left) > 1 and (kept := list(filter(allows, self.left))) and kept != self.left:
            self.take(kept, evidence)

    def weigh(self, misfits: Callable[[Named], int], evidence: Evidence) -> None:
        """If nothing fits throughout, as after a misprint, the best comes first and the others stay open."""
        self.narrow(lambda choice: not misfits(choice), evidence)
        if len(self.left) > 1 and (ranked := sorted(self.left, key=misfits))[0] != self.left[0]:
            self.take(ranked, evidence)

    def take(self, choices: list[Named], evidence: Evidence | None) -> None:
        self.left = choices
        if evidence and evidence not in (self.source.evidence, *self.source.support):
            self.source = self.source._replace(support=(*self.source.support, evidence))


def _by_lattice(block: DataBlock, choices: _Choices, warnings: list[str]) -> None:
    """The cell and the stated centring, where no operations have fixed them."""
    if cell := block.cell:
        if not any(fits(cell, choice.group) for choice in choices.left) and (
            other := [found for found in _on_either_axes(choices.left[0]) if fits(cell, found.group)]
        ):
            said = in_words(choices.left[0])
            warnings.append(f"By {choices.source} this is {said}, but the cell has the other axes; took those.")
            choices.take(other, Evidence.CELL)
        choices.narrow(lambda choice: fits(cell, choice.group), Evidence.CELL)
    if letter := dict(block.traits).get(Trait.CENTRING):
        first = choices.left[0].setting
        if letter.lower() == "rrev" and first and first.label == "H":
            choices.take([on_axes(first, "-a-bc")], Evidence.CENTRING)
        choices.narrow(lambda c: has_trait(c.group, number_of(c), Trait.CENTRING, letter), Evidence.CENTRING)


def _narrowed(block: DataBlock, claims: list[Claim], tests: Tests, warnings: list[str]) -> tuple[Named, Source]:
    choices, notice = _Choices(claims[0]), claims[0].meanings[0].notice
    for claim in claims[1:]:
        evidence = claim.source.evidence
        choices.narrow(claim.allows, evidence if evidence in (Evidence.CODE, Evidence.CHANGE) else None)
    if choices.source.evidence not in (Evidence.OPERATIONS, Evidence.GENERATORS):
        _by_lattice(block, choices, warnings)
    for evidence, misfits in tests.items():
        choices.weigh(misfits, evidence)
    taken, *others = choices.left
    # A short monoclinic symbol means unique axis b, and has no notice.
    if others and (notice or choices.source.evidence is not Evidence.NAME):
        ids = either([other.setting.id if other.setting else "another origin" for other in others])
        rest = in_words(others[0]) if len(others) == 1 and others[0].setting else ids
        warnings.append(
            f"The file does not tell its setting; by {choices.source} took {in_words(taken)}, but it may be {rest}."
        )
    if claims[0].remark:
        warnings.append(claims[0].remark)
    return taken, choices.source


def _doubts(block: DataBlock, taken: Named, source: Source) -> Iterator[str]:
    """From what never decides."""
    number = number_of(taken)
    with suppress(SymatlasError):
        if block.title_symbol and number_of(meanings_of(block.title_symbol)[0]) != number:
            yield f"The title says {block.title_symbol}, but by {source} this is {in_words(taken)}."
    for trait, text in dict.fromkeys(block.traits) if taken.group.family == SPACE else ():
        if not has_trait(taken.group, number, trait, text):
            yield f"The file gives the {trait.value} as {quoted(text)}, but by {source} this is {in_words(taken)}."
    if block.cell and not fits(block.cell, taken.group):
        yield f"The cell's lengths and angles do not have the symmetry of {in_words(taken)}."


def symmetry_of(block: DataBlock, tests: Tests | None = None) -> Symmetry:
    """The group that the strongest statement gives, with a warning for each that disagrees.

    The evidence of the atoms needs Wyckoff positions, so `structures.evidence` hands it in as `tests`.
    """
    warnings: list[str] = []
    claims = claims_of(block, warnings)
    taken, source = _narrowed(block, claims, tests or {}, warnings)
    for claim in claims[1:]:
        if not claim.allows(taken):
            said = in_words(claim.meanings[0])
            warnings.append(f"By {claim.source} this is {said}, but by {source} it is {in_words(taken)}; took that.")
        elif claim.source.evidence is Evidence.NAME and not claim.only_type and not source.support:
            # Some settings of Ccce have the same operations, and only the name tells them apart.
            taken = next(other for other in claim.meanings if agree(taken, other))
    rivals = tuple(found for claim in claims for found in claim.meanings)
    return Symmetry(taken, source, [*warnings, *_doubts(block, taken, source)], rivals)
