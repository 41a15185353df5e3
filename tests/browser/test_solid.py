"""The view in three dimensions, in Chromium."""

import pytest
from playwright.sync_api import expect

import symatlas
from symatlas.render import html

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
UNLISTED = ["-x+1/3,y+1/2,-z+1/5", "-x+1/3,-y,-z+1/5"]

PICTURE = "canvas => canvas.toDataURL()"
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
    page.click("#solid summary")
    canvas = page.locator("#solid canvas")
    canvas.scroll_into_view_if_needed()
    return canvas


def centre(canvas):
    box = canvas.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def press(page, name):
    page.locator(f'#solid [aria-label="{name}"]').dispatch_event("click")


def test_nothing_of_it_loads_before_it_is_opened_and_it_is_not_printed(visit):
    page = visit("space/77.html", **DESKTOP)
    loaded = "[...document.querySelectorAll('script[src], link')].filter(n => /solid[./]/.test(n.src ?? n.href)).length"
    assert page.evaluate(loaded) == 0 and "figures" not in page.inner_html("#solid")
    canvas = unfolded(page)
    assert page.evaluate(loaded) > 0
    page.click("#solid summary")
    expect(unfolded(page)).to_have_count(1)
    assert canvas.evaluate(MIDDLE_OF_COLOUR, "--order-4")
    page.emulate_media(media="print")
    expect(page.locator("#solid")).to_be_hidden()
    page.emulate_media(media="screen")


def test_keys_and_the_mouse_turn_it_and_the_buttons_bring_it_back(visit):
    page = visit("space/14-b1.html", **DESKTOP)
    canvas = unfolded(page)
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
        page.get_by_role("button", name=name).click()
        pictures.append(canvas.evaluate(PICTURE))
    assert pictures.pop() == pictures[0]
    assert len(set(pictures)) == len(pictures)


def test_the_views_along_the_edges_are_those_of_the_flat_diagrams(visit):
    """The unit of Pnma is 0..1/2, 0..1/4, 0..1. Along a, b runs down; along b, a runs across; along c, both."""
    page = visit("space/62.html", **DESKTOP)
    canvas = unfolded(page)
    for name in ("Axes", "Planes", "Centres", "Orbit of a Wyckoff position"):
        press(page, name)
    box, sides = canvas.bounding_box(), []
    for edge in "abc":
        press(page, f"Along {edge}")
        at = canvas.evaluate(MIDDLE_OF_COLOUR, "--unit")
        offsets = at["x"] - box["width"] / 2, at["y"] - box["height"] / 2
        sides.append([(offset > 30) - (offset < -30) for offset in offsets])
    assert sides == [[0, -1], [-1, 0], [-1, -1]]


def test_each_switch_takes_its_part_away_and_brings_it_back(visit):
    page = visit("space/62.html", **DESKTOP)
    canvas = unfolded(page)
    whole, seen = canvas.evaluate(PICTURE), set()
    boxes = page.locator("#solid").get_by_role("checkbox").all()
    for box in boxes:
        box.dispatch_event("click")
        seen.add(canvas.evaluate(PICTURE))
        box.dispatch_event("click")
    assert canvas.evaluate(PICTURE) == whole not in seen
    # Pnma has one kind of axis and one of centre, so these two switches repeat those of their groups.
    assert len(seen) == len(boxes) - 2 == 10


def test_an_orbit_has_two_hands_or_none(visit):
    page = visit("space/62.html", **DESKTOP)
    canvas, key = unfolded(page), page.locator("#solid .hand:visible")
    expect(key).to_have_text(["one hand", "its mirror image"])
    general = canvas.evaluate(PICTURE)
    page.get_by_role("combobox", name="Wyckoff position", exact=True).select_option(label="4c, site symmetry .m.")
    expect(key).to_have_text(["no hand: its own mirror image"])
    assert canvas.evaluate(PICTURE) != general
    canvas.press("p")
    expect(page.locator("#solid .tip")).to_contain_text("Point of 4c")


def test_pointing_names_the_operation_and_marks_it_in_the_list(visit):
    page = visit("space/77.html", **DESKTOP)
    canvas, tip = unfolded(page), page.locator("#solid .tip")
    press(page, "Along c")
    page.mouse.move(*centre(canvas))
    expect(tip.locator("> *")).to_contain_text(["Fourfold screw axis 4₂", "4+(0,0,1/2) 1/2,1/2,z", "-y+1,x,z+1/2"])
    expect(page.locator("#op-0-3")).to_contain_class("is-pointed")
    page.mouse.move(2, 300)
    expect(tip).to_be_empty()
    expect(page.locator(".is-pointed")).to_have_count(0)
    canvas.press("n")
    expect(tip).to_contain_text("Twofold rotation axis")
    page.keyboard.press("Enter")
    expect(page.locator("#op-0-2")).to_be_focused()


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


def test_a_cubic_group_opens_with_a_few_axes_and_follows_dark_mode(visit):
    page = visit("space/227-2.html", **DESKTOP)
    canvas, tally = unfolded(page), page.locator("#solid .tally")
    expect(tally).to_contain_text("13 of 451 elements")
    light = canvas.evaluate(PICTURE)
    page.emulate_media(color_scheme="dark")
    page.wait_for_function("light => document.querySelector('#solid canvas').toDataURL() !== light", arg=light)
    assert canvas.evaluate(MIDDLE_OF_COLOUR, "--order-3")
    page.emulate_media(color_scheme="light")
    press(page, "Show all")
    expect(tally).to_contain_text("451 of 451 elements")


@pytest.mark.parametrize(("path", "words"), [("layer/55.html", "of the layer"), ("rod/41-1.html", "of the rod")])
def test_layers_and_rods_have_it(visit, path, words):
    page = visit(path, **DESKTOP)
    assert unfolded(page).evaluate(MIDDLE_OF_COLOUR, "--order-4")
    expect(page.locator("#solid .notes")).to_contain_text(words)


def test_it_starts_in_a_body_that_comes_after_the_page(visit):
    page = visit("index.html", **DESKTOP)
    for generators, count in ((UNLISTED, "of 18 elements"), (UNLISTED[:1], "of 4 elements")):
        body = str(html.body(symatlas.from_generators(generators)))
        page.locator("#content").evaluate("(node, body) => node.innerHTML = body", body)
        assert unfolded(page).evaluate(MIDDLE_OF_COLOUR, "--order-2")
        expect(page.locator("#solid .tally")).to_contain_text(count)


def test_it_starts_in_a_page_that_stands_alone(visit, tmp_path):
    (tmp_path / "alone.html").write_text(html.document(symatlas.from_generators(UNLISTED)), encoding="utf-8")
    page = visit("index.html", **DESKTOP).context.browser.new_page()
    requests = []
    page.on("request", lambda request: request.url.startswith("data:") or requests.append(request.url))
    page.goto((tmp_path / "alone.html").as_uri())
    assert unfolded(page).evaluate(MIDDLE_OF_COLOUR, "--order-2")
    assert requests == [page.url]
    page.close()


def test_without_javascript_it_says_so(visit):
    page = visit("space/77.html", java_script_enabled=False)
    page.click("#solid summary")
    expect(page.locator("#solid noscript p")).to_be_visible()
