"""A block is declared once, and every format follows."""

import io
import json

import jsonschema
import pytest
from pypdf import PdfReader

import symatlas
from symatlas.entry.block import Block
from symatlas.entry.blocks import ENTRY
from symatlas.entry.fields import COUNT
from symatlas.entry.record import json_schema
from symatlas.notation.layout import Prose
from symatlas.notation.spans import words
from symatlas.render.entry import html
from symatlas.render.sheet.content import content
from symatlas.render.sheet.pdf import pdf

ORDER = Block(
    key="order",
    heading="Order",
    derive=lambda entry: len(entry.operations) if entry.family == "space" else None,
    fields={"order": COUNT.of(int).optional},
    content=lambda order: [Prose(words(f"<b>{order}</b>#operations"))],
)


@pytest.fixture
def one_more_block(monkeypatch):
    monkeypatch.setattr(ENTRY, "blocks", (*ENTRY.blocks, ORDER))


def test_a_declaration_reaches_every_format(one_more_block):
    entry = symatlas.group("space:77")
    assert symatlas.record(entry)["order"] == entry.order == 4
    assert "\nOrder <b>4</b>#operations\n" in symatlas.show(entry)
    assert "<h2>Order</h2>\n<p>&lt;b&gt;4&lt;/b&gt;#operations</p>" in html.body(entry)
    assert "<b>4</b>#operations" in PdfReader(io.BytesIO(pdf([content(entry)]))).pages[-1].extract_text()
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(symatlas.record(entry) | {"order": 0}, json_schema())


def test_an_entry_without_the_fact_has_no_such_block(one_more_block):
    entry = symatlas.group("plane:1")
    assert "order" not in symatlas.record(entry)
    assert entry.order is None
    assert "Order" not in symatlas.show(entry) + html.body(entry) + content(entry)


def test_the_record_is_plain_data_under_both_names():
    from symatlas.entry.record import record

    page = record(symatlas.group("space:167:H"))
    assert symatlas.record is record
    assert json.loads(json.dumps(page)) == page
