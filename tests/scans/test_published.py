"""`symatlas check --site`, and the report that a build publishes."""

import shutil

import pytest

from symatlas.cli import run
from symatlas.scans.transcriptions import BUNDLED


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("published") / "site"
    assert run(["build", "--out", str(folder), "1", "77", "144"]) == 0
    return folder


@pytest.fixture
def check(built, tmp_path, capsys):
    """Of No. 77 in a copy of the site, after a change to its file."""
    shutil.copytree(built / "space", tmp_path / "site/space")
    shutil.copy(BUNDLED / "space-77.toml", tmp_path)

    def changed(change):
        change(tmp_path / "site/space/77.html")
        return run(["check", "--site", str(tmp_path / "site"), "--scans", str(tmp_path)]), capsys.readouterr().out

    return changed


def rewritten(change):
    return lambda path: path.write_bytes(change(path.read_bytes()))


def test_a_built_page_passes_with_no_break_spaces_too(check):
    assert check(rewritten(lambda data: data.replace(b"on 2 on", "on\xa02&nbsp;on".encode())))[0] == 0


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (rewritten(lambda data: data.replace(b"Minimal", b"Maximal")), "supergroups, wording"),
        (rewritten(lambda data: data.replace(b"<h2>Origin", b"<h2>\x1b[2JOrigin")), r"\x1b"),
        (rewritten(lambda data: data[:-30]), "space/77.html is cut short"),
        (rewritten(lambda data: b""), "is cut short"),
        (rewritten(lambda data: b"\x89PNG\xff"), "is not UTF-8"),
        (rewritten(lambda data: b"<html>Not found</html>"), "page: nothing"),
        (lambda path: path.unlink(), "space/77.html is missing"),
        (lambda path: shutil.copy(path.with_name("144.html"), path), "page: 144"),
    ],
)
def test_the_file_itself_is_read(check, change, words):
    status, out = check(change)
    assert status == 1
    assert words in out
    assert "\x1b" not in out


def test_a_partial_build_may_lack_excerpts_but_no_full_scan(built, capsys):
    assert run(["check", "--site", str(built)]) == 1
    out, err = capsys.readouterr()
    assert (out.count("is missing"), err) == (8, "note: This build leaves out 49 of the 50 entries with excerpts.\n")
    assert "Excerpts: 1\n" in out


def test_a_folder_without_a_site_is_refused(tmp_path, capsys):
    for folder in (tmp_path, tmp_path / "absent"):
        assert run(["check", "--site", str(folder)]) == 2
        assert "holds no built site" in capsys.readouterr().err


def test_the_published_report_counts_excerpts_apart_and_names_what_is_not_built(built):
    scans, excerpts = (built / "check.html").read_text(encoding="utf-8").split('id="excerpts"')
    assert 'href="space/77.html"' in scans and 'href="space/144.html"' not in scans
    assert 'href="space/144.html"' in excerpts
    assert "<code>space:194</code>" in excerpts.partition("Not in this build")[2]
