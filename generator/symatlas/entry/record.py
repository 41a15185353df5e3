"""The plain record of one page, and its JSON Schema. Both follow from the blocks' declarations."""

from symatlas.entry.blocks import BLOCKS
from symatlas.entry.entry import Entry
from symatlas.entry.fields import DEFINITIONS, Record, mapping

__all__ = ["SCHEMA_VERSION", "Record", "json_schema", "record"]
SCHEMA_VERSION = 1


def record(entry: Entry) -> Record:
    """The entry as plain data, as `symatlas show --format json` prints it. All notation in it is ASCII."""
    fields: Record = {"schema": SCHEMA_VERSION}
    for block in BLOCKS:
        fields |= block.record(entry)
    return fields


def json_schema() -> Record:
    """What every record satisfies."""
    fields = mapping({key: field for block in BLOCKS for key, field in block.fields.items()}).schema
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A symatlas entry",
        "description": "One group in one setting. The page on JSON in the symatlas manual explains each field.",
        "type": "object",
        "required": ["schema", *fields["required"]],
        "properties": {"schema": {"const": SCHEMA_VERSION}, **fields["properties"]},
        "$defs": DEFINITIONS,
    }
