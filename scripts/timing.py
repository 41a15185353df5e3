"""What the benchmarks share: the time and peak memory of a process, and the jobs that others are measured against."""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import psutil

SYMATLAS = [sys.executable, "-m", "symatlas"]
GAP_PACKAGES = "gap-core gap-cryst gap-transgrp gap-primgrp gap-smallgrp"
FIVE_FAMILIES = ["space", "layer", "rod", "plane", "frieze"]


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def _resident(process: psutil.Popen) -> int:
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            total += member.memory_info().rss
    return total


def _once(command: list[str], expected: str) -> Timing:
    """Memory is the sum over the process and its workers, sampled ten times a second."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        # Polling often keeps the clock exact; reading the memory that often would disturb it.
        sampled = start
        while process.poll() is None:
            time.sleep(0.005)
            if time.perf_counter() - sampled > 0.1:
                sampled, peak = time.perf_counter(), max(peak, _resident(process))
        seconds = time.perf_counter() - start
        output.seek(0)
        text = output.read()
    if process.returncode or expected not in text:
        sys.exit(f"{' '.join(command[:5])} failed:\n{text[-2000:]}")
    return Timing(seconds, peak / 1e6)


def measure(name: str, command: list[str], expected: str = "", runs: int = 1) -> Timing:
    """Print a row with the median time and the peak memory. Each run has an empty folder, and must print `expected`."""
    timings = [_once(command, expected) for _ in range(runs)]
    seconds, megabytes = statistics.median(t.seconds for t in timings), max(t.megabytes for t in timings)
    print(f"{name:<44}{seconds:7.2f} s {megabytes:6.0f} MB", flush=True)
    return Timing(seconds, megabytes)


def compared(figure: float, unit: str, target: str) -> None:
    """Print a figure under the row that it comes from, with its limit and aim."""
    print(f"    {figure:,.2f} {unit} ({target})", flush=True)


def in_sympy_imports(arguments: list[str], expected: str, at_most: float, aim: float, name: str = "") -> None:
    """Time a short command against `import sympy`, which is timed anew beside it, as a machine's speed drifts."""
    sympy = statistics.median(_once([sys.executable, "-c", "import sympy"], "").seconds for _ in range(9))
    timing = measure(name or " ".join(arguments), [*SYMATLAS, *arguments], expected, runs=9)
    compared(timing.seconds / sympy, f"imports of sympy, of {sympy:.2f} s each", f"at most {at_most}; aim: {aim}")


def gap(program: str) -> list[str]:
    """The command that runs a program in GAP, with Cryst loaded."""
    if not (path := shutil.which("gap")):
        sys.exit(f"The benchmark needs GAP Cryst. On Debian: apt-get install {GAP_PACKAGES}")
    return [path, "-q", "-b", "-c", f'LoadPackage("cryst");; {program} QUIT;']


@cache
def site_of_five_families() -> Timing:
    """Built once, whichever topics compare with it."""
    return measure("build, 760 entries", [*SYMATLAS, "build", *FIVE_FAMILIES], "760")
