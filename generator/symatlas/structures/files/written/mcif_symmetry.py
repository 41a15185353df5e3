"""A magnetic group's symmetry in magCIF."""

import re
from collections.abc import Iterator, Sequence

from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.magnetic.group import Signed
from symatlas.notation.changes import format_change


def _items(entry: MagneticEntry) -> Iterator[tuple[str, str]]:
    yield "number_BNS", entry.bns
    yield "name_BNS", f'"{entry.short}"'
    yield "number_OG", entry.og
    yield "name_OG", f'"{entry.og_symbol}"'
    yield "name_UNI", f'"{entry.uni_symbol}"'
    yield "point_group_name", f'"{entry.point_group}"'
    yield "transform_BNS_Pp_abc", f"'{format_change(entry.standard.change).replace(' ', '')}'"


def _loop(category: str, operations: Sequence[Signed]) -> list[str]:
    """A factor is written as 1/2*x, which no reader takes for 1/(2x)."""
    rows = [re.sub("([0-9])([xyz])", r"\1*\2", f"{count} {op}") for count, op in enumerate(operations, 1)]
    return ["loop_", f"_space_group_symop_magn_{category}.id", f"_space_group_symop_magn_{category}.xyz", *rows]


def magnetic_symmetry_lines(entry: MagneticEntry) -> list[str]:
    """The part of a data block that states the group: the loop of operations times the loop of centrings."""
    return [
        f"# Magnetic space group {entry.short}, No. {entry.bns}, type {entry.type}, {entry.setting_name}",
        *(f"_space_group_magn.{tag:<21} {value}" for tag, value in _items(entry)),
        *_loop("operation", entry.group.numbered),
        *_loop("centering", entry.group.centring),
    ]
