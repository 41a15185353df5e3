"""Naming the groups and positions of many structure files."""

import random
import tempfile
from fractions import Fraction
from pathlib import Path

from timing import SYMATLAS, measure

from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.groups.family import SPACE
from symatlas.render.entry.cif import document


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


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure("identify, 500 files of 50 atoms", [*SYMATLAS, "identify", *write_structures(Path(folder))])
