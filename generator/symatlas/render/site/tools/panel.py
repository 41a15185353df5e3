"""What the look-ups and copy buttons on an entry's page need."""

import json
from typing import NamedTuple

from markupsafe import Markup

from symatlas.entry.entry import Entry
from symatlas.entry.record import Record
from symatlas.groups.conditions.rules import index_letters, laue_group
from symatlas.groups.family import SPACE
from symatlas.render import cif
from symatlas.render.json import dumps
from symatlas.render.site.tools import shelx
from symatlas.render.site.tools.conditions import condition_data


class Panel(NamedTuple):
    coordinates: str
    """The letters of a point: `xyz` or `xy`."""
    indices: str
    """The letters of a reflection: `hkl`, `hk`, `l` or `h`."""
    four_indices: bool
    formats: tuple[str, ...]
    data: Markup
    """JSON for a script element."""


def _texts(entry: Entry) -> dict[str, str]:
    texts = {"xyz": "".join(f"{operation}\n" for operation in entry.operations), "CIF": cif.document(entry)}
    if entry.group.family == SPACE:
        texts["SHELX"] = shelx.instructions(entry.group)
    return texts


def entry_tools(entry: Entry, record: Record) -> Panel:
    family = entry.group.family
    indices = index_letters(family.periodic)
    hexagonal_axes = entry.group.point_group.crystal_class.system in ("trigonal", "hexagonal") and entry.setting != "R"
    texts = _texts(entry)
    rules = [rule for position in entry.positions for rule in position.rules]
    data = {
        "json": dumps(record),
        "periodic": family.periodic,
        "laue": laue_group(entry.group),
        "conditions": condition_data(rules, entry.reflection_conditions.letters),
        "texts": texts,
    }
    return Panel(
        coordinates="xyz"[: family.dimension],
        indices=indices,
        four_indices=hexagonal_axes and "hk" in indices,
        formats=tuple(texts),
        data=Markup(json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")),
    )
