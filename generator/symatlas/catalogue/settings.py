"""The 760 listed settings, read from the catalogue's files."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.groups.closure import generate, transformed
from symatlas.groups.family import FAMILIES, ROD, Family
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol
from symatlas.groups.point_group import CrystalClass, crystal_class, matrix_closure
from symatlas.groups.sites import reparametrised

LETTERS = "abcdefghijklmnopqrstuvwxyzA"
"""Wyckoff letters; A spells the book's α."""


@dataclass(frozen=True)
class Setting:
    """One listed setting. What its table leaves out is carried over from its `parent`."""

    id: str
    family: Family = field(compare=False)
    number: int = field(compare=False)
    label: str = field(compare=False)
    table: dict[str, Any] = field(compare=False, repr=False)

    @property
    def key(self) -> str:
        """The id without its family: `14:b1`."""
        return f"{self.number}:{self.label}" if self.label else str(self.number)

    @cached_property
    def _parts(self) -> tuple[str, ...]:
        found = re.fullmatch(r"([12]?)(-?([abc])|[-abcHR]*)([123]?)", self.label)
        assert found, self.id
        return found.groups("")

    @property
    def choice(self) -> str:
        """The number in its label, if any: of an origin, a cell, or a rod group's setting."""
        return self._parts[0] or self._parts[3]

    @property
    def origin_choice(self) -> str:
        """`1` or `2`; empty for a type with one origin."""
        return "" if self.family == ROD else self._parts[0]

    @property
    def axes(self) -> str:
        """What its label says of them, if anything: `cab`, `-b`, `H`."""
        return self._parts[1]

    @property
    def unique_axis(self) -> str:
        """The edge that a monoclinic label names, without its sign."""
        return self._parts[2]

    @property
    def full(self) -> str:
        """The full Hermann–Mauguin symbol, with spaces: `P 1 2_1/c 1`."""
        return str(self.table["full"])

    @property
    def short(self) -> str:
        return str(self.table["short"])

    @property
    def full_symbol(self) -> Symbol:
        return Symbol.of(self.full)

    @property
    def short_symbol(self) -> Symbol:
        return Symbol.of(self.short)

    @property
    def lattice_letter(self) -> str:
        return self.full_symbol.lattice

    @property
    def system(self) -> str:
        """The crystal system of its point group in space."""
        return self.group.point_group.crystal_class.system

    @property
    def parent(self) -> Setting | None:
        """The setting that `change` starts from; None for the type's default setting."""
        return setting(f"{self.family.name}:{self.table['from']}") if "from" in self.table else None

    @property
    def default(self) -> Setting:
        return self.parent.default if self.parent else self

    @property
    def carried(self) -> bool:
        """Whether the letters come from the parent, for want of a printed page."""
        return bool(self.table.get("carried", "representatives" not in self.table))

    @property
    def printed(self) -> bool:
        """Whether the book gives it a full description: it has its own letters, or is a numbered origin or setting."""
        return not self.carried or bool(self.choice and not self.axes)

    @cached_property
    def change(self) -> Affine:
        """(P, p) from the parent to this setting."""
        size = self.family.dimension
        basis = parse_basis(self.table.get("basis", ",".join("abc"[:size])))
        return Affine.of(basis, parse_triplet(self.table.get("origin", ",".join("0" * size))).translation)

    @cached_property
    def from_default(self) -> Affine:
        """(P, p) from the type's default setting to this one. It keeps the Wyckoff letters."""
        return self.parent.from_default @ self.change if self.parent else self.change

    @cached_property
    def group(self) -> Group:
        if self.parent and "generators" not in self.table:
            return transformed(self.parent.group, self.change)
        centring = [Affine.shift(parse_triplet(text).translation) for text in self.table.get("centring", ())]
        group = generate(self.family, [*centring, *map(parse_triplet, self.table["generators"])])
        if numbering := self.table.get("numbering"):
            operations = tuple(group.operations[number - 1] for number in numbering)
            generators = tuple(numbering.index(place + 1) for place in group.generators)
            return replace(group, operations=operations, generators=generators)
        return group

    @cached_property
    def representatives(self) -> tuple[Affine, ...]:
        """The first site of the positions a, b, c, …"""
        if self.parent and "representatives" not in self.table:
            back = self.change.inverse()
            return tuple(reparametrised(back @ site, self.family.periodic) for site in self.parent.representatives)
        return tuple(map(parse_triplet, self.table["representatives"]))


@cache
def _load(family: str) -> dict[str, Setting]:
    tables = tomllib.loads(Path(__file__).with_name(f"{family}.toml").read_text(encoding="utf-8"))
    found = {}
    for key, table in tables.items():
        number, _, label = key.partition(":")
        found[f"{family}:{key}"] = Setting(f"{family}:{key}", FAMILIES[family], int(number), label, table)
    return found


def setting(entry_id: str) -> Setting:
    """By its exact id, such as `space:14:b1`; raises KeyError for any other text."""
    family = FAMILIES[entry_id.partition(":")[0]]
    return _load(family.name)[entry_id]


def settings(family: Family | None = None) -> list[Setting]:
    """All settings, or those of one family, in the book's order."""
    return [found for name in ([family.name] if family else FAMILIES) for found in _load(name).values()]


@cache
def types(family: Family) -> dict[int, tuple[Setting, ...]]:
    """The settings of each group type, by number."""
    grouped: dict[int, tuple[Setting, ...]] = {}
    for found in settings(family):
        grouped[found.number] = (*grouped.get(found.number, ()), found)
    return grouped


def default_setting(family: Family, number: int) -> Setting:
    return types(family)[number][0].default


@cache
def types_by_class(family: Family) -> dict[CrystalClass, tuple[Setting, ...]]:
    """The default settings of each crystal class, sorted out from the generators' matrices alone."""
    grouped: dict[CrystalClass, tuple[Setting, ...]] = {}
    for number in types(family):
        default = default_setting(family, number)
        found = _class_of(tuple(parse_triplet(text).matrix for text in default.table["generators"]), family.dimension)
        grouped[found] = (*grouped.get(found, ()), default)
    return grouped


@cache
def _class_of(generators: tuple[Matrix, ...], dimension: int) -> CrystalClass:
    return crystal_class(matrix_closure(generators, dimension) or ())
