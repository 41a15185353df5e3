"""The book's headings, and the rows that pages, text and sheets compose alike."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, identity, tidy
from symatlas.algebra.triplets import format_basis
from symatlas.entry.record import Record
from symatlas.notation.spans import Spans, joined, plain, words
from symatlas.render.notation import readers

NO_CONDITIONS = "no conditions"
NO_EXTRA_CONDITIONS = "no extra conditions"

_CONDITION_LENGTH = 22
_ISOTYPIC = ("non-isotypic", "isotypic subgroups")
_KINSHIP = {
    "space": ("non-isomorphic", "isomorphic subgroups"),
    "plane": ("non-isomorphic", "isomorphic subgroups"),
    "layer": _ISOTYPIC,
    "frieze": _ISOTYPIC,
    "rod": ("non-isotypic non-enantiomorphic", "isotypic subgroups and enantiomorphic subgroups"),
}


class RelationBlock(NamedTuple):
    heading: str
    key: str
    """Where the rows are in the record: `subgroups` or `supergroups`."""
    types: dict[str, list[Record]]
    """The rows of I, IIa, …; a type without rows is printed as "none"."""


def relation_blocks(record: Record) -> list[RelationBlock]:
    unlike, alike = _KINSHIP[record["family"]]
    blocks = (
        (f"Maximal {unlike} subgroups", "subgroups", ("I", "IIa", "IIb")),
        (f"Maximal {alike} of lowest index", "subgroups", ("IIc",)),
        (f"Minimal {unlike} supergroups", "supergroups", ("I", "II")),
    )
    return [
        RelationBlock(heading, key, {kind: [row for row in record[key] if row["type"] == kind] for kind in kinds})
        for heading, key, kinds in blocks
    ]


def conjugacy_classes(rows: list[Record]) -> list[list[Record]]:
    """The rows in runs; a run of several is a set of conjugate subgroups, which the book braces."""
    runs = groupby(enumerate(rows), key=lambda placed: placed[1].get("conjugates", (placed[0],)))
    return [[row for _, row in run] for _, run in runs]


def relative(row: Record, family: str) -> Spans:
    """A subgroup or supergroup in this entry's axes: `[2] F4_1 (a'=2a,b'=2b,c'=2c)`."""
    name = words(f"[{row['index']}] ") + readers.symbol(row["symbol"], family)
    cells = joined(" or ", map(readers.basis, row.get("basis", ())))
    return name + (words(" (") + cells + words(")") if cells else ())


def relative_type(row: Record, family: str) -> Spans:
    """`I4_1, 80`; the number alone where the row's symbol is the standard one."""
    number = words(str(row["number"]))
    return number if row["short"] == row["symbol"] else readers.symbol(row["short"], family) + words(", ") + number


def relation(row: Record, family: str) -> Spans:
    """`[2] F4_1 (a'=2a,b'=2b,c'=2c) (I4_1, 80)`."""
    return relative(row, family) + words(" (") + relative_type(row, family) + words(")")


def _basis(standard: Record) -> Matrix:
    return tuple(tidy(map(Fraction, row)) for row in standard["P"])


def change_of_setting(standard: Record) -> Spans:
    """(P, p) as the new basis vectors and the new origin: `a,b,c; 0,1/4,0`."""
    return readers.basis(format_basis(_basis(standard))) + words("; ") + readers.coordinates(",".join(standard["p"]))


def system(record: Record) -> str:
    """`Tetragonal/Square`."""
    return str(record["system"]).title()


def coset(vector: str) -> Spans:
    """`(1/2,1/2,0)+`."""
    return readers.coordinates(f"({vector})+")


def operations_heading(vector: str) -> Spans:
    """`For (1/2,1/2,0)+ set`."""
    return words("For ") + coset(vector) + words(" set")


def special_heading(record: Record) -> str:
    """What stands above the conditions of the special positions. Volume E is briefer if nothing is above."""
    in_volume_a = record["family"] in ("space", "plane")
    return "Special: as above, plus" if in_volume_a or record["positions"][0]["conditions"] else "Special:"


def permutable(record: Record) -> Spans:
    """What a cubic group's conditions leave to the reader; empty unless the cell is the conventional one."""
    if record["system"] != "cubic" or _basis(record["standard"]) != identity(3):
        return ()
    cyclically = "cyclically " if record["point_group"] in ("23", "m-3") else ""
    return readers.indices("h,k,l") + words(f" {cyclically}permutable")


def conditions(position: Record, general: bool) -> list[Spans]:
    """The lines beside one position."""
    lines = [readers.condition(text) for text in position["conditions"]]
    return lines or [words(NO_CONDITIONS if general else NO_EXTRA_CONDITIONS)]


def projection_axes(projection: Record) -> list[Spans]:
    """`a'=1/2(-a+b)` and `b'=c`."""
    return [readers.basis(f"{axis}'={vector}") for axis, vector in zip("ab", projection["basis"])]


def projection_lines(projection: Record) -> list[Spans]:
    """`Along [001] p4`, the axes if it has any, and `Origin at 0,0,z`."""
    group = readers.symbol(projection["group"], projection["family"])
    lines = [
        words("Along ") + readers.indices(projection["direction"]) + words(" ") + group,
        joined(", ", projection_axes(projection)),
        words("Origin at ") + readers.coordinates(projection["origin"]),
    ]
    return [line for line in lines if line]


def condition_lines(position: Record, general: bool) -> list[tuple[int, Spans]]:
    """The conditions for a narrow column, as (indentation, line). "And" binds more tightly than "or", so a long
    condition breaks before every "or", and only then before "and", whose lines are indented further.
    """
    lines = []
    for condition in conditions(position, general):
        for choice, alternative in enumerate(_broken(condition, " or ")):
            for place, clause in enumerate(_broken(alternative, " and ")):
                lines.append((2 if place else min(choice, 1), clause))
    return lines


def _broken(spans: Spans, conjunction: str) -> list[Spans]:
    if len(plain(spans)) <= _CONDITION_LENGTH:
        return [spans]
    parts: list[Spans] = [()]
    for span in spans:
        if span.text == conjunction:
            parts.append(words(conjunction.lstrip()))
        else:
            parts[-1] += (span,)
    return parts


def numbered(items: Iterable[Spans]) -> list[Spans]:
    """`(1) x,y,z`, `(2) -x,-y,z`, …"""
    return [words(f"({number}) ") + item for number, item in enumerate(items, 1)]


def points(position: Record, general: bool) -> list[Spans]:
    """The coordinates of one position; those of the general position carry their operations' numbers."""
    found = [readers.coordinates(text) for text in position["coordinates"]]
    return numbered(found) if general else found


def row_lengths(record: Record, count: int) -> tuple[int, ...]:
    """How many of `count` operations or points may stand in a row, best first, so that rows follow the cosets."""
    threefold = any(name in record["system"] for name in ("trigonal", "hexagonal"))
    if count % 3 == 0 and (threefold or count % 4):
        return (3, 2, 1) if count % 2 == 0 else (3, 1)
    return (3, 2, 1) if threefold and count < 3 else (4, 2, 1)


def group_number(record: Record) -> str:
    """`Layer group No. 55`."""
    return f"{record['family'].capitalize()} group No. {record['number']}"


def to_standard(record: Record) -> Spans:
    """The change to the listed or default setting; empty for an entry that is in it."""
    standard = record["standard"]
    if standard["id"] == record["id"]:
        return ()
    return words(f"Change of setting to {standard['id']}: ") + change_of_setting(standard)
