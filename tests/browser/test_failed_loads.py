"""What loads on first use says when it could not, and tries again."""

import pytest
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def page(browser, root):
    """One page for all tests, which recovers from a failure of its own first. No script runs without what it needs."""
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.route("**/tools/finder.js", lambda route: route.abort(), times=1)
    page.goto(f"{root}space/77.html")
    expect(page.get_by_role("alert")).to_contain_text("finder.js did not load")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#point-input")).to_be_visible()
    yield page
    assert not errors


def test_the_finder_says_what_failed_stays_shut_when_left_and_recovers(page):
    message, finder = page.locator("#finder-message"), page.locator("#finder")
    page.route("**/data/names.js", lambda route: route.abort())
    finder.fill("P42")
    expect(message).to_contain_text("names.js did not load")
    page.unroute("**/data/names.js")

    held = []
    page.route("**/data/names.js", lambda route: held.append(route))
    with page.expect_request("**/data/names.js"):
        finder.press("Enter")
    page.click("#headline")
    held[0].continue_()
    page.wait_for_function("symatlas.suggestions !== undefined && symatlas.load('tools/suggestions')")
    expect(page.locator(".finder .popup")).to_be_hidden()
    finder.focus()
    expect(page.get_by_role("option", selected=True)).to_have_attribute("data-id", "space:77")

    page.route("**/data/subgroups.js", lambda route: route.abort(), times=1)
    finder.fill("subgroups of 77")
    expect(message).to_contain_text("subgroups.js did not load")
    finder.press("Escape")
    finder.blur()
    finder.focus()
    expect(page.get_by_role("option", selected=True)).to_contain_text("maximal subgroups of space group 77")
    finder.blur()


def test_the_view_in_space_says_what_failed_or_was_stopped_and_recovers(page):
    page.route("**/solid/scene.js", lambda route: route.abort(), times=1)
    page.click("#solid summary")
    expect(page.locator("#solid .notice")).to_contain_text("scene.js did not load")

    page.route("**/solid/painter.js", lambda route: None, times=1)
    with page.expect_request("**/solid/painter.js"):
        page.get_by_role("button", name="Try again").click()
    page.evaluate("stop()")
    expect(page.locator("#solid .notice")).to_contain_text("did not load")
    page.click("#solid summary")
    page.click("#solid summary")
    expect(page.locator("#solid canvas")).to_be_visible()
    expect(page.locator("#solid .notice")).to_have_count(0)
