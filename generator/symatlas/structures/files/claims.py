"""Each statement that a file makes about its group, with all that it may mean."""

import re
from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, ForeignGroupError, GeneratorError, LimitError, SymatlasError
from symatlas.groups.family import SPACE, Family
from symatlas.notation.settings import setting_in_words
from symatlas.read.names import Named, meanings, named
from symatlas.read.spelling import quoted
from symatlas.read.triplets import group_of
from symatlas.relations.identification import identify
from symatlas.structures.files.codes import by_ase_number, by_change, by_code
from symatlas.structures.files.structure import DataBlock


class Evidence(Enum):
    """The ways in which a file states its group."""

    OPERATIONS = "operations"
    GENERATORS = "generators"
    HALL = "Hall symbol"
    NAME = "name"
    NUMBER = "number"
    CHANGE = "change of setting"
    CODE = "setting code"
    CELL = "cell"
    CENTRING = "centring"
    SITES = "stated positions"
    CONTENTS = "cell's contents"


class Source(NamedTuple):
    """One statement of a file about its group. `str` words it."""

    evidence: Evidence
    text: str = ""
    """As the file has it; empty for the operations."""
    support: tuple[Evidence, ...] = ()
    """What chose among its meanings."""

    def __str__(self) -> str:
        text = f" {quoted(self.text)}" if self.text else ""
        return " and ".join([f"the {self.evidence.value}{text}", *(f"the {other.value}" for other in self.support)])


class Claim(NamedTuple):
    """A statement, and all that it may mean."""

    source: Source
    meanings: list[Named]
    only_type: bool = False
    """Whether any setting of the type satisfies it, listed or not."""
    remark: str | None = None
    """How an unusual name was read."""

    @property
    def number(self) -> int:
        return number_of(self.meanings[0])

    def allows(self, found: Named) -> bool:
        return self.number == number_of(found) if self.only_type else any(agree(found, m) for m in self.meanings)


def agree(one: Named, other: Named) -> bool:
    return one.group is other.group or one.group.same_operations(other.group)


def number_of(found: Named) -> int:
    return (found.setting or identify(found.group).setting).number


def in_words(found: Named) -> str:
    """`space:227:1 (Fd-3m, origin choice 1)`."""
    if found.setting:
        return f"{found.setting.id} ({', '.join(filter(None, [found.setting.short, setting_in_words(found.setting)]))})"
    nearest = identify(found.group).setting
    return f"an unlisted setting of No. {nearest.number} ({nearest.default.short})"


@lru_cache(maxsize=1 << 10)
def _generated(operations: tuple[Affine, ...], family: Family | None) -> Named:
    return named(group_of(list(operations), family))


@lru_cache(maxsize=1 << 10)
def _read(name: str) -> list[Named] | SymatlasError:
    """A failure is kept too: the search for near names is slow, and the blocks of a file repeat their faults."""
    try:
        return list(meanings(name, SPACE))
    except SymatlasError as error:
        return error.with_traceback(None)


def meanings_of(name: str) -> list[Named]:
    if isinstance(found := _read(name), SymatlasError):
        raise type(found)(*found.args)
    return found


def _names_only_type(name: str, found: Named) -> bool:
    """Files put other symbols than the standard one under the tag for it."""
    return ":" not in name and found.setting is not None and found.setting.parent is None


def _named_claims(block: DataBlock, unread: dict[Source, str]) -> Iterator[Claim]:
    sources = [Source(Evidence.HALL, block.hall)] if block.hall else []
    sources += [Source(Evidence.NAME, symbol) for symbol in dict.fromkeys([*block.symbols, *block.type_symbols])]
    for source in [*sources, *([Source(Evidence.NUMBER, block.number)] if block.number else [])]:
        evidence, text = source.evidence, source.text
        try:
            found = meanings_of(f"space:hall:{text}" if evidence is Evidence.HALL else text)
        except ForeignGroupError:  # The number and any ordinary operations are only those of its parent.
            raise
        except SymatlasError as error:
            unread[source] = str(error)
            continue
        if evidence is Evidence.NAME and text not in block.symbols and _names_only_type(text, found[0]):
            yield Claim(source, meanings_of(str(number_of(found[0]))), only_type=True)
        else:
            # The notice for several listed settings is of no use here, since other evidence may choose among them.
            remark = None if found[1:] and found[0].setting else found[0].notice
            yield Claim(source, found, evidence is Evidence.NUMBER, remark)


def _defect(block: DataBlock, found: Named) -> str | None:
    """What makes the block's list of operations unsound."""
    periodic = found.group.family.periodic
    listed, count = len({op.reduced(periodic) for op in block.operations}), len(found.group.cell_operations)
    if not block.complete:
        return None
    if listed < len(block.operations):
        return f"The list of operations repeats itself: of its {len(block.operations)} rows, {listed} differ"
    if listed < count:
        return f"The file lists {listed} different operations, but they generate {count}"
    return "The only operation listed is x,y,z" if count == 1 else None


