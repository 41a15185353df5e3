"""Building with and without the workbench, where npm is missing or gives the wrong thing."""

import shutil
import sys

import pytest

from support import assert_refused, in_process
from symatlas.output import manifest
from symatlas.site.bundle.npm import PYODIDE
from symatlas.site.freshness import STAMP
from websites import contents


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plain")
    assert in_process("build", "--out", folder, "frieze:1").returncode == 0
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "site")


@pytest.fixture
def programs(tmp_path, monkeypatch):
    """An empty folder that is all of PATH."""
    (tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    return tmp_path / "bin"


@pytest.fixture
def outdated_full_site(folder, monkeypatch):
    for name in ("workbench.html", "frieze/1.pdf", STAMP):
        (folder / name).write_text("old")
    (folder / ".symatlas-site").unlink()
    (folder / ".symatlas-site").write_text(manifest.dumps(manifest.of_folder(folder)))
    monkeypatch.setattr("symatlas.site.server.Server.serve_forever", lambda server: None)
    return folder


def test_a_plain_site_has_no_part_of_the_workbench_and_no_link_to_it(built):
    files = contents(built)
    assert [name for name in files if "workbench" in name] == ["manual/workbench.html"]
    for name in ("index.html", "frieze/1.html", "manual/workbench.html"):
        assert b"symatlas-workbench" not in files[name]
        assert b">Workbench</a>" not in files[name]
    assert b"<p>The workbench runs" in files["manual/workbench.html"]


def test_without_npm_nothing_is_built_or_lost(built, folder, programs):
    assert_refused(in_process("build", "--workbench", "--out", folder), "npm")
    assert contents(folder) == contents(built)


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for npm is a shell script")
@pytest.mark.parametrize(
    ("script", "words"),
    [
        ('echo other > "pyodide-{version}.tgz"', "pinned digest"),
        ("echo 'npm error code ENOTFOUND' >&2; exit 1", "ENOTFOUND"),
    ],
)
def test_a_failed_or_altered_download_is_refused(built, folder, programs, script, words):
    for name in ("npm", "node"):
        (programs / name).write_text(f"#!/bin/sh\n{script.format(version=PYODIDE.version)}\n")
        (programs / name).chmod(0o755)
    assert_refused(in_process("build", "--workbench", "--out", folder, "frieze:2"), "pyodide", words)
    assert contents(folder) == contents(built)


@pytest.mark.parametrize("lost", [(), (".symatlas-site",)])
def test_serve_keeps_a_full_site_as_it_is_even_in_a_copy_without_hidden_files(outdated_full_site, lost):
    for name in lost:
        (outdated_full_site / name).unlink()
    before = contents(outdated_full_site)
    result = in_process("serve", "--out", outdated_full_site, "--port", 0)
    assert "Serving at" in result.stdout
    assert "served as it is; symatlas build --sheets --workbench" in result.stderr
    assert "1 of the 2467" in result.stderr
    assert contents(outdated_full_site) == before


def test_a_plain_build_leaves_nothing_of_a_full_site(built, outdated_full_site):
    assert in_process("build", "--out", outdated_full_site, "frieze:1").returncode == 0
    assert contents(outdated_full_site) == contents(built)
