import json
import os
import subprocess
import sys

import pytest

from support import assert_refused, in_process, symatlas
from symatlas import __version__


def test_list_has_every_entry():
    assert len(in_process("list").stdout.splitlines()) == 760
    assert in_process("list", "frieze").stdout.splitlines()[-1].split() == ["frieze:7", "p2mg", "p", "2", "m", "g"]


def test_version():
    assert symatlas("--version").stdout == f"symatlas {__version__}\n"


def test_a_choice_of_setting_is_one_line_on_stderr():
    result = symatlas("show", "Fd-3m", "--format", "json")
    assert json.loads(result.stdout)["id"] == "space:227:2"
    assert result.stderr.count("\n") == 1
    assert "227:1" in result.stderr
    assert in_process("show", "227:2").stderr == ""


def test_generators_are_shown_in_their_own_setting():
    entry = json.loads(in_process("show", "--generators", "-y+1/7,x,z+1/2", "--format", "json").stdout)
    assert (entry["id"], entry["number"], entry["standard"]["id"]) == (None, 77, "space:77")
    assert entry["standard"]["p"] == ["1/14", "1/14", "0"]
    assert entry["positions"][-1]["coordinates"] == ["1/14,1/14,z", "1/14,1/14,z+1/2"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["show"],
        ["show", "P5"],
        ["show", "77", "--generators", "x,y,z"],
        ["show", "77", "--format", "pdf"],
        ["show", "55", "--family", "layer"],
        ["show", "--generators", "z,x,y", "--family", "layer"],
        ["list", "cubes"],
        ["draw"],
    ],
    ids=" ".join,
)
def test_bad_input_gets_one_sentence(arguments):
    assert_refused(in_process(*arguments))


def run_into(stdout, *arguments):
    command = [sys.executable, "-m", "symatlas", *arguments]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize("arguments", [["list"], ["show", "77"]], ids=" ".join)
def test_a_closed_pipe_ends_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    result = run_into(writing, *arguments)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gets_one_sentence():
    with open("/dev/full", "w") as full:
        result = run_into(full, "show", "77")
    assert result.returncode == 2
    assert result.stderr == "error: The output cannot be written: No space left on device.\n"


def shown(*arguments):
    return json.loads(in_process("show", *arguments, "--format", "json").stdout)["id"]


def test_repeated_generators_all_count():
    assert shown("--generators=-x,-y,z", "--generators=x,-y,-z") == "space:16"


def test_a_word_of_a_name_may_start_with_a_minus():
    assert [shown("P", "-1"), shown("F", "d", "-3", "m"), shown("-P 2ybc")] == ["space:2", "space:227:2", "space:14:b1"]
    assert_refused(in_process("show", "14", "--formt", "json"), "--formt")
    assert_refused(in_process("show", "-x,-y,z"), "--generators")


def in_shell(line):
    environment = {**os.environ, "PYTHON": sys.executable, "PYTHONUNBUFFERED": "1"}
    return subprocess.run(line, shell=True, capture_output=True, text=True, env=environment)


def test_output_that_is_cut_short_or_closed_is_an_error(tmp_path):
    assert_refused(in_shell(f'ulimit -f 20; "$PYTHON" -m symatlas show 227:2 --format html > {tmp_path}/cut.html'))
    assert_refused(in_shell('"$PYTHON" -m symatlas list >&-'))


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_a_notice_that_cannot_be_written_does_not_cost_the_result(redirection):
    result = in_shell(f'"$PYTHON" -m symatlas show 14 {redirection}')
    assert (result.returncode, result.stdout.split()[0]) == (0, "P2_1/c")
