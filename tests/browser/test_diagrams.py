"""Pointing at the diagrams, and reaching them by keyboard."""

from playwright.sync_api import expect

TIP = ".diagram-tip"


def centre(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_pointing_names_an_element_and_marks_only_its_operation(visit):
    page = visit("space/77.html")
    page.mouse.move(*centre(page.locator('[data-op="-y+1,x,z+1/2"]')))
    expect(page.locator(TIP)).to_contain_text("Fourfold screw axis 4₂4+(0,0,1/2) 1/2,1/2,z")
    expect(page.locator("li.is-pointed")).to_have_id("op-0-3")
    page.mouse.move(1, 1)
    expect(page.locator(TIP)).to_be_hidden()
    expect(page.locator(".is-pointed")).to_have_count(0)


def test_a_line_is_hit_from_beside_it(visit):
    page = visit("space/62.html")
    x, y = centre(page.locator('[data-op="x,-y+1/2,z"]').first)
    page.mouse.move(x + 3, y + 5)
    expect(page.locator(TIP)).to_contain_text("Mirror planem x,1/4,z")


def test_pointing_at_an_operation_marks_its_elements(visit):
    page = visit("space/77.html")
    page.hover("#op-0-2")
    expect(page.locator('[data-symbol="2"].is-pointed')).to_have_count(4)


def test_tab_reaches_each_kind_and_the_arrow_keys_reach_every_element(visit):
    page = visit("space/77.html")
    focused = page.locator("[data-op]:focus")
    page.locator("[data-op]").first.focus()
    page.keyboard.press("Tab")
    expect(focused).to_have_attribute("data-symbol", "2")
    expect(page.locator("li.is-pointed")).to_have_id("op-0-2")
    seen = set()
    for _ in range(9):
        page.keyboard.press("ArrowLeft")
        seen.add(focused.get_attribute("data-op"))
    assert len(seen) == page.locator("[data-op]").count() == 9
    page.keyboard.press("Enter")
    expect(page.locator("#op-0-2")).to_be_in_viewport()
    expect(page.locator("#op-0-2")).to_be_focused()


def test_open_symbols_take_the_colour_of_a_dark_page(visit):
    page = visit("space/62.html", color_scheme="dark")
    paper = page.evaluate("getComputedStyle(document.body).backgroundColor")
    circle = page.locator('[data-symbol="-1"] circle').first
    assert paper != "rgb(255, 255, 255)"
    expect(circle).to_have_css("fill", paper)
    expect(circle).not_to_have_css("stroke", paper)
