"""`symatlas serve`, on a port of its own choosing."""

import re
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import pytest

from support import assert_refused, in_process
from symatlas import build, kinds
from symatlas.cli import run
from symatlas.site.freshness import STAMP, is_fresh
from symatlas.site.server import Server


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    build(folder, "space:77")
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "site")


@contextmanager
def serving(folder):
    """Yields the port and what was printed before it. Ctrl-C must then end the server quietly."""
    with subprocess.Popen(
        [sys.executable, "-m", "symatlas", "serve", "--out", folder, "--port", "0"],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job ignores it.
    ) as server:
        try:
            said = ""
            while not (address := re.search(r"http://127\.0\.0\.1:(\d+)/", said)):
                line = server.stdout.readline()
                assert line, said
                said += line
            yield int(address[1]), said
        finally:
            server.send_signal(signal.SIGINT)
        assert (server.stdout.read(), server.wait()) == ("", 0)


def fetch(port, path):
    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read()


def test_a_fresh_site_is_served_as_it_is(folder):
    with serving(folder) as (port, said):
        assert "Built" not in said
        assert "1 of the 2467" in said
        assert fetch(port, "/") == (200, (folder / "index.html").read_bytes())
        assert fetch(port, "/space/77.html") == (200, (folder / "space/77.html").read_bytes())
        assert fetch(port, "/space/78.html")[0] == 404


def test_a_site_that_lacks_a_file_is_built_again_with_its_entries(folder):
    (folder / "space/77.html").unlink()
    with serving(folder) as (port, said):
        assert "Built 1 entry" in said
        assert fetch(port, "/space/77.html")[0] == 200


def test_a_site_from_other_sources_is_not_fresh(folder):
    assert is_fresh(folder)
    (folder / STAMP).write_text("0" * 64 + "\n")
    assert not is_fresh(folder)


def test_a_missing_site_is_built_whole_and_served_on_loopback(tmp_path, monkeypatch):
    events = []
    monkeypatch.setattr("symatlas.api.serve.build_pages", lambda folder, chosen, *_: events.append(chosen))
    monkeypatch.setattr(Server, "serve_forever", lambda server: events.append(server.server_address[0]))
    assert run(["serve", "--out", str(tmp_path), "--port", "0"]) == 0
    assert events == [kinds.listed(kinds.families()), "127.0.0.1"]


def test_a_busy_port_is_refused_before_any_build(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert_refused(in_process("serve", "--port", port), str(port), "in use", "--port")
    assert not list(tmp_path.iterdir())
