"""The search of a large cell with one displaced atom, beside spglib's search of the same cell."""

import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from timing import SYMATLAS, compared, measure

SUPERCELLS = {400: (4, 5, 5), 4_000: (10, 10, 10), 10_000: (10, 10, 25)}
SPGLIB_SECONDS = 60
"""spglib is stopped after so long."""
_EDGE, _SHIFT = 3.61, 0.1
_SPGLIB = """
import sys, numpy, spglib
edges, points = numpy.loadtxt(sys.argv[1], skiprows=2, max_rows=3), numpy.loadtxt(sys.argv[1], skiprows=8)
assert spglib.get_symmetry_dataset((edges, points, [29] * len(points)), symprec=0.05).international == "P4mm"
"""


def write_copper(path: Path, repeats: tuple[int, ...], shift: float = _SHIFT) -> str:
    """One atom is moved along the fourfold axis of the supercell, which leaves P4mm."""
    faces = [(0, 0, 0), (0, 0.5, 0.5), (0.5, 0, 0.5), (0.5, 0.5, 0)]
    points = [
        [(n + x) / r for n, x, r in zip(cell, face, repeats)]
        for cell in product(*map(range, repeats))
        for face in faces
    ]
    axis = 0 if repeats[0] != repeats[1] else 2
    points[len(points) // 3][axis] += shift / (_EDGE * repeats[axis])
    edges = [[_EDGE * r * (i == j) for j in range(3)] for i, r in enumerate(repeats)]
    rows = [" ".join(f"{x:.9f}" for x in row) for row in (*edges, *points)]
    path.write_text(
        "\n".join(["Cu", "1", *rows[:3], "Cu", str(len(points)), "Direct", *rows[3:], ""]), encoding="utf-8"
    )
    return str(path)


def beside_spglib(path: str, seconds: float) -> None:
    """If spglib is stopped, the ratio is an upper bound."""
    start, target = time.perf_counter(), "at most 1; aim: 0.2"
    try:
        subprocess.run([sys.executable, "-c", _SPGLIB, path], check=True, timeout=SPGLIB_SECONDS)
    except subprocess.TimeoutExpired:
        compared(seconds / SPGLIB_SECONDS, f"or less of spglib's time; it was stopped after {SPGLIB_SECONDS} s", target)
    else:
        theirs = time.perf_counter() - start
        compared(seconds / theirs, f"of spglib's time, {theirs:.1f} s", target)


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        seconds = {}
        for atoms, repeats in SUPERCELLS.items():
            path = write_copper(Path(folder) / "POSCAR", repeats)
            seconds[atoms] = measure(
                f"identify, {atoms:,} atoms, one displaced", [*SYMATLAS, "identify", path], "P4mm"
            ).seconds
            if atoms > 400:
                compared(seconds[atoms] / seconds[400], "times 400 atoms", f"{atoms // 400} times the atoms")
            if atoms == 4_000:
                beside_spglib(path, seconds[atoms])
