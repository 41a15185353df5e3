"""The magnetic groups: one page, and what all of them add to the site."""

import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from playwright.sync_api import sync_playwright
from timing import SYMATLAS, compared, in_sympy_imports, measure, site_of_five_families

PAGE_BEFORE, FINDER_BEFORE = 278_099, 224_410
"""What `_loaded` gave for the site of the 760 entries alone."""


def _size(files: Iterable[Path]) -> int:
    return sum(path.stat().st_size for path in files if path.is_file())


def _loaded(site: Path) -> tuple[int, int]:
    """The bytes that the page of Pnma loads, and those that the finder's first answer adds."""
    addresses: set[str] = set()

    def total() -> int:
        return _size(Path(url2pathname(urlparse(each).path)) for each in addresses if each.startswith("file:"))

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.on("request", lambda request: addresses.add(request.url))
        page.goto((site / "space/62.html").as_uri(), wait_until="networkidle")
        entry = total()
        page.fill("#finder", "Pnma")
        page.wait_for_selector("[role=option]")
        return entry, total() - entry


def run() -> None:
    in_sympy_imports(["show", "227.131"], "Fd-3m'", at_most=3, aim=1.8)
    entries = site_of_five_families()
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch, "site")
        timing = measure("build, every family", [*SYMATLAS, "build", "--out", str(site)], "Built")
        compared(timing.seconds / entries.seconds, "times the 760 entries", "at most 5; aim: 3")
        compared(timing.megabytes, "MB of memory", "at most 2,000")
        compared(_size(site.rglob("*")) / 1e6, "MB on disk", "at most 1,000 with the sheets and the workbench")
        page, finder = _loaded(site)
        compared(page / PAGE_BEFORE, "times the bytes that an entry's page loaded before", "at most 1.2")
        compared(finder / FINDER_BEFORE, "times the bytes of the finder's first answer before", "at most 1.2")
