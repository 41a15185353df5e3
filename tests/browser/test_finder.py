"""The finder answers as the Python name reader does, and never chooses in silence."""

import csv
import random
import re
from urllib.parse import parse_qs, urlsplit

import pytest
import spglib
from playwright.sync_api import expect

from support import ROOT
from symatlas.catalogue.hall import hall_symbols
from symatlas.catalogue.settings import setting, settings
from symatlas.errors import SymatlasError
from symatlas.groups.family import FAMILIES, SPACE
from symatlas.read import spelling
from symatlas.read.names import read_name
from symatlas.read.symbol_table import schoenflies_table, spellings
from symatlas.site.tools.names import name_tables

SUBSCRIPTS = str.maketrans("12345", "₁₂₃₄₅")
STYLES = [
    lambda symbol: symbol,
    lambda symbol: symbol.replace("_", ""),
    lambda symbol: symbol.replace(" ", ""),
    lambda symbol: re.sub("[ _]", "", symbol).upper(),
    lambda symbol: re.sub("[ _]", "", symbol).lower(),
    lambda symbol: "'" + re.sub("_(.)", r"(\1)", symbol) + "'",
    lambda symbol: re.sub("-(.)", "\\1\u0305", re.sub("_(.)", lambda m: m[1].translate(SUBSCRIPTS), symbol)),
    lambda symbol: "$" + re.sub("-(.)", r"\\bar{\1}", re.sub("_(.)", r"_{\1}", symbol.replace(" ", ""))) + "$",
]
SUFFIXES = [
    ":1",
    " :2",
    " S",
    " Z",
    ":R",
    " H",
    " origin 1",
    " (origin choice 2)",
    ":b",
    ":cab",
    ":3",
    " (No. 14)",
    ":",
    "(2)",
    " (second origin)",
    " RS",
    " HR",
    "'",
]


@pytest.fixture
def home(visit):
    """Shared between tests, so the last answer is wiped."""
    page = visit("index.html", reload=False)
    page.fill("#finder", "")
    page.locator("#finder-message, .finder [role=listbox]").evaluate_all("all => all.forEach(n => n.replaceChildren())")
    return page


@pytest.fixture
def taken(visit):
    """For each text, the id that Enter would take, or None."""
    page = visit("index.html", reload=False)
    page.fill("#finder", "1")
    expect(page.get_by_role("listbox")).to_be_visible()
    script = "texts => texts.map(symatlas.reader.read).map(found => found.taken ? found.ids[0] : null)"
    return lambda texts: dict(zip(texts, page.evaluate(script, texts)))


def in_python(text):
    try:
        found = read_name(text).setting
    except SymatlasError:
        return None
    return found.id if found else None


def typed(member, symbol):
    return symbol if member.family == SPACE else f"{member.family.name}:{symbol}"


