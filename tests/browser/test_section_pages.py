"""The pages of sections."""

import re
import shutil
import subprocess

import pytest


def test_a_setting_leads_to_its_sections_and_a_layer_group_leads_back(visit):
    page = visit("space/126-1.html")
    page.locator("#sections a").click()
    page.wait_for_url("**/sections/space-126-2.html")
    page = visit("sections/space-194.html")
    assert page.locator("#planes tbody tr").nth(1).locator("td").nth(3).inner_text().endswith("(78)")
    assert page.locator("figure svg").count() == 3
    page = visit("layer/55.html")
    assert "221" in re.findall(r"\d+", page.inner_text("#sections"))
    page.locator("#sections a[href]").first.click()
    page.wait_for_url("**/sections/layer-55.html")
    assert "Rod group" in page.inner_text("#planes thead")


def test_a_table_scrolls_by_itself_on_a_phone(visit):
    page = visit("sections/space-167-H.html", viewport={"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize("height", ["120mm", "150mm", "297mm"])
def test_no_case_is_split_between_printed_pages(visit, tmp_path, height):
    visit("sections/space-227-2.html").pdf(path=tmp_path / "a.pdf", width="210mm", height=height)
    text = subprocess.run(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], capture_output=True, text=True).stdout
    last_rows = [row for page in text.split("\f") for row in re.findall(r".* \([1-9]\d?\).*", page)[-1:]]
    assert last_rows
    assert all("surface" in row for row in last_rows)
