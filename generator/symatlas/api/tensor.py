"""The form that a group allows a tensor."""

from collections.abc import Callable

from symatlas import kinds
from symatlas.algebra.matrices import identity
from symatlas.api.crystals import ReadingOptions, is_structure, named_group, read_block
from symatlas.api.groups import warn_of_choice
from symatlas.entry.properties.tensors import Tensor
from symatlas.errors import SymatlasError
from symatlas.properties.tensors.named import read_property


def _title(group: object) -> str:
    kind = kinds.kind_of(group)
    if not kind or not kind.families or not hasattr(group, "group"):
        raise SymatlasError("A tensor needs a group or a structure.")
    return kind.outline.title(group)


def tensor_of(
    given: object, name: str, reading: ReadingOptions, notify: Callable[[str], object], ignore_moments: bool
) -> Tensor:
    """The property is read first, since a search may take long."""
    known = read_property(str(name))
    if not is_structure(given):
        group = named_group(given, reading, notify)
        return Tensor(group, known, _title(group))
    from symatlas.structures.examination import identify_block
    from symatlas.structures.identified import Identified
    from symatlas.structures.magnetic.options import MomentOptions
    from symatlas.structures.outlines import heading

    with read_block(given, reading) as read:
        found = identify_block(*read, reading.search, MomentOptions(ignore_moments))
    spatial = found if isinstance(found, Identified) else found.spatial
    axes = None if spatial.axes.matrix == identity(3) else spatial.axes.matrix
    return Tensor(found.entry, known, f"{heading(spatial)}: {_title(found.entry)}", found.warnings, axes)


def tensor(
    group: object,
    property: str,
    *,
    family: str | None = None,
    search: bool = False,
    tolerance: float | None = None,
    block: str | None = None,
    ignore_moments: bool = False,
) -> Tensor:
    """The form of a tensor, named by its property (`"piezoelectric"`) or its Jahn symbol (`"V[V2]"`).

    `group` is a group of any kind or its name, or a structure as `identify` takes it, with the same options.
    """
    return tensor_of(group, property, ReadingOptions(family, search, tolerance, block), warn_of_choice, ignore_moments)
