import json
import random
from importlib import import_module

import jsonschema

import symatlas
from engine import defaults, every_family, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.cli.show import FORMATS
from symatlas.entry.record import json_schema
from symatlas.groups.closure import transformed


@every_family
def test_generators_in_any_order_cell_and_origin_print_in_every_format(family):
    validator = jsonschema.Draft202012Validator(json_schema())
    for own in defaults(family)[:16] + defaults(family)[16::9]:
        rng = random.Random(own.id)
        change = random_change(family, own.id, shears=rng.choice([0, 3]), stretch=rng.random() < 0.3)
        group = transformed(own.group, change)
        # Backwards, a centre of inversion comes before the axes that the book starts from.
        generators = [group.operations[g] for g in (*reversed(group.generators), 0)]
        generators += map(Affine.shift, group.centring_generators)
        entry = symatlas.from_generators(map(format_triplet, generators), family.name)
        documents = {form: import_module(f"symatlas.render.{form}").document(entry) for form in FORMATS}
        validator.validate(json.loads(documents["json"]))
        assert all(str(own.number) in text for text in documents.values()), own.id