def test_every_sample_name(taken):
    with (ROOT / "tests/data/names.tsv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
    assert taken([text for text, _ in rows]) == {text: None if meant == "refuse" else meant for text, meant in rows}


def test_every_key_of_the_tables_is_read_as_in_python(taken):
    tables = name_tables()
    texts, labelled = [], set()
    for family, own in tables["families"].items():
        texts += [f"{family}:{name}" for name in own["beginnings"]]
        # An extended symbol is slow to read, and has the same places in each of its spellings.
        exact = {spelling.key(name): (name, choice) for name, choice in sorted(own["exact"].items(), reverse=True)}
        for name, choice in [*own["symbols"].items(), *exact.values()]:
            row = [""] if choice in labelled else tables["labels"][tables["choices"][choice][1]]
            texts += [f"{family}:{name}{label}" for label in row]
            labelled.add(choice)
    assert taken(texts) == {text: in_python(text) for text in texts}


def test_every_listed_name_is_found(taken):
    rng = random.Random(1)
    texts = [name.capitalize() for name in schoenflies_table()]
    for member in settings():
        texts += [member.id, typed(member, f"{member.short} (No. {member.number})")]
        texts += [typed(member, rng.choice(STYLES[:3])(symbol)) for symbol in spellings(member)]
    assert [text for text, found in taken(texts).items() if not found] == []


def test_a_hall_symbol_in_any_spelling_is_never_taken_for_another_group_than_in_python(taken):
    rng = random.Random(4)
    pieces = [
        ["", "-"],
        ["1", "2", "2", "2", "3", "4", "41"],
        ["", "", "", "x", "z", "'", '"', "*"],
        ["", "", "c", "n"],
    ]
    texts = []
    for _ in range(400):
        words = ["".join(map(rng.choice, pieces)) for _ in range(rng.choice([1, 2, 2, 3]))]
        start = rng.choice(["hall:P ", "hall:-P ", "P ", "-I ", "hall:p ", "layer:hall:c "])
        texts.append(start + rng.choice(" _;").join(words) + rng.choice(["", "", " (0 0 -6)", " (x+1/4,y,z)"]))
    accepted = {text: found for text, found in taken([*texts, "P 2cb", "C 2cb", "I 2cm", "P 2aa"]).items() if found}
    assert len(accepted) > 5
    assert accepted == {text: in_python(text) for text in accepted}


def test_the_listed_hall_symbols_are_read_as_in_python(taken):
    rng = random.Random(5)
    texts = []
    for member, symbols in hall_symbols().items():
        for symbol in symbols:
            texts.append(typed(member, f"hall:{symbol}"))
            texts.append("hall:" + rng.choice([symbol.lower(), symbol.replace(" ", "_", 1), symbol.replace('"', "=")]))
    assert taken(texts) == {text: in_python(text) for text in texts}


def test_names_of_other_kinds(taken):
    meant = {
        **{
            "Ccam": "space:63:ba-c",
            "C b n n": "space:63",
            "ccam": "space:63:ba-c",
            "hall:P 2;2": "space:16",
            "2018": "space:18:bca",
        },
        **{"Fd-3m (origin at -43m)": "space:227:1", "P 2_1/c = P 1 2_1/n 1": "space:14:b2", "D_2h^16": "space:62"},
        **{"[2] P4_3 (c′ = 2c) (78);": "space:78", "p4mm, layer group 55": "layer:55", "P21/c (a'=c, c'=-a)": None},
        **dict.fromkeys(["Pnma'", "P 43 21", "R -3 m HR", "P 21 21 2 A", "P1(a,b,g)"]),
    }
    assert taken(list(meant)) == meant


def test_styles_and_suffixes_are_read_as_in_python(taken):
    rng = random.Random(2)
    texts = []
    for member in rng.sample(settings(), 400):
        text = rng.choice(STYLES)(rng.choice(spellings(member)))
        texts += [text, typed(member, member.short + rng.choice(SUFFIXES))]
    assert taken(texts) == {text: in_python(text) for text in texts}


def test_a_damaged_name_is_never_taken_for_another_group_than_in_python(taken):
    rng = random.Random(3)
    texts = []
    for member in rng.choices(settings(), k=1500):
        text = rng.choice(STYLES)(rng.choice(spellings(member)))
        place = rng.randrange(len(text))
        texts.append(
            text[:place] + rng.choice(["", "", " ", "_", "1", "-", "m", "/"]) + text[place + rng.randrange(2) :]
        )
    accepted = {text: found for text, found in taken(texts).items() if found}
    assert len(accepted) > 100
    assert accepted == {text: in_python(text) for text in accepted}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_spglibs_hall_symbols_and_long_names(taken):
    kinds = [spglib.get_spacegroup_type(number) for number in range(1, 531)]
    for name in (lambda kind: f"hall:{kind.hall_symbol}", lambda kind: kind.international):
        found = taken([name(kind) for kind in kinds])
        assert [setting(found[name(kind)]).number for kind in kinds] == [kind.number for kind in kinds]
    found = taken([f"hall:{kind.hall_symbol}" for kind in kinds])
    for kind, member in zip(kinds, settings(FAMILIES["space"])):
        assert setting(found[f"hall:{kind.hall_symbol}"]).group.same_operations(member.group), member.id


@pytest.mark.parametrize("start", ["index.html", "rod/41-1.html", "manual/finding.html"])
def test_the_keyboard_alone_reaches_a_group(visit, site, start):
    page = visit(start)
    page.keyboard.press("/")
    page.keyboard.type("Pbnm")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{site.as_uri()}/space/62-cab.html")


def test_several_settings_are_all_shown_and_the_arrows_choose(visit, site):
    page = visit("space/77.html")
    finder = page.get_by_role("combobox", name="Find a group")
    finder.fill("P4/nnc")
    expect(page.locator("#finder-message")).to_contain_text("2 settings")
    expect(page.locator("[data-exact]")).to_contain_text(["origin choice 2", "origin choice 1"])
    finder.press("ArrowDown")
    chosen = page.locator("#" + finder.get_attribute("aria-activedescendant"))
    expect(chosen).to_have_attribute("aria-selected", "true")
    expect(chosen).to_contain_text("origin choice 1")
    finder.press("Enter")
    page.wait_for_url(f"{site.as_uri()}/space/126-1.html")


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("p4mm", {"plane:11", "layer:55", "space:99"}),
        ("P21/q", {"space:14:b1", "space:11:b"}),
        ("Pnam21", {"space:62:a-cb"}),
        ("P63/mm", {"space:194"}),
        ("227:3", {"space:227:1", "space:227:2"}),
        ("P 3 2", {"space:145", "space:150"}),
    ],
)
def test_an_ambiguous_or_unknown_name_waits_for_a_choice(home, site, text, offered):
    home.fill("#finder", text)
    expect(home.locator("#finder-message")).not_to_be_empty()
    assert offered <= {option.get_attribute("data-id") for option in home.get_by_role("option").all()}
    expect(home.get_by_role("option", selected=True)).to_have_count(0)
    home.keyboard.press("Enter")
    home.keyboard.press("Escape")
    expect(home.locator("#finder")).to_have_attribute("aria-expanded", "false")
    assert home.url == f"{site.as_uri()}/index.html"


