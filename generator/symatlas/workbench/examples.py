"""Queries: some for the visitor to click, and more for the build, which learns from them what the engine imports."""

import json
from collections.abc import Iterator

from symatlas.workbench.answers import formats, reply
from symatlas.workbench.queries import Query

_LOOP = "loop_\n_symmetry_equiv_pos_as_xyz\n'x, y, z'\n'-x+1/2, y+1/2, -z'\n'-x, -y, -z+1/2'\n'x+1/2, -y+1/2, z+1/2'"

EXAMPLES: dict[str, dict[str, Query]] = {
    "entry": {
        "A screw axis off the origin": {"generators": "-y+1/7,x,z+1/2"},
        "A symmetry loop": {"generators": _LOOP},
        "A layer group": {"generators": "-y,x,z; -x+1/2,y+1/2,-z", "family": "layer"},
        "A rod group": {"generators": "x-y,x,z+1/6; y,x,-z", "family": "rod"},
        "A point group": {"generators": "x,-z,y; -x,y,z", "family": "point"},
        "A magnetic group": {"generators": "-x,y+1/2,-z,-1; -x,-y,-z,+1; x,y,z+1/2,-1"},
        "The symbol F4/mmm": {"group": "F4/mmm"},
    },
    "setting": {
        "P2₁/c with the origin on a screw axis": {"group": "P21/c", "origin": "0,0,1/4"},
        "C2/c on a primitive cell": {"group": "C2/c", "basis": "1/2a-1/2b,1/2a+1/2b,c"},
        "p6mm on a rectangular cell": {"group": "plane:p6mm", "basis": "a,a+2b"},
    },
    "subgroups": {
        "Tilted perovskite, Pm3̅m to Pbnm": {"parent": "Pm-3m", "child": "Pbnm"},
        "Diamond to zinc blende": {"parent": "Fd-3m:2", "child": "F-43m"},
        "Index 2 in Pnma": {"parent": "Pnma", "index": "2"},
        "Maximal in p6mm": {"parent": "p6mm", "family": "plane"},
    },
    "propagation": {
        "LaMnO₃, Pnma at k = 0": {"parent": "Pnma", "k": "0,0,0", "moment_on": "4b"},
        "NiO": {"parent": "Fm-3m", "k": "1/2,1/2,1/2"},
        "Three arms in UO₂": {"parent": "Fm-3m", "k": "1,0,0; 0,1,0; 0,0,1", "maximal": "yes"},
    },
    "sections": {
        "Diamond (111)": {"sections": "Fd-3m:2", "plane": "1,1,1"},
        "Wurtzite, all orientations": {"sections": "P6_3mc"},
        "A graphene ribbon": {"sections": "layer:p6/mmm", "plane": "1,1"},
    },
}
"""By the form that they fill."""

_ANSWERED: list[Query] = [
    {"group": "P4_332", "origin": "1/8,1/7,0"},
    {"group": "R-3c:R"},
    {"group": "hall:-P 2ybc"},
    {"group": "D2h^16"},
    {"group": "1"},
    {"group": "D3d"},
    {"group": "Pb'n'm", "origin": "0,0,1/4"},
    {"group": "198.11"},
    {"group": "point2d:3"},
    {"group": "p2mg", "family": "frieze", "origin": "1/5,0"},
    {"generators": "LATT -1; SYMM -Y, X-Y, 0.33333+Z"},
    {"generators": "TITL a\nCELL 1 5 6 7 90 90 90\nLATT -1\nSYMM -X,-Y,Z"},
    {"generators": "(2) x̄,y+½,z̄+½"},
    {"parent": "-y+1/7,x,z+1/2", "max_index": "5"},
    {"parent": "rod:p6", "child": "p3", "index": "3"},
    {"parent": "P2_12_12_1", "child": "P2"},
]
_REFUSED: list[Query] = [
    {"group": "P63mmc"},
    {"group": "p4mm"},
    {"group": "D5h"},
    {"parent": "Pnma", "k": "0.1234,0,0"},
    {"generators": "-y,x-y,z; x,-y,-z"},
    {"generators": "x,x,z"},
    {"generators": "x,y,q"},
    {"generators": "_cell_length_a 5"},
    {"group": "14", "basis": "a,a,c"},
]
_DOWNLOADED: list[Query] = [
    {"generators": "-y+1/7,x,z+1/2"},
    {"parent": "P4", "index": "2"},
    {"parent": "P2", "k": "0,0,0"},
    {"group": "point:m2m"},
    {"group": "3.3"},
]


def rehearse() -> Iterator[Query]:
    """Do every kind of job, and yield each query that is not answered, or not refused, as it should be."""
    examples = [query for queries in EXAMPLES.values() for query in queries.values()]
    for query in [*examples, *_ANSWERED, *_REFUSED]:
        if ("refusal" in json.loads(reply(json.dumps({"query": query, "built": []})))) != (query in _REFUSED):
            yield query
    for query in _DOWNLOADED:
        for form in formats(query):
            reply(json.dumps({"query": query, "format": form}))
    reply(json.dumps({"query": _DOWNLOADED[0], "scene": True}))
