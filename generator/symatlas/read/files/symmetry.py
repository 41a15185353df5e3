"""The group of a block. Operations outrank the Hall symbol, which outranks the name, which outranks the number."""

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum
from functools import lru_cache
from itertools import product
from math import sqrt
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.catalogue.settings import types
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.family import SPACE, Family
from symatlas.groups.group import Group
from symatlas.read.files.structure import Block, Cell
from symatlas.read.names import Named, meanings, named
from symatlas.read.spelling import either, quoted
from symatlas.read.symbols import has_label
from symatlas.read.triplets import group_of
from symatlas.relations.identification import identify

# Of the metric, relative to the edges: 0.1 % in a length or 0.1° in an angle.
_MISFIT = 0.002


class Evidence(Enum):
    """The ways in which a file states its group."""

    OPERATIONS = "operations"
    HALL = "Hall symbol"
    NAME = "name"
    NUMBER = "number"


class Source(NamedTuple):
    """One statement of a file about its group. `str` words it."""

    evidence: Evidence
    text: str = ""
    """As the file has it; empty for the operations."""
    with_cell: bool = False
    """Whether the cell chose among its meanings."""

    def __str__(self) -> str:
        text = f" {quoted(self.text)}" if self.text else ""
        return f"the {self.evidence.value}{text}{' and the cell' if self.with_cell else ''}"


class Symmetry(NamedTuple):
    named: Named
    source: Source
    """What decided."""
    warnings: list[str]


class _Claim(NamedTuple):
    """A statement, and all that it may mean."""

    source: Source
    meanings: list[Named]


@lru_cache(maxsize=1 << 10)
def _generated(operations: tuple[Affine, ...], family: Family | None) -> Named:
    return named(group_of(list(operations), family))


@lru_cache(maxsize=1 << 10)
def _meanings(name: str) -> list[Named]:
    return list(meanings(name, SPACE))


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


def _in_words(found: Named) -> str:
    if found.setting:
        return f"{found.setting.id} ({found.setting.short})"
    nearest = identify(found.group).setting
    return f"an unlisted setting of No. {nearest.number} ({nearest.default.short})"


def _number(found: Named) -> int:
    return (found.setting or identify(found.group).setting).number


def _statements(block: Block) -> Iterator[Source]:
    if block.hall:
        yield Source(Evidence.HALL, block.hall)
    for symbol in block.symbols:
        yield Source(Evidence.NAME, symbol)
    if block.number:
        yield Source(Evidence.NUMBER, block.number)


def _claims(block: Block, warnings: list[str]) -> list[_Claim]:
    claims = []
    if block.operations:
        found = _generated(tuple(block.operations), block.family)
        claims.append(_Claim(Source(Evidence.OPERATIONS), [found]))
        listed = len({op.reduced(found.group.family.periodic) for op in block.operations})
        if block.complete and listed < (count := len(found.group.operations) * len(found.group.centring)):
            warnings.append(f"The file lists {listed} different operations, but they generate {count}; took them all.")
    faults = []
    for source in _statements(block):
        name = f"space:hall:{source.text}" if source.evidence is Evidence.HALL else source.text
        try:
            claims.append(_Claim(source, _meanings(name)))
        except SymatlasError as error:
            faults.append(str(error))
            warnings.append(f"Left {source} aside: {error}")
    if not claims:
        raise FileError(faults[0] if faults else "There is no symmetry information: no operations, symbol or number.")
    return claims


def _on_either_axes(found: Named) -> list[Named]:
    """Both settings of a rhombohedral group."""
    if not found.setting or found.setting.label not in ("H", "R"):
        return []
    return [Named(other.group, other, None) for other in types(SPACE)[found.setting.number]]


def _agree(one: Named, other: Named) -> bool:
    return one.group is other.group or one.group.same_operations(other.group)


def _narrowed(block: Block, claims: list[_Claim], warnings: list[str]) -> tuple[Named, Source]:
    """Of what the highest claim may mean, the first that the rest of the block does not rule out."""
    source, choices = claims[0]
    first = choices[0]
    for claim in claims[1:]:
        choices = [c for c in choices if any(_agree(c, other) for other in claim.meanings)] or choices
    if block.setting:
        choices = [c for c in choices if c.setting and has_label(c.setting, block.setting.lower())] or choices
    if (cell := block.cell) and not block.operations:
        fitting = [choice for choice in choices if fits(cell, choice.group)]
        if not fitting and (fitting := [other for other in _on_either_axes(first) if fits(cell, other.group)]):
            warnings.append(
                f"By {source} this is {_in_words(choices[0])}, but the cell has the other axes; took those."
            )
        if fitting and fitting != choices:
            choices, source = fitting, source._replace(with_cell=True)
    taken, *others = choices
    if first.notice and others:
        ids = either([other.setting.id if other.setting else "another origin" for other in others])
        warnings.append(
            f"The file does not tell its setting; by {source} took {_in_words(taken)}, but it may be {ids}."
        )
    elif first.notice and not taken.setting:
        warnings.append(first.notice)
    return taken, source


def symmetry_of(block: Block) -> Symmetry:
    """The group that the highest statement gives, with a warning for each that disagrees."""
    warnings: list[str] = []
    claims = _claims(block, warnings)
    taken, source = _narrowed(block, claims, warnings)
    for claim in claims[1:]:
        agreeing = [other for other in claim.meanings if _agree(taken, other)]
        same_number = claim.source.evidence is Evidence.NUMBER and _number(claim.meanings[0]) == _number(taken)
        if agreeing and claim.source.evidence is Evidence.NAME:
            taken = agreeing[0]  # Some settings of Ccce have the same operations, and only the name tells them apart.
        elif not agreeing and not same_number:
            said = _in_words(claim.meanings[0])
            warnings.append(f"By {claim.source} this is {said}, but by {source} it is {_in_words(taken)}; took that.")
    with suppress(SymatlasError):
        if block.title_symbol and _number(_meanings(block.title_symbol)[0]) != _number(taken):
            warnings.append(f"The title says {block.title_symbol}, but by {source} this is {_in_words(taken)}.")
    if block.cell and not fits(block.cell, taken.group):
        warnings.append(f"The cell's lengths and angles do not have the symmetry of {_in_words(taken)}.")
    return Symmetry(taken, source, warnings)
