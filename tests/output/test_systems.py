"""What differs on Windows: wildcards, line ends and locks. These tests run on any system."""

import json
import subprocess
import sys

import pytest

from support import assert_refused, in_process
from symatlas.output import replacing_folder, write_folder

FILES = {"index.json": "{\n}\n", "space-1.json": "[\n1\n]\n", "gone.json": "[\n]\n"}
LATER = {"index.json": FILES["index.json"], "space-1.json": "[\n2\n]\n"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def checkout(tmp_path):
    """An export as git checks it out on Windows, with its manifest."""
    write_folder(tmp_path / "checkout", "export", FILES)
    for path in (tmp_path / "checkout").iterdir():
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    return tmp_path / "checkout"


def test_a_checkout_with_crlf_is_unedited(checkout, tmp_path):
    write_folder(checkout, "export", LATER)
    write_folder(tmp_path / "fresh", "export", LATER)
    assert contents(checkout) == contents(tmp_path / "fresh")


def test_so_is_one_without_its_manifest(checkout, tmp_path):
    (checkout / ".symatlas-export").unlink()
    write_folder(checkout, "export", FILES)
    write_folder(tmp_path / "fresh", "export", FILES)
    assert contents(checkout) == contents(tmp_path / "fresh")


def test_an_edit_in_such_a_checkout_is_kept(checkout):
    (checkout / "space-1.json").write_bytes(b"[\r\n7\r\n]\r\n")
    write_folder(checkout, "export", LATER)
    assert {name: text for name, text in contents(checkout).items() if "edited" in name} == {
        "space-1.json.edited": b"[\r\n7\r\n]\r\n"
    }


def test_a_folder_is_locked_while_it_is_written_and_no_longer(tmp_path):
    code = "import sys, pathlib, symatlas.output as o; o.write_folder(pathlib.Path(sys.argv[1]), 'site', {'b': ''})"
    command = [sys.executable, "-c", code, tmp_path]
    with replacing_folder(tmp_path, "site"):
        assert b"another symatlas command" in subprocess.run(command, capture_output=True).stderr
    subprocess.run(command, check=True)
    assert set(contents(tmp_path)) == {".symatlas-site", "b"}


def test_wildcards_are_expanded_in_the_names_of_files_only(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "run [1]").mkdir()
    for name in ("b.txt", "a.txt", "[a].txt", "run [1]/c.txt", "P 3x"):
        (tmp_path / name).write_text("-x,-y,-z\n")

    def identified(*patterns):
        records = json.loads(in_process("identify", "--format", "json", *patterns).stdout)
        return [record["file"].replace("\\", "/") for record in records]

    assert identified("?.txt", "run [1]/*.txt") == ["a.txt", "b.txt", "run [1]/c.txt"]
    assert identified("[a].txt") == ["[a].txt"]
    assert identified("**/c.*") == ["run [1]/c.txt"]
    assert_refused(in_process("identify", "*.cif"), "*.cif")
    assert_refused(in_process("transform", "?.txt", "--to", "1", "--out", "-"), "2 files")
    assert json.loads(in_process("show", "P 3*", "--format", "json").stdout)["id"] == "space:146:R"
