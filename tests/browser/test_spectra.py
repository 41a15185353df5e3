"""Ticking positions on an entry's page."""

import re

import symatlas


def sums(page):
    page.wait_for_selector("#allowed dt")
    names, texts = (page.locator(f"#allowed {tag}").all_text_contents() for tag in ("dt", "dd"))
    terms = [re.findall(r"(\d*)([ABET]\S*)", text.replace("′", "'")) for text in texts]
    return {name.lower(): {label: int(count or 1) for count, label in found} for name, found in zip(names, terms)}


def tick(page, *names):
    page.click("#allowed summary")
    for name in names:
        page.locator("#allowed").get_by_label(name, exact=True).check()


def expected(group, *names):
    record = symatlas.modes(group, *names).record()
    return {key: record[key] for key in ("total", "acoustic", "infrared", "raman", "silent")}


def test_the_sum_is_the_commands_and_its_script_loads_only_when_opened(visit):
    page = visit("space/62.html")
    assert not page.locator("script[src$='spectra.js']").count()
    tick(page, "4a", "4c", "8d")
    field = page.locator("#allowed [type=number]").nth(1)
    field.fill("2")
    assert sums(page) == expected("Pnma", "4a", "4c", "4c", "8d")
    assert sums(page)["raman"] == {"Ag": 7, "B1g": 5, "B2g": 7, "B3g": 5}  # A tilted perovskite.
    field.fill("-1")
    assert "whole number" in page.text_content("#allowed dd")


def test_a_page_that_stands_alone_sums_too(browser):
    page = browser.new_page()
    page.set_content(symatlas.show("layer:78", "html"))
    tick(page, "1a", "2e")
    assert sums(page) == expected("layer:78", "1a", "2e")
    page.close()
