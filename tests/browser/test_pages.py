"""Whole pages: the setting switch, the diagrams, phones, print, and browsers without JavaScript."""

import pytest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
WRITTEN = ["index.html", "absences.html", "space/index.html", "layer/index.html", "legend.html", "manual/finding.html"]


def width(page):
    return page.evaluate("document.documentElement.scrollWidth")


def test_the_setting_switch_leads_to_the_other_origin(visit, site):
    page = visit("space/126-2.html")
    switch = page.get_by_role("navigation", name="Settings")
    expect(switch.locator("[aria-current]")).to_contain_text("origin choice 2")
    switch.get_by_role("link", name="origin choice 1").press("Enter")
    page.wait_for_url(f"{site.as_uri()}/space/126-1.html")
    expect(switch.locator("[aria-current]")).to_contain_text("origin choice 1")
    page.fill("#point-input", "0,0,0")
    expect(page.locator("#point-tool .verdict")).to_contain_text("2a, site symmetry 422")


def test_the_setting_stays_in_view_down_the_page(visit):
    page = visit("space/227-2.html")
    page.locator("#operations").scroll_into_view_if_needed()
    expect(page.locator(".running-head")).to_be_in_viewport()
    expect(page.locator(".running-head")).to_contain_text("origin choice 2")


def test_pointing_at_a_symmetry_element_marks_its_operation(visit):
    page = visit("space/77.html")
    element = page.locator("svg [data-op]").last
    element.hover(force=True)
    expect(page.locator(f"#{element.get_attribute('data-item')}")).to_contain_class("is-pointed")


@pytest.mark.parametrize("path", [*WRITTEN, "absences.html?laue=mmm", "absences.html?laue=m-3m"])
def test_no_other_page_scrolls_sideways_on_a_phone_nor_does_its_finder(visit, path):
    page = visit(path, **PHONE)
    page.fill("#finder", "15")
    expect(page.get_by_role("listbox")).to_be_visible()
    box = page.locator(".finder .popup").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= width(page) <= 360


@pytest.mark.parametrize("path", [*WRITTEN, "space/77.html"])
def test_without_javascript_no_control_is_seen(visit, path):
    page = visit(path, java_script_enabled=False)
    expect(page.locator("#content h1")).to_be_visible()
    expect(page.locator(":is(input, select, button, textarea):visible")).to_have_count(0)


@pytest.mark.parametrize("path", ["space/index.html", "space/77.html"])
def test_no_control_is_printed(visit, path):
    page = visit(path, viewport={"width": 794, "height": 1123})
    page.emulate_media(media="print")
    expect(page.locator(".tools:visible")).to_have_count(0)
    page.emulate_media(media="screen")
    expect(page.locator(".tools:visible")).to_have_count(2)
