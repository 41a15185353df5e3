"""Chosen blocks, several sheets to a page, and last pages."""

import io
import re

import pytest
from pypdf import PdfReader

import symatlas
from support import assert_refused, in_process
from symatlas.render.sheet.content import content
from symatlas.render.sheet.pdf import bound, pdf, sheet_of


def texts(reader):
    return [re.sub(r"\s", "", page.extract_text()).replace("−", "-") for page in reader.pages]


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_plane_groups_fit_on_six_pages_each_whole_under_its_bookmark(tmp_path, paper):
    result = in_process("sheet", "plane", "--blocks", "diagrams,positions", "--paper", paper, "--out", tmp_path / "a")
    assert result.returncode == 0, result.stderr
    reader = PdfReader(tmp_path / "a")
    pages = texts(reader)
    assert len(pages) <= 6
    assert not re.search("Origin|Generators|subgroups|continued", "".join(pages))
    for entry, mark in zip(symatlas.entries("plane"), reader.outline, strict=True):
        own = pages[reader.get_destination_page_number(mark)].split(f"PlanegroupNo.{entry.number}p")[-1]
        wanted = ["Symmetryelements", "Generalposition", *(site for p in entry.positions for site in p.coordinates)]
        assert [each for each in wanted if each not in own] == []


def test_blocks_are_chosen_for_any_kind_of_page(tmp_path):
    groups = ["space:4:b", "point:4mm", symatlas.subgroups("P1", index=2), symatlas.from_generators("-x+2/7,-y,-z")]
    symatlas.sheet(groups, tmp_path / "a", blocks=["Asymmetric unit", "characters"])
    (page,) = texts(PdfReader(tmp_path / "a"))
    assert (page.count("Asymmetricunit"), page.count("Charactertable"), page.count("Positions")) == (2, 1, 0)
    assert "1/7" in page
    symatlas.sheet("P4", tmp_path / "a", blocks="normalizer")
    assert "εc" in texts(PdfReader(tmp_path / "a"))[0]
    symatlas.sheet(groups[:2], tmp_path / "a", blocks="generators", together=False)
    assert [page.count("Generatorsselected") for page in texts(PdfReader(tmp_path / "a"))] == [1, 1]


def test_a_sheet_that_runs_over_a_page_is_named_on_the_next(tmp_path):
    symatlas.sheet(["space:1", "space:47"], tmp_path / "a", together=True)
    pages = texts(PdfReader(tmp_path / "a"))
    assert pages[-1].startswith("continuedNo.47Pmmm")
    assert "continued" not in pages[0]


@pytest.mark.parametrize(("blocks", "words"), [("positions,characters", '"characters" is no block'), (",", "No block")])
def test_a_block_that_the_groups_lack_is_refused_with_those_that_they_have(tmp_path, blocks, words):
    result = in_process("sheet", 77, "--blocks", blocks, "--out", tmp_path / "a")
    assert_refused(result, words)
    assert "diagrams, " in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("entry_id", ["space:16", "space:35"])
def test_a_nearly_empty_last_page_is_saved(entry_id):
    entry = symatlas.group(entry_id)
    usual, respaced = (texts(PdfReader(io.BytesIO(made))) for made in (pdf([content(entry)]), bound([sheet_of(entry)])))
    assert len(respaced) == len(usual) - 1
    assert "EuclideanWyckoffsets" in respaced[-1]


@pytest.mark.parametrize(("name", "differ"), [("space:47", True), ("space:62", False)])
def test_the_affine_sets_are_printed_only_where_they_differ(name, differ):
    assert ("Affine Wyckoff sets" in symatlas.show(name)) == differ
    assert symatlas.group(name).record()["normalizer"]["wyckoff_sets"]
