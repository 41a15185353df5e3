"""Records as JSON."""

import json
from collections.abc import Iterable, Mapping
from textwrap import indent

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline


def _value(value: object) -> str:
    if isinstance(value, list) and value and isinstance(value[0], list | dict):
        return "[\n" + ",\n".join(f"    {json.dumps(row)}" for row in value) + "\n  ]"
    return json.dumps(value)


def dumps(fields: Mapping[str, object]) -> str:
    """A line for each field, and for each row of a table, so that a diff names what changed."""
    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {_value(value)}" for key, value in fields.items()) + "\n}\n"


def dumps_all(records: Iterable[Mapping[str, object]]) -> str:
    """A list of them."""
    objects = ",\n".join(indent(dumps(fields).rstrip(), "  ") for fields in records)
    return f"[\n{objects}\n]\n" if objects else "[]\n"


def document(subject: Subject, outline: Outline[Subject]) -> str:
    return dumps(outline.record(subject))