def test_a_symbol_without_its_slashes_is_offered_first(home, taken):
    members = [member for member in settings() if "/" in member.short]
    texts = [typed(member, re.sub("[/_]", "", member.short)) for member in members]
    answers = home.evaluate("texts => texts.map(text => symatlas.suggestions(text, true))", texts)
    for member, text, found in zip(members, texts, answers):
        assert member.id in found["fitting"] + found["others"][:6], text
        assert found["taken"] or member.id in found["fitting"], text
    home.fill("#finder", "P21c")
    expect(home.locator("#finder-message")).to_contain_text("without its slash")
    expect(home.get_by_role("option").first).to_have_attribute("data-id", "space:14:b1")
    expect(home.get_by_role("option", selected=True)).to_have_count(0)


def test_a_click_opens_a_page_unless_it_was_not_built(visit, site):
    page = visit("index.html")
    page.fill("#finder", "p4mm")
    expect(page.locator('[data-id="space:99"]')).to_contain_text("not in this build")
    expect(page.locator('[data-id="space:99"]')).to_be_disabled()
    page.click('[role=option][data-id="layer:55"]')
    page.wait_for_url(f"{site.as_uri()}/layer/55.html")


@pytest.mark.parametrize(
    "text", ["<img src=x onerror=alert(1)>", "constructor:", "__proto__", "layer:", "(((", "hall:", "=", "9" * 200]
)
def test_nonsense_is_answered_in_words(home, text):
    home.fill("#finder", text)
    expect(home.locator("#finder-message")).to_contain_text("No listed setting")
    expect(home.locator(".finder img")).to_have_count(0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *[("C-1", "symatlas show"), ("-x,-y,z", "--generators"), ("P4'mm", "begin with it"), ("P 43 21", "cut short")],
        *[(name, "not a crystallographic point group") for name in ("D5h", "I_h", "point:532", "C∞v")],
        ("I", "The nearest are"),
    ],
)
def test_without_a_workbench_it_says_what_to_do(home, text, words):
    home.fill("#finder", text)
    expect(home.locator("#finder-message")).to_contain_text(words)
    expect(home.get_by_role("option", selected=True)).to_have_count(0)


def test_what_the_tables_lack_is_handed_to_the_workbench(visit, site):
    html = (site / "space/77.html").read_text("utf-8")
    meta = '<meta name="symatlas-workbench" content="../workbench.html">'
    with_meta = site / "space/with-workbench.html"
    with_meta.write_text(html.replace("</head>", meta + "</head>"), "utf-8")
    page = visit("space/with-workbench.html")
    with_meta.unlink()
    names = ["C-1", "R -3 m HR", "P 1 21/c 1 (a+1/4,b,c)", "hall:-P 2ybc (z,x,y)", "I 2 3 (y+z,x+z,x+y)", "<b>&=#"]
    operations = ["-y,x,z+1/2; -x,-y,-z", "1 x,y,z 2 -x,y,-z", "SYMM -X,Y,-Z", "-y,x", "(i) -x,y,z; (ii) x,-y,z"]
    for text in names + operations:
        page.fill("#finder", text)
        chosen = page.get_by_role("option", selected=True)
        expect(chosen).to_contain_text("Workbench")
        address = urlsplit(chosen.get_attribute("href"))
        assert address._replace(query="").geturl() == f"{site.as_uri()}/workbench.html"
        assert parse_qs(address.query) == {"group" if text in names else "generators": [text]}
    page.fill("#finder", "Pnma")
    expect(page.locator("[data-workbench]")).to_have_count(0)


def test_it_finds_the_manuals_headings(visit, site):
    page = visit("space/77.html")
    page.fill("#finder", "which sett")
    expect(page.get_by_role("option", selected=True)).to_contain_text("Which setting")
    listed = {address for *_, address in page.evaluate("symatlas.headings") if "#" in address}
    page.keyboard.press("Enter")
    page.wait_for_url(f"{site.as_uri()}/manual/names.html#which-setting")
    assert listed == {
        f"manual/{path.name}#{anchor}"
        for path in (site / "manual").glob("*.html")
        for anchor in re.findall('<h[2-6] id="([^"]+)"', path.read_text("utf-8"))
    }
