"""All formats state the facts of the JSON."""

import json
import random

import jsonschema
import pytest

import documents
import symatlas
from engine import defaults, every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, parse_triplet
from symatlas.entry.record import json_schema
from symatlas.groups.closure import transformed

FORMATS = ("text", "json", "cif", "latex", "html", "svg")


def assert_formats_agree(entry):
    """Returns the JSON's facts."""
    shown = {form: symatlas.show(entry, form) for form in FORMATS}
    facts = json.loads(shown["json"])
    assert all(f"No. {facts['number']}" in shown[form].replace("~", " ") for form in ("text", "cif", "latex", "svg"))
    assert documents.html_number(shown["html"]) == facts["number"], entry

    positions = [documents.Position(*map(position.get, documents.Position._fields)) for position in facts["positions"]]
    assert documents.text_positions(shown["text"]) == positions, entry
    assert documents.latex_positions(shown["latex"]) == positions, entry
    assert documents.html_positions(shown["html"]) == positions, entry

    assert documents.text_operations(shown["text"]) == facts["operations"], entry
    assert documents.html_operations(shown["html"]) == facts["operations"], entry

    periodic = entry.group.family.periodic
    general = [parse_triplet(triplet) for triplet in positions[0].coordinates]
    shifts = [Affine.shift(parse_triplet(vector).translation) for vector in facts["centring"]]
    sets = [[(shift @ operation).reduced(periodic) for operation in general] for shift in shifts]
    in_cif = [format_triplet(operation) + ",z" * (3 - len(periodic)) for members in sets for operation in members]
    assert documents.cif_triplets(shown["cif"]) == in_cif, entry
    elements = documents.svg_elements(shown["svg"])
    assert elements or len(general) == 1, entry
    for triplet, centring, place in elements:
        assert parse_triplet(triplet).reduced(periodic) == sets[centring][place], entry
    return facts


@every_family
def test_generators_in_any_order_cell_and_origin_give_the_same_facts_in_every_format(family):
    validator = jsonschema.Draft202012Validator(json_schema())
    for own in defaults(family)[:16] + defaults(family)[16::9]:
        rng = random.Random(own.id)
        change = random_change(family, own.id, shears=rng.choice([0, 3]), stretch=rng.random() < 0.3)
        group = transformed(own.group, change)
        # Backwards, a centre of inversion comes before the axes that the book starts from.
        generators = [group.operations[g] for g in (*reversed(group.generators), 0)]
        generators += map(Affine.shift, group.centring_generators)
        facts = assert_formats_agree(symatlas.from_generators(map(format_triplet, generators), family.name))
        validator.validate(facts)
        assert facts["number"] == own.number, own.id


@pytest.mark.parametrize("name", ["space:47", "space:167:H", "space:220", "space:227:2", "layer:48", "rod:75:1"])
def test_listed_settings_with_27_letters_several_sets_or_long_conditions_do_too(name):
    assert assert_formats_agree(symatlas.group(name))["id"] == name
