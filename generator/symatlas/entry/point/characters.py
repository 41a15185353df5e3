"""The character table, and the direct products."""

from collections.abc import Mapping
from itertools import combinations_with_replacement

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.entry.block import Block
from symatlas.entry.fields import BOOLEAN, TEXT, TRIPLET, Field, Record, listing, mapping
from symatlas.entry.point.entry import PointEntry
from symatlas.notation import characters as notation
from symatlas.notation.characters import format_mulliken, mulliken, species_sum
from symatlas.notation.forms import number
from symatlas.notation.layout import Part, Prose, Tabular, prose
from symatlas.notation.spans import Spans, italic, plain, words
from symatlas.properties.characters import CharacterTable, Species


def _counts(counts: Mapping[Species, int]) -> Record:
    return {format_mulliken(species.label): count for species, count in counts.items()}


COUNTS = Field({"type": "object", "additionalProperties": {"type": "integer"}}, _counts)
"""How often each species occurs."""


def _activity(species: Species) -> Spans:
    return words(", ".join(["infrared"] * species.infrared + ["Raman"] * species.raman) or "silent")


def _content(table: CharacterTable) -> list[Part]:
    symbols = [notation.class_symbol(table, members) for members in table.classes]
    sizes = [words("Size"), *(number(len(members)) for members in table.classes)]
    rows = [[mulliken(irrep.label), *map(notation.character, irrep.characters)] for irrep in table.irreps]
    heads = list(map(words, ["Species", "Linear, rotations", "Quadratic", "Activity"]))
    functions = [
        [mulliken(species.label), notation.functions(species, 0, 1), notation.functions(species, 2), _activity(species)]
        for species in table.species
    ]
    remark = notation.labelling(table)
    if any(value.twelfths % 3 for irrep in table.irreps for value in irrep.characters):
        remark += words(" Here ") + italic("w") + words(" is exp(2 pi i/3).")
    return [
        Tabular([words("Class"), *symbols], [sizes, *rows], "l" + "c" * len(symbols)),
        Tabular(heads, functions, "llll"),
        Prose(remark),
    ]


def _classes(table: CharacterTable) -> list[tuple[str, list[str]]]:
    triplets = [format_triplet(Affine.of(matrix)) for matrix in table.matrices]
    return [(plain(notation.class_symbol(table, each)), [triplets[g] for g in each]) for each in table.classes]


_CLASS = {"symbol": TEXT.of(lambda row: row[0]), "operations": listing(TRIPLET, 1).of(lambda row: row[1])}
_IRREP = {
    "label": TEXT.of(lambda irrep: format_mulliken(irrep.label)),
    "characters": listing(TEXT, 1).of(lambda irrep: map(notation.format_character, irrep.characters)),
    "functions": listing(TEXT).of(lambda irrep: [plain(notation.function(f)) for f in irrep.species.functions]),
    "infrared": BOOLEAN.of(lambda irrep: irrep.species.infrared),
    "raman": BOOLEAN.of(lambda irrep: irrep.species.raman),
}
_TABLE = {
    "classes": listing(mapping(_CLASS), 1).of(_classes),
    "irreps": listing(mapping(_IRREP), 1),
    "rule": TEXT.of(lambda table: plain(notation.labelling(table))),
}
CHARACTERS: Block[PointEntry, CharacterTable] = Block(
    key="characters",
    heading="Character table",
    derive=lambda entry: entry.character_table,
    fields={"characters": mapping(_TABLE).of(lambda table: table)},
    content=_content,
    template="point/characters.html",
)


def _products(table: CharacterTable) -> list[Part]:
    """With a centre, the even species stand for all."""
    shown = [species for species in table.species if species.label.parity < 2]
    labels = [mulliken(species.label) for species in shown]
    rows = [[label, *(species_sum(table.product(a, b), "+") for b in shown)] for label, a in zip(labels, shown)]
    parity = "Odd species multiply in the same way: u times u is g, and g times u is u."
    return [Tabular([(), *labels], rows, "l" + "c" * len(shown)), *[prose(parity)] * bool(table.rule.inversion)]


def _pairs(table: CharacterTable) -> list[tuple[list[str], dict[Species, int]]]:
    pairs = combinations_with_replacement(table.species, 2)
    return [([format_mulliken(species.label) for species in pair], table.product(*pair)) for pair in pairs]


_PRODUCT = {"factors": listing(TEXT, 2).of(lambda row: row[0]), "product": COUNTS.of(lambda row: row[1])}
PRODUCTS: Block[PointEntry, CharacterTable] = Block(
    key="products",
    heading="Direct products",
    derive=lambda entry: entry.character_table,
    fields={"products": listing(mapping(_PRODUCT), 1).of(_pairs)},
    content=_products,
)
