"""The strings and the symmetry tags of CIF. The workbench shares them, so nothing here may need gemmi."""

from collections.abc import Iterable

MAGNETIC = "The symmetry is magnetic, and such groups are not read."
SUPERSPACE = "The symmetry is that of a superspace group, and such groups are not read."

STRINGS = r"""^;(?s:.*?)\n;|"{3}(?s:.*?)"{3}|'{3}(?s:.*?)'{3}"""
"""Those that may run over several lines."""

OPERATIONS = ("_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz")
SYMMETRY = ("_space_group", "_symmetry")
"""How the tags begin that may bear on the group."""
BEYOND = {
    SUPERSPACE: ("_space_group_symop_ssg", "_space_group_ssg", "_superspace_group"),
    MAGNETIC: ("_space_group_symop_magn", "_space_group_magn", "_magnetic_space_group"),
}
"""Refusals, with the beginnings of the tags that earn them."""


def tag_key(tag: str) -> str:
    """In lower case, with an underscore for the dot of mmCIF."""
    return tag.lower().replace(".", "_")


def refusal_of(tags: Iterable[str]) -> str | None:
    """For tags of a magnetic or superspace group."""
    keys = [*map(tag_key, tags)]
    return next((refusal for refusal, starts in BEYOND.items() if any(key.startswith(starts) for key in keys)), None)
