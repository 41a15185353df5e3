"""The Euclidean normalizer, and the Wyckoff sets."""

from symatlas.algebra.matrices import determinant
from symatlas.entry.block import Block
from symatlas.entry.entry import Entry
from symatlas.entry.fields import COUNT, LETTER, TEXT, TRIPLET, listing, mapping
from symatlas.notation.forms import direction, triplet
from symatlas.notation.layout import Part, Prose, Series
from symatlas.notation.normalizers import normalizer_basis, normalizer_symbol
from symatlas.notation.spans import Spans, joined, separator, words
from symatlas.notation.symbols import letter
from symatlas.relations.normalizer import Sets, normalizer

_NONE = [words("none")]


def _sets(sets: Sets) -> list[Spans]:
    return [joined(separator(","), map(letter, letters)) for letters in sets]


def _content(entry: Entry) -> list[Part]:
    found = entry.derived(normalizer)
    assert found
    name = normalizer_symbol(found, entry.family) + words(" with basis ") + normalizer_basis(found)
    metric = "a general metric"
    if not all(entry.group.family.periodic):
        metric += f" with the non-periodic axis normal to the {entry.family}"
    purpose = "Its operations turn one description of a structure into the equivalent ones, in this same group."
    if min(map(determinant, entry.group.point_group.matrices)) > 0 and any(
        determinant(generator.matrix) < 0 for generator in found.generators
    ):
        purpose += " Those that change hands give the mirror image."
    lines = [
        Series(list(map(direction, found.continuous)), "Continuous shifts"),
        Series(list(map(triplet, found.generators)) or _NONE, "Further generators"),
        Series(_sets(found.euclidean_sets), "Euclidean Wyckoff sets"),
        Series(_sets(found.wyckoff_sets) * (found.wyckoff_sets != found.euclidean_sets), "Affine Wyckoff sets"),
    ]
    return [
        Prose(name + words(f", for {metric}; index {found.group_index}. {purpose}")),
        *(line for line in lines if line.items),
    ]


_SETS = listing(listing(LETTER, 1), 1)
_NORMALIZER = {
    "symbol": TEXT,
    "basis": TEXT,
    "continuous": listing(TRIPLET),
    "index": COUNT,
    "generators": listing(TRIPLET),
    "euclidean_sets": _SETS,
    "wyckoff_sets": _SETS,
}
NORMALIZER: Block[Entry, Entry] = Block(
    key="normalizer",
    heading="Euclidean normalizer",
    derive=lambda entry: entry if entry.derived(normalizer) else None,
    fields={"normalizer": mapping(_NORMALIZER).optional},
    content=_content,
)
