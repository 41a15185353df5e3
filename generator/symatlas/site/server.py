"""A static web server for this computer alone."""

import errno
import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any

from symatlas.errors import OutputError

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


class Server(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64
    # On Windows this option would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"


def listen(folder: Path, port: int) -> Server:
    try:
        return Server((LOOPBACK, port), partial(_Handler, directory=folder.absolute()))
    except OverflowError:
        raise OutputError("A port is a number from 0 to 65535.") from None
    except OSError as error:
        fault = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise OutputError(f"Port {port} {fault}; choose another with --port.") from None
