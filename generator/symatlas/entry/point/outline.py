"""The blocks of a point group's page."""

from dataclasses import replace
from typing import Any

from symatlas.algebra.matrices import negative
from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.operations import OPERATIONS
from symatlas.entry.entry import Entry
from symatlas.entry.fields import BOOLEAN, TEXT, listing, mapping
from symatlas.entry.outline import Outline
from symatlas.entry.point import characters, headline, positions, relatives
from symatlas.entry.point.entry import PointEntry
from symatlas.entry.properties.tensors import COMMON_TENSORS, RAMAN_TENSORS, Tensor
from symatlas.notation.layout import Linked, Part, Series
from symatlas.notation.operations import generators
from symatlas.notation.spans import plain, words
from symatlas.notation.symbols import symbol
from symatlas.properties.classes import Allowed, allowed
from symatlas.relations.points import PointStandard, identify_point_group


def _allowed(entry: PointEntry) -> Allowed:
    return allowed(entry.group.point_group.matrices)


def _laue_class(entry: PointEntry) -> PointStandard:
    matrices = entry.reference.setting.group.point_group.matrices
    return identify_point_group(tuple(dict.fromkeys([*matrices, *map(negative, matrices)])))


def _properties(entry: PointEntry) -> list[Part]:
    known = {name.replace("_", " "): holds for name, holds in _allowed(entry)._asdict().items() if holds is not None}
    laue = _laue_class(entry).setting
    listed = [words(name if holds else f"not {name}") for name, holds in known.items()]
    return [Series([*listed, Linked(words("Laue class ") + symbol(laue.short_symbol), laue.id)])]


_ALLOWED = {name: BOOLEAN.or_null if name == "optically_active" else BOOLEAN for name in Allowed._fields}
PROPERTIES: Block[PointEntry, PointEntry] = Block(
    key="properties",
    heading="Properties",
    derive=whole,
    fields={
        "properties": mapping(_ALLOWED).of(_allowed),
        "laue_class": TEXT.of(lambda entry: _laue_class(entry).setting.short),
    },
    content=_properties,
    front=True,
)
GENERATORS: Block[PointEntry, PointEntry] = Block(
    key="generators",
    heading="Generators selected",
    derive=whole,
    fields={"generators": listing(TEXT, 1).of(lambda entry: map(plain, generators(entry.group)))},
    content=lambda entry: [Series(generators(entry.group))],
    front=True,
)


def _tensors(entry: PointEntry) -> list[Tensor]:
    """Optical activity needs the third dimension."""
    in_space = entry.group.family.dimension == 3
    return [tensor for tensor in COMMON_TENSORS.derive(entry) or () if in_space or not tensor.known.jahn.axial]


BLOCKS: tuple[Block[PointEntry, Any], ...] = (
    headline.HEADLINE,
    PROPERTIES,
    GENERATORS,
    OPERATIONS.of(lambda entry: Entry(entry.group, None)),
    positions.POSITIONS,
    positions.FORMS,
    characters.CHARACTERS,
    characters.PRODUCTS,
    relatives.SUBGROUPS,
    relatives.CORRELATION,
    relatives.SUPERGROUPS,
    relatives.CLASS_MEMBERS,
    replace(COMMON_TENSORS, derive=_tensors),
    RAMAN_TENSORS,
)
POINT_ENTRY = Outline(headline.title, BLOCKS, headline.headline, stored_as="point group")
