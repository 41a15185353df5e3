"""The axes to which an entry's tensors and Mulliken labels refer."""

from functools import lru_cache

from symatlas.algebra.matrices import Matrix, all_in_basis, identity
from symatlas.entry.entry import Entry
from symatlas.groups.point_group import PointGroup, point_group
from symatlas.notation.characters import labelling
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.tensors import edge
from symatlas.properties.characters.table import character_table
from symatlas.properties.tensors.cartesian import frame_of


@lru_cache(maxsize=1 << 6)
def conventional_cell(entry: Entry) -> Matrix | None:
    """That of the type's default setting, if the entry's own edges do not follow the symmetry.

    The matrices alone cannot tell [100] from [110], and anatase in a primitive cell would exchange B1g and B2g.
    """
    matrices = entry.group.point_group.matrices
    if entry.listed or frame_of(matrices).cell == identity(len(matrices[0])):
        return None
    setting, change = entry.reference
    return (change @ Entry.of_setting(setting).standard.change).matrix


def labelled_group(entry: Entry) -> PointGroup:
    """The point group on those axes, numbered as the operations are."""
    own, cell = entry.group.point_group, conventional_cell(entry)
    return point_group(all_in_basis(own.matrices, cell)) if cell else own


def labels_in_words(entry: Entry) -> Spans:
    text = labelling(character_table(labelled_group(entry).matrices))
    if cell := conventional_cell(entry):
        edges = joined(", ", map(edge, zip(*cell)))
        return words("The conventional cell has the axes ") + edges + words(". ") + text
    return text
