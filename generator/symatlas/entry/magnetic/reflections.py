"""The block of reflection conditions for magnetic neutron scattering."""

from collections.abc import Iterator
from typing import NamedTuple

from symatlas.algebra.triplets import parse_basis
from symatlas.entry.block import Block, whole
from symatlas.entry.fields import STRING, TEXT, Field, listing, mapping
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.groups.conditions.rules import Condition
from symatlas.magnetic.reflections import ALL, StructureFactor, lattice_rule
from symatlas.notation.conditions import condition, reflection_class, rule
from symatlas.notation.layout import Part, Prose, Tabular, prose
from symatlas.notation.magnetic import structure_factor, verdict
from symatlas.notation.spans import Spans, italic, plain, words

_HEXAGONAL_TURN = parse_basis("b,-a-b,c")
GREY = "Time reversal is itself an operation, so all moments are zero, and there are no magnetic reflections."


class Line(NamedTuple):
    reflections: Spans
    rule: Spans
    factor: StructureFactor


def index_letters(entry: MagneticEntry) -> str:
    """Hexagonal axes have the four indices of Bravais and Miller."""
    return "hkil" if _HEXAGONAL_TURN in entry.group.space.point_group.place else "hkl"


def general(entry: MagneticEntry) -> Spans:
    """The condition on all reflections, if there is one."""
    found = lattice_rule(entry.group)
    return condition(Condition(ALL, found), index_letters(entry)) if any(found) else ()


def _lines(entry: MagneticEntry) -> Iterator[Line]:
    letters = index_letters(entry)
    for reflections, listed, cases in entry.special_classes:
        for case in cases if listed else ():
            yield Line(reflection_class(reflections, letters), rule(case.rule, letters), case.factor)


def _content(entry: MagneticEntry) -> list[Part]:
    if entry.group.grey:
        return [prose(GREY)]
    lines = list(_lines(entry))
    parts: list[Part] = [Prose(general(entry) or words("The lattice sets no condition."))]
    if not lines:
        return parts
    heads = [words("Reflections"), words("With"), words("Structure factor"), words("For neutrons")]
    rows = [[at, when or words("any"), structure_factor(factor), words(verdict(factor))] for at, when, factor in lines]
    text = words(
        "The table is for moments in the general position; special positions may add absences. Components lie along "
        "the edges of the direct cell. Each line covers the reflections that the lattice allows, and their equivalents "
        "with the structure factor turned. A line with one free index overrules those with two."
    )
    if root := max(line.factor.root for line in lines) - 1:
        phase = words(" The sum is over exp(+2 pi i (hx+ky+lz))") + (
            words(", and ") + italic("w") + words(" is exp(2 pi i/3)")
        ) * (root == 2)
        text += phase + words(".")
    return [*parts, Tabular(heads, rows, "llll"), Prose(text)]


_LINE = {
    "class": TEXT.of(lambda line: plain(line.reflections)),
    "rule": STRING.of(lambda line: plain(line.rule)),
    "structure_factor": TEXT.of(lambda line: plain(structure_factor(line.factor))),
    "absent": Field({"type": "boolean"}, bool).of(lambda line: line.factor.absent),
}
REFLECTIONS: Block[MagneticEntry, MagneticEntry] = Block(
    key="reflections",
    heading="Magnetic reflections",
    derive=whole,
    fields={
        "lattice_condition": STRING.or_null.of(lambda entry: None if entry.group.grey else plain(general(entry))),
        "reflections": listing(mapping(_LINE)).of(lambda entry: list(_lines(entry))),
    },
    content=_content,
    template="magnetic/reflections.html",
)
