"""Sheets, read back from the PDF."""

import io
import json
import os
import re
from fractions import Fraction

import pytest
import typst
from pypdf import PdfReader

from support import assert_refused, in_process, symatlas
from symatlas import from_generators, record
from symatlas.catalogue.settings import setting
from symatlas.cli import run
from symatlas.entry.blocks.positions import table
from symatlas.entry.entry import Entry
from symatlas.notation.forms import number
from symatlas.render.sheet.content import content
from symatlas.render.sheet.font import NAME, Alphabet
from symatlas.render.sheet.pdf import pdf


def sheet(*ids, paper="a4"):
    return PdfReader(io.BytesIO(pdf([content(Entry.of_setting(setting(entry_id))) for entry_id in ids], paper)))


def text_of(*pages):
    return re.sub(r"\s", "", "".join(page.extract_text() for page in pages)).replace("−", "-")


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
@pytest.mark.parametrize(
    ("entry_id", "most"), [("space:126:1", 2), ("space:126:2", 2), ("space:227:1", 6), ("space:227:2", 6)]
)
def test_sheets_are_no_longer_than_promised(entry_id, most, paper, size):
    pages = sheet(entry_id, paper=paper).pages
    assert len(pages) <= most
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {size}


def test_a_page_does_not_start_within_the_normalizer():
    (page,) = [text for text in map(text_of, sheet("space:12:b1").pages) if "EuclideanWyckoffsets" in text]
    assert "Euclideannormalizer" in page


def test_the_text_is_real_and_keeps_its_signs():
    first, second = sheet("space:126:1").pages
    assert "(10)n(1/2,1/2,0)x,y,1/4" in text_of(first)
    assert "(9)-x+1/2,-y+1/2,-z+1/2" in text_of(first, second)
    assert "hk0:h+k=2n" in text_of(first, second)
    assert [text_of(page).startswith("continuedNo.126originchoice1P4/nnc") for page in (first, second)] == [False, True]


@pytest.mark.parametrize(
    "entry",
    [
        Entry.of_setting(setting("space:194")),
        Entry.of_setting(setting("rod:46:1")),
        from_generators(["-x+2/7,-y+123/1000,-z"]),
    ],
    ids=repr,
)
def test_what_is_copied_is_what_the_record_says(entry):
    text = text_of(*PdfReader(io.BytesIO(pdf([content(entry)]))).pages)
    assert not re.search("[\ue000-\uf8ff]", text)
    facts = record(entry)
    expected = [each for listed in facts["operations"] for each in listed]
    expected += [each for position in facts["positions"] for each in position["coordinates"] + position["conditions"]]
    assert [each for each in expected if each.replace(" ", "") not in text] == []
    assert bool(json.loads(content(entry))["glyphs"]) == (not entry.listed)


def test_a_width_is_the_one_that_typst_measures(tmp_path):
    alphabet = Alphabet()
    rows = table(Entry.of_setting(setting("space:194"))).rows
    spelled = [alphabet.spell(spans) for spans in (rows[0].side[0], rows[0].cells[-1], rows[-1].cells[-1])]
    spelled.append(alphabet.spell(number(Fraction(-123, 1000))))
    (tmp_path / "notation.ttf").write_bytes(alphabet.font())
    for text, width in spelled:
        source = f'#context metadata(measure(text(font: "{NAME}", size: 1pt, "{text}")).width.pt())'
        compiler = typst.Compiler(source.encode(), font_paths=[str(tmp_path)], ignore_system_fonts=True)
        assert json.loads(compiler.query("metadata", field="value", one=True)) == pytest.approx(width)


@pytest.mark.parametrize(("entry_id", "pages", "generators_on"), [("frieze:1", 1, 0), ("space:85:1", 2, 1)])
def test_the_generators_start_the_second_page_of_two(entry_id, pages, generators_on):
    found = ["Generatorsselected" in text_of(page) for page in sheet(entry_id).pages]
    assert (len(found), found.index(True)) == (pages, generators_on)


def test_a_row_that_is_longer_than_a_page_stays_on_the_paper():
    altered = json.loads(content(Entry.of_setting(setting("space:2"))))
    (register,) = [part for section in altered["back"] for part in section["parts"] if part["kind"] == "Register"]
    item = register["chapters"][0]["lists"]["I"][0][0]
    item["detail"] = [" ".join([item["name"][0]] * 600), item["name"][1] * 600]
    heights = []
    for page in PdfReader(io.BytesIO(pdf([json.dumps(altered)]))).pages:
        page.extract_text(visitor_operand_before=lambda operator, _, matrix, __: heights.append(matrix[5]))
    assert min(heights) >= 0


def test_diagrams_are_vectors_and_fonts_are_the_bundled_ones():
    (page, *_) = sheet("rod:41:1").pages
    assert not page.images
    fonts = {font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()}
    assert all(re.search("LibertinusSerif|NewCMMath", font) for font in fonts), fonts


def test_every_family_has_a_bookmark_that_leads_to_its_first_page():
    ids = ("space:167:R", "layer:55", "rod:41:2", "plane:12", "frieze:7", "space:1")
    reader = sheet(*ids)
    assert [mark.title for mark in reader.outline] == [
        "No. 167 R-3c, rhombohedral axes",
        "Layer group No. 55 p4mm",
        "Rod group No. 41 p4_2/mcm, second setting",
        "Plane group No. 12 p4gm",
        "Frieze group No. 7 p2mg",
        "No. 1 P1",
    ]
    for entry_id, mark in zip(ids, reader.outline):
        text = text_of(reader.pages[reader.get_destination_page_number(mark)])
        assert entry_id in text
        assert "Pattersonsymmetry" in text
    assert all(text_of(page).endswith(f"Derivedbysymatlas{n}") for n, page in enumerate(reader.pages, 1))


def test_text_is_never_typst_code():
    hostile = '#panic("x")$[*_\\@a]//<b>'
    altered = json.loads(content(Entry.of_setting(setting("space:1"))))
    altered["headline"]["notes"] = [hostile]
    assert hostile in text_of(PdfReader(io.BytesIO(pdf([json.dumps(altered)]))).pages[0])


def test_the_command_writes_the_same_bytes_each_time(tmp_path):
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        environment = os.environ | {"PYTHONHASHSEED": seed, "TZ": zone}
        result = symatlas("sheet", 77, "--generators=-x+2/7,-y,-z", "--out", tmp_path / seed, env=environment)
        assert (result.returncode, result.stdout) == (0, ""), result.stderr
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()
    reader = PdfReader(tmp_path / "1")
    assert reader.metadata.creation_date is None
    assert [mark.title for mark in reader.outline] == ["No. 77 P4_2", "No. 2 P-1, unlisted setting"]


def test_bad_input_leaves_the_file_alone(tmp_path):
    out = tmp_path / "old.pdf"
    out.write_text("old")
    assert_refused(in_process("sheet", 77, "nonsense", "--out", out), "nonsense")
    assert_refused(in_process("sheet", "--out", out), "GROUP")
    assert_refused(in_process("sheet", 77, "--out", out, "--paper", "a9"), "letter")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.pdf": "old"}


def test_an_unwritable_path_is_refused_before_the_work(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("symatlas.api.sheet._sheets", lambda *_: pytest.fail("the work began"))
    assert run(["sheet", "77", "--out", str(tmp_path / "missing/a.pdf")]) == 2
    assert "its folder does not exist" in capsys.readouterr().err
