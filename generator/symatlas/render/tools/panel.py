"""What the look-ups and copy buttons on an entry's page need."""

import json
from functools import lru_cache
from math import lcm
from typing import NamedTuple

from markupsafe import Markup

from symatlas.algebra.triplets import format_triplet
from symatlas.entry.entry import Entry
from symatlas.groups.conditions.rules import index_letters, laue_group
from symatlas.groups.family import SPACE
from symatlas.groups.group import Group
from symatlas.render.entry import cif, latex
from symatlas.render.json import dumps
from symatlas.render.tools.conditions import condition_data
from symatlas.structures.files.written.shelx_symmetry import instructions, suits_shelx


class Panel(NamedTuple):
    coordinates: str
    """The letters of a point: `xyz` or `xy`."""
    indices: str
    """The letters of a reflection: `hkl`, `hk`, `l` or `h`."""
    four_indices: bool
    formats: tuple[str, ...]
    """Of the operations."""
    data: Markup
    """JSON for a script element."""


def _on_hexagonal_axes(group: Group) -> bool:
    """The threefold rotation is -y,x-y, so that h, k and i are permuted."""
    threefold = [(0, -1, 0)[: group.family.dimension], (1, -1, 0)[: group.family.dimension]]
    return any(list(matrix[:2]) == threefold for matrix in group.point_group.matrices)


def _reference(entry: Entry) -> dict[str, object]:
    """The script finds a point's letter in a listed setting, whose sites have plain parameters."""
    setting, change = entry.reference
    listed = Entry.of_setting(setting)
    return {
        "change": format_triplet(change.inverse()),
        "centring": [str(vector) for vector in listed.centring],
        "positions": [
            {"letter": p.letter, "multiplicity": p.multiplicity, "coordinates": [str(site) for site in p.coordinates]}
            for p in listed.positions
        ],
    }


def _texts(entry: Entry) -> dict[str, str]:
    texts = {"xyz": "".join(f"{operation}\n" for operation in entry.operations), "CIF": cif.document(entry)}
    if entry.group.family == SPACE and suits_shelx(entry.group):
        texts["SHELX"] = instructions(entry.group)
    return texts


@lru_cache(maxsize=1)  # A page holds it, and so does the file beside the page.
def entry_json(entry: Entry) -> str:
    return dumps(entry.record())


def entry_tools(entry: Entry) -> Panel:
    family = entry.group.family
    indices = index_letters(family.periodic)
    laue = laue_group(entry.group)
    denominator = lcm(*(x.denominator for matrix in laue for row in matrix for x in row))
    texts = _texts(entry)
    rules = [rule for position in entry.positions for rule in position.rules]
    data = {
        "json": entry_json(entry),
        "periodic": family.periodic,
        "laue": [[[int(x * denominator) for x in row] for row in matrix] for matrix in laue],
        "denominator": denominator,
        "reference": None if entry.listed else _reference(entry),
        "conditions": condition_data(rules, entry.reflection_conditions.letters),
        "texts": texts | {"LaTeX": latex.document(entry)},
    }
    return Panel(
        coordinates="xyz"[: family.dimension],
        indices=indices,
        four_indices=_on_hexagonal_axes(entry.group) and "hk" in indices,
        formats=tuple(texts),
        data=Markup(json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")),
    )
