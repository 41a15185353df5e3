"""What the tests share: the folder of outside material, and ways to run the command."""

import cProfile
import io
import os
import subprocess
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from symatlas.cli import run

ROOT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("SYMATLAS_SHARED", ROOT.parent / "shared"))

needs_shared = pytest.mark.skipif(
    not (SHARED / "reference").is_dir(), reason="needs the third-party tables and files in ../shared"
)


def symatlas(*arguments, **options):
    """Run the command in a process of its own."""
    command = [sys.executable, "-m", "symatlas", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def in_process(*arguments, merged=False):
    """The same without the cost of starting Python, for tests that are not about streams, signals or environment."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(out if merged else err):
        status = run(list(map(str, arguments)))
    return subprocess.CompletedProcess(arguments, status, *(text.buffer.getvalue().decode() for text in (out, err)))


def interrupted(signal_number, file_name, *arguments):
    """Run the command with two workers, and signal its process group just as it writes that file."""
    command = [sys.executable, ROOT / "tests/interrupting.py", str(int(signal_number)), file_name, *arguments]
    environment = os.environ | {"SYMATLAS_WORKERS": "2"}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, start_new_session=True)


@contextmanager
def little_work():
    """A bound on function calls, which unlike one on time holds on any machine. It is about a second's worth."""
    with cProfile.Profile() as profile:
        yield
    assert sum(function.callcount for function in profile.getstats()) < 5_000_000


def pinned_digests():
    """The SHA-256 of each entry's JSON, by its file name in an export."""
    return dict(line.split()[::-1] for line in (ROOT / "tables.sha256").read_text().splitlines())


def assert_refused(result, *words):
    """One sentence on stderr, nothing on stdout, and exit status 2."""
    assert (result.returncode, result.stdout) == (2, ""), result.stderr
    assert result.stderr.startswith("error: ")
    assert result.stderr.count("\n") == 1, result.stderr
    assert all(word in result.stderr for word in words), result.stderr
