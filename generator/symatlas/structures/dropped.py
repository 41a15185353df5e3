"""What a file has and its transformed structure lacks."""

import re
from collections.abc import Sequence

_WRITTEN_ANEW = re.compile(
    r"(?i)_(space_group.(symop.id|crystal_system)|symmetry.(equiv_pos_site_id|cell_setting)|atom_site.adp_type)"
)
_BIBLIOGRAPHIC = re.compile(
    r"(?i)_(journal|publ|citation|audit|pdbx_audit|database|pdbx_database|cod|amcsd|icsd|ccdc)[._].*"
    r"|HEADER|TITLE|AUTHOR|JRNL|REVDAT|KEYWDS|SPRSDE|OBSLTE"
)
_RESIDUES = re.compile(r"(?i)_atom_site\.(label|auth)_(comp|seq)_id")
_ROOM = 160
"""A longer list is told by its categories."""


def dropped(items: Sequence[str]) -> list[str]:
    """Of a block's other items, those that no writer makes anew."""
    return ["residues"] * any(map(_RESIDUES.fullmatch, items)) + [i for i in items if not _WRITTEN_ANEW.fullmatch(i)]


def _by_category(items: Sequence[str], words: int) -> list[str]:
    """Tags that share so many first words become `_refine_* (12)`."""
    categories: dict[str, list[str]] = {}
    for item in items:
        start = re.match(rf"(?:[._][^._]+){{1,{words}}}", item)
        categories.setdefault(start[0].lower() if start else item, []).append(item)
    return [f"{name}* ({len(tags)})" if tags[1:] else tags[0] for name, tags in categories.items()]


def in_one_line(items: Sequence[str]) -> str:
    """All are named, singly if there is room and else by category."""
    others = [item for item in items if not _BIBLIOGRAPHIC.fullmatch(item)]
    count = len(items) - len(others)
    last = [f"{count} bibliographic item{'s' * (count > 1)}"] * bool(count)
    lines = [", ".join([*names, *last]) for names in (others, _by_category(others, 2), _by_category(others, 1))]
    return next((line for line in lines if len(line) <= _ROOM), lines[-1])
