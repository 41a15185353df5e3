"""The workbench, built once and served under a sub-path. Most tests share one page, whose engine is running."""

import json
import re
from urllib.parse import parse_qs, urlencode, urlsplit
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

import symatlas
from lookups import check_exact_points, check_reflections, check_rounded_points
from support import in_process
from symatlas.render.solid import solid_json
from symatlas.site.freshness import built_extras, is_fresh
from websites import broken_references, contents

UNLISTED = {
    "space": "-x+1/7,-y,z+1/2; y+1/14,x-1/14,-z",
    "layer": "-y+1/5,x,z; -x,-y,-z+1/3",
    "rod": "-y+2/3,x-y+1/3,z+1/3; y,x,-z+1/5",
    "plane": "1/2x-3/2y,1/2x+1/2y; -x,y; x+1/2,y+1/2",
    "frieze": "x+1/2,-y+1/3; -x+1/5,y",
}
BLOCKS = """html => {
    const page = html ? new DOMParser().parseFromString(html, "text/html") : document;
    const entry = page.querySelector(".entry").cloneNode(true);
    const added = ".running-head, .tools, .legend-link, .target, .enlarge, script";
    for (const node of entry.querySelectorAll(added)) node.remove();
    for (const node of entry.querySelectorAll("a")) node.removeAttribute("href");
    for (const node of entry.querySelectorAll("[data-op]")) {
        node.removeAttribute("tabindex");
        node.removeAttribute("role");
    }
    return [...entry.children].map(block => block.outerHTML.replace(/\\n+/g, "\\n"));
}"""
"""An entry's markup, less the site's tools and what scripts add to the diagrams."""
PATIENCE = 300_000


@pytest.fixture(scope="module")
def traffic():
    """Every request that the shared page and its workers have made."""
    return []


@pytest.fixture(scope="module")
def started(browser, root, traffic):
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)
    page.context.on(
        "request",
        lambda asked: traffic.append((asked.url, asked.headers.get("referer", ""), asked.is_navigation_request())),
    )
    page.goto(f"{root}workbench.html?{urlencode({'generators': '-y+1/7,x,z+1/2', 'family': 'space'})}")
    page.wait_for_selector("#positions, [role=alert]")
    assert page.locator("[role=alert]").all_inner_texts() == []
    assert page.inner_text("#headline .number") == "77"
    return page


@pytest.fixture
def page(started, root, traffic):
    """The test fails on an error in a script, and on a request that leaves the site or tells what was typed."""
    errors = []

    def note(error):
        errors.append(error)

    started.on("pageerror", note)
    yield started
    started.remove_listener("pageerror", note)
    assert not errors
    for url, referrer, opened in traffic:
        assert url.startswith((root, "blob:", "data:"))
        assert "?" not in referrer + ("" if opened else url)


@pytest.fixture
def new_page(browser):
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)
    yield page
    page.close()


def submit(page, mode, family="", **fields):
    page.get_by_role("radio", name=mode).check()
    form = page.locator("#bench-forms form:visible")
    for control in form.locator("input, textarea").all():
        control.fill(fields.get(control.get_attribute("name"), ""))
    form.get_by_label("Family").select_option(family)
    form.get_by_role("button", name="Derive").click()


def derive(page, mode, **fields):
    submit(page, mode, **fields)
    page.wait_for_selector("#bench-answer .entry, [role=alert]")


def downloaded(page, label):
    with page.expect_download() as download:
        page.get_by_role("button", name=f"Download as {label}").click()
    return download.value.suggested_filename, download.value.path().read_bytes().decode()


