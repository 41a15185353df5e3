"""The page of an entry's maximal subgroups."""

import pytest

from symatlas.render.links import subgroups_path

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}


def test_an_entry_leads_to_its_classes_and_back(visit):
    page = visit("space/47.html")
    page.click("#subgroups .class-by-class a")
    page.wait_for_url("**/subgroups/space-47.html")
    assert [page.locator(f"#{kind} .splitting").count() for kind in "tki"] == [7, 50, 9]
    assert page.locator("#i .splitting").first.locator("tr").last.text_content() == "8α2×8α"
    page.locator("#i .split-points summary").first.click()
    assert page.locator("#i .split-points dd").first.is_visible()
    page.click(".running-head .current")
    page.wait_for_url("**/space/47.html")


@pytest.mark.parametrize("entry_id", ["space:167:R", "space:227:2", "layer:80"])
def test_the_page_does_not_scroll_sideways_on_a_phone(visit, entry_id):
    page = visit(subgroups_path(entry_id), **PHONE)
    page.evaluate("document.querySelectorAll('.split-points').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
