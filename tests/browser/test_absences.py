"""The finder from absences, on cases from the book's table of diffraction symbols."""

import pytest
from playwright.sync_api import expect


def observe(visit, laue, observed):
    page = visit("absences.html")
    for name, value in {"laue": laue, **observed}.items():
        page.check(f'input[name="{name}"][value="{value}"]')
    return page


def offered(page):
    ids = page.eval_on_selector_all(".candidates [data-id]", "links => links.map(link => link.dataset.id)")
    return {entry_id.removeprefix("space:") for entry_id in ids}


@pytest.mark.parametrize(
    ("laue", "observed", "settings"),
    [
        ("12/m1 unique axis b", {"hkl": "none", "h0l": "h+l=2n", "0k0": "k=2n"}, "14:b2"),
        # A class that was not looked at leaves more open than one that has no condition.
        ("12/m1 unique axis b", {"hkl": "none", "h0l": "l=2n"}, "7:b1 13:b1 14:b1"),
        ("12/m1 unique axis b", {"hkl": "none", "h0l": "l=2n", "0k0": "none"}, "7:b1 13:b1"),
        # What the centring implies need not be repeated, and may be.
        ("12/m1 unique axis b", {"hkl": "h+k=2n", "h0l": "l=2n", "0k0": "none"}, "9:b1 9:-b2 15:b1 15:-b2"),
        ("12/m1 unique axis b", {"hkl": "h+k=2n", "h0l": "h,l=2n", "0k0": "k=2n"}, "9:b1 9:-b2 15:b1 15:-b2"),
        ("112/m unique axis c", {"hkl": "none", "hk0": "h=2n", "00l": "l=2n"}, "14:c1"),
        ("mmm", {"hkl": "none", "0kl": "k+l=2n", "h0l": "none", "hk0": "h=2n"}, "33:a-cb 62"),
        ("4/mmm", {"hkl": "none", "00l": "l=4n", "h00": "h=2n"}, "92 96"),
        ("-3m1", {"hkil": "none", "000l": "l=3n"}, "152 154"),
        ("-31m", {"000l": "l=3n"}, "151 153"),
        ("-3m rhombohedral axes", {"hhl": "l=2n"}, "161:R 167:R"),
        ("6/mmm", {"hh-2hl": "l=2n", "h-h0l": "none"}, "186 190 194"),
        ("6/mmm", {"hh-2hl": "l=2n", "h-h0l": "none", "known": "centrosymmetric"}, "194"),
        ("m-3m", {"hkl": "h+k+l=2n", "0kl": "k,l=2n"}, "230"),
        ("-1", {"known": "sohncke"}, "1"),
    ],
)
def test_conditions_leave_the_books_groups(visit, laue, observed, settings):
    assert offered(observe(visit, laue, observed)) == set(settings.split())


def test_every_row_of_every_table_is_found_by_its_own_conditions_and_by_no_others(visit):
    script = """symatlas.absences.flatMap(table => {
        const observations = new symatlas.Observations(table);
        const found = row => table.rows.filter(other => !observations.departures(other, row.rules).length);
        return table.rows.map(row => found(row).length === 1 && found(row)[0] === row);
    })"""
    alone = visit("absences.html").evaluate(script)
    assert len(alone) > 200
    assert all(alone)


@pytest.mark.parametrize(
    ("laue", "observed", "group", "indices"),
    [("m-3", {"0kl": "l=2n"}, "205", "k, −h, l"), ("-3", {"hkil": "h-k+l=3n"}, "148:H", "−h, −k, l")],
)
def test_data_indexed_the_other_way_round_are_told_to_reindex(visit, laue, observed, group, indices):
    page = observe(visit, laue, observed)
    assert group in offered(page)
    expect(page.locator(".candidates")).to_contain_text(f"After reindexing to {indices}")


def test_implied_and_impossible_choices_are_marked(visit):
    page = observe(visit, "12/m1 unique axis b", {"hkl": "h+k=2n"})
    expect(page.get_by_role("radiogroup", name="0k0").locator('[data-state="implied"] input')).to_have_value("k=2n")
    expect(page.locator('[data-state="no group"]')).to_have_count(0)
    page = observe(visit, "4/mmm", {"hk0": "h,k=2n"})
    expect(page.locator('[data-state="no group"] [name="hkl"]')).to_have_value("none")


def test_when_nothing_fits_the_nearest_rows_show_where_they_differ(visit):
    page = observe(visit, "6/mmm", {"hh-2hl": "l=2n", "000l": "l=3n", "known": "centrosymmetric"})
    expect(page.get_by_role("status").filter(has_text="No space group fits")).to_be_visible()
    assert offered(page) == {"192", "194"}
    expect(page.locator(".candidates mark")).to_have_count(2)
    page.get_by_role("button", name="Clear the conditions").click()
    assert offered(page) == {"191", "192", "193", "194"}


def test_the_choices_survive_a_visit_to_a_group(visit, site):
    page = observe(visit, "4/m", {"hkl": "none", "00l": "l=2n", "hk0": "none"})
    page.click('.candidates [data-id="space:77"]')
    page.wait_for_url(f"{site.as_uri()}/space/77.html")
    page.go_back()
    expect(page.locator(".candidates [data-id]")).to_have_count(2)
    assert offered(page) == {"77", "84"}


def test_observations_outlast_a_change_of_laue_class(visit):
    page = observe(visit, "mmm", {"hkl": "none", "h0l": "l=2n", "hk0": "h=2n", "0k0": "k=2n"})
    before = offered(page)
    page.check('[name="laue"][value="4/mmm"]')
    chosen = page.evaluate("Object.fromEntries(new FormData(document.querySelector('.absences')))")
    assert {"hkl": "none", "0kl": "l=2n", "h00": "h=2n"}.items() <= chosen.items()
    page.check('[name="laue"][value="12/m1 unique axis b"]')
    assert offered(page) == {"14:b1"}
    expect(page.locator(".unused")).to_contain_text("Not used in this Laue class: hk0")
    page.check('[name="laue"][value="mmm"]')
    assert offered(page) == before
    expect(page.locator(".unused")).to_be_empty()
