"""A magnetic group's page in each format, its diagrams, and its place in the site and the workbench."""

import hashlib
import json
import re
from xml.etree import ElementTree

import gemmi
import jsonschema
import pytest
from pypdf import PdfReader

import symatlas
from magnetic_groups import elsewhere, listed, sample
from support import ROOT, in_process
from symatlas.algebra.triplets import parse_triplet
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.kinds.magnetic import KIND
from symatlas.magnetic.group import Signed
from symatlas.workbench.answers import reply
from websites import broken_references, contents


def entries(count):
    types = sample(count, seed=2)
    return [*map(MagneticEntry.of_type, types), *(MagneticEntry.of_group(elsewhere(known)[0]) for known in types[::2])]


def test_the_records_are_the_pinned_ones():
    pinned = dict(line.split()[::-1] for line in (ROOT / KIND.digests_file).read_text().splitlines())
    assert len(pinned) == 1651
    for known in sample(250):
        text = symatlas.show(known.id, "json")
        assert hashlib.sha256(text.encode()).hexdigest() == pinned[f"magnetic-{known.bns}.json"], known.bns


def test_the_records_fit_their_schema():
    validator = jsonschema.Draft202012Validator(KIND.outline.schema())
    for entry in entries(8):
        validator.validate(symatlas.record(entry))


def test_the_mcif_holds_the_group_as_operations_times_centrings():
    for entry in entries(8):
        block = gemmi.cif.read_string(symatlas.show(entry, "mcif")).sole_block()
        operations, centrings = (
            list(block.find_values(f"_space_group_symop_magn_{loop}.xyz")) for loop in ("operation", "centering")
        )
        assert len(operations) * len(centrings) == len(entry.operations)
        assert set(symatlas.from_generators(operations + centrings).magnetic_operations) == set(
            entry.magnetic_operations
        )
        assert block.find_value("_space_group_magn.number_BNS") == entry.bns


@pytest.mark.parametrize("form", ["text", "latex", "html"])
def test_each_format_has_the_names_and_the_blocks(form):
    shown = in_process("show", "62.450", "--format", form).stdout
    wanted = ("62.450", "59.9.486", "548", "Symmetry operations", "Positions", "Magnetic reflections", "Piezomagnetic")
    assert [word for word in wanted if word not in shown] == []


def test_a_prime_stands_before_the_sense_where_latex_can_set_it():
    assert listed("83.45").operations[2].description == "4'+ 0,0,z"
    assert "4'^{+}" in symatlas.show("83.45", "latex")


def test_a_sheet(tmp_path):
    symatlas.sheet("62.448", tmp_path / "a.pdf")
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
    assert all(word in text for word in ("62.8.509", "red and shaded", "Magnetic reflections"))


def test_just_the_primed_elements_are_red_shaded_and_named_with_a_prime():
    for entry in [*entries(14), listed("227.133")]:
        marks = [
            mark for mark in ElementTree.fromstring(symatlas.show(entry, "svg")).iter() if "data-op" in mark.attrib
        ]
        assert marks
        for mark in marks:
            primed = Signed(parse_triplet(mark.get("data-op"))) not in entry.group
            assert Signed(parse_triplet(mark.get("data-op")), -1 if primed else 1) in entry.group
            shaded = any(part.get("class") == "ground" for part in mark)
            assert (mark.get("class") == "primed", shaded, "'" in mark[0].text) == (primed,) * 3, entry.bns


@pytest.mark.parametrize(
    ("bns", "headings", "heads"),
    [("3.1", 2, 1), ("3.3", 1, 2), ("2.4", 1, 1), ("2.6", 2, 2), ("6.18", 2, 1), ("6.20", 1, 2), ("1.3", 2, 2)],
)
def test_the_arrows_turn_as_moments_do(bns, headings, heads):
    """Seen along b: 2 and m reverse the part in the page, 2' and m' the part across it, -1 neither, and -1' both."""
    svg = "".join(diagram.svg for diagram in KIND.diagrams(listed(bns)) if diagram.kind == "general")
    arrows = re.findall(r'd="M(\S+) \S+ (\S+) [^"]+" stroke-width="1.4"/><path d="[^"]+"( fill)?', svg)
    assert len({float(tail) < float(tip) for tail, tip, _ in arrows}) == headings
    assert len({is_open for _, _, is_open in arrows}) == heads


def test_a_group_and_its_parent_link_each_other(tmp_path):
    symatlas.build(tmp_path, ["space:62", "space:63", "62.448", "62.453"])
    files = contents(tmp_path)
    for space, magnetic in (("62", "62.448"), ("63", "62.453"), ("62", "62.453")):
        assert f'href="../space/{space}.html"'.encode() in files[f"magnetic/{magnetic}.html"]
        assert f'href="../magnetic/{magnetic}.html"'.encode() in files[f"space/{space}.html"]
    assert not broken_references(files)


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ({"generators": "-x,y+1/2,-z,-1; -x,-y,-z,+1"}, "P2_1'/m', magnetic group 11.54, BNS"),
        ({"group": "62.448", "basis": "c,a,b"}, "Pn'ma', magnetic group 62.448, unlisted"),
        ({"generators": KIND.document(listed("15.90"), "mcif")}, "C_c2/c, magnetic group 15.90, BNS"),
    ],
)
def test_the_workbench_answers(query, title):
    assert json.loads(reply(json.dumps({"query": query, "built": []})))["title"].startswith(title)


def test_tensor_takes_a_magnetic_group():
    assert symatlas.tensor("R-3'c'", "aeV2").basis == [{"11": "1", "22": "1"}, {"33": "1"}]  # Cr2O3
