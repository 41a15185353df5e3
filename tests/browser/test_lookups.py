"""The look-ups on an entry's page agree with the engine, and with structure factors."""

import random
from fractions import Fraction

import numpy as np
import pytest
from playwright.sync_api import expect

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_vector, parse_triplet
from symatlas.catalogue.settings import setting
from symatlas.entry.entry import Entry
from symatlas.render.links import page_path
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


def test_exact_points_get_the_engines_position_and_orbit(visit, built_id):
    entry, rng = Entry.of_setting(setting(built_id)), random.Random(built_id)
    values = [Fraction(n, d) for d in (2, 3, 8, 7, 11) for n in range(d)]
    points = [sample_point(entry, position, rng, values) for position in entry.positions for _ in range(2)]
    answers = visit(page_path(built_id), reload=False).evaluate(
        ASK, ["point-tool", [format_vector(point) for point in points]]
    )
    for point, answer in zip(points, answers, strict=True):
        assert answer["letter"] == entry.position_of(Affine.point(point)).letter, point
        shown = [parse_triplet(ascii_of(text)).translation for text in answer["orbit"]]
        assert sorted(shown) == sorted(images(entry, point)), point


def test_rounded_points_and_the_tables_own_sites_get_their_position(visit, built_id):
    entry, rng = Entry.of_setting(setting(built_id)), random.Random(built_id)
    asked = {str(rng.choice(position.coordinates)): position.letter for position in entry.positions}
    for position in entry.positions:
        point = sample_point(entry, position, rng, [Fraction(n, 97) for n in (5, 13, 29, 41)])
        asked[" ".join(f"{float(x):.4f}" for x in point)] = entry.position_of(Affine.point(point)).letter
    answers = visit(page_path(built_id), reload=False).evaluate(ASK, ["point-tool", list(asked)])
    assert {text: answer["letter"] for text, answer in zip(asked, answers)} == asked


def test_reflections_are_absent_where_structure_factors_vanish(visit, built_id):
    entry, rng = Entry.of_setting(setting(built_id)), random.Random(built_id)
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
    answers = visit(page_path(built_id), reload=False).evaluate(ASK, ["reflection-tool", texts])
    for i, answer in enumerate(answers):
        silent = [letter for letter, zeros in vanishes.items() if zeros[i]]
        expected = ("absent", []) if len(silent) == len(vanishes) else ("allowed", silent)
        assert (answer["kind"], answer["silent"]) == expected, texts[i]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0.3333, 0.6667, 0.25", "2c, site symmetry"),
        (".3333 .6666 .2500", "2c"),
        ("(⅓, ⅔, ¼)", "2c"),
        ("0,3333 0,6667 0,75", "2d"),
        ("0.1235(2); 0.2469(4); 1/4", "6h"),
        ("x, 2x, 1/4", "6h"),
        ("−1/3, − 2/3, z", "4f"),
        ("0.123, 0.124, 0.25", "12j"),
        ("0.001, 0, 0", "12i"),
        ("0.33, 0.67, 0.25", "Close by is 1/3, 2/3, 1/4, on 2c"),
        ("1/0, 0, 0", "Type three"),
        ("1½, 0, 0", "Type three"),
        ("0, 0", "Type three"),
        ("0.1.2, 0, 0", "Type three"),
        ("<b>0</b>, 0, 0", "Type three"),
    ],
)
def test_points_as_people_type_them(visit, text, words):
    page = visit("space/194.html")
    page.get_by_label("Wyckoff position of a point").fill(text)
    expect(page.locator("#point-tool")).to_contain_text(words)


@pytest.mark.parametrize(
    ("path", "text", "words"),
    [
        ("space/194.html", "1 1 -2 1", "absent"),
        ("space/194.html", "11-21", "absent"),
        ("space/194.html", "(2 1\u0305 1\u0305 1)", "Its equivalent"),
        ("space/194.html", "1 1 2 1", "must be −(h + k), here −2"),
        ("space/227-2.html", "2,2,2", "add nothing from 48f, 8b, 8a"),
        ("space/227-2.html", "200", "absent"),
        ("space/227-2.html", "1 1 -2 1", "Type whole numbers: h k l."),
        ("space/227-2.html", "1.5 0 0", "Type whole numbers"),
        ("rod/41-1.html", "11", "absent"),
        ("frieze/7.html", "−3", "absent"),
    ],
)
def test_reflections_as_people_type_them(visit, path, text, words):
    page = visit(path)
    page.get_by_label("Is a reflection allowed?").fill(text)
    expect(page.locator("#reflection-tool")).to_contain_text(words)


def test_an_answer_links_to_its_row_and_enter_keeps_the_page(visit):
    page = visit("space/47.html")
    page.fill("#point-input", "0.1 0.2 0.3")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="8α").click()
    expect(page.locator("tr:target .letter")).to_have_text("α")
