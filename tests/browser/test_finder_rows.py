"""The finder offers the pages of other kinds from their rows alone."""

import json
import shutil

import pytest
from playwright.sync_api import expect

ROWS = [
    ["made:1", "Pn'ma", "made-up group 1", "space/77.html", ["Pn'ma", "P n' m a", "62.443"]],
    ["made:2", "P_c2", "made-up group 2", "layer/55.html", ["P_c2", "Pnma"]],
    ["made:3", "P_C2", "made-up group 3", None, ["P_C2", "-4'3m'"]],
]


@pytest.fixture(scope="module")
def site(site, tmp_path_factory):
    """A copy, with a kind that no script knows."""
    copy = shutil.copytree(site, tmp_path_factory.mktemp("rows") / "site")
    (copy / "assets/data/kinds.js").write_text('symatlas.kinds = ["made"];', "utf-8")
    (copy / "assets/data/made.js").write_text(f"symatlas.rows.made = {json.dumps(ROWS)};", "utf-8")
    return copy


@pytest.fixture
def page(visit):
    return visit("index.html")


@pytest.mark.parametrize(
    ("text", "offered", "marked"),
    [
        ("P n′ m a", ["made:1"], 1),
        ("62.443", ["made:1"], 1),
        ("pn'MA", ["made:1"], 1),
        ("P_c2", ["made:2"], 1),
        ("−4’3m’", ["made:3"], 1),
        ("Pn'", ["made:1"], 0),
    ],
)
def test_rows_come_before_a_refusal(page, text, offered, marked):
    page.fill("#finder", text)
    rows = page.locator('[data-id^="made:"]')
    expect(rows).to_have_count(len(offered))
    assert [row.get_attribute("data-id") for row in rows.all()] == offered
    expect(page.get_by_role("option", selected=True)).to_have_count(marked)
    expect(page.locator("#finder-message")).not_to_contain_text("magnetic")


def test_enter_waits_for_the_rows(page, site):
    page.fill("#finder", "Pn'ma")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{site.as_uri()}/space/77.html")


def test_an_entrys_name_keeps_its_meaning_and_loads_no_rows(page):
    page.fill("#finder", "Pnma")
    chosen = page.get_by_role("option", selected=True)
    expect(chosen).to_have_attribute("data-id", "space:62")
    page.wait_for_timeout(400)  # Longer than the finder's pause.
    expect(page.locator('script[src$="kinds.js"]')).to_have_count(0)
    page.fill("#finder", "Pn'ma")
    expect(chosen).to_have_attribute("data-id", "made:1")
    page.fill("#finder", "Pnma")
    expect(chosen).to_have_attribute("data-id", "space:62")
