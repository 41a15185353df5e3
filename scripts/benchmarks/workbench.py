"""Time the workbench in Chromium, from a local server."""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright
from timing import SYMATLAS

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
FIRST = "-y+1/7,x,z+1/2"
LATER = [
    "P21/c (a,b,c; 1/5,0,0)",
    "Pnma (b,c,a; 0,1/7,0)",
    "F4/mmm",
    "P63/mmc (a,b,c; 0,0,1/4)",
    "Fd-3m:2 (a,b,c; 1/7,0,0)",
]


@contextmanager
def _served() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*SYMATLAS, "build", "--workbench", "--out", folder, "1"], check=True, capture_output=True)
        command = [*SYMATLAS, "serve", "--out", folder, "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                assert server.stdout
                yield server.stdout.readline().split()[2]
            finally:
                server.terminate()


def visit(address: str, chromium: str) -> list[float]:
    """Seconds until each answer stands in the page, in a new browser with an empty cache."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=FLAGS).new_page()
        seconds = []
        for name in (None, *LATER):
            if name:
                page.fill("textarea[name=generators]", name)
            start = time.perf_counter()
            if name:
                page.keyboard.press("Enter")
            else:
                page.goto(f"{address}workbench.html?{urlencode({'generators': FIRST})}", wait_until="commit")
            page.wait_for_function("document.getElementById('positions')", timeout=120_000)
            seconds.append(time.perf_counter() - start)
        return seconds


def run() -> None:
    if not (chromium := shutil.which("chromium")):
        sys.exit("Timing the workbench needs chromium on PATH.")
    with _served() as address:
        first, *later = map(statistics.median, zip(*[visit(address, chromium) for _ in range(3)]))
    print(f"{'workbench, first answer':<44}{first:7.2f} s (aim: 6)")
    print(f"{'workbench, later answers, median':<44}{statistics.median(later):7.2f} s (aim: 1.5)")
    print(f"{'workbench, later answers, slowest':<44}{max(later):7.2f} s", flush=True)
