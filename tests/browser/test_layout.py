"""How an entry's page is set: columns, colours, what is heard, and what is printed."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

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


def test_a_diagram_can_be_enlarged_until_its_heights_can_be_read_on_a_phone(visit):
    page = visit("space/227-2.html", reload=False, **PHONE)
    figure = page.locator("#diagrams figure").first
    smallest = (
        "all => Math.min(...all.map(text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"
    )
    assert figure.locator("text").evaluate_all(smallest) < 10
    figure.get_by_role("button", name="Enlarge").tap()
    assert figure.locator("text").evaluate_all(smallest) >= 16
    assert figure.evaluate("figure => (figure.scrollLeft = 9999, figure.scrollLeft)") > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    figure.get_by_role("button", name="Reduce").tap()
    assert figure.bounding_box()["height"] < 740


def test_the_legend_has_the_g_glide_and_is_printed_in_whole_pieces(visit):
    page = visit("legend.html", **DESKTOP)
    expect(page.locator(".legend-table td", has_text="glide line g")).to_have_count(1)
    pieces = page.evaluate("""() => [...document.querySelectorAll(".legend-row, .legend-table")].map((piece, i) => {
        const marks = [piece.previousElementSibling.matches("p, h2") && piece.previousElementSibling,
                       ...piece.querySelectorAll("figcaption, td:last-child")].filter(Boolean);
        marks.forEach(node => node.append(` Q${i}Q`));
        return marks.length;
    })""")
    for paper in ("A4", "Letter"):
        texts = [leaf.extract_text() for leaf in PdfReader(io.BytesIO(page.pdf(format=paper))).pages]
        assert [max(text.count(f"Q{i}Q") for text in texts) for i in range(len(pieces))] == pieces


def test_the_header_and_the_running_head_fit_a_phone(visit):
    page = visit("space/227-2.html", reload=False, **PHONE)
    page.evaluate("scrollTo(0, 0)")
    for link in page.locator(".sections a, .running-head a[href], #finder").all():
        expect(link).to_be_in_viewport(ratio=1)
    assert page.locator("#headline").bounding_box()["y"] < 740 / 3
