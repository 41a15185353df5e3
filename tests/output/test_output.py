"""Nothing is lost: not the previous output, and not a file that we did not write."""

import os
import signal
import stat
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from symatlas.errors import OutputError
from symatlas.output import check_writable, replacing_folder, write_file, write_folder, written_files

FIRST = {"index.html": "one", "space/1.html": "P1", "rod/1.html": "p1"}
SECOND = {"index.html": "two", "space/1.html": "P1", "layer/deep/1.html": "p1"}
MANIFEST = ".symatlas-site"


def tree(folder):
    return {p.relative_to(folder).as_posix(): p.read_text() if p.is_file() else None for p in folder.rglob("*")}


def files(folder):
    return {name: text for name, text in tree(folder).items() if text is not None and name != MANIFEST}


def python(code, *arguments):
    prelude = "import os, sys; from pathlib import Path; from symatlas.output import *; out = Path(sys.argv[1])\n"
    return subprocess.run([sys.executable, "-c", prelude + code, *arguments], capture_output=True, text=True)


@pytest.fixture
def site(tmp_path):
    write_folder(tmp_path / "site", "site", FIRST)
    return tmp_path / "site"


def test_a_file_keeps_its_permissions_and_a_new_one_follows_the_umask(tmp_path):
    previous = os.umask(0o027)
    try:
        write_file(tmp_path / "a", "α")
    finally:
        os.umask(previous)
    assert ((tmp_path / "a").read_bytes(), stat.S_IMODE((tmp_path / "a").stat().st_mode)) == ("α".encode(), 0o640)
    (tmp_path / "a").chmod(0o600)
    write_file(tmp_path / "a", b"new")
    assert (tree(tmp_path), stat.S_IMODE((tmp_path / "a").stat().st_mode)) == ({"a": "new"}, 0o600)


def test_a_link_stays_a_link(tmp_path):
    (tmp_path / "link").symlink_to("target")
    write_file(tmp_path / "link", "text")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "target").read_text() == "text"


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe, heard = tmp_path / "pipe", []
    os.mkfifo(pipe)
    check_writable(pipe)
    reader = threading.Thread(target=lambda: heard.append(pipe.read_text()), daemon=True)
    reader.start()
    write_file(pipe, "text")
    assert pipe.is_fifo()
    reader.join()
    assert heard == ["text"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [("missing/a", "does not exist"), (".", "is a folder"), ("file/a", "is a file"), ("loop", "symbolic links")],
)
def test_an_unwritable_file_is_known_beforehand(tmp_path, name, reason):
    (tmp_path / "file").write_text("mine")
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(OutputError, match=reason):
        check_writable(tmp_path / name)
    assert tree(tmp_path) == {"file": "mine", "loop": None}


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anywhere")
def test_read_only_places_are_refused(site):
    (site / "index.html").chmod(0o444)
    with pytest.raises(OutputError, match="read-only"):
        write_file(site / "index.html", "new")
    (site / "rod").chmod(0o555)
    with pytest.raises(OutputError, match="permission denied"):
        write_folder(site, "site", SECOND)
    assert files(site) == FIRST


@pytest.mark.parametrize("call", ["write_file(out / 'index.html', big)", "write_folder(out, 'site', {'a': big})"])
def test_a_write_that_runs_out_of_room_leaves_the_previous_output(site, call):
    before = tree(site)
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)); big = 'x' * 5000\n"
    assert "OutputError: Cannot write" in python(limit + call, site).stderr
    assert tree(site) == before


def test_stale_files_go_and_foreign_ones_stay(site):
    (site / "CNAME").write_text("mine")
    (site / "space/notes.txt").write_text("mine")
    write_folder(site, "site", SECOND)
    assert files(site) == SECOND | {"CNAME": "mine", "space/notes.txt": "mine"}
    assert not (site / "rod").exists()
    assert written_files(site, "site") == sorted(SECOND)


def test_a_stale_file_that_was_edited_stays(site):
    (site / "rod/1.html").write_text("edited")
    write_folder(site, "site", SECOND)
    assert files(site) == SECOND | {"rod/1.html": "edited"}


