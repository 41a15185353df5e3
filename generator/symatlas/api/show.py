"""The entries, and one of them as a document."""

from importlib import import_module

from symatlas.api.groups import entry_of
from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.errors import OutputError
from symatlas.read.spelling import either, quoted
from symatlas.read.triplets import read_family

FORMATS = ("text", "json", "cif", "latex", "html", "svg")


def entries(family: str | None = None) -> tuple[Entry, ...]:
    """The listed entries in the book's order, or those of one family."""
    return tuple(map(Entry.of_setting, settings(None if family is None else read_family(family))))


def show(group: Entry | str | int, format: str = "text") -> str:
    """What `symatlas show` prints."""
    if format not in FORMATS:
        raise OutputError(f"{quoted(str(format))} is no format; choose {either(list(FORMATS))}.")
    return str(import_module(f"symatlas.render.{format}").document(entry_of(group)))