def printed(*arguments):
    result = in_process(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def query_of(page):
    return {field: text for field, (text,) in parse_qs(urlsplit(page.url).query).items()}


@pytest.mark.parametrize("family", UNLISTED)
def test_an_unlisted_entry_is_the_commands_and_its_look_ups_hold(page, family):
    generators = UNLISTED[family]
    derive(page, "Generators", generators=generators, family=family)
    assert query_of(page) == {"generators": generators, "family": family}
    command = ["show", f"--generators={generators}", "--family", family, "--format"]
    blocks = page.evaluate(BLOCKS)
    assert any('id="positions"' in block for block in blocks)
    assert blocks == page.evaluate(BLOCKS, printed(*command, "html"))
    entry = symatlas.from_generators(generators, family)
    assert downloaded(page, "JSON") == (f"{family}-{entry.number}-unlisted.json", printed(*command, "json"))
    for check in (check_exact_points, check_rounded_points, check_reflections):
        check(page, entry)


def test_a_group_on_another_cell_has_every_download_of_the_command(page):
    derive(page, "Basis", group="P3_121", basis="a,a+2b,c", origin="0,0,1/5")
    name = "P3_121 (a,a+2b,c; 0,0,1/5)"
    for label in ("CIF", "LaTeX", "SVG", "HTML", "Text"):
        assert downloaded(page, label)[1] == printed("show", name, "--format", label.lower())
    for check in (check_exact_points, check_rounded_points, check_reflections):
        check(page, symatlas.group(name))


def test_subgroups_are_the_commands(page):
    derive(page, "Subgroups", parent="P4/mmm", child="Pmna", max_index="4")
    command = ["subgroups", "P4/mmm", "Pmna", "--max-index", "4", "--format"]
    assert page.locator(".tree svg").count() == 1
    assert page.locator(".splitting").count() > 0
    assert page.evaluate(BLOCKS) == page.evaluate(BLOCKS, printed(*command, "html"))
    assert downloaded(page, "JSON") == ("space-123-subgroups.json", printed(*command, "json"))


def test_magnetic_subgroups_are_the_commands(page):
    def ask(k):
        page.get_by_role("radio", name="Magnetic, from k").check()
        form = page.locator("#bench-forms form:visible")
        for name, text in {"parent": "P6_3/mmc", "k": k, "moment_on": "2a"}.items():
            form.locator(f"[name={name}]").fill(text)
        form.get_by_label("Classes").select_option("Maximal")
        form.get_by_role("button", name="Derive").click()
        page.wait_for_selector("#bench-answer .entry, [role=alert]")

    ask("1/2,0,0; 0,1/2,0")
    assert query_of(page) == {"parent": "P6_3/mmc", "k": "1/2,0,0; 0,1/2,0", "moment_on": "2a", "maximal": "yes"}
    command = ["subgroups", "P6_3/mmc", "--k=1/2,0,0", "--k=0,1/2,0", "--moment-on=2a", "--maximal", "--format"]
    assert page.locator("svg .group.maximal").count() == len(json.loads(printed(*command, "json"))) > 0
    assert page.evaluate(BLOCKS) == page.evaluate(BLOCKS, printed(*command, "html"))
    for label in ("JSON", "SVG"):
        assert downloaded(page, label)[1] == printed(*command, label.lower())
    ask("0.1234,0,0")
    expect(page.get_by_role("alert")).to_contain_text("no commensurate propagation vector")


def test_the_diagrams_and_the_view_in_space_answer_in_an_inserted_entry(page):
    derive(page, "Generators", generators="-y+1/7,x,z+1/2")
    page.locator(".diagram [data-op]").first.focus()
    expect(page.locator(".diagram-tip")).to_contain_text("axis")
    scene = json.loads(solid_json(symatlas.from_generators("-y+1/7,x,z+1/2")))
    assert page.evaluate("document.getElementById('solid').deriveScene()") == scene
    page.click("#solid summary")
    canvas = page.locator("#solid canvas")
    canvas.focus()
    before = canvas.evaluate("canvas => new Promise(done => requestAnimationFrame(() => done(canvas.toDataURL())))")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("before => document.querySelector('#solid canvas').toDataURL() !== before", arg=before)


def test_a_download_and_the_view_in_space_wait_for_each_other(page):
    derive(page, "Generators", generators="-x+1/5,y+1/2,-z")
    with page.expect_download() as download:
        scene = page.evaluate("""() => {
            document.querySelector("button[data-format=cif]").click();
            return document.getElementById("solid").deriveScene();
        }""")
    assert download.value.suggested_filename == "space-4-unlisted.cif"
    assert scene == json.loads(solid_json(symatlas.from_generators("-x+1/5,y+1/2,-z")))


@pytest.mark.parametrize(
    ("fields", "generators"),
    [
        ("generators=-x+y,-x,1/3+z", "-x+y,-x,1/3+z"),
        ("generators=-x,-y,z;+x,-y,-z", "-x,-y,z; x,-y,-z"),
        (urlencode({"generators": "1 x,y,z"}), "1 x,y,z"),
        ("generators=1+x,y,z%2B1/2", "1 x,y,z+1/2"),
    ],
)
def test_a_plus_sign_in_the_address_is_read_as_it_was_meant(page, fields, generators):
    assert page.evaluate("search => symatlas.forms.read({ search })", f"?{fields}") == {"generators": generators}


def test_links_examples_and_the_back_button_keep_the_running_engine(page, root, traffic):
    requests = len(traffic)
    derive(page, "Generators", generators="P42")
    assert query_of(page) == {"group": "P42"}
    page.get_by_role("link", name="A screw axis off the origin").click()
    expect(page.locator("#standard a")).to_have_attribute("href", "space/77.html")
    page.get_by_role("link", name="Positions", exact=True).click()
    page.locator("#subgroups a[href*='space:3']").first.click()  # The site lacks that page.
    expect(page.locator("#headline .number")).to_have_text("3")
    page.go_back()
    expect(page.locator("#headline .setting-name")).to_have_text("unlisted setting")
    expect(page.locator("#bench-forms textarea")).to_have_value("-y+1/7,x,z+1/2")
    page.go_back()
    page.go_back()
    expect(page.locator(".entry")).to_have_attribute("data-id", "space:77")
    assert not [url for url, *_ in traffic[requests:] if "workbench" in url]


def test_the_finder_hands_over_a_name_that_it_does_not_know(page):
    page.fill("#finder", "C-1")
    page.get_by_role("option", name="Workbench").click()
    expect(page.locator("#headline .number")).to_have_text("2")
    assert query_of(page) == {"group": "C-1"}


def test_a_long_loop_stays_out_of_the_query_and_survives_an_anchor(page):
    loop = "loop_\n_space_group_symop_operation_xyz\n" + "'x, y, z'\n'-x, y+1/2, -z'\n" * 150
    derive(page, "Generators", generators=loop)
    page.get_by_role("link", name="Positions", exact=True).click()
    address = urlsplit(page.url)
    assert (address.query, parse_qs(address.fragment)) == ("", {"generators": [loop.strip()]})
    assert page.inner_text("#headline .number") == "4"


@pytest.mark.parametrize("text", ["-y,x-y,z; x,-y,-z", "<img src=x onerror=alert(1)>,y,z"])
def test_a_refusal_is_the_commands_sentence_as_text(page, text):
    derive(page, "Generators", generators=text)
    alert = page.get_by_role("alert")
    assert f"error: {alert.text_content()}\n" == in_process("show", f"--generators={text}").stderr
    assert alert.locator("*").count() == page.locator(".entry").count() == 0


def notices(page):
    return " ".join(page.locator("#bench-answer .notice").all_inner_texts())


def test_a_left_handed_basis_is_called_that(page):
    derive(page, "Basis", group="P4_1", basis="b,a,c")
    assert "left-handed" in notices(page)
    assert "P4_1 becomes its enantiomorph P4_3" in notices(page)


def test_letters_go_with_the_points_into_the_look_up_and_the_subgroups(page):
    derive(page, "Basis", group="P21/c", origin="(0,0,1/4)")
    page.fill("#point-input", "0, 0, -1/4")
    expect(page.locator("#point-tool .verdict")).to_contain_text("2a")
    page.get_by_role("link", name="Its subgroups").click()
    expect(page.locator(".subgroup-classes .note")).to_contain_text(re.compile(r"0,\s?0,\s?−1/4"))
    derive(page, "Basis", group="P21/c", origin="0,0,1/2")
    assert "2a is now 2c" in notices(page)


def test_the_change_that_a_page_prints_can_be_pasted_back(page):
    derive(page, "Basis", group="P21/c", basis="a'=c, b'=-b, c'=a")
    expect(page.locator(".entry")).to_have_attribute("data-id", "space:14:b3")
    name = "C2 (1/2a-1/2b,1/2a+1/2b,c; 0,0,1/5)"
    derive(page, "Generators", generators=name)
    derive(page, "Basis", group=name, basis=page.text_content("#standard"))
    expect(page.locator(".entry")).to_have_attribute("data-id", "space:5:b1")


def test_a_hall_symbol_and_a_row_of_subgroups_are_names(page):
    for text, entry_id in {"hall:-P 2ybc (z,x,y)": "space:14:c1", "[2] P4_3 (c′ = 2c) (78)": "space:78"}.items():
        derive(page, "Generators", generators=text)
        expect(page.locator(".entry")).to_have_attribute("data-id", entry_id)


def test_a_name_of_another_family_is_called_that(page):
    derive(page, "Generators", generators="Pnma", family="layer")
    expect(page.get_by_role("alert")).to_have_text('"Pnma" names a space group, but the chosen family is layer.')


@pytest.mark.parametrize(
    "text",
    [
        "_shelx_space_group_comment\n;\nThe symmetry is set by the operations below.\n;\n"
        "loop_\n _space_group_symop_operation_xyz\n 'x, y, z'\n '-x, y+1/2, -z'\n_cell_length_a 5.1(2)",
        "TITL x in P2(1)\nCELL 0.71073 5 6 7 90 100 90\nLATT -1\nSYMM -X, 0.5+Y, -Z\nSFAC C H",
    ],
    ids=["cif", "shelx"],
)
def test_the_operations_are_found_among_a_files_other_items(page, text):
    derive(page, "Generators", generators=text)
    expect(page.locator(".entry")).to_have_attribute("data-id", "space:4:b")
    assert notices(page).startswith("Only")


def test_back_returns_to_the_place_in_an_answer_even_from_another_page(page):
    def place():
        return page.evaluate("Math.round(document.getElementById('subgroups').getBoundingClientRect().top)")

    derive(page, "Generators", generators="-y+1/9,x,z+1/2")
    page.fill("#point-input", "0.1 0.2 0.3")
    page.locator("#subgroups").evaluate("block => block.scrollIntoView()")
    left = place()
    for link, number in (("a[href*='space:3']", "3"), ("a[href='space/77.html']", "77")):
        page.locator(f"#subgroups {link}").first.click()
        expect(page.locator("#headline .setting-name:text('unlisted')")).to_have_count(0)
        expect(page.locator("#headline .number")).to_have_text(number)
        page.evaluate("scrollTo(0, 0)")
        page.go_back()
        expect(page.locator("#point-tool .verdict")).to_contain_text("4d")
        assert abs(place() - left) <= 1


def test_ticked_positions_are_summed_and_outlast_back(page):
    derive(page, "Generators", generators="-x+1/9,-y,-z")
    page.click("#allowed summary")
    page.locator("#allowed").get_by_label("2i", exact=True).check()
    page.fill("#allowed [type=number]", "2")
    expect(page.locator("#allowed dd").first).to_have_text("6Ag + 6Au")
    derive(page, "Generators", generators="P1")
    expect(page.locator(".entry")).to_have_attribute("data-id", "space:1")
    page.go_back()
    expect(page.locator("#allowed dd").first).to_have_text("6Ag + 6Au")


def test_a_wide_tree_opens_on_its_parent(page):
    derive(page, "Subgroups", parent="Pmm2", index="2")
    assert page.locator(".tree").evaluate("tree => tree.scrollWidth > 1.5 * tree.clientWidth")
    page.locator(".tree").evaluate("tree => scrollBy(0, tree.getBoundingClientRect().top)")
    expect(page.locator('.tree [data-index="1"]')).to_be_in_viewport(ratio=1)


def test_every_mode_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 640})
    for mode, fields in {
        "Generators": {"generators": "P42"},
        "Basis": {"group": "Q"},
        "Subgroups": {"parent": "P2"},
    }.items():
        derive(page, mode, **fields)
        expect(page.locator(".downloads, [role=alert]")).to_be_in_viewport()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.set_viewport_size({"width": 1280, "height": 720})


