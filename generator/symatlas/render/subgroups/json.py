"""Classes of subgroups as JSON."""

from textwrap import indent

from symatlas.entry.subgroups.search import Subgroups
from symatlas.render.json import dumps


def document(found: Subgroups) -> str:
    """A list with one object for each class."""
    objects = ",\n".join(indent(dumps(each.record()).rstrip(), "  ") for each in found)
    return f"[\n{objects}\n]\n" if found else "[]\n"
