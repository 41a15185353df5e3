"""`symatlas subgroups`: its formats, its notices and its refusals."""

import json
from xml.etree import ElementTree

import pytest

from cosets import lies_in
from support import assert_refused, in_process
from symatlas import group, subgroups
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.cli import subgroups as command
from symatlas.render.subgroups.html import fragment
from websites import text_of

SVG = "{http://www.w3.org/2000/svg}"


def classes(*arguments):
    result = in_process("subgroups", *arguments, "--format", "json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_the_json_has_the_chain_the_change_and_the_splitting():
    """The rock-salt ordering of a primitive cubic lattice: 1a becomes 4a and 4b."""
    found = classes("Pm-3m", "Fm-3m")[0]
    assert [found[key] for key in ("index", "number", "short", "class_size")] == [2, 225, "Fm-3m", 1]
    assert found["chain"] == ["space:221", "space:225"]
    assert found["standard"] == {"id": "space:225", "P": [list("200"), list("020"), list("002")], "p": list("000")}
    assert (found["splitting"]["a"], found["splitting"]["b"], found["splitting"]["g"]) == (
        ["a", "b"],
        ["c"],
        ["f", "f"],
    )


def test_generators_take_the_place_of_the_parent_and_keep_their_origin():
    (found,) = classes("--generators=-y+1/7,x,z+1/2", "P4_1")
    assert (found["chain"], found["basis_and_origin"]) == (["space:77", "space:76"], "a,b,2c; 1/14,1/14,0")


def test_a_lower_case_child_is_read_in_the_parents_family():
    assert [found["chain"] for found in classes("layer:55", "p4")] == [["layer:55", "layer:49"]]


def test_each_choice_of_setting_is_announced():
    assert in_process("subgroups", "227", "166").stderr.count("note: ") == 2


def test_the_text_fits_a_terminal_even_where_one_position_fills_lines():
    text = in_process("subgroups", "Fd-3m:2", "P-1", "--index", "48").stdout
    assert text.isascii()
    assert max(map(len, text.splitlines())) <= 100
    assert "192i -> 48x2i" in text


@pytest.mark.parametrize("form", command.KIND.formats)
def test_no_subgroup_is_an_answer_with_a_reason(form):
    result = in_process("subgroups", "P2_12_12_1", "P222", "--format", form)
    assert result.returncode == 0
    assert "has twofold rotation axes" in (result.stdout if form == "text" else result.stderr)
    assert form != "json" or json.loads(result.stdout) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Give a PARENT"),
        (["P", "4", "m"], "quote spaces"),
        (["--generators=-x,-y,z", "1", "1"], "at most one CHILD"),
        (["221", "--index", "1"], "2 or more"),
        (["221", "--max-index", "0"], "2 or more"),
        (["221", "--index", "two"], "not a valid integer"),
        (["221", "--index", "2", "--max-index", "4"], "not both"),
        (["221", "--index", "100000"], "5,000"),
        (["221", "--max-index", "1000"], "name the subgroup's type"),
        (["221", "Pxyz"], "names no group"),
        (["221", "--indx", "2"], "--indx"),
        (["layer:55", "23"], "write layer:NAME"),
    ],
)
def test_bad_input_is_refused(arguments, words):
    assert_refused(in_process("subgroups", *arguments), words)


def test_a_long_search_shows_progress_on_stderr(monkeypatch):
    monkeypatch.setattr(command, "_CLASSES_BETWEEN", 20)
    result = in_process("subgroups", "Pnma", "--max-index", "4", "--format", "json")
    assert len(json.loads(result.stdout)) == 37
    assert {"Searching: 20 classes so far", "Splitting positions: 20 of 37 classes"} <= set(result.stderr.splitlines())


def test_each_arrow_of_the_tree_has_its_kind_and_a_change_that_leads_to_a_subgroup():
    tree = ElementTree.fromstring(in_process("subgroups", "Pm-3m", "Pnma", "--format", "svg").stdout)
    parts = [["".join(text.itertext()) for text in part.iter(f"{SVG}text")] for part in tree.iter(f"{SVG}g")]
    groups, arrows = parts[::2], parts[1::2]
    assert [arrow[0] for arrow in arrows] == ["t3", "t2", *["k2"] * 6]
    assert len(list(tree.iter(f"{SVG}rect"))) == 1 + 4
    chain = [group(f"space:{names[1].removeprefix('No. ')}").group for names in groups[:5]]
    for above, below, (_, *lines) in zip(chain, chain[1:], arrows):
        lines = [line.replace("−", "-").replace(" ", "") for line in lines]
        basis = parse_basis(next((line for line in lines if "a" in line), "a,b,c"))
        origin = parse_triplet(next((line for line in lines if "a" not in line), "0,0,0")).translation
        assert lies_in(above, below, Affine.of(basis, origin))


def test_the_fragment_has_the_tree_and_a_table_for_each_class():
    html = fragment(subgroups("Pm-3m", "Pm-3m", index=27))
    assert (html.count("<svg"), html.count("<table")) == (1, 1)
    assert "i27" in html
    assert "1a 1a; 6e; 8g; 12i" in text_of(str(html).replace("<td>", " "))
