"""The search of a large cell with one displaced atom, beside spglib's search of the same cell."""

import sys
import tempfile
from itertools import product
from pathlib import Path

from timing import SYMATLAS, compared, measure

SUPERCELLS = {400: (4, 5, 5), 4_000: (10, 10, 10), 10_000: (10, 10, 25)}
_EDGE, _SHIFT = 3.61, 0.1
_SPGLIB = """
import sys, numpy, spglib
edges, points = numpy.loadtxt(sys.argv[1], skiprows=2, max_rows=3), numpy.loadtxt(sys.argv[1], skiprows=8)
print(spglib.get_symmetry_dataset((edges, points, [29] * len(points)), symprec=0.05).international)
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
                peer = measure("spglib's search of that cell", [sys.executable, "-c", _SPGLIB, path], "P4mm")
                compared(seconds[atoms] / peer.seconds, "of spglib's time", "at most 1; aim: 0.2")
