"""Checks of the look-ups on an open page, against the engine and against structure factors."""

import random
from fractions import Fraction

import numpy as np

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_vector, parse_triplet
from symatlas.render.notation.html import ascii_of

ASK = """([tool, texts]) => texts.map(text => {
    const form = document.getElementById(tool), input = form.querySelector("input");
    input.value = text;
    input.dispatchEvent(new Event("input"));
    const letters = within => [...form.querySelectorAll(`${within} a`)].map(link => link.hash.at(-1));
    const orbit = [...form.querySelectorAll(".orbit li")].map(point => point.textContent);
    return { kind: form.dataset.answer, letter: letters(".verdict")[0], silent: letters(".silent"), orbit };
})"""


def sample_point(entry, position, rng, values):
    """Any point of the position, in any cell."""
    site = rng.choice(entry.group.cell_operations) @ position.orbit.sites[0]
    point = site([rng.choice(values) for _ in site.matrix])
    return [x + rng.randint(-1, 1) * wraps for x, wraps in zip(point, entry.group.family.periodic)]


def images(entry, point):
    periodic = entry.group.family.periodic
    return {(op @ Affine.point(point)).reduced(periodic).translation for op in entry.group.cell_operations}


def check_exact_points(page, entry):
    rng = random.Random(entry.id or entry.short)
    values = [Fraction(n, d) for d in (2, 3, 8, 7, 11) for n in range(d)]
    points = [sample_point(entry, position, rng, values) for position in entry.positions for _ in range(2)]
    answers = page.evaluate(ASK, ["point-tool", [format_vector(point) for point in points]])
    for point, answer in zip(points, answers, strict=True):
        assert answer["letter"] == entry.position_of(Affine.point(point)).letter, point
        shown = [parse_triplet(ascii_of(text)).translation for text in answer["orbit"]]
        assert sorted(shown) == sorted(images(entry, point)), point


def check_rounded_points(page, entry):
    rng = random.Random(entry.id or entry.short)
    asked = {str(rng.choice(position.coordinates)): position.letter for position in entry.positions}
    for position in entry.positions:
        point = sample_point(entry, position, rng, [Fraction(n, 97) for n in (5, 13, 29, 41)])
        asked[" ".join(f"{float(x):.4f}" for x in point)] = entry.position_of(Affine.point(point)).letter
    answers = page.evaluate(ASK, ["point-tool", list(asked)])
    assert {text: answer["letter"] for text, answer in zip(asked, answers)} == asked


def check_reflections(page, entry):
    rng = random.Random(entry.id or entry.short)
    periodic = list(entry.group.family.periodic)
    reflections = []
    for _ in range(80):
        h, k, l = (rng.randint(-9, 9) for _ in range(3))
        reflections.append([rng.choice([h, -h, k, l, l, 0, 0, 2 * h]) for _ in range(sum(periodic))])
    vanishes = {}
    for position in entry.positions:
        point = position.orbit.sites[0](
            [Fraction(137, 1009), Fraction(311, 1013), Fraction(457, 1019)][: len(periodic)]
        )
        atoms = np.array(list(images(entry, point)), dtype=float)[:, periodic]
        vanishes[position.letter] = abs(np.exp(2j * np.pi * np.array(reflections) @ atoms.T).sum(axis=1)) < 1e-9
    texts = [" ".join(map(str, indices)) for indices in reflections]
    answers = page.evaluate(ASK, ["reflection-tool", texts])
    for i, answer in enumerate(answers):
        silent = [letter for letter, zeros in vanishes.items() if zeros[i]]
        expected = ("absent", []) if len(silent) == len(vanishes) else ("allowed", silent)
        assert (answer["kind"], answer["silent"]) == expected, texts[i]
