"""Structures made with numpy and other programs' tables, for the tests of searching and transforming."""

from collections import Counter
from fractions import Fraction
from itertools import groupby, product
from typing import NamedTuple

import gemmi
import numpy as np
import spglib

HALL_NUMBERS = {spglib.get_spacegroup_type(hall).number: hall for hall in range(530, 0, -1)}


class Made(NamedTuple):
    edges: np.ndarray
    """By rows, in ångströms."""
    points: np.ndarray
    elements: list

    def in_cell(self, basis, origin=(0, 0, 0)):
        """The same crystal on the edges that are the columns of an integer matrix."""
        basis = np.array(basis)
        count, back = round(abs(np.linalg.det(basis))), np.linalg.inv(basis)
        steps = np.array(list(product(range(count), repeat=3))) @ back.T
        steps = np.unique(np.round(steps * count).astype(int) % count, axis=0) / count
        points = ((self.points - origin) @ back.T)[:, None] + steps
        return Made(basis.T @ self.edges, points.reshape(-1, 3) % 1, list(np.repeat(self.elements, count)))

    def shaken(self, random, distance):
        """With each atom moved by up to so many ångströms."""
        steps = random.uniform(-1, 1, self.points.shape) * distance / 3**0.5
        return self._replace(points=self.points + steps @ np.linalg.inv(self.edges))

    def poscar(self, path):
        """In the atoms' order, so an element may have several runs."""
        edges, points = ([" ".join(f"{x:.10f}" for x in row) for row in rows] for rows in (self.edges, self.points))
        runs = [(name, len(list(run))) for name, run in groupby(self.elements)]
        names, counts = (" ".join(map(str, column)) for column in zip(*runs))
        path.write_text("\n".join(["made", "1.0", *edges, names, counts, "Direct", *points]) + "\n")
        return path

    def spglib(self, tolerance=1e-3):
        numbers = [gemmi.Element(name).atomic_number for name in self.elements]
        return spglib.get_symmetry_dataset((self.edges, self.points, numbers), symprec=tolerance)


def orbit(rotations, translations, point, periodic=(1, 1, 1)):
    images = rotations @ point + translations
    images -= np.floor(images + 1e-7) * periodic
    return images[np.unique(np.round(images, 6) + 0.0, axis=0, return_index=True)[1]]


def generated(rotations, translations, random, periodic=(1, 1, 1)):
    """Two general orbits and one as special as chance has it, with no two atoms close, in a cell of general shape."""
    rotations, translations = np.array(rotations), np.array(translations)
    while True:
        shape = np.diag(random.permutation([8.0, 10.0, 12.5])) + random.uniform(-1.5, 1.5, (3, 3))
        if not all(periodic):
            shape[2], shape[:2, 2] = (0, 0, 30), 0
        metric = np.mean([w.T @ shape @ shape.T @ w for w in rotations], axis=0)
        edges = np.linalg.cholesky(metric) * (1 + len(rotations) / 100)
        height = np.where(periodic, 1, 0.1)
        seeds = [*(random.uniform(-1, 1, (2, 3)) * height), random.choice([0, 0, 1 / 2, 1 / 4], 3) * periodic]
        orbits = [orbit(rotations, translations, seed, periodic) for seed in seeds]
        points = np.concatenate(orbits)
        gaps = [(points - found[0] + 0.5) % 1 - 0.5 for found in orbits]
        if all(np.sort(np.linalg.norm(gap @ edges, axis=1))[1] > 0.9 for gap in gaps):
            return Made(edges, points, [name for name, found in zip(("O", "Si", "Ca"), orbits) for _ in found])


def in_space_group(number, random):
    operations = spglib.get_symmetry_from_database(HALL_NUMBERS[number])
    return generated(operations["rotations"], operations["translations"], random)


def change_of(standard):
    """P and p of a JSON record, as floats."""
    return (np.vectorize(lambda x: float(Fraction(x)))(standard[key]) for key in "Pp")


def expanded(path):
    """All the atoms of a CIF, as gemmi reads it and by the file's own operations."""
    small = gemmi.read_small_structure(str(path))
    operations = [gemmi.Op(text) for text in small.symops] or list(small.spacegroup.operations())
    rotations, translations = (np.array([getattr(op, part) for op in operations]) / 24 for part in ("rot", "tran"))
    edges, atoms = np.array(small.cell.orth.mat.tolist()).T, []
    for site in small.sites:
        images = rotations @ site.fract.tolist() + translations
        gaps = np.linalg.norm(((images[:, None] - images + 0.5) % 1 - 0.5) @ edges, axis=2)
        atoms += [(site, rotations[i], images[i]) for i in sorted(set(np.argmax(gaps < 0.01, axis=1)))]
    return edges, atoms


def contents(path):
    """How many atoms of each element a CIF's cell holds."""
    counts = Counter()
    for site, *_ in expanded(path)[1]:
        counts[site.element.name] += site.occ
    return counts
