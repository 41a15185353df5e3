"""The examples in the README and the manual."""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, in_process

PAGES = [ROOT / "README.md", *sorted((ROOT / "site_src").rglob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
TIMED_PROGRESS = re.compile(r"^[\w ]+: \d+ (of \d+ class(es)?|class(es)? so far)\n", re.MULTILINE)
"""A slow machine prints these where a quick one does not."""
PLAIN_COMMAND = re.compile(r"""symatlas(?:[\w ,.:/=+-]|"[^"$`!\\]*"|'[^']*')*""")
"""One in which a shell would only remove the quotes."""


def typed(command):
    """The result, with both streams in `stdout`, as a terminal shows them."""
    if PLAIN_COMMAND.fullmatch(command):
        return in_process(*shlex.split(command)[1:], merged=True)
    return subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pages_with("console")
def test_commands_print_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, expected = re.fullmatch(
                r"(.*<<'?(?P<end>\w+)'?\n(?s:.*?)\n(?P=end)|.*)\n((?s:.*))", example
            ).group(1, 3)
            result = typed(command)
            printed = TIMED_PROGRESS.sub("", result.stdout)
            assert doctest.OutputChecker().check_output(expected, printed, FLAGS), f"$ {command}\n{printed}"
            assert result.returncode == (2 if "error: " in expected else 0), command


@pages_with("pycon")
def test_python_sessions_print_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(session)
    assert attempted
    assert not failed
