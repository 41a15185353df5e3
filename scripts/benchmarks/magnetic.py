"""The magnetic groups: one page, and what all of them add to the site."""

import subprocess
import tempfile
from pathlib import Path

from timing import SYMATLAS, compared, in_sympy_imports, measure, site_of_five_families

PAGE = "space/62.html"


def _megabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def run() -> None:
    in_sympy_imports(["show", "227.131"], "Fd-3m'", at_most=3, aim=1.8)
    entries = site_of_five_families()
    with tempfile.TemporaryDirectory() as scratch:
        whole, alone = Path(scratch, "whole"), Path(scratch, "alone")
        timing = measure("build, every family", [*SYMATLAS, "build", "--out", str(whole)], "Built")
        compared(timing.seconds / entries.seconds, "times the 760 entries", "at most 5; aim: 3")
        compared(timing.megabytes, "MB of memory", "at most 2,000")
        compared(_megabytes(whole), "MB on disk", "at most 1,000 with the sheets and the workbench")
        subprocess.run([*SYMATLAS, "build", "--out", str(alone), "space:62"], check=True, capture_output=True)
        growth = (whole / PAGE).stat().st_size / (alone / PAGE).stat().st_size
        compared(growth, f"times the bytes of {PAGE} without its links", "at most 1.2")