def test_a_long_job_shows_its_progress_and_can_be_cancelled(page):
    submit(page, "Subgroups", parent="Pm-3m", max_index="200")
    expect(page.locator("#bench-status")).to_contain_text("classes")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#bench-refusal")).to_have_text("Cancelled.")
    derive(page, "Generators", generators="p2gg")
    assert page.inner_text("#headline .number") == "8"


def test_a_view_in_space_that_was_cancelled_says_so_and_starts_again(page):
    derive(page, "Generators", generators="-x+1/9,-y,z")
    page.evaluate("""() => {
        const [view, cancel] = ["solid", "bench-cancel"].map(id => document.getElementById(id));
        view.addEventListener("toggle", () => cancel.click(), {once: true});
        view.open = true;
    }""")
    expect(page.locator("#solid .notice")).to_contain_text("cancelled")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#solid canvas")).to_be_visible()
    expect(page.locator("#solid .notice")).to_have_count(0)


def test_a_download_that_fails_is_reported(new_page, root):
    new_page.context.route("**/libraries.zip", lambda route: route.fulfill(status=404))
    new_page.goto(f"{root}workbench.html?group=14")
    expect(new_page.get_by_role("alert")).to_contain_text("libraries.zip could not be downloaded")


def test_from_a_folder_it_gives_the_command_that_serves_it(new_page, full_site):
    new_page.goto(f"{full_site.as_uri()}/workbench.html?group=14")
    expect(new_page.get_by_role("alert")).to_contain_text(f'symatlas serve --out "{full_site}"')


