"""Small files that once went wrong, each with what must hold of the result. gemmi reads what we write."""

import csv
import json
import re

import gemmi
import pytest

import symatlas
from crystals import contents
from support import ROOT, in_process

FOLDER = ROOT / "tests/data/structures"
CASES = list(csv.DictReader((FOLDER / "cases.tsv").read_text("utf-8").splitlines(), delimiter="\t"))


def assert_valid_cif(text):
    assert re.fullmatch(r"(?:[ -~]{0,2048}\n)+", text)
    block = gemmi.cif.read_string(text).sole_block()
    labels = list(block.find_values("_atom_site_label"))
    assert len(set(labels)) == len(labels) > 0


@pytest.mark.parametrize("case", CASES, ids=[case["file"] for case in CASES])
def test_case(case, tmp_path):
    (command, *options), expected, out = case["command"].split(), case["expected"], tmp_path / "out.cif"
    options += ["--out", out] if command == "transform" else ["--format", "json"]
    result = in_process(command, FOLDER / case["file"], *options)
    assert result.returncode == 0, result.stderr
    assert all(line.isprintable() for line in (result.stdout + result.stderr).split("\n"))
    match case["test"]:
        case "number":
            assert json.loads(result.stdout)[0]["number"] == int(expected)
        case "at least":
            found, least = symatlas.group(json.loads(result.stdout)[0]["number"]), symatlas.group(expected)
            larger = len(found.group.operations) > len(least.group.operations)
            assert found == least or (larger and symatlas.subgroups(found, least))
        case "says":
            assert expected in result.stderr
        case "does not say":
            assert expected not in result.stderr
        case "cell":
            cell = gemmi.read_small_structure(str(out)).cell.parameters
            assert cell == pytest.approx([*map(float, expected.split())], abs=0.01)
        case "contents":
            element, count = expected.split()
            assert contents(out)[element] == pytest.approx(float(count))
        case "writes":
            assert re.search(expected, out.read_text())
        case test:
            assert test == "valid"
    if command == "transform":
        assert_valid_cif(out.read_text())