def _holding_most(claim: Claim, operations: list[Affine]) -> tuple[Claim, int]:
    """Even a defective list shows the origin and the axes. Also gives the number of operations that do not fit."""
    strays = [sum(len(op.matrix) != 3 or op not in m.group for op in operations) for m in claim.meanings]
    kept = [m for m, count in zip(claim.meanings, strays) if count == min(strays)]
    return claim._replace(meanings=kept), min(strays)


def _confirmed(found: Named, listed: int, claims: list[Claim]) -> bool:
    """Whether a name, or failing that the number, gives the type that `listed` operations close to, on their lattice.

    A list that has lost its centring closes to P1 for C1, and a misprinted fraction adds translations of its own.
    """
    ours = found.group.cell_operations

    def other_lattice(claim: Claim) -> bool:
        named_group = claim.meanings[0].group
        if len(ours) > max(listed, len(named_group.cell_operations)):
            return True
        return len(named_group.cell_operations) > len(ours) and all(op in named_group for op in ours)

    named_ones = [claim for claim in claims if not claim.only_type] or claims
    same_type = (claim for claim in named_ones if claim.number == number_of(found))
    return any(any(agree(found, m) for m in claim.meanings) or not other_lattice(claim) for claim in same_type)


def _with_operations(block: DataBlock, others: list[Claim], warnings: list[str]) -> list[Claim]:
    """A defective list comes first only if it closes to a type that something else in the block confirms."""
    try:
        found = _generated(tuple(block.operations), block.family)
    except (GeneratorError, LimitError) as error:
        if not others:
            raise
        defect: str | None = f"The operations make no space group: {str(error).rstrip('.')}"
    else:
        defect = _defect(block, found)
        if not defect or not others or _confirmed(found, len(block.operations), others):
            if defect and len(block.operations) + len(found.group.cell_operations) > 2:
                warnings.append(f"{defect}; took the group that they generate.")
            return [Claim(Source(Evidence.OPERATIONS), [found]), *others]
    first, strays = _holding_most(others[0], block.operations)
    doubt = f" That group lacks {strays} of the operations, so the sites may be wrong." if strays else ""
    warnings.append(f"{defect}; took {first.source} instead.{doubt}")
    return [first, *others[1:]]


def _setting_claims(block: DataBlock, number: int, unread: dict[Source, str]) -> Iterator[Claim]:
    statements = [(Evidence.CHANGE, change, by_change) for change in block.changes]
    statements += [
        (Evidence.CODE, block.setting or "", by_code),
        (Evidence.CODE, block.ase_setting or "", by_ase_number),
    ]
    for evidence, text, read in statements:
        try:
            if text:
                yield Claim(Source(evidence, text), read(number, text))
        except SymatlasError as error:
            unread[Source(evidence, text)] = str(error)


def _stands_for_type(claim: Claim) -> bool:
    """The book heads every setting's page with the standard short symbol, so a code may overrule that."""
    text = claim.source.text
    standard = _names_only_type(text, claim.meanings[0]) and not re.match("[A-Z] ?1 ?[2a-n].* ?1$", text)
    return claim.only_type or (claim.source.evidence is Evidence.NAME and standard)


def claims_of(block: DataBlock, warnings: list[str]) -> list[Claim]:
    """The strongest first. Warns of each statement that cannot be read, and refuses a block with none that can."""
    unread: dict[Source, str] = {}
    claims = sorted(_named_claims(block, unread), key=lambda claim: claim.only_type)
    if block.generators:
        claims.insert(0, Claim(Source(Evidence.GENERATORS), [_generated(tuple(block.generators), block.family)]))
    if block.operations:
        claims = _with_operations(block, claims, warnings)
    if not claims:
        advice = " --search finds the group of the atoms." if block.cell and block.atoms else ""
        lack = f"There is no symmetry information: no operations, symbol or number.{advice}"
        raise FileError(next(iter(unread.values()), lack))
    first = claims[0]
    settings = list(_setting_claims(block, first.number, unread)) if first.meanings[0].group.family == SPACE else []
    if settings and _stands_for_type(first) and not any(map(settings[0].allows, first.meanings)):
        claims = [*settings, *claims]
    else:
        claims = [first, *settings, *claims[1:]]
    # What is unread may be all that told the setting.
    decided = first.source.evidence in (Evidence.OPERATIONS, Evidence.GENERATORS, Evidence.HALL)
    for source, fault in unread.items():
        told = decided and len(first.meanings[0].group.cell_operations) > 1
        harmless = (
            told or source.evidence is Evidence.NUMBER or (source.evidence is Evidence.HALL and not first.only_type)
        )
        doubt = "" if harmless else " The setting may be another than the one taken, so the sites may be wrong."
        warnings.append(f"Left {source} aside: {fault}{doubt}")
    return claims
