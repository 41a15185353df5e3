"""The view in three dimensions, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

import symatlas
from symatlas.render.entry import html

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
UNLISTED = ["-x+1/3,y+1/2,-z+1/5", "-x+1/3,-y,-z+1/5"]

PICTURE = """canvas =>
    new Int32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)
    .reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0)"""
EACH_SWITCHED = f"""boxes => boxes.map(box => {{
    box.click();
    const picture = ({PICTURE})(document.querySelector("#solid canvas"));
    box.click();
    return picture;
}})"""
MIDDLE_OF_COLOUR = """(canvas, name) => {
    const pen = canvas.getContext("2d");
    const {data} = pen.getImageData(0, 0, canvas.width, canvas.height);
    pen.fillStyle = getComputedStyle(canvas).getPropertyValue(name);
    const colour = pen.fillStyle.match(/\\w\\w/g).map(hex => parseInt(hex, 16));
    const found = [];
    for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > 30 && colour.every((x, k) => Math.abs(x - data[i + k]) < 45)) found.push(i / 4);
    }
    const mean = part => found.reduce((sum, i) => sum + part(i), 0) / found.length / devicePixelRatio;
    return found.length ? {x: mean(i => i % canvas.width), y: mean(i => Math.floor(i / canvas.width))} : null;
}"""


def unfolded(page):
    page.locator("#solid summary").dispatch_event("click")
    canvas = page.locator("#solid canvas")
    canvas.evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
    return canvas


def centre(canvas):
    box = canvas.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def press(page, name):
    page.locator(f'#solid [aria-label="{name}"]').dispatch_event("click")


@pytest.fixture
def pnma(visit):
    """The page and its canvas. The tests share them, since loading costs more than they do, and put switches back."""
    page = visit("space/62.html", reload=False, **DESKTOP)
    canvas = page.locator("#solid canvas")
    if not canvas.count():
        unfolded(page)
    press(page, "Reset view")
    return page, canvas


def test_nothing_of_it_loads_before_it_is_opened_and_it_is_not_printed(visit):
    page = visit("space/62.html", **DESKTOP)
    loaded = "[...document.querySelectorAll('script[src], link')].filter(n => /solid[./]/.test(n.src ?? n.href)).length"
    assert page.evaluate(loaded) == 0 and "figures" not in page.inner_html("#solid")
    canvas = unfolded(page)
    assert page.evaluate(loaded) > 0
    page.click("#solid summary")
    expect(unfolded(page)).to_have_count(1)
    assert canvas.evaluate(MIDDLE_OF_COLOUR, "--order-2")
    page.emulate_media(media="print")
    expect(page.locator("#solid")).to_be_hidden()
    page.emulate_media(media="screen")


def test_keys_and_the_mouse_turn_it_and_the_buttons_bring_it_back(pnma):
    page, canvas = pnma
    canvas.evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
    pictures = [canvas.evaluate(PICTURE)]
    canvas.focus()
    scrolled = page.evaluate("scrollY")
    for key in ("ArrowLeft", "ArrowDown", "ArrowRight", "+"):
        page.keyboard.press(key)
        pictures.append(canvas.evaluate(PICTURE))
    assert page.evaluate("scrollY") == scrolled
    x, y = centre(canvas)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 80, y + 30, steps=2)
    page.mouse.up()
    pictures.append(canvas.evaluate(PICTURE))
    for name in ("Along a", "Along b", "Along c", "Reset view"):
        press(page, name)
        pictures.append(canvas.evaluate(PICTURE))
    assert pictures.pop() == pictures[0]
    assert len(set(pictures)) == len(pictures)


def test_the_views_along_the_edges_are_those_of_the_flat_diagrams(pnma):
    """The unit of Pnma is 0..1/2, 0..1/4, 0..1. Along a, b runs down; along b, a runs across; along c, both."""
    page, canvas = pnma
    others = ("Axes", "Planes", "Centres", "Orbit of a Wyckoff position")
    for name in others:
        press(page, name)
    box, sides = canvas.bounding_box(), []
    for edge in "abc":
        press(page, f"Along {edge}")
        at = canvas.evaluate(MIDDLE_OF_COLOUR, "--unit")
        offsets = at["x"] - box["width"] / 2, at["y"] - box["height"] / 2
        sides.append([(offset > 30) - (offset < -30) for offset in offsets])
    for name in others:
        press(page, name)
    assert sides == [[0, -1], [-1, 0], [-1, -1]]


def test_each_switch_takes_its_part_away_and_brings_it_back(pnma):
    page, canvas = pnma
    whole, boxes = canvas.evaluate(PICTURE), page.locator("#solid input").evaluate_all(EACH_SWITCHED)
    seen = set(boxes)
    assert canvas.evaluate(PICTURE) == whole not in seen
    # Pnma has one kind of axis and one of centre, so these two switches repeat those of their groups.
    assert len(seen) == len(boxes) - 2 == 10


def test_an_orbit_has_two_hands_or_none(pnma):
    page, canvas = pnma
    key, choice = page.locator("#solid .hand:visible"), page.locator("#solid select")
    expect(key).to_have_text(["one hand", "its mirror image"])
    general = canvas.evaluate(PICTURE)
    choice.select_option(label="4c, site symmetry .m.")
    expect(key).to_have_text(["no hand: its own mirror image"])
    assert canvas.evaluate(PICTURE) != general
    canvas.press("p")
    expect(page.locator("#solid .tip")).to_contain_text("Point of 4c")
    choice.select_option(index=0)


def test_pointing_names_the_operation_and_marks_it_in_the_list(pnma):
    page, canvas = pnma
    tip = page.locator("#solid .tip")
    press(page, "Along c")
    canvas.hover()
    expect(tip.locator("> *")).to_contain_text(["Centre of inversion", "-1 1/2,1/2,1", "-x+1,-y+1,-z+2", "(5)"])
    expect(page.locator("#op-0-5")).to_contain_class("is-pointed")
    page.mouse.move(2, 300)
    expect(tip).to_be_empty()
    expect(page.locator(".is-pointed")).to_have_count(0)
    canvas.press("n")
    expect(tip).to_contain_text("Twofold screw axis")
    page.keyboard.press("Enter")
    expect(page.locator("#operations li:focus")).to_contain_text("2(")


def test_it_follows_dark_mode(pnma):
    page, canvas = pnma
    light = canvas.evaluate(PICTURE)
    page.emulate_media(color_scheme="dark")
    page.wait_for_function(f"({PICTURE})(document.querySelector('#solid canvas')) !== {light}")
    assert canvas.evaluate(MIDDLE_OF_COLOUR, "--order-2")
    page.emulate_media(color_scheme="light")


def test_a_finger_turns_it_two_zoom_and_a_tap_names(visit):
    page = visit("space/77.html", **PHONE)
    canvas, screen = unfolded(page), page.context.new_cdp_session(page)
    press(page, "Along c")
    x, y = centre(canvas)
    page.touchscreen.tap(x, y)
    expect(page.locator("#solid .tip")).to_contain_text("1/2,1/2,z")
    page.keyboard.press("Escape")
    pictures = {canvas.evaluate(PICTURE)}
    for sides in ([1], [1, -1]):
        for kind, reach in (("touchStart", 20), ("touchMove", 50), ("touchMove", 80), ("touchEnd", None)):
            fingers = [{"x": x + side * reach, "y": y + side * reach} for side in sides if reach]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        pictures.add(canvas.evaluate(PICTURE))
    assert len(pictures) == 3
    assert centre(canvas) == (x, y) and page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize(
    ("entry", "words"),
    [("layer:3:c", "9 of 9 .* of the layer"), ("rod:13", "7 of 7 .* of the rod"), ("space:198", "7 of 49 elements")],
)
def test_it_starts_in_each_body_that_comes_after_the_page(visit, entry, words):
    page = visit("manual/sources.html", reload=False, **DESKTOP)
    page.locator("#content").evaluate("(node, body) => node.innerHTML = body", str(html.body(symatlas.group(entry))))
    assert unfolded(page).evaluate(MIDDLE_OF_COLOUR, "--order-2")
    assert re.search(words, page.text_content("#solid .solid"))
    press(page, "Show all")
    assert re.match(r"(\d+) of \1 ", page.text_content("#solid .tally"))


def test_it_starts_in_a_page_that_stands_alone(browser, tmp_path):
    (tmp_path / "alone.html").write_text(html.document(symatlas.from_generators(UNLISTED)), encoding="utf-8")
    page = browser.new_page()
    requests = []
    page.on("request", lambda request: request.url.startswith("data:") or requests.append(request.url))
    page.goto((tmp_path / "alone.html").as_uri())
    assert unfolded(page).evaluate(MIDDLE_OF_COLOUR, "--order-2")
    expect(page.locator("#solid .tally")).to_contain_text("18 of 18")
    assert requests == [page.url]
    page.close()


def test_without_javascript_it_says_so(visit):
    page = visit("space/77.html", java_script_enabled=False)
    page.click("#solid summary")
    expect(page.locator("#solid noscript p")).to_be_visible()


def test_keys_work_after_a_click_on_the_toolbar_or_a_switch(pnma):
    page, canvas = pnma
    for control in ('[aria-label="Along c"]', '[aria-label="Perspective"]'):
        page.click(f"#solid {control}")
        before = canvas.evaluate(PICTURE)
        page.keyboard.press("ArrowRight")
        assert canvas.evaluate(PICTURE) != before
    page.click('#solid [aria-label="Next element"]')
    page.keyboard.press("Enter")
    expect(page.locator("#operations li:focus")).to_have_count(1)


def test_tips_cite_headings_and_letters_as_the_page_shows_them(visit):
    page = visit("space/167-H.html", **DESKTOP)
    unfolded(page)
    tips = page.evaluate("""() => Array.from({length: 80}, () => {
        document.querySelector('#solid [aria-label="Next element"]').click();
        return [document.querySelector("#solid .tip").textContent, document.querySelector("#operations .is-pointed")];
    }).map(([tip, item]) => [tip, item.parentNode.previousElementSibling.textContent])""")
    assert len({heading for _, heading in tips}) == 3
    assert all(f"under “{heading}”" in tip for tip, heading in tips)
    page.locator('.diagram [data-item^="op-2"]').first.focus()
    expect(page.locator(".diagram-tip")).to_contain_text(page.locator("#operations h3").last.text_content())
    page = visit("space/47.html", **DESKTOP)
    unfolded(page)
    expect(page.locator("#solid option").first).to_contain_text("8α")
