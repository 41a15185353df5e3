"""The plain record of an entry, and its JSON Schema."""

from symatlas.entry.blocks import ENTRY
from symatlas.entry.entry import Entry
from symatlas.entry.fields import Record


def record(entry: Entry) -> Record:
    """The entry as plain data, as `symatlas show --format json` prints it. All notation in it is ASCII."""
    return entry.record()


def json_schema() -> Record:
    """What every entry's record satisfies."""
    return ENTRY.schema()
