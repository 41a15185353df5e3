"""The 56 listed settings of the point groups, and the names of the forms."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_form, parse_triplet
from symatlas.groups.closure import generate
from symatlas.groups.family import POINT_FAMILIES, Family
from symatlas.groups.group import Group
from symatlas.groups.hermann_mauguin import Symbol


@dataclass(frozen=True)
class PointSetting:
    """One listed setting of a point group."""

    id: str
    family: Family = field(compare=False)
    type: str = field(compare=False)
    """The Schoenflies symbol; in the plane, that of Hermann and Mauguin."""
    label: str = field(compare=False)
    table: dict[str, Any] = field(compare=False, repr=False)

    @property
    def short(self) -> str:
        return str(self.table["symbol"])

    @property
    def short_symbol(self) -> Symbol:
        return Symbol.of(self.short)

    @property
    def siblings(self) -> tuple[PointSetting, ...]:
        """All settings of its type, the default first."""
        return point_types(self.family)[self.type]

    @cached_property
    def group(self) -> Group:
        return generate(self.family, list(map(parse_triplet, self.table["generators"])))

    @cached_property
    def representatives(self) -> tuple[Affine, ...]:
        """The first point of the positions a, b, c, …"""
        return tuple(map(parse_triplet, self.table["representatives"]))


class FormType(NamedTuple):
    """One of the 47 face forms."""

    number: int
    name: str
    also: tuple[str, ...]
    point_form: str
    """The figure that the faces' poles make."""
    faces: int
    eigensymmetry: str
    slope: str = ""
    """Empty if the number of faces and the eigensymmetry tell it from all others."""


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


@cache
def point_settings() -> dict[str, PointSetting]:
    """By id, in the book's order."""
    found = {}
    for key, table in _read("point.toml").items():
        family, name, label = [*key.split(":"), ""][:3]
        found[key] = PointSetting(key, POINT_FAMILIES[family], name, label, table)
    return found


@cache
def point_types(family: Family) -> dict[str, tuple[PointSetting, ...]]:
    """The settings of each type."""
    listed = [setting for setting in point_settings().values() if setting.family == family]
    return {setting.type: tuple(other for other in listed if other.type == setting.type) for setting in listed}


@cache
def form_types() -> tuple[FormType, ...]:
    rows = _read("forms.toml")["forms"]
    return tuple(FormType(number, **row | {"also": tuple(row["also"])}) for number, row in enumerate(rows, 1))


@cache
def written_faces(axes: str) -> tuple[Affine, ...]:
    """Each maps the free ones of h, k and l to Miller indices, as a site maps its parameters to a point."""
    faces = [[parse_form(index, "hkl") for index in face.split(",")] for face in _read("forms.toml")["faces"][axes]]
    return tuple(Affine.of(tuple(row for row, _ in face), [constant for _, constant in face]) for face in faces)
