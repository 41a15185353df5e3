"""The copy buttons and the download."""

import gemmi
import pytest
from playwright.sync_api import expect

import symatlas
from symatlas.render.entry import cif
from symatlas.render.links import page_path


def copied(visit, entry_id, name, prepare="null"):
    page = visit(page_path(entry_id), permissions=["clipboard-read", "clipboard-write"])
    page.evaluate("window.clipboard = navigator.clipboard; clipboard.writeText('')")
    page.evaluate(prepare)
    page.get_by_role("button", name=f"as {name}").click()
    expect(page.locator("#copy-status")).to_have_text(f"Copied as {name}.")
    return page.evaluate("clipboard.readText()")


def test_xyz_is_every_operation_in_the_cell(visit):
    lines = copied(visit, "space:227:2", "xyz").splitlines()
    assert sorted(gemmi.Op(line).triplet() for line in lines) == sorted(
        op.triplet() for op in gemmi.SpaceGroup("F d -3 m:2").operations()
    )


def test_cif_is_the_commands(visit):
    assert copied(visit, "space:167:R", "CIF") == cif.document(symatlas.group("space:167:R"))


def test_the_positions_as_latex_are_the_commands(visit):
    assert copied(visit, "space:167:R", "LaTeX") == symatlas.show("space:167:R", "latex")


def test_shelx_is_copied_even_without_the_clipboard_interface(visit):
    text = copied(visit, "space:14:b1", "SHELX", "void Object.defineProperty(navigator, 'clipboard', {})")
    assert text == "LATT 1\nSYMM -X, Y+1/2, -Z+1/2\n"


def test_shelx_is_offered_for_space_groups_only(visit):
    expect(visit("layer/55.html").locator("[data-copy]")).to_have_text(["xyz", "CIF", "LaTeX"])


@pytest.mark.parametrize("entry_id", ["space:227:2", "space:62:cab", "rod:41:1", "frieze:7"])
def test_the_download_is_the_commands_json(visit, entry_id):
    page = visit(page_path(entry_id))
    with page.expect_download() as download:
        page.get_by_role("button", name="Download JSON").click()
    assert download.value.suggested_filename == entry_id.replace(":", "-") + ".json"
    assert download.value.path().read_bytes() == symatlas.show(entry_id, "json").encode()
