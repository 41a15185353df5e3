"""False text that a rule of equivalence must not take, beside true text that it must."""

import pytest

from symatlas.catalogue.settings import setting
from symatlas.scans.equivalence.conditions import same_reflections
from symatlas.scans.equivalence.origins import same_origin
from symatlas.scans.equivalence.points import same_element, same_points
from symatlas.scans.equivalence.projections import same_projection
from symatlas.scans.equivalence.relatives import same_groups, same_operations
from symatlas.scans.verdicts import applies

ORIGINS = [
    ("space:77", "on 2 on 4_2", "on rotation axis 2 on the 4_2 screw axis", "at mirror plane 2 at glide plane 4_2"),
    ("space:77", "on 2 on 4_2", "on axis 2, on 4_2", "on screw axis 2 on rotation axis 4_2"),
    ("space:77", "on 2 on 4_2", "on 2 on screw axis 4_2", "at 2 at 4_2"),
    ("space:15:b1", "at -1 on glide plane c", "at center at c", "at -1 on mirror plane c"),
    ("space:15:b1", "at -1 on glide plane c", "at the centre on glide c", "on -1 on c"),
    ("layer:55", "on 4mm", "on site 4mm", "on centre (4mm)"),
    ("rod:31", "on 2[100] at 4_1(2,1)1", "on axis 2[100] at 4_1(2,1)1", "on 2[100] at 4_1(1,2)1"),
]


def cell(symbol, basis, number):
    return {"symbol": symbol, "basis": [basis], "number": number}


def along_c(symbol):
    return {"direction": "[001]", "group": symbol, "basis": ["a", "b"], "origin": "0,0,z"}


CASES = [
    (same_projection, "space:35", *map(along_c, ("c2mm", "cmm", "c2m1"))),
    (same_projection, "space:35", *map(along_c, ("c2mm", "cmm", "C2mm"))),
    (same_groups, "space:126:1", *(cell(symbol, "", 126) for symbol in ("P4/nnc", "P4/nnn", "P4/n1c"))),
    (same_groups, "space:160:H", *(cell(symbol, "", 160) for symbol in ("R3m", "R 3 m", "H3m"))),
    *((same_origin, *case) for case in ORIGINS),
    (same_points, "space:143", ["1/3,1/2,z"], ["4/3,1/2,z"], ["0.333,1/2,z"]),
    (same_points, "space:143", ["0,1/2,z"], ["0, 1/2, z"], ["0,1 1/2,z"]),
    (same_element, "space:77", "2 0,0,z", "2 0,0,-z", "2 0,0,x"),
    (same_element, "space:77", "2 0,0,z", "2 0,0,z+1", "2 0,0,y+z"),
    (same_reflections, "rod:41:1", ["l: l=2n"], ["l: l=4n or l=4n+2"], ["h: h=2n"]),
    (same_reflections, "space:77", ["00l: l=2n"], ["0,0,l: l=2n"], ["000l: l=2n"]),
    (same_operations, "space:77", {"operations": "1;2"}, {"operations": "2;1"}, {"operations": "1;2;2"}),
    (same_groups, "space:75", *(cell("P4", basis, 75) for basis in ("c'=2c", "a'=a,c'=2c", "c'=3c,c'=2c"))),
    (same_groups, "rod:23", *(cell("p4", basis, 23) for basis in ("c'=2c", "a'=b,b'=-a,c'=2c", "a'=2a,b'=2b,c'=2c"))),
    (same_groups, "layer:49", *(cell("p4", f"a'=3a,b'=3b{more}", 49) for more in ("", ",c'=c", ",c'=2c"))),
]


@pytest.mark.parametrize(("rule", "entry_id", "ours", "true", "false"), CASES)
def test_a_rule_takes_true_text_alone_on_either_side(rule, entry_id, ours, true, false):
    group = setting(entry_id).group
    assert applies(rule, ours, true, group) and applies(rule, true, ours, group)
    assert not applies(rule, ours, false, group) and not applies(rule, false, ours, group)
