"""`symatlas build` for a few entries: its links, its bytes, and that nothing is lost."""

import errno
import os
import shutil
import signal
import sys
from pathlib import Path

import pytest

from support import assert_refused, in_process, interrupted, symatlas
from symatlas.cli import run
from websites import broken_references, contents

# Enough for two workers.
GROUPS = ["space:126:1", "rod:41:2", "layer:55", *(f"plane:{number}" for number in range(1, 13))]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("partial") / "a b" / "site"
    result = in_process("build", "--out", folder, *GROUPS)
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout == f"Built 15 entries: open {folder / 'index.html'}\n"
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "site")


def test_a_partial_site_links_only_to_what_is_there(built):
    files = contents(built)
    assert {name for name in files if name.startswith("space/")} == {
        "space/index.html",
        "space/126-1.html",
        "space/126-1.json",
        "space/126-1.solid.js",
    }
    assert b'href="../space/126-1.html"' in files["space/index.html"]
    assert not broken_references(files)


def test_the_bytes_depend_on_no_seed_locale_date_or_worker(built, tmp_path):
    elsewhere = {
        "PYTHONHASHSEED": "7",
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "TZ": "Pacific/Kiritimati",
        "SOURCE_DATE_EPOCH": "1000000000",
        "SYMATLAS_WORKERS": "2",
    }
    assert symatlas("build", *reversed(GROUPS), cwd=tmp_path, env=os.environ | elsewhere).returncode == 0
    assert contents(tmp_path / "site") == contents(built)


def test_a_new_build_removes_its_old_pages_and_no_other_file(folder):
    theirs = [folder / "notes.txt", folder / "space" / "mine.html"]
    for path in theirs:
        path.write_text("mine")
    assert run(["build", "--out", str(folder), "space:1"]) == 0
    assert [path.read_text() for path in theirs] == ["mine", "mine"]
    assert {path.name for path in (folder / "space").iterdir()} == {
        "index.html",
        "1.html",
        "1.json",
        "1.solid.js",
        "mine.html",
    }


def test_a_page_of_someone_else_is_not_replaced(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert_refused(in_process("build", "--out", tmp_path), "index.html")
    assert contents(tmp_path) == {"index.html": b"mine"}


def test_a_folder_that_cannot_be_made_is_refused(tmp_path):
    (tmp_path / "file").touch()
    assert_refused(in_process("build", "--out", tmp_path / "file" / "site"), "file")


@pytest.mark.parametrize(("name", "word"), [("space:231", "231"), ("Hall: -P 1 (x+1/8,y,z)", "unlisted")])
def test_a_name_without_a_page_is_refused(tmp_path, monkeypatch, name, word):
    monkeypatch.chdir(tmp_path)
    assert_refused(in_process("build", name), word)
    assert not list(tmp_path.iterdir())


def test_the_refusal_quotes_the_name_that_is_unlisted(tmp_path):
    name = "Hall: -P 1 (x+1/8,y,z)"
    assert_refused(in_process("build", "--out", tmp_path, "1", name, "2"), f'"{name}" is an unlisted setting')


@pytest.mark.parametrize("last_straw", ["reading.md", "2.json"])
def test_a_full_disk_leaves_the_previous_site(built, folder, last_straw, monkeypatch, capsys):
    write_bytes = Path.write_bytes

    def write_until_full(path, content):
        if path.name == last_straw:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    assert run(["build", "--out", str(folder), "space:1", "space:2"]) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert message.startswith("error: ")
    assert contents(folder) == contents(built)


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C to a process group")
def test_ctrl_c_leaves_the_previous_site(built, folder):
    result = interrupted(signal.SIGINT, "space/2.json", "build", "--out", folder, "space:1", "space:2", *GROUPS)
    assert (result.returncode, result.stdout, result.stderr) == (130, "", "Interrupted.\n")
    assert contents(folder) == contents(built)
