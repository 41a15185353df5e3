"""The look-ups on an entry's page read what people type."""

import pytest
from playwright.sync_api import expect


def assert_answered(page, tool, label, text, words):
    """The page is shared, so the last answer must go first."""
    field, answer = page.get_by_label(label), page.locator(tool)
    field.fill("")
    expect(answer).not_to_contain_text(words)
    field.fill(text)
    expect(answer).to_contain_text(words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0.3333, 0.6667, 0.25", "2c, site symmetry"),
        (".3333 .6666 .2500", "2c"),
        ("(⅓, ⅔, ¼)", "2c"),
        ("0,3333 0,6667 0,75", "2d"),
        ("0.1235(2); 0.2469(4); 1/4", "6h"),
        ("x, 2x, 1/4", "6h"),
        ("−1/3, − 2/3, z", "4f"),
        ("0.123, 0.124, 0.25", "12j"),
        ("0.001, 0, 0", "12i"),
        ("0.33, 0.67, 0.25", "Close by is 1/3, 2/3, 1/4, on 2c"),
        ("0.333330 0.666670 0.25", "Close by is 1/3, 2/3, 1/4, on 2c"),
        ("0.33000, 0.67000, 0.75000", "Close by is 1/3, 2/3, 3/4, on 2d"),
        ("0.3337(2) 0.6664(2) 0.1", "on 4f"),
        ("0.5002, 0, 0.9999", "on 6g"),
        ("1/3, 2/3, 1/4,", "2c"),
        ("(1/3, 2/3, 3/4,);", "2d"),
        ("0.3333 0.6667 0.25,", "2c"),
        ("x, 2x, 1/4.", "6h"),
        ("1/0, 0, 0", "Type three"),
        ("1½, 0, 0", "Type three"),
        ("0, 0", "Type three"),
        ("0.1.2, 0, 0", "Type three"),
        ("<b>0</b>, 0, 0", "Type three"),
    ],
)
def test_points_as_people_type_them(visit, text, words):
    assert_answered(visit("space/194.html", reload=False), "#point-tool", "Wyckoff position of a point", text, words)


@pytest.mark.parametrize(
    ("path", "text", "words"),
    [
        ("space/194.html", "1 1 -2 1", "absent"),
        ("space/194.html", "11-21", "absent"),
        ("space/194.html", "(2 1\u0305 1\u0305 1)", "Its equivalent"),
        ("space/194.html", "1 1 2 1", "must be −(h + k), here −2"),
        ("space/227-2.html", "2,2,2", "add nothing from 48f, 8b, 8a"),
        ("space/227-2.html", "200", "absent"),
        ("space/227-2.html", "200,", "absent"),
        ("space/227-2.html", "(2, 0, 0),", "absent"),
        ("space/227-2.html", "1 1 -2 1", "Type whole numbers: h k l."),
        ("space/227-2.html", "1.5 0 0", "Type whole numbers"),
        ("rod/41-1.html", "11", "absent"),
        ("frieze/7.html", "−3", "absent"),
    ],
)
def test_reflections_as_people_type_them(visit, path, text, words):
    assert_answered(visit(path, reload=False), "#reflection-tool", "Is a reflection allowed?", text, words)


def test_an_answer_links_to_its_row_and_enter_keeps_the_page(visit):
    page = visit("space/47.html")
    page.fill("#point-input", "0.1 0.2 0.3")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="8α").click()
    expect(page.locator("tr:target .letter")).to_have_text("α")


def test_every_printed_site_can_be_pasted_back(visit):
    pairs = visit("space/194.html", reload=False).evaluate("""() => {
        const input = document.getElementById("point-input");
        return [...document.querySelectorAll(".position .coordinates li")].map(item => {
            getSelection().selectAllChildren(item);
            input.value = getSelection().toString();
            input.dispatchEvent(new Event("input"));
            return [document.querySelector("#point-tool .verdict a")?.hash, `#${item.closest("tr").id}`];
        });
    }""")
    assert len(pairs) == 88
    assert [found for found, _ in pairs] == [row for _, row in pairs]


def test_the_running_head_leads_to_the_look_ups_and_they_outlast_a_switch_of_origin_and_back(visit):
    page = visit("space/126-1.html")
    page.get_by_role("link", name="Look-ups").click()
    for field, text in (("#point-input", "0 0 0"), ("#reflection-input", "1 0 0")):
        expect(page.locator(field)).to_be_in_viewport()
        page.fill(field, text)
    page.click(".settings a:not([aria-current])")
    expect(page.locator("#point-tool .verdict")).to_contain_text("8f")
    page.go_back()
    expect(page.locator("#point-tool .verdict")).to_contain_text("2a")
    expect(page.locator("#reflection-tool .verdict")).to_contain_text("absent")
