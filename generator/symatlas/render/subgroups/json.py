"""Classes of subgroups as JSON."""

from symatlas.entry.subgroups.search import Subgroups
from symatlas.render.json import dumps_all


def document(found: Subgroups) -> str:
    """A list with one object for each class."""
    return dumps_all(each.record() for each in found)
