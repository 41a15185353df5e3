"""What holds on each entry's page. Loading costs most, so these tests share one load for each window."""

import pytest

from lookups import check_exact_points, check_reflections, check_rounded_points
from symatlas.catalogue.settings import setting
from symatlas.entry.entry import Entry
from symatlas.render.links import page_path

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
BROKEN_ITEMS = """[...document.querySelectorAll('.columns > li')]
    .filter(item => item.offsetHeight > 2.4 * parseFloat(getComputedStyle(item).fontSize))
    .map(item => item.textContent)"""


def test_every_element_has_an_item_and_no_ink_is_cut_off(visit, built_id):
    page = visit(page_path(built_id), reload=False)
    faults = page.evaluate(
        """() => [
            ...[...document.querySelectorAll("[data-op]")].filter(g => !document.getElementById(g.dataset.item)),
            ...[...document.querySelectorAll("svg.diagram")].filter(svg => {
                const [ink, box] = [svg.getBBox(), svg.viewBox.baseVal];
                return ink.x < box.x || ink.x + ink.width > box.x + box.width
                    || ink.y < box.y - 2 || ink.y + ink.height > box.y + box.height + 2;
            }),
        ].map(node => node.dataset.op ?? node.ariaLabel)"""
    )
    assert faults == []


@pytest.mark.parametrize("window", [{}, PHONE], ids=["desktop", "phone"])
def test_no_triplet_or_description_is_broken_across_lines(visit, built_id, window):
    assert visit(page_path(built_id), reload=False, **window).evaluate(BROKEN_ITEMS) == []


def test_no_entry_scrolls_sideways_on_a_phone(visit, built_id):
    page = visit(page_path(built_id), reload=False, **PHONE)
    page.evaluate("document.querySelectorAll('details').forEach(folded => folded.open = true)")
    page.fill("#point-input", "0.123456789 0.23456789" + " 0.3456789" * (not built_id.startswith(("plane", "frieze"))))
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("check", [check_exact_points, check_rounded_points, check_reflections])
def test_the_look_ups_agree_with_the_engine(visit, built_id, check):
    check(visit(page_path(built_id), reload=False), Entry.of_setting(setting(built_id)))
