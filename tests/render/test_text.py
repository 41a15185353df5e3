"""The page for a terminal."""

import re
import subprocess
import sys
import tomllib

import pytest

import symatlas
from support import ROOT
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.entry.record import record
from symatlas.render.text import WIDTH

SCANS = sorted((ROOT / "generator/symatlas/scans/transcribed").glob("*.toml"))


def assert_in_order(text, parts):
    place = 0
    for part in parts:
        place = text.index(part, place) + len(part)


@pytest.mark.parametrize("path", SCANS, ids=lambda path: path.stem)
def test_the_scanned_facts_stand_in_the_order_of_the_book(path):
    scan = tomllib.loads(path.read_text(encoding="utf-8"))
    text = symatlas.show(Entry.of_setting(setting(scan["id"])))
    general, *special = scan["positions"]
    assert_in_order(
        re.sub(" +", " ", text),
        [
            *(scan["short"], scan["point_group"], f"No. {scan['number']}", scan["full"], scan["patterson"], scan["id"]),
            *("Origin ", "Asymmetric unit ", "Symmetry operations"),
            *(f"({n}) {operation}" for block in scan["operations"] for n, operation in enumerate(block, 1)),
            "Generators selected " + "; ".join(scan["generators"]),
            *(f"({n}) {point}" for n, point in enumerate(general["coordinates"], 1)),
            *(f"{p['multiplicity']} {p['letter']} {p['site_symmetry']} {p['coordinates'][0]}" for p in special),
            *(f"Along {p['direction']} {p['group']}" for p in scan["projections"]),
            *("Maximal non-iso", "of lowest index", "Minimal non-iso"),
        ],
    )


@pytest.mark.parametrize("listed", [*settings()[::23], setting("space:227:2")], ids=lambda listed: listed.id)
def test_lines_are_narrow_ascii_and_lose_nothing(listed):
    entry = Entry.of_setting(listed)
    text, page = symatlas.show(entry), record(entry)
    assert text.isascii()
    assert all(len(line) <= WIDTH and line == line.rstrip() for line in text.splitlines())
    assert page["setting_name"] in text
    for position in page["positions"]:
        assert_in_order(text, position["coordinates"])
        assert_in_order(
            text, [part for condition in position["conditions"] for part in re.split(" (?=or|and)", condition)]
        )
    assert_in_order(text, [f"to {row['standard']['id']}: " for row in page["subgroups"]])


def test_conjugate_subgroups_are_braced():
    text = symatlas.show(symatlas.group("P321"))
    assert re.search(r" / \[3\] .*\n( +\| .*\n){4} +\\ ", text)


def test_an_unlisted_setting_says_so_and_how_to_leave_it():
    text = symatlas.show(symatlas.from_generators(["-x+2/7,-y,-z"]))
    assert "Setting: unlisted setting\nChange of setting to space:2: a,b,c; 1/7,0,0\n" in text


def test_text_needs_none_of_the_heavy_renderers():
    code = "import sys, symatlas.render.text; print(*{'jinja2', 'markupsafe', 'typst', 'mkdocs'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""
