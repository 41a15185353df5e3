"""Pairs of structures for the tests of comparing. They are made and judged with numpy and spglib alone."""

from typing import NamedTuple

import numpy as np
import spglib

from crystals import Made, change_of, in_space_group

KNOWN = {
    "SrTiO3": ("P m -3 m", "3.905 3.905 3.905 90 90 90", "Sr .5 .5 .5; Ti 0 0 0; O .5 0 0"),
    "CaTiO3": (
        "P b n m",
        "5.3796 5.4423 7.6401 90 90 90",
        "Ca .9932 .036 .25; Ti 0 .5 0; O1 .0714 .4838 .25; O2 .7108 .2888 .0371",
    ),
    "BaTiO3": ("P 4 m m", "3.992 3.992 4.036 90 90 90", "Ba 0 0 0; Ti .5 .5 .52; O1 .5 .5 -.025; O2 .5 0 .485"),
    "Sr2FeMoO6": ("F m -3 m", "7.89 7.89 7.89 90 90 90", "Sr .25 .25 .25; Fe 0 0 0; Mo .5 .5 .5; O .254 0 0"),
    "beta": ("P 62 2 2", "4.9977 4.9977 5.4601 90 90 120", "Si .5 0 0; O .4144 .2072 .166667"),
    "alpha": ("P 32 2 1", "4.9134 4.9134 5.4052 90 90 120", "Si .4697 0 .666667; O .4135 .2669 .7858"),
    "left": ("P 31 2 1", "4.9134 4.9134 5.4052 90 90 120", "Si .4697 0 .333333; O .4135 .2669 .2142"),
    "rutile": ("P 42/m n m", "4.5937 4.5937 2.9587 90 90 90", "Ti 0 0 0; O .3048 .3048 0"),
    "cassiterite": ("P 42/m n m", "4.737 4.737 3.186 90 90 90", "Sn 0 0 .5; O .3056 -.3056 .5"),
    "CaCl2": ("P n n m", "6.259 6.444 4.170 90 90 90", "Ca 0 0 0; Cl .2753 .3251 0"),
    "anatase": ("I 41/a m d :2", "3.785 3.785 9.514 90 90 90", "Ti 0 .75 .125; O 0 .75 .3331"),
    "diamond": ("F d -3 m :2", "3.567 3.567 3.567 90 90 90", "C .125 .125 .125"),
    "graphite": ("P 63/m m c", "2.464 2.464 6.711 90 90 120", "C1 0 0 .25; C2 .333333 .666667 .25"),
    "graphite-3R": ("R -3 m :H", "2.46 2.46 10.04 90 90 120", "C 0 0 .1667"),
    "halite": ("F m -3 m", "5.64 5.64 5.64 90 90 90", "Na 0 0 0; Cl .5 .5 .5"),
    "periclase": ("F m -3 m", "4.21 4.21 4.21 90 90 90", "O 0 0 0; Mg .5 .5 .5"),
    "NbO": ("P m -3 m", "4.21 4.21 4.21 90 90 90", "Nb 0 .5 .5; O .5 0 0"),
    "CsCl": ("P m -3 m", "4.12 4.12 4.12 90 90 90", "Cs 0 0 0; Cl .5 .5 .5"),
    "alloy": ("F m -3 m", "3.75 3.75 3.75 90 90 90", "Cu 0 0 0 .75; Au 0 0 0 .25"),
    "Cu3Au": ("P m -3 m", "3.74 3.74 3.74 90 90 90", "Au 0 0 0; Cu 0 .5 .5"),
    "fluorite": ("F m -3 m", "5.41 5.41 5.41 90 90 90", "Ce 0 0 0; O .25 .25 .25"),
    "bixbyite": ("I a -3", "10.604 10.604 10.604 90 90 90", "Y1 .25 .25 .25; Y2 -.0326 0 .25; O .3911 .1519 .3806"),
}
"""Model-written, near the published structures."""


def write_known(folder):
    for name, (symbol, cell, atoms) in KNOWN.items():
        tags = [*(f"length_{edge}" for edge in "abc"), *(f"angle_{angle}" for angle in ("alpha", "beta", "gamma"))]
        lines = [f"data_{name}", f"_space_group_name_H-M_alt '{symbol}'"]
        lines += [f"_cell_{tag} {value}" for tag, value in zip(tags, cell.split())]
        lines += ["loop_", *(f"_atom_site_{tag}" for tag in ("label", "fract_x", "fract_y", "fract_z", "occupancy"))]
        lines += [" ".join([*atom.split(), "1"][:5]) for atom in atoms.split(";")]
        (folder / f"{name}.cif").write_text("\n".join(lines) + "\n")
    return folder


class Planted(NamedTuple):
    high: Made
    low: Made
    index: int
    rms: float


def _gaps(one, other, edges):
    """The distances between all pairs, right where they are short beside a reduced cell."""
    reduced = spglib.niggli_reduce(edges)
    steps = (one[:, None] - other) @ edges @ np.linalg.inv(reduced)
    return np.linalg.norm((steps - np.round(steps)) @ reduced, axis=2)


def _primitive(made):
    edges, points, kinds = spglib.standardize_cell(
        (made.edges, made.points, [made.elements.index(name) for name in made.elements]), True, True, 1e-4
    )
    return Made(edges, points, [made.elements[kind] for kind in kinds])


