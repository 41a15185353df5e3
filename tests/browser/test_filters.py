"""The filters of the indexes, which in a partial site list the groups that were built."""

import gemmi
import pytest
from playwright.sync_api import expect

ROWS = "[data-properties]"


def numbers(page):
    return [int(text) for text in page.locator(f"{ROWS}:visible .n").all_text_contents()]


@pytest.mark.parametrize(
    ("choices", "wanted"),
    [
        ({"System": "cubic"}, lambda peer: peer.crystal_system_str() == "cubic"),
        ({"Class": "mmm"}, lambda peer: peer.point_group_hm() == "mmm"),
        ({"Lattice": "R"}, lambda peer: peer.centring_type() == "R"),
        ({"Centrosymmetric": "no"}, lambda peer: not peer.is_centrosymmetric()),
        ({"Polar": "yes", "Sohncke": "yes"}, lambda peer: peer.point_group_hm() in ["1", "2", "3", "4", "6"]),
        ({"System": "cubic", "Lattice": "P"}, lambda peer: peer.number > 194 and peer.centring_type() == "P"),
    ],
)
def test_filters_keep_the_groups_that_gemmi_would(visit, choices, wanted):
    page = visit("space/index.html", reload=False)
    every = numbers(page)
    for label, value in choices.items():
        page.get_by_role("combobox", name=label).select_option(value)
    kept = [number for number in every if wanted(gemmi.find_spacegroup_by_number(number))]
    assert numbers(page) == kept
    expect(page.locator(".filters [role=status]")).to_have_text(f"{len(kept)} of {len(every)} groups")
    page.get_by_role("button", name="Show all").click()
    assert numbers(page) == every


@pytest.mark.parametrize("letter", "ABCI")
def test_a_lattice_keeps_every_setting_that_has_it_and_no_other(visit, letter):
    page = visit("space/index.html", reload=False)
    every = numbers(page)
    page.get_by_role("combobox", name="Lattice").select_option(letter)
    peers = [peer for peer in list(gemmi.spacegroup_table())[:530] if peer.number in every and peer.hm[0] == letter]
    assert numbers(page) == sorted({peer.number for peer in peers})
    shown = page.locator(".variants a:visible").all_text_contents()
    assert {text[0] for text in shown} == {letter}
    assert len(shown) == sum(peer.number <= 74 for peer in peers)
    page.get_by_role("button", name="Show all").click()


def test_a_bookmarked_filter_hides_empty_sections_and_hopeless_choices(visit, site):
    page = visit("space/index.html?system=cubic&polar=%3Cb%3E")
    expect(page.locator(".index h2:visible")).to_have_text(["Cubic"])
    expect(page.locator('[name="polar"] [value="yes"]')).to_be_disabled()
    page.select_option('[name="lattice"]', "F")
    expect(page).to_have_url(f"{site.as_uri()}/space/index.html?system=cubic&lattice=F")


@pytest.mark.parametrize(("family", "number"), [("layer", 55), ("rod", 41), ("plane", 17), ("frieze", 7)])
def test_the_other_families_filter_too(visit, family, number):
    page = visit(f"{family}/index.html")
    page.select_option('[name="sohncke"]', "no")
    assert number in numbers(page)
    assert number not in numbers(visit(f"{family}/index.html?sohncke=yes"))
