"""A group, or a search's result, as a document."""

from symatlas import kinds
from symatlas.api.groups import subject_of
from symatlas.render.documents import check_format


def show(group: object, format: str = "text") -> str:
    """What `symatlas show` prints."""
    subject = subject_of(group)
    kind = kinds.owner(subject)
    check_format(format, kind.formats)
    return kind.document(subject, format)