def test_the_result_does_not_depend_on_history_or_order(site, tmp_path):
    write_folder(site, "site", SECOND)
    write_folder(tmp_path / "fresh", "site", reversed(SECOND.items()))
    assert tree(site) == tree(tmp_path / "fresh")


def test_kinds_of_output_share_a_folder(site):
    write_folder(site, "export", {"a.json": "{}"})
    write_folder(site, "site", FIRST)
    assert files(site).items() >= (FIRST | {"a.json": "{}"}).items()


def test_the_current_folder_can_be_the_output(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_folder(Path(), "site", FIRST)
    write_folder(Path(), "site", SECOND)
    assert files(Path.cwd()) == SECOND


@pytest.mark.parametrize("name", ["index.html", "space", MANIFEST, ".symatlas-unfinished/new/a", "index.html/a"])
def test_a_foreign_file_in_the_way_is_refused_before_the_work(tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = tree(tmp_path)
    with pytest.raises(OutputError, match="did not write"), replacing_folder(tmp_path, "site", FIRST):
        pytest.fail("the work began")
    with pytest.raises(OutputError, match="did not write"):
        write_folder(tmp_path, "site", FIRST)
    assert tree(tmp_path) == before


def test_a_file_is_no_folder(site):
    for path in (site / "index.html", site / "index.html/below"):
        with pytest.raises(OutputError, match="not a folder"):
            write_folder(path, "site", FIRST)
    assert files(site) == FIRST


def test_links_in_the_folder_are_not_followed(site, tmp_path):
    (site / "rod").rename(tmp_path / "elsewhere")
    (site / "rod").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(OutputError, match="holds rod"):
        write_folder(site, "site", FIRST | {"rod/1.html": "new"})
    write_folder(site, "site", SECOND)
    assert tree(tmp_path / "elsewhere") == {"1.html": "p1"}


def test_a_manifest_cannot_name_files_outside(site, tmp_path):
    (tmp_path / "outside").write_text(FIRST["index.html"])
    listing = (site / MANIFEST).read_text()
    (line,) = (line for line in listing.splitlines(keepends=True) if "index.html" in line)
    names = ("../outside", str(tmp_path / "outside"), "space/../../outside")
    (site / MANIFEST).write_text(listing + "".join(line.replace("index.html", name) for name in names))
    write_folder(site, "site", SECOND)
    assert (tmp_path / "outside").exists()


def test_a_failed_first_run_leaves_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt), replacing_folder(tmp_path / "a/b", "site") as new:
        (new / "half").write_text("done")
        raise KeyboardInterrupt
    assert tree(tmp_path) == {}


@pytest.mark.parametrize("step", range(6))
def test_an_interruption_after_any_move_is_undone(site, monkeypatch, step):
    before, moves, replace = tree(site), iter(range(100)), Path.replace

    def interrupted(source, target):
        replace(source, target)
        if next(moves) == step:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_folder(site, "site", SECOND)
    assert tree(site) == before


def test_a_killed_run_leaves_the_output_whole_and_the_next_one_tidies_up(site):
    code = "with replacing_folder(out, 'site') as new: (new / 'half').touch(); os.kill(os.getpid(), 9)"
    assert python(code, site).returncode == -signal.SIGKILL
    assert files(site).items() >= FIRST.items()
    write_folder(site, "site", SECOND)
    assert files(site) == SECOND


def test_a_second_run_at_the_same_time_is_refused(site):
    with replacing_folder(site, "site") as new:
        (new / "a").write_text("first")
        assert "another symatlas command" in python("write_folder(out, 'site', {})", site).stderr
    assert files(site) == {"a": "first"}


def test_an_edited_file_of_ours_is_kept_beside_the_new_one(tmp_path):
    notices = []
    write_folder(tmp_path, "site", {"index.html": "first", "gone.html": "first"})
    for edit in ("mine", "mine again"):
        (tmp_path / "index.html").write_text(edit)
        write_folder(tmp_path, "site", {"index.html": "second"}, notices.append)
    texts = {path.name: path.read_text() for path in tmp_path.glob("*.html*")}
    assert texts == {"index.html": "second", "index.html.edited": "mine", "index.html.edited1": "mine again"}
    assert [notice.split()[0] for notice in notices] == ["Removed", "index.html", "index.html"]
