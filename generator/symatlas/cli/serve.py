"""`symatlas serve`."""

import errno
import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any

import click

from symatlas.catalogue.settings import settings
from symatlas.cli.build import build_site, folder_option
from symatlas.cli.choosing import notify
from symatlas.errors import OutputError
from symatlas.output.freshness import built_extras, built_settings, is_fresh

LOOPBACK = "127.0.0.1"


class _Handler(SimpleHTTPRequestHandler):
    # The system's own table may lack these, or on Windows have them wrong, and browsers then refuse the workbench.
    extensions_map = SimpleHTTPRequestHandler.extensions_map | {
        ".css": "text/css",
        ".js": "text/javascript",
        ".json": "application/json",
        ".pdf": "application/pdf",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # Or a browser may mix two builds.
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged."""

    def handle(self) -> None:
        with suppress(ConnectionError):  # A browser may leave in the middle of a page.
            super().handle()


class _Server(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64
    # On Windows this option would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"


def _listen(folder: Path, port: int) -> _Server:
    try:
        return _Server((LOOPBACK, port), partial(_Handler, directory=folder.absolute()))
    except OSError as error:
        fault = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise OutputError(f"Port {port} {fault}; choose another with --port.") from None


@click.command("serve")
@folder_option
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
def command(folder: Path, port: int) -> None:
    """Serve the website to this computer, building it first if it is missing or out of date.

    A site with sheets or the workbench is served as it is.
    """
    # The port is taken first, so that a busy one costs no build.
    with _listen(folder, port) as server:
        chosen = built_settings(folder) or settings()
        if not is_fresh(folder):
            if flags := " ".join(f"--{name}" for name in built_extras(folder).names):
                notify(f"This site is out of date, and is served as it is; symatlas build {flags} renews it.")
            else:
                build_site(folder, chosen)
        if len(chosen) < len(settings()):
            notify(f"This site has {len(chosen)} of the {len(settings())} entries; symatlas build makes them all.")
        with suppress(KeyboardInterrupt):
            click.echo(f"Serving at http://{LOOPBACK}:{server.server_address[1]}/ (Ctrl-C stops)")
            server.serve_forever()