def _order(made):
    """Operations for each unit of volume."""
    primitive = _primitive(made)
    return len(primitive.spglib(1e-4).rotations) / abs(np.linalg.det(primitive.edges))


def _supercell(random, most):
    while True:
        basis = random.integers(-2, 3, (3, 3)) if random.random() < 0.7 else np.diag(random.integers(1, 4, 3))
        if 1 <= round(np.linalg.det(basis)) <= most:
            return basis


def disguised(made, random):
    """On a skewed supercell, at any origin, turned in space, and with the atoms in another order."""
    made = made.in_cell(_supercell(random, 2), random.random(3))
    turn, order = np.linalg.qr(random.normal(size=(3, 3)))[0], random.permutation(len(made.points))
    return Made(made.edges @ turn * np.linalg.det(turn), made.points[order], [made.elements[i] for i in order])


def _subgroup(made, random):
    """What a few of a supercell's operations generate: each matrix, with the permutation of the atoms."""
    found = spglib.get_symmetry((made.edges, made.points, [made.elements.index(e) for e in made.elements]), 1e-4)
    generators = []
    for i in random.integers(len(found["rotations"]), size=random.choice([0, 1, 1, 2, 2, 2, 3])):
        images = made.points @ found["rotations"][i].T + found["translations"][i]
        generators.append((found["rotations"][i], np.argmin(_gaps(images, made.points, made.edges), axis=1)))
    group = [(np.eye(3, dtype=int), np.arange(len(made.points)))]
    seen = {(group[0][0].tobytes(), group[0][1].tobytes())}
    for (matrix, places), (turn, moves) in ((each, generator) for each in group for generator in generators):
        new = turn @ matrix, moves[places]
        if (key := (new[0].tobytes(), new[1].tobytes())) not in seen:
            seen.add(key)
            group.append(new)
    return group


def planted(high, random, change="", largest=0.3, most_cells=4):
    """A distortion in a random subgroup. `change` is "order", "vacate", "rename" or nothing."""
    high = _primitive(high)
    cell = high.in_cell(_supercell(random, most_cells))
    group, back = _subgroup(cell, random), np.linalg.inv(cell.edges)
    noise, shifts = random.normal(size=cell.points.shape) @ back, np.zeros(cell.points.shape)
    for matrix, places in group:
        shifts[places] += noise @ matrix.T
    elements, orbits = np.array(cell.elements, dtype="U2"), np.min([places for _, places in group], axis=0)
    chosen = orbits == random.choice(orbits)
    splits = 2 * chosen.sum() <= (elements == elements[chosen][0]).sum()
    kept = ~chosen if change == "vacate" and splits else np.full(len(chosen), True)
    if change == "order" and splits:
        elements[chosen] = "Fe"
    if change == "rename":
        elements = np.array([{"O": "F", "Si": "Be"}.get(name, "K" if name == "Ca" else name) for name in elements])
    shifts -= shifts[kept].mean(axis=0)
    lengths = np.linalg.norm(shifts @ cell.edges, axis=1)
    scale = largest / lengths.max() if lengths.max() > 1e-6 else 0
    strained = cell.edges @ (np.eye(3) + random.uniform(-0.02, 0.02, (3, 3)))
    edges = np.linalg.cholesky(np.mean([w.T @ strained @ strained.T @ w for w, _ in group], axis=0))
    edges = edges * np.sign(np.linalg.det(cell.edges))
    low = Made(edges, (cell.points + scale * shifts)[kept], list(elements[kept]))
    index = round(_order(high) / _order(low) * abs(np.linalg.det(cell.edges) / np.linalg.det(edges)))
    rms = np.sqrt(np.mean(np.sum((scale * shifts[kept] @ edges) ** 2, axis=1)))
    return Planted(disguised(high, random), disguised(low, random), index, rms)


def in_type(number, seed, change=""):
    random = np.random.default_rng([number, seed])
    return planted(in_space_group(number, random), random, change)


def assert_carried(record, high, low):
    """By the printed change alone, each atom of `low` has an atom of `high` to itself, at the printed distance."""
    basis, origin = change_of(record["change"])
    ideal = np.array([atom["ideal"] for atom in record["atoms"]])
    to_parents = _gaps(ideal @ basis.T + origin, high.points, high.edges)
    assert to_parents.min(axis=1).max() < 1e-3
    assert [atom["parent"].rstrip("0123456789") for atom in record["atoms"]] == [
        high.elements[i] for i in to_parents.argmin(axis=1)
    ]
    assert (_gaps(ideal, ideal, low.edges) + np.eye(len(ideal))).min() > 0.1
    distances = np.diag(_gaps(low.points, ideal, low.edges))
    assert np.allclose(distances, [atom["displacement"] for atom in record["atoms"]], atol=1e-3)
    assert abs(distances.max() - record["largest"]) < 1e-3
    for edge in basis.T:
        assert _gaps(high.points + edge, high.points, high.edges).min(axis=1).max() < 1e-3
    stretches = np.linalg.svd(np.linalg.solve(basis.T @ high.edges, low.edges), compute_uv=False)
    assert abs(np.abs(stretches - 1).max() - record["strain"]) < 1e-4
