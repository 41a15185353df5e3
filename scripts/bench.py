"""Time symatlas beside GAP Cryst, as whole processes from a cold start. Run it with `make bench`."""

import compileall
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import psutil

import symatlas
from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.groups.family import SPACE
from symatlas.render.cif import document

SYMATLAS = [sys.executable, "-m", "symatlas"]
GAP_PACKAGES = "gap-core gap-cryst gap-transgrp gap-primgrp gap-smallgrp"
GAP_JOB = 'LoadPackage("cryst");; Print(Sum([1..230], i -> Length({})), "\\n"); QUIT;'
GAP_LOW_INDEX = """LoadPackage("cryst");; group := Image(IsomorphismFpGroup(SpaceGroupIT(3, 221)));;
Print(Length(LowIndexSubgroupsFpGroup(group, 8)) - 1, " classes\\n"); QUIT;"""
POSITIONS = """
import symatlas, warnings
warnings.simplefilter("ignore")
rows = [(p.multiplicity, p.letter, p.site_symmetry, p.coordinates)
        for number in range(1, 231) for p in symatlas.group(number).positions]
print(len(rows))
"""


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


def measure(name: str, command: list[str], expected: str = "", runs: int = 1) -> float:
    timings = [_once(command, expected) for _ in range(runs)]
    seconds = statistics.median(timing.seconds for timing in timings)
    print(f"{name:<44}{seconds:7.2f} s {max(timing.megabytes for timing in timings):6.0f} MB", flush=True)
    return seconds


def write_structures(folder: Path, count: int = 500, atoms: int = 50) -> list[str]:
    """One CIF for each of the last listed settings, with one atom in five on a position drawn at random."""
    rng, paths = random.Random(0), []
    for number, setting in enumerate(settings(SPACE)[-count:]):
        entry = Entry.of_setting(setting)
        gamma = 120 if entry.system in ("trigonal", "hexagonal") and setting.label != "R" else 90
        lines = [f"_cell_length_{edge} 12.5" for edge in "abc"]
        lines += ["_cell_angle_alpha 90", "_cell_angle_beta 90", f"_cell_angle_gamma {gamma}"]
        lines += ["loop_", "_atom_site_label", *(f"_atom_site_fract_{axis}" for axis in "xyz")]
        for atom in range(atoms):
            site = (entry.positions[0] if atom % 5 else rng.choice(entry.positions)).orbit.sites[0]
            point = site([rng.randrange(10_000) * Fraction(1, 10_000) for _ in "xyz"])
            lines.append(f"C{atom} " + " ".join(f"{float(x):.4f}" for x in point))
        path = folder / f"{number}.cif"
        path.write_text(document(entry) + "\n".join(lines) + "\n", encoding="utf-8")
        paths.append(str(path))
    return paths


def main() -> None:
    if not (gap := shutil.which("gap")):
        sys.exit(f"The benchmark needs GAP Cryst. On Debian: apt-get install {GAP_PACKAGES}")
    # As pip does on installing; an editable checkout may lack its bytecode.
    compileall.compile_dir(Path(symatlas.__file__).parent, quiet=1)
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}\n")

    def gap_job(call: str) -> list[str]:
        return [gap, "-q", "-b", "-c", GAP_JOB.format(call)]

    first = measure("GAP Cryst: positions", gap_job("WyckoffPositions(SpaceGroupIT(3,i))"), "1731")
    call = "MaximalSubgroupClassReps(SpaceGroupIT(3,i), rec(primes:=[2,3]))"
    both = first + measure("GAP Cryst: maximal subgroups", gap_job(call), "2649")
    positions = measure("positions of the 230 space groups", [sys.executable, "-c", POSITIONS], "1731", runs=5)
    export = measure("export, 760 entries", [*SYMATLAS, "export", "tables"], "760")
    build = measure("build, 760 entries", [*SYMATLAS, "build"], "760")
    sheets = measure("build --sheets, 760 entries", [*SYMATLAS, "build", "--sheets"], "760")
    sympy = measure("import sympy", [sys.executable, "-c", "import sympy"], runs=9)
    show = measure("show 227", [*SYMATLAS, "show", "227"], "Fd-3m", runs=9)
    subgroups = [*SYMATLAS, "subgroups", "221"]
    tilt = measure("subgroups 221 62 --index 24", [*subgroups, "62", "--index", "24"], "Pnma", runs=9)
    counted = measure("GAP: subgroups of No. 221 to index 8", [gap, "-q", "-b", "-c", GAP_LOW_INDEX], "72 classes", 3)
    named = measure("subgroups 221 --max-index 8", [*subgroups, "--max-index", "8"], "72 conjugacy classes", runs=3)
    measure("sheet, 230 space groups", [*SYMATLAS, "sheet", *map(str, range(1, 231)), "--out", "all.pdf"])
    with tempfile.TemporaryDirectory() as folder:
        measure("identify, 500 files of 50 atoms", [*SYMATLAS, "identify", *write_structures(Path(folder))])
    subprocess.run([sys.executable, Path(__file__).with_name("bench_workbench.py")], check=True)
    print(f"\npositions: {first / positions:.1f} times as fast as GAP's positions (required: 15; aim: 35)")
    print(f"export:    {both / export:.1f} times as fast as GAP's two jobs (required: 4; aim: 10)")
    print(f"build:     {both / build:.1f} times as fast as GAP's two jobs (required: 1.5; aim: 4)")
    print(f"show 227:  {show / sympy:.2f} imports of sympy (at most 2.2; aim: 1.3)")
    print(f"221 to 62: {tilt / sympy:.2f} imports of sympy (at most 12; aim: 4)")
    print(f"index 8:   {named / counted:.2f} of GAP's time (at most 2; aim: 0.5)")
    print(f"sheets:    {sheets:.0f} s with the whole site (at most 60 s and 1,000 MB; aim: 30 s)")


if __name__ == "__main__":
    main()
