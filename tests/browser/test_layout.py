"""How an entry's page is set: columns, colours, what is heard, and what is printed."""

import pytest

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}

COLUMNS = "items => new Set(items.map(item => item.offsetLeft)).size"


@pytest.mark.parametrize(
    ("path", "window", "across"),
    [("space/227-2.html", DESKTOP, 4), ("space/194.html", DESKTOP, 3), ("space/227-2.html", PHONE, 2)],
)
def test_points_stand_in_the_books_columns_as_far_as_they_fit(visit, path, window, across):
    assert visit(path, **window).locator(".coordinates").first.locator("li").evaluate_all(COLUMNS) == across


def test_a_bar_is_heard_as_minus(visit):
    heard = visit("space/77.html", **DESKTOP).locator(".coordinates li").nth(1).aria_snapshot()
    assert "(2)−x,−y,z" in heard.replace(" ", "")


def test_dark_mode_needs_no_script_and_is_not_printed(visit):
    page = visit("space/77.html", java_script_enabled=False, color_scheme="dark")

    def ink_is_light():
        colour = page.locator("#positions").evaluate("block => getComputedStyle(block).color")
        return int(colour.removeprefix("rgb(").split(",")[0]) > 128

    assert ink_is_light()
    page.emulate_media(media="print")
    assert not ink_is_light()
    assert page.locator("nav:visible, .md-header:visible").count() == 0
    page.emulate_media(media="screen")


def test_the_first_tab_stop_skips_the_header(visit):
    page = visit("space/77.html", **DESKTOP)
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    assert page.evaluate("document.querySelector('.entry').contains(document.activeElement)")
