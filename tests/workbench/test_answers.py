"""The workbench's Python, run here. tests/browser/test_workbench.py runs it in the browser."""

import json
import re
from html import unescape
from urllib.parse import parse_qsl

import pytest

import symatlas
from support import in_process
from symatlas.render.entry import cif
from symatlas.render.tools.panel import entry_tools
from symatlas.workbench.answers import page, reply
from symatlas.workbench.queries import group_of, result_of

ROWS = ["x, y, z", "-x, y+1/2, -z+1/2", "-x, -y, -z", "x, -y+1/2, z+1/2"]
ID, XYZ = "_space_group_symop_id\n", "_space_group_symop_operation_xyz\n"


def loop(head, row):
    return "loop_\n" + head + "".join(row.format(n, text) + "\n" for n, text in enumerate(ROWS, 1))


def refusal(**query):
    return json.loads(reply(json.dumps({"query": query, "built": []}))).get("refusal")


@pytest.mark.parametrize("field", ["generators", "group"])
@pytest.mark.parametrize(
    "text",
    [
        loop(XYZ, "'{1}'"),
        loop(XYZ, "  {1}"),
        loop(ID + XYZ, "{0} '{1}'"),
        loop(ID + XYZ, "{0} {1}"),
        loop(XYZ + ID, '"{1}" {0}'),
        loop(" _symmetry_equiv_pos_site_id\n _symmetry_equiv_pos_as_xyz\n", "-{0}0 '{1}' # a comment").replace(
            "\n", "\r\n"
        ),
        loop(XYZ, "'{1}'").removeprefix("loop_\n"),
        loop(ID + XYZ, "{0} '{1}'").replace("\n", " "),
        "LATT 1\nSYMM -X, 0.5+Y, 0.5-Z",
        "-x,y+1/2,-z+1/2; -x,-y,-z",
        "P 1 21/c 1",
        "P21/n (-a-c,b,a)",
        "14, unique axis b, cell choice 1",
    ],
)
def test_either_field_takes_loops_operations_and_names(field, text):
    entry = group_of({field: text}).subject
    assert entry.number == 14
    assert "(" in text or entry.id == "space:14:b1"


def test_a_name_beside_a_loop_is_not_ignored_in_silence():
    entry, (notice,) = group_of({"generators": "data_a\n_space_group_name_H-M_alt 'P 1'\n" + loop(XYZ, "'{1}'")})
    assert entry.number == 14
    assert "_space_group_name_H-M_alt" in notice


@pytest.mark.parametrize("name", ["Fd-3m:1", "P4_2 (a,b,c; 1/7,0,0)"])
def test_our_own_cif_can_be_pasted(name):
    entry = symatlas.group(name)
    assert set(map(str, group_of({"generators": cif.document(entry)}).subject.operations)) == set(
        map(str, entry.operations)
    )


@pytest.mark.parametrize(
    "text",
    [
        "data_a\n_cell_length_a 5\n",
        loop(XYZ, "'{1}'") * 2,
        "TITL a\nCELL 0.7 5 5 5 90 90 90",
        "CRYST1   5.000   5.000   5.000  90.00  90.00  90.00 P 1",
        "Si\n1.0\n5 0 0\n0 5 0\n0 0 5\nSi\n1\nDirect\n0 0 0",
    ],
)
def test_structure_files_are_sent_to_identify(text):
    assert "symatlas identify" in refusal(generators=text)


def test_the_latest_result_is_kept_for_its_downloads():
    query = {"parent": "P2", "index": "2"}
    kept = result_of(query, lambda *_: None)
    assert result_of(dict(query)) is kept
    assert {found.index for found in result_of(query | {"index": "3"}).subject} == {3}


def test_a_family_settles_a_name():
    assert [group_of({"group": "p4mm", "family": family}).subject.number for family in ("plane", "layer")] == [11, 55]
    assert group_of({"group": "55", "family": "layer"}).subject.id == "layer:55"
    assert "rod group" in refusal(group="rod:41", family="layer")
    assert "names a space group" in refusal(generators="Pnma", family="layer")


@pytest.mark.parametrize(
    ("query", "command"),
    [
        ({"group": "P63mmc"}, ["show", "P63mmc"]),
        ({"group": "x,y,q"}, ["show", "--generators=x,y,q"]),
        ({"generators": "nonsense"}, ["show", "--generators=nonsense"]),
        ({"generators": "x,z,y", "family": "layer"}, ["show", "--generators=x,z,y", "--family", "layer"]),
        ({"group": "P2", "basis": "a,a,c"}, ["show", "P2 (a,a,c)"]),
        ({"parent": "P2", "index": "1"}, ["subgroups", "P2", "--index", "1"]),
        ({"parent": "P2", "child": "rod:1"}, ["subgroups", "P2", "rod:1"]),
    ],
)
def test_refusals_are_the_commands(query, command):
    assert f"error: {refusal(**query)}\n" == in_process(*command).stderr


@pytest.mark.parametrize(
    "query",
    [
        {"family": "space"},
        {"child": "P1"},
        {"generators": "loop_ _space_group_symop_magn_ssg_operation.algebraic x1,x2,x3,x4,+1"},
        {"generators": "loop_ _space_group_symop_operation_xyz"},
        {"group": "1", "generators": "x,y,z"},
        {"group": "1", "family": "line"},
        {"group": "1", "origin": "0,0"},
        {"group": "1", "origin": "1/0,0,0"},
        {"group": "1", "basis": "a,b,c" + "+a" * 5000},
        {"parent": "1", "index": "2.5"},
        {"parent": "1", "index": "9" * 5000},
    ],
)
def test_other_bad_queries_get_one_short_sentence(query):
    assert re.fullmatch(r".{10,250}[.?]", refusal(**query))


@pytest.mark.parametrize("name", ["C2/c (a,b,c; 1/5,0,0)", "P1 (2a,b,c)", "layer:p4 (a,b,c; 1/5,0,0)"])
def test_the_link_to_an_entrys_subgroups_keeps_its_setting(name):
    address = re.search(r'href="workbench.html\?(parent=.*?)"', page({"group": name}).html)[1]
    parent = group_of(dict(parse_qsl(unescape(address)))).subject
    assert set(parent.group.cell_operations) == set(symatlas.group(name).group.cell_operations)


@pytest.mark.parametrize(
    ("name", "offered"), [("C2 (a,b,c; 1/5,0,0)", True), ("P2 (3a,b,c)", False), ("P3 (a,a+2b,c)", False)]
)
def test_shelx_is_offered_only_where_it_can_state_the_group(name, offered):
    entry = symatlas.group(name)
    assert ("SHELX" in entry_tools(entry).formats) == offered
