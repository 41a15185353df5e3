"""The look-up on a magnetic group's page, the filters of the index, and the finder."""

import itertools

import pytest
from playwright.sync_api import expect

import symatlas

GROUPS = ["62.448", "62.441", "167.108", "144.4", "3.2", "4.9", "227.131"]
TYPE_EACH = """(typed) => typed.map((text) => {
  const input = document.getElementById("reflection-input");
  input.value = text;
  input.dispatchEvent(new Event("input"));
  return [input.form.dataset.answer, input.form.querySelector(".particulars").textContent.replace(/\\s/g, "")];
})"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("magnetic") / "site"
    symatlas.build(folder, GROUPS)
    return folder


@pytest.mark.parametrize("bns", ["62.448", "167.108", "144.4", "227.131"])
def test_the_look_up_agrees_with_the_engine(visit, bns):
    page, entry = visit(f"magnetic/{bns}.html"), symatlas.group(bns)
    expect(page.locator("#reflection-input")).to_be_visible()
    indices = [h for h in itertools.product((0, 1, 2), (0, -1, 2), range(-2, 5)) if any(h)]
    for h, (kind, words) in zip(indices, page.evaluate(TYPE_EACH, [" ".join(map(str, h)) for h in indices])):
        factor, absent = entry.reflection(h)
        assert kind == ("absent" if absent else "allowed"), h
        assert factor.replace("-", "−") in words or (factor == "0,0,0" and "breaks" in words), h


def test_the_index_filters_by_type_and_property(visit):
    page = visit("magnetic/index.html")
    page.select_option("select[name=type]", "III")
    page.select_option("select[name=ferromagnetic]", "yes")
    expect(page.locator("li:visible .n")).to_have_text(["4.9", "62.448"])


def test_the_finder_takes_any_of_the_three_names(visit):
    page = visit("index.html")
    for text, bns in (("Pn'ma'", "62.448"), ("og:166.7.1333", "167.108"), ("uni:546", "62.448"), ("Pnma.1", "62.441")):
        page.fill("#finder", text)
        expect(page.get_by_role("option", selected=True)).to_have_attribute("data-id", f"magnetic:{bns}")
    page.fill("#finder", "P21'")
    expect(page.locator("#finder-message")).to_contain_text("several")