def test_other_pages_know_of_the_workbench_and_load_none_of_it(new_page, root):
    requested = []
    new_page.on("request", lambda request: requested.append(request.url.removeprefix(root)))
    new_page.goto(f"{root}space/77.html")
    new_page.evaluate("symatlas.ready.then(() => null)")
    assert new_page.get_attribute("meta[name=symatlas-workbench]", "content") == "../workbench.html"
    assert not [path for path in requested if "workbench" in path]


def test_the_site_is_whole_and_its_engine_is_small_bytecode_with_licences(full_site):
    files = contents(full_site)
    assert not broken_references(files)
    assert is_fresh(full_site)
    assert built_extras(full_site).names == ["workbench"]
    assert b'href="../workbench.html">The workbench' in files["manual/workbench.html"]
    assert sum(len(content) for name, content in files.items() if "workbench" in name) < 20_000_000
    members = [name for archive in full_site.glob("workbench/*.zip") for name in ZipFile(archive).namelist()]
    assert "sympy/__init__.pyc" in members
    assert not [name for name in members if name.endswith(".py") or name.startswith(("sympy/physics", "symatlas/cli"))]
    for words in (
        "Mozilla Public License",
        "PYTHON SOFTWARE FOUNDATION",
        "SymPy Development Team",
        "Pallets",
        "mpmath",
    ):
        assert words.encode() in files["workbench/licences.txt"]


def test_the_sections_of_any_plane_are_the_commands(page):
    generators = "-y+1/4,x,z+1/2; x,y,-z+1/3"
    derive(page, "Sections", sections=generators, plane="0,0,2")
    expect(page.locator("main")).to_contain_text("share the factor 2")
    command = ["sections", f"--generators={generators}", "--plane", "0,0,1", "--format", "json"]
    assert downloaded(page, "JSON")[1] == printed(*command)
    derive(page, "Sections", sections="layer:80")
    expect(page.locator("#zones")).to_contain_text("Rod group")
    for group, plane, words in (("221", "0,0,0", "no plane"), ("D4h", "0,0,1", "only space and layer")):
        submit(page, "Sections", sections=group, plane=plane)
        expect(page.get_by_role("alert")).to_contain_text(words)
