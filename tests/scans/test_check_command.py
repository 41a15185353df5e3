"""`symatlas check`, its scan files and the report page."""

import re

import pytest

from support import assert_refused, in_process
from symatlas.cli import run
from symatlas.entry.entry import Entry
from symatlas.render.entry.html import body
from symatlas.scans.report import report_page
from symatlas.scans.transcriptions import BUNDLED, read_folder

SCAN = (BUNDLED / "space-77.toml").read_text(encoding="utf-8")


def check(folder, content, capsys, *options):
    (folder / "scan.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
    status = run(["check", "--scans", str(folder), *options])
    return status, *capsys.readouterr()


def test_the_nine_scans_pass_and_choices_are_counted_apart():
    result = in_process("check")
    assert (result.returncode, result.stderr) == (0, "")
    assert re.search(r"Excerpts: 50\nDerived facts in excerpts: \d{4} same, .* 0 differs\n", result.stdout)
    assert re.search(
        r"Entries: 9\nDerived facts: \d{3} same, .* 0 differs\nChoices: \d+ same, .* 0 differs\n$", result.stdout
    )


def test_a_difference_is_shown_with_both_values(tmp_path, capsys):
    status, out, _ = check(tmp_path, SCAN.replace("00l: l=2n", "00l: l=4n"), capsys)
    assert status == 1
    assert re.search(r"differs +general conditions\n +scan: 00l: l=4n\n +page: 00l: l=2n\n", out)


def test_a_file_may_state_one_fact(tmp_path, capsys):
    status, out, _ = check(tmp_path, 'id = "frieze:7"\npoint_group = "2mm"\n', capsys, "--all")
    assert status == 0
    assert re.search(r"same +point group\n", out)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_files_as_windows_saves_them(tmp_path, capsys, encoding):
    assert check(tmp_path, f"# Größe\n{SCAN}".replace("\n", "\r\n").encode(encoding), capsys)[0] == 0


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", 'no "id"'),
        ("id = space:77", "line 1"),
        (b"\x89PNG\r\n\x00\xff", "not valid TOML"),
        ("id = " + "[" * 5000, "not valid TOML"),
        ("id = 77", '"id" must be text'),
        ('id = "space:999"', "not the id of an entry"),
        ('id = "space:126"', "space:126:1, space:126:2"),
        ('id = "space:77"', "no fact"),
        ('id = "space:77"\norigni = "on 2"', 'unknown key "origni"'),
        ('id = "space:77"\nnumber = true', "whole number"),
        ('id = "space:77"\noperations = ["1"]', 'item 1 of "operations" must be a list'),
        ('id = "space:77"\n[[positions]]\nmultiplicity = 2', 'item 1 of "positions" has no "letter"'),
        ('id = "space:77"\norigin = "' + "1" * 5000 + '"', "longer than"),
        ("#" * 5_000_001, "limit"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "binary",
)
def test_a_malformed_file_gets_one_sentence(tmp_path, capsys, content, words):
    status, out, err = check(tmp_path, content, capsys)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "scan.toml" in err
    assert words in err


def test_a_folder_without_scans_is_refused(tmp_path):
    assert_refused(in_process("check", "--scans", tmp_path), "no scan files")
    assert_refused(in_process("check", "--scans", tmp_path / "absent"), "not a folder")


def test_the_report_page_links_each_entry_and_lists_each_erratum():
    page = report_page({scan.setting: body(Entry.of_setting(scan.setting)) for scan in read_folder(BUNDLED)})
    for scan in read_folder(BUNDLED):
        assert f'href="{scan.setting.id.replace(":", "/", 1).replace(":", "-")}.html"' in page
        assert all(erratum["should_read"] in page for erratum in scan.facts.get("errata", ()))
    assert "## Differences\n\nNone." in page


@pytest.mark.parametrize("text", ['origin\xa0=\xa0"on\xa02 on 4_2"', r'origin = "on\u00a02  on\u202f4_2"'])
def test_a_no_break_space_is_a_space(tmp_path, capsys, text):
    status, out, _ = check(tmp_path, f'id = "space:77"\n{text}', capsys)
    assert (status, "derived facts: 1 same;" in out) == (0, True)


@pytest.mark.parametrize(
    "text",
    [r'id = "\u001b[2J"', 'id = "space:77"\n"\\u001b[2J" = 1', 'id = "space:77"\norigin = "\\u001b\\u009b\\u202e"'],
)
def test_control_characters_never_reach_the_terminal(tmp_path, capsys, text):
    folder = tmp_path / "\x07"
    folder.mkdir()
    _, out, err = check(folder, text, capsys)
    assert r"\x1b" in out + err
    assert (out + err).replace("\n", "").isprintable()
